import { expect, test } from 'vitest';
import { stronglyConnectedComponents } from '../src/graph-order.ts';

test('users come before what they use, siblings keep their order, and a cycle is one group', () => {
  const uses = { app: ['stubs', 'real'], stubs: ['base'], real: ['a'], a: ['b'], b: ['a', 'base'], base: [] };
  expect(stronglyConnectedComponents(['app'], (name) => uses[name])).toEqual([
    ['app'],
    ['stubs'],
    ['real'],
    ['a', 'b'],
    ['base'],
  ]);
});

test('a chain of 50,000 needs no deep stack', () => {
  expect(stronglyConnectedComponents([0], (number) => (number < 49_999 ? [number + 1] : []))).toHaveLength(50_000);
});
