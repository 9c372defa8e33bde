// `require`: a goal that stops the build with the messages of the conditions that don't hold.
import type { Guarded } from '../../plan/guard.ts';
import type { Value } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { assign, BLANK, call, conditional, need, rule, type Statement } from '../syntax.ts';

/** No target can have this name. */
export const WHOLE_PROJECT = '@project';

/** `goals` are those that ask for the owner. */
export function requirementStatements(
  owner: string,
  unmet: Guarded<Value>[],
  goals: string[],
  expressions: Expressions,
): Statement[] {
  if (unmet.length === 0) return [];
  const [messages, stopper] = [`${owner}.unmet`, `${owner}@unmet`];
  const hasChecks = expressions.plan.checks.some(({ kind }) => kind !== 'package');
  return [
    need('requirements'),
    assign(messages, ':='),
    ...unmet.flatMap(({ guard, value }) => expressions.under(guard, [assign(messages, '+=', expressions.text(value))])),
    conditional({ defined: messages }, [
      ...(goals.length > 0 ? [rule({ targets: goals, prerequisites: [stopper] })] : []),
      rule({
        targets: [stopper],
        orderOnly: hasChecks ? ['$(check-answers)'] : [],
        recipe: [[call('stop-build', `$(${messages})`)]],
      }),
    ]),
    BLANK,
  ];
}
