// Which paths a Makefile can hold.
import type { Diagnostic, Place } from '../diagnostics/diagnostic.ts';

// These mean something in a rule, and no escape for them works in every make and in a compiler's dependency files.
const INEXPRESSIBLE = /[\p{Cc}:;=%|\\*?[\uFFFD]|^~|\)$| $/u;

const CHARACTER_NAMES: Record<string, string> = {
  '\n': 'a newline',
  '\t': 'a tab',
  '\uFFFD': "a byte that isn't UTF-8",
  '~': "a leading '~'",
  ')': "a final ')'",
  ' ': 'a final space',
};

/** Whether make and the shell both take the path as it stands. */
export function isPlain(path: string): boolean {
  return /^[\w./+\u0080-\uffff][\w./+@\u0080-\uffff-]*$/.test(path);
}

export function refusedName(path: string, place: Place): Diagnostic | undefined {
  const character = INEXPRESSIBLE.exec(path)?.[0];
  if (character === undefined) return undefined;
  const described = CHARACTER_NAMES[character] ?? (character < ' ' ? 'a control character' : `'${character}'`);
  const shown = path.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
  return {
    severity: 'error',
    message: `make can't express the name '${shown}', which has ${described}`,
    hint: "rename it, or leave it out with 'exclude'",
    place,
  };
}
