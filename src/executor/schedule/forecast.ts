// Guesses which recipes will run, for the total on the progress line. It changes nothing that the walk will look at.
import type { Graph } from '../targets/graph.ts';
import type { ImplicitRules } from '../targets/implicit.ts';
import { Mark, Target } from '../targets/target.ts';
import { hasEntry, MISSING, modificationTime, VERY_NEW } from '../system/disk.ts';

interface Frame {
  target: Target;
  hasRecipe: boolean;
  normal: Target[];
  pending: Target[];
}

/** Returns the targets' names. */
export function forecast(goals: Target[], graph: Graph, implicit: ImplicitRules, alwaysMake: boolean): Set<string> {
  const expected = new Set<string>();
  /** The time that each file will have once it is up to date. */
  const times = new Map<Target, number>();
  const unmentioned = new Map<string, Target>();
  const named = (name: string) => {
    if (!graph.targets.has(name) && !unmentioned.has(name)) unmentioned.set(name, new Target(name));
    return graph.targets.get(name) ?? unmentioned.get(name)!;
  };

  const open = (target: Target): Frame => {
    const rules = target.doubleColonRules ?? [target];
    // A second expansion may have effects, and must happen only once.
    const match = target.recipe || graph.secondExpansion ? undefined : implicit.find(target);
    const [normal, orderOnly] = [false, true].map((kind) => [
      ...(match?.names[kind ? 1 : 0].map(named) ?? []),
      ...rules.flatMap((rule) => rule.listPrerequisites(kind)),
    ]) as [Target[], Target[]];
    const path = graph.searchPaths.find(target.name, (each) => !hasEntry(target.name) && hasEntry(each)) ?? target.name;
    times.set(target, target.time ?? (target.is(Mark.phony) ? MISSING : modificationTime(path)));
    const hasRecipe = match !== undefined || rules.some((rule) => rule.recipe);
    return { target, hasRecipe, normal, pending: target.progress === 'done' ? [] : [...normal, ...orderOnly] };
  };

  const close = ({ target, hasRecipe, normal }: Frame) => {
    const own = times.get(target)!;
    const newest = normal.reduce((time, each) => Math.max(time, times.get(each) ?? MISSING), MISSING);
    if (own === MISSING && (target.isIntermediate || unmentioned.has(target.name)) && newest !== VERY_NEW) {
      times.set(target, newest);
    } else if (target.progress !== 'done' && hasRecipe && (alwaysMake || own === MISSING || newest > own)) {
      if (!target.group?.members.some((member) => expected.has(member.name))) expected.add(target.name);
      times.set(target, VERY_NEW);
    } else if (own === MISSING) {
      times.set(target, VERY_NEW);
    }
  };

  for (const goal of goals) {
    const stack = times.has(goal) ? [] : [open(goal)];
    while (stack.length > 0) {
      const next = stack.at(-1)!.pending.pop();
      if (!next) close(stack.pop()!);
      else if (!times.has(next)) stack.push(open(next));
    }
  }
  return expected;
}
