// One project file's text, and the reports that point into it.
import { inFileOrder, type Diagnostic, type Place } from '../diagnostics/diagnostic.ts';
import { LIMITS } from './limits.ts';

export interface Span {
  start: number;
  end: number;
}

/** A hint that is costly to find is given as a function, which is called only if the error will be shown. */
export type Hint = string | undefined | (() => string | undefined);

/** Everything found in one load. A fault that YAML aliases repeat is reported once. */
export class Reports {
  private readonly found = new Map<string, Diagnostic>();
  private overflowed = false;

  add({ hint, ...diagnostic }: Omit<Diagnostic, 'hint'> & { hint?: Hint }): void {
    const { place, message, severity } = diagnostic;
    const key = [place?.file, place?.line, place?.column, message].join(':');
    if (this.found.has(key)) return;
    if (this.found.size >= LIMITS.reports) this.overflowed ||= severity === 'error';
    else this.found.set(key, { ...diagnostic, hint: typeof hint === 'function' ? hint() : hint });
  }

  error(place: Place | undefined, message: string, hint: Hint, related?: Diagnostic['related']): undefined {
    this.add({ severity: 'error', message, place, hint, ...(related && { related }) });
  }

  /** File by file, from top to bottom. */
  inOrder(): Diagnostic[] {
    const all = inFileOrder([...this.found.values()]);
    if (this.overflowed) all.push({ severity: 'error', message: `there are more errors than these ${all.length}` });
    return all;
  }
}

export class SourceFile {
  private readonly lineStarts = [0];

  constructor(
    readonly name: string,
    readonly text: string,
    readonly reports: Reports,
  ) {
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  place({ start, end }: Span): Place & { text: string } {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= start) low = middle;
      else high = middle - 1;
    }
    const lineStart = this.lineStarts[low]!;
    const lineEnd = (this.lineStarts[low + 1] ?? this.text.length + 1) - 1;
    return {
      file: this.name,
      line: low + 1,
      column: start - lineStart + 1,
      length: Math.max(1, Math.min(end, lineEnd) - start),
      text: this.text.slice(lineStart, lineEnd),
    };
  }

  /** The part of a span that spells `word`, or all of it where escapes hide the word. */
  narrow(span: Span, word: string): Span {
    const at = word === '' ? -1 : this.text.slice(span.start, span.end).indexOf(word);
    return at === -1 ? span : { start: span.start + at, end: span.start + at + word.length };
  }

  /** Returns nothing, so that a reader can report and give up in one statement. */
  error(span: Span, message: string, hint: Hint): undefined {
    this.reports.error(this.place(span), message, hint);
  }

  warn(span: Span, message: string, hint: string): void {
    this.reports.add({ severity: 'warning', message, place: this.place(span), hint });
  }
}

/** A user's text inside a message: in quotes, on one line, and short. */
export function quoted(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `'${shown.replace(/\p{Cc}/gu, '?')}'`;
}

export function listed(words: readonly string[], conjunction = 'or'): string {
  if (words.length > 12) return `${words.slice(0, 12).join(', ')}, ...`;
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
