// Each run of CMake writes over the files of the last, so what a variant's run has written is kept in memory.
import fs from 'node:fs';
import { basename } from 'node:path';
import { anyLanguageOf, isHeader } from '../../../languages.ts';
import type { OldBuild } from '../description.ts';
import { filesBelow } from '../drafting/locations.ts';
import type { Answer } from './answer.ts';

const LINKER_SCRIPT = /\.(?:map|sym|syms|ver|vers|lds?)$/;

/** The sources, headers and linker scripts that have changed since the file `mark` did. */
export function writtenSince(mark: string, { treeDir, buildDir }: Answer): Map<string, Buffer> {
  const since = fs.statSync(mark).mtimeMs;
  const written = [treeDir, buildDir]
    .flatMap(filesBelow)
    .filter((path) => isHeader(path) || anyLanguageOf(path) || LINKER_SCRIPT.test(path))
    .filter((path) => fs.statSync(path).mtimeMs >= since);
  return new Map(written.map((path) => [path, fs.readFileSync(path)]));
}

/**
 * generate_export_header leaves its macros empty for a static library. The header of a shared one suits both kinds, so
 * every variant gets that one.
 */
export function useSharedExportHeaders({ templates, variants }: OldBuild): void {
  const exports = (text: Buffer) => /visibility|__declspec\(dll/.test(text.toString());
  for (const { input = '', output } of templates) {
    if (basename(input) !== 'exportheader.cmake.in' || !fs.existsSync(output)) continue;
    const forms = [fs.readFileSync(output), ...variants.flatMap(({ build }) => build.written?.get(output) ?? [])];
    fs.writeFileSync(output, forms.find(exports) ?? forms[0]!);
    for (const { build } of variants) build.written?.delete(output);
  }
}
