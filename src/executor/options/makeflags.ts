// MAKEFLAGS: how options travel to a sub-make, and how a makefile sets its own.
import type { Globals } from '../expand/variables.ts';
import type { Environment } from '../system/command.ts';
import { Options, parseArguments } from './options.ts';

const COMMAND_VARIABLES = '-*-command-variables-*-';

/** The options that a parent make, or the user, has put in the environment. */
export function inheritedOptions(environment: Environment): Options {
  const options = new Options();
  for (const name of ['GNUMAKEFLAGS', 'MAKEFLAGS'])
    readMakeflags((environment.get(name) ?? '').replaceAll('$$', '$'), options);
  return options;
}

export function readMakeflags(text: string, options: Options): void {
  const args = (text.match(/(?:\\.|[^ \t])+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
  // The first word is letters with no dash.
  if (args[0] && !args[0].startsWith('-') && !args[0].includes('=')) args[0] = `-${args[0]}`;
  parseArguments(args, options, { inherited: true });
}

function quote(text: string): string {
  return text.replace(/[ \t\\]/g, '\\$&').replaceAll('$', '$$$$');
}

/** Defines MAKEOVERRIDES from the variables that the command line set. */
export function defineOverrides(names: string[], globals: Globals): void {
  if (names.length === 0) return;
  const assignments = [...new Set(names)].reverse().map((name) => {
    const { recursive, value } = globals.get(name)!;
    // The sub-make expands MAKEFLAGS, and then expands a simple variable's value once more.
    return recursive ? `${quote(name)}=${quote(value)}` : `${quote(name)}:=${quote(value.replaceAll('$', '$$$$'))}`;
  });
  globals.set(COMMAND_VARIABLES, assignments.join(' '), 'automatic');
  globals.set('MAKEOVERRIDES', `\${${COMMAND_VARIABLES}}`, 'environment', true);
  globals.exportable.add('MAKEOVERRIDES');
}

/** While makefiles are being read, the flags that take a value and the variables are left out. */
export function defineMakeflags(options: Options, globals: Globals, stage: 'reading' | 'running'): void {
  const letters = chosen({
    B: options.alwaysMake,
    e: options.environmentOverrides,
    i: options.ignoreErrors,
    k: options.keepGoing,
    n: options.dryRun,
    q: options.question,
    r: options.noBuiltInRules,
    R: options.noBuiltInVariables,
    s: options.silent,
    t: options.touch,
    w: options.printDirectory,
  }).join('');
  const valued = chosen({
    ...Object.fromEntries(options.includeDirectories.map((directory) => [`-I${quote(directory)}`, true])),
    [`-j${options.jobs === Infinity ? '' : options.jobs}`]: options.jobs,
    [`-l${options.maxLoad}`]: options.maxLoad,
    [`-O${options.outputSync}`]: options.outputSync,
    [`--jobserver-auth=${options.jobserver}`]: options.jobserver,
  });
  // --explain isn't passed on here, since the sub-make may be GNU make.
  const long = chosen({
    '--trace': options.trace,
    '--no-print-directory': options.noPrintDirectory,
    '--warn-undefined-variables': options.warnUndefined,
  });
  const flags = [...(stage === 'running' ? valued : []), ...long];
  const evaluations = options.evaluations.map((text) => `--eval=${quote(text)}`);
  const overrides = stage === 'running' && globals.get('MAKEOVERRIDES')?.value ? ['--', '$(MAKEOVERRIDES)'] : [];

  const origin = options.environmentOverrides ? 'environment override' : 'file';
  globals.set('MAKEFLAGS', [letters, ...flags, ...evaluations, ...overrides].join(' '), origin, true).exported ??= true;
  globals.exportable.add('MAKEFLAGS');
  globals.set('MFLAGS', [...(letters ? [`-${letters}`] : []), ...flags].join(' '), 'environment', true);
  globals.exportable.add('MFLAGS');
}

function chosen(conditions: Record<string, unknown>): string[] {
  return Object.keys(conditions).filter((key) => conditions[key]);
}
