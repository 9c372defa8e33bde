// `require`: what stops a build, and the steps that must wait to learn of it.
import type { Project, Requirement, Target } from '../project/model.ts';
import { joined, type Context } from './context.ts';
import { entries } from './flags.ts';
import { any, guardOf, NEVER, not, type Guarded } from './guard.ts';
import type { PlannedTarget, Value } from './model.ts';

/** The messages of `require`, each with a guard that holds where its condition doesn't. */
export function unmetIn(owner: Project | Target, project: Project, context: Context): Guarded<Value>[] {
  const [title, host] = 'id' in owner ? [owner.id, owner.host] : [owner.name, false];
  const messageOf = ({ message, typed }: Requirement): Value => {
    const cause = `${title} requires ${typed}`;
    return message.parts.length > 0 ? joined([...context.valueOf(message, project), ` (${cause})`]) : [cause];
  };
  return owner.requirements.map((requirement) => ({
    guard: not(guardOf(requirement.condition, { host })),
    value: messageOf(requirement),
  }));
}

/** The goal that stops the build, as a prerequisite wherever one of the target's requirements isn't met. */
export function unmetGoalOf(target: Target, context: Context): Guarded<Value>[] {
  const guard = any(...unmetIn(target, context.projectOf(target), context).map((unmet) => unmet.guard));
  return guard === NEVER ? [] : [{ guard, value: [`${target.id}@unmet`] }];
}

/** Makes each of the target's steps wait for its requirements. */
export function waitForRequirements(planned: PlannedTarget, context: Context): void {
  const { target, units, products, generators, external, task, test } = planned;
  for (const { guard, value } of unmetGoalOf(target, context)) {
    for (const unit of units) unit.entries.push(...entries('generated', guard, [value]));
    for (const product of products) product.builtFirst.push({ guard, value });
    for (const command of [...generators, external, task, test]) command?.needs.push({ guard, value });
  }
}
