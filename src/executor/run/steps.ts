// Expands a recipe into the commands to run, each with what its prefixes ask for.
import type { Location } from '../errors.ts';
import type { Expander } from '../expand/expander.ts';
import type { Recipe, RecipeLine } from '../targets/target.ts';
import type { Shell } from '../system/command.ts';
import { backslashesBefore } from '../text/words.ts';

export interface Step {
  text: string;
  location: Location | undefined;
  silent: boolean;
  ignoreErrors: boolean;
  /** It runs even under -n, -q and -t, and gets the jobserver. */
  recursive: boolean;
}

const PREFIXES = /^[ \t@+-]*/;
const BOURNE_SHELL = /(^|\/)(sh|bash|dash|ksh|rksh|zsh|ash)$/;

export function isRecursive({ text }: RecipeLine): boolean {
  return PREFIXES.exec(text)![0].includes('+') || text.includes('$(MAKE)') || text.includes('${MAKE}');
}

/** The steps of each line. Every line is expanded before the first one runs. */
export function expandRecipe(recipe: Recipe, expander: Expander, oneShell: Shell | undefined): Step[][] {
  const texts = recipe.map((line) => {
    expander.location = line.location;
    return expander.evaluate((line.parsed ??= expander.parse(line.text)));
  });
  if (!oneShell) return texts.map((text, index) => makeSteps(splitCommands(text), recipe[index]!));
  const step = makeSteps([texts.join('\n')], recipe[0]!)[0]!;
  step.recursive ||= recipe.some(isRecursive);
  // Another interpreter may have its own use for these characters.
  if (BOURNE_SHELL.test(oneShell.program)) {
    step.text = splitCommands(step.text)
      .map((command) => command.replace(PREFIXES, ''))
      .join('\n');
  }
  return [[step]];
}

export function isEmpty({ text }: Step): boolean {
  return /^(?:[ \t\n]|\\\n)*$/.test(text);
}

/** The prefixes written in the recipe hold for every command that the line expands to, and a `+` for every later one. */
function makeSteps(commands: string[], line: RecipeLine): Step[] {
  const [written] = PREFIXES.exec(line.text)!;
  let recursive = isRecursive(line);
  return commands.map((command) => {
    const [own] = PREFIXES.exec(command)!;
    recursive ||= own.includes('+');
    const [silent, ignoreErrors] = [(written + own).includes('@'), (written + own).includes('-')];
    return { text: command.slice(own.length), location: line.location, silent, ignoreErrors, recursive };
  });
}

function splitCommands(text: string): string[] {
  const commands: string[] = [];
  let start = 0;
  for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) {
    if (backslashesBefore(text, end) % 2 === 1) continue;
    commands.push(text.slice(start, end));
    start = end + 1;
  }
  return [...commands, text.slice(start)];
}
