import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Watcher } from '../../src/watch/watcher.ts';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';

function watching(project, ...args) {
  const child = spawn(process.execPath, [GEN_MAKE, 'build', '--watch', ...args], {
    cwd: project.root,
    env: project.env,
  });
  return follow(child);
}

/** `shows` waits for text that comes after the last that it found. */
function follow(child) {
  const exit = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  const shows = async (pattern) => {
    await vi.waitFor(() => expect(output).toMatch(pattern), { timeout: 60_000 });
    const match = pattern.exec(output);
    output = output.slice(match.index + match[0].length);
    return match;
  };
  return { child, exit, shows };
}

const yaml = (more = '') => `name: p\ntargets:\n  unit: {type: test, sources: src, includes: ../include${more}}\n`;

test('tests rerun when a header, a new source or project.yaml changes, through errors of each kind', async () => {
  const project = sandbox({
    'project.yaml': yaml(', sorces: x'),
    'src/main.c': '#include "status.h"\nint main(void) { return STATUS; }\n',
    '../include/status.h': '#define STATUS 0\n',
  });
  const { shows, child, exit } = watching(project, 'test');
  await shows(/unknown key 'sorces'[^]*Failed/);
  project.write({ 'project.yaml': yaml() });
  await shows(/project.yaml changed[^]*Done/);
  project.write({ '../include/status.h': '#define STATUS 1\n' });
  await shows(/status.h changed[^]*FAIL[^]*Failed/);
  project.write({ 'src/new/extra.c': 'not C' });
  await shows(/extra.c changed[^]*error[^]*Failed/);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
});

test('a running program is stopped and started again, and ends with the watch', async () => {
  const source = (word) =>
    `#include <stdio.h>\n#include <unistd.h>\nint main(void) { printf("${word} %d\\n", getpid()); fflush(stdout); sleep(100); }\n`;
  const project = sandbox({
    'project.yaml': 'name: p\ntargets: {p: {type: executable, sources: p.c}}',
    'p.c': source('first'),
  });
  const { shows, child, exit } = watching(project, 'run');
  const [, first] = await shows(/first (\d+)\n/);
  project.write({ 'p.c': source('second') });
  const [, second] = await shows(/second (\d+)\n/);
  child.kill();
  await exit;
  for (const pid of [first, second]) expect(() => process.kill(Number(pid), 0)).toThrow('ESRCH');
});

// Only Linux shows a process which signals its parent ignores.
test.runIf(process.platform === 'linux')('an ignored SIGHUP ends neither the watch nor its round', async () => {
  const source = (word) =>
    `#include <signal.h>\n#include <stdio.h>\nint main(void) { kill(0, SIGHUP); puts("${word}"); }\n`;
  const project = sandbox({
    'project.yaml': 'name: p\ntargets: {p: {type: executable, sources: p.c}}',
    'p.c': source('first'),
  });
  const script = `trap '' HUP; "$@" & trap "kill $!" TERM; wait; wait`;
  const args = ['-c', script, 'sh', process.execPath, GEN_MAKE, 'build', '--watch', 'run'];
  const { shows } = follow(spawn('sh', args, { cwd: project.root, env: project.env, detached: true }));
  await shows(/first\n[^]*Done/);
  project.write({ 'p.c': source('second') });
  await shows(/second\n[^]*Done/);
});

test("data that the project names counts; a build's own files and an editor's don't", async () => {
  const project = sandbox({
    'project.yaml':
      'name: p\ntargets: {t: {type: test, sources: t.c, stdin: cases/*.in, expect_stdout: "cases/${stem}.out"}}',
    't.c': '',
  });
  const watcher = new Watcher(project.path('project.yaml'));
  const ignored = [
    'build/debug/gen/x.c',
    'other/debug/.gen-make',
    'other/debug/x.h',
    '.git/x.c',
    't.c~',
    '.#t.c',
    'notes.txt',
  ];
  project.write(Object.fromEntries([...ignored, 'cases/1.out'].map((name) => [name, ''])));
  expect(await watcher.nextChange(() => false)).toEqual([project.path('cases/1.out')]);

  // A formatter that the build runs writes the same text again.
  const change = watcher.nextChange(() => true);
  project.write({ 'cases/1.out': '' });
  await sleep(300);
  project.remove('t.c');
  expect(await change).toEqual([project.path('t.c')]);
});

test("the file with a version counts, be it the project's or a target's", async () => {
  const project = sandbox({
    'project.yaml':
      'name: p\nversion: {file: VERSION}\ntargets: {l: {type: shared, sources: l.c, version: {file: ABI}}}',
  });
  const watcher = new Watcher(project.path('project.yaml'));
  project.write({ VERSION: '1.1', ABI: '2.1' });
  expect(await watcher.nextChange(() => false)).toEqual([project.path('ABI'), project.path('VERSION')]);
});

test('a link is followed out of the project or into a hidden folder, but not in a circle', async () => {
  const project = sandbox({
    'project.yaml': 'name: p\ntargets: {p: {type: executable, sources: src}}',
    'src/main.c': '',
    'node_modules/addon/addon.c': '',
    '.vendor/lib/a.h': '',
    '../outside/b.h': '',
  });
  await project.run('sh', ['-ec', 'cd src; ln -s ../.vendor/lib lib; ln -s ../../outside/b.h b.h; ln -s .. up']);
  const watcher = new Watcher(project.path('project.yaml'));
  project.write({ '.vendor/lib/a.h': 'new', '../outside/b.h': 'new', 'node_modules/addon/addon.c': 'new' });
  expect(await watcher.nextChange(() => false)).toEqual([project.path('.vendor/lib/a.h'), project.path('src/b.h')]);
});
