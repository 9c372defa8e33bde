// A unit's lists of sources, and the objects that they give.
import { compiledLanguageOf, extensionOf } from '../../languages.ts';
import { ALWAYS, keyOf, not, type Guarded } from '../../plan/guard.ts';
import type { PlannedTarget, Source, Unit } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { foundIn } from '../source-lists.ts';
import { apply, assign, call, list, path, spaced, variable, type Expression, type Statement } from '../syntax.ts';

export const sourcePath = ({ path: name, isGenerated }: Source): Expression => [
  isGenerated ? '$(out)/' : '',
  path(name),
];

export const isOutside = ({ isGenerated, path: name }: Source) => isGenerated || /^(?:\/|\.\.\/)/.test(name);

/** The object's path below the unit's folder. */
export function objectName({ path: name, isGenerated }: Source): string {
  return `${(isGenerated ? `_${name}` : name.replace(/^\//, '_/')).replaceAll('../', '__/')}.o`;
}

export function inOrder(sources: Source[]): Source[] {
  return sources.toSorted((one, other) => (one.path < other.path ? -1 : Number(one.path > other.path)));
}

const scannedIn = ({ sources }: Unit) => inOrder(sources.filter(({ isGenerated }) => !isGenerated));

const rowOf = (source: Source): Expression => [path(source.program!), ':', sourcePath(source)];

/** The files are listed whatever the conditions, so that none of them is ever taken for new. */
export function sourceList(planned: PlannedTarget): Statement[] {
  const { target, units } = planned;
  const { id } = target;
  if (!units[0]) return [];
  const scanned = scannedIn(units[0]);
  const own = target.each
    ? [
        list(`${id}.programs`, ':=', scanned.map(rowOf)),
        assign(`${id}.sources`, ':=', call('sources-in', variable(`${id}.programs`))),
      ]
    : [list(`${id}.sources`, ':=', scanned.map(sourcePath))];
  const others = units.slice(1).map(({ key }) => assign(`${key}.sources`, ':=', variable(`${id}.sources`)));
  return [...foundIn(planned, target.each ? 'Programs and their sources' : 'Sources'), ...own, ...others];
}

/** Assigns a list. Items that have a guard are appended to it inside conditionals. */
export function conditionalList(
  name: string,
  items: Guarded<Expression>[],
  expressions: Expressions,
  heading: Statement[] = [],
): Statement[] {
  if (items.length === 0) return [];
  const byGuard = items.toSorted((one, other) =>
    keyOf(one.guard) < keyOf(other.guard) ? -1 : Number(keyOf(one.guard) > keyOf(other.guard)),
  );
  if (items.every(({ guard }) => guard === ALWAYS))
    return [
      ...heading,
      list(
        name,
        ':=',
        items.map(({ value }) => value),
      ),
    ];
  return [assign(name, ':='), ...expressions.underEach(byGuard, (run) => [...heading, list(name, '+=', run)])];
}

export function objectStatements(planned: PlannedTarget, unit: Unit, expressions: Expressions): Statement[] {
  const { key, sources } = unit;
  const generated = sources.filter(({ isGenerated }) => isGenerated);
  const distinct = [...new Map(generated.map((source) => [source.path, source])).values()];
  const skipped = scannedIn(unit)
    .filter(({ guard }) => guard !== ALWAYS)
    .map((source) => ({ guard: not(source.guard), value: sourcePath(source) }));
  const withoutSkipped = (patterns: Expression, name: string) =>
    skipped.length > 0 ? apply('filter-out', patterns, variable(name)) : variable(name);
  const compiled = [
    withoutSkipped(variable(`${key}.skipped`), `${key}.sources`),
    ...(generated.length > 0 ? [variable(`${key}.generated-sources`)] : []),
  ];
  const rows = [
    withoutSkipped(`$(addprefix %:,$(${key}.skipped))`, `${planned.target.id}.programs`),
    ...(generated.length > 0 ? [variable(`${key}.generated-rows`)] : []),
  ];
  const guardedBy = (spell: (source: Source) => Expression) => (source: Source) => ({
    guard: source.guard,
    value: spell(source),
  });
  return [
    ...conditionalList(`${key}.skipped`, skipped, expressions, foundIn(planned, 'Sources that are left out here')),
    ...conditionalList(`${key}.generated-sources`, distinct.map(guardedBy(sourcePath)), expressions),
    ...conditionalList(
      `${key}.generated-rows`,
      planned.target.each ? generated.map(guardedBy(rowOf)) : [],
      expressions,
    ),
    ...(planned.target.each ? [assign(`${key}.rows`, ':=', ...rows)] : []),
    assign(`${key}.objects`, ':=', objectsOf(unit, spaced(compiled))),
  ];
}

/** Grammars have no object of their own: the sources that are made from them do. */
export function objectsOf({ key, sources }: Unit, files: Expression): Expression {
  const grammars = [
    ...new Set(
      sources.filter(({ path: name }) => !compiledLanguageOf(name)).map(({ path: name }) => `%.${extensionOf(name)}`),
    ),
  ];
  const compiled = grammars.length > 0 ? apply('filter-out', grammars.sort().join(' '), files) : files;
  return sources.some(isOutside)
    ? call('objects-of', key, compiled)
    : apply('patsubst', '%', `$(out)/obj/${key}/%.o`, compiled);
}
