import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const FILES = {
  'project.yaml': 'name: app\ntargets:\n  app: {type: executable, sources: src}\n',
  'src/main.c': `#include <stdio.h>
int main(int count, char **args) {
#ifdef NDEBUG
  printf("release ");
#endif
  printf("got %s\\n", count > 1 ? args[1] : "nothing");
}
`,
};

test('it configures, builds and runs with no other make, and GNU make then has nothing to do', async () => {
  const project = sandbox({ ...FILES, 'bin/make': '#!/bin/sh\nexit 9\n' });
  const env = { PATH: `${project.path('bin')}:${project.env.PATH}` };
  const args = [GEN_MAKE, 'build', '-j', 'run', 'ARGS=this'];
  expect((await project.run(process.execPath, args, { cwd: 'src', env })).stdout).toContain('got this\n');
  expect((await project.tryMake('-q')).status).toBe(0);
});

test("--config picks this build's configuration, and leaves the Makefile's default", async () => {
  const project = sandbox(FILES);
  await project.genMake('build', '--config', 'Release');
  expect(await project.print('build/release/bin/app')).toBe('release got nothing');
  expect(project.exists('build/debug')).toBe(false);
  expect((await project.genMake('configure')).stdout).toBe('Makefile is up to date (default configuration: debug)\n');
});

test('--explain names the input that changed', async () => {
  const project = sandbox({ ...FILES, 'src/main.c': '#include "a.h"\nint main(void) {}\n', 'src/a.h': '' });
  await project.genMake('build');
  const { stdout } = await project.write({ 'src/a.h': '\n' }).genMake('build', '--explain');
  expect(stdout).toContain('CC src/main.c\n    because src/a.h changed\n');
});

test('compile_commands.json follows the project even where the build fails, and cleaning writes none', async () => {
  const project = sandbox({ ...FILES, 'src/bad.c': 'not C' });
  await project.genMake('build', 'clean');
  expect(project.exists('build')).toBe(false);
  project.write({ 'project.yaml': `${FILES['project.yaml']}defines: NEW\n` });
  expect((await project.tryGenMake('build', '-j1')).status).toBe(2);
  const entries = JSON.parse(project.read('build/compile_commands.json'));
  expect(entries.map(({ file }) => file).sort()).toEqual(['src/bad.c', 'src/main.c']);
  expect(entries[0].arguments).toContain('-DNEW');
});

test('-j runs steps side by side, in a project that compiles nothing', async () => {
  const meet = (own, other) =>
    `touch ${own}; for i in $(seq 200); do test -f ${other} && exit; sleep 0.05; done; exit 1`;
  const project = sandbox({
    'project.yaml': `name: p\ntargets:\n  a: {type: task, command: "${meet('A', 'B')}"}\n  b: {type: task, command: "${meet('B', 'A')}"}\n`,
  });
  expect((await project.tryGenMake('build', '-j2', 'a', 'b')).status).toBe(0);
});

test("under a parallel make it shares that make's job slots", async () => {
  const project = sandbox({
    'project.yaml': 'name: p\ntargets:\n  flags: {type: task, command: printenv MAKEFLAGS}\n',
    'outer.mk': `all: ; +@'${process.execPath}' '${GEN_MAKE}' build flags\n`,
  });
  expect(await project.make('-j7', '-f', 'outer.mk')).toMatchObject({
    stdout: expect.stringMatching(/-j7 --jobserver-auth=/),
    stderr: '',
  });
});

test("a variable in MAKEFLAGS that only mentions a jobserver doesn't take the cores away", async () => {
  const project = sandbox({
    'project.yaml': 'name: p\ntargets:\n  flags: {type: task, command: printenv MAKEFLAGS}\n',
  });
  const env = { MAKEFLAGS: '-- NOTE=--jobserver-auth=3,4' };
  const flags = await project.print(process.execPath, [GEN_MAKE, 'build', 'flags'], { env });
  expect(flags).toContain(`-j${availableParallelism()} `);
});

test("its commands get the descriptors that it inherited, and none of Node's", async (context) => {
  needs(context, 'script', '/proc/self');
  const project = sandbox({
    'project.yaml': 'name: p\ntargets:\n  list: {type: task, command: ls /proc/self/fd > open}\n',
  });
  const command = `exec 7</dev/null; ls /proc/self/fd > given; '${process.execPath}' '${GEN_MAKE}' build -j1 list`;
  await project.run('script', ['-qec', command, '/dev/null'], { env: { TERM: 'xterm', SHELL: '/bin/sh' } });
  expect(project.read('open')).toBe(project.read('given'));
});

test("a faulty project, an unknown config and someone else's Makefile end with 1, and nothing is written", async () => {
  for (const [files, args, message] of [
    [{ 'project.yaml': 'nme: x' }, [], "did you mean 'name'?"],
    [{}, ['--config=relese'], "did you mean 'release'?"],
    [{ Makefile: 'all:\n' }, [], '--force'],
  ]) {
    const project = sandbox({ ...FILES, ...files });
    const before = project.files();
    expect(await project.tryGenMake('build', ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect(project.files()).toEqual(before);
  }
});
