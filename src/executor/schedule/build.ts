// Brings goals up to date: runs the recipes that the walk over the graph asks for, and reports the outcome.
import fs from 'node:fs';
import { describeSystemError, errorCode, MakeError } from '../errors.ts';
import { ImplicitRules } from '../targets/implicit.ts';
import { Mark, type Target } from '../targets/target.ts';
import { STDOUT } from '../host.ts';
import type { Loaded } from '../read/load.ts';
import type { Reporter } from '../reporter.ts';
import { RecipeRun, type Outcome } from '../run/recipe.ts';
import type { Runner } from '../run/runner.ts';
import { MISSING, VERY_NEW, VERY_OLD } from '../system/disk.ts';
import { withoutDotSlash } from '../system/names.ts';
import { toPath } from '../text/bytes.ts';
import { Files } from './files.ts';
import { forecast } from './forecast.ts';
import type { Goal } from './goal.ts';
import { cycleHint, noRuleHint } from './hints.ts';
import { Scheduler, type Task } from './scheduler.ts';
import { Walk } from './walk.ts';

const OUT_OF_DATE = 1;
export const FAILED = 2;

export class Build {
  status = 0;
  /** Whether an error has ended the run. */
  stopped = false;
  readonly files: Files;
  private readonly implicit: ImplicitRules;
  private readonly reporter: Reporter;
  private readonly madeIntermediates: Target[] = [];
  /** Whether a target failed silently for an `-include`. A goal that needs it tries again, and reports the error. */
  private failedQuietly = false;
  private scheduler!: Scheduler;
  private crash: { error: unknown } | undefined;

  constructor(
    private readonly loaded: Loaded,
    private readonly runner: Runner,
  ) {
    const { graph, expander, options } = loaded;
    this.reporter = expander.surroundings.reporter;
    this.files = new Files(graph, expander);
    this.implicit = new ImplicitRules(graph, expander);
    for (const name of options.oldFiles) {
      Object.assign(graph.target(withoutDotSlash(name)), { time: VERY_OLD, progress: 'done' });
    }
  }

  /** With `announce`, a goal that ran no command gets a line that says so. */
  async update(goals: Goal[], { announce = false, alwaysMake = this.loaded.options.alwaysMake } = {}): Promise<void> {
    const { graph, options } = this.loaded;
    const { runner, implicit } = this;
    const serial = runner.slots.serial || graph.declares('.NOTPARALLEL');
    this.scheduler = new Scheduler(runner.slots, serial, {
      onlyOneLeft: () => runner.console.releaseLast(),
      error: (error) => this.abort(error),
    });
    const walk = new Walk(
      graph,
      implicit,
      this.files,
      this.scheduler,
      { ...options, alwaysMake },
      {
        remake: (target, reason, goal) => this.remake(target, reason, goal),
        noRule: (target, goal) => this.noRule(target, goal),
        goalAbandoned: ({ target }) => {
          const aloud = announce && options.keepGoing && !options.dryRun && !options.question;
          if (aloud) this.reporter.warn(`Target '${target.name}' not remade because of errors.`);
        },
        upToDate: (target) => runner.console.progress?.skip(target.name),
        cycle: (from, to, { location }) => {
          this.reporter.warn(`Circular ${from.name} <- ${to.name} dependency dropped.`);
          const place = location ? `; its last step is at ${location.file}:${location.line}` : '';
          this.reporter.hint(cycleHint(from, to) + place);
        },
      },
    );
    const targets = goals.map((goal) => goal.target);
    runner.console.progress?.begin(() => forecast(targets, graph, implicit, alwaysMake));
    await this.scheduler.run(this.visitGoals(goals, walk, announce));
    if (this.crash) throw this.crash.error;
    if (!this.failedQuietly) return;
    for (const target of graph.targets.all) if (target.progress === 'failed') target.progress = 'new';
    this.failedQuietly = false;
  }

  removeIntermediates(): void {
    const { graph, options } = this.loaded;
    const kept = Mark.precious | Mark.secondary | Mark.goal;
    const removed: string[] = [];
    for (const target of this.madeIntermediates.splice(0)) {
      if (graph.hasMark(target, kept) || options.question || options.touch) continue;
      try {
        if (!options.dryRun) fs.unlinkSync(toPath(target.path));
        if (this.runner.processes.interruption) this.reporter.warn(`*** Deleting intermediate file '${target.path}'`);
        else removed.push(target.path);
      } catch (error) {
        if (errorCode(error) !== 'ENOENT') this.reporter.warn(`unlink: ${target.path}: ${describeSystemError(error)}`);
      }
    }
    if (removed.length > 0 && !this.silent) this.reporter.write(STDOUT, `rm ${removed.join(' ')}\n`);
  }

  private get silent(): boolean {
    return this.loaded.options.silent || (this.loaded.graph.commonMarks & Mark.silent) !== 0;
  }

  private *visitGoals(goals: Goal[], walk: Walk, announce: boolean): Task {
    for (const goal of goals) {
      const { target } = goal;
      if (target.progress === 'new') target.parent = undefined;
      if (target.progress === 'new' && !walk.finishIfCurrent(target)) yield walk.visit(target, goal);
      if (target.progress === 'failed' && !goal.optional && this.failedQuietly && !this.status)
        this.noRule(target, goal);
      if (announce) yield this.announce(goal);
    }
  }

  private *announce(goal: Goal): Task {
    const { target } = goal;
    yield [target];
    if (target.progress === 'done' && !goal.startedCommand && !this.silent && !this.loaded.options.question) {
      const hasRecipe = !target.is(Mark.phony) && (target.doubleColonRules?.[0] ?? target).recipe;
      this.reporter.say(hasRecipe ? `'${target.path}' is up to date.` : `Nothing to be done for '${target.path}'.`);
    }
  }

  private remake(target: Target, reason: string, goal: Goal): void {
    const { files, loaded, runner, scheduler } = this;
    const newer = () =>
      target.listPrerequisites().filter((each) => loaded.options.alwaysMake || files.outdates(each, target));
    const run = new RecipeRun({ target, goal, reason, newer }, loaded, runner);
    // If this waited for its turn, the walk would set aside all that depends on it, which may be the whole graph.
    if (!scheduler.busy && !target.isIntermediate && !target.group && run.endsAtOnce())
      return this.conclude(target, goal, 'made');
    scheduler.enqueue(async (alone) => {
      for (const member of target.group?.members ?? [target])
        if (member.isIntermediate && files.timeOf(member) === MISSING) this.madeIntermediates.push(member);
      this.conclude(target, goal, await run.run(alone));
    });
  }

  private conclude(target: Target, goal: Goal, outcome: Outcome): void {
    const succeeded = outcome === 'made' || outcome === 'pretended';
    for (const member of target.group?.members ?? [target]) {
      // A group member that the walk is still visiting is finished by that visit.
      if (member !== target && member.progress !== 'new') continue;
      member.marks |= Mark.remade;
      member.time = outcome === 'pretended' && !member.is(Mark.phony) ? VERY_NEW : undefined;
      this.scheduler.finish(member, succeeded);
    }
    if (this.runner.processes.interruption || this.reporter.host.outputClosed) this.stop(FAILED);
    else if (!succeeded) this.fail(goal, outcome === 'out of date' ? OUT_OF_DATE : FAILED);
  }

  private noRule(target: Target, goal: Goal): void {
    if (goal.optional) return this.fail(goal, FAILED);
    const { graph, expander, options } = this.loaded;
    const { reporter } = this;
    const { parent } = target;
    if (goal.unread) reporter.warn(goal.unread.message, goal.unread.location);
    goal.unread = undefined;
    const message = `No rule to make target '${target.name}'${parent ? `, needed by '${parent.name}'` : ''}`;
    reporter.warn(`*** ${message}.${options.keepGoing ? '' : '  Stop.'}`);
    // Finding a hint reads the whole graph, and -k may meet thousands of these.
    if (this.status !== FAILED) {
      const location = parent?.prerequisites.find((list) => list.targets.includes(target))?.location;
      const hint = noRuleHint(target, graph, this.implicit, expander.surroundings.directories);
      reporter.hint(hint ?? (location && `it is asked for at ${location.file}:${location.line}`));
    }
    this.fail(goal, FAILED);
  }

  private fail(goal: Goal, status: number): void {
    if (goal.optional) this.failedQuietly = true;
    else if (this.loaded.options.keepGoing) this.status = Math.max(this.status, status);
    else this.stop(status);
  }

  private abort(error: unknown): void {
    if (error instanceof MakeError) this.reporter.fatal(error);
    else this.crash ??= { error };
    this.stop(FAILED);
  }

  private stop(status: number): void {
    const { console, processes } = this.runner;
    const waiting = console.activeJobs > 0 && status === FAILED && !processes.interruption;
    if (waiting && !this.stopped) this.reporter.warn('*** Waiting for unfinished jobs....');
    this.status = Math.max(this.status, status);
    this.stopped = this.scheduler.stopped = true;
  }
}
