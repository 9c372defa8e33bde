// Splits a compiler's or a linker's arguments into options, each with the value that belongs to it.

export interface Argument {
  /** `-I` for both `-Ix` and `-I x`. The whole word for an option without a value, and empty for a file. */
  option: string;
  value?: string;
}

/** The value follows at once, or as the next word. Of two that start alike, the longer comes first. */
const WITH_VALUE =
  `-include-pch -isystem -idirafter -iquote -include -imacros -isysroot -MF -MT -MQ -I -D -U -L -l`.split(' ');
/** The value is always the next word. */
const BEFORE_VALUE =
  `-o -x -T -u -z -e -J -arch -target -framework -rpath -install_name -compatibility_version -current_version --param
   -mllvm -Xclang -Xlinker -Xassembler -Xpreprocessor`.split(/\s+/);

export function readArguments(words: string[]): Argument[] {
  const found: Argument[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const option = WITH_VALUE.find((start) => word.startsWith(start));
    if (word === option || BEFORE_VALUE.includes(word)) found.push({ option: word, value: words[++at] ?? '' });
    else if (option) found.push({ option, value: word.slice(option.length) });
    else if (word.startsWith('-')) found.push({ option: word });
    else if (word !== '') found.push({ option: '', value: word });
  }
  return found;
}

/** Splits text as a POSIX shell does, and expands nothing. */
export function shellWords(text: string): string[] {
  const words = text.match(/(?:[^\s'"\\]|\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*")+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^])|'([^']*)'|"((?:[^"\\]|\\[^])*)"/g,
      (_, character?: string, single?: string, double?: string) =>
        character ?? single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? '',
    ),
  );
}

/** Quotes one argument of a flag or a command. Placeholders need no quotes, since they are filled in as whole words. */
export function quoted(word: string): string {
  const pieces = word.split(/((?<!\$)\$\{[\w:.+-]+\})/);
  const quote = (text: string) => (/^[\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return pieces.map((piece, at) => (at % 2 === 1 ? piece : quote(piece))).join('') || "''";
}
