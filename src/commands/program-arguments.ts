// In `gen-make build run -- ARG…`, each word after the dashes is one argument of the program or the tests.
import { shellWord } from '../shell-word.ts';

const TAKES_ARGUMENTS = /^(?:(?:run|test)(?:-[^=]+)?|check)$/;

/**
 * Gives the goals and variables for make, from the `words` before the dashes and those `passed` after them.
 * Where no goal before the dashes runs anything, they only end the options, as they do for other commands.
 */
export function withProgramArguments(words: string[], passed: string[]): string[] {
  if (passed.length === 0 || !words.some((word) => TAKES_ARGUMENTS.test(word))) return [...words, ...passed];
  const given = words.findLast((word) => word.startsWith('ARGS='));
  const others = words.filter((word) => !word.startsWith('ARGS='));
  return [...others, `${given ? `${given} ` : 'ARGS='}${passed.map(inRecipe).join(' ')}`];
}

/** A line break would end make's command, so the shell takes one from the end of its IFS. */
function inRecipe(argument: string): string {
  return shellWord(argument).replaceAll('\n', `'"\${IFS#??}"'`).replaceAll('$', '$$$$');
}
