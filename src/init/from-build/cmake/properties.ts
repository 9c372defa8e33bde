// Reads what the trace says of a target's properties and of what it links.
import type { Answer } from './answer.ts';
import { byKeyword, type Call } from './trace.ts';

const SCOPES = ['PUBLIC', 'PRIVATE', 'INTERFACE', 'LINK_PUBLIC', 'LINK_PRIVATE'];

export function propertyOf(target: string, name: string, { callsByTarget }: Answer): string | undefined {
  const values = (callsByTarget.get(target) ?? []).flatMap(({ command, args }) => {
    // A quoted empty value is an argument, and the pairs may come as one list.
    const words = args.flatMap((arg) => arg.split(';'));
    const at = words.indexOf(name, Math.max(words.indexOf('PROPERTIES'), words.indexOf('PROPERTY')));
    return command.startsWith('set_') && at !== -1 ? (words[at + 1] ?? '') : [];
  });
  return values.at(-1) || undefined;
}

export interface ScopedWord {
  word: string;
  /** Whether the target's users get it. */
  isPublic: boolean;
  /** Whether the target itself gets it. */
  isOwn: boolean;
  call: Call;
}

/** The arguments of a command such as `target_link_libraries`, in all its calls for one target. */
export function scopedWords(target: string, command: string, { callsByTarget }: Answer): ScopedWord[] {
  return (callsByTarget.get(target) ?? [])
    .filter((call) => call.command === command)
    .flatMap((call) =>
      byKeyword(
        call.words.slice(1).flatMap((word) => word.split('$<SEMICOLON>')),
        SCOPES,
      ).flatMap(({ keyword, values }) =>
        values.map((word) => ({ word, isPublic: !keyword.endsWith('PRIVATE'), isOwn: keyword !== 'INTERFACE', call })),
      ),
    );
}

/** What a target links, with the project's own targets under their real names. */
export function linkedBy(target: string, answer: Answer): ScopedWord[] {
  return scopedWords(target, 'target_link_libraries', answer).map((each) => {
    const word = each.word.replace(/^\$<BUILD_(?:LOCAL_)?INTERFACE:(.*)>$/, '$1');
    return { ...each, word: answer.aliases.get(word) ?? word };
  });
}
