import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

test('a failing test shows its output, the rest still run, and make fails', async () => {
  const demo = await configured({
    'project.yaml': project('unit: {type: test, each: file, sources: tests}'),
    'tests/bad.c': '#include <stdio.h>\nint main(void) { puts("out"); fputs("err\\n", stderr); return 3; }\n',
    'tests/crash.c': 'int main(void) { __builtin_abort(); }\n',
    'tests/good.c': printing(12345),
    'tests/skipped.c': returning('main', 77),
  });
  expect(steps(await demo.make())).toEqual([]);
  const { status, stdout } = await demo.tryMake('-j2', 'test');
  expect(status).toBe(2);
  expect(stdout).toMatch(/^FAIL unit\/bad \(exit status 3\).*\n\terr\n\tout$/m);
  expect(stdout).toContain('FAIL unit/crash (ended by signal 6)');
  expect(stdout).toContain('1 passed, 2 failed, 1 skipped: unit/bad unit/crash');
  expect(stdout).not.toContain('12345');
  expect(demo.read('build/debug/log/unit/good.log')).toBe('12345\n');
  expect((await demo.make('test-good')).stdout).toBe('PASS unit/good\n1 passed, 0 failed\n');
  expect((await demo.tryMake('check')).status).toBe(2);
});

test('tests run side by side under -j', async () => {
  const meet = (own, other) =>
    `{type: test, timeout: 60, command: "touch ${own}; until test -f ${other}; do sleep 0.05; done"}`;
  const demo = await configured({ 'project.yaml': project(`one: ${meet('a', 'b')}\ntwo: ${meet('b', 'a')}`) });
  expect((await demo.make('-j2', 'test')).stdout).toContain('2 passed');
});

test('a time-out ends the test and its children', async () => {
  const demo = await configured({
    'project.yaml': project(
      'slow: {type: test, timeout: 1, command: "(sleep 100 & echo $! > child); echo started; sleep 100"}',
    ),
  });
  const { status, stdout } = await demo.tryMake('test');
  expect([status, stdout]).toEqual([2, expect.stringMatching(/FAIL slow \(timed out after 1 s\).*\n\tstarted/)]);
  const state = async () => (await demo.tryRun('ps', ['-o', 'stat=', '-p', demo.read('child').trim()])).stdout;
  await expect.poll(state).toMatch(/^(?:Z.*)?\s*$/);
});

test('${out_dir} gives a test a folder of its own to write in', async () => {
  const demo = await configured({
    'project.yaml': project(`here: {type: test, sources: write.c, cwd: "\${out_dir}", args: [a, "\${out_dir}/b"]}
named: {type: test, command: "touch \${out_dir}/c"}`),
    'write.c': '#include <stdio.h>\nint main(int n, char **v) { return !fopen(v[1], "w") || !fopen(v[2], "w"); }\n',
  });
  expect((await demo.make('-j2', 'test')).stdout).toContain('2 passed');
  expect(demo.files('build/debug/gen')).toEqual(['here/a', 'here/b', 'named/c']);
});

test('args, env and cwd reach the test as typed, and a wrong output is shown as a diff', async () => {
  const demo = await configured({
    'project.yaml': project(`echo:
  type: test
  sources: echo.c
  args: [plain, two words, "$HOME;#", "\${config}"]
  env: {GREETING: "it's $x"}
  cwd: my data
  expect_stdout: expected.txt`),
    'echo.c': `#include <stdio.h>\n#include <stdlib.h>
int main(int count, char **words) { while (--count) puts(*++words); puts(getenv("GREETING")); return !fopen("here", "r"); }\n`,
    'my data/here': '',
    'expected.txt': "plain\ntwo words\n$HOME;#\ndebug\nit's $x\n",
  });
  await demo.make('test-echo');
  const { status, stdout } = await demo.tryMake('release', 'test');
  expect([status, stdout]).toEqual([2, expect.stringContaining('\t-debug\n\t+release\n')]);
});

test('inputs that share a stem are cases of their own', async () => {
  const demo = await configured({
    'project.yaml': project('t: {type: test, each: file, inputs: cases, command: "echo ${stem} ${in} >> ran"}'),
    'cases/gamma-1.8': '',
    'cases/gamma-1.8-alpha': '',
    'cases/other.txt': '',
  });
  expect((await demo.make('test')).stderr).toBe('');
  expect(demo.read('ran').trim().split('\n').sort()).toEqual([
    'gamma-1 cases/gamma-1.8',
    'gamma-1 cases/gamma-1.8-alpha',
    'other cases/other.txt',
  ]);
});
