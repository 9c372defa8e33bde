// Finds the files that an imported project needs where the old build or its configure script left them, and that a
// fresh clone would therefore lack.
import fs from 'node:fs';
import { basename, join, relative } from 'node:path';
import { isHeader } from '../../languages.ts';
import { unique } from '../collections.ts';
import type { Draft } from '../draft/draft.ts';
import { foldersAround, isWithin } from '../paths.ts';
import type { Tree } from '../tree/tree.ts';
import { listed } from '../wording.ts';
import { CodeText } from './calls/code-text.ts';
import type { OldBuild } from './description.ts';

/** Names them in the draft, and keeps those that only `sourceDir`, the copy of the tree, has. */
export function accountForLeftovers(draft: Draft, build: OldBuild, tree: Tree, sourceDir: string): void {
  const inProject = (paths: Iterable<string>) =>
    [...paths]
      .filter((path) => isWithin(path, sourceDir) && fs.existsSync(path))
      .map((path) => relative(sourceDir, path));
  const isInTree = (path: string) => fs.existsSync(join(tree.root, path));
  const note = (sentence: string, paths: string[]) => {
    if (paths.length > 0) (draft.notCarriedOver ??= []).push(`${sentence}: ${listed(unique(paths), 5)}`);
  };
  const code = new CodeText(sourceDir);
  const made = new Set(
    inProject([...build.templates.map(({ output }) => output), ...build.commands.flatMap(({ outputs }) => outputs)]),
  );

  // No folder of generated headers can stand in for a place that is named from the including file.
  const pinned = inProject(code.includedFromBelow).filter((path) => made.has(path) || !isInTree(path));
  for (const path of pinned.filter((path) => !isInTree(path)))
    (draft.keptFiles ??= new Map()).set(path, fs.readFileSync(join(sourceDir, path)));
  note('Commit these as the old build wrote them here, since sources include them through ../', pinned);

  const withoutTemplate = build.templates.flatMap(({ input, output }) => (input === undefined ? output : []));
  const stale = inProject([...withoutTemplate, ...build.commands.flatMap(({ outputs }) => outputs)]);
  note(
    'Delete these, or sources may include them in place of the ones that are now generated',
    stale.filter((path) => isHeader(path) && isInTree(path) && !pinned.includes(path)),
  );

  const ignored = new Set(tree.ignored);
  const needed = [
    ...inProject([...build.targets.flatMap(({ sources }) => sources), ...build.installs].map(({ path }) => path)),
    ...inProject(build.templates.flatMap(({ input }) => input ?? [])),
    ...tree.ignored.filter((path) => isHeader(path) && code.includedFileNames.has(basename(path))),
  ];
  note(
    'Commit these, since git ignores them and nothing here writes them again',
    needed
      .filter((path) => [path, ...foldersAround(path)].some((each) => ignored.has(each)))
      .filter((path) => isInTree(path) && !made.has(path) && !path.endsWith('.pc')),
  );
}
