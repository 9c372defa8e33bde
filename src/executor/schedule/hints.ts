// Advice for the classic mistakes, shown below GNU make's own message.
import { didYouMean } from '../../diagnostics/nearest.ts';
import type { Graph } from '../targets/graph.ts';
import type { ImplicitRules } from '../targets/implicit.ts';
import { Mark, type Target } from '../targets/target.ts';
import type { Directories } from '../system/disk.ts';
import { fillPattern, patternText } from '../text/pattern.ts';

export function noRuleHint(target: Target, graph: Graph, implicit: ImplicitRules, directories: Directories) {
  const declared = graph.targets.all.filter((each) => each.is(Mark.hasRule)).map((each) => each.name);
  const mistypedGoal = target.parent ? undefined : didYouMean(target.name, declared);
  if (mistypedGoal) return mistypedGoal;
  const miss = implicit.nearMiss(target);
  if (miss) {
    const { file, line } = miss.rule.location!;
    return `the pattern rule at ${file}:${line} would make it, but needs '${miss.missing}'`;
  }
  const folder = target.name.slice(0, target.name.lastIndexOf('/') + 1);
  const neighbours = [...directories.list(folder)].map((name) => folder + name);
  const others = target.parent ? [...neighbours, ...declared].filter((name) => name !== target.name) : [];
  return didYouMean(target.name, others);
}

export function noTargetsHint(graph: Graph): string | undefined {
  const pattern = [...graph.patternRules.values()].find((rule) => rule.location && rule.recipe)?.targets[0];
  if (!pattern) return undefined;
  const example = fillPattern(pattern, 'NAME');
  return `a pattern rule ('${patternText(pattern)}') is not a goal: run 'make ${example}', or add a rule 'all: ${example}'`;
}

export function cycleHint(from: Target, to: Target): string {
  const names = [from.name, to.name];
  for (let at = from; at.name !== to.name && at.parent && names.length < 20; at = at.parent)
    names.unshift(at.parent.name);
  return `the cycle is ${names[0] === to.name ? '' : `${to.name} -> ... -> `}${names.join(' -> ')}`;
}
