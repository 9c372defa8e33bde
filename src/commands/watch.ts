// `gen-make build --watch`: builds, and builds again after every change.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { relative } from 'node:path';
import { paletteFor } from '../diagnostics/colour.ts';
import { HANGUP_IS_IGNORED, HANGUP_VARIABLE } from '../executor/system/inheritance.ts';
import { packageFile } from '../package-files.ts';
import { findProjectFile } from '../project/load.ts';
import { Watcher } from '../watch/watcher.ts';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', ...(HANGUP_IS_IGNORED ? [] : ['SIGHUP' as const])];

/**
 * Each round is a `gen-make` process of its own, started with `args`, so nothing of one round reaches the next.
 * It ends only by a signal.
 */
export async function watch(args: string[], words: string[], directory = '.'): Promise<never> {
  const watcher = new Watcher(findProjectFile(directory));
  // A program may run for ever, so a change can't wait for its end.
  const restarts = words.some((word) => /^run(-[^=]+)?$/.test(word));
  const { dim, green, red } = paletteFor(process.stderr);
  const say = (text: string) => process.stderr.write(`${dim('[watch]')} ${text}\n`);
  let round: ChildProcess | undefined;
  let ending: NodeJS.Signals | undefined;

  const end = (signal: NodeJS.Signals) => {
    ending = signal;
    if (round) return void round.kill(signal);
    // A shell stops its loop or script only if the child died of the signal.
    for (const each of SIGNALS) process.off(each, end);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  if (HANGUP_IS_IGNORED) process.on('SIGHUP', () => {});
  // Node passes no ignored signal on to a child, so each round is told.
  const env = HANGUP_IS_IGNORED ? { ...process.env, [HANGUP_VARIABLE]: '1' } : process.env;

  for (;;) {
    const started = Date.now();
    round = spawn(process.execPath, [packageFile('dist/main.js'), ...args], { env, stdio: 'inherit' });
    const exit = once(round, 'exit');
    const change = watcher.nextChange(() => round !== undefined);
    if (restarts && (await Promise.race([exit.then(() => false), change.then(() => true)]))) round.kill('SIGTERM');
    const [status] = (await exit) as [number | null];
    const wasStopped = round.killed;
    round = undefined;
    if (ending) end(ending);
    if (!wasStopped) {
      const seconds = ((Date.now() - started) / 1000).toFixed(1);
      say(`${status === 0 ? green('Done') : red('Failed')} in ${seconds} s. Waiting for changes; Ctrl-C stops.`);
    }
    const [first, ...others] = await change;
    say(`${relative('.', first!)}${others.length > 0 ? ` and ${others.length} more` : ''} changed`);
  }
}
