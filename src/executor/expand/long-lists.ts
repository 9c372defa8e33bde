// Patterns applied to a whole list at once. A regular expression runs as machine code from the start and makes no string
// for each word, while a loop over words is slow until Node has compiled it, which is after most runs have ended.
import type { Pattern } from '../text/pattern.ts';
import { strip } from '../text/words.ts';

const MIN_LIST_LENGTH = 1000;
const MAX_PATTERNS = 64;
const MAX_PATTERN_LENGTH = 1000;

/** Whether the list is long enough to repay compiling the patterns. */
export function isLongList(list: string, patterns: Pattern[]): boolean {
  if (list.length < MIN_LIST_LENGTH || patterns.length > MAX_PATTERNS) return false;
  return patterns.every(({ prefix, suffix }) => prefix.length + suffix!.length < MAX_PATTERN_LENGTH);
}

export function filterList(patterns: Pattern[], list: string, keep: boolean): string {
  const possible = patterns.filter((pattern) => mayMatch(pattern, list));
  if (possible.length === 0) return keep ? '' : strip(list);
  const matching = `(?:${possible.map((pattern) => expressionOf(pattern, '[^ ]*')).join('|')})(?![^ ])`;
  return ` ${strip(list)}`.replace(new RegExp(` (?${keep ? '!' : '='}${matching})[^ ]+`, 'g'), '').slice(1);
}

export function substituteList(from: Pattern, to: Pattern, list: string): string {
  if (!mayMatch(from, list)) return strip(list);
  const matching = new RegExp(` (?=[^ ])${expressionOf(from, '([^ ]*)')}(?![^ ])`, 'g');
  const verbatim = (text: string) => text.replaceAll('$', '$$$$');
  const replacement = verbatim(to.prefix) + (to.suffix === undefined ? '' : `$01${verbatim(to.suffix)}`);
  return ` ${strip(list)}`.replace(matching, replacement && ` ${replacement}`).slice(1);
}

function mayMatch({ prefix, suffix }: Pattern, list: string): boolean {
  return list.includes(suffix!) && list.includes(prefix);
}

function expressionOf({ prefix, suffix }: Pattern, stem: string): string {
  // No word has a space in it.
  if (`${prefix}${suffix}`.includes(' ')) return '(?!)';
  const escape = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return escape(prefix) + stem + escape(suffix!);
}
