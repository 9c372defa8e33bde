// Finds the tests among the commands of `make check` or `make test`.
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { withoutExtension } from '../../../languages.ts';
import { shellWord } from '../../../shell-word.ts';
import { unique } from '../../collections.ts';
import type { BuildLog } from '../calls/build-log.ts';
import { commandsIn, tokensOf, type SimpleCommand } from '../calls/shell-line.ts';
import type { OldTest } from '../description.ts';
import type { Recipe } from './old-make.ts';
import { isHousekeeping, systemCommandIn } from './rehearsal.ts';

const INTERPRETER = /^(?:(?:ba|da|z)?sh|python[\d.]*|perl|ruby|node|bats|prove|pytest)$/;
/** The new build's programs find its libraries by themselves. */
const LOADER_PATH = /^(?:(?:DY)?LD_LIBRARY\w*_PATH|SHLIB_PATH|LIBPATH)$/;

export function testsIn(recipes: Recipe[], log: BuildLog, sourceDir: string): OldTest[] {
  const programAt = (word: string, directory: string) => {
    const product = word.length < 200 ? log.productAt(resolve(directory, word)) : undefined;
    if (product?.type !== 'executable') return undefined;
    return log.aliasesOf(product).find((alias) => basename(alias) === basename(word)) ?? product.file;
  };
  const scriptOf = ({ words, directory }: SimpleCommand) => {
    const isInterpreted = INTERPRETER.test(basename(words[0] ?? ''));
    const word = isInterpreted ? words.slice(1).find((word) => !word.startsWith('-')) : words[0];
    if (word === undefined || word.length > 200 || !(isInterpreted || word.includes('/'))) return undefined;
    const path = resolve(directory, word);
    const isHelper = /^(?:libtool|install-sh|missing|mkinstalldirs|config\.status|test-driver)$/.test(basename(path));
    return !isHelper && path.startsWith(`${sourceDir}/`) && fs.existsSync(path) ? path : undefined;
  };
  const runsProgram = ({ words, directory }: SimpleCommand) => words.some((word) => programAt(word, directory));
  const isTest = (command: SimpleCommand) =>
    !isHousekeeping(command) &&
    !/^(?:ln|cp|mv|chmod|strip|size|install)$/.test(systemCommandIn(command.words)) &&
    (runsProgram(command) || scriptOf(command) !== undefined);

  function simpleTest(command: SimpleCommand): OldTest {
    const { words, directory } = command;
    const script = scriptOf(command);
    const moved = words.map(
      (word) => programAt(word, directory) ?? (resolve(directory, word) === script ? script : word),
    );
    const program = words.map((word) => programAt(word, directory)).find(Boolean);
    const env = Object.fromEntries(Object.entries(command.env).filter(([name]) => !LOADER_PATH.test(name)));
    const name = script && script !== program ? withoutExtension(basename(script)) : basename(program ?? '');
    return { name, command: moved, directory, env };
  }

  /** The whole recipe is one test, since a later line may compare what an earlier one wrote. */
  function scriptedTest({ target, directory }: Recipe, lines: string[]): OldTest {
    const moved = lines.map((line) => {
      const folders = [directory, ...commandsIn(line, directory).map((command) => command.directory)];
      const words = withoutLoaderPaths(tokensOf(line).map(({ raw }) => raw)).map((raw) => {
        const program = raw.includes('/') && folders.map((folder) => programAt(raw, folder)).find(Boolean);
        return program ? shellWord(program) : raw;
      });
      return words.join(' ').replaceAll(' ;', ';').replaceAll('; ;', ';;');
    });
    const script = moved.map((line, at) => asOwnShell(line, at === moved.length - 1)).join('\n');
    // In `for t in a b; do ./$t; done` no word names a program, so they must be where the old build had them.
    const run = lines
      .flatMap((line) => commandsIn(line, directory))
      .flatMap((command) => command.words.flatMap((word) => programAt(word, command.directory) ?? []));
    const programsInPlace = unique(run).filter((file) => !script.includes(file));
    return { name: basename(target), command: ['sh', '-ec', script], directory, programsInPlace };
  }

  const tests = recipes.flatMap((given) => {
    const recipe = { ...given, lines: given.lines.map(withoutLibtool) };
    const commandsOf = (line: string) => commandsIn(line, recipe.directory);
    if (!recipe.lines.flatMap(commandsOf).some(isTest)) return [];
    const lines = recipe.lines.filter((line) => commandsOf(line).some((command) => !isTalk(command)));
    const working = lines.flatMap(commandsOf).filter((command) => !isTalk(command));
    const isSimple =
      working.every(
        (command) => isTest(command) && !/[$`*]/.test([command.words, Object.values(command.env)].join()),
      ) && !lines.flatMap(tokensOf).some(({ raw }) => /^(?:[|<!&]|\d?>>?|if)$/.test(raw));
    return isSimple ? working.map(simpleTest) : [scriptedTest(recipe, lines)];
  });
  return [...new Map(tests.map((test) => [JSON.stringify([test.command, test.directory, test.env]), test])).values()];
}

/**
 * A script that is given no program must know where the old build puts them. It needs those that it names, and those
 * that only the test goal builds and that no other test runs. If that leaves none, it may need any.
 */
export function markProgramsInPlace(tests: OldTest[], programs: string[], builtForTests: string[], sourceDir: string) {
  const runsOne = ({ command }: OldTest, file: string) => command.some((word) => word.includes(file));
  const unused = builtForTests.filter((file) => !tests.some((test) => runsOne(test, file)));
  for (const test of tests.filter((test) => !programs.some((file) => runsOne(test, file)))) {
    const scripts = test.command.filter((word) => word.startsWith(`${sourceDir}/`) && !programs.includes(word));
    const texts = scripts.flatMap((path) =>
      fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(path, 'utf8') : [],
    );
    const words = new Set(
      texts
        .join('\n')
        .replace(/^\s*#.*/gm, '')
        .match(/[\w.+-]+/g),
    );
    const named = programs.filter((file) => words.has(basename(file)));
    const needed = unique([...(test.programsInPlace ?? []), ...named, ...unused]);
    test.programsInPlace = needed.length > 0 ? needed : programs;
  }
}

/** libtool only tells a program where its libraries are, which the new build's programs know. */
export function withoutLibtool(line: string): string {
  return line.replace(/(?:\S*\bg?(?:ba|da)?sh +)?\S*libtool +(?:--(?:silent|quiet) +)?(?:--mode[= ])?execute\b */g, '');
}

/** The arguments of tests that other recipes would have made first. */
export function filesLackedBy(tests: OldTest[], recipes: Recipe[]): string[] {
  const named = new Set(
    tests.flatMap(({ command, directory }) => command.slice(1).map((word) => resolve(directory, word))),
  );
  const isFile = (path: string) => basename(path).includes('.');
  return unique(recipes.map(({ target }) => target)).filter(
    (path) => named.has(path) && isFile(path) && !fs.existsSync(path),
  );
}

export function scriptsThatRunMake(tests: OldTest[]): string[] {
  const files = unique(tests.flatMap(({ command }) => command.slice(0, 2))).filter(
    (word) => word.startsWith('/') && fs.statSync(word, { throwIfNoEntry: false })?.isFile(),
  );
  return files.filter((path) => {
    const text = fs.readFileSync(path, 'latin1');
    return !text.includes('\0') && /(?:^|[;&|(])[ \t]*(?:g?make|\$\{?MAKE\b)(?![\w=-])/m.test(text.replace(/#.*/g, ''));
  });
}

/** make gives each line a shell of its own and looks only at its last status, where `sh -e` would look at others. */
function asOwnShell(line: string, isLast: boolean): string {
  const words = tokensOf(line).map(({ raw }) => raw);
  const reachesFurther = words.some((word) => /^(?:&&|!|cd|exit|export|set)$/.test(word)) || /^\w+=\S*$/.test(line);
  return words.includes(';') || (reachesFurther && !isLast) ? `(${line.replace(/^\(/, ' (')}) || exit` : line;
}

function isTalk({ words, stdout }: SimpleCommand): boolean {
  return /^(?:echo|printf|true|:|exit|set)$/.test(words[0] ?? '') && stdout === undefined;
}

/** Drops `LD_LIBRARY_PATH=…` and `export LD_LIBRARY_PATH`, each with the semicolon that ends it. */
function withoutLoaderPaths(words: string[]): string[] {
  const isSetting = (at: number) => LOADER_PATH.test(words[at]?.split('=')[0] ?? '');
  const isWholeCommand = (at: number) => [undefined, ';', 'export'].includes(words[at - 1]);
  return words.filter((word, at) => {
    if (word === 'export') return !isSetting(at + 1);
    return word === ';' ? !(isSetting(at - 1) && isWholeCommand(at - 1)) : !isSetting(at);
  });
}
