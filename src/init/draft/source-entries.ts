// Names a set of files in as few entries as it can: folders and globs first, with `exclude` for the exceptions.
import { append, groupBy, lowest } from '../collections.ts';
import { baseOf, folderOf, foldersAround, inFolder } from '../paths.ts';

export interface Entries {
  sources: string[];
  exclude: string[];
}

export function isGlobLike(path: string): boolean {
  return /[*?[\]{}()!|\\]/.test(path);
}

export class SourceIndex {
  private readonly files = new Map<string, string[]>();
  private readonly subfolders = new Map<string, string[]>();
  private readonly unscannable: Set<string>;
  private readonly counts = new Map<string, number>();

  /** `scanned` is every file that a scan of the whole tree would find. */
  constructor(scanned: string[], unreadable: string[]) {
    this.unscannable = new Set(unreadable.flatMap(foldersAround));
    for (const path of scanned.toSorted()) {
      append(this.files, folderOf(path), path);
      for (const folder of foldersAround(path)) {
        if (folder !== '.' && !this.counts.has(folder)) append(this.subfolders, folderOf(folder), folder);
        this.counts.set(folder, (this.counts.get(folder) ?? 0) + 1);
      }
    }
  }

  has(path: string): boolean {
    return this.files.get(folderOf(path))?.includes(path) ?? false;
  }

  countIn(folder: string): number {
    return this.counts.get(folder) ?? 0;
  }

  /** With `base`, that folder is the only entry of `sources`. */
  entriesFor(paths: string[], base?: string): Entries {
    const members = new Set(paths);
    const occupied = new Set(paths.flatMap(foldersAround));
    const filesIn = (folder: string, wanted: boolean) =>
      (this.files.get(folder) ?? []).filter((path) => members.has(path) === wanted);

    // Under `exclude`, a glob with no folder in it applies at any depth.
    const excluding = (files: string[], folder: string) =>
      folder === '.' && paths.some((path) => path.includes('/')) ? files : this.globbed(files, folder);

    const outsiders = (folder: string): string[] => [
      ...excluding(filesIn(folder, false), folder),
      ...(this.subfolders.get(folder) ?? []).flatMap((inner) => (occupied.has(inner) ? outsiders(inner) : [inner])),
    ];

    const best = (folder: string): Entries => {
      const inner = (this.subfolders.get(folder) ?? []).filter((name) => occupied.has(name)).map(best);
      const own = filesIn(folder, true);
      const withInner = ({ sources, exclude }: Entries) => ({
        sources: [...sources, ...inner.flatMap((entries) => entries.sources)],
        exclude: [...exclude, ...inner.flatMap((entries) => entries.exclude)],
      });
      const listed = withInner({ sources: this.globbed(own, folder), exclude: [] });
      if (own.length === 0 && inner.length === 1) return listed;
      const choices = this.unscannable.has(folder)
        ? [listed]
        : [{ sources: [folder], exclude: outsiders(folder) }, listed];
      const extension = /\.[^./]+$/.exec(own[0] ?? '')?.[0];
      if (extension && !isGlobLike(folder + extension) && own.every((path) => path.endsWith(extension))) {
        const others = filesIn(folder, false).filter((path) => path.endsWith(extension));
        choices.push(withInner({ sources: [inFolder(folder, `*${extension}`)], exclude: excluding(others, folder) }));
      }
      // The whole project is a poor entry: the next folder of sources that anyone adds would join the target.
      // An exclusion counts for less than an entry, since the folder goes on to pick up new files.
      return (
        lowest(
          choices,
          ({ sources, exclude }) => (sources[0] === '.' ? 3.5 : sources.length) + exclude.length * 0.75,
        ) ?? listed
      );
    };

    return base === undefined ? best('.') : { sources: [base], exclude: outsiders(base) };
  }

  /** Replaces files of one folder by patterns such as `*.c` or `test_*.c` that match no other file. */
  private globbed(paths: string[], folder: string): string[] {
    if (paths.length < 2 || isGlobLike(folder)) return paths;
    const left = new Set(paths);
    const patterns: string[] = [];
    const shapes: [RegExp, fewest: number][] = [
      [/^().*(\.\w+)$/, 2],
      [/^().*([_-][a-z]+\.\w+)$/i, 2],
      [/^([a-z]+[_-]).*(\.\w+)$/i, 3],
    ];
    for (const [shape, fewest] of shapes) {
      for (const [pattern, matches] of groupBy(left, (path) => shape.exec(baseOf(path))?.slice(1).join('*'))) {
        if (pattern === undefined || matches.length < fewest) continue;
        const [start = '', end = ''] = pattern.split('*');
        const all = this.files.get(folder)?.filter((path) => baseOf(path).startsWith(start) && path.endsWith(end));
        if (!all?.every((path) => left.has(path))) continue;
        patterns.push(inFolder(folder, pattern));
        for (const path of all) left.delete(path);
      }
    }
    return [...patterns, ...left];
  }
}

/** Replaces three or more folders that differ in one part by a glob, where it matches no other folder. */
export function globbedFolders(folders: string[], existing: string[]): string[] {
  let entries = folders;
  for (let part = 0; folders.length >= 3 && part < 6; part++) {
    const patternOf = (folder: string) => {
      const parts = folder.split('/');
      return part < parts.length && folder !== '.' && !isGlobLike(folder) ? parts.with(part, '*').join('/') : undefined;
    };
    const everywhere = groupBy(existing, patternOf);
    for (const [pattern, matches] of groupBy(entries, patternOf)) {
      if (pattern === undefined || matches.length < 3 || everywhere.get(pattern)?.length !== matches.length) continue;
      entries = entries.flatMap((entry) => (entry === matches[0] ? pattern : matches.includes(entry) ? [] : entry));
    }
  }
  return entries;
}
