// Plans the linking of a target: its file, whose objects go in, and its libraries in order.
import { posix } from 'node:path';
import type { Target } from '../project/model.ts';
import { isLibraryFile } from '../scan/facts.ts';
import { under } from '../scan/pattern.ts';
import type { Commands } from './commands.ts';
import type { Commons } from './commons.ts';
import { builtFilesIn, literal, viewpointOf, type Context } from './context.ts';
import { FlagReader, withoutRepeats } from './flags.ts';
import { all, ALWAYS, any, merged, type Guard, type Guarded, type Viewpoint } from './guard.ts';
import { ownLayers, publicLayers, type Layer } from './layers.ts';
import type { Flags, Product, ProductKind, Value } from './model.ts';
import type { Units } from './units.ts';
import type { Uses } from './uses.ts';

const ENDINGS: Record<ProductKind, Value> = {
  program: [{ slot: 'exe' }],
  static: ['.a'],
  shared: [{ slot: 'so' }],
  module: [{ slot: 'plugin' }],
};

export class Products {
  /** Programs whose symbols a plugin needs. */
  private readonly pluginHosts = new Set<Target>();

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly commons: Commons,
    private readonly commands: Commands,
    private readonly units: Units,
  ) {
    for (const target of context.targets.values()) {
      for (const { value } of uses.direct(target, target.host)) {
        if (target.type === 'module' && value.type === 'executable') this.pluginHosts.add(value);
        if (value.type === 'module') this.pluginHosts.add(target);
      }
    }
  }

  plan(target: Target, kind: ProductKind, key: string, unit: string, host: boolean): Product {
    const { context } = this;
    const project = context.projectOf(target);
    const viewpoint: Viewpoint = kind === 'shared' ? { host, variant: 'shared' } : viewpointOf(target, host);
    const objects = this.uses
      .objects(target, host)
      .map(({ guard, value }) => ({ guard, value: context.keyOf(value, host) }));
    const programs = new Set(this.units.inventory(target, host).sources.map(({ program }) => program!));
    const isVersioned = kind === 'shared' && project.version !== undefined;
    const product: Product = {
      key,
      kind,
      host,
      common: this.commons.keyFor(project, viewpoint),
      folder: this.folderOf(target, kind, host),
      prefix: kind === 'static' || kind === 'shared' ? 'lib' : '',
      name: target.output?.value ?? target.name,
      ending: target.suffix ? context.valueOf(target.suffix, project) : ENDINGS[kind],
      programs: target.each && [...programs],
      units: [{ guard: ALWAYS, value: unit }, ...objects],
      flags: [],
      needs: [],
      searched: { names: [], folders: [] },
      loads: [],
      runPaths: [],
      after: this.builtFirst(target, host),
      version: isVersioned ? [{ slot: 'version', project: project.name }] : undefined,
      soversion: kind === 'shared' ? target.soversion : undefined,
      copyTo: host === target.host && target.copyTo ? under(project.directory, target.copyTo.value) : undefined,
    };
    if (kind !== 'static') this.link(product, target, viewpoint);
    return product;
  }

  /** The shared half of a `library` links the shared halves of others, as it will once it is installed. */
  linked(target: Target, viewpoint: Viewpoint) {
    const prefersShared = target.type === 'library' && viewpoint.variant === 'shared';
    const isShared = ({ type }: Target) => type === 'shared' || (prefersShared && type === 'library');
    return this.uses.linked(target, viewpoint.host, isShared).map((group) =>
      group.map((entry) => {
        const key = this.context.keyOf(entry.value, viewpoint.host);
        const shared = isShared(entry.value);
        return { ...entry, shared, key: shared && entry.value.type === 'library' ? `${key}@shared` : key };
      }),
    );
  }

  /** The settings of a linked target that reach the link: all that it couldn't link itself. */
  travelling(used: Target, isShared: boolean, user: Target, host: boolean, guard: Guard): Layer[] {
    const { context } = this;
    const project = context.projectOf(used);
    if (isShared) return publicLayers(used, project, { host, variant: 'shared' }, guard);
    if (used.type === 'executable' || used.type === 'module') return [];
    const where = [project, viewpointOf(used, host), guard] as const;
    const ofProject = project === context.projectOf(user) ? [] : ownLayers(project, ...where);
    return [...ownLayers(used, ...where), ...publicLayers(used, ...where), ...ofProject];
  }

  private link(product: Product, target: Target, viewpoint: Viewpoint): void {
    const { host } = viewpoint;
    const project = this.context.projectOf(target);
    const reader = new FlagReader(this.context, host);
    const own = this.units.layers(target, viewpoint);
    const used: Layer[] = [];
    const libs: Flags[] = own.flatMap((layer) => reader.libs(layer));
    const add = (guard: Guard, ...value: Value[]) => libs.push({ list: 'libs', guard, value });

    for (const group of this.linked(target, viewpoint)) {
      const anyOfGroup = any(...group.map(({ guard }) => guard));
      if (group.length > 1) add(anyOfGroup, [{ slot: 'group-start' }]);
      for (const { value, guard, key, shared } of group) {
        if (shared) product.loads.push({ guard, value: key });
        if (shared || value.type === 'static' || value.type === 'library') add(guard, [{ slot: 'built', key }]);
        for (const file of this.prebuilt(value)) {
          add(all(guard, file.guard), file.value);
          this.track(product, { ...file, guard: all(guard, file.guard) });
        }
      }
      if (group.length > 1) add(anyOfGroup, [{ slot: 'group-end' }]);
      const layers = group.flatMap(({ value, shared, guard }) => this.travelling(value, shared, target, host, guard));
      libs.push(...layers.flatMap((layer) => reader.libs(layer)));
      used.push(...layers);
    }

    const layers = [...new Map([...used, ...own].map((layer) => [layer.block, layer])).values()];
    const flags = [...layers.flatMap((layer) => reader.link(layer)), ...this.scripts(product, target)];
    if (product.kind === 'program' && this.pluginHosts.has(target)) {
      flags.push({ list: 'ldflags', guard: ALWAYS, value: [[{ slot: 'export-symbols' }]] });
    }
    product.flags = withoutRepeats([...flags, ...libs]);
    for (const { guard, value } of flags)
      product.needs.push(...builtFilesIn(value).map((file) => ({ guard, value: file })));
    for (const layer of [...this.commons.layers(project, viewpoint), ...layers]) {
      product.searched.folders.push(...reader.paths(layer.block.settings.libDirs, layer.project));
      for (const { word, isFile } of reader.libraries(layer)) {
        if (isFile) this.track(product, { guard: layer.guard, value: word });
        else product.searched.names.push(...(literal(word)?.match(/(?<=^-l)[\w.+-]+$/) ?? []));
      }
    }
    product.needs = merged(product.needs, (value) => JSON.stringify(value));
    product.runPaths = merged(product.runPaths);
  }

  private track(product: Product, { guard, value }: Guarded<Value>): void {
    product.needs.push({ guard, value });
    const path = literal(value);
    if (path && /\.(?:dylib|so(?:\.\d+)*)$/.test(path)) product.runPaths.push({ guard, value: posix.dirname(path) });
  }

  /** The libraries and objects among the outputs of a generator or another build. */
  private prebuilt(used: Target): Guarded<Value>[] {
    const makers = used.type === 'generate' ? this.commands.generators(used) : [];
    const external = used.type === 'external' ? [{ ...this.commands.external(used)!, guard: ALWAYS }] : [];
    return [...makers, ...external]
      .flatMap(({ outputs, guard }) => outputs.map((value) => ({ guard, value })))
      .filter(({ value }) => isLibraryFile(posix.basename(literal(value.slice(-1)) ?? '')));
  }

  private scripts(product: Product, target: Target): Flags[] {
    const { directory } = this.context.projectOf(target);
    const isElf = (host: boolean) =>
      all(...['macos', 'windows'].map((name): Guard => ({ kind: 'not', operand: { kind: 'platform', name, host } })));
    const scripts = [
      { path: target.linkerScript, guard: ALWAYS, words: (path: string) => ['-T', path] },
      {
        path: target.versionScript,
        guard: isElf(product.host),
        words: (path: string) => ['-Xlinker', `--version-script=${path}`],
      },
    ];
    return scripts.flatMap(({ path, guard, words }): Flags[] => {
      if (!path) return [];
      product.needs.push({ guard, value: [under(directory, path.value)] });
      return [{ list: 'ldflags', guard, value: words(under(directory, path.value)).map((word) => [word]) }];
    });
  }

  /** The programs and plugins that it uses are built with it. */
  private builtFirst(target: Target, host: boolean): Guarded<Value>[] {
    return this.uses
      .direct(target, host)
      .filter(({ value }) => value.type === 'module' || value.type === 'executable')
      .map(({ guard, value }) => ({ guard, value: [{ slot: 'built', key: value.id }] }));
  }

  private folderOf(target: Target, kind: ProductKind, host: boolean): string {
    const machine = host === target.host ? '' : `${host ? 'host' : 'cross'}/`;
    const folder = kind !== 'program' ? 'lib' : target.type === 'test' ? 'test' : 'bin';
    const isShadowed = target.id !== target.name && !this.context.hasUniqueName(target);
    return machine + folder + (isShadowed ? `/${posix.dirname(target.id)}` : '');
  }
}

/** The path below the configuration's folder, less its ending. */
export function stemPath({ folder, prefix }: Product, name: string): string {
  return posix.join(folder, posix.dirname(name), prefix + posix.basename(name));
}
