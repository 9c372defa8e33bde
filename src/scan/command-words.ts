// Which words of a shell command may name a file that it reads.

const WORD = /(?<=^|[\s'"<>;|&(])[\w.+-][\w./+-]*(?=$|[\s'";|&)])/g;
/** What stands before a file that is written: a redirection, an option for the output, or a command that only writes. */
const BEFORE_WRITTEN = /(?:>|(?:^|[\s;|&(])(?:-o|--output|tee(?: -a)?|touch)\s)\s*['"]?$/;
/** These commands write their last operand. */
const COPY = /(?:^|[\n;|&(])\s*(?:cp|mv|install)\s[^\n;|&]*$/;
const END_OF_COMMAND = /^['"]?[ \t]*(?:$|[\n;|&)])/;

/** A file that the command writes anywhere is left out everywhere, as it would make the command due again at once. */
export function wordsRead(command: string): string[] {
  const words = [...command.matchAll(WORD)];
  const isWritten = ({ 0: word, index }: RegExpExecArray) => {
    const before = command.slice(command.lastIndexOf('\n', index) + 1, index);
    return (
      BEFORE_WRITTEN.test(before) || (COPY.test(before) && END_OF_COMMAND.test(command.slice(index + word.length)))
    );
  };
  const written = new Set(words.filter(isWritten).map(([word]) => word));
  return words.map(([word]) => word).filter((word) => !written.has(word));
}
