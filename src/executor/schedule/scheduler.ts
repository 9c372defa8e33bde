// Drives the walk over the graph, and starts the recipes that it finds as job slots allow.
import type { Target } from '../targets/target.ts';
import type { Slots } from '../run/slots.ts';

/**
 * A part of the walk. It is a generator, so that it can be set aside until its prerequisites are made, and so that a deep
 * graph doesn't need a deep stack. It yields a task to run first, targets to wait for, or `idle` to let all jobs end.
 */
export type Task = Generator<Task | Target[] | 'idle', void, void>;

/** `alone` promises that no other job runs until this one ends. */
export type Job = (alone: boolean) => Promise<void>;

interface Parked {
  task: Task;
  remaining: number;
}

export interface SchedulerEvents {
  /** The one job that is running has become the only one that can. */
  onlyOneLeft(): void;
  /** An error has ended the walk, or a job. */
  error(error: unknown): void;
}

export class Scheduler {
  stopped = false;
  /** Whether the walk has come back to a task that it had set aside. */
  resumed = false;
  private running = 0;
  private readonly stack: Task[] = [];
  private readonly woken: Task[] = [];
  /** How many of the woken tasks have been taken up. Shifting a long array would move all the rest each time. */
  private taken = 0;
  private readonly jobs: Job[] = [];
  private readonly waiters = new Map<Target, Parked[]>();
  private draining = false;
  private resolveRun = () => {};

  constructor(
    private readonly slots: Slots,
    private readonly serial: boolean,
    private readonly events: SchedulerEvents,
  ) {}

  run(task: Task): Promise<void> {
    return new Promise((resolveRun) => {
      this.resolveRun = resolveRun;
      this.stack.push(task);
      this.advance();
    });
  }

  get busy(): boolean {
    return this.running > 0 || this.jobs.length > 0;
  }

  enqueue(job: Job): void {
    this.jobs.push(job);
  }

  finish(target: Target, succeeded: boolean): void {
    target.progress = succeeded ? 'done' : 'failed';
    const waiters = this.waiters.size > 0 ? this.waiters.get(target) : undefined;
    if (!waiters) return;
    this.waiters.delete(target);
    for (const parked of waiters) if (--parked.remaining === 0) this.woken.push(parked.task);
  }

  private readonly advance = (): void => {
    try {
      while (!this.stopped) {
        // In parallel the walk stays one job ahead, to know whether a job will run alone.
        while (!this.stopped && (this.serial ? !this.busy : this.jobs.length < 2) && this.step());
        if (this.stopped || this.jobs.length === 0 || !this.slots.acquire(this.advance)) break;
        this.start(this.jobs.shift()!);
      }
    } catch (error) {
      this.events.error(error);
    }
    if (this.running === 1 && (this.stopped || this.jobs.length === 0)) this.events.onlyOneLeft();
    if (this.running === 0) this.resolveRun();
  };

  private start(job: Job): void {
    const alone = this.serial || !this.busy;
    this.running++;
    void job(alone)
      .catch((error) => this.events.error(error))
      .then(() => {
        this.running--;
        this.slots.release();
        this.advance();
      });
  }

  /** Returns false if the walk can go no further for now. */
  private step(): boolean {
    if (this.draining && this.busy) return false;
    this.draining = false;
    if (this.stack.length === 0) {
      if (this.taken === this.woken.length) return false;
      this.stack.push(this.woken[this.taken++]!);
      this.resumed = true;
    }
    const task = this.stack.at(-1)!;
    const { done, value } = task.next();
    if (done) this.stack.pop();
    else if (value === 'idle') this.draining = true;
    else if (Array.isArray(value)) this.park(task, value);
    else this.stack.push(value);
    return true;
  }

  private park(task: Task, targets: Target[]): void {
    const parked = { task, remaining: 0 };
    for (const target of targets) {
      if (target.progress !== 'waiting') continue;
      parked.remaining++;
      const waiters = this.waiters.get(target);
      if (waiters) waiters.push(parked);
      else this.waiters.set(target, [parked]);
    }
    if (parked.remaining > 0) this.stack.pop();
  }
}
