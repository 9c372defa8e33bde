// Runs the YAML parser, and stops it as soon as a file passes a limit.
import { Composer, CST, Lexer, Parser, type Document } from 'yaml';
import { LIMITS, withCommas } from '../limits.ts';
import type { Span } from '../source-file.ts';

export class LimitReached extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export function tooDeep(span: Span): LimitReached {
  return new LimitReached(span, `this is nested more than ${LIMITS.depth} levels deep`, 'look for unclosed brackets');
}

export function tooManyValues(span: Span, hint = 'name folders or globs in place of single files'): LimitReached {
  return new LimitReached(span, `the file holds more than ${withCommas(LIMITS.values)} keys and values`, hint);
}

export function tooManyEntries(span: Span): LimitReached {
  const hint = "one target with 'each: file' builds any number of programs";
  return new LimitReached(span, `this map has more than ${withCommas(LIMITS.entries)} entries`, hint);
}

export function parseDocuments(text: string): Document.Parsed[] {
  checkSize(text);
  // The library's own check for duplicate keys takes quadratic time. Tags are left to tags.ts, which keeps places.
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, merge: false });
  // It also makes an Error for every fault, and their stack traces would cost more than all the rest.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return [...composer.compose(tokens(text), true, text.length)];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Parsing takes far more memory than the text does, so a large file is first measured without keeping anything. */
function checkSize(text: string): void {
  if (text.length < LIMITS.values) return;
  let [offset, values, punctuation, lines] = [0, 0, 0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    const type = CST.tokenType(lexeme);
    const here = { start: offset, end: offset };
    if (type !== 'scalar' && type !== 'doc-mode' && type !== 'flow-error-end') offset += lexeme.length;
    if (type === 'newline') lines++;
    else if (type?.endsWith('scalar') || type?.endsWith('start') || type === 'alias') values++;
    else if (type !== null && type !== 'space' && type !== 'comment') punctuation++;
    if (values > LIMITS.values || punctuation > LIMITS.values * 2) throw tooManyValues(here);
    if (lines > LIMITS.values) {
      throw new LimitReached(here, `the file has more than ${withCommas(LIMITS.values)} lines`, 'remove empty ones');
    }
  }
}

function* tokens(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let [faults, previous] = [0, ''];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') faults++;
    }
    if (lexeme === ',' && previous === ',') faults++;
    if (lexeme.trim() !== '') previous = lexeme;
    // What has been read so far already holds more errors than are shown.
    if (faults > LIMITS.reports) break;
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > LIMITS.depth + 2) throw tooDeep({ start: parser.offset - 1, end: parser.offset });
    const top = parser.stack.at(-1);
    // A comment or an empty line at the end of a map counts as one more item.
    if (top?.type === 'block-map' && top.items.length > LIMITS.entries + 1)
      throw tooManyEntries({ start: top.offset, end: top.offset });
  }
  yield* parser.end();
}
