// Plans the compiling of a target: its sources and their flags, in order.
import { compiledLanguageOf, languageOf, type Language } from '../languages.ts';
import type { Block, Target } from '../project/model.ts';
import { matches, under } from '../scan/pattern.ts';
import type { Context } from './context.ts';
import { entries, FlagReader, namedFiles, withoutRepeats } from './flags.ts';
import { ALWAYS, type Viewpoint } from './guard.ts';
import type { Inventories } from './inventory.ts';
import { ownLayers, projectLayers, sameLayers, targetLayers, type Layer } from './layers.ts';
import type { Source, SourceGroup, Unit, UsageEdge } from './model.ts';
import type { ProjectFlagSets } from './project-flags.ts';
import type { UsageGraph } from './usage.ts';
import type { Uses } from './uses.ts';

export class Units {
  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly inventories: Inventories,
    private readonly projectFlags: ProjectFlagSets,
    private readonly usage: UsageGraph,
  ) {}

  /** Whether a `library` must be compiled once for each of its two files. */
  differsByVariant(target: Target, host: boolean): boolean {
    const project = this.context.projectOf(target);
    const [forStatic, forShared] = (['static', 'shared'] as const).map((variant) => {
      const viewpoint = { host, variant };
      const layers = this.layers(target, viewpoint);
      const ofFiles = layers.flatMap(({ block }) =>
        block.files.flatMap((files) => ownLayers(files.block, project, viewpoint)),
      );
      const used = this.used(target, viewpoint).map(({ value }) => value.key);
      return { layers: [...layers, ...ofFiles], used: used.join(' ') };
    });
    return forStatic!.used !== forShared!.used || !sameLayers(forStatic!.layers, forShared!.layers);
  }

  plan(target: Target, key: string, viewpoint: Viewpoint, isPositionIndependent: boolean): Unit {
    const { host } = viewpoint;
    const project = this.context.projectOf(target);
    const reader = new FlagReader(this.context, host);
    const { sources, parsers } = this.inventories.of(target, host);
    const own = targetLayers(target, project, viewpoint);
    const groups = this.groups(target, key, viewpoint, this.layers(target, viewpoint));
    const flags = [
      ...own.flatMap((layer) => reader.includes(layer, 'includes')),
      ...entries('includes', ALWAYS, target.each ? [] : parsers.flatMap(({ includes }) => includes)),
      ...entries('cppflags', ALWAYS, isPositionIndependent ? [[{ slot: 'pic' }]] : []),
      ...own.flatMap((layer) => reader.compile(layer)),
    ];
    return {
      key,
      host,
      projectFlags: this.projectFlags.forTargets(project, viewpoint),
      sources,
      languages: new Set(sources.flatMap(({ path }) => compiledLanguageOf(path) ?? [])),
      entries: withoutRepeats([
        ...flags,
        ...parsers.flatMap(({ generator: { guard, outputs } }) => entries('generated', guard, outputs.slice(1))),
        ...namedFiles([...flags, ...groups.flatMap((group) => group.entries)]),
      ]),
      uses: this.used(target, viewpoint),
      groups,
      pch: target.pch && under(project.directory, target.pch.value),
      embedsFiles: sources.some(
        ({ path, isGenerated }) => !isGenerated && this.context.facts.sourceFiles.quickScan(path).embeds,
      ),
      modules: this.modules(target, viewpoint),
    };
  }

  private layers(target: Target, viewpoint: Viewpoint): Layer[] {
    const project = this.context.projectOf(target);
    return [...projectLayers(project, this.context.top, viewpoint), ...targetLayers(target, project, viewpoint)];
  }

  private used(target: Target, { host, variant }: Viewpoint): UsageEdge[] {
    const prefersShared = target.type === 'library' && variant === 'shared';
    return this.usage.edges(this.uses.direct(target, host), { host, prefersShared });
  }

  private groups(target: Target, unit: string, viewpoint: Viewpoint, layers: Layer[]): SourceGroup[] {
    const reader = new FlagReader(this.context, viewpoint.host);
    const { sources, parsers } = this.inventories.of(target, viewpoint.host);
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
    const groups = new Map<string, SourceGroup>();
    for (const source of rules.length > 0 ? sources : []) {
      const numbers = rules.flatMap((rule, at) => (rule.holds(source) ? [at] : []));
      if (numbers.length === 0) continue;
      const key = `${unit}@${numbers.map((at) => at + 1).join('+')}`;
      if (!groups.has(key)) groups.set(key, { key, sources: [], entries: numbers.flatMap((at) => rules[at]!.flags) });
      groups.get(key)!.sources.push(source);
    }
    return [...groups.values()];
  }

  private modules(target: Target, { host }: Viewpoint): Unit['modules'] {
    const { moduleSources } = this.context.facts;
    const has = (owner: Target, test: (path: string, language?: Language) => boolean) =>
      this.inventories.of(owner, host).sources.some(({ path }) => test(path, languageOf(path)));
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
