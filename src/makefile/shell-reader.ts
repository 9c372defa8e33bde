// Follows a shell script far enough to know how the shell would read a value at its end.

/** `verbatim` is a here-document with a quoted delimiter, in which nothing is expanded. */
export type Quoting = 'none' | 'single' | 'double' | 'document' | 'verbatim' | 'comment';

type Opening = '(' | '`' | "'" | '"' | '((' | '#';

interface HereDocument {
  delimiter: string;
  isQuoted: boolean;
  stripsTabs: boolean;
}

const HERE_DOCUMENT = /^<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])+)/;

export class ShellReader {
  private readonly open: (Opening | HereDocument)[] = [];
  private readonly awaited: HereDocument[] = [];
  private line = '';

  /** With `expandsVerbatim`, quoted here-documents are rewritten as plain ones that give the same text. */
  constructor(private readonly expandsVerbatim: boolean) {}

  get quoting(): Quoting {
    const inner = this.open.at(-1);
    if (typeof inner === 'object') return inner.isQuoted && !this.expandsVerbatim ? 'verbatim' : 'document';
    if (inner === '"' || inner === '((') return 'double';
    return inner === "'" ? 'single' : inner === '#' ? 'comment' : 'none';
  }

  /** Notes that a value stands here. */
  skipValue(): void {
    this.line += '\0';
  }

  /** Returns the text as it must be written. */
  read(text: string): string {
    let written = '';
    for (let at = 0; at < text.length;) {
      const [taken, output = taken] = this.next(text.slice(at));
      written += output;
      at += taken.length;
      this.line = taken.endsWith('\n') ? '' : this.line + taken;
    }
    return written;
  }

  private next(rest: string): [taken: string, output?: string] {
    const sign = rest[0]!;
    const inner = this.open.at(-1);
    if (typeof inner === 'object') return this.nextInDocument(rest, inner);
    if (inner === "'") return sign === "'" ? this.close(sign) : [sign];
    if (inner === '#' && sign !== '\n') return [sign];
    if (inner === '#') this.open.pop();
    if (sign === '\\') return [rest.slice(0, 2)];
    if ((sign === '"' || sign === '`') && sign === inner) return this.close(sign);
    if (inner === '((' && rest.startsWith('))')) return this.close('))');
    const substitution = this.substitution(rest);
    if (substitution || inner === '"') return substitution ?? [sign];
    return this.nextUnquoted(rest, inner);
  }

  private nextUnquoted(rest: string, inner: Opening | undefined): [string, string?] {
    const sign = rest[0]!;
    if (sign === ')' && inner === '(') return this.close(sign);
    if (sign === "'" || sign === '"' || sign === '(' || (sign === '#' && /(?:^|[\s;&|(])$/.test(this.line)))
      this.open.push(sign);
    if (sign === '\n' && this.awaited.length > 0) this.open.push(this.awaited.shift()!);
    if (rest.startsWith('<<<')) return ['<<<'];
    const [operator, dash, word] = (inner !== '((' && HERE_DOCUMENT.exec(rest)) || [];
    if (!operator || !word) return [sign];
    const delimiter = word.replace(/\\(.)|['"]/g, '$1');
    const isQuoted = delimiter !== word;
    this.awaited.push({ delimiter, isQuoted, stripsTabs: dash === '-' });
    return [operator, isQuoted && this.expandsVerbatim ? `<<${dash}${plainDelimiter(delimiter)}` : operator];
  }

  private nextInDocument(rest: string, { delimiter, isQuoted, stripsTabs }: HereDocument): [string, string?] {
    const sign = rest[0]!;
    const [line] = this.line === '' ? /^.*\n?/.exec(rest)! : [''];
    const bare = (stripsTabs ? line.replace(/^\t+/, '') : line).replace(/\n$/, '');
    if (line !== '' && bare === delimiter) {
      this.open.pop();
      if (this.awaited.length > 0) this.open.push(this.awaited.shift()!);
      return [line, isQuoted && this.expandsVerbatim ? line.replace(delimiter, () => plainDelimiter(delimiter)) : line];
    }
    if (isQuoted) return [sign, this.expandsVerbatim ? sign.replace(/[$`\\]/, '\\$&') : sign];
    return sign === '\\' ? [rest.slice(0, 2)] : (this.substitution(rest) ?? [sign]);
  }

  private substitution(rest: string): [string] | undefined {
    const [opening] = /^(?:\$\(\(?|`)/.exec(rest) ?? [];
    if (opening) this.open.push(opening.replace('$', '') as Opening);
    return opening ? [opening] : undefined;
  }

  private close(taken: string): [string] {
    this.open.pop();
    return [taken];
  }
}

function plainDelimiter(delimiter: string): string {
  return delimiter.replace(/\W/g, '_') || '_';
}
