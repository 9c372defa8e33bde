// Rewrites the YAML parser's errors to say what was typed wrongly and how to fix it.
import type { ErrorCode, YAMLError } from 'yaml';
import { quoted, type SourceFile } from '../source-file.ts';
import type { Scalar } from './tree.ts';

interface Explanation {
  message: string;
  hint: string;
  /** Counted from 0, where the cause lies elsewhere on the line than the parser stopped. */
  column?: number;
}

const INDENTATION: Explanation = {
  message: "this line doesn't line up with the ones around it",
  hint: "indent the keys of one map alike, and give each a ':' and a space",
};

export const UNQUOTED_TAG: Explanation = {
  message: "YAML reads an unquoted '!' as a tag",
  hint: "in a condition write 'not'; to leave files out use 'exclude'; otherwise put the value in quotes",
};

const BY_CODE: Partial<Record<ErrorCode, Explanation>> = {
  BAD_DQ_ESCAPE: {
    message: 'a backslash in double quotes starts an escape, and this one is unknown',
    hint: 'use single quotes, or forward slashes in a path',
  },
  BAD_INDENT: INDENTATION,
  BAD_SCALAR_START: { message: "an unquoted value can't start with this character", hint: 'put the value in quotes' },
  BAD_ALIAS: { message: "YAML reads an unquoted '*' or '&' as an alias or an anchor", hint: 'put the value in quotes' },
  BLOCK_IN_FLOW: { message: "a '-' or ':' here needs quotes inside [ ] or { }", hint: 'put the value in quotes' },
  TAG_RESOLVE_FAILED: UNQUOTED_TAG,
  MULTIPLE_TAGS: { message: 'this value has two tags', hint: 'remove one, or put the value in quotes' },
  MULTILINE_IMPLICIT_KEY: {
    message: "this line isn't a key with a value",
    hint: "a key ends in ':' and a space; an entry of a list starts with '- '",
  },
};

/** Mistakes that show on the line itself. The parser reports these as whatever it trips over next. */
const ON_THE_LINE: (Explanation & { pattern: RegExp })[] = [
  { pattern: /^```/, message: "this line is Markdown's fence around code", hint: 'remove it' },
  { pattern: /(?<=^ *[\w-]+:?)\xa0/, message: 'this is a no-break space', hint: 'retype it as a plain space' },
  { pattern: /(?<=^ *|: +)!(?!!\w)/, ...UNQUOTED_TAG },
  { pattern: /(?<=^ *\w+):(?=[^\s:][^:]*$)/, message: "this ':' has no space after it", hint: 'add one' },
  { pattern: /(?<=^ *)\t/, message: 'this line is indented with a tab', hint: 'YAML indents with spaces only' },
  {
    pattern: /(?<=^ *)\xa0/,
    message: 'this line is indented with no-break spaces',
    hint: 'retype them as plain spaces',
  },
  {
    pattern: /^(<{7}|={7}|>{7})/,
    message: 'a merge conflict is still marked here',
    hint: 'resolve it and remove the marks',
  },
  { pattern: /(?<=^ *)\/\//, message: "'//' starts no comment in YAML", hint: "use '#'" },
  { pattern: /[“”‘’]/, message: "YAML doesn't read curly quotes as quotes", hint: `retype them as " or '` },
  {
    pattern: /(?<=[[{,] *[^\s"'[{,][^"'[{,]*|[[{,] *)\$\{/,
    message: 'a placeholder inside [ ] or { } needs quotes',
    hint: 'put the whole value in quotes, as in ["${name}.c"]',
  },
  {
    pattern: /(?<=(^|[:,-] |[[{,]) *)\*(?![\w-]+ *([,\]}]|$))/,
    message: "YAML reads an unquoted '*' as an alias",
    hint: 'put the glob in quotes, as in "*.c"',
  },
];

export function reportSyntaxErrors(file: SourceFile, errors: YAMLError[]): undefined {
  let lastLine = -1;
  const causes = new Set<string>();
  for (const error of errors.toSorted((a, b) => a.pos[0] - b.pos[0])) {
    const start = startOf(error, file.text);
    const { line, column = 1, text } = file.place({ start, end: start });
    if (line === lastLine) continue;
    const evident = evidentMistake(text);
    lastLine = line;
    // Most errors after the first only follow from it, so just those that are plain on their own line are reported.
    if (!evident && causes.size > 0 && error.code !== 'BAD_DQ_ESCAPE' && error.code !== 'BAD_SCALAR_START') continue;
    const explanation = evident ?? explain(error, text);
    if (explanation === INDENTATION || explanation.message.includes('indented')) {
      if (causes.has(explanation.message)) continue;
    }
    causes.add(explanation.message);
    const at = explanation.column === undefined ? start : start - (column - 1) + explanation.column;
    file.error({ start: at, end: at + 1 }, explanation.message, explanation.hint);
  }
}

export function reportRepeatedKey(file: SourceFile, key: Scalar, first: Scalar): void {
  file.reports.error(
    file.place(key),
    `the key ${quoted(key.text)} appears twice`,
    'keep one; several values go in a list, as in [a, b]',
    [{ message: 'the first is here', place: file.place(first) }],
  );
}

function isUnclosedQuote({ message }: YAMLError): boolean {
  return message.startsWith('Missing closing');
}

function unclosedBracket({ message }: YAMLError): string | undefined {
  return /end with a ([\]}])/.exec(message)?.[1];
}

/** Where the mistake is. The parser reports an unclosed quote or bracket far from where it was opened. */
function startOf(error: YAMLError, text: string): number {
  const at = Math.min(error.pos[0], text.length);
  if (isUnclosedQuote(error)) return Math.max(0, text.lastIndexOf(error.message.includes('"') ? '"' : "'", at));
  const closer = unclosedBracket(error);
  if (closer) {
    const opener = closer === ']' ? '[' : '{';
    for (let back = at - 1, depth = 0; back >= 0; back--) {
      if (text[back] === closer) depth++;
      else if (text[back] === opener && depth-- === 0) return back;
    }
  }
  // A key that is indented too far reads as a second line of the value before it.
  if (error.code === 'BLOCK_AS_IMPLICIT_KEY' && !/^[^\n]*:(\s|$)/.test(text.slice(at, at + 1000))) {
    const next = /\n\s*/.exec(text.slice(at, at + 1000));
    if (next) return at + next.index + next[0].length;
  }
  return at + text.slice(at, at + 1000).search(/[^ ]|$/);
}

function evidentMistake(line: string): Explanation | undefined {
  const start = line.slice(0, 400);
  for (const { pattern, message, hint } of ON_THE_LINE) {
    const column = start.search(pattern);
    if (column !== -1) return { message, hint, column };
  }
  return undefined;
}

function explain(error: YAMLError, line: string): Explanation {
  if (isUnclosedQuote(error)) return { message: 'this quote is never closed', hint: 'add the closing quote' };
  const closer = unclosedBracket(error);
  if (closer) {
    return { message: 'this bracket is never closed', hint: `add the '${closer}', and indent any lines before it` };
  }
  if (error.code === 'BLOCK_AS_IMPLICIT_KEY') {
    if (!/:\s.*:(\s|$)/.test(line.slice(0, 1000))) return INDENTATION;
    return {
      message: "a second ':' on this line starts another key",
      hint: 'put the value in quotes, or the second key on a line of its own',
    };
  }
  if (error.code === 'MISSING_CHAR' && error.message.includes('Implicit')) return BY_CODE.MULTILINE_IMPLICIT_KEY!;
  if (error.code === 'MISSING_CHAR' && error.message.includes('between')) {
    return { message: 'a comma is missing here', hint: 'separate the entries with commas, or quote the whole value' };
  }
  if (error.code === 'UNEXPECTED_TOKEN' && error.message.includes('at node end')) {
    return {
      message: 'the value goes on after its closing quote or bracket',
      hint: 'put single quotes around the whole value',
    };
  }
  return (
    BY_CODE[error.code] ?? {
      message: "this isn't valid YAML",
      hint: 'check the indentation, and put values that hold any of : # [ ] { } in quotes',
    }
  );
}
