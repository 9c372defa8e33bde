// Recognises a line that defines a variable, before anything in it is expanded.
import type { Operator } from '../expand/assign.ts';
import { isBlank, skipReference, skipSpace, splitFirstWord, trimStart } from '../text/words.ts';

export interface AssignmentText {
  name: string;
  operator: Operator;
  value: string;
}

export interface Modifiers {
  exported?: boolean;
  isPrivate?: boolean;
  override?: boolean;
}

export type Definition = Modifiers &
  (({ kind: 'assignment' } & AssignmentText) | { kind: 'define' | 'undefine'; rest: string });

const OPERATOR = /(?:::|[:+?!])?=/y;
const NOTABLE = new Uint8Array(256);
for (const character of '$ \t=:+?!#') NOTABLE[character.charCodeAt(0)] = 1;
const MODIFIERS = new Map<string, keyof Modifiers>([
  ['export', 'exported'],
  ['override', 'override'],
  ['private', 'isPrivate'],
]);
export const DEFINITION_WORDS = [...MODIFIERS.keys(), 'define', 'undefine'];

export function parseAssignment(line: string): AssignmentText | undefined {
  if (!line.includes('=')) return undefined;
  const start = skipSpace(line);
  for (let at = start; at < line.length; at++) {
    if (NOTABLE[line.charCodeAt(at)] === 0) continue;
    const character = line[at]!;
    if (character === '$') {
      at = skipReference(line, at) - 1;
      continue;
    }
    const blank = isBlank(line.charCodeAt(at));
    OPERATOR.lastIndex = blank ? skipSpace(line, at) : at;
    const spelling = OPERATOR.exec(line)?.[0];
    if (spelling) {
      const operator = (spelling === '::=' ? ':=' : spelling) as Operator;
      return { name: line.slice(start, at), operator, value: trimStart(line.slice(OPERATOR.lastIndex)) };
    }
    // A name has no blank in it, and a colon makes the line a rule.
    if (blank || character === ':' || character === '#') return undefined;
  }
  return undefined;
}

export function parseDefinition(line: string): Definition | undefined {
  const modifiers: Required<Modifiers> = { exported: false, isPrivate: false, override: false };
  for (let text = line; ;) {
    const assignment = parseAssignment(text);
    if (assignment) {
      const { name, operator, value } = assignment;
      const { exported, isPrivate, override } = modifiers;
      return { kind: 'assignment', name, operator, value, exported, isPrivate, override };
    }
    const [word, rest] = splitFirstWord(text);
    if (word === 'define' || word === 'undefine') return { kind: word, rest, ...modifiers };
    const modifier = MODIFIERS.get(word);
    if (!modifier) return undefined;
    modifiers[modifier] = true;
    text = rest;
  }
}
