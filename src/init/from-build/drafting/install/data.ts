// Makes `data` targets of the files that are installed as they are.
import { basename, dirname, posix } from 'node:path';
import { groupBy, unique } from '../../../collections.ts';
import { commonFolder, foldersAround, isWithin } from '../../../paths.ts';
import type { Context } from '../context.ts';
import { withGlobs } from '../globs.ts';
import { newTarget, type Installed, type Target } from '../model.ts';

interface Group {
  entries: string[];
  to: string;
}

export function dataTargets(files: Installed[], { names, treeFiles }: Pick<Context, 'names' | 'treeFiles'>): Target[] {
  const kindOf = ({ destination }: Installed) => /^\$\{(\w+?)(?:dir)?\}/.exec(destination)?.[1] ?? 'data';
  return [...groupBy(files, (file) => `${kindOf(file)} ${file.mode}`).values()].flatMap((alike) =>
    inGroups(alike, treeFiles).map(({ entries, to }) => {
      const [{ mode }] = alike as [Installed];
      const wish =
        { include: 'headers', man: 'manual', bin: 'scripts' }[kindOf(alike[0]!)] ??
        (to.includes('/doc') ? 'docs' : 'data');
      const name = names.of(`data ${to} ${entries[0]}`, wish, `${wish}-${basename(to).replace(/\W/g, '')}`);
      return newTarget(name, 'data', { inputs: entries, install: mode ? { to, mode } : to });
    }),
  );
}

/** A folder that is installed whole is one entry. Other files are grouped by where they go. */
function inGroups(files: Installed[], treeFiles: string[]): Group[] {
  const groups: Group[] = [];
  let rest = files;
  const folders = unique(files.flatMap(({ path }) => foldersAround(path))).sort((a, b) => a.length - b.length);
  for (const folder of folders.filter((each) => each !== '.')) {
    const members = rest.filter(({ path }) => isWithin(path, folder));
    const to =
      members.length > 1 && commonFolder(members.map(({ path }) => path)) === folder && movedTo(folder, members);
    if (!to || treeFiles.filter((path) => isWithin(path, folder)).length !== members.length) continue;
    groups.push({ entries: [folder], to });
    rest = rest.filter((file) => !members.includes(file));
  }
  for (const [to, members] of groupBy(rest, ({ destination }) => dirname(destination))) {
    const paths = members.map(({ path }) => path);
    const same = groups.find((group) => group.to === to);
    if (same) same.entries.push(...withGlobs(paths, treeFiles));
    else groups.push({ entries: withGlobs(paths, treeFiles), to });
  }
  return groups;
}

/** Where the folder goes, if all the files keep their paths below it. */
export function movedTo(folder: string, files: Installed[]): string | undefined {
  const places = files.map(({ path, destination }) => {
    const rest = posix.relative(`/${folder}`, `/${path}`);
    return destination.endsWith(`/${rest}`) ? destination.slice(0, -rest.length - 1) : undefined;
  });
  return unique(places).length === 1 ? places[0] : undefined;
}
