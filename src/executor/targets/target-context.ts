// The variables that a target's recipe sees: automatic ones, its own, its patterns' and inherited ones.
import { assignInTable } from '../expand/assign.ts';
import type { Expander, TargetContext } from '../expand/expander.ts';
import { Variable, type Scope, type VariableTable } from '../expand/variables.ts';
import { matchPattern } from '../text/pattern.ts';
import type { Graph } from './graph.ts';
import { Mark, type Target } from './target.ts';

export const AUTOMATIC_NAMES = '@%*<?^+';

/** What each target passes on to its prerequisites. It is replaced when any target gets its first variable. */
let inheritedScopes = new WeakMap<Target, Scope | undefined>();
const patternTables = new WeakMap<Target, VariableTable | undefined>();

/** The table of a target's own variables, which a recipe may still add to with $(eval). */
export function variablesOf(target: Target): VariableTable {
  if (target.variables) return target.variables;
  const table: VariableTable = new Map();
  for (const each of [target, ...(target.doubleColonRules ?? [])]) each.variables = table;
  inheritedScopes = new WeakMap();
  return table;
}

/** `newer` gives the prerequisites that go into `$?`. */
export function targetContext(target: Target, graph: Graph, expander: Expander, newer?: () => Target[]): TargetContext {
  const known = new Map<string, Variable>();
  const findScope = () => addScopes(target, inheritedScope(target, graph, expander), false, graph, expander);
  let [scope, foundFrom] = [findScope(), inheritedScopes];
  return {
    get scope() {
      if (foundFrom !== inheritedScopes) [scope, foundFrom] = [findScope(), inheritedScopes];
      return scope;
    },
    automatic(name) {
      if (name.length !== 1 || !`${AUTOMATIC_NAMES}|`.includes(name)) return undefined;
      if (!known.has(name))
        known.set(name, new Variable(automaticValue(name, target, graph, newer), false, 'automatic'));
      return known.get(name);
    },
  };
}

function inheritedScope(target: Target, graph: Graph, expander: Expander): Scope | undefined {
  // A loop, not recursion: the chain of parents may be thousands long.
  const unknown: Target[] = [];
  let ancestor = target.parent;
  for (; ancestor && !inheritedScopes.has(ancestor); ancestor = ancestor.parent) unknown.push(ancestor);
  let scope = ancestor && inheritedScopes.get(ancestor);
  for (const each of unknown.reverse())
    inheritedScopes.set(each, (scope = addScopes(each, scope, true, graph, expander)));
  return scope;
}

function addScopes(target: Target, outer: Scope | undefined, inherited: boolean, graph: Graph, expander: Expander) {
  // The rules of a double-colon target hold its variables in its place.
  if (target.doubleColonRules) return outer;
  let scope = outer;
  for (const table of [patternTable(target, graph, expander), target.variables]) {
    if (table) scope = { table, inherited, outer: scope };
  }
  return scope;
}

function patternTable(target: Target, graph: Graph, expander: Expander): VariableTable | undefined {
  if (graph.patternVariables.length === 0) return undefined;
  if (patternTables.has(target)) return patternTables.get(target);
  let table: VariableTable | undefined;
  for (const { pattern, assignment } of graph.patternVariables) {
    if (matchPattern(pattern, target.name))
      assignInTable(assignment, (table ??= new Map<string, Variable>()), expander);
  }
  patternTables.set(target, table);
  return table;
}

function automaticValue(name: string, target: Target, graph: Graph, newer?: () => Target[]): string {
  const pathsOf = (targets: Target[]) => targets.map((each) => each.path);
  // A search path can make two targets one file, so repeats are told by their paths.
  const distinct = (targets: Target[] = []) => [...new Set(pathsOf(targets))].join(' ');
  switch (name) {
    case '@':
      return target.path;
    case '*':
      return target.stem ?? stemBySuffix(target.name, graph);
    case '<':
      if (target.is(Mark.byDefault)) return target.path;
      return target.prerequisites.find((list) => !list.orderOnly && !list.hidden)?.targets[0]?.path ?? '';
    case '^':
      return distinct(target.listPrerequisites());
    case '+':
      return pathsOf(target.listPrerequisites()).join(' ');
    case '?':
      return distinct(newer?.());
    case '|': {
      const normal = new Set(target.listPrerequisites());
      return distinct(target.listPrerequisites(true).filter((each) => !normal.has(each)));
    }
    default:
      return '';
  }
}

function stemBySuffix(name: string, graph: Graph): string {
  const suffix = graph.suffixes.find((each) => name.length > each.length && name.endsWith(each));
  return suffix === undefined ? '' : name.slice(0, -suffix.length);
}
