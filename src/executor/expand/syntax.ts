// Parses text with `$` references into a tree, once, so that a recipe or a macro is cheap to expand many times.
import { closingBracket, isSpace, skipSpace } from '../text/words.ts';

export type Expression = Part[];

export type Part =
  | string
  | { kind: 'variable'; name: string }
  /** The name has references or a substitution in it. */
  | { kind: 'computed'; name: Expression }
  | { kind: 'call'; name: string; args: Expression[] }
  /** An error, but only if expansion reaches it. */
  | { kind: 'fault'; message: string };

/** The most arguments that a function takes; later commas belong to the last one. Undefined if there is no such function. */
export type ArgumentLimit = (name: string) => number | undefined;

const FUNCTION_NAME = /[a-z-]+/y;

export function parseExpression(text: string, limitOf: ArgumentLimit): Expression {
  const parts: Expression = [];
  let from = 0;
  for (let dollar = text.indexOf('$'); dollar !== -1; dollar = text.indexOf('$', from)) {
    if (dollar > from) parts.push(text.slice(from, dollar));
    const next = text[dollar + 1];
    if (next === '(' || next === '{') {
      from = parseCall(text, dollar + 1, parts, limitOf) ?? parseReference(text, dollar + 1, parts, limitOf);
    } else {
      parts.push(next === undefined || next === '$' ? '$' : { kind: 'variable', name: next });
      from = dollar + 2;
    }
  }
  if (from < text.length) parts.push(text.slice(from));
  return parts;
}

function closerOf(opener: string | undefined): string {
  return opener === '(' ? ')' : '}';
}

/** Like `parseReference`, adds a part and returns the index after it. */
function parseCall(text: string, open: number, parts: Expression, limitOf: ArgumentLimit): number | undefined {
  FUNCTION_NAME.lastIndex = open + 1;
  if (!FUNCTION_NAME.test(text)) return undefined;
  const nameEnd = FUNCTION_NAME.lastIndex;
  if (nameEnd < text.length && !isSpace(text.charCodeAt(nameEnd))) return undefined;
  const name = text.slice(open + 1, nameEnd);
  const limit = limitOf(name);
  if (limit === undefined) return undefined;

  const close = closingBracket(text, open);
  if (close === -1) {
    parts.push({
      kind: 'fault',
      message: `unterminated call to function '${name}': missing '${closerOf(text[open])}'`,
    });
    return text.length;
  }
  const args: Expression[] = [];
  let start = skipSpace(text, nameEnd);
  for (let at = start; at < close && args.length < limit - 1; at++) {
    if (text[at] === text[open]) at = closingBracket(text, at);
    else if (text[at] === ',') {
      args.push(parseExpression(text.slice(start, at), limitOf));
      start = at + 1;
    }
  }
  args.push(parseExpression(text.slice(start, close), limitOf));
  parts.push({ kind: 'call', name, args });
  return close + 1;
}

function parseReference(text: string, open: number, parts: Expression, limitOf: ArgumentLimit): number {
  const firstClose = text.indexOf(closerOf(text[open]), open);
  if (firstClose === -1) {
    parts.push({ kind: 'fault', message: 'unterminated variable reference' });
    return text.length;
  }
  const name = text.slice(open + 1, firstClose);
  // Brackets nest only in a name that holds a reference.
  const close = name.includes('$') ? closingBracket(text, open) : firstClose;
  if (close === -1) {
    parts.push({ kind: 'variable', name });
    return text.length;
  }
  if (!/[$:]/.test(name)) parts.push({ kind: 'variable', name });
  else parts.push({ kind: 'computed', name: parseExpression(text.slice(open + 1, close), limitOf) });
  return close + 1;
}
