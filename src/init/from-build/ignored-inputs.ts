// Finds the sources and headers that an imported project needs, but that a fresh clone would lack.
import fs from 'node:fs';
import { basename, join, relative } from 'node:path';
import { isHeader } from '../../languages.ts';
import { unique } from '../collections.ts';
import { isWithin } from '../paths.ts';
import type { Tree } from '../tree/tree.ts';
import { listed } from '../wording.ts';
import { CodeText } from './calls/code-text.ts';
import type { OldBuild } from './description.ts';

/** A configure script or an earlier build has usually written them. `sourceDir` is the copy of the tree. */
export function notesOnIgnoredInputs(build: OldBuild, tree: Tree, sourceDir: string): string[] {
  if (tree.ignored.length === 0) return [];
  const made = new Set([
    ...build.templates.map(({ output }) => output),
    ...build.commands.flatMap(({ outputs }) => outputs),
  ]);
  const sources = build.targets
    .flatMap((target) => target.sources.map(({ path }) => relative(sourceDir, path)))
    .filter((path) => tree.ignored.includes(path) || tree.ignored.some((folder) => isWithin(path, folder)));
  const headers = tree.ignored.filter(isHeader);
  const included = headers.length > 0 ? new CodeText(sourceDir).includedFileNames : new Set();
  const needed = unique([...sources, ...headers.filter((path) => included.has(basename(path)))]).filter(
    (path) => !made.has(join(sourceDir, path)) && fs.existsSync(join(tree.root, path)),
  );
  if (needed.length === 0) return [];
  return [`Commit these, since git ignores them and nothing here writes them again: ${listed(needed, 5)}`];
}
