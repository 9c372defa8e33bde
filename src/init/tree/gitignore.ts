// Reads .gitignore files as git does, without needing git.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface IgnoreRule {
  /** Matches a path relative to the project's folder. */
  matches(path: string): boolean;
  negated: boolean;
  foldersOnly: boolean;
}

export function isIgnored(rules: IgnoreRule[], path: string, isFolder: boolean): boolean {
  return rules.findLast((rule) => (isFolder || !rule.foldersOnly) && rule.matches(path))?.negated === false;
}

/** `seenFrom` turns a path in the project into one relative to the file's folder. */
export function rulesIn(file: string, seenFrom: (path: string) => string): IgnoreRule[] {
  let text: string;
  try {
    text = fs.readFileSync(file, 'utf8');
  } catch {
    return [];
  }
  return text.split(/^\uFEFF|\r?\n/).flatMap((line) => {
    const trimmed = line.replace(/(?<!\\) +$/, '');
    const pattern = /^(?:#|$)/.test(trimmed) ? undefined : compile(trimmed.replace(/^!|\/$/g, ''));
    if (!pattern) return [];
    const matches = (path: string) => pattern.test(seenFrom(path));
    return [{ matches, negated: trimmed.startsWith('!'), foldersOnly: trimmed.endsWith('/') }];
  });
}

/** Those of the repository around the project. One that ignores the whole project has no say in it. */
export function inheritedRules(root: string): IgnoreRule[] {
  const rules: IgnoreRule[] = [];
  let prefix = '';
  for (let folder = root; ; folder = dirname(folder)) {
    const from = prefix;
    const seenFrom = (path: string) => (from + path).replace(/\/$/, '');
    if (from) rules.unshift(...rulesIn(join(folder, '.gitignore'), seenFrom));
    if (fs.existsSync(join(folder, '.git'))) {
      rules.unshift(...rulesIn(join(folder, '.git/info/exclude'), seenFrom));
      return from && isIgnored(rules, '', true) ? [] : rules;
    }
    if (folder === dirname(folder)) return [];
    prefix = `${basename(folder)}/${prefix}`;
  }
}

function compile(pattern: string): RegExp | undefined {
  const body = pattern
    .replace(/^\//, '')
    .replace(/(?<=^|\/)\*\*(?:\/|$)|\*+|\?|\[[!^]?\]?[^\]]*\]|\\?[^]/g, (token, at: number, whole: string) => {
      if (token === '**/') return '(?:.*/)?';
      if (token === '**' && whole[at - 1] === '/') return '.+';
      if (token.startsWith('*')) return '[^/]*';
      if (token === '?') return '[^/]';
      if (token.startsWith('[') && token.length > 1) return token.replace(/^\[!/, '[^');
      return token.slice(-1).replace(/[^\w/]/, '\\$&');
    });
  try {
    return new RegExp(`${pattern.includes('/') ? '^' : '(?:^|/)'}${body}$`);
  } catch {
    // To git, too, a broken range matches nothing.
    return undefined;
  }
}
