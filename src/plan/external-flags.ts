// Which of a project's flags another build gets: those that shape the code, but not those for the project's own sources.
import { shellWord } from '../shell-word.ts';
import { literal } from './context.ts';
import { entries } from './flags.ts';
import type { Entry, List, Value } from './model.ts';

const LISTS: List[] = ['cppflags', 'c', 'cxx', 'ldflags'];

/** Warnings and the standard are the other code's own matter. */
const OF_OWN_CODE = /^-(?:W(?![alp],)|pedantic|std=|ansi$|fvisibility)/;
/** A path would mean nothing in the other build's folder. Standing alone, such a flag has its value in the next word. */
const WITH_PATH =
  /^(?:-(?:I|L|T|isystem|iquote|idirafter|include|imacros|Xlinker)|-Wl,(?:.*,)?--?(?:T|script|Map|version-script)|@)/;
const BEFORE_VALUE = /^-(?:I|L|T|isystem|iquote|idirafter|include|imacros|Xlinker)$/;

export function forOtherBuilds(all: Entry[]): Entry[] {
  return all
    .filter(({ list }) => LISTS.includes(list))
    .flatMap(({ list, guard, value: words }) =>
      entries(
        list,
        guard,
        words.flatMap((word, at) =>
          BEFORE_VALUE.test(literal(words[at - 1] ?? []) ?? '') ? [] : asWordOfCflags(word),
        ),
      ),
    );
}

/** Whether another build can get the flags as they are. */
export function suitsOtherBuilds(all: Entry[]): boolean {
  const words = (some: Entry[]) =>
    JSON.stringify(some.flatMap(({ list, value }) => (LISTS.includes(list) ? value : [])));
  return words(all) === words(forOtherBuilds(all));
}

/** `$CFLAGS` is split at blanks and its quotes are not read, so a word that needs them can't be among it. */
function asWordOfCflags(word: Value): Value[] {
  const [first] = word;
  if (typeof first === 'string' && (OF_OWN_CODE.test(first) || WITH_PATH.test(first))) return [];
  const isPlain = word.every((piece) =>
    typeof piece === 'string' ? shellWord(piece) === piece : piece.slot === 'option',
  );
  const isOptionsMacro = word.length > 1 && typeof first === 'string' && first.startsWith('-D');
  if (!isPlain || isOptionsMacro) return [];
  return [
    word.map((piece) =>
      typeof piece === 'object' && piece.slot === 'option' ? { ...piece, isUnquoted: true } : piece,
    ),
  ];
}
