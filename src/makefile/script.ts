// A user's shell script with its placeholders. Whatever a value holds, and wherever it stands, it stays text.
import type { Script, Slot, Value } from '../plan/model.ts';
import { shellWord } from '../shell-word.ts';
import type { Expressions } from './expressions.ts';
import { ShellReader, type Quoting } from './shell-reader.ts';
import { call, spaced, text, variable, type Expression } from './syntax.ts';

/** The shell reads these in passes of their own, which would undo the quotes around a value. */
const NESTING = /`|\$\(|<<|#/;

/** `isOutsideRoot`: the script doesn't run in the top project's folder, so built files get absolute paths. */
export function scriptOf(script: Script, isOutsideRoot: boolean, expressions: Expressions): Expression {
  const isNested = script.some((part) => typeof part === 'string' && NESTING.test(part));
  const reader = new ShellReader(hasValueInVerbatimText(script));
  const settings: Expression[] = [];

  /** The shell never reads a variable's value as code, so it is safe even where the reader is mistaken. */
  function throughVariable(words: Expression, quoting: Quoting): Expression {
    const name = `gen_make_${settings.length + 1}`;
    settings.push([`set -- `, words, `; ${name}=`, text('$*'), '; set --; ']);
    const reference = `\${${name}}`;
    return text(quoting === 'none' ? `"${reference}"` : quoting === 'single' ? `'"${reference}"'` : reference);
  }

  const pieces = script.map((part, at): Expression => {
    if (typeof part === 'string') {
      const written = reader.read(part);
      return text(at === script.length - 1 ? written.replace(/\n+$/, '') : written);
    }
    const { quoting } = reader;
    reader.skipValue();
    const words = part.map((value) => wordOf(value, isOutsideRoot, quoting !== 'none', expressions));
    if (isNested && quoting !== 'none') return throughVariable(spaced(words), quoting);
    if (isNested)
      return spaced(words.map((word, which) => (isKnown(part[which]!) ? word : throughVariable(word, quoting))));
    // Inside the user's quotes a list is one argument, and a value still can't break out of them.
    const mark = quoting === 'single' ? "'" : quoting === 'double' ? '"' : '';
    return [mark, words.flatMap((word, which) => (which > 0 ? [mark ? "' '" : ' ', word] : [word])), mark];
  });
  return [settings, pieces];
}

/** Whether the value is built files, which may be several arguments, or holds nothing that the shell could act on. */
function isKnown(value: Value): boolean {
  return value.every((piece) =>
    typeof piece === 'string'
      ? shellWord(piece) === piece
      : ['out', 'config', 'built', 'own-files', 'arguments'].includes(piece.slot),
  );
}

function hasValueInVerbatimText(script: Script): boolean {
  const reader = new ShellReader(false);
  return script.some((part) => {
    if (typeof part === 'string') reader.read(part);
    else reader.skipValue();
    return typeof part !== 'string' && reader.quoting === 'verbatim';
  });
}

function wordOf(value: Value, isOutsideRoot: boolean, isInQuotes: boolean, expressions: Expressions): Expression {
  if (value.length === 0) return "''";
  return value.map((piece: string | Slot): Expression => {
    if (typeof piece === 'string') return text(shellWord(piece));
    if (piece.slot === 'out' && isOutsideRoot) return call('from-root', variable('out'));
    if (piece.slot === 'built' || (isOutsideRoot && (piece.slot === 'input' || piece.slot === 'own-files')))
      return call('from-root', expressions.slot(piece, false));
    return expressions.quoted(piece.slot === 'option' && isInQuotes ? { ...piece, split: false } : piece, false);
  });
}
