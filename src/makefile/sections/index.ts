// The last section above the line: the lists of targets, folders and files that the bookkeeping reads.
import { compilerOf, LANGUAGES, type CompiledLanguage } from '../../languages.ts';
import { literal } from '../../plan/context.ts';
import { ALWAYS } from '../../plan/guard.ts';
import { coveredConfigs } from '../../plan/instrumentation.ts';
import type { Plan, PlannedTarget, Product, Unit } from '../../plan/model.ts';
import { toolsWithModules } from '../../plan/module-tools.ts';
import type { Expressions } from '../expressions.ts';
import { FOR_BUILD, forMachine } from '../machine.ts';
import { assign, assignAny, mention, need, path, text, type Statement } from '../syntax.ts';
import { checksOfKind, headerKey } from './checks.ts';
import { generatorKey } from './commands.ts';
import { dataIndex } from './data.ts';
import type { Goals } from './goals.ts';
import { installationStatements } from './install/installation.ts';
import { ownFileStatements } from './own-files.ts';
import { matchStatements, searchStatements } from './scanning.ts';
import { titleOf } from './target.ts';
import { flagVariablesOf, languagesOf } from './tools.ts';

/** Below this, the full survey takes a few milliseconds, and the shortcut would only lengthen the Makefile. */
const SOURCES_FOR_SHORTCUT = 100;

export function indexStatements(expressions: Expressions, goals: Goals, output: string): Statement[] {
  const { plan } = expressions;
  const { targets, options } = plan;
  const units = targets.flatMap((planned) => planned.units);
  const products = targets.flatMap((planned) => planned.products);
  const keys = (items: { key: string }[]) => items.map(({ key }) => key);
  const ids = (test: (planned: PlannedTarget) => unknown) => targets.filter(test).map(({ target }) => target.id);
  const withPrograms = ids(({ products: [first] }) => first?.programs);
  const kinds = {
    generators: targets.flatMap(({ generators }) => generators.map(generatorKey)),
    externals: ids(({ external }) => external),
    tests: ids(({ test }) => test),
    checks: checksOfKind(plan, 'compiled').map(({ name }) => name),
    'program-checks': checksOfKind(plan, 'program').map(({ name }) => name),
    'config-headers': plan.configHeaders.map((_, at) => headerKey(at)),
    options: options.map(({ name }) => name),
  };
  const covered = coveredConfigs(plan.configs);
  const needsKinds =
    targets.some(({ installation }) => installation) ||
    products.some(({ kind, programs }) => kind === 'shared' || programs);
  return [
    assign('.title', ':=', text(oneLine(plan.description ? `${plan.name}: ${plan.description}` : plan.name))),
    assign('.names', ':=', ...new Set(targets.flatMap(namesIn))),
    ...Object.entries(kinds).flatMap(([kind, names]) => assignAny(`.${kind}`, ':=', names)),
    ...assignAny('.with-cxx-modules', ':=', keys(units.filter(({ modules }) => modules?.cxx))),
    ...assignAny('.module-tools', ':=', toolsWithModules(plan)),
    ...assignAny('.with-program-goals', ':=', withPrograms),
    ...assignAny(
      '.other-names',
      ':=',
      targets.flatMap(({ names }) => names.slice(1)),
    ),
    ...assignAny('.taken-goals', ':=', withPrograms.length > 0 ? goals.taken.map(text) : []),
    ...assignAny(
      '.make-includes',
      ':=',
      plan.makeIncludes.map((file) => text(file.replaceAll(' ', '?'))),
    ),
    ...(plan.makeIncludes.length > 0 ? [need('make-includes')] : []),
    ...assignAny('.makefile', ':=', output === 'Makefile' ? [] : [text(output.replaceAll(' ', '?'))]),
    ...searchStatements(plan),
    ...(units.flatMap(({ sources }) => sources).length >= SOURCES_FOR_SHORTCUT ? ofLargeProject(plan, goals) : []),
    ...(options.length > 0 ? [need('options')] : []),
    ...options.map((option) => {
      const choices = option.kind === 'text' && option.choices ? ` (${option.choices.join(', ')})` : '';
      return assign(`${option.name}.help`, ':=', text(oneLine((option.help ?? '') + choices)));
    }),
    ...targets.flatMap((planned) => ofTarget(planned, expressions, goals, needsKinds)),
    ...ownFileStatements(plan),
    ...(covered.length > 0 ? [need('coverage'), assign('.covered-configs', ':=', ...covered)] : []),
    ...installationStatements(expressions),
    ...goals.general(),
  ];
}

/** The rows of the table of languages that the bookkeeping needs. They stand below the line, as features do. */
export function languageStatements(plan: Plan): Statement[] {
  const languages = languagesOf(plan);
  const hasModules = plan.targets.some(({ units }) => units.some(({ modules }) => modules?.cxx));
  const patterns = (rows: { extensions: readonly string[] }[]) =>
    rows.flatMap(({ extensions }) => extensions.map((ending) => `%.${ending}`));
  const rowsOf = (language: CompiledLanguage) =>
    Object.entries(LANGUAGES).flatMap(([name, row]) =>
      name === language || (hasModules && row.compiledAs === language) ? [row] : [],
    );
  const others = Object.values(LANGUAGES).filter(
    (row) => row !== LANGUAGES.c && row !== LANGUAGES.cxx && (!row.optIn || plan.optedIn.includes(row.optIn)),
  );
  return [
    assign('.languages', ':=', ...languages),
    ...languages.flatMap((language) => [
      assign(`.${language}-files`, ':=', ...patterns(rowsOf(language))),
      assign(`.${language}-tool`, ':=', compilerOf(language).tool.variable),
    ]),
    assign('.endings', '=', ...others.flatMap(({ extensions }) => extensions)),
    assign('.flag-names', ':=', ...flagVariablesOf(plan)),
  ];
}

function ofLargeProject({ targets }: Plan, goals: Goals): Statement[] {
  const isAlwaysBuilt = (planned: PlannedTarget) =>
    planned.guard === ALWAYS && planned.units.length === 1 && goals.building(planned).includes('all');
  const units = targets.filter(isAlwaysBuilt).map(({ units: [unit] }) => unit!.key);
  return [need('shortcut'), need('pipe'), assign('.always-built', ':=', ...units)];
}

/** The endings that are sources to other targets, but not to this one. */
function foreignEndings({ target }: PlannedTarget, plan: Plan): string[] {
  return Object.values(LANGUAGES).flatMap(({ optIn, extensions }) =>
    optIn && !target.languages.includes(optIn) && plan.optedIn.includes(optIn) ? extensions : [],
  );
}

/** The names under which a target's section keeps its variables. */
function namesIn({ target, units, products, generators }: PlannedTarget): string[] {
  const holders = [...units, ...units.flatMap(({ groups }) => groups), ...products];
  return [target.id, ...holders.map(({ key }) => key), ...generators.map(generatorKey)];
}

function ofTarget(planned: PlannedTarget, expressions: Expressions, goals: Goals, needsKinds: boolean): Statement[] {
  const { target, scan, external } = planned;
  const { id, description } = target;
  // If an external needs one of the project's programs, making all headers wait for it would be a cycle.
  const headerFolders = external?.headerFolders.filter(
    (folder) => literal(folder) !== '.' || external.needs.length === 0,
  );
  return [
    assign(`${id}.about`, ':=', text(oneLine(description ? `${titleOf(planned)}: ${description}` : titleOf(planned)))),
    ...planned.units.flatMap((unit) => [
      ...(scan ? matchStatements(unit.key, scan, foreignEndings(planned, expressions.plan)) : []),
      ...ofUnit(unit),
    ]),
    ...planned.products.flatMap((product) => ofProduct(planned, product, goals, needsKinds)),
    ...planned.generators.flatMap((generator) => {
      const key = generatorKey(generator);
      const { tool } = generator.translator ?? {};
      if (tool)
        return [assign(`${key}.tool`, ':=', tool.variable), assign(`${key}.version-flag`, ':=', tool.versionFlag)];
      return [assign(`${key}.writes`, ':=', `$(out)/gen/${id}`, ...(generator.namedHeaders ?? []).map(path))];
    }),
    ...(headerFolders ? [assign(`${id}.writes`, '=', ...headerFolders.map((folder) => expressions.path(folder)))] : []),
    ...dataIndex(planned),
    ...goals.others(planned),
  ];
}

function ofUnit({ key, host, groups, pch, modules, sources }: Unit): Statement[] {
  const enabled = `$(filter-out $(call .get,${key}.skipped),$(${key}.sources)) $(call .get,${key}.generated-sources)`;
  const isWhole = groups.length === 0 && sources.every(({ guard, isGenerated }) => guard === ALWAYS && !isGenerated);
  return [
    ...(isWhole
      ? []
      : [assign(`${key}.members`, '=', groups.length > 0 ? `$(filter-out $(${key}.grouped),${enabled})` : enabled)]),
    ...groups.flatMap((group) => [
      assign(`${group.key}.of`, ':=', key),
      assign(`${group.key}.members`, '=', `$(filter $(${group.key}.sources),${enabled})`),
      assign(`${group.key}.generated`, '=', `$(call .get,${key}.generated)`),
    ]),
    ...[key, ...groups.map((group) => group.key)].flatMap((name) => [
      ...assignAny(`${name}.machine`, ':=', host ? [FOR_BUILD] : []),
      ...assignAny(`${name}.header`, ':=', pch ? [path(pch)] : []),
    ]),
    ...assignAny(`${key}.sees`, ':=', modules?.visible ?? []),
  ];
}

function ofProduct(planned: PlannedTarget, product: Product, goals: Goals, needsKinds: boolean): Statement[] {
  const { key, kind, host, programs, units, copyTo, folder } = product;
  const isOwnUnit = planned.units.some((unit) => unit.key === key);
  const copying =
    copyTo === undefined
      ? []
      : [
          need('copies'),
          assign(`${key}.copy-to`, ':=', path(copyTo)),
          assign(`${key}.folder`, ':=', `$(out)/${folder}`),
          assign(`${key}.goals`, ':=', ...goals.building(planned)),
        ];
  return [
    ...(needsKinds
      ? [assign(`${key}.kind`, ':=', [kind, kind === 'shared' ? mention(forMachine('is-windows', host)) : ''])]
      : []),
    ...assignAny(`${key}.machine`, ':=', host && !isOwnUnit ? [FOR_BUILD] : []),
    ...assignAny(`${key}.own-unit`, ':=', programs ? [units[0]!.value] : []),
    ...assignAny(`${key}.by-folder`, ':=', programs && planned.target.each === 'directory' ? ['yes'] : []),
    ...copying,
  ];
}

const oneLine = (words: string) => words.replace(/\s+/g, ' ').trim();
