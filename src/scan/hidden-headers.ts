// Warns of a file, often left by an earlier build system, that compilers would take for a template's output.
import { posix } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.ts';
import type { SourceFiles } from './source-files.ts';
import type { Warning } from './source-warnings.ts';

export interface FilledHeader {
  /** As sources include it. */
  name: string;
  template: string;
  place: Place;
  searchedFirst: string[];
}

export function hiddenHeaderWarnings(files: SourceFiles, headers: FilledHeader[]): Warning[] {
  return headers.flatMap(({ name, template, place, searchedFirst }) =>
    searchedFirst
      .map((folder) => posix.join(folder, name))
      .filter((rival) => files.isFile(rival))
      .map((rival) => ({
        name: 'hidden-header',
        severity: 'warning',
        message: `compilers find ${rival} before the header that is made from ${template}`,
        hint: "remove or rename it; if it must stay, write 'ignore_warnings: hidden-header'",
        place,
      })),
  );
}
