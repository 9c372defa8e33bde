// What every stage reports: a message, where it applies, and what to do about it.

export interface Place {
  file: string;
  /** Counted from 1, like `column`. */
  line: number;
  column?: number;
  /** How many characters to underline. */
  length?: number;
  /** The line itself, without its ending. */
  text?: string;
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'note';
  message: string;
  place?: Place;
  related?: { message: string; place: Place }[];
  hint?: string;
}

/** A fault in the user's input or environment. It is printed without a stack trace. */
export class Failure extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join('\n'));
  }
}

export function failure(message: string, hint?: string, place?: Place): Failure {
  return new Failure([{ severity: 'error', message, hint, place }]);
}

/** The place of a character offset in a file's text. */
export function placeAt(file: string, text: string, offset: number, length = 1): Place {
  const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const end = text.indexOf('\n', start);
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < start; at = text.indexOf('\n', at + 1)) line++;
  const lineText = text.slice(start, end === -1 ? undefined : end).replace(/\r$/, '');
  return { file, line, column: offset - start + 1, length, text: lineText };
}

/** File by file, in the order in which the files first appear, and from top to bottom within each. */
export function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ place }) => place?.file))];
  return diagnostics.toSorted(
    ({ place: a }, { place: b }) =>
      files.indexOf(a?.file) - files.indexOf(b?.file) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}
