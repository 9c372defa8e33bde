// Remakes the makefiles themselves, before any goal.
import { defineMakeflags } from '../options/makeflags.ts';
import { Mark, type Target } from '../targets/target.ts';
import type { Loaded } from '../read/load.ts';
import { MISSING, modificationTime } from '../system/disk.ts';
import type { Build } from './build.ts';
import type { Goal } from './goal.ts';

/** Returns the name of a makefile that has changed, in which case all must be read again. */
export async function remakeMakefiles(loaded: Loaded, build: Build, restarts: number): Promise<string | undefined> {
  const { graph, expander, options, makefiles } = loaded;
  const goals: Goal[] = [];
  const timesBefore = new Map<Target, number>();
  for (const { name, optional, includedAt, problem } of makefiles.toReversed()) {
    const target = graph.target(name);
    // Such a rule would run on every restart.
    if (target.doubleColonRules?.some((rule) => rule.recipe && rule.prerequisites.length === 0)) continue;
    const unread =
      problem && includedAt && !optional ? { message: `${name}: ${problem}`, location: includedAt } : undefined;
    goals.push({ target, optional, unread, forReal: !target.is(Mark.goal) });
    timesBefore.set(target, build.files.timeOf(target));
  }

  defineMakeflags({ ...options, dryRun: false, question: false, touch: false }, expander.globals, 'running');
  await build.update(goals, { alwaysMake: options.alwaysMake && restarts === 0 });
  defineMakeflags(options, expander.globals, 'running');
  if (build.stopped) return undefined;

  let changed: string | undefined;
  for (const { target, optional } of goals) {
    if (target.progress === 'failed' && !optional) {
      expander.surroundings.reporter.warn(`Failed to remake makefile '${target.name}'.`);
    } else if (target.progress === 'done' && target.is(Mark.remade) && !target.is(Mark.phony)) {
      const time = modificationTime(target.path);
      if (time !== MISSING && time !== timesBefore.get(target)) changed ??= target.name;
    }
  }
  return changed;
}
