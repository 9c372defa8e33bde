// Rewrites the paths in a word of a generator's or a test's command.
import { basename, isAbsolute, resolve } from 'node:path';
import { escaped, pathsBelow, type Locations } from './locations.ts';

/** `builtFiles` gives a target's name by its file. `pathText` is asked about every other path in the copy. */
export function withBuiltFiles(
  word: string,
  isProgram: boolean,
  builtFiles: Map<string, string>,
  locations: Locations,
  pathText: (path: string) => string,
): string {
  const rewritten = (path: string) => {
    const name = builtFiles.get(resolve(path));
    return name === undefined ? pathText(resolve(path)) + (path.endsWith('/') ? '/' : '') : `\${target:${name}}`;
  };
  // A tool of this machine is looked for on PATH.
  if (isProgram && isAbsolute(word) && locations.inCopy(word) === undefined)
    return basename(word).replace(/^python3\.\d+$/, 'python3');
  const { buildDir, sourceDir, root } = locations.folders;
  // Only a word that is one path can hold a space or a comma as part of that path.
  if (locations.inCopy(word) !== undefined && (builtFiles.has(word) || locations.inTree(word) !== undefined))
    return rewritten(word);
  return [buildDir, sourceDir, root].reduce(
    (done, folder) => done.replace(pathsBelow(folder), rewritten),
    escaped(word),
  );
}
