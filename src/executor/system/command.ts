// From a command line to the program and arguments that run it.
import { words } from '../text/words.ts';

export const DEFAULT_SHELL = '/bin/sh';

export type Environment = ReadonlyMap<string, string>;

export interface Shell {
  program: string;
  flags: string;
}

const SHELL_SYNTAX = '#;"*?[]&|<>(){}$`^~!';
const NOT_JUST_WORDS = /[#;"*?[\]&|<>(){}$`^~!'\\\n]/;
const SHELL_WORDS = new Set(
  words(`. : alias bg break case cd command continue eval exec exit export fc fg for getopts hash if jobs login logout
    read readonly return set shift test times trap type ulimit umask unalias unset wait while`),
);

/** Skips the shell for the same lines as GNU make. Users can tell: sh's `echo` reads backslashes, /bin/echo doesn't. */
export function commandArguments(line: string, shell: Shell): string[] {
  const standard = shell.program === DEFAULT_SHELL && (shell.flags === '-c' || shell.flags === '-ec');
  const direct = standard ? splitSimpleCommand(line) : undefined;
  if (direct && !SHELL_WORDS.has(direct[0] ?? '')) return direct;
  // Only $(shell) can have a newline with no backslash, and GNU make 4.3 drops it on the way to the shell.
  return shellArguments(line.replace(/(?<!\\)\n/g, ''), shell);
}

export function shellArguments(script: string, { program, flags }: Shell): string[] {
  const prefix = `${program} ${flags}`;
  return [...(splitSimpleCommand(prefix, '') ?? words(prefix)), script];
}

/** The words of a command that has no syntax but single quotes and backslashes. */
function splitSimpleCommand(line: string, syntax = SHELL_SYNTAX): string[] | undefined {
  if (!NOT_JUST_WORDS.test(line)) {
    const plain: string[] = line.match(/[^ \t]+/g) ?? [];
    return plain[0]?.includes('=') ? undefined : plain;
  }
  const found: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const character = line[at]!;
    if (syntax.includes(character) || (character === '=' && found.length === 0)) return undefined;
    if (character === "'" || character === '"') {
      const end = line.indexOf(character, at + 1);
      if (end === -1) return undefined;
      word = (word ?? '') + line.slice(at + 1, end);
      at = end;
    } else if (character === '\\') {
      const next = line[++at];
      if (next !== undefined && next !== '\n') word = (word ?? '') + next;
    } else if (character === ' ' || character === '\t') {
      if (word !== undefined) found.push(word);
      word = undefined;
    } else {
      word = (word ?? '') + character;
    }
  }
  if (word !== undefined) found.push(word);
  return found;
}
