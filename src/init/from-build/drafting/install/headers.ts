// Says which headers each library installs. That needs its public settings, since those bring headers by themselves.
import { basename } from 'node:path';
import { isHeader } from '../../../../languages.ts';
import { groupBy, lowest, unique } from '../../../collections.ts';
import type { Fields } from '../../../draft/draft.ts';
import { commonFolder, folderOf, isWithin } from '../../../paths.ts';
import type { Context } from '../context.ts';
import { withGlobs } from '../globs.ts';
import { hasUsers, type Installed, type Project, type Target } from '../model.ts';
import { dataTargets, movedTo } from './data.ts';

export const INCLUDE_DIR = '${includedir}';

type Tree = Pick<Context, 'names' | 'treeFiles'>;

export function describeHeaders(project: Project, tree: Tree): void {
  const byName = new Map(project.targets.map((target) => [target.name, target]));
  const generators = project.targets.filter(({ type }) => type === 'template' || type === 'generate');
  const installed = new Set([
    ...project.targets.flatMap(({ headers = [] }) => headers.map(({ destination }) => destination)),
    ...generators.flatMap((each) => headersMadeBy(each).map((name) => `${folderFor(each)}/${name}`)),
  ]);
  const served = new Set<Target>();
  for (const library of project.targets.filter((target) => hasUsers(target) && target.fields.install)) {
    const passedOn = publicUsesOf(library, byName);
    const bringers = passedOn.filter((used) => !generators.includes(used) && !used.fields.install);
    const { entries, folders, chosen } = choose(library, tree.treeFiles);
    const exclude = bringers
      .flatMap((used) => headersIn(publicFoldersOf(used), tree.treeFiles))
      .filter((path) => !chosen.some((header) => header.path === path));
    for (const generator of passedOn.filter((used) => generators.includes(used))) {
      const names = headersMadeBy(generator);
      const unwanted = names.filter((name) => !folders.every((folder) => installed.has(`${folder}/${name}`)));
      const isServed = unwanted.length === 0 && folders.includes(folderFor(generator));
      if (isServed && library.if.length === 0) served.add(generator);
      exclude.push(...unwanted);
    }
    const headerDirs = folders.map((folder) => folder.slice(INCLUDE_DIR.length + 1) || '.');
    library.fields.install = {
      headers: entries,
      exclude: withGlobs(exclude, tree.treeFiles),
      header_dir: String(headerDirs) === '.' ? undefined : headerDirs,
      ...(library.fields.install as Fields),
    };
    const rest = (library.headers ?? []).filter((header) => !chosen.includes(header));
    project.targets.push(...dataTargets(rest, tree).map((data) => ({ ...data, if: library.if })));
  }
  for (const generator of served) if (typeof generator.fields.install === 'string') delete generator.fields.install;
}

/** `entries` is absent where the library installs just the headers of its public folders. */
function choose(library: Target, treeFiles: string[]): { entries?: string[]; folders: string[]; chosen: Installed[] } {
  const { headers = [] } = library;
  const roots = publicFoldersOf(library);
  const rootOf = (path: string) =>
    lowest(
      roots.filter((root) => isWithin(path, root)),
      (root) => -root.length,
    );
  const base = commonFolder(headers.map(({ path }) => path));
  const isWholeFolder = (files: Installed[], folder: string) =>
    files.length > 1 &&
    isSameSet(
      files,
      treeFiles.filter((path) => isWithin(path, folder) && isHeader(path)),
    );
  const movesWhole = rootOf(base) === undefined && isWholeFolder(headers, base) && movedTo(base, headers) !== undefined;
  const byFolder = groupBy(headers, (header) =>
    movedTo(rootOf(header.path) ?? (movesWhole ? base : folderOf(header.path)), [header]),
  );
  const groups = [...byFolder].filter(([folder]) => folder !== undefined && isWithin(folder, INCLUDE_DIR));
  const [, largest = []] = lowest(groups, ([, files]) => -files.length) ?? [];
  const paths = largest.map(({ path }) => path);
  const alike = groups.filter(([, files]) => isSameSet(files, paths));
  const found = {
    folders: alike.length > 0 ? alike.map(([folder]) => folder!) : [INCLUDE_DIR],
    chosen: alike.flatMap(([, files]) => files),
  };
  const areApart = roots.every((root) => !roots.some((other) => other !== root && isWithin(root, other)));
  if (areApart && isSameSet(largest, headersIn(roots, treeFiles))) return found;
  const folder = commonFolder(paths);
  const isOneEntry =
    isWholeFolder(largest, folder) && (movesWhole || paths.every((path) => rootOf(path) === rootOf(folder)));
  return { ...found, entries: isOneEntry && folder !== '.' ? [folder] : withGlobs(paths, treeFiles) };
}

function isSameSet(files: Installed[], paths: string[]): boolean {
  return files.length === paths.length && files.every(({ path }) => paths.includes(path));
}

function headersIn(folders: string[], treeFiles: string[]): string[] {
  const counts = (path: string, folder: string) =>
    isHeader(path) || (basename(folder) === 'include' && !basename(path).includes('.'));
  return treeFiles.filter((path) => folders.some((folder) => isWithin(path, folder) && counts(path, folder)));
}

function publicValues({ type, settings }: Target, ...keys: string[]): string[] {
  const held = settings.filter(({ key, isPublic }) => keys.includes(key) && (isPublic || type === 'interface'));
  return unique(held.map(({ value }) => value));
}

function publicFoldersOf(target: Target): string[] {
  return publicValues(target, 'includes', 'system_includes');
}

function publicUsesOf(library: Target, byName: Map<string, Target>): Target[] {
  const reached = new Set([library]);
  for (const target of reached)
    for (const name of publicValues(target, 'uses')) if (byName.has(name)) reached.add(byName.get(name)!);
  return [...reached].slice(1);
}

function headersMadeBy({ made = [] }: Target): string[] {
  return made.filter(isHeader);
}

function folderFor({ fields: { install } }: Target): string {
  return typeof install === 'string' ? install : '';
}
