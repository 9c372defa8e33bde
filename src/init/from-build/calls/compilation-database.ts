// Reads a JSON compilation database, as compile_commands.json and `ninja -t compdb` give it.
import { resolve } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { commandsIn } from './shell-line.ts';

export interface DatabaseEntry {
  directory: string;
  file: string;
  output?: string;
  /** The line as the shell gets it, where the entry has one. */
  command?: string;
  /** The commands on that line, or the entry's `arguments`. */
  calls: { words: string[]; directory: string }[];
}

/** `origin` names the text in errors. A relative `directory` starts at `base`. */
export function readDatabase(text: string, origin: string, base: string): DatabaseEntry[] {
  const refuse = (why: string) => failure(`${origin} isn't a compilation database: ${why}`);
  let entries: unknown;
  try {
    entries = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw refuse((error as Error).message);
  }
  if (!Array.isArray(entries)) throw refuse('it must be a JSON list');
  return entries.map((entry: Record<string, unknown> | null, index) => {
    const { directory: folder, file, output, command, arguments: words } = entry ?? {};
    if (typeof folder !== 'string' || typeof file !== 'string') {
      throw refuse(`entry ${index + 1} lacks "directory" or "file"`);
    }
    const directory = resolve(base, folder);
    const paths = {
      directory,
      file: resolve(directory, file),
      output: typeof output === 'string' ? resolve(directory, output) : undefined,
    };
    if (Array.isArray(words) && words.every((word) => typeof word === 'string')) {
      return { ...paths, calls: [{ words, directory }] };
    }
    if (typeof command !== 'string') throw refuse(`entry ${index + 1} has neither "arguments" nor "command"`);
    return { ...paths, command, calls: commandsIn(command, directory) };
  });
}
