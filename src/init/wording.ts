// Counts, lists and reasons, as init's comments and report word them.
import { groupBy } from './collections.ts';
import type { LeftOut } from './draft/draft.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(items: string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** A file's name must not end a comment or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, '?');
}

/** One line for each reason. */
export function reasonLines(reasons: LeftOut, mostPaths: number): string[] {
  const byReason = groupBy([...reasons.keys()].sort(), (path) => reasons.get(path));
  return Array.from(byReason, ([reason, paths]) => printable(`${listed(paths, mostPaths)}: ${reason}`));
}

/** Breaks a long sentence at spaces, and indents the lines after the first. */
export function wrapped(sentence: string): string[] {
  const lines = printable(sentence).match(/\S.{0,108}(?=\s|$)|\S+/g) ?? [];
  return lines.map((line, at) => (at === 0 ? line : `  ${line}`));
}
