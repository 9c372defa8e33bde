// One run of make, from its arguments to its exit status.
import fs from 'node:fs';
import { resolve } from 'node:path';
import { describeSystemError, MakeError } from './errors.ts';
import { Mark } from './targets/target.ts';
import type { Host } from './host.ts';
import { inheritedOptions } from './options/makeflags.ts';
import { parseArguments } from './options/options.ts';
import { load, type Invocation, type Loaded } from './read/load.ts';
import { Reporter } from './reporter.ts';
import { EXPLAIN } from './run/environment.ts';
import { Profile } from './run/profile.ts';
import { Runner } from './run/runner.ts';
import { Slots } from './run/slots.ts';
import { Build, FAILED } from './schedule/build.ts';
import { noTargetsHint } from './schedule/hints.ts';
import { remakeMakefiles } from './schedule/makefiles.ts';
import { currentDirectory, VERY_NEW } from './system/disk.ts';
import { expandTilde, splitNames, withoutDotSlash } from './system/names.ts';
import { toBytes, toUnicode } from './text/bytes.ts';

export interface Result {
  status: number;
  /** The signal that ended the run. */
  signal?: NodeJS.Signals;
}

const MOST_RESTARTS = 50;
const DEEPEST_SUB_MAKE = 64;

/** Takes the arguments as bytes. Throws a UsageError for arguments that make doesn't take. */
export function readArguments(args: string[], host: Host): Invocation {
  const { environment } = host;
  const level = Number.parseInt(environment.get('MAKELEVEL') ?? '') || 0;
  const reporter = new Reporter(host, level);

  const options = inheritedOptions(environment);
  const inheritedJobs = options.jobs;
  options.jobs = undefined;
  parseArguments(args, options);
  if (options.jobs !== undefined && options.jobserver !== undefined) {
    reporter.warn(
      `warning: -j${options.jobs === Infinity ? 0 : options.jobs} forced in submake: resetting jobserver mode.`,
    );
    options.jobserver = undefined;
  }
  options.jobs ??= inheritedJobs;
  options.explain ||= environment.has(EXPLAIN);
  options.noBuiltInRules ||= options.noBuiltInVariables;
  options.printDirectory ||= !options.silent && (options.directories.length > 0 || level > 0);
  options.printDirectory &&= !options.noPrintDirectory;
  return { options, reporter, environment, level };
}

export async function make(invocation: Invocation): Promise<Result> {
  const { options, reporter } = invocation;
  const profilePath = options.profile && resolve(toUnicode(options.profile));
  const home = options.directories.length > 0 ? process.cwd() : undefined;
  const runner = new Runner(invocation, joinJobserver(invocation), profilePath ? new Profile() : undefined);
  let status = FAILED;
  try {
    enterDirectory(invocation);
    status = await readAndBuild(invocation, runner);
  } catch (error) {
    if (error instanceof MakeError) reporter.fatal(error);
    else if (error instanceof RangeError) reporter.fatal(new MakeError('the makefile nests or grows without end'));
    else throw error;
  } finally {
    await runner.processes.interruption?.over;
    await runner.close();
    if (profilePath && !writeProfile(profilePath, runner.profile!, reporter)) status = FAILED;
    reporter.close();
    if (home !== undefined) process.chdir(home);
  }
  return { status, signal: runner.processes.interruption?.signal };
}

function joinJobserver({ options, reporter }: Invocation): Slots | undefined {
  if (options.jobserver === undefined) return undefined;
  const slots = Slots.join(toUnicode(options.jobserver));
  if (!slots) {
    reporter.warn("warning: jobserver unavailable: using -j1.  Add '+' to parent make rule.");
    [options.jobs, options.jobserver] = [1, undefined];
  }
  return slots;
}

function enterDirectory({ options, reporter, level }: Invocation): void {
  for (const directory of options.directories) {
    try {
      process.chdir(toUnicode(expandTilde(directory, () => '')));
    } catch (error) {
      throw new MakeError(`${directory}: ${describeSystemError(error)}`);
    }
  }
  if (level > DEEPEST_SUB_MAKE) {
    const hint = 'a recipe starts make for its own target; a `cd` holds only for its own line';
    throw new MakeError(`sub-makes are nested more than ${DEEPEST_SUB_MAKE} deep`, undefined, hint);
  }
  if (options.printDirectory) reporter.directory = currentDirectory();
}

async function readAndBuild(invocation: Invocation, runner: Runner): Promise<number> {
  for (let restarts = 0; ; restarts++) {
    const endSpan = runner.profile?.begin('reading makefiles', 'make');
    const loaded = load(invocation, restarts);
    endSpan?.();
    if (loaded.options.printDirectory) invocation.reporter.directory = currentDirectory();
    if (loaded.options.noPrintDirectory) invocation.reporter.directory = undefined;
    runner.configure(loaded.options);
    const build = new Build(loaded, runner);
    try {
      if (restarts === 0) assumeNew(loaded);
      const changed = await remakeMakefiles(loaded, build, restarts);
      if (changed === undefined) {
        assumeNew(loaded);
        if (!build.stopped) await build.update(goalsOf(loaded), { announce: true });
        if (build.files.clockSkew)
          invocation.reporter.warn('warning:  Clock skew detected.  Your build may be incomplete.');
        return build.status;
      }
      if (restarts === MOST_RESTARTS) {
        const hint = 'it has a phony prerequisite, or one whose time is in the future';
        throw new MakeError(`makefile '${changed}' is remade every time that it is read`, undefined, hint);
      }
    } finally {
      build.removeIntermediates();
    }
  }
}

function assumeNew({ graph, options }: Loaded): void {
  for (const name of options.newFiles) graph.target(withoutDotSlash(name)).time = VERY_NEW;
}

function goalsOf({ graph, expander, options, makefiles }: Loaded) {
  let names = options.goals;
  if (names.length === 0) {
    const chosen = expander.value('.DEFAULT_GOAL');
    names = graph.targets.has(chosen) ? [chosen] : splitNames(chosen);
    if (names.length > 1) throw new MakeError('.DEFAULT_GOAL contains more than one target');
  }
  if (names.length === 0) {
    const found = options.makefiles.includes('-') || makefiles.some(({ problem }) => !problem);
    if (found) throw new MakeError('No targets', undefined, noTargetsHint(graph));
    throw new MakeError('No targets specified and no makefile found');
  }
  return names.map((name) => {
    const target = graph.target(withoutDotSlash(name));
    if (options.goals.length > 0) target.marks |= Mark.goal;
    return { target };
  });
}

function writeProfile(path: string, profile: Profile, reporter: Reporter): boolean {
  try {
    fs.writeFileSync(path, profile.toJson());
    return true;
  } catch (error) {
    reporter.warn(`*** ${toBytes(path)}: ${describeSystemError(error)}`);
    return false;
  }
}
