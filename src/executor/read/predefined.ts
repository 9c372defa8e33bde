// The variables that exist before the first makefile is read.
import { assignGlobal } from '../expand/assign.ts';
import type { Expander } from '../expand/expander.ts';
import { Variable, type Globals } from '../expand/variables.ts';
import { BUILT_IN_SUFFIXES, BUILT_IN_VARIABLES } from '../targets/built-in.ts';
import { AUTOMATIC_NAMES } from '../targets/target-context.ts';
import { defineMakeflags, defineOverrides } from '../options/makeflags.ts';
import type { Options } from '../options/options.ts';
import { DEFAULT_SHELL } from '../system/command.ts';
import { currentDirectory } from '../system/disk.ts';
import { withoutDotSlash } from '../system/names.ts';
import { PROCESSOR } from '../system/processor.ts';
import { selfCommand } from '../system/self-command.ts';
import { parseAssignment } from './definition.ts';

export const MAKE_VERSION = '4.3';
export const STANDARD_INCLUDE_DIRECTORIES = ['/usr/local/include', '/usr/include'];

const FEATURES =
  'target-specific order-only second-expansion else-if shortest-stem undefine oneshell nocomment grouped-target ' +
  'extra-prereqs jobserver output-sync';

export function predefineVariables(expander: Expander, options: Options, level: number, restarts: number): void {
  const { globals, surroundings } = expander;
  for (const [name, value] of surroundings.environment) {
    if (name === 'SHELL' || name === 'MAKE_RESTARTS') continue;
    globals.set(name, value, 'environment', true);
    globals.setExported(name, true);
  }
  globals.set('MAKELEVEL', String(level), 'environment');
  if (restarts > 0) globals.set('MAKE_RESTARTS', String(restarts), 'environment').exported = false;
  if (globals.get('GNUMAKEFLAGS')) globals.set('GNUMAKEFLAGS', '', 'environment');
  globals.set('SHELL', DEFAULT_SHELL, surroundings.environment.has('SHELL') ? 'file' : 'default', true);
  globals.set('CURDIR', currentDirectory(), 'file');
  globals.set('.DEFAULT_GOAL', '', 'file');
  globals.set('MAKEFILE_LIST', '', 'file');
  defineDefaults(expander, options);
  defineAssignments(options.assignments, expander);
  defineMakeflags(options, globals, 'reading');
}

function defineDefaults({ globals, surroundings }: Expander, options: Options): void {
  const { host } = surroundings.reporter;
  const system = { linux: 'pc-linux-gnu', darwin: 'apple-darwin' }[process.platform as string];
  const simple = {
    MAKE_VERSION,
    MAKE_HOST: `${PROCESSOR}-${system ?? `unknown-${process.platform}`}`,
    MAKEFILES: '',
    SUFFIXES: options.noBuiltInRules ? '' : BUILT_IN_SUFFIXES.join(' '),
    '.FEATURES': FEATURES,
    '.INCLUDE_DIRS': [...options.includeDirectories, ...STANDARD_INCLUDE_DIRECTORIES].join(' '),
    '.RECIPEPREFIX': '',
    '.SHELLFLAGS': '-c',
    ...(options.goals.length > 0 && { MAKECMDGOALS: options.goals.map(withoutDotSlash).join(' ') }),
    ...(host.terminal && { MAKE_TERMOUT: 'true', MAKE_TERMERR: 'true' }),
  };
  for (const [name, value] of Object.entries(simple)) globals.set(name, value, 'default');
  for (const name of host.terminal ? ['MAKE_TERMOUT', 'MAKE_TERMERR'] : []) globals.setExported(name, true);
  const recursive = { MAKE: '$(MAKE_COMMAND)', ...(!options.noBuiltInVariables && BUILT_IN_VARIABLES) };
  for (const [name, value] of Object.entries(recursive))
    if (!globals.get(name)) globals.set(name, value, 'default', true);
  for (const name of AUTOMATIC_NAMES) {
    globals.set(`${name}D`, `$(patsubst %/,%,$(dir $${name}))`, 'automatic', true);
    globals.set(`${name}F`, `$(notdir $${name})`, 'automatic', true);
  }
  globals.lazy.set('MAKE_COMMAND', () => globals.set('MAKE_COMMAND', selfCommand(host.command), 'default'));
  globals.lazy.set('.VARIABLES', () => new Variable([...globals.table.keys()].join(' '), false, 'default'));
}

/** Carries out `NAME=value` arguments. */
function defineAssignments(assignments: string[], expander: Expander): void {
  const names = assignments.map((text) => {
    const assignment = parseAssignment(text)!;
    const name = expander.expand(assignment.name);
    if (name === '') throw expander.fault('empty variable name');
    assignGlobal({ ...assignment, name, origin: 'command line' }, expander);
    return name;
  });
  defineOverrides(names, expander.globals);
}

export function removeBuiltInVariables(globals: Globals): void {
  for (const name of Object.keys(BUILT_IN_VARIABLES)) globals.undefine(name, 'default');
}
