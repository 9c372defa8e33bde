// Words that are added to the variables by which the bookkeeping installs, each under its condition.
import { merged, type Guard, type Guarded } from '../../../plan/guard.ts';
import type { Expressions } from '../../expressions.ts';
import { assign, type Expression, type Statement } from '../../syntax.ts';

export type Addition = Guarded<{ name: string; word: Expression }>;

export const addition = (name: string, word: Expression, guard: Guard): Addition => ({ guard, value: { name, word } });

/**
 * Equal additions are written once. A library keeps its last place, as link order matters, and anything else its first.
 */
export function additionStatements(additions: Addition[], expressions: Expressions): Statement[] {
  const identities = additions.map((each) => JSON.stringify(each));
  const isOrdered = ({ name }: Addition['value']) => /[-.](?:libs|links)$/.test(name);
  const kept = merged(
    additions.filter(({ value }, at) => !isOrdered(value) || identities.lastIndexOf(identities[at]!) === at),
    (value) => (isOrdered(value) ? value : JSON.stringify(value)),
  );
  return expressions.underEach(kept, (run) =>
    [...new Set(run.map(({ name }) => name))].map((name) =>
      assign(name, '+=', ...run.filter((each) => each.name === name).map(({ word }) => word)),
    ),
  );
}
