// The depth-first walk that decides what to remake. Like GNU make it looks at a file only on reaching it, so it sees what
// earlier recipes have done.
import type { Graph } from '../targets/graph.ts';
import type { ImplicitRules } from '../targets/implicit.ts';
import { Mark, type Prerequisites, type Target } from '../targets/target.ts';
import type { Options } from '../options/options.ts';
import { MISSING, VERY_NEW } from '../system/disk.ts';
import type { Files } from './files.ts';
import type { Goal } from './goal.ts';
import type { Scheduler, Task } from './scheduler.ts';

export interface WalkEvents {
  /** Must end by telling the scheduler that the target is finished. */
  remake(target: Target, reason: string, goal: Goal): void;
  noRule(target: Target, goal: Goal): void;
  cycle(from: Target, to: Target, list: Prerequisites): void;
  goalAbandoned(goal: Goal): void;
  upToDate(target: Target): void;
}

export class Walk {
  /** What each waiting target waits for. */
  private readonly awaited = new Map<Target, Target[]>();
  /** For each absent intermediate file that was visited: those of its prerequisites that were not yet made. */
  private readonly pendingFor = new Map<Target, Target[]>();

  constructor(
    private readonly graph: Graph,
    private readonly implicit: ImplicitRules,
    private readonly files: Files,
    private readonly scheduler: Scheduler,
    private readonly options: Options,
    private readonly events: WalkEvents,
  ) {}

  /** The fast path, which needs no task: marks a target done if it is a source, or plainly up to date. */
  finishIfCurrent(target: Target): boolean {
    if (!target.recipe) return this.finishIfSource(target);
    if (target.group || this.options.alwaysMake || this.files.timeOf(target) === MISSING) return false;
    const lists = target.prerequisites;
    for (let index = 0; index < lists.length; index++) {
      const { targets } = lists[index]!;
      for (let at = firstNotDone(targets, 0); at < targets.length; at = firstNotDone(targets, at + 1)) {
        const prerequisite = targets[at]!;
        if (prerequisite.progress !== 'new' || prerequisite.isIntermediate || prerequisite === target) return false;
        prerequisite.parent = target;
        if (!this.finishIfSource(prerequisite)) return false;
      }
    }
    if (this.files.staleness(target) !== undefined) return false;
    this.events.upToDate(target);
    target.progress = 'done';
    return true;
  }

  private finishIfSource(target: Target): boolean {
    if (target.prerequisites.length > 0 || target.recipe || target.doubleColonRules || target.group) return false;
    if (this.files.timeOf(target) === MISSING || target.path !== target.name) return false;
    this.implicit.supplyRecipe(target);
    if (target.recipe) return false;
    target.progress = 'done';
    return true;
  }

  *visit(target: Target, goal: Goal, owner?: Target): Task {
    target.progress = 'visiting';
    if (target.doubleColonRules) return yield* this.visitDoubleColon(target, goal);
    this.files.timeOf(target);
    const alias = this.files.aliases.get(target);
    if (alias)
      target.prerequisites = [{ targets: [alias], orderOnly: false, location: undefined }, ...target.prerequisites];
    else this.implicit.supplyRecipe(target);

    const unfinished: Target[] = [];
    const intermediates: Target[] = [];
    yield* this.visitPrerequisites(target, goal, unfinished, intermediates);
    for (const member of target.group?.members ?? []) {
      if (member === target || member.progress !== 'new') continue;
      member.parent ??= target;
      yield* this.visitPrerequisites(member, goal, unfinished, intermediates);
    }
    // Under -k, intermediate files are made even for a target that is bound to fail.
    if (this.options.keepGoing && intermediates.length > 0) yield* this.suspend(target, unfinished);
    else if (unfinished.length > 0 && !(yield* this.awaitAll(target, unfinished, goal))) return;

    let reason = this.files.staleness(target);
    if (owner && target.prerequisites.length === 0) reason ??= 'it is a double-colon rule with no prerequisites';
    if (this.options.alwaysMake && target.recipe) reason ??= 'of -B';
    if (intermediates.length > 0) {
      for (const intermediate of reason === undefined ? [] : intermediates) {
        if (intermediate.progress === 'new') yield this.visit(intermediate, goal);
        if (intermediate.progress === 'failed' && !this.options.keepGoing) break;
      }
      if (!(yield* this.awaitAll(target, [...unfinished, ...intermediates], goal))) return;
    }
    if (reason !== undefined) return yield* this.remake(target, reason, goal);
    this.events.upToDate(target);
    this.scheduler.finish(target, true);
  }

  private *remake(target: Target, reason: string, goal: Goal): Task {
    const { scheduler, files } = this;
    const maker = target.group?.maker;
    const alias = files.aliases.get(target);
    if (maker && maker !== target) {
      if (!(yield* this.awaitAll(target, [maker], goal))) return;
      target.time = maker.time === VERY_NEW ? VERY_NEW : undefined;
      scheduler.finish(target, true);
    } else if (alias) {
      target.time = alias.time;
      scheduler.finish(target, true);
    } else if (target.recipe) {
      // A file that a search path found is remade under its own name.
      if (!this.graph.searchPaths.isRemadeInPlace(target.name, target.path)) target.path = target.name;
      if (target.group) target.group.maker = target;
      target.progress = 'waiting';
      this.events.remake(target, reason, goal);
    } else if (target.is(Mark.hasRule)) {
      if (target.path !== target.name) [target.path, target.time] = [target.name, MISSING];
      scheduler.finish(target, true);
    } else if (scheduler.busy && !goal.optional) {
      // Many Makefiles rely on an earlier recipe to write a file that it doesn't declare.
      yield 'idle';
      target.time = undefined;
      target.marks &= ~Mark.searched;
      yield this.visit(target, goal);
    } else {
      this.events.noRule(target, goal);
      scheduler.finish(target, false);
    }
  }

  /** Visits the prerequisites. An absent intermediate one isn't made yet: only its own are visited. */
  private *visitPrerequisites(target: Target, goal: Goal, unfinished: Target[], intermediates?: Target[]): Task {
    for (const list of target.prerequisites) {
      const { targets } = list;
      for (let at = firstNotDone(targets, 0); at < targets.length; at = firstNotDone(targets, at + 1)) {
        const prerequisite = targets[at]!;
        if (this.closesCycle(prerequisite)) {
          this.dropEdge(target, prerequisite, list);
          continue;
        }
        if (prerequisite.progress === 'new') {
          prerequisite.parent = target;
          // One that was there before make ran is an ordinary file.
          if (intermediates && prerequisite.isIntermediate && this.files.timeOf(prerequisite) !== MISSING)
            prerequisite.marks &= ~Mark.intermediate;
          if (prerequisite.isIntermediate) {
            if (!this.pendingFor.has(prerequisite)) yield this.visitAbsent(prerequisite, goal);
            for (const each of this.pendingFor.get(prerequisite)!) unfinished.push(each);
            intermediates?.push(prerequisite);
            continue;
          }
          if (!this.finishIfCurrent(prerequisite)) yield this.visit(prerequisite, goal);
        }
        if (prerequisite.progress !== 'done') unfinished.push(prerequisite);
        if (prerequisite.progress === 'failed' && !this.options.keepGoing) return;
      }
    }
  }

  private *visitAbsent(intermediate: Target, goal: Goal): Task {
    const unfinished: Target[] = [];
    intermediate.progress = 'visiting';
    this.implicit.supplyRecipe(intermediate);
    yield* this.visitPrerequisites(intermediate, goal, unfinished);
    intermediate.progress = 'new';
    this.pendingFor.set(intermediate, [...new Set(unfinished)]);
  }

  /** Each rule runs in turn, and is judged by the time that the file had before the first. */
  private *visitDoubleColon(target: Target, goal: Goal): Task {
    const rules = target.doubleColonRules!;
    const time = this.files.timeOf(target);
    for (const rule of rules) {
      const { marks, path, parent, variables } = target;
      Object.assign(rule, { marks, path, parent, variables, time, progress: 'new' });
      yield this.visit(rule, goal, target);
      yield* this.suspend(target, [rule]);
      if (rule.progress === 'failed' && !this.options.keepGoing) break;
    }
    const remade = rules.filter((rule) => rule.is(Mark.remade));
    if (remade.length > 0) {
      target.marks |= Mark.remade;
      target.path = remade[0]!.path;
      target.time = remade.some((rule) => rule.time === VERY_NEW) ? VERY_NEW : undefined;
    }
    const succeeded = rules.every((rule) => rule.progress === 'done');
    this.scheduler.finish(target, succeeded);
  }

  /** Fails the target, and returns false, if any of what it needs has failed. */
  private *awaitAll(target: Target, needed: Target[], goal: Goal): Generator<Target[], boolean, void> {
    yield* this.suspend(target, needed);
    if (!needed.some((each) => each.progress === 'failed')) return true;
    if (target.name === goal.target.name) this.events.goalAbandoned(goal);
    this.scheduler.finish(target, false);
    return false;
  }

  private *suspend(target: Target, needed: Target[]): Generator<Target[], void, void> {
    if (!needed.some((each) => each.progress === 'waiting')) return;
    target.progress = 'waiting';
    this.awaited.set(target, needed);
    yield needed;
    this.awaited.delete(target);
    target.progress = 'visiting';
  }

  private closesCycle(prerequisite: Target): boolean {
    if (prerequisite.progress !== 'waiting' || !this.scheduler.resumed) return prerequisite.progress === 'visiting';
    // A task that was set aside has left the stack, but may be waiting for one that is on it.
    const reached = new Set([prerequisite]);
    for (const target of reached) {
      if (target.progress === 'visiting') return true;
      for (const each of this.awaited.get(target) ?? []) reached.add(each);
    }
    return false;
  }

  private dropEdge(target: Target, prerequisite: Target, list: Prerequisites): void {
    this.events.cycle(target, prerequisite, list);
    target.prerequisites = target.prerequisites.map((each) => ({
      ...each,
      targets: each.targets.filter((other) => other !== prerequisite),
    }));
  }
}

/** Most edges of a large graph lead to headers that are done already. This loop is far quicker outside a generator. */
function firstNotDone(targets: readonly Target[], from: number): number {
  while (from < targets.length && targets[from]!.progress === 'done') from++;
  return from;
}
