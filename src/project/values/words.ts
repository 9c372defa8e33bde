// Splits text into arguments as a POSIX shell does, and expands nothing.
import type { Text } from '../model.ts';
import type { Site } from '../resolve/scope.ts';
import { append, readText, type Parts } from './text.ts';
import type { Scalar } from '../yaml/tree.ts';

export function readWords(site: Site, scalar: Scalar): Text[] {
  const text = readText(site, scalar, true);
  if (!text) return [];
  const words = splitWords(text.parts);
  if (!words) {
    site.file.error(
      scalar,
      'a quote in this value is never closed',
      'it is split as a shell would; put \\ before a literal quote',
    );
    return [];
  }
  if (words.some((word) => word.some((part) => typeof part === 'string' && part.includes('\n')))) {
    site.file.error(
      scalar,
      'an argument in this value holds a line break',
      'close the quote before the end of the line',
    );
    return [];
  }
  return words.map((parts) => ({ parts, place: text.place }));
}

/** Gives nothing where a quote stays open. */
function splitWords(parts: Parts): Parts[] | undefined {
  const words: Parts[] = [];
  let word: Parts | undefined;
  let quote: string | undefined;
  const add = (part: Parts[number]) => {
    if (!word) words.push((word = []));
    append(word, part);
  };
  for (const part of parts) {
    if (typeof part !== 'string') {
      add(part);
      continue;
    }
    for (let at = 0; at < part.length; at++) {
      const [character, next] = [part[at]!, part[at + 1]];
      if (character === quote) quote = undefined;
      else if (character === '\\' && next && (!quote || (quote === '"' && '$`"\\\n'.includes(next)))) {
        if (next !== '\n') add(next);
        at++;
      } else if (quote) add(character);
      else if (character === '"' || character === "'") {
        quote = character;
        add('');
      } else if (' \t\n'.includes(character)) word = undefined;
      else add(character);
    }
  }
  return quote ? undefined : words;
}
