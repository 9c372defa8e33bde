// What an earlier build left behind is removed, and never stands in for what this build should make.
import { describe, expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

describe('an output that is no longer declared', () => {
  const generator = (outputs) =>
    `made: {type: generate, outputs: ${outputs}, command: 'echo "#define VALUE 1" | tee \${out}'}`;

  test("a generator's header is missed, as in a build from scratch", async () => {
    const demo = await configured(oneProgram({ keys: 'uses: made', targets: generator('value.h') }));
    await demo.make();
    await demo.replace('project.yaml', 'value.h', 'renamed.h').genMake('configure');
    expect(await demo.tryMake()).toMatchObject({ status: 2, stderr: expect.stringContaining('value.h') });
    expect(demo.exists('build/debug/gen/made/value.h')).toBe(false);
  });

  test("a generator's header no longer hides the one that is now written by hand", async () => {
    const demo = await configured({
      ...oneProgram({ keys: 'uses: made\nsystem_includes: far', targets: generator('[value.h, other.h]') }),
      'far/value.h': defining(2),
    });
    await expectBuildToPrint(demo, 1);
    await demo.replace('project.yaml', 'value.h, ', '').genMake('configure');
    await expectBuildToPrint(demo, 2);
  });

  test('the header of an input that is gone, where the generator runs for each file', async () => {
    const demo = await configured({
      ...oneProgram({
        keys: 'uses: made',
        targets:
          'made: {type: generate, each: file, inputs: data/*.txt, outputs: "${stem}.h", command: "cp ${in} ${out}"}',
      }),
      'data/value.txt': defining(1),
      'data/other.txt': '',
    });
    await demo.make();
    demo.remove('data/value.txt');
    await demo.genMake('configure');
    expect(await demo.tryMake()).toMatchObject({ status: 2, stderr: expect.stringContaining('value.h') });
  });

  test('a config_header that has been renamed', async () => {
    const demo = await configured({
      ...oneProgram({ top: 'checks: {VALUE: {header: stdio.h}}\nconfig_header: value.h' }),
    });
    await expectBuildToPrint(demo, 1);
    await demo.replace('project.yaml', 'value.h', 'config.h').genMake('configure');
    expect(await demo.tryMake()).toMatchObject({ status: 2, stderr: expect.stringContaining('value.h') });
  });

  test('the program and the library of targets that are gone, while the rest stays built', async () => {
    const kept = 'kept: {type: executable, sources: main.c}';
    const demo = await configured({
      'project.yaml': project(
        `${kept}\nold: {type: executable, sources: main.c}\nplugin: {type: module, sources: main.c}`,
      ),
      'main.c': returning('main', 0),
    });
    await demo.make();
    await demo.write({ 'project.yaml': project(kept) }).genMake('configure');
    expect(steps(await demo.make())).toEqual([]);
    expect(['bin/kept', 'bin/old', 'lib/plugin.so'].filter((file) => demo.exists(`build/debug/${file}`))).toEqual([
      'bin/kept',
    ]);
  });
});

describe('the remains of a step that failed under -i', () => {
  const HALF_DONE = 'echo "#define VALUE 1" > "$1"\ntest ! -e ../broken || exit 1\necho "#define VALUE 2" > "$1"\n';

  test("a generator's output", async () => {
    const demo = await configured({
      ...oneProgram({
        keys: 'uses: made',
        targets: 'made: {type: generate, outputs: value.h, command: "sh made.sh ${out}"}',
      }),
      'made.sh': HALF_DONE,
      '../broken': '',
    });
    await demo.tryMake('-i');
    demo.remove('../broken');
    await expectBuildToPrint(demo, 2);
  });

  /** While ../broken exists, the step whose command holds `word` leaves rubbish in its output and fails. */
  const failingAt = (word) => `#!/bin/sh
cc "$@" || exit
test -e ../broken || exit 0
case "$*" in *'${word}'*) ;; *) exit 0 ;; esac
for word; do test "$previous" != -o || echo rubbish > "$word"; previous=$word; done
exit 1
`;

  test.for([
    ['an object', '-DCOMPILING'],
    ['a program', '-Llinking'],
  ])('%s', async ([, word]) => {
    const demo = await configured({
      ...oneProgram({ keys: 'defines: COMPILING\nldflags: -Llinking' }),
      'src/value.h': defining(1),
      '../failing-cc': failingAt(word),
    });
    await demo.make('CC=../failing-cc');
    demo.write({ 'src/value.h': defining(2), '../broken': '' });
    expect((await demo.tryMake('-i', 'CC=../failing-cc')).output).toContain('(ignored)');
    demo.remove('../broken');
    await expectBuildToPrint(demo, 2, 'CC=../failing-cc');
  });

  test("an earlier object doesn't hide an error that is still in the source", async () => {
    const demo = await configured({ ...oneProgram(), 'src/value.h': defining(1) });
    await demo.make();
    demo.write({ 'src/value.h': '#error still broken\n' });
    await demo.tryMake('-i');
    expect(await demo.tryMake()).toMatchObject({ status: 2, stderr: expect.stringContaining('still broken') });
    demo.write({ 'src/value.h': defining(2) });
    await demo.make();
    expect(await demo.print(APP)).toBe('2');
  });
});
