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
const SIGINT_STATUS = 130;

export function canLaunchWith(environment: Environment): boolean {
  for (const name of environment.keys()) if (!PASSABLE.test(name)) return false;
  return true;
}

export class Launcher {
  alive = true;
  readonly shell: ChildProcess;
  private environment: Environment = new Map();
  private reply = '';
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
    const command = `(exec ${argv.map(quoteForShell).join(' ')} <&3 >&4 2>&5 3<&- 4>&- 5>&-); echo "=$?"`;
    this.send(this.changesTo(environment) + command);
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
    // A status above 128 may be the command's own. After a signal the shell says something first, unless it was SIGINT.
    const status = Number(match[1]);
    const signalled = status === SIGINT_STATUS || (status > 128 && match.index > 0);
    const names = signalled ? Object.entries(os().constants.signals) : [];
    const signal = names.find(([, number]) => number === status - 128)?.[0] as NodeJS.Signals | undefined;
    this.settle?.({ status, signal });
  }
}
