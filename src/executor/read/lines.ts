// Cuts a Makefile into logical lines, and joins continued ones.
import { backslashesBefore, cutUnquoted, isBlank, skipReference, trimStart } from '../text/words.ts';

const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const CONTINUATION = /(?:[ \t]*\\\n)+[ \t]*/g;

export class Lines {
  /** The number of the first physical line of the one that `next` last gave. */
  number = 0;
  private nextNumber = 1;
  private offset = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text.includes('\r') ? text.replaceAll('\r\n', '\n') : text;
    if (text.startsWith(BYTE_ORDER_MARK)) this.offset = BYTE_ORDER_MARK.length;
  }

  /** A continued line keeps its backslashes and newlines, since a recipe passes them to the shell. */
  next(): string | undefined {
    const { text, offset } = this;
    if (offset >= text.length) return undefined;
    this.number = this.nextNumber++;
    let end = text.indexOf('\n', offset);
    while (end !== -1 && backslashesBefore(text, end) % 2 === 1) {
      end = text.indexOf('\n', end + 1);
      this.nextNumber++;
    }
    if (end === -1) end = text.length;
    this.offset = end + 1;
    return text.slice(offset, end);
  }
}

/** Outside a recipe, a backslash, its newline and the blanks around them are one space. POSIX keeps the blanks before. */
export function joinContinued(line: string, posix = false): string {
  let newline = line.indexOf('\n');
  if (newline === -1) return line;
  if (!posix && !line.includes('\\\\\n')) return line.replace(CONTINUATION, ' ');
  let joined = '';
  let from = 0;
  for (; newline !== -1; newline = line.indexOf('\n', from)) {
    let end = newline - Math.ceil(backslashesBefore(line, newline) / 2);
    if (!posix) while (end > from && isBlank(line.charCodeAt(end - 1))) end--;
    if (end > from || from === 0 || posix) joined += `${line.slice(from, end)} `;
    for (from = newline + 1; isBlank(line.charCodeAt(from));) from++;
  }
  return joined + line.slice(from);
}

export function withoutComment(line: string): string {
  return line.includes('#') ? cutUnquoted(line, '#$').before : line;
}

/** A continued recipe line loses the tab that starts each part. Inside a reference, it is joined as any other line is. */
export function recipeText(line: string, prefix: string): string {
  if (!line.includes('\n')) return line;
  let text = '';
  let from = 0;
  for (let dollar = line.indexOf('$'); dollar !== -1; dollar = line.indexOf('$', Math.max(from, dollar + 1))) {
    if (line[dollar + 1] !== '(' && line[dollar + 1] !== '{') continue;
    const end = skipReference(line, dollar);
    text += line.slice(from, dollar) + joinInReference(line.slice(dollar, end));
    from = end;
  }
  return (text + line.slice(from)).replaceAll(`\n${prefix}`, '\n');
}

function joinInReference(reference: string): string {
  return reference.split('\\\n').reduce((joined, piece) => {
    let end = joined.length;
    while (isBlank(joined.charCodeAt(end - 1))) end--;
    return `${joined.slice(0, end)} ${trimStart(piece)}`;
  });
}
