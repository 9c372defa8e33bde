// Words, whitespace and quoting. JavaScript's trim() and \s are of no use here: they take 0xA0, a byte of UTF-8, for a space.

const WORD = /[^ \t-\r]+/g;
const SPACES = /[ \t-\r]+/g;
const UNEVEN_SPACES = ['  ', '\n', '\t', '\r', '\v', '\f'];
/** From this length on, a few searches for fixed text take less time than one regular expression. */
const LONG_TEXT = 500;

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9;
}

export function words(text: string): string[] {
  const stripped = text.length < LONG_TEXT ? '' : strip(text);
  return stripped === '' ? (text.match(WORD) ?? []) : stripped.split(' ');
}

export function includesAny(text: string, pieces: string[]): boolean {
  return pieces.some((piece) => text.includes(piece));
}

/** The words, with one space between them. */
export function strip(text: string): string {
  const trimmed = trim(text);
  return includesAny(trimmed, UNEVEN_SPACES) ? trimmed.replace(SPACES, ' ') : trimmed;
}

export function skipSpace(text: string, from = 0): number {
  while (from < text.length && isSpace(text.charCodeAt(from))) from++;
  return from;
}

export function skipWord(text: string, from: number): number {
  while (from < text.length && !isSpace(text.charCodeAt(from))) from++;
  return from;
}

export function trimStart(text: string): string {
  return text.slice(skipSpace(text));
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export function trim(text: string): string {
  return trimEnd(trimStart(text));
}

/** The first word, and what follows the space after it. */
export function splitFirstWord(text: string): [word: string, rest: string] {
  const start = skipSpace(text);
  const end = skipWord(text, start);
  return [text.slice(start, end), text.slice(skipSpace(text, end))];
}

export function backslashesBefore(text: string, index: number): number {
  let count = 0;
  while (count < index && text.charCodeAt(index - count - 1) === 92) count++;
  return count;
}

/** The index of the bracket that closes the one at `open`, or -1. Only brackets of the same kind count. */
export function closingBracket(text: string, open: number): number {
  const opener = text.charCodeAt(open);
  const closer = opener === 40 ? 41 : 125;
  for (let at = open + 1, depth = 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === opener) depth++;
    else if (code === closer && --depth === 0) return at;
  }
  return -1;
}

/** The index just past the reference whose `$` is at `dollar`. */
export function skipReference(text: string, dollar: number): number {
  const next = text[dollar + 1];
  if (next !== '(' && next !== '{') return dollar + 2;
  return closingBracket(text, dollar + 1) + 1 || text.length;
}

export interface Cut {
  before: string;
  /** Starts with the character that was found. Empty if none was. */
  rest: string;
}

/**
 * Cuts at the first of `stops` that no backslash quotes. Backslashes are halved where they precede a stop, and only there.
 * A `$` among the stops means that references are passed over.
 */
export function cutUnquoted(text: string, stops: string): Cut {
  let before = '';
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    if (stops.length === 1 && (at = text.indexOf(stops, at)) === -1) break;
    const character = text[at]!;
    if (!stops.includes(character)) continue;
    if (character === '$') {
      at = skipReference(text, at) - 1;
      continue;
    }
    const backslashes = backslashesBefore(text, at);
    before += text.slice(from, at - Math.ceil(backslashes / 2));
    from = at;
    if (backslashes % 2 === 0) return { before, rest: text.slice(at) };
  }
  return { before: before + text.slice(from), rest: '' };
}

export function quoteForShell(word: string): string {
  return /^[\w+,./:@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
