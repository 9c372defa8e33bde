// Keeps an imported project from depending on the folder in which CMake or Meson built it.
import fs from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import { optionsIn } from '../calls/tool-call.ts';
import type { OldSource } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';

const PATH_OPTION = /^(-I|-isystem|-iquote|-idirafter|-include|-imacros)(.+)/;

/** Has the sources find what that folder holds in the copy's own build folder, where it counts as generated. */
export function leaveBuildFolder(sources: OldSource[], copy: TreeCopy): void {
  const old = sources.map(({ directory }) => buildFolderAround(directory)).find(Boolean);
  if (old === undefined || isWithin(copy.sourceDir, old)) return;
  fs.cpSync(old, copy.buildDir, { recursive: true, filter: (path) => !/\.(?:o|a|so[.\d]*)$/.test(path) });
  const moved = (path: string) => (isWithin(path, old) ? join(copy.buildDir, relative(old, path)) : undefined);
  for (const source of sources) {
    source.path = moved(source.path) ?? source.path;
    source.flags = optionsIn(source.flags).flatMap((option) => {
      const [, name = '', value] = PATH_OPTION.exec(option.join('')) ?? [];
      const path = value && moved(resolve(source.directory, value));
      return path ? [name, path] : option;
    });
  }
}

function buildFolderAround(folder: string): string | undefined {
  if (['CMakeCache.txt', 'meson-info'].some((mark) => fs.existsSync(join(folder, mark)))) return folder;
  return folder === dirname(folder) ? undefined : buildFolderAround(dirname(folder));
}
