// ifeq, ifneq, ifdef, ifndef, else and endif.
import { MakeError, type Location } from '../errors.ts';
import type { Expander } from '../expand/expander.ts';
import { closingBracket, isSpace, splitFirstWord, trim, trimEnd, trimStart, words } from '../text/words.ts';

const TESTS = new Set(['ifeq', 'ifneq', 'ifdef', 'ifndef']);
export const CONDITIONAL_WORDS = [...TESTS, 'else', 'endif'];

interface Block {
  /** `done` once a branch has been taken, and throughout a block that lies in an untaken branch. */
  state: 'taking' | 'seeking' | 'done';
  sawElse: boolean;
  location: Location | undefined;
}

export class Conditionals {
  private readonly open: Block[] = [];

  constructor(private readonly expander: Expander) {}

  get skipping(): boolean {
    return this.open.length > 0 && this.open.at(-1)!.state !== 'taking';
  }

  /** Returns whether the line was a conditional. */
  read(directive: string, rest: string): boolean {
    if (TESTS.has(directive)) {
      const state = this.skipping ? 'done' : this.test(directive, rest);
      this.open.push({ state, sawElse: false, location: this.expander.location });
    } else if (directive === 'else') {
      this.readElse(rest);
    } else if (directive === 'endif') {
      if (rest !== '') this.warnOfExtraText(directive);
      if (!this.open.pop()) throw this.error("extraneous 'endif'");
    } else {
      return false;
    }
    return true;
  }

  checkClosed(end: Location | undefined): void {
    const block = this.open.at(-1);
    if (!block) return;
    throw new MakeError(
      "missing 'endif'",
      end,
      block.location && `the conditional starts on line ${block.location.line}`,
    );
  }

  private readElse(rest: string): void {
    const block = this.open.at(-1);
    if (!block) throw this.error("extraneous 'else'");
    if (block.sawElse) throw this.error("only one 'else' per conditional");
    const [directive, operands] = splitFirstWord(rest);
    if (rest === '') block.sawElse = true;
    else if (!TESTS.has(directive)) this.warnOfExtraText('else');
    if (block.state !== 'seeking') block.state = 'done';
    else block.state = TESTS.has(directive) ? this.test(directive, operands) : 'taking';
  }

  private test(directive: string, operands: string): Block['state'] {
    const holds = directive.endsWith('def') ? this.isDefined(operands) : this.areEqual(directive, operands);
    return holds === directive.startsWith('ifn') ? 'seeking' : 'taking';
  }

  private isDefined(operand: string): boolean {
    const name = trimEnd(this.expander.expand(operand));
    if (words(name).length > 1 || isSpace(name.charCodeAt(0))) throw this.error('invalid syntax in conditional');
    return Boolean(this.expander.lookup(name)?.value);
  }

  private areEqual(directive: string, text: string): boolean {
    const operands = text.startsWith('(') ? bracketedOperands(text) : quotedOperands(text);
    if (!operands)
      throw this.error('invalid syntax in conditional', `write ${directive} (A,B) or ${directive} "A" "B"`);
    const [left, right, extra] = operands;
    const expanded = this.expander.expand(left);
    if (trim(extra) !== '') this.warnOfExtraText(directive);
    return expanded === this.expander.expand(right);
  }

  private warnOfExtraText(directive: string): void {
    this.expander.surroundings.reporter.warn(`extraneous text after '${directive}' directive`, this.expander.location);
  }

  private error(message: string, hint?: string): MakeError {
    return new MakeError(message, this.expander.location, hint);
  }
}

type Operands = [left: string, right: string, extra: string];

/** Only the blanks around the comma are dropped. */
function bracketedOperands(text: string): Operands | undefined {
  let comma = 1;
  for (let depth = 0; text[comma] !== ',' || depth > 0; comma++) {
    if (comma >= text.length) return undefined;
    if (text[comma] === '(') depth++;
    else if (text[comma] === ')') depth--;
  }
  const rest = `(${trimStart(text.slice(comma + 1))}`;
  const close = closingBracket(rest, 0);
  return close === -1 ? undefined : [trimEnd(text.slice(1, comma)), rest.slice(1, close), rest.slice(close + 1)];
}

function quotedOperands(text: string): Operands | undefined {
  const match = /^("[^"]*"|'[^']*')[ \t]*("[^"]*"|'[^']*')(.*)$/s.exec(text);
  return match ? [match[1]!.slice(1, -1), match[2]!.slice(1, -1), match[3]!] : undefined;
}
