// Starts commands by way of a shell that stays running. Node forks its whole address space for each child, which takes
// some milliseconds and grows with the graph; a small shell does it in a fraction of one.
import type { ChildProcess } from 'node:child_process';
import { DEFAULT_SHELL, type Environment } from '../system/command.ts';
import { childDescriptors, LAST_SHELL_DESCRIPTOR, spareDescriptors, HANGUP_IS_IGNORED } from '../system/inheritance.ts';
import { childProcess, os } from '../system/lazy-modules.ts';
import { canRunUnderShell, NOT_RUNNABLE, PASSABLE_VARIABLE, SET_BY_SHELL, type Ending } from '../system/spawn.ts';
import { quoteForShell } from '../text/words.ts';

/** A launcher keeps its commands' standard input, output and error on these descriptors. */
const STREAMS = spareDescriptors(3);
const REDIRECTIONS = STREAMS.map((number, index) => `${['<', '>', '2>'][index]}&${number} ${number}>&-`).join(' ');
/** The shell prints a message when a signal kills a command, but for SIGINT and SIGPIPE. These are their statuses. */
const UNANNOUNCED_STATUSES = [130, 141];

export function canLaunch(argv: string[], environment: Environment): boolean {
  for (const name of environment.keys()) if (!PASSABLE_VARIABLE.test(name)) return false;
  return STREAMS.at(-1)! <= LAST_SHELL_DESCRIPTOR && canRunUnderShell(argv, environment);
}

export class Launcher {
  alive = true;
  readonly shell: ChildProcess;
  private readonly ended: Promise<unknown>;
  private environment: Environment = new Map();
  private reply = '';
  private resolveEnding: ((ending: Ending) => void) | undefined;

  /** The shell reads commands on 0 and answers on 1. */
  constructor(output: [number, number]) {
    const stdio = childDescriptors(['pipe', 'pipe', 'ignore'], [0, ...output]);
    this.shell = childProcess().spawn(DEFAULT_SHELL, [], { env: {}, stdio });
    this.ended = new Promise((resolve) => this.shell.on('error', resolve).on('exit', resolve));
    const lost = (ending: Ending) => {
      this.alive = false;
      this.resolveEnding?.(ending);
    };
    this.shell.on('error', (error) => lost({ status: NOT_RUNNABLE, problem: error.message }));
    this.shell.on('exit', (status, signal) => lost({ status: status || 1, signal: signal ?? undefined }));
    this.shell.stdin!.on('error', () => {});
    this.shell.stdout!.on('data', (data: Buffer) => this.receive(data.toString('latin1')));
    // The shell outlives a signal, to report how the command took it.
    this.send(`exec 2>&1; trap : INT TERM HUP QUIT; unset ${SET_BY_SHELL.join(' ')}`);
    if (HANGUP_IS_IGNORED) this.send("trap '' HUP");
  }

  run(argv: string[], environment: Environment): Promise<Ending> {
    // `exec` gets past the built-ins, and the subshell keeps the shell's report of a death apart from the command's stderr.
    const command = `(exec ${argv.map(quoteForShell).join(' ')} ${REDIRECTIONS})`;
    this.send(`${this.changesTo(environment)}${command}; echo "=$?"`);
    return new Promise((resolveEnding) => (this.resolveEnding = resolveEnding));
  }

  async close(): Promise<void> {
    this.shell.stdin!.destroy();
    this.shell.stdout!.destroy();
    await this.ended;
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
    const status = Number(match[1]);
    const signalled = match.index > 0 || UNANNOUNCED_STATUSES.includes(status);
    const names = signalled ? Object.entries(os().constants.signals) : [];
    const signal = names.find(([, number]) => number === status - 128)?.[0] as NodeJS.Signals | undefined;
    this.resolveEnding?.({ status, signal });
  }
}
