// Follows one file's conditionals, with unknown macros taken as undefined, and tells guesses from certainties.
import { evaluate } from './c-expression.ts';

/** Whether the compiler sees something. It is `certain` if that doesn't depend on an unknown macro. */
export interface Presence {
  active: boolean;
  certain: boolean;
}

export interface Include extends Presence {
  name: string;
  quoted: boolean;
  /** Of the opening quote or bracket. */
  offset: number;
  /** How many of the file's `defined` names came before it. */
  definedBefore: number;
}

/** The code between two directives. */
export interface Span extends Presence {
  start: number;
  end: number;
}

export interface Macro {
  /** Undefined after an #undef. */
  body: string | undefined;
  certain: boolean;
}

export interface Surroundings {
  /** A macro that the file itself hasn't set: the compiler's, the command line's or a header's. */
  macro(name: string): Macro | undefined;
  /** Called in order, so that `macro` can answer for the headers so far. */
  onInclude?(include: Include): void;
}

export interface Preprocessed {
  includes: Include[];
  spans: Span[];
  /** As they stand at the end of the file. */
  macros: Map<string, Macro>;
  /** The name in every #define but an include guard's, active or not. */
  defined: string[];
  /** The macros that conditions asked for. */
  tested: Set<string>;
}

interface Conditional {
  outer: Presence;
  /** Whether an earlier branch was taken. */
  taken: Presence;
}

const DIRECTIVE = /^[ \t\f\v]*#[ \t]*(\w*)[ \t]*([^\n]*)/gm;
const GUARD = /^\s*#\s*(?:ifndef\s+|if\s*!\s*defined[\s(]+)(\w+)[\s)]*#\s*define\s+\1\b/;

/** `code` has been through `withoutCommentsAndStrings`. */
export function preprocess(code: string, surroundings: Surroundings): Preprocessed {
  const file: Preprocessed = { includes: [], spans: [], macros: new Map(), defined: [], tested: new Set() };
  const guard = GUARD.exec(code)?.[1];
  const open: Conditional[] = [];
  let here: Presence = { active: true, certain: true };
  let start = 0;

  function test(expression: string): Presence {
    let certain = true;
    const { value, exact } = evaluate(expression, (name) => {
      if (name === guard && !file.macros.has(name)) return undefined;
      file.tested.add(name);
      const macro = file.macros.get(name) ?? surroundings.macro(name);
      certain &&= macro?.certain === true;
      return macro?.body;
    });
    return { active: value, certain: certain && exact };
  }

  function enterBranch(conditional: Conditional, keyword: string, operand: string): void {
    const name = /^\w*/.exec(operand)?.[0];
    const expression = keyword.endsWith('def') ? `${keyword.endsWith('ndef') ? '!' : ''}defined ${name}` : operand;
    const condition = test(keyword === 'else' ? '1' : expression);
    here = both(conditional.outer, both(not(conditional.taken), condition));
    conditional.taken = not(both(not(conditional.taken), not(condition)));
  }

  function setMacro(keyword: string, operand: string): void {
    const name = /^\w*/.exec(operand)?.[0] ?? '';
    if (!here.active && here.certain) return;
    if (keyword === 'define' && name !== guard) file.defined.push(name);
    const body = keyword === 'define' ? operand.slice(name.length).trim() : undefined;
    const before = file.macros.get(name) ?? (here.active ? undefined : surroundings.macro(name));
    if (here.active) file.macros.set(name, { body, certain: here.certain });
    else if (before?.certain) file.macros.set(name, { body: before.body, certain: false });
  }

  for (const match of code.matchAll(DIRECTIVE)) {
    const { 0: line, 1: keyword = '', 2: operand = '' } = match;
    if (match.index > start + 1) file.spans.push({ start, end: match.index, ...here });
    start = match.index + line.length;
    if (keyword === 'include') {
      const quoted = operand.startsWith('"');
      const end = quoted || operand.startsWith('<') ? operand.indexOf(quoted ? '"' : '>', 1) : -1;
      // A computed include keeps an empty name.
      const name = end === -1 ? '' : operand.slice(1, end);
      const { active, certain } = here;
      const include = {
        name,
        quoted,
        offset: start - operand.length,
        definedBefore: file.defined.length,
        active,
        certain,
      };
      file.includes.push(include);
      surroundings.onInclude?.(include);
    } else if (keyword === 'define' || keyword === 'undef') setMacro(keyword, operand);
    else if (keyword === 'endif') here = open.pop()?.outer ?? here;
    else if (/^(?:(?:el)?if(?:n?def)?|else)$/.test(keyword)) {
      if (keyword.startsWith('if')) open.push({ outer: here, taken: { active: false, certain: true } });
      const conditional = open.at(-1);
      if (conditional) enterBranch(conditional, keyword, operand);
    }
  }
  file.spans.push({ start, end: code.length, ...here });
  return file;
}

function not({ active, certain }: Presence): Presence {
  return { active: !active, certain };
}

function both(a: Presence, b: Presence): Presence {
  const surelyNot = (a.certain && !a.active) || (b.certain && !b.active);
  return { active: a.active && b.active, certain: surelyNot || (a.certain && b.certain) };
}

/** The same offsets, with spaces for directives and for the spans that aren't wanted. */
export function codeOf(code: string, spans: Span[], wanted = (span: Span) => span.active): string {
  let kept = '';
  for (const span of spans) {
    if (wanted(span)) kept += ' '.repeat(span.start - kept.length) + code.slice(span.start, span.end);
  }
  return kept;
}
