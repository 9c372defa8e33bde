// Goals for one file, another build folder, and cleaning.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { steps } from '../support/steps.ts';
import { APP, ARCHIVE, built, expectSteps, FILES, LINK, YAML } from './stale-support.ts';

function snapshot(project) {
  const names = ['.', ...fs.readdirSync(project.root, { recursive: true })];
  return Object.fromEntries(names.map((name) => [name, fs.statSync(project.path(name)).mtimeMs]));
}

test('SOURCE.o, .s and .i act on one file, with its flags and its present headers', async () => {
  const project = await configured(FILES);
  const object = 'build/debug/obj/core/core/one.c';
  await expectSteps(project, ['CC core/one.c'], 'core/one.c.o');
  for (const value of [1234, 2345]) {
    await project.write({ 'include/deep/inner.h': `#define ONE ${value}\n` }).make('core/one.c.s', './core/one.c.i');
    expect(project.read(`${object}.i`)).toContain(`return ${value};`);
    expect(project.read(`${object}.s`)).toMatch(new RegExp(`[$#]${value}\\b`));
  }
  expect(project.files('core')).toEqual(['one.c', 'two.c']);
  await project.make('core/one.c.o');
  await expectSteps(project, ['CC app/main.c', 'CC core/two.c', ARCHIVE, LINK]);
  expect((await project.tryMake('core/missing.c.o')).status).toBe(2);
});

test('a BUILD_DIR elsewhere leaves the source tree untouched', async () => {
  const project = await configured({
    ...FILES,
    'project.yaml': `${YAML.replace('uses: core', 'uses: [core, note]')}
  note: {type: generate, outputs: note.c, command: "echo 'int note;' > \${out}"}
  unit: {type: test, sources: app, uses: core}
checks:
  HAVE_STDIO: {header: stdio.h}
config_header: config.h
`,
  });
  const before = snapshot(project);
  for (const folder of [project.path('../far/away'), '../near/']) {
    const result = await project.make('-j4', 'all', 'test', 'compdb', `BUILD_DIR=${folder}`);
    expect(result.stderr).toBe('');
    expect(await project.print(`${folder}/debug/bin/app`)).toBe('1 2 0');
    await expectSteps(project, [], `BUILD_DIR=${folder}`);
    await project.make('distclean', `BUILD_DIR=${folder}`);
    expect(project.exists(folder)).toBe(false);
  }
  expect(snapshot(project)).toEqual(before);
});

describe('cleaning', () => {
  test('clean and help work with the compiler or a package missing, and a build names what is missing', async () => {
    const project = await built();
    await project.write({ 'project.yaml': `${YAML}    pkg_config: no-such-package\n` }).genMake('configure');
    expect((await project.tryMake()).stderr).toContain('no-such-package');
    expect((await project.tryMake('core', 'CC=no-such-cc')).stderr).toContain('no-such-cc');
    for (const missing of [[], ['CC=no-such-cc', 'PKG_CONFIG=no-such-tool']]) {
      const help = await project.make('help', ...missing);
      expect([help.stdout, help.stderr]).toEqual([expect.stringContaining('distclean'), '']);
      expect((await project.make('clean', ...missing)).stderr).toBe('');
      expect(project.exists(APP)).toBe(false);
    }
  });

  test('clean removes one configuration, and distclean all', async () => {
    const project = await configured(FILES);
    const before = project.files();
    await project.make('debug', 'release');
    await project.make('clean');
    expect([project.exists(APP), steps(await project.make('release'))]).toEqual([false, []]);
    await project.make('distclean');
    expect(project.files()).toEqual(before);
  });

  test("no BUILD_DIR makes it remove what the build didn't make", async () => {
    const mine = ['debug/mine.txt', 'core/debug/mine.txt', 'build/mine.txt', 'compile_commands.json', '.gitignore'];
    const project = await configured({ ...FILES, ...Object.fromEntries(mine.map((name) => [name, '*\n'])) });
    const before = project.files();
    for (const folder of ['.', 'core', 'app', 'build']) {
      await project.tryMake('core/two.c.o', `BUILD_DIR=${folder}`);
      for (const goal of ['clean', 'distclean']) await project.make(goal, `BUILD_DIR=${folder}`);
      expect(project.files(), `BUILD_DIR=${folder}`).toEqual(before);
    }
    // A dry run, since a fault here would reach outside the sandbox.
    const empty = await project.tryMake('-n', 'clean', 'BUILD_DIR=');
    expect([empty.status, empty.stderr]).toEqual([2, expect.stringContaining('BUILD_DIR')]);
  });
});
