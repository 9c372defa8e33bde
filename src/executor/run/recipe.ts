// Runs one target's recipe: echoes its commands, reports a failure, and removes what it left half made.
import fs from 'node:fs';
import { describeSystemError } from '../errors.ts';
import type { TargetContext } from '../expand/expander.ts';
import { targetContext } from '../targets/target-context.ts';
import { Mark, type Target } from '../targets/target.ts';
import { STDOUT } from '../host.ts';
import type { Loaded } from '../read/load.ts';
import type { Reporter } from '../reporter.ts';
import type { Goal } from '../schedule/goal.ts';
import { commandArguments, shellArguments, type Shell } from '../system/command.ts';
import { modificationTime, stat, touch } from '../system/disk.ts';
import { HANGUP_IS_IGNORED, HANGUP_VARIABLE } from '../system/inheritance.ts';
import type { Ending } from '../system/spawn.ts';
import { toPath } from '../text/bytes.ts';
import { JobOutput } from './console.ts';
import { EXPLAIN, recipeEnvironment, SHARED_OUTPUT } from './environment.ts';
import type { Runner } from './runner.ts';
import { expandRecipe, isEmpty, isRecursive, type Step } from './steps.ts';

export interface Request {
  target: Target;
  goal: Goal;
  reason: string;
  newer: () => Target[];
}

/** `pretended` is success under -n or -t, and `out of date` is the answer to -q. */
export type Outcome = 'made' | 'pretended' | 'failed' | 'out of date';

interface Expanded {
  shell: Shell;
  lines: Step[][];
}

const SIGNAL_LAG_MS = 100;
const SIGNAL_NAMES: Partial<Record<NodeJS.Signals, string>> = {
  SIGABRT: 'Aborted',
  SIGALRM: 'Alarm clock',
  SIGBUS: 'Bus error',
  SIGFPE: 'Floating point exception',
  SIGHUP: 'Hangup',
  SIGILL: 'Illegal instruction',
  SIGINT: 'Interrupt',
  SIGKILL: 'Killed',
  SIGPIPE: 'Broken pipe',
  SIGQUIT: 'Quit',
  SIGSEGV: 'Segmentation fault',
  SIGTERM: 'Terminated',
  SIGTRAP: 'Trace/breakpoint trap',
  SIGUSR1: 'User defined signal 1',
  SIGUSR2: 'User defined signal 2',
  SIGXCPU: 'CPU time limit exceeded',
  SIGXFSZ: 'File size limit exceeded',
};

export class RecipeRun {
  private readonly target: Target;
  private readonly reporter: Reporter;
  private readonly context: TargetContext;
  private readonly output: JobOutput;
  private readonly mode: { dryRun: boolean; question: boolean; touch: boolean };
  private readonly oneShell: boolean;
  private expanded: Expanded | undefined;
  private environment: Map<string, string> | undefined;
  /** The times of the files that the recipe makes, from before its first command. */
  private timesBefore: Map<Target, number> | undefined;

  constructor(
    private readonly request: Request,
    private readonly loaded: Loaded,
    private readonly runner: Runner,
  ) {
    const { graph, expander, options } = loaded;
    this.target = request.target;
    this.reporter = expander.surroundings.reporter;
    this.mode = request.goal.forReal ? { dryRun: false, question: false, touch: false } : options;
    this.oneShell = graph.declares('.ONESHELL');
    this.context = targetContext(this.target, graph, expander, request.newer);
    this.output = new JobOutput(runner.console, this.target.name);
  }

  /** Whether the recipe expands to no command, so that it needs no job. Otherwise `run` goes on from here. */
  endsAtOnce(): boolean {
    const { options } = this.loaded;
    if (this.mode.dryRun || this.mode.question || this.mode.touch || options.explain || options.trace) return false;
    let hasCommands = false;
    try {
      hasCommands = !this.expand().lines.flat().every(isEmpty);
    } finally {
      if (!hasCommands) this.output.end();
    }
    if (!hasCommands) this.runner.console.progress?.skip(this.target.name);
    return !hasCommands;
  }

  async run(alone: boolean): Promise<Outcome> {
    this.runner.console.open(this.output, alone);
    const endSpan = this.runner.profile?.begin(this.target.name, 'recipe', { reason: this.request.reason });
    try {
      return await this.runSteps();
    } finally {
      this.runner.console.close(this.output);
      endSpan?.();
    }
  }

  private async runSteps(): Promise<Outcome> {
    const { target, mode } = this;
    const { options } = this.loaded;
    if (options.explain || options.trace) this.explain();
    if (mode.touch && !target.recipe!.some(isRecursive)) return this.touchTarget();

    const { shell, lines } = this.expand();
    for (const step of lines.flat()) {
      if (isEmpty(step)) continue;
      if (mode.question && !step.recursive) return 'out of date';
      if (mode.touch && !step.recursive) continue;
      this.request.goal.startedCommand = true;
      if (mode.dryRun || options.trace || !(step.silent || this.silent)) this.output.write(STDOUT, `${step.text}\n`);
      if (mode.dryRun && !step.recursive) continue;
      const ending = await this.execute(step, shell);
      if (ending.status === 0 && !this.runner.processes.interruption) continue;
      if (mode.question && ending.status === 1) return 'out of date';
      if (!(await this.isFatal(step, ending))) continue;
      this.reporter.host.onFailure?.(target.name, step.text, this.environment!);
      return 'failed';
    }
    if (!(mode.dryRun || mode.question || mode.touch) || lines.every((steps) => steps.at(-1)!.recursive)) return 'made';
    return mode.touch ? this.touchTarget() : 'pretended';
  }

  private expand(): Expanded {
    const { expander } = this.loaded;
    return (this.expanded ??= this.inContext(() => {
      const shell = expander.shell();
      return { shell, lines: expandRecipe(this.target.recipe!, expander, this.oneShell ? shell : undefined) };
    }));
  }

  private get silent(): boolean {
    return this.loaded.options.silent || this.loaded.graph.hasMark(this.target, Mark.silent);
  }

  private inContext<T>(action: () => T): T {
    const { expander } = this.loaded;
    try {
      return this.say(() => expander.within(this.context, action));
    } finally {
      expander.location = undefined;
    }
  }

  private say<T>(action: () => T): T {
    return this.reporter.divert(this.output.write, action);
  }

  private explain(): void {
    const location = this.target.recipe![0]!.location;
    const place = location ? `${location.file}:${location.line}` : '<builtin>';
    this.output.write(STDOUT, `${place}: making '${this.target.name}' because ${this.request.reason}\n`);
  }

  private async execute(step: Step, shell: Shell): Promise<Ending> {
    const { runner, target, output } = this;
    const { expander, options } = this.loaded;
    const argv = this.oneShell ? shellArguments(step.text, shell) : commandArguments(step.text, shell);
    if (argv.length === 0 || (step.text === ':' && argv.length === 3)) return { status: 0 };
    let environment = (this.environment ??= this.inContext(() =>
      recipeEnvironment(expander, this.context.scope, runner.level),
    ));
    if (options.explain) environment.set(EXPLAIN, '1');
    if (HANGUP_IS_IGNORED) environment.set(HANGUP_VARIABLE, '1');
    if (step.recursive && output.held) environment = new Map(environment).set(SHARED_OUTPUT, '1');
    this.timesBefore ??= new Map(
      (target.group?.members ?? [target]).map((each) => [each, modificationTime(each.path)]),
    );

    const ending = await runner.processes.run({
      argv,
      environment,
      output: await output.descriptors(step.recursive),
      recursive: step.recursive,
      jobserver: step.recursive ? runner.slots.share() : [],
      interactive: !output.held && this.reporter.host.inputIsTerminal,
    });
    await output.commandEnded();
    expander.surroundings.directories.forget();
    return ending;
  }

  /** Reports a command that failed or was interrupted, and cleans up after it. */
  private async isFatal(step: Step, ending: Ending): Promise<boolean> {
    const { target, reporter } = this;
    const { graph, options } = this.loaded;
    const { goal } = this.request;
    // Ctrl-C reaches the child and make together, and the child's end may be seen first.
    await new Promise((resolve) => setTimeout(resolve, ending.signal ? SIGNAL_LAG_MS : 1));
    const { interruption } = this.runner.processes;
    await interruption?.over;

    const signal = interruption?.signal ?? ending.signal;
    const ignored =
      !interruption && (step.ignoreErrors || options.ignoreErrors || graph.hasMark(target, Mark.ignoreErrors));
    const place = step.location ? `${step.location.file}:${step.location.line}` : '<builtin>';
    const message = `[${place}: ${target.name}] ${signal ? (SIGNAL_NAMES[signal] ?? signal) : `Error ${ending.status}`}`;
    this.say(() => {
      if (ending.problem) reporter.warn(ending.problem);
      if (ignored)
        return void (options.silent || graph.commonMarks & Mark.silent || reporter.warn(`${message} (ignored)`));
      if (interruption) this.removeHalfMade();
      if (goal.unread) reporter.warn(goal.unread.message, goal.unread.location);
      goal.unread = undefined;
      if (!goal.optional) reporter.warn(`*** ${message}`);
      if (!interruption && (signal || graph.declares('.DELETE_ON_ERROR'))) this.removeHalfMade();
    });
    return !ignored;
  }

  private removeHalfMade(): void {
    for (const [member, timeBefore] of this.timesBefore ?? []) {
      const stats = member.is(Mark.precious | Mark.phony) ? undefined : stat(member.path);
      if (!stats?.isFile() || stats.mtimeMs === timeBefore) continue;
      this.reporter.warn(`*** ${member === this.target ? '' : `[${this.target.name}] `}Deleting file '${member.path}'`);
      try {
        fs.unlinkSync(toPath(member.path));
      } catch (error) {
        this.reporter.warn(`unlink: ${member.path}: ${describeSystemError(error)}`);
      }
    }
  }

  private touchTarget(): Outcome {
    const { target } = this;
    if (target.is(Mark.phony)) return 'pretended';
    this.request.goal.startedCommand = true;
    if (!this.loaded.options.silent) this.output.write(STDOUT, `touch ${target.path}\n`);
    try {
      if (!this.mode.dryRun) touch(target.path);
      this.loaded.expander.surroundings.directories.forget();
      return 'pretended';
    } catch (error) {
      this.say(() => this.reporter.warn(`touch: open: ${target.path}: ${describeSystemError(error)}`));
      return 'failed';
    }
  }
}
