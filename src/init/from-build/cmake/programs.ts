// A template that names a program by this machine's path gets that path from a `program` check instead.
import fs from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { isFreeVariableName } from '../../../project/values/names.ts';
import { isWithin } from '../../paths.ts';
import type { OldCheck, OldTemplate } from '../description.ts';
import { libraryNameOf } from '../drafting/link-settings.ts';
import type { Answer } from './answer.ts';

/** Changes the templates and the checks. */
export function askForPrograms(
  templates: OldTemplate[],
  checks: OldCheck[],
  { treeDir, replies: { cache } }: Answer,
): void {
  // Only what CMake has looked for counts, and not, say, the place where the project will install a program.
  const found = new Set(
    [...cache.values()].filter(({ type }) => type === 'FILEPATH' || type === 'INTERNAL').map(({ value }) => value),
  );
  const isProgram = (path: string) => {
    const isOutside = found.has(path) && isAbsolute(path) && !isWithin(path, treeDir) && !libraryNameOf(path);
    const stat = isOutside ? fs.statSync(path, { throwIfNoEntry: false }) : undefined;
    return stat?.isFile() && (stat.mode & 0o111) !== 0;
  };
  for (const { values } of templates) {
    for (const [name, value] of Object.entries(values)) {
      if (typeof value !== 'string' || !isFreeVariableName(name) || !isProgram(value)) continue;
      const program = basename(value).replace(/(?<=^python\d)\.\d+$/, '');
      if (!checks.some((check) => check.name === name)) checks.push({ name, question: { program }, holds: true });
      delete values[name];
    }
  }
}
