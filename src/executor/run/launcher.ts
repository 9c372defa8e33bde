// Starts commands by way of a shell that stays running. Node forks its whole address space for each child, which takes
// some milliseconds and grows with the graph; a small shell does it in a fraction of one.
import type { ChildProcess } from 'node:child_process';
import { DEFAULT_SHELL, type Environment } from '../system/command.ts';
import { childProcess, os } from '../system/lazy-modules.ts';
import { quoteForShell } from '../text/words.ts';

export interface Ending {
  status: number;
  signal?: NodeJS.Signals;
  /** Why the command couldn't be started. */
  problem?: string;
}

/** A shell can't pass on a variable whose name it doesn't accept, or keeps for itself. */
const PASSABLE = /^(?!(?:OPTIND|PPID|E?UID|SHELLOPTS|BASH\w*|RANDOM|LINENO|SECONDS|GROUPS)$)[A-Za-z_]\w*$/;
const BUILT_IN = /^(?:echo|printf|true|false|kill|pwd|time|help|history|enable|source|local|let|\[|.*=.*)$/s;
const SIGINT_STATUS = 130;
/** 128 and the number of SIGQUIT, SIGILL, SIGABRT, SIGFPE, SIGKILL, SIGSEGV, SIGPIPE or SIGTERM. */
const FATAL_STATUSES = new Set([131, 132, 134, 136, 137, 139, 141, 143]);

export function canLaunchWith(environment: Environment): boolean {
  for (const name of environment.keys()) if (!PASSABLE.test(name)) return false;
  return true;
}

export class Launcher {
  alive = true;
  readonly shell: ChildProcess;
  private environment: Environment = new Map();
  private reply = '';
  private inSubshell = false;
  private settle: ((ending: Ending) => void) | undefined;

  /** The shell reads commands on 0 and answers on 1. It keeps the commands' own streams on 3, 4 and 5. */
  constructor([stdout, stderr]: [number, number]) {
    this.shell = childProcess().spawn(DEFAULT_SHELL, [], {
      env: {},
      stdio: ['pipe', 'pipe', 'ignore', 0, stdout, stderr],
    });
    const lost = (ending: Ending) => {
      this.alive = false;
      this.settle?.(ending);
    };
    this.shell.on('error', (error) => lost({ status: 127, problem: error.message }));
    this.shell.on('exit', (status, signal) => lost({ status: status || 1, signal: signal ?? undefined }));
    this.shell.stdin!.on('error', () => {});
    this.shell.stdout!.on('data', (data: Buffer) => this.receive(data.toString('latin1')));
    // The shell outlives a signal, to report how the command took it.
    this.send('exec 2>&1; trap : INT TERM HUP QUIT; unset PWD OLDPWD SHLVL _');
  }

  run(argv: string[], environment: Environment): Promise<Ending> {
    const command = `${argv.map(quoteForShell).join(' ')} <&3 >&4 2>&5 3<&- 4>&- 5>&-`;
    // A subshell costs twice as much. It is needed to get past a built-in, and to tell a script's status from a signal.
    this.inSubshell = BUILT_IN.test(argv[0]!) || (argv.length === 3 && /^-\w*c$/.test(argv[1]!));
    this.send(`${this.changesTo(environment)}hash -r; ${this.inSubshell ? `(exec ${command})` : command}; echo "=$?"`);
    return new Promise((settle) => (this.settle = settle));
  }

  close(): void {
    this.shell.stdin!.destroy();
    this.shell.stdout!.destroy();
  }

  private send(line: string): void {
    this.shell.stdin!.write(`${line}\n`, 'latin1');
  }

  private changesTo(environment: Environment): string {
    let script = '';
    for (const name of this.environment.keys()) if (!environment.has(name)) script += `unset ${name}; `;
    for (const [name, value] of environment) {
      if (this.environment.get(name) !== value) script += `export ${name}=${quoteForShell(value)}; `;
    }
    this.environment = environment;
    return script;
  }

  private receive(text: string): void {
    this.reply += text;
    const match = /=(\d+)\n$/.exec(this.reply);
    if (!match) return;
    this.reply = '';
    // After a subshell's death the shell says something first, unless SIGINT caused it. Elsewhere the status must do.
    const status = Number(match[1]);
    const signalled = match.index > 0 || status === SIGINT_STATUS || (!this.inSubshell && FATAL_STATUSES.has(status));
    const names = signalled ? Object.entries(os().constants.signals) : [];
    const signal = names.find(([, number]) => number === status - 128)?.[0] as NodeJS.Signals | undefined;
    this.settle?.({ status, signal });
  }
}
