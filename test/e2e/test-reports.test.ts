import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { findTool, needs } from '../support/tools.ts';

const ECHO = '#include <stdio.h>\nint main(int n, char **a) { while (*++a) printf("[%s]", *a); puts(""); return 0; }\n';

test('ARGS reach each test: after its own arguments, or where a script asks for them', async () => {
  const demo = await configured({
    'project.yaml': project(`echo: {type: executable, sources: echo.c}
built: {type: test, sources: echo.c, args: own}
simple:
  type: test
  command: |
    \${target:echo} 'a;$1' < /dev/null 2>&1
asking: {type: test, command: '\${target:echo} "$@" last | cat'}
compound: {type: test, command: 'if true; then \${target:echo}; fi'}`),
    'echo.c': ECHO,
  });
  await demo.make('test', `ARGS=-v 'a  b' '$$c'`);
  const logs = ['built', 'simple', 'asking', 'compound'].map((name) => demo.read(`build/debug/log/${name}.log`));
  expect(logs).toEqual(['[own][-v][a  b][$c]\n', '[a;$1][-v][a  b][$c]\n', '[-v][a  b][$c][last]\n', '\n']);

  const typed = ['a b', '$c', '', "it's", '--watch', 'X=1', '#\\', 'two\nlines', '$(shell false)', '--', '*'];
  const printed = `${typed.map((word) => `[${word}]`).join('')}\n`;
  expect((await demo.genMake('build', '-s', 'run', '--', ...typed)).stdout).toBe(printed);
  await demo.genMake('build', 'test-asking', '--', ...typed);
  expect(demo.read('build/debug/log/asking.log')).toBe(printed.replace(/\n$/, '[last]\n'));
  expect((await demo.genMake('build', '-s', 'ARGS=a b', '-j', 'run', '--', 'c d')).stdout).toBe('[a][b][c d]\n');
  expect((await demo.genMake('build', '-s', '--', 'run', 'ARGS=x')).stdout).toBe('[x]\n');
});

test('the JUnit report is valid XML whatever a test prints, with any awk', async (context) => {
  needs(context, 'xmllint');
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const invalid = Buffer.from('eda080 efbfbf c080 f4908080 e282'.replaceAll(' ', '20'), 'hex');
  const demo = await configured({
    'project.yaml': project(`bad: {type: test, command: "cat noise; exit 3"}
skipped: {type: test, command: exit 77}
cases: {type: test, each: file, inputs: cases, command: "cat \${in}"}`),
    noise: Buffer.concat([everyByte, invalid, Buffer.from('\n\x1b[31m<&>"]]> é€😀\x1b[0m')]),
    "cases/a & b's.txt": 'fine\n',
  });
  const ask = (path) => demo.print('xmllint', ['--xpath', `string(${path})`, 'my reports/r.xml']);
  for (const awk of ['awk', 'mawk', 'gawk', 'original-awk', 'busybox'].filter(findTool)) {
    demo.write({ 'tools/awk': `#!/bin/sh\nexec ${findTool(awk)} ${awk === 'busybox' ? 'awk' : ''} "$@"\n` });
    const env = { PATH: `${demo.path('tools')}:${demo.env.PATH}` };
    const { status } = await demo.tryRun('make', ['-j2', 'test', 'JUNIT=my reports/r.xml'], { env });
    expect(status).toBe(2);
    expect(await ask('//failure'), awk).toMatch(/\n<&>"]]> é€😀$/);
  }
  expect(await ask('concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@skipped)')).toBe('311');
  expect(await ask('//testcase[@name="bad"]/failure/@message')).toBe('exit status 3');
  expect(await ask('//testcase[skipped]/@name')).toBe('skipped');
  expect(await ask('//testcase[@classname="cases"]/@name')).toBe("cases/a & b's");
  expect(await ask('//testcase[@classname="cases"]/system-out')).toBe('fine');

  await demo.make('-j2', 'test-skipped', 'test-cases', 'JUNIT=my reports/r.xml');
  expect(await ask('concat(count(//testcase), count(//failure))')).toBe('20');
});

test('JUNIT replaces only a report, and a failed build leaves no old one', async () => {
  const demo = await configured({
    'project.yaml': project('unit: {type: test, each: file, sources: tests}'),
    'tests/one.c': returning('main', 0),
    'junit.jar': 'PK',
  });
  expect((await demo.tryMake('test', 'JUNIT=junit.jar')).stderr).toContain('junit.jar, which is there and is no test');
  await demo.run('make', ['test'], { env: { JUNIT: 'junit.jar' } });
  expect(demo.read('junit.jar')).toBe('PK');
  await demo.run('make', ['test-one'], { env: { JUNIT: 'r.xml' } });
  expect(demo.read('r.xml')).toContain('<testcase name="unit/one"');
  await demo.make('-n', 'test', 'JUNIT=r.xml');
  await demo.make('JUNIT=r.xml');
  expect(demo.exists('r.xml')).toBe(true);
  demo.write({ 'tests/one.c': 'broken' });
  expect((await demo.tryMake('test', 'JUNIT=r.xml')).status).toBe(2);
  expect(demo.exists('r.xml')).toBe(false);
});

test("the project's own option JUNIT asks for no report", async () => {
  const demo = await configured({
    'project.yaml': project('t: {type: test, command: "true"}', 'options: {JUNIT: r.xml}'),
  });
  await demo.make('test');
  expect(demo.exists('r.xml')).toBe(false);
});
