// Runs commands in a plain environment, and takes their time and memory.
import { spawnSync } from 'node:child_process';

/** A command that failed or a build that is wrong: the message says it all, with no stack. */
export class BenchError extends Error {}

// Nothing else is passed on: CFLAGS or MAKEFLAGS would change the builds, and NODE_EXTRA_CA_CERTS slows Node's start.
const { PATH, HOME, TMPDIR } = process.env;
const env = { PATH, HOME, TMPDIR };

export function run(command, cwd, wrapper = []) {
  const [program, ...args] = [...wrapper, ...command];
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const result = spawnSync(program, args, { cwd, env, stdio, encoding: 'utf8', maxBuffer: Infinity });
  if (result.status !== 0) {
    const cause = result.error?.message ?? `${result.stdout.slice(-2000)}${result.stderr.slice(-2000)}`;
    throw new BenchError(`${command.join(' ')} failed in ${cwd}:\n${cause}`);
  }
  return { stdout: result.stdout, figure: result.output[3] };
}

/** The first line of `--version`, or undefined where the program is missing. */
export function versionOf(program) {
  return spawnSync(program, ['--version'], { env, encoding: 'utf8' }).stdout?.split('\n')[0];
}

// The clock is read in a shell, since Node's own cost of a spawn would add milliseconds and pull ratios toward 1.
const STOPWATCH = 'start=$EPOCHREALTIME; "$@" 3>&- || exit; echo $start $EPOCHREALTIME >&3';

export function timed(command, cwd) {
  const { stdout, figure } = run(command, cwd, ['bash', '--norc', '-c', STOPWATCH, 'bash']);
  const [start, end] = figure.split(' ').map(Number);
  if (!end) throw new BenchError('the benchmark needs bash 5 or later');
  return { stdout, seconds: end - start };
}

/** The peak resident memory of the command's largest process. */
export function megabytes(command, cwd) {
  const { figure } = run(command, cwd, ['sh', '-c', 'env time -f %M "$@" 2>&3', 'sh']);
  return (Number(figure.trim().split('\n').at(-1)) * 1024) / 1e6;
}
