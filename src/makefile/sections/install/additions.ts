// Words that are added to the variables by which the bookkeeping installs, each under its condition.
import { ALWAYS, NEVER, type Guard, type Guarded } from '../../../plan/guard.ts';
import type { Expressions } from '../../expressions.ts';
import { assign, type Expression, type Statement } from '../../syntax.ts';

export type Addition = Guarded<{ name: string; word: Expression }>;

export const addition = (name: string, word: Expression, guard: Guard): Addition => ({ guard, value: { name, word } });

/**
 * Equal additions are written once. A library keeps its last place, as link order matters, and anything else its first.
 */
export function additionStatements(additions: Addition[], expressions: Expressions): Statement[] {
  const identities = additions.map((each) => JSON.stringify(each));
  const kept = additions.filter(({ guard, value }, at) => {
    const isOrdered = /[-.](?:libs|links)$/.test(value.name);
    const place = isOrdered ? identities.lastIndexOf(identities[at]!) : identities.indexOf(identities[at]!);
    const isThereAnyway =
      !isOrdered && guard !== ALWAYS && identities.includes(JSON.stringify({ guard: ALWAYS, value }));
    return guard !== NEVER && place === at && !isThereAnyway;
  });
  return expressions.underEach(kept, (run) =>
    [...new Set(run.map(({ name }) => name))].map((name) =>
      assign(name, '+=', ...run.filter((each) => each.name === name).map(({ word }) => word)),
    ),
  );
}
