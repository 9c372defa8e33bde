// Where each target's file is and how old it is; and from that, whether and why it is out of date.
import type { Expander } from '../expand/expander.ts';
import type { Graph } from '../targets/graph.ts';
import { Mark, type Target } from '../targets/target.ts';
import { hasEntry, isNewerByNanoseconds, MISSING, modificationTime } from '../system/disk.ts';
import { PROCESSOR } from '../system/processor.ts';
import { fillPattern, parsePattern } from '../text/pattern.ts';
import { words } from '../text/words.ts';

const CLOCK_GRAIN_MS = 10;
/** Debian and its relatives keep each processor's libraries in a folder of their own. */
const LIBRARY_DIRECTORIES = ['/lib', `/usr/lib/${PROCESSOR}-linux-gnu`, '/usr/lib', '/usr/local/lib'];

export class Files {
  /** Targets that a search path showed to be another target. */
  readonly aliases = new Map<Target, Target>();
  /** Whether a file's time has been found to lie in the future. */
  clockSkew = false;
  private now = Date.now();

  constructor(
    private readonly graph: Graph,
    private readonly expander: Expander,
  ) {}

  timeOf(target: Target): number {
    return (target.time ??= this.locate(target));
  }

  /** Why the recipe must run, or undefined if it needn't. */
  staleness(target: Target): string | undefined {
    if (target.is(Mark.phony)) return 'it is phony';
    if (this.timeOf(target) === MISSING) return "it doesn't exist";
    let cause = this.newerPrerequisite(target, target);
    if (target.group) for (const member of target.group.members) cause ??= this.newerPrerequisite(member, target);
    if (!cause) return undefined;
    if (cause.is(Mark.phony)) return `'${cause.path}' is phony`;
    if (cause.time === MISSING) return `'${cause.path}' doesn't exist`;
    return `'${cause.path}' ${cause.is(Mark.remade) ? 'was remade' : 'is newer'}`;
  }

  /** Whether a prerequisite makes a target out of date. */
  outdates(prerequisite: Target, target: Target): boolean {
    const time = this.timeOf(prerequisite);
    let own = this.timeOf(target);
    if (target.is(Mark.lowResolution)) own = Math.floor(own / 1000) * 1000 + 999.999;
    return time === MISSING || time > own || (time === own && isNewerByNanoseconds(prerequisite.path, target.path));
  }

  /** An intermediate file that hasn't been made doesn't count, but what it is made from does. */
  private newerPrerequisite(owner: Target, target: Target): Target | undefined {
    const own = target.time!;
    let intermediates: Set<Target> | undefined;
    let rest: Iterator<Target, undefined> | undefined;
    for (let current: Target | undefined = owner; current; current = (rest ??= intermediates?.values())?.next().value) {
      for (let list = 0; list < current.prerequisites.length; list++) {
        const { targets, orderOnly } = current.prerequisites[list]!;
        for (let index = 0; index < targets.length && !orderOnly; index++) {
          const prerequisite = targets[index]!;
          const time = this.timeOf(prerequisite);
          const { isIntermediate } = prerequisite;
          if (isIntermediate) (intermediates ??= new Set()).add(prerequisite);
          if (time === MISSING ? !isIntermediate : time >= own && this.outdates(prerequisite, target))
            return prerequisite;
        }
      }
    }
    return undefined;
  }

  private locate(target: Target): number {
    if (target.is(Mark.phony)) return MISSING;
    const time = modificationTime(target.path);
    if (time > this.now) this.noteFutureTime(target, time);
    if (time !== MISSING || target.is(Mark.remade)) return time;

    const { graph } = this;
    // A file that the makefile only mentions will do for a source, but not for a target.
    const known = (path: string) => (target.is(Mark.hasRule) ? graph.declares(path) : graph.targets.has(path));
    const path =
      graph.searchPaths.find(target.name, (each) => known(each) || hasEntry(each)) ?? this.findLibrary(target.name);
    if (path === undefined) return MISSING;
    target.path = path;
    const other = graph.targets.get(target.path);
    if (other?.is(Mark.hasRule) && !target.recipe) this.aliases.set(target, other);
    return modificationTime(path);
  }

  private noteFutureTime(target: Target, time: number): void {
    this.now = Date.now() + CLOCK_GRAIN_MS;
    if (time <= this.now || this.clockSkew) return;
    this.clockSkew = true;
    const ahead = (time - Date.now()) / 1000;
    const seconds = ahead >= 99 ? Math.round(ahead) : Number(ahead.toPrecision(2));
    this.expander.surroundings.reporter.warn(
      `Warning: File '${target.path}' has modification time ${seconds} s in the future`,
    );
  }

  /** A prerequisite `-lm` stands for libm.so or libm.a. */
  private findLibrary(name: string): string | undefined {
    if (!name.startsWith('-l')) return undefined;
    const { graph } = this;
    const files = words(this.expander.value('.LIBPATTERNS')).map((each) =>
      fillPattern(parsePattern(each), name.slice(2)),
    );
    const exists = (path: string) => hasEntry(path) || graph.targets.has(path);
    return (
      files.find(hasEntry) ??
      files.map((file) => graph.searchPaths.find(file, exists)).find(Boolean) ??
      LIBRARY_DIRECTORIES.flatMap((directory) => files.map((file) => `${directory}/${file}`)).find(hasEntry)
    );
  }
}
