// Turns a list of file names, as a Makefile spells them, into the names themselves.
import { toBytes } from '../text/bytes.ts';
import { cutUnquoted, includesAny, trimStart, words } from '../text/words.ts';
import { readFile, type Directories } from './disk.ts';
import { glob, hasWildcard } from './glob.ts';

const NOT_VERBATIM = ['*', '?', '[', '~', './'];

/** Splits at spaces that no backslash quotes. */
export function splitNames(text: string): string[] {
  if (!text.includes('\\')) return words(text);
  const names: string[] = [];
  for (let rest = trimStart(text); rest !== '';) {
    const cut = cutUnquoted(rest, ' \t\n');
    names.push(cut.before);
    rest = trimStart(cut.rest);
  }
  return names;
}

/** `./a` and `a` are one target. */
export function withoutDotSlash(name: string): string {
  if (name.charCodeAt(0) !== 46 || name.charCodeAt(1) !== 47) return name;
  return name.replace(/^(\.\/+)+/, '') || './';
}

export function expandTilde(name: string, home: () => string): string {
  if (!name.startsWith('~')) return name;
  const user = /^~([^/]*)/.exec(name)![1]!;
  const folder = user === '' ? home() || toBytes(process.env.HOME ?? '') : homeOf(user);
  return folder ? folder + name.slice(user.length + 1) : name;
}

function homeOf(user: string): string | undefined {
  try {
    const accounts = readFile('/etc/passwd').split('\n');
    return accounts.find((account) => account.startsWith(`${user}:`))?.split(':')[5];
  } catch {
    return undefined;
  }
}

/** The names in a rule or an include. */
export function resolveNames(text: string, directories: Directories, home: () => string): string[] {
  const names = splitNames(text);
  return includesAny(text, NOT_VERBATIM) ? names.flatMap((name) => resolveName(name, directories, home)) : names;
}

/** A wildcard that matches nothing stands for itself. */
export function resolveName(spelled: string, directories: Directories, home: () => string): string[] {
  const name = expandTilde(withoutDotSlash(spelled), home);
  const matches = hasWildcard(name) ? glob(name, directories) : [];
  return matches.length > 0 ? matches : [name];
}
