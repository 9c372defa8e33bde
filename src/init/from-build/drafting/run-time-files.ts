// Files that the old build copied to where a program lies, for it to read, become `data` that the program uses.
import { dirname } from 'node:path';
import { anyLanguageOf, isHeader } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import { foldersAround, isWithin } from '../../paths.ts';
import type { OldTarget } from '../description.ts';
import type { Context } from './context.ts';
import { withGlobs } from './globs.ts';
import { relativeTo } from './locations.ts';
import type { MadeFiles } from './made-files.ts';
import { newTarget, setting } from './model.ts';

export function addRunTimeFiles(named: Map<OldTarget, string>, made: MadeFiles, context: Context): void {
  const { project, names, treeFiles, build } = context;
  const installed = new Set(build.installs.map(({ path }) => path));
  const copies = made.all().filter((path) => !installed.has(path) && !isHeader(path) && !anyLanguageOf(path));
  const known = new Set(treeFiles);
  for (const [{ file }, name] of named) {
    const program = project.targets.find((target) => target.name === name);
    if (file === undefined || program?.type !== 'executable') continue;
    // `data` lies beside the program under its path in the project, so only such copies can be carried over.
    const paths = copies.flatMap((copy) => {
      const path = relativeTo(dirname(file), copy);
      return path !== undefined && known.has(path) && made.originalOf(copy) === path ? path : [];
    });
    if (paths.length === 0) continue;
    const isWhole = (folder: string) =>
      folder !== '.' && treeFiles.every((path) => !isWithin(path, folder) || paths.includes(path));
    const wholeFolders = unique(paths.flatMap(foldersAround)).filter(isWhole);
    const entries = paths.map((path) => foldersAround(path).findLast((each) => wholeFolders.includes(each)) ?? path);
    const inputs = withGlobs(entries, treeFiles);
    const data = names.of(
      `beside ${inputs.join()}`,
      inputs.length === 1 && wholeFolders.length > 0 ? inputs[0]! : 'data',
      'files',
    );
    if (!project.targets.some((target) => target.name === data))
      project.targets.push(newTarget(data, 'data', { inputs }));
    program.settings.push(setting('uses', data));
  }
}
