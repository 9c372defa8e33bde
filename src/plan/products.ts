// Plans the linking of a target: its file, whose objects go in, and what it links.
import { foldGraph } from '../graph-order.ts';
import { compiledLanguageOf, inLink, type CompiledLanguage } from '../languages.ts';
import type { Target, Text } from '../project/model.ts';
import { under } from '../scan/pattern.ts';
import { TARGET_TYPES, type ProductKind } from '../target-types.ts';
import type { Commands } from './commands.ts';
import { joined, outline, viewpointOf, type Context } from './context.ts';
import { entries, FlagReader, withoutRepeats } from './flags.ts';
import { all, ALWAYS, any, NEVER, not, type Guard, type Guarded, type Viewpoint } from './guard.ts';
import type { Inventories } from './inventory.ts';
import { targetLayers, type Layer } from './layers.ts';
import { builds } from './library-halves.ts';
import { projectUsageKey } from './link-requirements.ts';
import type { Entry, Product, Value } from './model.ts';
import { folderOf } from './outputs.ts';
import type { ProjectFlagSets } from './project-flags.ts';
import type { UsageGraph } from './usage.ts';
import { leadsToLibraries, type Uses } from './uses.ts';

type Languages = Map<CompiledLanguage, Guard>;

const FILE_NAMES: Record<ProductKind, { prefix: string; ending: Value }> = {
  program: { prefix: '', ending: [{ slot: 'exe' }] },
  static: { prefix: 'lib', ending: ['.a'] },
  shared: { prefix: 'lib', ending: [{ slot: 'so' }] },
  module: { prefix: '', ending: [{ slot: 'plugin' }] },
};

export class Products {
  /** Programs whose symbols a plugin needs. */
  private readonly pluginHosts = new Set<Target>();
  /** By machine: the languages that a library brings into a link. */
  private readonly languagesOfLibrary = new Map([false, true].map((host) => [host, this.languageFold(host)]));

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly commands: Commands,
    private readonly inventories: Inventories,
    private readonly projectFlags: ProjectFlagSets,
    private readonly usage: UsageGraph,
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
    const { sources } = this.inventories.of(target, host);
    // The shared half of a `library` links the shared halves of others, as it will once it is installed.
    const consumer = { host, prefersShared: target.type === 'library' && kind === 'shared' };
    const isLinked = kind !== 'static';
    return {
      key,
      kind,
      guard: target.type === 'library' ? builds(kind === 'shared' ? kind : 'static') : ALWAYS,
      host,
      projectFlags: this.projectFlags.forTargets(project, viewpoint),
      folder: folderOf(target, kind, host, context),
      prefix: FILE_NAMES[kind].prefix,
      name: target.output?.value ?? target.name,
      ending: target.suffix ? context.valueOf(target.suffix, project) : FILE_NAMES[kind].ending,
      programs: target.each && [...new Set(sources.map(({ program }) => program!))],
      units: [{ guard: ALWAYS, value: unit }, ...objects],
      entries: isLinked ? this.ownEntries(target, kind, viewpoint) : [],
      uses: isLinked ? this.usage.edges(this.uses.direct(target, host), consumer) : [],
      ownProjectUsage: project === context.top ? undefined : projectUsageKey(project, host),
      languages: this.languages([target], host, this.languagesOfLibrary.get(host)!, !target.each),
      builtFirst: this.builtFirst(target, host),
      version: kind === 'shared' ? context.versionOf(target) : undefined,
      soversion: kind === 'shared' ? target.soversion : undefined,
      copyTo: host === target.host && target.copyTo ? under(project.directory, target.copyTo.value) : undefined,
    };
  }

  private ownEntries(target: Target, kind: ProductKind, viewpoint: Viewpoint): Entry[] {
    const reader = new FlagReader(this.context, viewpoint.host);
    const layers = targetLayers(target, this.context.projectOf(target), viewpoint);
    const exportsSymbols = kind === 'program' && this.pluginHosts.has(target);
    return withoutRepeats([
      ...layers.flatMap((layer) => [...reader.link(layer), ...reader.libs(layer)]),
      ...this.scripts(target, layers, viewpoint.host),
      ...entries('ldflags', ALWAYS, exportsSymbols ? [[{ slot: 'export-symbols' }]] : []),
    ]);
  }

  /** Of the scripts of one kind whose conditions hold, the last is used. */
  private scripts(target: Target, layers: Layer[], host: boolean): Entry[] {
    return (['linkerScript', 'versionScript'] as const).flatMap((key) =>
      layers
        .filter(({ block }) => block[key])
        .flatMap((layer, at, rivals) => {
          const script = layer.block[key]!;
          const path = this.scriptPath(script, target);
          const { where, words } =
            key === 'linkerScript' ? { where: ALWAYS, words: [['-T'], path] } : this.exporting(script, path, host);
          const guard = all(where, layer.guard, ...rivals.slice(at + 1).map((later) => not(later.guard)));
          return [...entries('ldflags', guard, words), ...entries('inputs', guard, [path])];
        }),
    );
  }

  /** A .def file lists a DLL's exports. Any other version script is for ELF. */
  private exporting({ parts: [part] }: Text, path: Value, host: boolean): { where: Guard; words: Value[] } {
    const on = (name: string): Guard => ({ kind: 'platform', name, host });
    const maker = typeof part === 'object' && part.kind === 'target' && this.context.targets.get(part.id);
    const file = maker ? (this.commands.generators(maker)[0]?.outputs[0] ?? []) : path;
    if (outline(file).endsWith('.def')) return { where: on('windows'), words: [path] };
    return {
      where: all(not(on('macos')), not(on('windows'))),
      words: [['-Xlinker'], joined(['--version-script=', ...path])],
    };
  }

  private scriptPath({ parts: [part], place }: Text, target: Target): Value {
    const { context } = this;
    if (typeof part === 'string') return [under(context.projectOf(target).directory, part)];
    const { id, outputs, inputs, each } = context.targets.get((part as { id: string }).id)!;
    const isOneFile = outputs.length > 0 ? outputs.length === 1 && !each : inputs.length === 1;
    if (!isOneFile)
      context.error(place, `'${id}' doesn't write just one script`, 'give the script a target of its own');
    return [{ slot: 'built', key: id }];
  }

  private languageFold(host: boolean): (target: Target) => Languages {
    const next = (target: Target) =>
      leadsToLibraries(target) ? this.uses.direct(target, host).map(({ value }) => value) : [];
    return foldGraph<Target, Languages>(next, (group, languagesOf) =>
      this.languages(group.filter(leadsToLibraries), host, languagesOf, true),
    );
  }

  /** The languages of the targets' libraries and, `withOwn`, of their sources, each with the condition that it is there. */
  private languages(
    targets: Target[],
    host: boolean,
    ofLibrary: (target: Target) => Languages | undefined,
    withOwn: boolean,
  ): Languages {
    const languages: Languages = new Map();
    const add = (language: CompiledLanguage | undefined, guard: Guard) => {
      if (language && languages.get(language) !== ALWAYS)
        languages.set(language, any(languages.get(language) ?? NEVER, guard));
    };
    for (const target of targets) {
      const sources = withOwn && TARGET_TYPES[target.type].products ? this.inventories.of(target, host).sources : [];
      for (const { path, guard } of sources)
        for (const language of inLink(compiledLanguageOf(path))) add(language, guard);
      for (const use of this.uses.direct(target, host)) {
        for (const [language, guard] of ofLibrary(use.value) ?? []) add(language, all(use.guard, guard));
      }
    }
    return languages;
  }

  /** The programs and plugins that it uses are built with it. */
  private builtFirst(target: Target, host: boolean): Guarded<Value>[] {
    return this.uses
      .direct(target, host)
      .filter(({ value }) => TARGET_TYPES[value.type].standsAlone && value.type !== 'data')
      .map(({ guard, value }) => ({ guard, value: [{ slot: 'built', key: value.id }] }));
  }
}
