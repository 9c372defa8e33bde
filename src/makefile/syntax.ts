// A Makefile as typed values. Plain strings are make's own syntax; what a user typed is `text` or `path`, and is
// escaped once, by print.ts, for the place where it stands.
import type { Part } from './bookkeeping.ts';

export type Expression = string | Term | readonly Expression[];

export type Term =
  | { kind: 'text'; text: string }
  /** A word of one of make's lists of files. */
  | { kind: 'path'; path: string }
  | { kind: 'variable'; name: string }
  /** Prints nothing, but has the variable defined. */
  | { kind: 'mention'; name: string }
  | { kind: 'function' | 'call'; name: string; operands: Expression[] }
  /** Prints `quoted` if any file name in the project needs quoting, and the simpler `plain` otherwise. */
  | { kind: 'by-names'; plain: Expression; quoted: Expression }
  /** Prints nothing, but says that a file name comes from a variable, so it may need quoting. */
  | { kind: 'any-name' };

export type Operator = '=' | ':=' | '+=' | '?=';

export type Condition =
  { defined: string; isNegated?: boolean } | { equal: [Expression, Expression]; isNegated?: boolean };

export interface Rule {
  kind: 'rule';
  targets: Expression[];
  pattern?: Expression;
  prerequisites?: Expression[];
  orderOnly?: Expression[];
  /** Each line is a list of words. */
  recipe?: Expression[][];
}

export type Statement =
  | Rule
  | { kind: 'blank' }
  | { kind: 'comment'; text: string }
  | { kind: 'assignment'; name: string; operator: Operator; words: Expression[] }
  /** One item a line, each of which a branch can add without touching its neighbours. */
  | { kind: 'list'; name: string; operator: Operator; items: Expression[] }
  | { kind: 'definition'; name: string; body: Expression }
  | { kind: 'conditional'; condition: Condition; body: Statement[] }
  /** A directive, or a call that stands alone. */
  | { kind: 'line'; words: Expression[] }
  /** Prints nothing, but brings a part of the bookkeeping in. */
  | { kind: 'need'; part: Part };

export const text = (typed: string): Term => ({ kind: 'text', text: typed });
export const path = (typed: string): Term => ({ kind: 'path', path: typed });
export const variable = (name: string): Term => ({ kind: 'variable', name });
export const mention = (name: string): Term => ({ kind: 'mention', name });
export const apply = (name: string, ...operands: Expression[]): Term => ({ kind: 'function', name, operands });
export const call = (name: string, ...operands: Expression[]): Term => ({ kind: 'call', name, operands });
export const byNames = (plain: Expression, quoted: Expression): Term => ({ kind: 'by-names', plain, quoted });

export const inRule = (files: Expression) => byNames(files, call('in-rule', files));
export const inShell = (files: Expression) => byNames(files, call('in-shell', files));
/** An automatic variable, such as `$@`, as a word of a list of files, and as an argument of a command. */
export const listed = (automatic: string) => byNames(automatic, call('in-list', automatic));
export const folderOf = (automatic: '$<' | '$@') =>
  byNames(`$(${automatic[1]}D)`, apply('patsubst', '%/', '%', apply('dir', listed(automatic))));
export const argument = (automatic: string) => inShell(listed(automatic));

export function spaced(words: readonly Expression[]): Expression {
  return words.flatMap((word, at) => (at > 0 ? [' ', word] : [word]));
}

export const BLANK: Statement = { kind: 'blank' };
export const comment = (words: string): Statement => ({ kind: 'comment', text: words });
export const line = (...words: Expression[]): Statement => ({ kind: 'line', words });
export const need = (part: Part): Statement => ({ kind: 'need', part });
export const rule = (parts: Omit<Rule, 'kind'>): Statement => ({ kind: 'rule', ...parts });

export function assign(name: string, operator: Operator, ...words: Expression[]): Statement {
  return { kind: 'assignment', name, operator, words };
}

/** An assignment, unless there is nothing to assign. */
export function assignAny(name: string, operator: Operator, words: Expression[]): Statement[] {
  return words.length > 0 ? [{ kind: 'assignment', name, operator, words }] : [];
}

export function list(name: string, operator: Operator, items: Expression[]): Statement {
  return { kind: 'list', name, operator, items };
}

export function conditional(condition: Condition, body: Statement[]): Statement {
  return { kind: 'conditional', condition, body };
}

/** The lines of a recipe that runs between the two hooks, and is shown as `LABEL subject`. */
export function step(label: string, subject: Expression, ...commands: Expression[][]): Expression[][] {
  return [[call('begin-step', label, subject)], ...commands, [variable('end-step')]];
}

/** A command that `V=1` shows. */
export function shown([first, ...rest]: Expression[]): Expression[] {
  return [['$(Q)', first ?? ''], ...rest];
}
