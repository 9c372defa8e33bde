// Translates the old build's tests. A program that is run once, and is nothing but a test, becomes one target.
import fs from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { groupBy, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import type { OldTest } from '../description.ts';
import { quoted } from './arguments.ts';
import { withBuiltFiles } from './command-text.ts';
import type { Context } from './context.ts';
import { relativeTo } from './locations.ts';
import type { MadeFiles } from './made-files.ts';
import { newTarget, type Target } from './model.ts';

interface Run {
  old: OldTest;
  words: string[];
  /** `uses`, `cwd`, `env` and `timeout`. */
  fields: Fields;
}

/** Marks a path that must be absolute when the test runs. */
const FROM_HERE = '$PWD/';
/** More runs of one program than this share a target. */
const MOST_SEPARATE_RUNS = 4;

export function translateTests(builtFiles: Map<string, string>, made: MadeFiles, context: Context): void {
  const { project, names } = context;
  const runs = context.build.tests.map((test) => runOf(test, builtFiles, made, context));
  const everyWord = JSON.stringify([runs.map(({ words, fields }) => [words, fields]), project.targets]);
  for (const alike of groupBy(runs, ({ words, fields }) => JSON.stringify([programOf(words), fields])).values()) {
    const [{ old, words, fields }] = alike as [Run];
    const program = project.targets.find(({ name }) => words[0] === `\${target:${name}}`);
    const isOnlyUse = everyWord.split(words[0]!).length === 2;
    if (
      program?.type === 'executable' &&
      isOnlyUse &&
      !program.fields.copy_to &&
      !program.fields.install &&
      !old.mustFail &&
      !old.mustPrint
    ) {
      program.type = 'test';
      Object.assign(program.fields, { args: words.slice(1).map(quoted).join(' '), ...fields });
    } else if (alike.length > MOST_SEPARATE_RUNS && words[1] !== '-ec') {
      const stem = program?.name ?? basename(programOf(words).at(-1)!).replace(/\.\w+$/, '');
      const name = names.of(`tests ${JSON.stringify([programOf(words), fields])}`, `${stem}-tests`);
      project.targets.push(newTarget(name, 'test', { ...sharedCommand(alike, context), ...fields }));
    } else project.targets.push(...alike.map((run) => separateTest(run, context)));
  }
}

function separateTest(run: Run, { names }: Context): Target {
  const name = names.of(`test ${run.old.name}`, run.old.name, `${run.old.name}-test`);
  return newTarget(name, 'test', { command: linesOf(run), ...run.fields });
}

/** An interpreter counts together with its script. */
function programOf(words: string[]): string[] {
  return words.slice(
    0,
    /^(?:python|perl|ruby|node|(?:ba)?sh$)/.test(words[0]!) && !/^-e?c$/.test(words[1] ?? '') ? 2 : 1,
  );
}

/** A list under `command` runs as `sh -e` runs the lines of a script. */
function linesOf(run: Run): string[] {
  return run.words[1] === '-ec' ? commandOf(run).split('\n') : [commandOf(run)];
}

function commandWord(word: string): string {
  return word.startsWith(FROM_HERE) ? `"$PWD"/${quoted(word.slice(FROM_HERE.length))}` : quoted(word);
}

/** Such a script can't follow a relative path among its arguments. */
function changesFolder({ command }: OldTest, { locations }: Context): boolean {
  const script = command.slice(0, 2).find((word) => locations.inTree(word) !== undefined);
  if (script === undefined || !fs.statSync(script, { throwIfNoEntry: false })?.isFile()) return false;
  return /^[^#\n]*\b(?:cd |pushd |chdir\b|cwd ?=)/m.test(fs.readFileSync(script, 'latin1'));
}

function commandOf({ words, old }: Pick<Run, 'words' | 'old'>): string {
  const isShellLine = words.length === 3 && words[0] === 'sh' && /^-e?c$/.test(words[1]!);
  const line = isShellLine ? words[2]! : words.map(commandWord).join(' ');
  const patterns = old.mustPrint?.map((pattern) => `-e ${quoted(pattern.replaceAll('${', () => '$${'))}`).join(' ');
  const judged = patterns ? `${line} 2>&1 | grep -E ${patterns}` : line;
  return old.mustFail ? `if ${judged}; then exit 1; fi` : judged;
}

/** Runs that differ in one file of the tree become `each: file`. Any others are listed. */
function sharedCommand(runs: Run[], { treeFiles }: Context): Fields {
  const [first] = runs as [Run];
  const at = first.words.findIndex((word, place) => runs.some(({ words }) => words[place] !== word));
  const general = runs.map((run) => commandOf({ ...run, words: run.words.map((w, p) => (p === at ? '${in}' : w)) }));
  const inputs = runs.map(({ words }) => words[at] ?? '');
  const known = new Set(treeFiles);
  if (first.fields.cwd === undefined && unique(general).length === 1 && inputs.every((path) => known.has(path)))
    return { each: 'file', inputs: withGlobs(inputs, treeFiles), command: general[0] };
  return { command: unique(runs.map(commandOf)) };
}

/** Puts `folder/*.ext` in place of files, where it matches no others. */
export function withGlobs(paths: string[], treeFiles: string[]): string[] {
  const patternOf = (path: string) => posix.join(posix.dirname(path), `*${posix.extname(path)}`);
  const existing = groupBy(treeFiles, patternOf);
  return [...groupBy(unique(paths), patternOf)].flatMap(([pattern, matches]) =>
    matches.length > 1 && !pattern.endsWith('*') && existing.get(pattern)?.length === matches.length
      ? pattern
      : matches,
  );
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
    const isPath = builtFiles.has(whole) && (isProgram || word.includes('/'));
    const done = withBuiltFiles(isPath ? whole : word, isProgram, builtFiles, locations, pathText);
    return isProgram && locations.inCopy(word) !== undefined && /^[^/$]*$/.test(done) ? `./${done}` : done;
  };
  const needsWholePaths = !builtFiles.has(old.command[0]!) && changesFolder(old, context);
  const env = Object.entries(old.env ?? {}).filter(([name]) => !/^(?:DY)?LD_LIBRARY_PATH$|^PATH$/.test(name));
  return {
    old,
    words: old.command.map((word, at) => {
      const staysAbsolute = at > 0 && needsWholePaths && locations.inTree(word) !== undefined;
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
  for (const path of locations.madeFiles) {
    const name = relativeTo(directory, path);
    if (name === undefined || /(?:^|\/)Makefile$|\.(?:h|hpp|cmake)$/.test(name)) continue;
    const original = made.originalOf(path) ?? locations.inTree(join(sourceDir, counterpart, name));
    if (original !== undefined && `/${original}`.endsWith(`/${name}`))
      return dirname(`${original.slice(0, -name.length)}x`);
  }
  return '.';
}
