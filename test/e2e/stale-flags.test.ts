// What make does when a flag, an option, the compiler or the configuration changes.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { APP, ARCHIVE, built, EVERY_STEP, expectSteps, FILES, LINK, SOURCES, YAML } from './stale-support.ts';

const AFTER_MAIN = ['CC app/main.c', LINK];

describe('a flag', () => {
  test('in project.yaml reruns just the steps that have it', async () => {
    const project = await built();
    const define = '    defines: EXTRA=3\n';
    for (const [settings, expected] of [
      [define, AFTER_MAIN],
      [`${define}    ldflags: -Lnowhere\n`, [LINK]],
      [`${define}    ldflags: -Lnowhere\n    files: {app/main.c: {cflags: -UEXTRA -DEXTRA=4}}\n`, AFTER_MAIN],
    ]) {
      await project.write({ 'project.yaml': YAML + settings }).genMake('configure');
      await expectSteps(project, expected);
    }
    expect(await project.print(APP)).toBe('1 2 4');
  });

  test('on the command line counts when it comes and when it goes', async () => {
    const project = await built();
    await expectSteps(project, [], 'CXXFLAGS=-DEXTRA=3');
    await expectSteps(project, [LINK], 'LDFLAGS=-Lnowhere');
    await expectSteps(project, [LINK], 'LDLIBS=-lm');
    await expectSteps(project, EVERY_STEP, 'CFLAGS=-DEXTRA=3');
    expect(await project.print(APP)).toBe('1 2 3');
    await expectSteps(project, EVERY_STEP);
    expect(await project.print(APP)).toBe('1 2 0');
  });

  test('counts by its order, and by every character inside quotes', async () => {
    const project = await configured({
      'project.yaml': 'name: demo\ntargets:\n  app: {type: executable, sources: app}\n',
      'app/main.c': 'int puts(const char *);\nint main(void) { puts(TEXT); return 0; }\n',
    });
    for (const [flags, text] of [
      [`-w -DTEXT='"a"' -DTEXT='"b"'`, 'b'],
      [`-w -DTEXT='"b"' -DTEXT='"a"'`, 'a'],
      [`-DTEXT='"a b"'`, 'a b'],
      [`-DTEXT='"a  b"'`, 'a  b'],
      [`-DTEXT='"a#$$x,(%\\\\"'`, 'a#$x,(%\\'],
    ]) {
      await expectSteps(project, AFTER_MAIN, `CPPFLAGS=${flags}`);
      expect(await project.print(APP)).toBe(text);
    }
  });

  test('in the environment or in local.mk counts, and the command line wins', async () => {
    const project = await built();
    project.env.CPPFLAGS = '-DEXTRA=3';
    await expectSteps(project, EVERY_STEP);
    delete project.env.CPPFLAGS;
    await expectSteps(project.write({ 'local.mk': 'CPPFLAGS = -DEXTRA=3\n' }), []);
    project.write({ 'local.mk': 'CPPFLAGS = -DEXTRA=4\nCONFIG = release\nBUILD_DIR = mine\n' });
    expect((await project.make()).stderr).toBe('');
    expect(await project.print('mine/release/bin/app')).toBe('1 2 4');
    await expectSteps(project, [], 'CPPFLAGS=-DEXTRA=3', 'CONFIG=debug', 'BUILD_DIR=build');
    expect(await project.print(APP)).toBe('1 2 3');
  });

  test('from pkg-config counts', async (context) => {
    needs(context, 'pkg-config');
    const project = await configured({
      ...FILES,
      'project.yaml': `${YAML}    pkg_config: extra\n`,
      'pc/extra.pc': 'Name: extra\nDescription: x\nVersion: 1\nCflags: -DEXTRA=3\nLibs: -Lfirst\n',
    });
    project.env.PKG_CONFIG_PATH = project.path('pc');
    await project.make();
    await expectSteps(project.replace('pc/extra.pc', '=3', '=4'), AFTER_MAIN);
    await expectSteps(project.replace('pc/extra.pc', 'first', 'second'), [LINK]);
    expect(await project.print(APP)).toBe('1 2 4');
  });

  test('that changed before a build of one target still counts for the rest', async () => {
    const project = await built({ 'app/other.c': 'int other;\n' });
    await project.make('app/other.c.o', 'CFLAGS=-DEXTRA=3');
    await project.make('core', 'CFLAGS=-DEXTRA=3');
    await expectSteps(project, AFTER_MAIN, 'CFLAGS=-DEXTRA=3');
    expect(await project.print(APP)).toBe('1 2 3');
  });
});

describe('the compiler', () => {
  const compiler = (extra) => `#!/bin/sh\nexec cc -DEXTRA=${extra} "$@"\n`;

  test('another CC, or the same file replaced, rebuilds everything', async () => {
    const project = await built({ 'my-cc': compiler(3) });
    await expectSteps(project, EVERY_STEP, 'CC=./my-cc');
    await expectSteps(project.write({ 'my-cc': compiler(4) }), EVERY_STEP, 'CC=./my-cc');
    expect(await project.print(APP)).toBe('1 2 4');
  });

  // A package manager gives its files the time at which the package was made.
  test('an upgrade in place rebuilds everything, though the new file is older than the objects', async () => {
    const project = await configured(FILES);
    const install = (version) => {
      const answer = `case $1 in -v | --version) cc "$1" 2>&1 | sed 's/ [0-9][0-9]*\\./ ${version}./'; exit ;; esac`;
      project.write({ 'my-cc': compiler(version).replace('\n', () => `\n${answer}\n`) });
      fs.utimesSync(project.path('my-cc'), 1e9, 1e9);
    };
    install(30);
    await project.make('CC=./my-cc');
    install(31);
    await expectSteps(project, EVERY_STEP, 'CC=./my-cc');
    expect(await project.print(APP)).toBe('1 2 31');
  });

  test('another CXX rebuilds just the C++, and another AR just archives', async () => {
    const project = await built({
      'app/more.cpp': 'int more;\n',
      'my-cxx': '#!/bin/sh\nexec c++ "$@"\n',
      'my-ar': '#!/bin/sh\nexec ar "$@"\n',
    });
    await expectSteps(project, ['CXX app/more.cpp', LINK], 'CXX=./my-cxx');
    await expectSteps(project, [ARCHIVE, LINK], 'CXX=./my-cxx', 'AR=./my-ar');
  });
});

test('debug, release, debug: the third build does nothing', async () => {
  const project = await built();
  expect(compiled(await project.make('release'))).toEqual(SOURCES);
  expect(steps(await project.make('debug'))).toEqual([]);
  expect(steps(await project.make('CONFIG=release'))).toEqual([]);
});

test('WHY=1 names the input, or the flag before and after', async () => {
  const project = await built({ 'app/spare.c': 'int spare;\n' });
  const reasons = async (...args) => {
    const { stdout } = await project.make('WHY=1', ...args);
    return Object.fromEntries([...stdout.matchAll(/^([A-Z]+ .+)\n\s+(.+)/gm)].map(([, step, why]) => [step, why]));
  };
  project.write({ 'include/deep/inner.h': '#define ONE 10\n' });
  expect(await reasons()).toEqual({
    'CC core/one.c': expect.stringContaining('include/deep/inner.h'),
    [ARCHIVE]: expect.stringMatching(/^(?!.*two\.c).*one\.c\.o/),
    [LINK]: expect.stringContaining('libcore.a'),
  });
  project.remove('app/spare.c');
  expect(await reasons()).toEqual({ [LINK]: expect.stringContaining('spare.c') });
  expect(await reasons('LDFLAGS=-Lfirst')).toEqual({ [LINK]: expect.stringContaining('-Lfirst') });
  expect(await reasons('LDFLAGS=-Lsecond')).toEqual({ [LINK]: expect.stringMatching(/-Lfirst.*-Lsecond/) });
  expect((await reasons('CFLAGS=-DEXTRA=3'))['CC core/two.c']).toMatch(/^(?!.*-Iinclude).*-DEXTRA=3/);
});
