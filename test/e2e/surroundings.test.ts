// The environment and the way make is called are the user's: the build works in them, and passes them on unchanged.
import { describe, expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { WITH_GEN_MAKE } from './stale-support.ts';

const PROGRAM = { ...oneProgram(), 'src/value.h': defining(1) };

describe('CONFIG in the environment', () => {
  test.for(['/etc/tool.conf', 'two words', ''])("is passed over where it is '%s'", async (value) => {
    const demo = await configured(PROGRAM);
    demo.env.CONFIG = value;
    await expectBuildToPrint(demo, 1);
    await demo.make('clean');
    expect(demo.exists(APP)).toBe(false);
  });

  test('still chooses a configuration that it names, and a wrong one on the command line is still an error', async () => {
    const demo = await configured(PROGRAM);
    demo.env.CONFIG = 'release';
    await demo.make();
    expect([demo.exists('build/release/bin/app'), demo.exists(APP)]).toEqual([true, false]);
    expect(await demo.tryMake('CONFIG=relase')).toMatchObject({ status: 2, stderr: expect.stringContaining('relase') });
  });
});

describe('commands see the environment as it was', () => {
  const WORDS = ['out', 'name', 'version', 'system', 'sources', 'command', 'file', 'space', 'Q'];

  test.for([
    ['lower-case words, as Nix sets them', Object.fromEntries(WORDS.map((word) => [word, `/store/${word}`]))],
    ['a CONFIG that means something else', { CONFIG: '/etc/tool.conf' }],
  ])('%s', async ([, env]) => {
    const demo = await configured({
      ...oneProgram({
        targets: `generator: {type: generate, outputs: done, command: "env > ../generator.env; touch \${out}"}
task: {type: task, command: env > ../task.env}
script: {type: test, command: env > ../test.env}`,
      }),
      'src/value.h': defining(1),
      '../noting-cc': '#!/bin/sh\ncase "$*" in *-c*main.c*) env > ../compiler.env ;; esac\nexec cc "$@"\n',
    });
    Object.assign(demo.env, env);
    await demo.make('CC=../noting-cc', 'all', 'task', 'test');
    for (const command of ['generator', 'task', 'test', 'compiler']) {
      const seen = Object.fromEntries(
        demo
          .read(`../${command}.env`)
          .split('\n')
          .map((line) => line.split('=')),
      );
      expect(seen, `what the ${command} saw`).toMatchObject(env);
    }
  });
});

test.for([
  ['`export` in local.mk', '', { 'local.mk': 'export\n' }],
  ['`export` in an included makefile', 'make_includes: extra.mk', { 'extra.mk': 'export\n' }],
  ['.EXPORT_ALL_VARIABLES', 'make_includes: extra.mk', { 'extra.mk': '.EXPORT_ALL_VARIABLES:\n' }],
])('%s: it builds, follows a header, and then has nothing to do', { timeout: 60_000 }, async ([, top, files]) => {
  const demo = await configured({ ...oneProgram({ top }), ...files });
  for (const number of [1, 2]) await expectBuildToPrint(demo.write({ 'src/value.h': defining(number) }), number);
});

describe('make -f', () => {
  test.for([
    ['a full path', (demo) => demo.path('Makefile')],
    ['a path through the parent folder', () => '../project/Makefile'],
  ])('with %s regenerates and builds in one run', async ([, pathOf]) => {
    const demo = await configured({ ...oneProgram({ keys: 'defines: VALUE=1' }), 'src/value.h': '' });
    await demo.make();
    demo.replace('project.yaml', 'VALUE=1', 'VALUE=2');
    await expectBuildToPrint(demo, 2, '-f', pathOf(demo), WITH_GEN_MAKE);
    await demo.genMake('configure', '--check');
  });

  test('from another folder builds, or says in a line to use -C, and leaves that folder empty', async () => {
    const demo = await configured({ ...PROGRAM, '../elsewhere/README': '' });
    const { status, stderr } = await demo.tryRun('make', ['-f', demo.path('Makefile')], { cwd: '../elsewhere' });
    if (status === 0) expect(await demo.print(APP)).toBe('1');
    else expect(stderr.trim().split('\n')).toEqual([expect.stringContaining('-C')]);
    expect(demo.files('../elsewhere')).toEqual(['README']);
  });
});

describe('a release without project.yaml, on a machine that has gen-make', () => {
  test('builds, and the Makefile stays as it is', async () => {
    const demo = await configured(PROGRAM);
    const makefile = demo.read('Makefile');
    demo.remove('project.yaml');
    demo.write({ 'src/main.c': printing('patch()', ['patch']), 'src/patch.c': returning('patch', 2) });
    await expectBuildToPrint(demo, 2, WITH_GEN_MAKE);
    expect(demo.read('Makefile')).toBe(makefile);
  });

  test("that is unpacked inside another project doesn't configure that one", async () => {
    const demo = await configured({
      ...PROGRAM,
      '../project.yaml': 'name: outer\ntargets: {all-of-it: {type: task, command: "true"}}\n',
    });
    demo.remove('project.yaml');
    demo.write({ 'src/patch.c': returning('patch', 2) });
    expect(steps(await demo.make(WITH_GEN_MAKE))).toContain('CC src/patch.c');
    expect(demo.exists('../Makefile')).toBe(false);
  });
});
