// Turns the recipes that make sources and headers into commands that can run in another folder.
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { isHeader, languageOf, withoutExtension } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import { commandsIn, isExpanded, tokensOf } from '../calls/shell-line.ts';
import type { OldCommand } from '../description.ts';
import type { WrittenFile } from './install-goal.ts';
import type { Recipe } from './old-make.ts';
import { isHousekeeping } from './rehearsal.ts';

const PLAIN_OPERATORS = ['>', '>>', '<', '|', '&&'];

/** `generated` is every source, header and installed file that the build wrote. A recipe that can't be moved gives no command. */
export function commandsFor(recipes: Recipe[], generated: string[], sourceDir: string): OldCommand[] {
  const commands: OldCommand[] = [];
  for (const recipe of recipes) {
    if (!generated.includes(recipe.target) || commands.some(({ outputs }) => outputs.includes(recipe.target))) continue;
    const command = grammarCommand(recipe, generated) ?? plainCommand(recipe, generated, sourceDir);
    if (command) commands.push(command);
  }
  return commands;
}

/** yacc and lex write to fixed names, which recipes then rename. bison and flex can be told the final ones. */
function grammarCommand({ target, lines, directory, prerequisites }: Recipe, generated: string[]) {
  const commands = lines.flatMap((line) => commandsIn(line, directory));
  const isTool = (word: string) => /^(?:bison|b?yacc|f?lex)$/.test(basename(word));
  const words = commands.find((command) => command.words.some(isTool))?.words ?? [];
  const named = [...words.map((word) => resolve(directory, word)), ...prerequisites];
  const grammar = named.find((path) => ['bison', 'flex'].includes(languageOf(path) ?? '') && fs.existsSync(path));
  if (words.length === 0 || !grammar) return undefined;
  const isBison = languageOf(grammar) === 'bison';
  const stems = [withoutExtension(target), resolve(directory, 'y.tab')];
  const ofSameStem = (header: boolean) =>
    stems.map((stem) => generated.find((path) => withoutExtension(path) === stem && isHeader(path) === header));
  const [code] = ofSameStem(false);
  const header = isBison ? ofSameStem(true).find(Boolean) : ofSameStem(true)[0];
  if (!code) return undefined;
  const [tool = '', ...given] = words.slice(words.findIndex(isTool));
  const flags = given.filter((word, at) => {
    if (/^-[pP]$/.test(given[at - 1] ?? '')) return true;
    return /^-(?![obdv]|-(?:output|outfile|defines|header|file-prefix))/.test(word) && (isBison || word !== '-t');
  });
  const line = [
    ...(isBison ? ['bison', ...(tool.endsWith('yacc') ? ['-y'] : [])] : ['flex']),
    ...flags,
    ...(header ? [`${isBison ? '--defines' : '--header-file'}=${header}`] : []),
    ...['-o', code, grammar],
  ];
  return { lines: [line], directory, inputs: [grammar], outputs: header ? [code, header] : [code] };
}

function plainCommand(recipe: Recipe, generated: string[], sourceDir: string): OldCommand | undefined {
  const { target, directory, prerequisites } = recipe;
  const working = recipe.lines.filter((line) =>
    commandsIn(line, directory).some((command) => command.stdout !== undefined || !isHousekeeping(command)),
  );
  const lines = movableWords(withoutTemporaryOutput(working, recipe), directory, sourceDir);
  const named = unique(lines?.flat().filter((word) => isOwnFile(word, sourceDir)) ?? []);
  if (!lines || !named.includes(target)) return undefined;
  const outputs = named.filter((path) => path === target || (generated.includes(path) && isSibling(path, recipe)));
  const needed = prerequisites.filter(
    (path) => isOwnFile(path, sourceDir) && !/^[Mm]akefile$|\.status$/.test(basename(path)),
  );
  return { lines, directory, outputs, inputs: unique([...named, ...needed]).filter((path) => !outputs.includes(path)) };
}

/** The command that writes to `output` what `make install` writes straight to its destination. */
export function commandWriting(file: WrittenFile, output: string, sourceDir: string): OldCommand | undefined {
  const { directory, staged } = file;
  const isDestination = (word: string) => word.startsWith('/') && resolve(word) === staged;
  const lines = movableWords(file.lines, directory, sourceDir)?.map((words) =>
    words.map((word) => (isDestination(word) ? output : word)),
  );
  const words = lines?.flat() ?? [];
  // What follows `&&` may install something else.
  if (!lines || !words.includes(output) || words.includes('&&')) return undefined;
  return { lines, directory, outputs: [output], inputs: unique(words.filter((word) => isOwnFile(word, sourceDir))) };
}

/** The words of each line, with the project's files by their whole paths. Undefined if the shell has more to do. */
function movableWords(lines: string[], directory: string, sourceDir: string): string[][] | undefined {
  const tokens = lines.map(tokensOf);
  const isMovable = tokens
    .flat()
    .every((token) =>
      token.isOperator ? PLAIN_OPERATORS.includes(token.text) : !isExpanded(token) && token.raw !== 'cd',
    );
  if (!isMovable) return undefined;
  return tokens.map((line) =>
    line.map(({ text }, at) => {
      const isLookedUpOnPath = !text.includes('/') && (at === 0 || ['|', '&&'].includes(line[at - 1]?.raw ?? ''));
      const isPath = !isLookedUpOnPath && !text.includes('\0') && text.length < 200;
      return isPath && isOwnFile(resolve(directory, text), sourceDir) ? resolve(directory, text) : text;
    }),
  );
}

function isOwnFile(path: string, sourceDir: string): boolean {
  return path.startsWith(`${sourceDir}/`) && fs.existsSync(path) && fs.statSync(path).isFile();
}

/** A second output has the target's name with another extension, and is no prerequisite. */
function isSibling(path: string, { target, prerequisites }: Recipe): boolean {
  return withoutExtension(path) === withoutExtension(target) && !prerequisites.includes(path);
}

/** `tool > x.tmp` and then `mv x.tmp x` guards against a cut-off file, which the new Makefile does by itself. */
function withoutTemporaryOutput(lines: string[], { target, directory }: Recipe): string[] {
  const text = lines.join('\n');
  const [move, temporary = '', final = ''] = /(?:\n| *&& *)mv (?:-f )?(\S+) (\S+)$/.exec(text) ?? [];
  if (!move || resolve(directory, final) !== target) return lines;
  const rest = text.slice(0, -move.length).split('\n');
  return rest.map((line) =>
    tokensOf(line)
      .map(({ raw }) => (raw === temporary ? final : raw))
      .join(' '),
  );
}
