// Turns the bytes of a C or C++ file into text, and hides its comments and strings.
import { languageOf, LANGUAGES } from '../languages.ts';

export type CLanguage = 'c' | 'cxx';

export function cLanguageOf(path: string): CLanguage | undefined {
  const language = languageOf(path);
  const syntax = language && LANGUAGES[language].syntax;
  return syntax === 'c' || syntax === 'cxx' ? syntax : undefined;
}

export const C_EXTENSIONS = Object.values(LANGUAGES)
  .flatMap(({ extensions }) => extensions)
  .filter((extension) => cLanguageOf(`source.${extension}`));

/** Undefined for a binary file. Any encoding but UTF-16 keeps ASCII as it is, which is all that a scan needs. */
export function decodeSource(bytes: Buffer): string | undefined {
  let text: string;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) text = bytes.toString('utf16le');
  else if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    text = Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  } else text = bytes.toString('utf8');
  return tidySource(text);
}

export function tidySource(text: string): string | undefined {
  if (text.slice(0, 1024).includes('\0')) return undefined;
  return (text.startsWith('\uFEFF') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
}

// An #include's operand is matched only to be stepped over.
const OPENING = /#[ \t]*include[ \t]*(?:"[^"\n]*"|<[^>\n]*>)|\/[/*]|\\\n|\b(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(|["']/g;

/**
 * The same text at the same offsets, with spaces for comments, line splices and the insides of literals.
 * Each line of the result is one logical line.
 */
export function withoutCommentsAndStrings(text: string): string {
  let code = '';
  let copied = 0;
  const blank = (from: number, to: number) => {
    code += text.slice(copied, from) + ' '.repeat(to - from);
    copied = to;
  };
  OPENING.lastIndex = 0;
  for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
    const token = match[0];
    const inside = match.index + token.length;
    if (token.startsWith('#') || (token === "'" && followsDigits(text, match.index))) continue;
    let end = inside;
    if (token === '//') blank(match.index, (end = endOfLogicalLine(text, inside)));
    else if (token === '/*') blank(match.index, (end = after(text, '*/', inside)));
    else if (token === '\\\n') blank(match.index, end);
    else if (token.endsWith('(')) {
      const quote = token.indexOf('"');
      end = after(text, `)${token.slice(quote + 1, -1)}"`, inside);
      blank(match.index + quote + 1, end - 1);
    } else {
      const closing = closingQuote(text, token, inside);
      // A lone quote is prose, as in `#error don't`.
      if (closing === -1) continue;
      blank(inside, closing);
      end = closing + 1;
    }
    OPENING.lastIndex = end;
  }
  return code + text.slice(copied);
}

/** A digit separator, as in 1'000, opens no literal. */
function followsDigits(text: string, at: number): boolean {
  return /(?<![\w'])\d[\w.']*$/.test(text.slice(Math.max(0, at - 80), at));
}

function after(text: string, ending: string, from: number): number {
  const at = text.indexOf(ending, from);
  return at === -1 ? text.length : at + ending.length;
}

function endOfLogicalLine(text: string, from: number): number {
  let at = text.indexOf('\n', from);
  while (at !== -1 && text[at - 1] === '\\') at = text.indexOf('\n', at + 1);
  return at === -1 ? text.length : at;
}

function closingQuote(text: string, quote: string, from: number): number {
  for (let at = from; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === quote) return at;
    if (text[at] === '\\') at++;
  }
  return -1;
}
