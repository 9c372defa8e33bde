// Starts a command with the arguments, environment and signals that it should have, by way of a shell where Node can't.
import { describeSystemError } from '../errors.ts';
import { isUtf8, toUnicode } from '../text/bytes.ts';
import { quoteForShell } from '../text/words.ts';
import { DEFAULT_SHELL, type Environment } from './command.ts';
import { stat } from './disk.ts';
import { childDescriptors, LAST_SHELL_DESCRIPTOR, spareDescriptors, HANGUP_IS_IGNORED } from './inheritance.ts';
import { childProcess, os } from './lazy-modules.ts';

interface SpawnRequest {
  program: string;
  args: string[];
  env: Record<string, string>;
}

export interface Ending {
  status: number;
  signal?: NodeJS.Signals;
  /** Why the command couldn't be started. */
  problem?: string;
}

export const NOT_RUNNABLE = 127;
/** A shell sets these as it starts. */
export const SET_BY_SHELL = ['PWD', 'OLDPWD', 'SHLVL', '_'];
/** A shell can't pass on a variable whose name it doesn't accept, or keeps for itself. */
export const PASSABLE_VARIABLE =
  /^(?!(?:IFS|OPTIND|PPID|E?UID|SHELLOPTS|BASH\w*|RANDOM|LINENO|SECONDS|GROUPS)$)[A-Za-z_]\w*$/;

/** Programs found earlier are tried first, which saves searching PATH for every command. */
const programsFound = new Set<string>();

/** Whether a shell may stand between make and the command. `$PPID` is how a makefile learns make's own process id. */
export function canRunUnderShell(argv: string[], environment: Environment): boolean {
  return !argv.at(-1)!.includes('PPID') && isRunnable(argv[0]!, environment);
}

/** A shell would report a missing program in its own words, not make's. */
function isRunnable(program: string, environment: Environment): boolean {
  const folders = environment.get('PATH')?.split(':') ?? [];
  const paths = program.includes('/') ? [program] : folders.map((folder) => `${folder || '.'}/${program}`);
  const found = paths.find((path) => programsFound.has(path) && isExecutable(path)) ?? paths.find(isExecutable);
  if (found !== undefined) programsFound.add(found);
  return !program.startsWith('-') && found !== undefined;
}

function isExecutable(path: string): boolean {
  const file = stat(path);
  return file !== undefined && file.isFile() && (file.mode & 0o111) !== 0;
}

export function failedToStart(argv: string[], error: unknown): Ending {
  return { status: NOT_RUNNABLE, problem: `${argv[0]}: ${describeSystemError(error)}` };
}

/** Goes through a shell for what Node can't pass to a child: bytes that aren't UTF-8, and an ignored signal. */
export function spawnRequest(argv: string[], environment: Environment): SpawnRequest {
  const isRaw = !argv.every(isUtf8) || ![...environment.values()].every(isUtf8);
  if (isRaw || (HANGUP_IS_IGNORED && isRunnable(argv[0]!, environment))) {
    return shellRequest('exec "$@"', argv, environment);
  }
  return { program: toUnicode(argv[0]!), args: argv.slice(1).map(toUnicode), env: textVariables(environment) };
}

/** The script finds the command in "$@". */
function shellRequest(script: string, argv: string[], environment: Environment): SpawnRequest {
  const settings = [...environment].filter(([name, value]) => !PASSABLE_VARIABLE.test(name) || !isUtf8(value));
  const command = settings.length > 0 ? ['/usr/bin/env', ...settings.map((each) => each.join('=')), ...argv] : argv;
  const restored = SET_BY_SHELL.filter((name) => environment.has(name));
  const lines = [
    ...(HANGUP_IS_IGNORED ? ["trap '' HUP"] : []),
    `unset ${SET_BY_SHELL.join(' ')}`,
    ...restored.map((name) => `export ${name}=${quoteForShell(environment.get(name)!)}`),
    script,
  ].join('; ');
  const request = { program: DEFAULT_SHELL, env: textVariables(environment) };
  if (command.every(isUtf8)) return { ...request, args: ['-c', lines, 'sh', ...command].map(toUnicode) };
  // Bytes that aren't UTF-8 travel as octal escapes.
  const whole = `set -- ${command.map(quoteForShell).join(' ')}; ${lines}`;
  const escaped = whole.replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8)}`);
  return { ...request, args: ['-c', 'eval "$(printf %b "$1")"', 'sh', escaped] };
}

function textVariables(environment: Environment): Record<string, string> {
  const env: Record<string, string> = {};
  for (const [name, value] of environment) if (isUtf8(value)) env[toUnicode(name)] = toUnicode(value);
  return env;
}

/**
 * Runs a command to its end, for its output. What Node calls a pipe is a socket, which `>/dev/stdout` can't open, so the
 * command writes through a real pipe to `cat`. The shell around the two reports the command's status on its own stderr.
 */
export function captureOutput(argv: string[], environment: Environment): Ending & { output: string } {
  const stderr = spareDescriptors(1)[0]!;
  const piped = stderr <= LAST_SHELL_DESCRIPTOR && canRunUnderShell(argv, environment);
  const script = `{ (exec "$@" 2>&${stderr} ${stderr}>&-); echo "=$?" >&2; } | PATH=/usr/bin:/bin:$PATH cat`;
  const { program, args, env } = piped ? shellRequest(script, argv, environment) : spawnRequest(argv, environment);
  const stdio = childDescriptors([0, 'pipe', piped ? 'pipe' : 2], piped ? [2] : []);
  const result = childProcess().spawnSync(program, args, { env, stdio, encoding: 'latin1', maxBuffer: Infinity });
  if (result.error) return { ...failedToStart(argv, result.error), output: '' };
  const reported = piped ? /^=(\d+)$/m.exec(result.stderr)?.[1] : undefined;
  const status = result.signal ? 128 + os().constants.signals[result.signal] : Number(reported ?? result.status);
  return { output: result.stdout, status };
}
