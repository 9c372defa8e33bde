// Shell wildcards: `*`, `?` and `[...]`, with backslash as the quote. These follow glob(3), as GNU make does:
// they match bytes, and have no `**` or braces. So the globs of project.yaml (scan/pattern.ts) can't serve here.
import { hasEntry, stat, type Directories } from './disk.ts';

const CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: ' \\t-\\r',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};

const TOKEN = /\\.|\[[!^]?(?:\[:\w+:\]|\\.|[^\\])(?:\[:\w+:\]|\\.|[^\]\\])*\]|\*+|./gs;
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gs;

export function hasWildcard(name: string): boolean {
  return /[*?[]/.test(name);
}

/** The existing files that match, sorted. */
export function glob(pattern: string, directories: Directories): string[] {
  if (!hasWildcard(pattern)) return [unquote(pattern)].filter(hasEntry);
  const parts = pattern.split('/');
  if (parts.at(-1) === '') {
    const matches = glob(pattern.replace(/\/+$/, ''), directories);
    return matches.filter((name) => stat(name)?.isDirectory()).map((name) => `${name}/`);
  }
  let found = [''];
  for (const [index, part] of parts.entries()) {
    const last = index === parts.length - 1;
    if (hasWildcard(part)) {
      const matcher = compile(part);
      found = found.flatMap((directory) => {
        const names = [...directories.list(directory)];
        if (part.startsWith('.') && (names.length > 0 || hasEntry(`${directory}.`))) names.push('.', '..');
        return names.filter((name) => matcher.test(name)).map((name) => directory + name);
      });
    } else {
      found = found.map((directory) => directory + unquote(part));
      if (last) found = found.filter(hasEntry);
    }
    if (!last) found = found.map((name) => `${name}/`);
  }
  return found.sort();
}

function unquote(text: string): string {
  return text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;
}

function literal(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

function compile(part: string): RegExp {
  const body = part.replace(TOKEN, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    if (token.length === 1 || token.startsWith('\\')) return literal(token.at(-1)!);
    const negated = /^\[[!^]./s.test(token.slice(0, -1));
    const members = token.slice(negated ? 2 : 1, -1).replace(MEMBER, (_, name?: string, from?: string, to?: string) => {
      if (name !== undefined) return CLASSES[name] ?? '';
      if (to === undefined) return literal(from!);
      return from! <= to ? `${literal(from!)}-${literal(to)}` : '';
    });
    return `[${negated ? '^' : ''}${members}]`;
  });
  return new RegExp(`^${/^\\?\./.test(part) ? '' : '(?!\\.)'}${body}$`, 's');
}
