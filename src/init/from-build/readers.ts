// The kinds of old build that `init --from` can ask.
import fs from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { failure } from '../../diagnostics/diagnostic.ts';
import { didYouMean } from '../../diagnostics/nearest.ts';
import { isWithin } from '../paths.ts';
import { cmakeReader } from './cmake/reader.ts';
import { compdbReader } from './compdb/reader.ts';
import { makeReader } from './make/reader.ts';
import { mesonReader } from './meson/reader.ts';
import type { Reader } from './reader.ts';

const READERS = new Map([
  ['cmake', cmakeReader],
  ['meson', mesonReader('.')],
  ['make', makeReader],
]);

const TOOL_BY_FILE: [RegExp, string][] = [
  [/^CMakeLists\.txt$/, 'cmake'],
  [/^meson\.build$/, 'meson'],
  [/makefile|\.ma?k$|^configure$/i, 'make'],
];

/** `from` is what follows `--from`: a tool's name, or a path that starts from `folder`. `root` is the project's folder. */
export function readerFor(from: string, folder: string, root: string): Reader {
  const reader = READERS.get(from.toLowerCase());
  if (reader) return reader;
  const path = resolve(folder, from);
  const isFile = fs.statSync(path, { throwIfNoEntry: false })?.isFile();
  const meant = TOOL_BY_FILE.find(([pattern]) => pattern.test(basename(from)))?.[1];
  if (from.endsWith('.json') || (isFile && !meant)) return compdbReader(path);
  if (isFile && isWithin(path, root)) {
    const inner = relative(root, dirname(path)) || '.';
    if (meant === 'cmake') return withOptions(cmakeReader, '-S', inner);
    if (meant === 'meson') return mesonReader(inner);
    if (meant === 'make' && basename(path) !== 'configure')
      return withOptions(makeReader, '-C', inner, '-f', basename(path));
  }
  const names = [...READERS.keys()];
  throw failure(
    `--from takes ${names.join(', ')} or a compile_commands.json, not '${from}'`,
    meant ? `did you mean '--from ${meant}'?` : didYouMean(from, names),
  );
}

/** `first` goes before the user's options. */
function withOptions(reader: Reader, ...first: string[]): Reader {
  return {
    ...reader,
    checkTree: (root, options) => reader.checkTree?.(root, [...first, ...options]),
    read: (copy, options) => reader.read(copy, [...first, ...options]),
  };
}
