// Counts and lists, as init's comments and report word them.
import { groupBy } from './collections.ts';
import type { LeftOut } from './source.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One line for each reason. A file's name must not end a comment or drive the terminal. */
export function reasonLines(reasons: LeftOut, mostPaths: number): string[] {
  return Array.from(
    groupBy([...reasons.keys()].sort(), (path) => reasons.get(path)),
    ([reason, paths]) => {
      const more = paths.length > mostPaths ? ` and ${paths.length - mostPaths} more` : '';
      return `${paths.slice(0, mostPaths).join(', ')}${more}: ${reason}`.replace(/[\p{Cc}\u2028\u2029]/gu, '?');
    },
  );
}

export function shellWord(text: string): string {
  return /^[\w./+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
