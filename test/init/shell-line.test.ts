import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandsIn } from '../../src/init/from-build/calls/shell-line.ts';

test('words are split and unquoted as the shell does it', () => {
  const pieces = ['a', ' ', '-DX=b#c', `'x "y;'`, '"p \\" \\q\'"', '\\ ', '\\"', "''", '"\\$"', '\\\n'];
  const lines = fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), { seed: 1, numRuns: 200 });
  const commands = lines.map((parts) => `printf '[%s]' first ${parts.join('')} last`);
  const printed = execFileSync('sh', ['-c', commands.join('; echo\n')], { encoding: 'utf8' }).split('\n');
  const read = commands.map((line) => commandsIn(line, '/')[0].words.slice(2));
  expect(read.map((words) => `[${words.join('][')}]`)).toEqual(printed);
});

test('loops are unrolled, and folders, variables and redirections are followed', () => {
  const line = 'L="a b"; (cd sub && for t in $L; do V=1 ./$t 2>&1 >$t.out || exit 1; done); if true; then last; fi';
  expect(commandsIn(line, '/p').filter(({ words }) => !/exit|true/.test(words[0]))).toEqual([
    { words: ['./a'], directory: '/p/sub', env: { V: '1' }, stdout: '/p/sub/a.out' },
    { words: ['./b'], directory: '/p/sub', env: { V: '1' }, stdout: '/p/sub/b.out' },
    { words: ['last'], directory: '/p', env: {} },
  ]);
});
