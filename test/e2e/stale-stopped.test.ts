// A build that stopped halfway leaves nothing that the next one wrongly trusts.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { awaitNextFileTime, STOP_HERE, stoppedMake, useFaultyTools } from './model/faulty-tools.ts';
import { APP, ARCHIVE, built, expectSteps, FILES, LINK, YAML } from './stale-support.ts';

const WAYS = [
  ['kill -9', 'KILL'],
  ['Ctrl-C', 'INT'],
  ['a full disk', 'failing'],
];

test('a compile fails, a header is edited, the error is fixed: all that includes the header is current', async () => {
  const project = await built({ 'include/late.h': '#define LATE 1\n' });
  project.write({ 'core/one.c': '#include "late.h"\nint one(void) { return LATE; }\n', 'core/two.c': 'broken' });
  expect((await project.tryMake('-k')).status).toBe(2);
  awaitNextFileTime(project);
  project.write({ 'include/late.h': '#define LATE 10\n', 'core/two.c': FILES['core/two.c'] });
  await expectSteps(project, ['CC core/one.c', 'CC core/two.c', ARCHIVE, LINK]);
  expect(await project.print(APP)).toBe('10 2 0');
});

test.for(WAYS)('%s in a compile, an archive or a link: the cut-off file is made again', async ([, by]) => {
  const project = useFaultyTools(await configured(FILES));
  let value = 1;
  for (const [at, expected] of [
    ['core/one.c', 'CC core/one.c'],
    ['core/one.c', 'CC core/one.c'],
    ['archive', ARCHIVE],
    ['link', LINK],
  ]) {
    project.write({ 'include/deep/inner.h': `#define ONE ${++value}\n` });
    expect((await stoppedMake(project, { at, by })).status).not.toBe(0);
    expect(steps(await project.make())).toContain(expected);
    expect(await project.print(APP)).toBe(`${value} 2 0`);
  }
  await expectSteps(project, []);
});

test.for(WAYS)('%s in a generator: it runs again', async ([, by]) => {
  const project = await configured({
    ...FILES,
    'project.yaml': `${YAML.replace('uses: core', 'uses: [core, extra]')}
  extra: {type: generate, inputs: extra.txt, outputs: extra.h, command: "sh copy.sh \${in} \${out}"}
`,
    'extra.txt': '#define EXTRA 3\n',
    'copy.sh': `cat "$1" > "$2"\ntest -n "$STOP_AT" || exit 0\nwritten=$2\n${STOP_HERE}`,
    'app/main.c': `#include "extra.h"\n${FILES['app/main.c']}`,
  });
  await project.make();
  project.write({ 'extra.txt': '#define EXTRA 4\n' });
  expect((await stoppedMake(project, { at: 'generator', by })).status).not.toBe(0);
  await expectSteps(project, ['GEN extra', 'CC app/main.c', LINK]);
  expect(await project.print(APP)).toBe('1 2 4');
});

test('a flag that changed for a killed build counts, whether it stays or goes', async () => {
  const project = useFaultyTools(
    await configured({ ...FILES, 'core/two.c': 'int two(void) { return TWO; }\n', 'local.mk': 'CFLAGS = -DTWO=2\n' }),
  );
  await project.make('-j2');
  await stoppedMake(project, { at: 'core/one.c', by: 'KILL' }, ['CFLAGS=-DTWO=3']);
  expect(compiled(await project.make('CFLAGS=-DTWO=3'))).toContain('core/two.c');
  expect(await project.print(APP)).toBe('1 3 0');
  await stoppedMake(project, { at: 'archive', by: 'KILL' }, ['CFLAGS=-DTWO=4']);
  await project.make('CFLAGS=-DTWO=3');
  expect(await project.print(APP)).toBe('1 3 0');
});
