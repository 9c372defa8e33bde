// Reads the trace of a CMake run: each command that ran, with its arguments expanded. See --trace-format in cmake(1).
import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';

export interface Call {
  /** In lower case. */
  command: string;
  /** As written. An unquoted list is still one argument here. */
  args: string[];
  /** With lists split into their entries. */
  words: string[];
  file: string;
  /** Whether it stands in one of the project's files, rather than in a module of CMake or of a package. */
  isOwn: boolean;
  /** CMAKE_CURRENT_SOURCE_DIR and CMAKE_CURRENT_BINARY_DIR. */
  source: string;
  build: string;
}

interface Line {
  cmd?: string;
  args: string[];
  file: string;
  frame: number;
}

/** `directories` are the project's, with their build folders. All paths are absolute. */
export function readTrace(file: string, treeDir: string, directories: { source: string; build: string }[]): Call[] {
  const byListFile = new Map(directories.map((each) => [resolve(each.source, 'CMakeLists.txt'), each]));
  const calls: Call[] = [];
  let current = directories[0]!;
  for (const text of fs.readFileSync(file, 'utf8').split('\n')) {
    const line = text === '' ? undefined : (JSON.parse(text) as Line);
    if (line?.cmd === undefined) continue;
    // `frame` starts again in each folder, so a command of frame 1 is in that folder's own CMakeLists.txt.
    if (line.frame === 1 && byListFile.has(line.file)) current = byListFile.get(line.file)!;
    const isOwn = isWithin(dirname(line.file), treeDir);
    const words = line.args.flatMap((arg) => arg.split(';')).filter(Boolean);
    calls.push({ command: line.cmd.toLowerCase(), args: line.args, words, file: line.file, isOwn, ...current });
  }
  return calls;
}

/** Splits a command's words at its keywords. Those before the first are under the empty one. */
export function byKeyword(words: string[], keywords: string[]): { keyword: string; values: string[] }[] {
  const parts = [{ keyword: '', values: [] as string[] }];
  for (const word of words) {
    if (keywords.includes(word)) parts.push({ keyword: word, values: [] });
    else parts.at(-1)!.values.push(word);
  }
  return parts;
}

export function valuesAfter(keyword: string, parts: ReturnType<typeof byKeyword>): string[] {
  return parts.filter((part) => part.keyword === keyword).flatMap(({ values }) => values);
}
