// Reads a file of the tree as text.
import fs from 'node:fs';
import { reasonFor } from '../../diagnostics/system-error.ts';
import { decodeSource, tidySource } from '../../scan/c-text.ts';

const AS_TEXT = { encoding: 'utf8' } as const;

/** Never throws: `fault` says why a compiler couldn't take the file. */
export function readText(path: string): { text: string; fault?: string } {
  try {
    const raw = fs.readFileSync(path, AS_TEXT);
    const text = tidySource(raw);
    if (text !== undefined) return { text };
    const wide = decodeSource(fs.readFileSync(path));
    if (wide === undefined) return { text: '', fault: 'a binary file' };
    return { text: wide, fault: "UTF-16, which compilers don't read: save it as UTF-8" };
  } catch (error) {
    return { text: '', fault: `can't be read: ${reasonFor(error)}` };
  }
}
