// The kinds of old build that `init --from` can ask.
import fs from 'node:fs';
import { resolve } from 'node:path';
import { failure } from '../../diagnostics/diagnostic.ts';
import { didYouMean } from '../../diagnostics/nearest.ts';
import { cmakeReader } from './cmake/reader.ts';
import { compdbReader } from './compdb/reader.ts';
import { makeReader } from './make/reader.ts';
import { mesonReader } from './meson/reader.ts';
import type { Reader } from './reader.ts';

const READERS = new Map([
  ['cmake', cmakeReader],
  ['meson', mesonReader],
  ['make', makeReader],
]);

/** `from` is what follows `--from`: a tool's name, or a path that starts from `folder`. */
export function readerFor(from: string, folder: string): Reader {
  const reader = READERS.get(from.toLowerCase());
  if (reader) return reader;
  const path = resolve(folder, from);
  const isFile = fs.statSync(path, { throwIfNoEntry: false })?.isFile();
  const meant = /CMakeLists\.txt$/.test(from)
    ? 'cmake'
    : /meson\.build$/.test(from)
      ? 'meson'
      : /[Mm]akefile$|configure$/.test(from) && 'make';
  if (from.endsWith('.json') || (isFile && !meant)) return compdbReader(path);
  const names = [...READERS.keys()];
  throw failure(
    `--from takes ${names.join(', ')} or a compile_commands.json, not '${from}'`,
    meant ? `did you mean '--from ${meant}'?` : didYouMean(from, names),
  );
}
