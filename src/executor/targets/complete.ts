// Finishes the graph once every makefile has been read: second expansion, special targets and suffix rules.
import type { Expander } from '../expand/expander.ts';
import { BUILT_IN_RULES } from './built-in.ts';
import type { Graph } from './graph.ts';
import { prerequisiteLists, splitPrerequisites } from './rules.ts';
import { directoryList } from './search-paths.ts';
import { targetContext } from './target-context.ts';
import { Mark, type Prerequisites, type Recipe, type Target } from './target.ts';

/** What each special target does to its prerequisites, and to every target where it has none. */
const SPECIAL_TARGETS: [name: string, listed: number, all: number][] = [
  ['.PHONY', Mark.phony | Mark.hasRule, 0],
  ['.PRECIOUS', Mark.precious, 0],
  ['.INTERMEDIATE', Mark.intermediate, 0],
  ['.SECONDARY', Mark.intermediate | Mark.secondary, Mark.secondary],
  ['.SILENT', Mark.silent, Mark.silent],
  ['.IGNORE', Mark.ignoreErrors, Mark.ignoreErrors],
  ['.LOW_RESOLUTION_TIME', Mark.lowResolution, 0],
];

export function completeGraph(graph: Graph, expander: Expander, builtInRules: boolean): void {
  addSuffixRules(graph, expander, builtInRules);
  graph.complete = true;
  for (const target of graph.deferred) expandAgain(target, graph, expander);

  for (const [name, listed, all] of SPECIAL_TARGETS) {
    if (!graph.declares(name)) continue;
    const special = graph.target(name);
    const targets = (special.doubleColonRules ?? [special]).flatMap((rule) => rule.listPrerequisites());
    for (const target of targets) target.marks |= listed;
    if (targets.length === 0) graph.commonMarks |= all;
  }
  if (graph.commonMarks & Mark.secondary) {
    graph.targets.enterAll();
    for (const target of graph.targets.all) target.marks |= Mark.intermediate;
  }
  // An absent intermediate file is judged by its prerequisites. Of several `::` rules, GNU make takes the first's.
  for (const target of graph.doubleColonTargets) {
    if (target.isIntermediate) target.prerequisites = target.doubleColonRules![0]!.prerequisites;
  }
  if (graph.declares('.EXPORT_ALL_VARIABLES')) expander.globals.exportAll = true;
  addExtraPrerequisites(graph, expander);
  graph.searchPaths.general = directoryList(expander.value('VPATH'));
  graph.searchPaths.remadeInPlace = directoryList(expander.value('GPATH'));
}

function expandAgain(target: Target, graph: Graph, expander: Expander): void {
  for (let index = 0; index < target.prerequisites.length; index++) {
    const { deferred, location } = target.prerequisites[index]!;
    if (deferred === undefined) continue;
    expander.location = location;
    const text = expander.within(targetContext(target, graph, expander), () => expander.expand(deferred));
    const lists = prerequisiteLists(splitPrerequisites(text, expander, location), graph, location);
    target.prerequisites = target.prerequisites.toSpliced(index, 1, ...lists);
    index += lists.length - 1;
  }
  expander.location = undefined;
}

function addSuffixRules(graph: Graph, expander: Expander, builtInRules: boolean): void {
  const add = (to: string, from: string | undefined, recipe: Recipe | undefined) => {
    const prerequisites = from === undefined ? [] : [{ prefix: '', suffix: from }];
    const rule = { targets: [{ prefix: '', suffix: to }], prerequisites, orderOnly: [], recipe, terminal: false };
    graph.addPatternRule({ ...rule, location: recipe?.[0]?.location }, { replace: false });
  };
  const recipeOf = (name: string): Recipe | undefined => {
    const builtIn = builtInRules ? BUILT_IN_RULES.get(name) : undefined;
    return (
      graph.targets.get(name)?.recipe ?? builtIn?.map((text) => ({ text, location: undefined, parsed: undefined }))
    );
  };
  for (const from of graph.suffixes) {
    add(from, undefined, undefined);
    const single = recipeOf(from);
    if (single) add('', from, single);
    for (const to of graph.suffixes) {
      const recipe = from === to ? undefined : recipeOf(from + to);
      if (!recipe) continue;
      if (graph.targets.get(from + to)?.prerequisites.length) {
        if (graph.posix) continue;
        expander.surroundings.reporter.warn(
          'warning: ignoring prerequisites on suffix rule definition',
          recipe[0]!.location,
        );
      }
      add(to, from, recipe);
    }
  }
}

function addExtraPrerequisites(graph: Graph, expander: Expander): void {
  const listOf = (text: string): Prerequisites => {
    const targets = expander.fileNames(text).map((name) => graph.target(name));
    return { targets, orderOnly: false, location: undefined, hidden: true };
  };
  const common = listOf(expander.value('.EXTRA_PREREQS'));
  if (common.targets.length > 0) graph.extraPrerequisites = common;
  const { all } = graph.targets;
  for (const target of common.targets.length > 0 ? all : all.filter(({ variables }) => variables)) {
    const own = target.variables?.get('.EXTRA_PREREQS');
    if (!own && (common.targets.length === 0 || !target.is(Mark.hasRule))) continue;
    const list = own ? listOf(expander.expand(own.value)) : common;
    if (!list.targets.includes(target)) target.prerequisites = [...target.prerequisites, list];
  }
}
