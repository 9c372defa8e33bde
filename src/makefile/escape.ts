// Escapes text for each place in a Makefile where it can stand. What a user typed must come out as typed.
import { shellWord } from '../shell-word.ts';

/** One argument for the shell, in a recipe or a `define`, where `#` starts no comment. */
export function recipeWord(text: string): string {
  return shellWord(text).replaceAll('$', '$$$$');
}

/** On the right of an assignment. */
export function assigned(text: string): string {
  return text
    .replace(/[$#]/g, (sign) => (sign === '$' ? '$$' : '$(hash)'))
    .replace(/^\s/, '$(empty)$&')
    .replace(/[\s\\]$/, '$&$(empty)');
}

/** As an argument of one of make's functions. */
export function argument(text: string): string {
  const variables: Record<string, string> = {
    $: '$$',
    '#': '$(hash)',
    ',': '$(comma)',
    '(': '$(open)',
    ')': '$(close)',
  };
  const isNested = /^(?:[^()]|\([^()]*\))*$/.test(text);
  return text.replace(isNested ? /[$#,]/g : /[$#,()]/g, (sign) => variables[sign]!).replace(/\\$/, '\\$(empty)');
}

/** Between `define` and `endef`, where `$` is already escaped. */
export function definedLines(text: string): string {
  return text.replace(/^(?=\s*(?:define|endef)\b)|(?<=\\)$/gm, '$(empty)');
}

/** A path in one of make's lists, in which a space would split it. */
export function listed(path: string): string {
  return path.replaceAll(' ', '?');
}

/** Part of a variable's name. */
export function variableName(text: string): string {
  return text.replace(/[^\w./+@\u0080-\uffff-]/g, (sign) => `@${sign.charCodeAt(0).toString(16)}`);
}

export function comment(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/\\+$/, '').trim();
}
