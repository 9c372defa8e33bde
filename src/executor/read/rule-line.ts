// Takes a rule's first line apart. It is expanded a word at a time, since a variable may hold the colon, and what follows
// the colon may be an assignment that must stay unexpanded.
import { MakeError } from '../errors.ts';
import type { Expander } from '../expand/expander.ts';
import { backslashesBefore, cutUnquoted, isSpace, skipReference, skipSpace, trim } from '../text/words.ts';
import { parseDefinition, type AssignmentText, type Modifiers } from './definition.ts';
import { joinContinued } from './lines.ts';

export interface RuleHead {
  kind: 'rule';
  targets: string;
  doubleColon: boolean;
  grouped: boolean;
  /** The target pattern of a static pattern rule. */
  pattern: string | undefined;
  prerequisites: string;
  /** What follows a semicolon. */
  recipe: string | undefined;
}

export type RuleLine = RuleHead | { kind: 'variable'; targets: string; assignment: AssignmentText & Modifiers };

/** Undefined for a line that expands to nothing, as `$(eval ...)` does. */
export function parseRuleLine(raw: string, expander: Expander, recipePrefix: string): RuleLine | undefined {
  const cut = /[;#]/.test(raw) ? cutUnquoted(raw, ';#$') : { before: raw, rest: '' };
  let recipe = cut.rest.startsWith(';') ? cut.rest.slice(1) : undefined;
  const line = joinContinued(cut.before);
  if (recipe !== undefined && trim(line) === '') throw new MakeError('missing rule before recipe', expander.location);

  let head = '';
  let colon = -1;
  let at = skipSpace(line);
  while (colon === -1 && at < line.length) {
    const end = endOfWord(line, at);
    let word = expander.expand(line.slice(at, end));
    at = end;
    if (recipe === undefined && word.includes(';')) {
      const { before, rest } = cutUnquoted(word, ';');
      word = before;
      if (rest) [recipe, at] = [rest.slice(1) + expander.expand(line.slice(end)), line.length];
    }
    const found = findColon(word);
    if (found !== -1) colon = head.length + found;
    head += word;
    if (colon === -1 && isSpace(line.charCodeAt(at))) [head, at] = [`${head} `, skipSpace(line, at)];
  }
  if (colon === -1) {
    if (trim(head) === '') return undefined;
    throw missingSeparator(raw, expander, recipePrefix);
  }

  const grouped = head[colon - 1] === '&';
  const targets = unquoteColons(head.slice(0, grouped ? colon - 1 : colon));
  const doubleColon = head[colon + 1] === ':';
  const expanded = head.slice(colon + (doubleColon ? 2 : 1));
  const unexpanded = line.slice(at);
  if (trim(targets) === '') return { kind: 'rule', targets, doubleColon, grouped, ...splitPattern(''), recipe };

  const definition = parseDefinition(expanded + unexpanded);
  if (definition?.kind === 'assignment') {
    if (cut.rest.startsWith(';')) definition.value += joinContinued(cut.rest);
    return { kind: 'variable', targets, assignment: definition };
  }

  let tail = expanded + expander.expand(unexpanded.includes('\\=') ? unquoteEquals(unexpanded) : unexpanded);
  if (recipe === undefined && tail.includes(';')) {
    const { before, rest } = cutUnquoted(tail, ';');
    tail = before;
    if (rest) recipe = rest.slice(1);
  }
  return { kind: 'rule', targets, doubleColon, grouped, ...splitPattern(tail), recipe };
}

/** A word ends at a blank, or after its colons. */
function endOfWord(line: string, from: number): number {
  for (let at = from; at < line.length; at++) {
    const character = line[at];
    if (character === '$') at = skipReference(line, at) - 1;
    else if (character === '\\') at += line[at + 1] === '$' ? 0 : 1;
    else if (character === ':') return line[at + 1] === ':' ? at + 2 : at + 1;
    else if (character === ' ' || character === '\t') return at;
  }
  return line.length;
}

function findColon(text: string): number {
  let colon = text.indexOf(':');
  while (colon !== -1 && backslashesBefore(text, colon) % 2 === 1) colon = text.indexOf(':', colon + 1);
  return colon;
}

function unquoteColons(text: string): string {
  return text.includes('\\') ? cutUnquoted(`${text}:`, ':').before : text;
}

function unquoteEquals(text: string): string {
  const { before, rest } = cutUnquoted(text, '=');
  return before + rest;
}

function splitPattern(tail: string): Pick<RuleHead, 'pattern' | 'prerequisites'> {
  const colon = findColon(tail);
  const prerequisites = tail.slice(colon + 1).replaceAll('\\:', ':');
  return { pattern: colon === -1 ? undefined : tail.slice(0, colon), prerequisites };
}

function missingSeparator(raw: string, { location }: Expander, recipePrefix: string): MakeError {
  const tabs = recipePrefix === '\t';
  const indentHint = 'a recipe line starts with a tab, and this one starts with spaces';
  if (tabs && raw.startsWith(' '.repeat(8))) {
    return new MakeError('missing separator (did you mean TAB instead of 8 spaces?)', location, indentHint);
  }
  const conditional = /^[ \t]*(ifn?eq)\(/.exec(raw)?.[1];
  let hint = "a line is a rule ('target: prerequisites'), an assignment, a directive, or a recipe line after a tab";
  if (conditional) hint = `put a space after '${conditional}'`;
  else if (tabs && raw.startsWith(' ')) hint = indentHint;
  return new MakeError('missing separator', location, hint);
}
