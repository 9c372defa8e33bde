// Plain init says what it couldn't do, and where a better result is to be had.
import { expect, test } from 'vitest';
import { checking, declaring, defining, printing } from '../init/adopting.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const settingsOf = (project) => project.read('project.yaml').replace(/^ *#.*/gm, '');

test("the system's copy never stands in for a source that doesn't compile", async (context) => {
  needs(context, '/usr/include/zlib.h');
  const project = sandbox({
    'zlib.h': 'const char *zlibVersion(void);\n',
    'config.h.in': '#undef VERSION\n',
    'src/version.c': '#include "config.h"\nconst char *zlibVersion(void) { return VERSION; }\n',
    'src/one.c': defining('one', 1),
    'src/two.c': defining('two', 2),
    'tests/version.c': checking('zlibVersion()', '<zlib.h>'),
  });
  const { stdout, status } = await project.tryGenMake('init');
  expect(settingsOf(project)).not.toMatch(/libs|pkg_config/);
  expect(stdout).toMatch(/^Missing.*\n {2}src\/version.c: needs config.h, which the old build makes from config.h.in/);
  expect(status).toBe(1);
});

test("the system's header never stands in for one that the old build makes", async () => {
  const project = sandbox({ 'zlib.h.in': declaring('one'), 'main.c': printing(1, '<zlib.h>') });
  const { stdout, status } = await project.tryGenMake('init');
  expect(settingsOf(project)).not.toMatch(/libs|pkg_config/);
  expect(stdout).toMatch(/^To mend.*\n {2}main.c: needs zlib.h, which the old build makes from zlib.h.in/);
  expect(status).toBe(1);
});

test('an old build is pointed to, and an ignored Makefile is reported unless git tracks it', async (context) => {
  needs(context, 'git');
  const files = { 'main.c': printing(1), '.gitignore': 'Makefile\n' };
  const { stdout } = await sandbox({ ...files, 'meson.build': '' }).genMake('init', '--no-compile');
  expect(stdout).toContain('gen-make init --from meson');
  expect(stdout).toContain('git ignores the Makefile');

  const tracked = sandbox({ ...files, Makefile: '' });
  await tracked.run('git', ['init', '-q']);
  await tracked.run('git', ['add', '-f', 'Makefile']);
  expect((await tracked.genMake('init', '--no-compile')).stdout).not.toContain('git ignores');
});
