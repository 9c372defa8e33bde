// Translates the old build's tests. A program that is run once, and is nothing but a test, becomes one target.
import fs from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { postOrder } from '../../../graph-order.ts';
import { groupBy, unique } from '../../collections.ts';
import type { OldTest } from '../description.ts';
import { quoted } from './arguments.ts';
import { withBuiltFiles } from './command-text.ts';
import type { Context } from './context.ts';
import { relativeTo } from './locations.ts';
import type { MadeFiles } from './made-files.ts';
import { newTarget, type Target } from './model.ts';
import { commandOf, FROM_HERE, isJudgedByStatus, programOf, sharedCommand, type Run } from './test-commands.ts';

/** More runs of one program than this share a target. */
const MOST_SEPARATE_RUNS = 4;

export function translateTests(builtFiles: Map<string, string>, made: MadeFiles, context: Context): void {
  const { project, names } = context;
  const runs = context.build.tests.map((test) => runOf(test, builtFiles, made, context));
  const everyWord = JSON.stringify([runs.map(({ words, fields }) => [words, fields]), project.targets]);
  const chains = inChains(runs);
  for (const chain of chains.filter(({ length }) => length > 1)) project.targets.push(chainedTest(chain, context));
  const single = chains.filter(({ length }) => length === 1).flat();
  // Runs can share a target only if the same options turn them on.
  const likenessOf = ({ old, words, fields }: Run) =>
    JSON.stringify([programOf(words), fields, context.buildsWithTest.get(old.name)]);
  for (const [likeness, alike] of groupBy(single, likenessOf)) {
    const [{ old, words, fields }] = alike as [Run];
    const program = project.targets.find(({ name }) => words[0] === `\${target:${name}}`);
    const isOnlyUse = everyWord.split(words[0]!).length === 2;
    if (
      program?.type === 'executable' &&
      isOnlyUse &&
      !words.some((word) => word.startsWith(FROM_HERE)) &&
      !program.fields.copy_to &&
      !program.fields.install &&
      isJudgedByStatus(old)
    ) {
      program.type = 'test';
      Object.assign(program.fields, { args: words.slice(1).map(quoted).join(' '), ...fields });
    } else if (alike.length > MOST_SEPARATE_RUNS && words[1] !== '-ec') {
      const stem = program?.name ?? basename(programOf(words).at(-1)!).replace(/\.\w+$/, '');
      const name = names.of(`tests ${likeness}`, `${stem}-tests`);
      project.targets.push(newTarget(name, 'test', { ...sharedCommand(alike, context.treeFiles), ...fields }));
    } else project.targets.push(...alike.map((run) => separateTest(run, context)));
  }
}

/** Tests that wait for one another, each group in an order in which it can run. */
function inChains(runs: Run[]): Run[][] {
  const byName = new Map(runs.map((run) => [run.old.name, run]));
  const awaited = (run: Run) => (run.old.after ?? []).flatMap((name) => byName.get(name) ?? []);
  const waiting = (run: Run) => runs.filter(({ old }) => old.after?.includes(run.old.name));
  const order = postOrder(runs, awaited);
  const seen = new Set<Run>();
  return runs.flatMap((run) => {
    if (seen.has(run)) return [];
    const chain = new Set([run]);
    for (const member of chain) for (const other of [...awaited(member), ...waiting(member)]) chain.add(other);
    for (const member of chain) seen.add(member);
    return [order.filter((each) => chain.has(each))];
  });
}

/** No test can wait for another, so they become the commands of one. */
function chainedTest(chain: Run[], { names }: Context): Target {
  const last = chain.at(-1)!.old.name;
  const command = chain.map((run) => {
    const { cwd, env } = run.fields as { cwd?: string; env: Record<string, string> };
    const before = [
      ...(cwd ? [`cd ${quoted(cwd)}`] : []),
      ...Object.entries(env).map(([name, value]) => `export ${name}=${quoted(value)}`),
    ];
    const line = commandOf({ ...run, old: { ...run.old, skipStatus: undefined } });
    return before.length > 0 ? `(${[...before, line].join(' && ')})` : line;
  });
  const uses = unique(chain.flatMap(({ fields }) => (fields.uses as string[] | undefined) ?? []));
  return newTarget(names.of(`tests up to ${last}`, last, `${last}-test`), 'test', { command, uses });
}

function separateTest(run: Run, { names }: Context): Target {
  const name = names.of(`test ${run.old.name}`, run.old.name, `${run.old.name}-test`);
  return newTarget(name, 'test', { command: linesOf(run), ...run.fields });
}

/** A list under `command` runs as `sh -e` runs the lines of a script. */
function linesOf(run: Run): string[] {
  return run.words[1] === '-ec' ? commandOf(run).split('\n') : [commandOf(run)];
}

/** Such a script or program can't follow a relative path among its arguments. */
function changesFolder({ command }: OldTest, { locations, build }: Context): boolean {
  const program = build.targets.find(({ file }) => file === command[0]);
  const callsChdir = (path: string) =>
    fs.existsSync(path) && /\b(?:chdir|current_path) ?\([^)]/.test(fs.readFileSync(path, 'latin1'));
  if (program) return program.sources.some(({ path }) => callsChdir(path));
  const script = command.slice(0, 2).find((word) => locations.inTree(word) !== undefined);
  if (script === undefined || !fs.statSync(script, { throwIfNoEntry: false })?.isFile()) return false;
  return /^[^#\n]*\b(?:cd |pushd |chdir\b|cwd ?=)/m.test(fs.readFileSync(script, 'latin1'));
}

function runOf(old: OldTest, builtFiles: Map<string, string>, made: MadeFiles, context: Context): Run {
  const { locations } = context;
  const cwd = workingFolderOf(old.directory, made, context);
  const fromCwd = (path: string) => posix.relative(`/${cwd}`, `/${path}`) || '.';
  const pathText = (path: string) => {
    const inCopy = locations.inCopy(path)!;
    const original = locations.inTree(path) ?? made.originalOf(path);
    if (original !== undefined) return fromCwd(original);
    const counterpart = locations.inTree(join(locations.folders.sourceDir, inCopy));
    if (counterpart !== undefined) return fromCwd(counterpart);
    const maker = locations.madeFiles.has(path) ? made.makerOf(path) : undefined;
    if (maker) return 'path' in maker ? fromCwd(maker.path) : `\${target:${maker.target.name}}`;
    // What is nowhere yet is something that the test writes.
    return basename(path);
  };
  const text = (word: string, isProgram = false) => {
    const whole = resolve(old.directory, word);
    const isBuilt = builtFiles.has(whole) && (isProgram || word.includes('/'));
    // A file that the test found in the build folder may be elsewhere now.
    const hasMoved = locations.madeFiles.has(whole) && !locations.inTree(resolve(locations.folders.root, cwd, word));
    const isPath = isBuilt || hasMoved;
    const done = withBuiltFiles(isPath ? whole : word, isProgram, builtFiles, locations, pathText);
    return isProgram && locations.inCopy(word) !== undefined && /^[^/$]*$/.test(done) ? `./${done}` : done;
  };
  const needsWholePaths = old.command.length > 1 && changesFolder(old, context);
  const env = Object.entries(old.env ?? {}).filter(([name]) => !/^(?:DY)?LD_LIBRARY_PATH$|^PATH$/.test(name));
  return {
    old,
    words: old.command.map((word, at) => {
      const isPlace = locations.inTree(word) !== undefined || word === locations.folders.buildDir;
      const staysAbsolute = at > 0 && needsWholePaths && isPlace;
      return (staysAbsolute ? FROM_HERE : '') + text(word, at === 0);
    }),
    fields: {
      uses: old.programsInPlace?.flatMap((file) => keptInPlace(file, builtFiles, context) ?? []),
      cwd: cwd === '.' ? undefined : cwd,
      env: Object.fromEntries(env.map(([name, value]) => [name, text(value)])),
      timeout: old.timeoutSeconds ? Math.ceil(old.timeoutSeconds) : undefined,
    },
  };
}

/** Has the program copied to where the old build left it, and returns its target's name. */
function keptInPlace(file: string, builtFiles: Map<string, string>, { project, locations }: Context) {
  const program = project.targets.find(({ name }) => name === builtFiles.get(file));
  const folder = locations.inCopy(dirname(file).replace(/\/\.libs$/, ''));
  if (!program || folder === undefined) return undefined;
  program.fields.copy_to = folder;
  return program.name;
}

/**
 * A test that ran in the build folder can only have read what the old build copied there, so it now runs where those
 * files came from.
 */
function workingFolderOf(directory: string, made: MadeFiles, { locations }: Context): string {
  const inTree = locations.inTree(directory);
  if (inTree !== undefined) return inTree;
  const { sourceDir } = locations.folders;
  const counterpart = locations.inCopy(directory) ?? '.';
  for (const path of made.all()) {
    const name = relativeTo(directory, path);
    if (name === undefined || /(?:^|\/)Makefile$|\.(?:h|hpp|cmake)$/.test(name)) continue;
    const original = locations.inTree(join(sourceDir, counterpart, name)) ?? made.originalOf(path);
    if (original !== undefined && `/${original}`.endsWith(`/${name}`))
      return dirname(`${original.slice(0, -name.length)}x`);
  }
  return '.';
}
