// An input that has changed counts as changed, even where its time is no later than its output's.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { APP, COMPILE_AND_LINK, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

const LONG_AGO = new Date('2001-02-03');
const COPYING = {
  keys: 'uses: value',
  targets: 'value: {type: generate, inputs: value.txt, outputs: value.h, command: "sh copy.sh ${in} ${out}"}',
};
const COPY_SCRIPT = 'cat "$1" > "$2"\n';

function writeOld(demo, files) {
  demo.write(files);
  for (const name of Object.keys(files)) fs.utimesSync(demo.path(name), LONG_AGO, LONG_AGO);
}

/** Each kind of input: the rest of its project, its name, and its text for a program that prints a number. */
const INPUTS = {
  'a header': [oneProgram(), 'src/value.h', defining],
  'a source': [oneProgram(), 'src/main.c', printing],
  "a generator's input": [{ ...oneProgram(COPYING), 'copy.sh': COPY_SCRIPT }, 'value.txt', defining],
  "a generator's script": [
    { ...oneProgram(COPYING), 'value.txt': '' },
    'copy.sh',
    (number) => `echo '#define VALUE ${number}' > "$2"\n`,
  ],
  'a linker script': [
    {
      ...oneProgram({ keys: 'linker_script: value.ld' }),
      'src/value.h': `extern int value;\nint number1 = 1, number2 = 2;\n${defining('value')}`,
    },
    'value.ld',
    (number) => `SECTIONS { value = number${number}; } INSERT AFTER .data;\n`,
  ],
};

describe('an older file', () => {
  test.for(Object.keys(INPUTS))('is moved over %s', async (kind, context) => {
    if (kind === 'a linker script' && process.platform !== 'linux') context.skip('needs an ELF linker');
    const [files, name, textFor] = INPUTS[kind];
    const demo = await configured({ ...files, [name]: textFor(1) });
    writeOld(demo, { '../older': textFor(2) });
    await demo.make();
    demo.move('../older', name);
    await expectBuildToPrint(demo, 2);
  });

  test('of the same size and time is written into a header, as `cp -p` does, and only its includers recompile', async () => {
    const demo = await configured({ ...oneProgram(), 'src/other.c': returning('other', 0) });
    writeOld(demo, { 'src/value.h': defining(1) });
    await demo.make();
    writeOld(demo, { 'src/value.h': defining(2) });
    expect(steps(await expectBuildToPrint(demo, 2))).toEqual(COMPILE_AND_LINK);
  });

  test("comes with a whole folder that takes another's place", async () => {
    const demo = await configured({
      ...oneProgram({ keys: 'system_includes: ../sdk' }),
      '../sdk/value.h': defining(1),
    });
    writeOld(demo, { '../other-sdk/value.h': defining(2) });
    await demo.make();
    demo.move('../sdk', '../first-sdk');
    demo.move('../other-sdk', '../sdk');
    await expectBuildToPrint(demo, 2);
  });

  test('is moved over a prebuilt library, and the program is only linked again', async () => {
    const demo = await configured({
      ...oneProgram({ keys: 'libs: vendor/libvalue.a' }),
      'src/value.h': `int value(void);\n${defining('value()')}`,
      'vendor/libvalue.a': '',
      '../1.c': returning('value', 1),
      '../2.c': returning('value', 2),
    });
    await demo.run('sh', ['-ec', 'cc -c 1.c 2.c; ar rcs 1.a 1.o; ar rcs 2.a 2.o'], { cwd: '..' });
    demo.move('../1.a', 'vendor/libvalue.a');
    await demo.make();
    demo.move('../2.a', 'vendor/libvalue.a');
    expect(steps(await expectBuildToPrint(demo, 2))).toEqual([`LINK ${APP}`]);
  });

  test('is moved over the compiler', async () => {
    const compiler = (number) => `#!/bin/sh\nexec cc -DVALUE=${number} "$@"\n`;
    const demo = await configured({ ...oneProgram(), 'src/value.h': '', '../my-cc': compiler(1) });
    writeOld(demo, { '../older': compiler(2) });
    await demo.make('CC=../my-cc');
    demo.move('../older', '../my-cc');
    await expectBuildToPrint(demo, 2, 'CC=../my-cc');
  });
});

test("a header is saved with its object's very time, as on a disk that counts whole seconds", async () => {
  const demo = await configured({ ...oneProgram(), 'src/value.h': defining(1) });
  await demo.make();
  demo.write({ 'src/value.h': defining(2) });
  await demo.run('touch', ['-r', 'build/debug/obj/app/src/main.c.o', 'src/value.h']);
  await expectBuildToPrint(demo, 2);
});

describe('a link is pointed at another file, which was there all along', () => {
  test.for([
    ['a header', 'include/value.h', (board) => `../boards/${board}/value.h`],
    ['an include folder', 'include', (board) => `boards/${board}`],
    ['a source', 'src/main.c', (board) => `../boards/${board}/main.c`],
  ])('%s', async ([, link, targetFor]) => {
    const demo = await configured({
      ...oneProgram({ keys: 'includes: include' }),
      'include/value.h': '',
      'boards/1/value.h': defining(1),
      'boards/2/value.h': defining(2),
      'boards/1/main.c': printing(1),
      'boards/2/main.c': printing(2),
    });
    for (const board of [1, 2, 1]) {
      demo.remove(link);
      fs.symlinkSync(targetFor(board), demo.path(link));
      await expectBuildToPrint(demo, board);
    }
  });
});

describe('a file is saved after its step has read it, and before the step ends', () => {
  /** Saves ../next over the input, once. The output is then touched, as if the step had gone on writing. */
  const saving = (input, output) =>
    `if test -e ../next; then cat ../next > ${input}; rm ../next; touch ${output}; fi\n`;
  const compilerSaving = (input) => `#!/bin/sh
cc "$@" || exit
case " $* " in *' -c '*main.c* | *main.c*' -c '*) ;; *) exit 0 ;; esac
for word; do test "$previous" != -o || output=$word; previous=$word; done
${saving(input, '"$output"')}`;

  test.for([
    ['a header', 'the first build'],
    ['a header', 'a later build'],
    ['a source', 'a later build'],
  ])('%s, in %s', async ([kind, build]) => {
    const [files, name, textFor] = INPUTS[kind];
    const demo = await configured({ ...files, [name]: textFor(0), '../saving-cc': compilerSaving(name) });
    if (build === 'a later build') await demo.make('CC=../saving-cc');
    demo.write({ [name]: textFor(1), '../next': textFor(2) });
    await demo.make('CC=../saving-cc');
    expect(demo.read(name)).toBe(textFor(2));
    await expectBuildToPrint(demo, 2, 'CC=../saving-cc');
  });

  test("a generator's input, with an older time", async () => {
    const demo = await configured({
      ...oneProgram(COPYING),
      'copy.sh': `${COPY_SCRIPT}if test -e ../next; then mv ../next "$1"; fi\n`,
      'value.txt': defining(1),
    });
    writeOld(demo, { '../next': defining(2) });
    await demo.make();
    expect(demo.read('value.txt')).toBe(defining(2));
    await expectBuildToPrint(demo, 2);
  });
});

test('a header that was edited before the whole tree was given other permissions', async () => {
  const demo = await configured({ ...oneProgram(), 'src/value.h': defining(1) });
  await demo.make();
  await demo.make();
  await demo.write({ 'src/value.h': defining(2) }).run('sh', ['-c', 'sleep 0.05; chmod -R g+w build']);
  await expectBuildToPrint(demo, 2);
});
