// Builds what a goal such as `test` or `install` needs, without running the tests or installing anything.
import { basename, resolve } from 'node:path';
import { isHeader, languageOf } from '../../../languages.ts';
import { shellWord } from '../../../shell-word.ts';
import { commandsIn, type SimpleCommand } from '../calls/shell-line.ts';
import { isBuildTool, withoutLauncher } from '../calls/tool-call.ts';
import type { OldMake, Recipe } from './old-make.ts';

/** Commands that only talk or tidy. */
const HOUSEKEEPING = /^(?:echo|printf|rm|mkdir|touch|true|:|exit|set|test|\[|ranlib|sleep|ls)$/;

export interface Rehearsal {
  /** The recipes that make sources and headers. They have been run. */
  generating: Recipe[];
  /** What is left of the other recipes, less the lines that compile or link. */
  remaining: Recipe[];
  /** The files that could not be built. */
  failed: string[];
}

export function isHousekeeping({ words }: SimpleCommand): boolean {
  return HOUSEKEEPING.test(systemCommandIn(words));
}

/** Keeps the folder of a program such as `./test`, which is the project's own. */
export function systemCommandIn([program = '']: string[]): string {
  return program.replace(/^(?:\/usr)?\/bin\//, '');
}

export function callsMake(commands: SimpleCommand[]): boolean {
  return commands.some(({ words }) => /^g?make$/.test(basename(words[0] ?? '')));
}

export function isCode(path: string): boolean {
  return languageOf(path) !== undefined || isHeader(path);
}

function compilesOrLinks({ words }: SimpleCommand): boolean {
  return isBuildTool(withoutLauncher(words)[0] ?? '') || words.some((word) => /^--mode=(?:compile|link)$/.test(word));
}

export async function rehearse(make: OldMake, recipes: Recipe[], sourceDir: string, activity: string) {
  const rehearsal: Rehearsal = { generating: [], remaining: [], failed: [] };
  for (const recipe of recipes) {
    const { target, directory } = recipe;
    const isGenerating = isCode(target) && target.startsWith(`${sourceDir}/`);
    const left: string[] = [];
    for (const line of recipe.lines) {
      const commands = commandsIn(line, directory);
      if (callsMake(commands)) continue;
      const builds = commands.filter(compilesOrLinks);
      const isHarmless = isGenerating || commands.every((command) => staysInside(command, sourceDir));
      // Of a line such as `cc t.c && ./a.out`, only the first half may be run.
      for (const part of isHarmless ? [line] : builds.map((command) => lineFor(command, directory))) {
        const isDone = await make.runLine(part, directory, activity);
        if (!isDone && (isGenerating || builds.length > 0)) rehearsal.failed.push(target);
      }
      const others = isHarmless ? [] : commands.filter((command) => !builds.includes(command));
      left.push(...(builds.length === 0 ? [line] : others.map((command) => lineFor(command, directory))));
    }
    if (isGenerating) rehearsal.generating.push(recipe);
    else rehearsal.remaining.push({ ...recipe, lines: left });
  }
  return rehearsal;
}

/** Whether the command only builds, or arranges built files, and names no place outside the copy. */
function staysInside(command: SimpleCommand, sourceDir: string): boolean {
  const { words, directory, stdout } = command;
  const isInside = (path: string) =>
    `${resolve(directory, path)}/`.startsWith(`${sourceDir}/`) && !/^~|[$`]/.test(path);
  if (stdout !== undefined && stdout !== '/dev/null' && !isInside(stdout)) return false;
  if (compilesOrLinks(command)) return true;
  const name = systemCommandIn(words);
  if (/^(?:echo|printf|true|:|test|\[)$/.test(name)) return stdout === undefined;
  return /^(?:mkdir|mv|ln|ranlib|touch)$/.test(name) && words.slice(1).every(isInside);
}

function lineFor({ words, directory }: SimpleCommand, from: string): string {
  return (directory === from ? '' : `cd ${shellWord(directory)} && `) + words.map(shellWord).join(' ');
}
