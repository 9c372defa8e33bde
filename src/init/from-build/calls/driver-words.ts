// Respells a call of ld or as, and the compiler's long options, as the usual words of a compiler driver.

const LONG_OPTION = /^--(?:shared|static|pedantic(?:-errors)?|ansi|std=.*|pie|no-pie)$/;
const LINKER_TAKES_VALUE =
  /^(?:-[oLlTehmzuRyb]|--?(?:soname|rpath(?:-link)?|version-script|script|entry|Map|oformat|dynamic-linker|defsym|T(?:text|data|bss)))$/;
const SAME_FOR_DRIVER = /^(?:-[oLlTeur]|-[lL].+|-shared|-static)$/;

/** `tool` is `ld`, `as`, or anything else for a compiler. */
export function asDriverWords(tool: string | undefined, args: string[]): string[] {
  const words = args.map((word, at) => (LONG_OPTION.test(word) && args[at - 1] !== '-Xlinker' ? word.slice(1) : word));
  return tool === 'ld' ? linkerWords(words) : tool === 'as' ? assemblerWords(words) : words;
}

function linkerWords(args: string[]): string[] {
  // An object that holds a data file comes from no source, so it must stay unexplained.
  if (args.some((word) => /^(?:-b|--format=)?binary$/.test(word)) && args.includes('-r')) return [];
  const words: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? '';
    const option = LINKER_TAKES_VALUE.test(word) ? [word, args[++index] ?? ''] : [word];
    words.push(...(SAME_FOR_DRIVER.test(word) || !word.startsWith('-') ? option : [`-Wl,${option.join(',')}`]));
  }
  // ld adds no start-up code and no C library, and makes a program for a fixed address.
  const isProgram = !words.includes('-shared') && !words.includes('-r');
  return [...words, ...(isProgram ? ['-nostdlib', '-no-pie'] : [])];
}

function assemblerWords(args: string[]): string[] {
  return ['-c', ...args.map((word) => (/^-(?![oIg])/.test(word) ? `-Wa,${word}` : word))];
}
