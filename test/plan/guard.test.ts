import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guardOf } from '../../src/plan/guard.ts';

const NAMES = ['a', 'b', 'c'];

function holds(condition, truths) {
  if (condition.kind === 'not') return !holds(condition.operand, truths);
  if (!condition.operands) return truths.includes(condition.name);
  return condition.operands[condition.kind === 'and' ? 'every' : 'some']((operand) => holds(operand, truths));
}

test('simplifying a condition keeps its meaning', () => {
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        ...NAMES.map((name) => ({ kind: 'option', name })),
        { kind: 'variant', name: 'static' },
        { kind: 'variant', name: 'shared' },
      ),
      fc.record({ kind: fc.constant('not'), operand: tie('condition') }),
      fc.record({
        kind: fc.constantFrom('and', 'or'),
        operands: fc.array(tie('condition'), { minLength: 2, maxLength: 3 }),
      }),
    ),
  }));
  const keepsMeaning = (condition, truths) =>
    expect(holds(guardOf(condition, { host: false, variant: 'static' }), truths)).toBe(
      holds(condition, [...truths, 'static']),
    );
  fc.assert(
    fc.property(condition, fc.subarray(NAMES), (...args) => void keepsMeaning(...args)),
    { seed: 1, numRuns: 2000 },
  );
});
