import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileExpression, globPattern, matches } from '../../src/scan/pattern.ts';

test.each([
  ['src/*.c', ['src/a.c'], ['src/x/a.c', 'src/a.cc', 'src/a.c/b.c', 'xsrc/a.c']],
  ['src/**/*.c', ['src/a.c', 'src/x/y/a.c'], ['src/a.h']],
  ['part*/src', ['part 1/src/x/a.c'], ['part1/srcs/a.c', 'part1/x/src/a.c']],
  ['{a,b/{c,d}}/?.c', ['a/x.c', 'b/d/x.c'], ['b/x.c', 'a/xy.c']],
  ['c++ (1)/[!a-c]*.c', ['c++ (1)/d.c'], ['c++ (1)/b.c', 'c (1)/d.c']],
])('%s', (glob, matching, others) => {
  const pattern = globPattern('.', glob);
  expect([...matching, ...others].filter((path) => matches(pattern, path))).toEqual(matching);
});

test('grep, which the Makefile asks, picks the same files as the scan', () => {
  const text = (...parts) =>
    fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
  const letters = ['a', 'b', '/', '.c', '+', '(', ')', '$', '^', '{', '}', ']', ','];
  const globs = text(...letters, '*', '*', '**/', '?', '[ab]', '[!a]', '{a,b}').map((glob) => `*${glob}`);
  let picked = 0;
  const agree = (glob, paths) => {
    const pattern = globPattern('.', glob);
    const { stdout, stderr } = spawnSync('grep', ['-E', '-e', fileExpression(pattern)], {
      input: `${paths.join('\n')}\n`,
      encoding: 'utf8',
    });
    const wanted = paths.filter((path) => matches(pattern, path));
    picked += wanted.length;
    expect([stdout.split('\n').slice(0, -1), stderr]).toEqual([wanted, '']);
  };
  fc.assert(fc.property(globs, fc.array(text(...letters), { minLength: 60, maxLength: 60 }), agree), {
    seed: 1,
    numRuns: 150,
  });
  expect(picked).toBeGreaterThan(100);
});
