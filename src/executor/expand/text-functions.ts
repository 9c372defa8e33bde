// The functions' work on plain text: pure, and with no knowledge of variables.
import { fillPattern, matchPattern, parsePattern, patternText, type Pattern } from '../text/pattern.ts';
import { isSpace, skipSpace, skipWord, words } from '../text/words.ts';
import { filterList, isLongList, substituteList } from './long-lists.ts';

const WORD_WITH_PERCENT = /(?<![^ \t-\r])[^ \t-\r%]*%[^ \t-\r]*/g;

export function subst(from: string, to: string, text: string): string {
  return from === '' ? text + to : text.split(from).join(to);
}

export function patsubst(from: string, to: string, text: string): string {
  const pattern = parsePattern(from);
  if (pattern.suffix !== undefined) return substituteWords(pattern, parsePattern(to), text);
  // With no `%`, whole words are replaced and the space between them is kept.
  const replacement = patternText(parsePattern(to));
  if (pattern.prefix === '')
    return text === '' || isSpace(text.charCodeAt(text.length - 1)) ? text + replacement : text;
  const isBoundary = (at: number) => at < 0 || at >= text.length || isSpace(text.charCodeAt(at));
  const [first, ...pieces] = text.split(pattern.prefix);
  let result = first!;
  let at = result.length;
  for (const piece of pieces) {
    const end = at + pattern.prefix.length;
    result += (isBoundary(at - 1) && isBoundary(end) ? replacement : pattern.prefix) + piece;
    at = end + piece.length;
  }
  return result;
}

export function substituteWords(from: Pattern, to: Pattern, text: string): string {
  if (isLongList(text, [from])) return substituteList(from, to, text);
  const deletes = to.prefix === '' && to.suffix === undefined;
  const results: string[] = [];
  for (const word of words(text)) {
    const stem = matchPattern(from, word);
    if (stem === undefined) results.push(word);
    else if (!deletes) results.push(fillPattern(to, stem));
  }
  return results.join(' ');
}

export function filter(patternList: string, text: string, keep: boolean): string {
  if (text === '') return '';
  const { literals, patterns } = parsePatterns(patternList);
  if (isLongList(text, patterns) && (!keep || literals.size === 0)) {
    const rest = filterList(patterns, text, keep);
    return literals.size === 0 ? rest : filterWords(literals, [], rest, keep);
  }
  return filterWords(literals, patterns, text, keep);
}

function parsePatterns(list: string): { literals: Set<string>; patterns: Pattern[] } {
  const literals = new Set(words(list));
  const patterns: Pattern[] = [];
  if (!list.includes('%')) return { literals, patterns };
  const special = list.match(WORD_WITH_PERCENT)!;
  for (const word of special) literals.delete(word);
  for (const pattern of special.map(parsePattern)) {
    if (pattern.suffix === undefined) literals.add(pattern.prefix);
    else patterns.push(pattern);
  }
  return { literals, patterns };
}

function filterWords(literals: Set<string>, patterns: Pattern[], text: string, keep: boolean): string {
  return words(text)
    .filter((word) => ((literals.size > 0 && literals.has(word)) || matchesAny(patterns, word)) === keep)
    .join(' ');
}

function matchesAny(patterns: Pattern[], word: string): boolean {
  for (let index = 0; index < patterns.length; index++) {
    if (matchPattern(patterns[index]!, word) !== undefined) return true;
  }
  return false;
}

/** Counted from 1. The space between the words is kept. */
export function wordRange(first: number, last: number, text: string): string {
  let start = -1;
  let end = 0;
  for (let count = 1; count <= last; count++) {
    const at = skipSpace(text, end);
    if (at === text.length) break;
    if (count === first) start = at;
    end = skipWord(text, at);
  }
  return start === -1 ? '' : text.slice(start, end);
}

export function join(left: string, right: string): string {
  const [lefts, rights] = [words(left), words(right)];
  const length = Math.max(lefts.length, rights.length);
  return Array.from({ length }, (_, index) => (lefts[index] ?? '') + (rights[index] ?? '')).join(' ');
}

export function directoryOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1) || './';
}

export function fileOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

export function suffixOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > name.lastIndexOf('/') ? name.slice(dot) : '';
}

/** A word's first byte is compared as a signed number, as GNU make 4.3 does on x86, so that link order is the same. */
export function sort(text: string): string {
  const sorted = [...new Set(words(text))].sort();
  const high = sorted.findIndex((word) => word.charCodeAt(0) >= 0x80);
  return (high > 0 ? [...sorted.slice(high), ...sorted.slice(0, high)] : sorted).join(' ');
}
