// What recipes need in order to run. It lasts for the whole run, across restarts.
import type { Options } from '../options/options.ts';
import type { Invocation } from '../read/load.ts';
import { spareDescriptors } from '../system/inheritance.ts';
import { Console } from './console.ts';
import { SHARED_OUTPUT } from './environment.ts';
import { Processes } from './processes.ts';
import type { Profile } from './profile.ts';
import { Slots } from './slots.ts';

export class Runner {
  readonly console: Console;
  readonly processes = new Processes();
  readonly level: number;
  slots: Slots;

  constructor(
    { reporter, environment, level, options }: Invocation,
    private readonly parentSlots: Slots | undefined,
    readonly profile: Profile | undefined,
  ) {
    this.level = level;
    const showProgress = !options.silent && !options.dryRun && !options.question && !options.touch;
    this.console = new Console(reporter, environment.has(SHARED_OUTPUT), showProgress);
    this.slots = parentSlots ?? new Slots(1);
  }

  /** Takes up the options as the makefiles have left them, and notes in them where a sub-make finds the jobserver. */
  configure(options: Options): void {
    const { jobs = 1 } = options;
    if (!this.parentSlots) {
      this.slots.close();
      this.slots = new Slots(jobs);
    }
    const serves = this.parentSlots !== undefined || (jobs > 1 && jobs !== Infinity);
    if (!options.jobserver?.startsWith('fifo:')) options.jobserver = serves ? spareDescriptors(2).join(',') : undefined;
    this.slots.maxLoad = options.maxLoad;
    this.console.outputSync = options.outputSync;
  }

  async close(): Promise<void> {
    // The launchers go first, so that whatever still holds a channel is a process that a recipe left running.
    await this.processes.close();
    this.console.channels.close();
    this.slots.close();
  }
}
