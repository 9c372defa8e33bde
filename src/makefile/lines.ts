// Collects a section's lines, and wraps those under one guard in one conditional.
import { ALWAYS, keyOf, NEVER, type Guard, type Guarded } from '../plan/guard.ts';
import type { Speller } from './speller.ts';

const WIDTH = 110;

interface Statement {
  guard: Guard;
  head: string;
  words: string[];
  isOnePerLine: boolean;
}

export class Lines {
  private readonly statements: Statement[] = [];
  /** Where the present run of statements under one guard starts. */
  private runStart = 0;

  constructor(private readonly speller: Speller) {}

  add(text: string, guard = ALWAYS): this {
    return this.push({ guard, head: text.replace(/\n$/, ''), words: [], isOnePerLine: false });
  }

  /** Adds to a list, in the line that already does so where there is one. */
  append(variable: string, words: string[], guard = ALWAYS): this {
    return this.extend(`${variable} +=`, words, guard, false);
  }

  appendEach<Item>(variable: string, entries: Guarded<Item>[], spell: (item: Item) => string): this {
    for (const { guard, value } of entries) this.append(variable, [spell(value)], guard);
    return this;
  }

  /** A list of files, one a line. */
  list(head: string, words: string[], guard = ALWAYS): this {
    return this.extend(head, words, guard, true);
  }

  define(variable: string, body: string): this {
    const isOneLine = !/[\n#]|^\s/.test(body);
    return this.add(isOneLine ? `${variable} = ${body}` : `define ${variable}\n${body}\nendef`);
  }

  toString(): string {
    const lines: string[] = [];
    let open = ALWAYS;
    for (const statement of this.statements) {
      if (keyOf(statement.guard) !== keyOf(open)) {
        if (open !== ALWAYS) lines.push('endif');
        open = statement.guard;
        if (open !== ALWAYS) lines.push(this.speller.opening(open));
      }
      lines.push(laidOut(statement));
    }
    if (open !== ALWAYS) lines.push('endif');
    return lines.map((line) => `${line}\n`).join('');
  }

  private extend(head: string, words: string[], guard: Guard, isOnePerLine: boolean): this {
    if (words.length === 0) return this;
    const isSameRun = keyOf(this.statements.at(-1)?.guard ?? NEVER) === keyOf(guard);
    const earlier = isSameRun && this.statements.slice(this.runStart).find((each) => each.head === head);
    if (!earlier) return this.push({ guard, head, words: [...words], isOnePerLine });
    for (const word of words) earlier.words.push(word);
    return this;
  }

  private push(statement: Statement): this {
    if (statement.guard === NEVER || statement.head === '') return this;
    if (keyOf(this.statements.at(-1)?.guard ?? NEVER) !== keyOf(statement.guard))
      this.runStart = this.statements.length;
    this.statements.push(statement);
    return this;
  }
}

export function onePerLine(words: string[]): string {
  return words.map((word) => `\\\n    ${word}`).join(' ');
}

function laidOut({ head, words, isOnePerLine }: Statement): string {
  if (isOnePerLine) return `${head} ${onePerLine(words)}`;
  let text = head;
  let width = head.length;
  for (const word of words) {
    const fits = width + word.length < WIDTH;
    text += fits ? ` ${word}` : ` \\\n    ${word}`;
    width = (fits ? width : 3) + word.length + 1;
  }
  return text;
}
