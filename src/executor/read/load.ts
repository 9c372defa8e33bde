// Reads the makefiles into a finished graph. A restart does this again from nothing.
import fs from 'node:fs';
import { assignGlobal } from '../expand/assign.ts';
import { Expander } from '../expand/expander.ts';
import { FUNCTIONS } from '../expand/functions.ts';
import { Globals } from '../expand/variables.ts';
import { BUILT_IN_SUFFIXES } from '../targets/built-in.ts';
import { completeGraph } from '../targets/complete.ts';
import { Graph } from '../targets/graph.ts';
import { Mark } from '../targets/target.ts';
import { readMakeflags } from '../options/makeflags.ts';
import type { Options } from '../options/options.ts';
import type { Reporter } from '../reporter.ts';
import type { Environment } from '../system/command.ts';
import { Directories } from '../system/disk.ts';
import { withoutDotSlash } from '../system/names.ts';
import { words } from '../text/words.ts';
import { parseAssignment } from './definition.ts';
import { predefineVariables, removeBuiltInVariables, STANDARD_INCLUDE_DIRECTORIES } from './predefined.ts';
import { Reader, type Makefile } from './reader.ts';

const DEFAULT_MAKEFILES = ['GNUmakefile', 'makefile', 'Makefile'];

/** What stays the same across restarts. */
export interface Invocation {
  options: Options;
  reporter: Reporter;
  environment: Environment;
  level: number;
  /** The makefile of `-f -`, which can be read only once. */
  standardInput?: string;
}

export interface Loaded {
  graph: Graph;
  expander: Expander;
  makefiles: Makefile[];
  /** With what the makefiles added to MAKEFLAGS. */
  options: Options;
}

export function load(invocation: Invocation, restarts: number): Loaded {
  const { reporter, environment, level } = invocation;
  const options = structuredClone(invocation.options);
  const graph = new Graph();
  const expander = new Expander(new Globals(options.environmentOverrides), {
    functions: FUNCTIONS,
    reporter,
    environment,
    directories: new Directories(),
    oneShell: () => graph.declares('.ONESHELL'),
    evaluate: (text) => reader.evaluate(text),
  });
  const folders = [...options.includeDirectories, ...STANDARD_INCLUDE_DIRECTORIES];
  const reader: Reader = new Reader(graph, expander, folders);
  const builtInRules = !options.noBuiltInRules;
  if (builtInRules) graph.suffixes = BUILT_IN_SUFFIXES;
  predefineVariables(expander, options, level, restarts);
  expander.warnUndefined = options.warnUndefined;
  for (const goal of options.goals) graph.target(withoutDotSlash(goal)).marks |= Mark.goal;

  for (const text of options.evaluations) reader.evaluate(text);
  graph.choosesDefaultGoal = false;
  for (const name of words(expander.value('MAKEFILES'))) reader.readMakefile(name, { optional: true, searched: true });
  graph.choosesDefaultGoal = true;
  readMainMakefiles(reader, invocation, expander);

  adoptMakeflags(options, graph, expander);
  completeGraph(graph, expander, builtInRules);
  return { graph, expander, makefiles: reader.makefiles, options };
}

function readMainMakefiles(reader: Reader, invocation: Invocation, { surroundings }: Expander): void {
  const { makefiles } = invocation.options;
  const names =
    makefiles.length > 0
      ? makefiles
      : DEFAULT_MAKEFILES.filter((name) => surroundings.directories.has(name)).slice(0, 1);
  for (const name of names) {
    if (name === '-') {
      reader.readText('<stdin>', (invocation.standardInput ??= fs.readFileSync(0, 'latin1')));
      continue;
    }
    const { problem } = reader.readMakefile(withoutDotSlash(name));
    if (problem) surroundings.reporter.warn(`${name}: ${problem}`);
  }
  if (names.length > 0) return;
  // Having no makefile isn't an error yet, since a rule may still make one.
  for (const name of DEFAULT_MAKEFILES)
    reader.makefiles.push({ name, optional: true, includedAt: undefined, problem: 'absent' });
}

function adoptMakeflags(options: Options, graph: Graph, expander: Expander): void {
  const { globals } = expander;
  const { jobs, assignments } = options;
  options.assignments = [];
  readMakeflags(expander.value('GNUMAKEFLAGS'), options);
  readMakeflags(expander.value('MAKEFLAGS'), options);
  for (const text of options.assignments) assignGlobal({ ...parseAssignment(text)!, origin: 'command line' }, expander);
  options.assignments = assignments;
  options.jobs = jobs ?? options.jobs;
  expander.warnUndefined = options.warnUndefined;
  if (options.noBuiltInVariables) removeBuiltInVariables(globals);
  if (options.noBuiltInRules) {
    if (!graph.declares('.SUFFIXES')) graph.suffixes = [];
    globals.set('SUFFIXES', '', 'default');
  }
}
