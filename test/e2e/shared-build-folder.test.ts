// Two builds that use one folder, at the same time or from two checkouts, each get a right result.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { heldMake, untilExists, WAIT_HERE } from '../support/held-make.ts';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured, Sandbox } from '../support/sandbox.ts';
import { returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { WITH_GEN_MAKE } from './stale-support.ts';

describe('two makes at once', () => {
  const PARTS = ['a', 'b', 'c', 'd', 'e', 'f'];
  const EVERY_STEP = [...[...PARTS, 'main'].map((name) => `CC src/${name}.c`), `LINK ${APP}`];
  const FILES = {
    ...oneProgram(),
    ...Object.fromEntries(PARTS.map((name) => [`src/${name}.c`, returning(name, 0)])),
    'src/value.h': `#ifndef VALUE\n${defining(1)}#endif\n`,
    '../waiting-cc': `#!/bin/sh\ncase "$*" in *src/a.c*)\n${WAIT_HERE};; esac\nexec cc "$@"\n`,
    'local.mk': 'CC = ../waiting-cc\nifdef SECOND\n$(shell touch ../second-has-started)\nendif\n',
  };

  /** The second make starts while the first is in its first compile. */
  async function overlap(demo, ...args) {
    const first = await heldMake(demo);
    const second = demo.tryMake('SECOND=1', ...args);
    await untilExists(demo, '../second-has-started');
    const results = await Promise.all([first.release(), second]);
    expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);
    return results.map(steps);
  }

  test('the second waits, and finds nothing left to do', async () => {
    const demo = await configured(FILES);
    expect(await overlap(demo, '-j2')).toEqual([EVERY_STEP, []]);
    expect(await demo.print(APP)).toBe('1');
  });

  test('the second has other flags, and its result is the one that stays', async () => {
    const demo = await configured(FILES);
    expect(await overlap(demo, 'CPPFLAGS=-DVALUE=2')).toEqual([EVERY_STEP, EVERY_STEP]);
    expect(await demo.print(APP)).toBe('2');
    await expectBuildToPrint(demo, 1);
  });

  test('the second starts over if the Makefile was written again while it waited', async () => {
    const demo = await configured(FILES);
    const first = await heldMake(demo);
    const second = demo.make('SECOND=1', WITH_GEN_MAKE);
    await untilExists(demo, '../second-has-started');
    await demo.write({ 'project.yaml': `${demo.read('project.yaml')}\ndefines: VALUE=2\n` }).genMake('configure');
    await Promise.all([first.release(), second]);
    expect(await demo.print(APP)).toBe('2');
  });

  test("another configuration doesn't wait", async () => {
    const demo = await configured(FILES);
    const first = await heldMake(demo);
    await demo.make('-j2', 'release');
    expect(await demo.print('build/release/bin/app')).toBe('1');
    expect(await first.release()).toMatchObject({ status: 0 });
  });

  test.for(['SIGKILL', 'SIGINT'])('a make that was ended by %s holds up no other', async (signal) => {
    const demo = await configured(FILES);
    await (await heldMake(demo)).kill(signal);
    await expectBuildToPrint(demo, 1, '-j2');
  });

  test("a task that calls make in the same folder doesn't wait for its own caller", async () => {
    const demo = await configured({
      ...oneProgram({ targets: 'again: {type: task, command: make app}' }),
      'src/value.h': defining(1),
    });
    await demo.make('again');
    expect(await demo.print(APP)).toBe('1');
  });
});

describe('two checkouts with one BUILD_DIR', () => {
  const GENERATING = {
    keys: 'uses: value',
    targets: 'value: {type: generate, inputs: value.txt, outputs: value.h, command: "cp ${in} ${out}"}',
  };

  test.for([
    ['a header', oneProgram(), 'src/value.h'],
    ["a generator's input", oneProgram(GENERATING), 'value.txt'],
  ])('that differ in %s each get their own program', async ([, files, name]) => {
    const first = await configured({ ...files, [name]: defining(1) });
    fs.cpSync(first.root, first.path('../second'), { recursive: true });
    const second = new Sandbox(first.path('../second')).write({ [name]: defining(2) });
    const folder = `BUILD_DIR=${first.path('../built')}`;
    for (const [checkout, printed] of [
      [first, '1'],
      [second, '2'],
      [first, '1'],
    ]) {
      await checkout.make(folder);
      expect(await checkout.print('../built/debug/bin/app')).toBe(printed);
      expect(steps(await checkout.make(folder))).toEqual([]);
    }
  });
});
