// Starts commands, and stops them all when a signal arrives.
import type { Environment } from '../system/command.ts';
import { childDescriptors, HANGUP_IS_IGNORED } from '../system/inheritance.ts';
import { childProcess } from '../system/lazy-modules.ts';
import { failedToStart, spawnRequest, type Ending } from '../system/spawn.ts';
import { canLaunch, Launcher } from './launcher.ts';
import { descendants, listProcesses, orphans, sendSignal } from './process-tree.ts';

export interface Command {
  argv: string[];
  environment: Environment;
  output: [number, number];
  recursive: boolean;
  /** The jobserver's pipe, for a sub-make. */
  jobserver: number[];
  /** Whether the user may be typing at it. */
  interactive: boolean;
}

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGQUIT', ...(HANGUP_IS_IGNORED ? [] : ['SIGHUP' as const])];
/** A launcher costs one start of its own, which a short run would not win back. */
const COMMANDS_BEFORE_LAUNCHERS = 20;
/** How long a child may take over a signal before it is killed. A sub-make has children of its own to wait for. */
const GRACE_MS = 2000;
const SUB_MAKE_GRACE_MS = 10_000;
const EXIT_POLL_MS = 20;

export class Processes {
  /** `over` settles when every child has gone. */
  interruption: { signal: NodeJS.Signals; over: Promise<void> } | undefined;
  private started = 0;
  private readonly running = new Map<number, Command>();
  private readonly launchers: Launcher[] = [];
  private readonly idle = new Map<number, Launcher[]>();

  async run(command: Command): Promise<Ending> {
    if (this.interruption) return { status: 1, signal: this.interruption.signal };
    // Until now there was nothing to clean up, and a signal could end make at once.
    if (this.started++ === 0) for (const signal of SIGNALS) process.on(signal, this.interrupt);
    const launchable = this.started > COMMANDS_BEFORE_LAUNCHERS && command.jobserver.length === 0;
    return launchable && canLaunch(command.argv, command.environment) ? this.launch(command) : this.spawn(command);
  }

  async close(): Promise<void> {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    await Promise.all(this.launchers.map((launcher) => launcher.close()));
  }

  private async launch(command: Command): Promise<Ending> {
    const [key] = command.output;
    if (!this.idle.has(key)) this.idle.set(key, []);
    const idle = this.idle.get(key)!;
    let launcher = idle.pop();
    if (!launcher?.alive) this.launchers.push((launcher = new Launcher(command.output)));
    const ending = await this.track(launcher.shell.pid, command, launcher.run(command.argv, command.environment));
    idle.push(launcher);
    return ending;
  }

  private async spawn(command: Command): Promise<Ending> {
    const { program, args, env } = spawnRequest(command.argv, command.environment);
    const stdio = childDescriptors([0, ...command.output], command.jobserver);
    try {
      const child = childProcess().spawn(program, args, { env, stdio });
      const ending = new Promise<Ending>((resolve) => {
        child.on('error', (error) => resolve(failedToStart(command.argv, error)));
        child.on('exit', (status, signal) => resolve({ status: status ?? 1, signal: signal ?? undefined }));
      });
      return await this.track(child.pid, command, ending);
    } catch (error) {
      return failedToStart(command.argv, error);
    }
  }

  private async track(pid: number | undefined, command: Command, ending: Promise<Ending>): Promise<Ending> {
    if (pid === undefined) return ending;
    this.running.set(pid, command);
    try {
      return await ending;
    } finally {
      this.running.delete(pid);
    }
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.interruption ??= { signal, over: this.stopChildren(signal) };
  };

  private async stopChildren(signal: NodeJS.Signals): Promise<void> {
    // A debugger or an interpreter at the terminal has had this Ctrl-C already, and may carry on after it.
    const isLeftToTerminal = () =>
      signal === 'SIGINT' && [...this.running.values()].some((command) => command.interactive);
    const launchers = new Set(this.launchers.map((launcher) => launcher.shell.pid));
    const signalled = new Set<number>();
    let family = new Set<number>();
    let since = Date.now();
    let killedAt = Infinity;
    for (;;) {
      const table = listProcesses();
      const orphaned = orphans(table);
      family = descendants(
        [...this.running.keys(), ...orphaned, ...[...family].filter((pid) => table.has(pid))],
        table,
      );
      const toStop = [...family].filter((pid) => !launchers.has(pid));
      if (this.running.size === 0 && (toStop.length === 0 || Date.now() > killedAt + GRACE_MS)) return;
      if (isLeftToTerminal()) since = Date.now();
      const grace = [...this.running.values()].some((command) => command.recursive) ? SUB_MAKE_GRACE_MS : GRACE_MS;
      if (Date.now() > since + grace) killedAt = Math.min(killedAt, Date.now());
      for (const pid of isLeftToTerminal() ? [] : toStop) {
        if (killedAt !== Infinity) sendSignal(pid, 'SIGKILL');
        // A shell has its background jobs ignore SIGINT.
        else if (!signalled.has(pid)) sendSignal(pid, orphaned.includes(pid) ? 'SIGTERM' : signal);
        signalled.add(pid);
      }
      await new Promise((resolve) => setTimeout(resolve, isLeftToTerminal() ? 10 * EXIT_POLL_MS : EXIT_POLL_MS));
    }
  }
}
