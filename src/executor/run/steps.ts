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

/** Every line is expanded before the first one runs. */
export function expandRecipe(recipe: Recipe, expander: Expander, oneShell: Shell | undefined): Step[] {
  const texts = recipe.map((line) => {
    expander.location = line.location;
    return expander.evaluate((line.parsed ??= expander.parse(line.text)));
  });
  if (oneShell) {
    const step = makeStep(texts.join('\n'), recipe[0]!);
    step.recursive ||= recipe.some(isRecursive);
    // Another interpreter may have its own use for these characters.
    if (BOURNE_SHELL.test(oneShell.program)) {
      step.text = splitCommands(step.text)
        .map((command) => command.replace(PREFIXES, ''))
        .join('\n');
    }
    return /[^ \t\n]/.test(step.text) ? [step] : [];
  }
  const steps = texts.flatMap((text, index) => splitCommands(text).map((command) => makeStep(command, recipe[index]!)));
  return steps.filter((step) => /[^ \t]/.test(step.text.replaceAll('\\\n', '')));
}

/** The prefixes written in the recipe hold for every command that the line expands to. */
function makeStep(command: string, line: RecipeLine): Step {
  const [own] = PREFIXES.exec(command)!;
  const prefixes = PREFIXES.exec(line.text)![0] + own;
  return {
    text: command.slice(own.length),
    location: line.location,
    silent: prefixes.includes('@'),
    ignoreErrors: prefixes.includes('-'),
    recursive: own.includes('+') || isRecursive(line),
  };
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
