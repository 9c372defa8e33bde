// The words that can come next on a gen-make command line.
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { Failure } from '../diagnostics/diagnostic.ts';
import type { PlannedTarget } from '../plan/model.ts';
import type { Option, Workspace } from '../project/model.ts';

type Candidate = [word: string, meaning: string];

interface Flag {
  names: string[];
  meaning: string;
  takesValue: boolean;
  choices?: string[];
}

const DIRECTORY: Flag = { names: ['-C', '--directory'], meaning: '', takesValue: true };

const plain = (words: readonly string[], prefix = '') => words.map((word): Candidate => [prefix + word, '']);

/** With no candidate, the shell offers file names. */
export async function candidatesFor(program: Command, before: string[], typed: string): Promise<Candidate[]> {
  const [name, ...words] = DIRECTORY.names.includes(before[0] ?? '') ? before.slice(2) : before;
  const commands = program.createHelp().visibleCommands(program);
  if (before.length === 1 && DIRECTORY.names.includes(before[0]!)) return [];
  if (name === undefined && typed.startsWith('-')) return flagWords(await flagsOf(program));
  if (name === undefined || name === 'help')
    return commands.map((each) => [each.name(), each.summary() || each.description()]);
  const command = commands.find((each) => each.name() === name);
  if (!command) return [];

  const flags = await flagsOf(command);
  const project = () => workspaceIn(directoryIn(before));
  const attached = /^(--[\w-]+)=/.exec(typed);
  const flag = flags.find(({ names, takesValue }) => takesValue && names.includes(attached?.[1] ?? words.at(-1) ?? ''));
  if (flag)
    return plain(flag.names.includes('--config') ? configsOf(await project()) : (flag.choices ?? []), attached?.[0]);
  if (typed.startsWith('-')) return flagWords(flags);
  if (name === 'build' || name === 'make') return makeWords(await project(), typed);
  if (name === 'graph') {
    return ((await project())?.projects ?? []).flatMap(({ targets }) =>
      targets.map(({ id, type }): Candidate => [id, type]),
    );
  }
  const [argument] = command.registeredArguments;
  return argument ? plain(argument.argChoices ?? []) : flagWords(flags);
}

async function flagsOf(command: Command): Promise<Flag[]> {
  if (command.name() === 'make') {
    const { FLAGS } = await import('../executor/options/options.ts');
    return FLAGS.filter(({ help }) => help).map(({ names, help, value }) => ({
      names: names.slice(0, 2).map((name) => (name.length === 1 ? `-${name}` : `--${name}`)),
      meaning: help!,
      takesValue: value !== undefined && !value.startsWith('['),
    }));
  }
  return command
    .createHelp()
    .visibleOptions(command)
    .map(({ short, long, description, required, argChoices }) => ({
      names: [short, long].filter((name) => name !== undefined),
      meaning: description,
      takesValue: required,
      choices: argChoices,
    }));
}

function flagWords(flags: Flag[]): Candidate[] {
  return flags.flatMap(({ names, meaning }) => names.map((name): Candidate => [name, meaning]));
}

function directoryIn(words: string[]): string {
  const named = words.map((word, at) =>
    DIRECTORY.names.includes(words[at - 1] ?? '') ? word : /^(?:-C|--directory=)(.+)/.exec(word)?.[1],
  );
  return resolve(named.findLast(Boolean)?.replace(/^~(?=\/|$)/, homedir()) ?? '.');
}

async function workspaceIn(directory: string): Promise<Workspace | undefined> {
  const { findProjectFile, loadWorkspace } = await import('../project/load.ts');
  try {
    return loadWorkspace(findProjectFile(directory)).workspace;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

function configsOf(workspace: Workspace | undefined): string[] {
  return workspace?.projects[0].configs.map(({ name }) => name) ?? [];
}

/** Goals and VAR=value. */
async function makeWords(workspace: Workspace | undefined, typed: string): Promise<Candidate[]> {
  if (!workspace) return [];
  const configs = configsOf(workspace);
  const options = workspace.projects.flatMap((project) => project.options);
  if (typed.includes('=')) {
    return [...plain(configs, 'CONFIG='), ...options.flatMap((option) => plain(valuesOf(option), `${option.name}=`))];
  }
  const [{ scan }, { plan }] = await Promise.all([import('../scan/facts.ts'), import('../plan/plan.ts')]);
  const { targets } = plan(workspace, scan(workspace).facts).plan;
  const where = (has: (planned: PlannedTarget) => unknown, ...goals: Candidate[]) => (targets.some(has) ? goals : []);
  return [
    ...targets.flatMap(goalsOf),
    ...configs.map((name): Candidate => [name, 'all, in that configuration']),
    ['all', 'everything but tests and tasks'],
    ['clean', "remove this configuration's files"],
    ['distclean', "remove every configuration's files"],
    ['help', 'list goals and options'],
    ...where(({ target }) => target.type === 'executable', ['run', 'build and run the program']),
    ...where(({ test }) => test, ['test', 'build and run the tests']),
    ...where(({ installation }) => installation, ['install', 'install under PREFIX'], ['uninstall', 'undo install']),
    ...where(({ units }) => units.length, ['compdb', 'write compile_commands.json']),
    ['CONFIG=', 'the configuration'],
    ...options.map(({ name, help }): Candidate => [`${name}=`, help ?? 'an option']),
  ];
}

function valuesOf(option: Option): string[] {
  return option.kind === 'boolean' ? ['0', '1'] : option.kind === 'text' ? (option.choices ?? []) : [];
}

function goalsOf({ target, names, products, test }: PlannedTarget): Candidate[] {
  const programs = products[0]?.programs;
  const runnable = products[0]?.kind === 'program' ? (programs ?? names) : [];
  return [
    ...names.map((name): Candidate => [name, target.description ?? target.type]),
    ...(programs ?? []).map((name): Candidate => [name, `part of ${target.id}`]),
    ...runnable.map((name): Candidate => [`run-${name}`, `build and run ${name}`]),
    ...(test ? [...names, ...(programs ?? [])] : []).map((name): Candidate => [`test-${name}`, `run the test ${name}`]),
  ];
}
