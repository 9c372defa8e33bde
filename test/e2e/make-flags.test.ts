// The Makefile under make's own flags, in parallel, and as part of another build.
import { describe, expect, test } from 'vitest';
import { MAKE } from '../support/make-under-test.ts';
import { configured } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { APP, ARCHIVE, built, EVERY_STEP, expectSteps, FILES, LINK, SOURCES, YAML } from './stale-support.ts';

/** A command with two outputs, whose header two sources include. It logs each run. */
const GENERATED = {
  ...FILES,
  'project.yaml': `${YAML.replace('uses: core', 'uses: [core, pair]')}
  pair: {type: generate, outputs: [deep/pair.h, pair.c], command: "sh pair.sh \${out_dir}"}
`,
  'pair.sh': `echo run >> runs
echo 'int pair(void) { return 3; }' > "$1/pair.c"
sleep 0.2
printf 'int pair(void);\\n#define EXTRA pair()\\n' > "$1/deep/pair.h"
`,
  'app/main.c': `#include "deep/pair.h"\n${FILES['app/main.c']}`,
  'app/other.c': '#include "deep/pair.h"\n',
};

describe('in parallel', () => {
  test('a command with two outputs runs once, before its users, and again if either is deleted', async () => {
    const project = await configured(GENERATED);
    expect((await project.make('-j')).stderr).toBe('');
    expect(project.read('runs')).toBe('run\n');
    for (const output of ['deep/pair.h', 'pair.c']) {
      project.write({ runs: '' }).remove(`build/debug/gen/pair/${output}`);
      await project.make('-j');
      await expectSteps(project, [], '-j');
      expect(project.read('runs')).toBe('run\n');
      expect(await project.print(APP)).toBe('1 2 3');
    }
  });

  test('`clean all` cleans and then builds, and `all clean` builds and then cleans', async () => {
    const project = await built();
    project.write({ 'build/debug/left-over': '' });
    expect(steps(await project.make('-j', 'clean', 'all'))).toEqual(EVERY_STEP);
    expect(project.exists('build/debug/left-over')).toBe(false);
    expect(await project.print(APP)).toBe('1 2 0');
    await expectSteps(project, []);
    project.replace('app/main.c', 'EXTRA 0', 'EXTRA 3');
    expect(steps(await project.make('-j', 'all', 'clean'))).toEqual(['CC app/main.c', LINK]);
    expect(project.exists(APP)).toBe(false);
  });

  test('`debug release` builds both', async () => {
    const project = await configured({ ...FILES, 'project.yaml': `${YAML}    when: {release: {defines: EXTRA=3}}\n` });
    const result = await project.make('-j4', 'debug', 'release');
    expect([compiled(result), result.stderr]).toEqual([[...SOURCES, ...SOURCES].sort(), '']);
    expect([await project.print(APP), await project.print('build/release/bin/app')]).toEqual(['1 2 0', '1 2 3']);
    await expectSteps(project, [], 'release', 'debug');
    await project.make('-q', 'debug', 'release');
  });
});

describe("make's flags", () => {
  test('-n shows commands that build the program, and changes nothing', async () => {
    const project = await configured(GENERATED);
    const before = project.files();
    const { stdout } = await project.make('-n');
    expect(project.files()).toEqual(before);
    await project.run('sh', ['-e'], { input: stdout });
    expect(await project.print(APP)).toBe('1 2 3');
    await project.make();
    expect((await project.make('-n')).stdout).not.toMatch(/\.c\b/);
    expect((await project.make('-n', 'CFLAGS=-DOTHER')).stdout).toMatch(/^cc .*-DOTHER .*core\/one\.c/m);
    await project.make('-n', 'clean', 'all');
    await expectSteps(project, []);
  });

  test('-q tells whether there is work, and does none', async () => {
    const project = await configured(GENERATED);
    const question = async (...args) => {
      const { status, output } = await project.tryMake('-q', ...args);
      expect(output).toBe('');
      return status;
    };
    expect([await question(), project.exists('build')]).toEqual([1, false]);
    await project.make('-j4');
    expect([await question(), await question('LDFLAGS=-Lnowhere'), await question()]).toEqual([0, 1, 0]);
    project.replace('app/main.c', 'EXTRA 0', 'EXTRA 4');
    expect([await question(), await question('core')]).toEqual([1, 0]);
  });

  test('-B runs each step once, with a check among them', async () => {
    const project = await built({ 'project.yaml': `${YAML}checks:\n  HAVE_STDIO: {header: stdio.h}\n` });
    expect(steps(await project.make('-B'))).toEqual(EVERY_STEP);
    await expectSteps(project, []);
  });

  test('-k builds all that it can, and fails', async () => {
    const project = await configured({ ...FILES, 'app/broken.c': 'broken' });
    const result = await project.tryMake('-k');
    expect([result.status, steps(result)]).toEqual([2, [ARCHIVE, 'CC app/broken.c', ...EVERY_STEP.slice(1, -1)]]);
    await expectSteps(project.write({ 'app/broken.c': 'int mended;\n' }), ['CC app/broken.c', LINK]);
  });

  test('-s is silent, V=1 shows commands, and neither is a change', async () => {
    const project = await configured(GENERATED);
    expect((await project.make('-sj4')).output).toBe('');
    project.replace('core/two.c', '2', '20');
    const { stdout } = await project.make('V=1');
    expect(stdout.match(/ -c \S+/g)).toEqual([' -c core/two.c']);
  });

  test('flags whose names hold n, q or s are not taken for -n, -q or -s', async () => {
    const project = await built();
    for (const flags of [['--no-print-directory'], ['--no-builtin-variables'], ['-I', 'nqs'], ['A=nqs']]) {
      await expectSteps(project.write({ 'app/main.c': FILES['app/main.c'] }), ['CC app/main.c', LINK], ...flags);
    }
  });

  test('--warn-undefined-variables finds nothing', async () => {
    const yaml = `${GENERATED['project.yaml']}
  unit: {type: test, each: file, sources: tests, uses: plug}
  plug: {type: shared, sources: core, install: true, when: {FAST: {defines: FAST}}}
options:
  FAST: {default: false, help: Hurry}
checks:
  HAVE_STDIO: {header: stdio.h}
config_header: config.h
`;
    const project = await configured({ ...GENERATED, 'project.yaml': yaml, 'tests/a.c': 'int main(void) {}\n' });
    for (const args of [
      ['-j4'],
      ['WHY=1', 'LDFLAGS=-Lnowhere', 'test', 'run', 'compdb', 'core/one.c.s', 'install', 'DESTDIR=stage'],
      ['help'],
      ['-n', 'debug', 'release'],
      ['distclean'],
    ]) {
      expect((await project.make('--warn-undefined-variables', ...args)).stderr, args.join(' ')).toBe('');
    }
  });

  test('-C, and a parent make with its job slots and variables, build the same files', async () => {
    const project = await configured({ ...FILES, '../Makefile': 'all:\n\t$(MAKE) -C project\n' });
    const fromParent = (...args) => project.run(MAKE, args, { cwd: '..' });
    const result = await fromParent('-j4', 'CFLAGS=-DEXTRA=3');
    expect([steps(result), result.stderr]).toEqual([EVERY_STEP, '']);
    expect(await project.print(APP)).toBe('1 2 3');
    expect(steps(await fromParent('-C', 'project', 'CFLAGS=-DEXTRA=3'))).toEqual([]);
    await expectSteps(project, [], 'CFLAGS=-DEXTRA=3');
  });
});
