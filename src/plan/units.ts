// Plans the compiling of a target: its sources, scanned and generated, and their flags in order.
import type { Block, Target } from '../project/model.ts';
import { languageOf, type Language } from '../languages.ts';
import { matches, under } from '../scan/pattern.ts';
import type { Commands } from './commands.ts';
import { configHeaderFolder, configHeaderOf, sameLayers, type Commons } from './commons.ts';
import { builtFilesIn, inBuildFolder, joined, literal, viewpointOf, type Context } from './context.ts';
import { FlagReader, withoutRepeats } from './flags.ts';
import { all, ALWAYS, merged, type Guard, type Guarded, type Viewpoint } from './guard.ts';
import { ownLayers, publicLayers, type Layer } from './layers.ts';
import type { Flags, Source, Unit, Value } from './model.ts';
import { parsersAmong, type Parser } from './parsers.ts';
import { sourcesOf, type ScannedSource } from './sources.ts';
import type { Uses } from './uses.ts';

export interface Inventory {
  scanned: ScannedSource[];
  /** With those that generators, flex and bison write. */
  sources: Source[];
  parsers: Parser[];
}

export class Units {
  private readonly inventories = new Map<string, Inventory>();

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly commons: Commons,
    private readonly commands: Commands,
  ) {}

  inventory(target: Target, host: boolean): Inventory {
    const key = this.context.keyOf(target, host);
    if (!this.inventories.has(key)) {
      const scanned = sourcesOf(target, host, this.context);
      const given = [...scanned, ...this.generatedSources(target, host, scanned)];
      const parsers = parsersAmong(given, key);
      this.inventories.set(key, { scanned, parsers, sources: [...given, ...parsers.map(({ source }) => source)] });
    }
    return this.inventories.get(key)!;
  }

  /** Whether a `library` must be compiled once for each of its two files. */
  differsByVariant(target: Target, host: boolean): boolean {
    const layersFor = (variant: 'static' | 'shared') => {
      const viewpoint = { host, variant };
      const project = this.context.projectOf(target);
      const layers = [...this.commons.layers(project, viewpoint), ...this.layers(target, viewpoint)];
      const ofFiles = layers.flatMap(({ block }) =>
        block.files.flatMap((files) => ownLayers(files.block, project, viewpoint)),
      );
      return [...layers, ...ofFiles, ...this.usedLayers(target, viewpoint)];
    };
    return !sameLayers(layersFor('static'), layersFor('shared'));
  }

  plan(target: Target, key: string, viewpoint: Viewpoint, isPositionIndependent: boolean): Unit {
    const { context } = this;
    const { host } = viewpoint;
    const project = context.projectOf(target);
    const reader = new FlagReader(context, host);
    const { sources, parsers } = this.inventory(target, host);
    const own = this.layers(target, viewpoint);
    const used = this.usedLayers(target, viewpoint);
    const common = this.commons.layers(project, viewpoint);
    const provided = this.uses.visible(target, host).flatMap(({ value, guard }) => this.providedBy(value, host, guard));
    const parserIncludes = (target.each ? [] : parsers).flatMap(({ includes }) => includes);
    const flags = withoutRepeats([
      ...own.flatMap((layer) => reader.includes(layer, 'includes')),
      { list: 'includes', guard: ALWAYS, value: parserIncludes },
      ...used.flatMap((layer) => reader.includes(layer, 'cpp')),
      ...provided.map(({ guard, includes }): Flags => ({ list: 'cpp', guard, value: includes })),
      { list: 'cpp', guard: ALWAYS, value: isPositionIndependent ? [[{ slot: 'pic' }]] : [] },
      ...[...used, ...own].flatMap((layer) => reader.compile(layer)),
    ]);
    const groups = this.groups(target, key, viewpoint, [...common, ...own]);
    const named = [
      ...flags,
      ...groups.flatMap((group) => group.flags),
      ...common.flatMap((layer) => reader.compile(layer)),
    ];
    const header = configHeaderOf(project, context);
    const waitsFor: Guarded<Value>[] = [
      ...(header ? [{ guard: ALWAYS, value: header }] : []),
      ...parsers.map(({ generator }) => ({ guard: generator.guard, value: generator.outputs[1]! })),
      ...provided.flatMap(({ guard, files }) => files.map((file) => ({ ...file, guard: all(guard, file.guard) }))),
      ...named.flatMap(({ guard, value }) => builtFilesIn(value).map((file) => ({ guard, value: file }))),
    ];
    return {
      key,
      host,
      common: this.commons.keyFor(project, viewpoint),
      sources,
      languages: new Set(sources.map(({ path }) => languageOf(path)!)),
      flags,
      groups,
      waitsFor: merged(waitsFor, (value) => JSON.stringify(value)),
      pch: target.pch && under(project.directory, target.pch.value),
      modules: this.modules(target, viewpoint),
    };
  }

  layers(target: Target, viewpoint: Viewpoint): Layer[] {
    const where = [target, this.context.projectOf(target), viewpoint] as const;
    return [...ownLayers(...where), ...publicLayers(...where)];
  }

  /** What the targets that it uses make public. */
  private usedLayers(target: Target, viewpoint: Viewpoint): Layer[] {
    return this.uses.visible(target, viewpoint.host).flatMap(({ value, guard }) => {
      const variant =
        target.type === 'library' && value.type === 'library' ? viewpoint : viewpointOf(value, viewpoint.host);
      return publicLayers(value, this.context.projectOf(value), variant, guard);
    });
  }

  /** The folders of headers that a used target writes, and the files to wait for. */
  private providedBy(
    used: Target,
    host: boolean,
    guard: Guard,
  ): { guard: Guard; includes: Value[]; files: Guarded<Value>[] }[] {
    const always = (value: Value) => ({ guard: ALWAYS, value });
    if (used.type === 'external') return [{ guard, includes: [], files: [always([`${used.id}@run`])] }];
    if (used.type === 'generate') {
      const includes = [['-I', ...inBuildFolder(`gen/${used.id}`)]];
      return [{ guard, includes, files: [always([{ slot: 'built', key: used.id }])] }];
    }
    if (used.type === 'executable' || used.type === 'module') return [];
    const { parsers } = this.inventory(used, host);
    const project = this.context.projectOf(used);
    // A subproject's public headers may include its configuration header.
    const header = project === this.context.top ? undefined : configHeaderOf(project, this.context);
    const includes = parsers.map((parser) => parser.includes[0]!);
    const files = parsers.map(({ generator }) => ({ guard: generator.guard, value: generator.outputs[1]! }));
    if (header) includes.push(joined(['-I', ...configHeaderFolder(project, this.context)]));
    return [{ guard, includes, files: header ? [...files, always(header)] : files }];
  }

  private generatedSources(target: Target, host: boolean, scanned: Source[]): Source[] {
    const programs = [...new Set(scanned.map(({ program }) => program))];
    return this.uses.generators(target, host).flatMap(({ value: maker, guard: used }) =>
      this.commands.generators(maker).flatMap(({ outputs, guard }) =>
        outputs.flatMap((output): Source[] => {
          const path = literal(output.slice(1))?.slice(1);
          if (path === undefined && languageOf(`x${literal(output.slice(-1)) ?? ''}`)) {
            this.context.error(
              maker.place,
              `'${maker.id}' writes a source whose name has a placeholder`,
              'a source is named by plain text and ${stem}',
            );
          }
          if (path === undefined || !languageOf(path)) return [];
          const source = { path, isGenerated: true, guard: all(used, guard) };
          if (!target.each) return [source];
          // An output in a folder that is named after a program belongs to that program alone.
          const name = path.slice(`gen/${maker.id}/`.length);
          const owner = programs.find((program) => name.startsWith(`${program}/`));
          if (!owner && target.each === 'directory' && name.includes('/'))
            return [{ ...source, program: name.split('/')[0] }];
          return (owner ? [owner] : programs).map((program) => ({ ...source, program }));
        }),
      ),
    );
  }

  private groups(target: Target, unit: string, viewpoint: Viewpoint, layers: Layer[]): Unit['groups'] {
    const reader = new FlagReader(this.context, viewpoint.host);
    const { sources, parsers } = this.inventory(target, viewpoint.host);
    const flagsOf = (block: Block, { project, guard }: Layer) =>
      ownLayers(block, project, viewpoint, guard).flatMap((layer) => [
        ...reader.includes(layer, 'includes'),
        ...reader.compile(layer),
      ]);
    const rules = [
      ...layers.flatMap((layer) =>
        layer.block.files.map(({ pattern, block }) => {
          const filter = this.context.facts.filters.get(pattern)!;
          return { flags: flagsOf(block, layer), holds: (source: Source) => matches(filter, source.path) };
        }),
      ),
      // Two programs may each have a parser.tab.h.
      ...(target.each ? parsers : []).map(({ includes, source: { program } }) => ({
        flags: [{ list: 'includes' as const, guard: ALWAYS, value: includes }],
        holds: (source: Source) => source.program === program,
      })),
    ];
    const groups = new Map<string, Unit['groups'][number]>();
    for (const source of rules.length > 0 ? sources : []) {
      const numbers = rules.flatMap((rule, at) => (rule.holds(source) ? [at] : []));
      if (numbers.length === 0) continue;
      const key = `${unit}@${numbers.map((at) => at + 1).join('+')}`;
      if (!groups.has(key)) groups.set(key, { key, sources: [], flags: numbers.flatMap((at) => rules[at]!.flags) });
      groups.get(key)!.sources.push(source);
    }
    return [...groups.values()];
  }

  private modules(target: Target, { host }: Viewpoint): Unit['modules'] {
    const { moduleSources } = this.context.facts;
    const has = (owner: Target, test: (path: string, language?: Language) => boolean) =>
      this.inventory(owner, host).sources.some(({ path }) => test(path, languageOf(path)));
    const isFortran = (_: string, language?: Language) => language === 'fortran';
    const isModule = (path: string, language?: Language) => language === 'cxxModule' || moduleSources.has(path);
    const hasFortran = has(target, isFortran);
    if (!hasFortran && moduleSources.size === 0 && !has(target, isModule)) return undefined;
    // A module's interface may need those that it imports itself, so private uses count too.
    const providers = this.uses.libraries(target, host).filter((used) => has(used, isFortran) || has(used, isModule));
    const cxx = [target, ...providers].some((owner) => has(owner, isModule));
    if (!cxx && !hasFortran) return undefined;
    return { cxx, visible: [...new Set(providers.map((used) => this.context.keyOf(used, host)))] };
  }
}
