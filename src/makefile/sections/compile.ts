// A unit's compile commands and rules, for each language and each group of sources with flags of their own.
import { compiledLanguageOf, compilerOf, extensionOf, type CompiledLanguage } from '../../languages.ts';
import type { List, PlannedTarget, Source, SourceGroup, Unit } from '../../plan/model.ts';
import { isPart } from '../bookkeeping.ts';
import { forMachine, fromTable } from '../machine.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, assignAny, BLANK, call, comment, inRule, inShell, line, list, need } from '../syntax.ts';
import { path, rule, shown, spaced, step, variable } from '../syntax.ts';
import type { Lists, Variables } from './lists.ts';
import { inOrder, isOutside, objectName, objectsOf, objectStatements, sourcePath } from './sources.ts';
import { toolOf } from './tools.ts';
import { takenBy } from './usage.ts';

/** make 3.81 misreads a static pattern rule's source that is longer than every line it has expanded. */
const LONG_PATH = 150;

/** Sources that are compiled alike: a group, or the rest of the unit. */
interface Batch {
  key: string;
  sources: Source[];
  objects: Expression;
  /** A group's flags, which follow the unit's. */
  own?: Variables;
}

export class CompileSection {
  private readonly project: Variables;
  private readonly own: Variables;
  private readonly taken: Variables;
  private readonly generated: Expression[];

  constructor(
    private readonly planned: PlannedTarget,
    private readonly unit: Unit,
    private readonly lists: Lists,
  ) {
    const { key, host, entries } = unit;
    this.project = lists.ofProject(unit.projectFlags);
    this.taken = takenBy(key, 'compile', unit.uses, lists);
    const isWaitedFor = ({ list }: { list: List }) => list === 'generated';
    this.own = lists.variables(
      entries.filter((entry) => !isWaitedFor(entry)),
      (list) => `${key}.${list}`,
      host,
      lists.drivers,
    );
    const files = entries
      .filter(isWaitedFor)
      .map(({ guard, value }) => lists.expressions.where(guard, spaced(lists.spell('generated', value, host))));
    this.generated = [...this.project.of('generated'), ...this.taken.of('generated'), ...files];
  }

  statements(): Statement[] {
    const { planned, unit, lists } = this;
    const groups = unit.groups.map((group) => this.groupBatch(group));
    const grouped = new Set(unit.groups.flatMap(({ sources }) => sources));
    const all = variable(`${unit.key}.objects`);
    const rest: Batch = {
      key: unit.key,
      sources: unit.sources.filter((source) => !grouped.has(source)),
      objects: groups.length > 0 ? apply('filter-out', spaced(groups.map(({ objects }) => objects)), all) : all,
    };
    return [
      ...objectStatements(planned, unit, lists.expressions),
      ...this.own.statements,
      ...this.taken.statements,
      ...assignAny(`${unit.key}.generated`, '=', this.generated),
      ...this.commands(rest),
      ...unit.groups.flatMap((group, at) => this.groupStatements(group, groups[at]!)),
      ...assignAny(
        `${unit.key}.grouped`,
        ':=',
        groups.map(({ key }) => variable(`${key}.sources`)),
      ),
      ...(groups.length > 0 ? [BLANK] : []),
      ...(unit.embedsFiles ? [need('embedded-files')] : []),
      ...this.precompiledHeader(),
      ...[rest, ...groups].flatMap((batch) => this.rules(batch)),
    ];
  }

  private groupBatch({ key, sources, entries }: SourceGroup): Batch {
    const own = this.lists.variables(entries, (list) => `${key}.${list}`, this.unit.host, this.lists.drivers);
    return { key, sources, own, objects: variable(`${key}.objects`) };
  }

  private groupStatements({ key, sources }: SourceGroup, batch: Batch): Statement[] {
    const { unit } = this;
    const members = inOrder([...new Map(sources.map((source) => [source.path, source])).values()]);
    const built = apply('filter', variable(`${unit.key}.objects`), objectsOf(unit, variable(`${key}.sources`)));
    return [
      BLANK,
      need('groups'),
      comment('These sources have flags of their own.'),
      list(`${key}.sources`, ':=', members.map(sourcePath)),
      assign(`${key}.objects`, ':=', built),
      ...batch.own!.statements,
      ...this.commands(batch),
    ];
  }

  private languagesIn({ sources }: Batch): CompiledLanguage[] {
    const present = new Set(sources.map(({ path: name }) => compiledLanguageOf(name)));
    return this.lists.languages.filter((language) => present.has(language));
  }

  /** A target with source folders or globs gets both C and C++ commands, so make can build a new file in either. */
  private commands(batch: Batch): Statement[] {
    const present = this.languagesIn(batch);
    const takesNew = !batch.own && this.planned.scan !== undefined && this.planned.scan.special !== 'all';
    const languages = this.lists.languages.filter(
      (language) => present.includes(language) || (takesNew && ['c', 'cxx'].includes(language)),
    );
    return languages.flatMap((language) => [
      assign(`${batch.key}.compile-${language}`, '=', ...this.command(language, batch.own)),
      ...(language === this.pchLanguage ? [this.pchFlags(batch, language)] : []),
    ]);
  }

  private command(language: CompiledLanguage, group: Variables | undefined): Expression[] {
    const { host, modules } = this.unit;
    const { tool, fixedFlags, flagsFilter, isDriver, flagsVariable } = compilerOf(language);
    const flags = [
      ...(group?.of('includes') ?? []),
      ...this.own.of('includes'),
      ...[this.project, this.taken, this.own, ...(group ? [group] : [])].flatMap((from) => [
        ...from.of('cppflags'),
        ...from.of(language),
      ]),
    ];
    return [
      variable(toolOf(tool, host)),
      ...(fixedFlags ? [fromTable(fixedFlags, host)] : []),
      ...(modules?.cxx && language === 'cxx' ? ['-std=c++20'] : []),
      ...(flagsFilter ? [call(flagsFilter, spaced(flags))] : flags),
      ...[isDriver && 'CPPFLAGS', flagsVariable].flatMap((name) => (name ? [variable(forMachine(name, host))] : [])),
    ];
  }

  private rules(batch: Batch): Statement[] {
    const languages = this.languagesIn(batch);
    return languages.flatMap((language) => {
      const sources = batch.sources.filter(({ path: name }) => compiledLanguageOf(name) === language);
      const endings = [...new Set(sources.map(({ path: name }) => `%.${extensionOf(name)}.o`))].sort();
      const objects = languages.length > 1 ? apply('filter', endings.join(' '), batch.objects) : batch.objects;
      const usesPch = language === this.pchLanguage;
      const { tool, arguments: ending, parts = [], finisher } = compilerOf(language);
      const hasModules = language === 'cxx' && this.unit.modules?.cxx;
      const command = [
        variable(`${batch.key}.compile-${language}`),
        ...(usesPch ? [variable(`${batch.key}.pch-${language}`)] : []),
        ...(hasModules ? [variable('module-flags')] : []),
        fromTable(ending, this.unit.host),
      ];
      const finishing = finisher
        ? [
            call(
              finisher.function,
              spaced([
                variable(toolOf(finisher.tool, this.unit.host)),
                variable(forMachine(finisher.flagsVariable, this.unit.host)),
              ]),
              command[0]!,
            ),
          ]
        : [];
      const recipe = step(
        (finisher?.tool ?? tool).variable,
        '$<',
        shown(command),
        ...finishing.map((word) => shown([word])),
      );
      const shared = { orderOnly: this.waitedFor(), recipe };
      const header = usesPch && !batch.own ? [variable(`${batch.key}.gch`)] : [];
      return [
        ...parts.filter(isPart).map(need),
        ...(hasModules ? [need('cxx-modules')] : []),
        ...(sources.some(({ path: name }) => Buffer.byteLength(name) > LONG_PATH) ? LONG_LINE : []),
        ...this.objectPatterns(sources, objects).flatMap(({ source, ...head }) => [
          rule({ ...head, prerequisites: [source, ...header], ...shared }),
          BLANK,
        ]),
      ];
    });
  }

  /** One pattern for each way in which a source's path leads to its object's. No pattern can match a space. */
  private objectPatterns(
    sources: Source[],
    objects: Expression,
  ): { targets: Expression[]; pattern?: Expression; source: Expression }[] {
    const folder = `$(out)/obj/${this.unit.key}/`;
    const isApart = ({ path: name }: Source) => name.includes(' ');
    const apart = inOrder([...new Map(sources.filter(isApart).map((source) => [source.path, source])).values()]);
    const objectOf = (source: Source): Expression => [folder, path(objectName(source))];
    const rest = apart.length > 0 ? apply('filter-out', spaced(apart.map(objectOf)), objects) : objects;
    const leads = new Map<string, string>();
    for (const source of sources.filter((each) => isOutside(each) && !isApart(each))) {
      const lead = (source.isGenerated ? /^\w+\// : /^(?:\/|(?:\.\.\/)+)/).exec(source.path)![0];
      leads.set(
        objectName({ ...source, path: lead }).slice(0, -'.o'.length),
        (source.isGenerated ? '$(out)/' : '') + lead,
      );
    }
    const prefixes = [...leads.keys()].sort();
    if (sources.some((each) => !isOutside(each) && !isApart(each))) leads.set('', '');
    const patterns = [...leads]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([prefix, lead]) => {
        const longer = prefixes
          .filter((other) => other !== prefix && other.startsWith(prefix))
          .map((other) => `${folder}${other}%`);
        const among = prefix && leads.size > 1 ? apply('filter', `${folder}${prefix}%`, rest) : rest;
        const targets = longer.length > 0 ? apply('filter-out', longer.join(' '), among) : among;
        return { targets: [targets], pattern: `${folder}${prefix}%.o`, source: `${lead}%` };
      });
    return [
      ...patterns,
      ...apart.map((source) => ({ targets: [inRule(objectOf(source))], source: inRule(sourcePath(source)) })),
    ];
  }

  private waitedFor(): Expression[] {
    return this.generated.length > 0 ? [inRule(variable(`${this.unit.key}.generated`))] : [];
  }

  private get pchLanguage(): CompiledLanguage | undefined {
    return this.unit.pch === undefined ? undefined : this.unit.languages.has('cxx') ? 'cxx' : 'c';
  }

  /** A group's flags may not fit the precompiled header, so it reads the header itself. */
  private pchFlags({ key, own }: Batch, language: CompiledLanguage): Statement {
    const flags = own
      ? ['-include', inShell(path(this.unit.pch!))]
      : ['-Winvalid-pch', '-include', `$(basename $(${key}.gch))`];
    return assign(`${key}.pch-${language}`, '=', ...flags);
  }

  private precompiledHeader(): Statement[] {
    const { pchLanguage: language, unit } = this;
    if (!language) return [];
    const header = `$(out)/obj/${unit.key}/_pch/${language}.h`;
    const command = [
      variable(`${unit.key}.compile-${language}`),
      `-x ${language.replaceAll('x', '+')}-header -MD -MF $@.d -c $< -o $@`,
    ];
    return [
      need('pch'),
      assign(`${unit.key}.gch`, ':=', `${header}.gch`),
      rule({ targets: [header], recipe: [[call('include-header', path(unit.pch!))]] }),
      rule({
        targets: [variable(`${unit.key}.gch`)],
        prerequisites: [header],
        orderOnly: this.waitedFor(),
        recipe: step(compilerOf(language).tool.variable, '$<', shown(command)),
      }),
      BLANK,
    ];
  }
}

const LONG_LINE = [
  comment(
    "make 3.81 misreads a source's path that is longer than every line it has expanded. This line is long, and blank.",
  ),
  line("$(if $(filter 3.81,$(MAKE_VERSION)),$(shell printf '%4096s' ''))"),
];
