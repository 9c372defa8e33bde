import { expect, test } from 'vitest';
import { sandbox, REPOSITORY } from '../support/sandbox.ts';
import { app, load, projects } from './support.ts';

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const chain = (count) =>
  `name: p\ntargets:\n${lines(count, (at) => `  t${at}: {type: task, uses: t${(at + 1) % count}}`)}`;

test.for([
  ['size', () => `name: p\n#${'x'.repeat(8 << 20)}`, 'larger than 8 MiB'],
  ['values', () => `name: p\nlibs: [${'a,'.repeat(3e6)}]`, 'more than 500,000 keys and values'],
  ['lines', () => `name: p${'\n'.repeat(6e5)}`, 'more than 500,000 lines'],
  ['depth', () => `name: p\nlibs: ${'['.repeat(1e5)}`, 'more than 64 levels'],
  [
    'depth through aliases',
    () => `x-0: &a0 x\n${lines(70, (at) => `x-${at + 1}: &a${at + 1} {k: *a${at}}`)}`,
    'more than 64 levels',
  ],
  [
    'aliases',
    () => `x-0: &a0 x\n${lines(30, (at) => `x-${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]`)}`,
    'more than 500,000',
  ],
  ['aliased text', () => `x-a: &a ${'x'.repeat(9e4)}\nlibs: [${'*a,'.repeat(100)}]`, 'expand to more than 8 MiB'],
  ['targets', () => chain(40_000), 'more than 10,000 entries'],
  ['configs', () => `name: p\nconfigs:\n${lines(100, (at) => `  c${at}:`)}`, 'more than 100 configs'],
  ['a value', () => `name: p\ncflags: ${'-g '.repeat(4e4)}`, 'longer than 100,000'],
  ['a path', () => app(`includes: ${'a/'.repeat(2100)}`), 'longer than 4,096'],
  ['a condition', () => app(`if: ${'not '.repeat(2e4)}linux`), 'more than 64 levels'],
  ['braces', () => app(`exclude: x${'{a,b}'.repeat(40)}`), 'more than 1,000 patterns'],
  ['nested braces', () => app(`includes: x${'{a,{b,c}{d,e}}'.repeat(5)}`), 'more than 1,000 patterns'],
  ['a range in braces', () => app('exclude: x{1..99999999}'), 'more than 1,000 patterns'],
])('the limit on %s gives one located error', ([, text, message]) => {
  const { diagnostics } = load(text());
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(message), place: { file: 'project.yaml' } }]);
});

test('braces within the limit pass', () => {
  expect(projects(app('exclude: x{0..9}{a..j}{1,2,3,4,5,6,7,8,9,10}'))[0].targets[0].exclude).toHaveLength(1);
});

test('10,000 targets load, and a cycle through all of them is shown briefly', () => {
  const { workspace, diagnostics } = load(chain(10_000));
  expect(workspace.projects[0].targets).toHaveLength(10_000);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/t7 -> \.\.\. -> t9998 -> t9999 -> t0$/),
  ]);
});

test('a flood of errors is cut short', () => {
  const { diagnostics } = load(`name: p\n${lines(500, (at) => `key${at}: x`)}`);
  expect(diagnostics).toHaveLength(101);
  expect(diagnostics.at(-1).message).toBe('there are more errors than these 100');
});

test('a refusal fits in a small heap', async () => {
  for (const text of [`name: p\nlibs: [${'a,'.repeat(4e6)}]`, `name: p\nlibs: [${','.repeat(4e5)}]`]) {
    const project = sandbox({ 'project.yaml': text });
    const result = await project.tryRun(process.execPath, [
      '--max-old-space-size=64',
      `${REPOSITORY}dist/main.js`,
      'graph',
    ]);
    expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/^project.yaml:2:\d+: error: /)]);
  }
});
