// Escapes text for each place in a Makefile where it can stand. What a user typed must come out as typed.

export type Place = 'assignment' | 'argument' | 'recipe' | 'definition' | 'comment';

const VARIABLES: Record<string, string> = {
  $: '$$',
  '#': '$(hash-sign)',
  ',': '$(comma-sign)',
  '(': '$(open-paren)',
  ')': '$(close-paren)',
};

const through = (text: string, signs: RegExp) => text.replace(signs, (sign) => VARIABLES[sign]!);

const ESCAPES: Record<Place, (text: string) => string> = {
  // make drops the blanks around a value, and a last backslash would join the next line to it.
  assignment: (text) =>
    through(text, /[$#]/g)
      .replace(/^\s/, '$(no-text)$&')
      .replace(/[\s\\]$/, '$&$(no-text)'),
  argument: (text) => {
    const isBalanced = /^(?:[^()]|\([^()]*\))*$/.test(text);
    return through(text, isBalanced ? /[$#,]/g : /[$#,()]/g).replace(/\\$/, '\\$(no-text)');
  },
  recipe: (text) => through(text, /\$/g),
  definition: (text) => through(text, /\$/g).replace(/^(?=\s*(?:define|endef)\b)|(?<=\\)$/gm, '$(no-text)'),
  comment: (text) =>
    text
      .replace(/\s+/g, ' ')
      .replace(/\\+(?= |$)/g, '')
      .trim(),
};

export function escaped(text: string, place: Place): string {
  return /^[\w./+@=-]*$/.test(text) && place !== 'definition' ? text : ESCAPES[place](text);
}

/** Part of a variable's name. */
export function variableName(text: string): string {
  return text.replace(/[^\w./+@\u0080-\uffff-]/g, (sign) => `@${sign.charCodeAt(0).toString(16)}`);
}
