// A large project's Makefile saves time after a small edit and on a repeated no-op. Neither may hide a change.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BALLAST_FILES, BALLAST_OPTION, BALLAST_TARGET } from '../support/ballast.ts';
import { MAKE } from '../support/make-under-test.ts';
import { steps } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';
import { useAwk } from './languages.ts';
import { announcing, APP, ARCHIVE, built, expectSteps, LIBRARY, LINK, YAML } from './stale-support.ts';

const WITH_BALLAST = `options:\n${BALLAST_OPTION}${YAML}${BALLAST_TARGET}`;
const AFTER_ONE = [ARCHIVE, 'CC core/one.c', LINK];
/** A repeat has the configuration as its goal, in place of `all`. */
const REPEAT = "'debug'";

/** A `find` that notes each search of the source folders, and a `cc` whose version is in a file. */
const TOOLS = {
  '../tools/find': `#!/bin/sh\ntest "$1" != -L || echo >> ../searches\nexec '${findTool('find')}' "$@"\n`,
  '../tools/cc': `#!/bin/sh\ntest "$*" != -v || cat ../version\nexec '${findTool('cc')}' "$@"\n`,
  '../version': '1\n',
};

async function large(files = {}) {
  const project = await built({ ...BALLAST_FILES, ...TOOLS, 'project.yaml': WITH_BALLAST, ...files });
  project.env.PATH = `${project.path('../tools')}:${project.env.PATH}`;
  await project.make();
  await project.make();
  project.write({ '../searches': '' });
  return project;
}

function saveByRenaming(project, name, text) {
  project.write({ [`${name}.new`]: text }).move(`${name}.new`, name);
  fs.utimesSync(project.path(name), 1, 1);
}

describe('after a small edit', () => {
  const AWKS = ['mawk', 'original-awk', 'busybox'];

  test.for(AWKS)('%s searches nothing, and just the steps that read the file run', async (awk, context) => {
    needs(context, awk);
    const project = await large();
    useAwk(project, findTool(awk));
    project.write({ 'core/notes.txt': '' });
    await expectSteps(project, []);
    project.write({ '../searches': '' });
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await expectSteps(project, AFTER_ONE);
    saveByRenaming(project, 'core/two.c', '#include "outer.h"\nint two(void) { return ONE + 1; }\n');
    await expectSteps(project, [ARCHIVE, 'CC core/two.c', LINK]);
    saveByRenaming(project, 'include/deep/inner.h', '#define ONE 21\n');
    await expectSteps(project, [...AFTER_ONE, 'CC core/two.c']);
    expect(await project.print(APP)).toBe('21 22 0');
    expect(project.read('../searches')).toBe('');
  });

  test('a compile that fails costs no search either', async () => {
    const project = await large();
    project.write({ 'include/deep/inner.h': '#error not yet\n' });
    for (const run of [1, 2]) expect(steps(await project.tryMake()), `run ${run}`).toEqual(['CC core/one.c']);
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await expectSteps(project, AFTER_ONE);
    expect(project.read('../searches')).toBe('');
  });

  test('a header that another target has begun to include is followed there too', async () => {
    const project = await large();
    project.replace('app/main.c', '#ifndef EXTRA', '#include "outer.h"\n#define EXTRA ONE\n#ifndef EXTRA');
    await expectSteps(project, ['CC app/main.c', LINK]);
    project.write({ 'include/deep/inner.h': '#define ONE 5\n' });
    await expectSteps(project, [...AFTER_ONE, 'CC app/main.c']);
    expect(await project.print(APP)).toBe('5 2 5');
  });

  test('a source that is saved while the survey lists it costs only its own steps', async () => {
    const save = 'test "$1" = -dipLtc && rm ../armed 2> /dev/null && echo "int two(void) { return 9; }" > core/two.c';
    const project = await large({ '../tools/ls': `#!/bin/sh\n${save}\nexec '${findTool('ls')}' "$@"\n` });
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await project.make();
    project.write({ '../armed': '' });
    await project.make();
    expect(project.exists('../armed')).toBe(false);
    expect(steps(await project.make())).not.toContain('CC core/one.c');
    expect(await project.print(APP)).toBe('11 9 0');
  });

  test('a header from outside the project is followed from its first use', async () => {
    const project = await large({ '../outside.h': '#define TWO 2\n' });
    project.write({ 'core/two.c': '#include "../../outside.h"\nint two(void) { return TWO; }\n' });
    await project.make();
    await project.make();
    project.write({ '../outside.h': '#define TWO 7\n' });
    await project.make();
    expect(await project.print(APP)).toBe('1 7 0');
  });
});

describe('the tables that the shortcut adds to', () => {
  test('serve the next full survey', async () => {
    const project = await large();
    saveByRenaming(project, 'core/two.c', '#include "outer.h"\nint two(void) { return ONE + 1; }\n');
    project.replace('app/main.c', '#ifndef EXTRA', '#include "outer.h"\n#define EXTRA ONE\n#ifndef EXTRA');
    await project.make();
    await project.make();
    expect(project.read('../searches')).toBe('');
    project.write({ 'core/notes.txt': '' });
    await expectSteps(project, []);
    project.write({ 'core/more-notes.txt': '', 'include/deep/inner.h': '#define ONE 5\n' });
    await expectSteps(project, [...AFTER_ONE, 'CC core/two.c', 'CC app/main.c']);
    expect(project.read('../searches')).toBe('\n\n');
  });

  test('serve a Makefile that has no shortcut', async () => {
    const project = await large();
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await project.make();
    project.write({ 'project.yaml': YAML, 'core/two.c': 'int two(void) { return 3; }\n' });
    await project.genMake('configure');
    await expectSteps(project, [ARCHIVE, 'CC core/two.c', LINK]);
  });

  test('are not trusted once one of them is lost', async () => {
    const project = await large();
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await project.make();
    const [side] = project.read('build/debug/state/.watch/last');
    project.remove(`build/debug/state/.watch/${side}.inputs`);
    project.write({ 'include/deep/inner.h': '#define ONE 12\n' });
    await project.make();
    expect(await project.print(APP)).toBe('12 2 0');
  });
});

test('an edit is seen though the build folder has changed its mode since', async () => {
  const project = await large();
  for (const number of [11, 12]) {
    project.write({ 'include/deep/inner.h': `#define ONE ${number}\n` });
    if (number === 12) await project.run('chmod', ['-R', 'g+w', 'build']);
    await project.make();
    await project.make();
  }
  expect(await project.print(APP)).toBe('12 2 0');
});

test('GCC gets -pipe, unless it is to keep its temporary files', async () => {
  const project = await large();
  const isGcc = (await project.run('cc', ['-v'])).stderr.includes('gcc version');
  expect((await project.make('-B', 'V=1', 'core/one.c.o')).stdout.includes(' -pipe ')).toBe(isGcc);
  const keeping = await project.make('V=1', 'CFLAGS=-save-temps=obj');
  expect(keeping.stdout).not.toContain('-pipe');
  expect(keeping.stderr).toBe('');
});

test('-n says nothing of the files that the survey has lost', async () => {
  const project = await large();
  project.remove('build/debug/state/.journal');
  expect((await project.make('-n')).stderr).toBe('');
});

test('plain make leaves alone the stale objects of a test', async () => {
  const project = await large({
    'project.yaml': `${WITH_BALLAST}  probe: {type: test, sources: probe}\n`,
    'probe/main.c': '#include "outer.h"\nint main(void) { return ONE - 1; }\n',
  });
  await project.make('test');
  project.write({ 'include/deep/inner.h': '#define ONE (1)\n' });
  await expectSteps(project, AFTER_ONE);
  expect(steps(await project.make('test'))).toContain('CC probe/main.c');
});

const VERSION = /GNU Make (\d+)\.(\d+)/;

/** Expects a repeat, where the make under test can tell one. */
async function expectRepeat(project, ...args) {
  const [, major, minor] = VERSION.exec((await project.make('--version')).stdout) ?? [0, 4, 4];
  const canRepeat = process.platform === 'linux' && Number(major) * 100 + Number(minor) >= 402;
  expect((await project.make(...args)).stdout.includes(REPEAT), 'whether make repeated a no-op').toBe(canRepeat);
}

/** A project whose last make was a repeat. */
async function settled(files) {
  const project = await large(files);
  await expectRepeat(project);
  return project;
}

const writing = (files) => (project) => project.write(files);
const removing = (name) => (project) => project.remove(name);
const replacingByOlder = (name, command) => (project) =>
  project.run('sh', ['-ec', `cp ${name} ../old; touch -t 200102030405 ../old; ${command} ../old ${name}`]);
const setting = (variables) => (project) => Object.assign(project.env, variables);

/** Each change, and a step that it must lead to. */
const CHANGES = {
  'a new source': [writing({ 'app/new.c': announcing('new') }), 'CC app/new.c'],
  'a header that hides another': [writing({ 'core/outer.h': '#define ONE 3\n' }), 'CC core/one.c'],
  'a removed source': [removing('app/spare.c'), LINK],
  'a removed object': [removing('build/debug/obj/core/core/two.c.o'), 'CC core/two.c'],
  'a removed depfile': [removing('build/debug/obj/core/core/two.c.o.d'), 'CC core/two.c'],
  'a removed library': [removing(LIBRARY), ARCHIVE],
  'an older library that is moved back': [replacingByOlder(LIBRARY, 'mv'), ARCHIVE],
  'an older program that is copied back': [replacingByOlder(APP, 'cp -p'), LINK],
  'a library that is written again': [(project) => project.run('ar', ['s', LIBRARY]), LINK],
  'a flag in the environment': [setting({ CFLAGS: '-DEXTRA=1' }), 'CC app/main.c'],
  'a variable that the compiler reads': [setting({ CPATH: 'elsewhere' }), 'CC app/main.c'],
  'a flag in local.mk': [writing({ 'local.mk': 'CFLAGS = -DEXTRA=1\n' }), 'CC app/main.c'],
  'a flag for make in the environment': [setting({ MAKEFLAGS: '-B' }), 'CC app/main.c'],
  "the compiler's version": [writing({ '../version': '2\n' }), 'CC app/main.c'],
  'a build with other flags': [(project) => project.make('CFLAGS=-DEXTRA=1'), 'CC app/main.c'],
};

describe('a repeated no-op', () => {
  test.for(['a no-op', 'an edit'])('gives way to each kind of change after %s', async (lastMake) => {
    const project = await settled({ 'app/spare.c': 'int spare;\n' });
    const { env } = project;
    for (const [what, [change, step]] of Object.entries(CHANGES)) {
      if (lastMake === 'an edit') await project.write({ 'core/one.c': `${project.read('core/one.c')}\n` }).make();
      project.env = { ...env };
      await change(project);
      expect(steps(await project.make()), what).toContain(step);
      project.env = env;
      if (project.exists('local.mk')) project.remove('local.mk');
      await project.genMake('configure');
      await project.make();
      await project.make();
    }
  });

  test('follows at once on the build of an edit, with any number of jobs and from another folder', async () => {
    const project = await settled();
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await expectSteps(project, AFTER_ONE);
    await expectRepeat(project);
    await expectRepeat(project, '-j3');
    await project.make('--directory', 'core/..');
    await expectRepeat(project, '--directory', 'core/..');
  });

  test('is kept apart for each configuration that is given as a goal', async () => {
    const project = await settled();
    for (const run of [1, 2, 3]) expect((await project.make('release')).stderr, `run ${run}`).toBe('');
    project.write({ 'include/deep/inner.h': '#define ONE 11\n' });
    await expectSteps(project, AFTER_ONE);
    expect(steps(await project.make('release'))).toContain('CC core/one.c');
    expect(await project.print('build/release/bin/app')).toBe('11 2 0');
  });

  test('does not follow on a build that failed, or that passed over a file', async () => {
    const project = await settled();
    project.write({ 'core/two.c': 'int two(void) { return missing; }\n' });
    for (const flag of ['-k', '-i', '-k']) {
      expect(steps(await project.tryRun('make', [flag])), flag).toContain('CC core/two.c');
    }
    project.write({ 'core/two.c': 'int two(void) { return 3; }\n' });
    await project.make();
    project.write({ 'core/two.c': 'int two(void) { return 4; }\n' });
    await project.make('-o', LIBRARY);
    await project.make();
    expect(await project.print(APP)).toBe('1 4 0');
  });

  test('makes an output or its link again each time that it is removed', async () => {
    const yaml = `${WITH_BALLAST}  more: {type: shared, version: 1.2.3, sources: more.c}\n`;
    const project = await settled({ 'project.yaml': yaml, 'more.c': 'int more;\n' });
    for (const name of ['build/debug/bin', APP, 'build/debug/lib/libmore.so']) {
      for (const run of [1, 2, 3]) {
        await project.run('rm', ['-r', name]);
        await project.make();
        expect(project.exists(name), `${name} in run ${run}`).toBe(true);
      }
    }
  });

  test("heeds an option from the environment whose name starts like make's own", async () => {
    const header = 'config_header: {file: config.h, values: {WHO: "${MAKER}"}}\n';
    const yaml = header + WITH_BALLAST.replace('options:\n', 'options:\n  MAKER: {default: one}\n');
    const project = await settled({ 'project.yaml': yaml });
    project.env.MAKER = 'two';
    await project.make();
    expect(project.read('build/debug/include/config.h')).toContain('two');
  });

  test('heeds a second makefile, and is no different where only its own is named', async () => {
    const project = await settled({ 'extra.mk': 'all: ; @echo MORE\n' });
    for (const flag of ['-f', '-sf', '--file']) {
      const result = await project.make('-f', 'Makefile', flag, 'extra.mk');
      expect(result, flag).toMatchObject({ stdout: 'MORE\n', stderr: '' });
    }
    await expectRepeat(project, '-f', 'Makefile');
  });

  test('sees an edit to a version script with a comma in its path', async () => {
    const yaml = `${WITH_BALLAST}  more: {type: shared, sources: more.c, version_script: "a,b/exports"}\n`;
    const project = await settled({ 'project.yaml': yaml, 'more.c': 'int more;\n', 'a,b/exports': '{local: *;};\n' });
    project.write({ 'a,b/exports': '{global: more; local: *;};\n' });
    await expectSteps(project, ['LINK build/debug/lib/libmore.so']);
  });

  test('uses no undefined variable', async () => {
    const yaml = `${WITH_BALLAST}  tools: {type: executable, each: file, sources: tools}\n`;
    const project = await settled({ 'project.yaml': yaml, 'tools/one.c': 'int main(void) { return 0; }\n' });
    for (const run of [1, 2]) expect((await project.make('--warn-undefined-variables')).stderr, `run ${run}`).toBe('');
  });

  test('heeds -W and -B each time', async () => {
    const project = await settled();
    for (const flags of [['-W'], ['-W'], ['-kW'], ['-kW'], ['--what-if'], ['--what-if']]) {
      expect(steps(await project.make(...flags, 'core/one.c')), flags[0]).toEqual(AFTER_ONE);
    }
    for (const run of [1, 2]) expect(steps(await project.make('-B')), `run ${run}`).toContain('CC core/one.c');
  });

  test('runs again a generator that is due on every make', async () => {
    const generator = '  made: {type: generate, always: true, outputs: made.h, command: "echo > ${out}"}\n';
    const project = await large({
      'project.yaml': WITH_BALLAST.replace('uses: core', 'uses: [core, made]') + generator,
    });
    for (const run of [1, 2]) expect(steps(await project.make()), `run ${run}`).toEqual(['GEN made']);
  });

  test('sees a Makefile that was edited by hand', async () => {
    const project = await settled();
    project.write({ Makefile: `${project.read('Makefile')}all: extra\nextra: ; @echo MORE\n` });
    expect((await project.make()).stdout).toContain('MORE');
  });

  test('says that project.yaml has changed', async () => {
    const project = await settled();
    project.write({ 'project.yaml': `${WITH_BALLAST}defines: NEW\n` });
    for (const run of [1, 2, 3]) expect((await project.make()).stderr, `run ${run}`).toContain('out of date');
  });

  test('is not disturbed by a variable that the Makefile never names', async () => {
    const project = await settled();
    const before = await project.make();
    const after = await project.run(MAKE, [], { env: { SOME_JOB_NUMBER: '17' } });
    expect(after.stdout).toBe(before.stdout);
  });

  test('writes down no value of such a variable', async () => {
    const project = await large();
    project.env.SOME_TOKEN = 'hunter2';
    await project.write({ 'core/notes.txt': '' }).make();
    await expectRepeat(project);
    expect(project.files('build').filter((file) => project.read(`build/${file}`).includes('hunter2'))).toEqual([]);
  });

  test('asks a second compiler again', async () => {
    const project = await settled({
      'app/more.cpp': 'int more;\n',
      '../tools/c++': `#!/bin/sh\ntest "$*" != -v || cat ../cxx-version\nexec '${findTool('c++')}' "$@"\n`,
      '../cxx-version': '1\n',
    });
    project.write({ '../cxx-version': '2\n' });
    await expectSteps(project, ['CXX app/more.cpp', LINK]);
  });

  test('follows a setting that runs a command', async () => {
    const project = await large({ number: '1' });
    const flags = 'CFLAGS=-DEXTRA=$(shell cat number)';
    for (const run of [1, 2, 3]) expect((await project.make(flags)).stdout, `run ${run}`).not.toContain(REPEAT);
    project.write({ number: '4' });
    await project.make(flags);
    expect(await project.print(APP)).toBe('1 2 4');
  });

  test('makes a missing generated file again, and counts as the last build for install', async () => {
    const generator = '  made: {type: generate, outputs: made.h, command: "echo > ${out}"}\n';
    const yaml = WITH_BALLAST.replace('uses: core', 'uses: [core, made]\n    install: true') + generator;
    const project = await settled({ 'project.yaml': yaml });
    await project.make('release');
    await project.make();
    expect((await project.make('install', 'PREFIX=/usr', 'DESTDIR=staged')).stdout).toContain('CONFIG=debug');
    await project.make();
    await project.make();
    project.remove('build/debug/gen/made/made.h');
    expect(steps(await project.make())).toContain('GEN made');
  });
});
