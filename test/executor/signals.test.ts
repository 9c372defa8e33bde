// A signal stops every child and removes what was half made.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';
import { startMake, until, WARM_UP } from './bundled-make.ts';

/** The shell's child writes down its own pid, and would outlive a signal to the shell alone. */
const HANG = `echo half > $@; sh -c 'echo $$$$ > $@.tmp; mv $@.tmp $@.pid; exec sleep 60'; true`;

function isAlive(project, name) {
  const states = execFileSync('ps', ['-A', '-o', 'pid=', '-o', 'stat='], { encoding: 'utf8' });
  return new RegExp(`^ *${project.read(`${name}.pid`).trim()} +[^Z ]`, 'm').test(states);
}

test.for([
  ['SIGINT', 'make', 'Interrupt', ''],
  ['SIGTERM', 'make', 'Terminated', 'warm'],
  ['SIGHUP', 'make', 'Hangup', ''],
  ['SIGINT', 'the process group', 'Interrupt', 'warm'],
])('%s to %s', async ([signal, receiver, word, first]) => {
  const Makefile = `all: a kept later\na kept: ${first} ; @${HANG}\nlater: a ; touch $@\n.PRECIOUS: kept\n${WARM_UP}`;
  const project = sandbox({ Makefile });
  const { child, ended } = startMake(project, ['-kj2'], { detached: true });
  await until(() => project.exists('a.pid') && project.exists('kept.pid'));
  process.kill(receiver === 'make' ? child.pid : -child.pid, signal);
  const result = await ended;
  expect(result.signal).toBe(signal);
  expect(result.output).toContain(`make: *** Deleting file 'a'\nmake: *** [Makefile:2: a] ${word}\n`);
  expect(project.files()).toEqual(['Makefile', 'a.pid', 'kept', 'kept.pid']);
  expect([isAlive(project, 'a'), isAlive(project, 'kept')]).toEqual([false, false]);
});

test("a sub-make's child that ignores the signal is killed, and its target removed", async () => {
  const project = sandbox({ Makefile: `all: ; @$(MAKE) a\na: ; @trap '' TERM; ${HANG}\n` });
  const { child, ended } = startMake(project, []);
  await until(() => project.exists('a.pid'));
  child.kill('SIGTERM');
  expect((await ended).signal).toBe('SIGTERM');
  expect([project.exists('a'), isAlive(project, 'a')]).toEqual([false, false]);
});

test('what a recipe put in the background is stopped too', async (context) => {
  needs(context, '/proc/self');
  const project = sandbox({ Makefile: 'a: ; @(sleep 60 & echo $$! > a.pid); touch started; sleep 60\n' });
  const { child, ended } = startMake(project, [], { detached: true });
  await until(() => project.exists('started'));
  process.kill(-child.pid, 'SIGINT');
  await ended;
  expect(isAlive(project, 'a')).toBe(false);
});

test('late in a long build, a program that is killed has its target removed', async () => {
  const project = sandbox({
    Makefile: `a: warm ; @./dies\n${WARM_UP}`,
    dies: '#!/bin/sh\necho half > a; kill -9 $$\n',
  });
  const { output } = await startMake(project, []).ended;
  expect(output).toContain("make: *** [Makefile:1: a] Killed\nmake: *** Deleting file 'a'\n");
  expect(project.exists('a')).toBe(false);
});
