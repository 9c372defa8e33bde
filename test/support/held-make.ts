// Keeps a make waiting in the middle of a step, so that a test can act while it runs without depending on speed.
import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { MAKE } from './make-under-test.ts';

/** Shell lines that make a step wait. Removing the sandbox ends the wait too, so a failed test leaves no process. */
export const WAIT_HERE = `if test -e ../hold && mkdir ../held 2>/dev/null; then
  while test -e ../hold; do sleep 0.02; done
fi
`;

export const untilExists = (project, name) =>
  vi.waitUntil(() => project.exists(name), { timeout: 100_000, interval: 5 });

/** Starts make, and returns once a step has come to WAIT_HERE. `release` and `kill` both wait for make to end. */
export async function heldMake(project, ...args) {
  project.write({ '../hold': '' });
  const child = spawn(MAKE, args, { cwd: project.root, env: project.env, detached: true });
  const texts = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (texts[stream] += text));
  let hasEnded = false;
  const ended = new Promise((done) => child.on('close', (status) => ((hasEnded = true), done({ ...texts, status }))));
  const killGroup = (signal) => hasEnded || process.kill(-child.pid, signal);
  onTestFinished(() => void killGroup('SIGKILL'));
  await vi.waitUntil(() => hasEnded || project.exists('../held'), { timeout: 100_000, interval: 5 });
  if (hasEnded) throw new Error(`make ended before the step that should wait:\n${texts.stdout}${texts.stderr}`);
  return {
    release: () => (project.remove('../hold'), ended),
    kill: (signal) => (killGroup(signal), ended),
  };
}
