// Lists the files of the folder that init was given. The scan's own walker can't serve here: this one applies each
// .gitignore as it descends, and keeps the reason for whatever it skips.
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { failure } from '../../diagnostics/diagnostic.ts';
import { reasonFor } from '../../diagnostics/system-error.ts';
import { refusedName } from '../../scan/file-names.ts';
import { BUILD_MARKER } from '../../scan/file-tree.ts';
import { isHeader } from '../../languages.ts';
import { outerIgnoreFiles, isIgnored, readIgnoreFile, type IgnoreFile } from './gitignore.ts';
import { languageOf } from './languages.ts';
import { below, inFolder } from '../paths.ts';

export interface Tree {
  /** Absolute. */
  root: string;
  buildDir: string;
  /** What init may use. */
  files: string[];
  folders: string[];
  /** The sources, and the folders, that `configure` would come upon in a scan, but init may not use. */
  unusable: Map<string, string>;
  /** The files and folders that git ignores. */
  ignored: string[];
  /** Folders that can't be read. A scan fails there, so no entry of `sources` may cover one. */
  unreadable: string[];
}

const HIDDEN_OR_AUTOSAVED = /^[.#]/;
const NOT_THE_PROJECTS = /^(?:node_modules|CMakeFiles|cmake-build-.*|meson-private|autom4te\.cache)$/;
const BUILD_FOLDER_MARKS = [BUILD_MARKER, 'CMakeCache.txt', 'meson-info', 'pyvenv.cfg'];

export function readTree(root: string): Tree {
  const tree: Tree = {
    root,
    buildDir: freeBuildFolder(root),
    files: [],
    folders: [],
    unusable: new Map(),
    ignored: [],
    unreadable: [],
  };
  if (!fs.existsSync(root)) return tree;
  const realRoot = fs.realpathSync(root);
  const followed = new Set<string>();

  function visit(folder: string, outerRules: IgnoreFile[]): void {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(join(root, folder), { withFileTypes: true });
    } catch (error) {
      if (folder === '.') throw failure(`can't read ${root}: ${reasonFor(error)}`);
      tree.unreadable.push(folder);
      tree.unusable.set(folder, `can't be read: ${reasonFor(error)}`);
      return;
    }
    if (folder !== '.' && entries.some(({ name }) => BUILD_FOLDER_MARKS.includes(name))) {
      if (!entries.some(({ name }) => name === 'CMakeLists.txt')) return skip(folder, 'not part of the project');
    }
    tree.folders.push(folder);
    const rules = entries.some(({ name }) => name === '.gitignore')
      ? [...outerRules, readIgnoreFile(join(root, folder, '.gitignore'), (path) => below(folder, path))]
      : outerRules;
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = inFolder(folder, entry.name);
      if (HIDDEN_OR_AUTOSAVED.test(entry.name) || path === tree.buildDir) continue;
      const kind = entry.isSymbolicLink() ? statOf(join(root, path)) : entry;
      if (!kind?.isDirectory()) addFile(path, kind?.isFile() === true, rules);
      else if (entry.isSymbolicLink() && !mayFollow(path)) tree.unusable.set(path, 'a link to a folder seen already');
      else if (isIgnored(rules, path, true)) {
        tree.ignored.push(path);
        skip(path, 'ignored by git');
      } else if (NOT_THE_PROJECTS.test(entry.name)) skip(path, 'not part of the project');
      else visit(path, rules);
    }
  }

  function addFile(path: string, isRegular: boolean, rules: IgnoreFile[]): void {
    const isKnownToGit = !isIgnored(rules, path, false);
    if (!isKnownToGit) tree.ignored.push(path);
    if (!languageOf(path)) {
      // An ignored header, such as a config.h, is still what the sources include.
      if (isRegular && (isHeader(path) || isKnownToGit)) tree.files.push(path);
      return;
    }
    const refusal = refusedName(path, { file: path, line: 1 });
    if (!isRegular) tree.unusable.set(path, 'not a regular file');
    else if (!isKnownToGit) tree.unusable.set(path, 'ignored by git');
    else if (refusal) tree.unusable.set(path, refusal.message.replace(/ '.*', which has/s, ', which has'));
    else tree.files.push(path);
  }

  function skip(folder: string, reason: string): void {
    if (holdsSources(join(root, folder))) tree.unusable.set(folder, reason);
  }

  function mayFollow(link: string): boolean {
    const target = fs.realpathSync(join(root, link));
    const leadsOut = [realRoot, ...followed].every(
      (seen) => relative(seen, target).startsWith('..') && relative(target, seen).startsWith('..'),
    );
    if (leadsOut) followed.add(target);
    return leadsOut;
  }

  visit('.', outerIgnoreFiles(root));
  return tree;
}

/** The usual name may be taken by a file, such as a script named `build`, or by the old build's own files. */
function freeBuildFolder(root: string): string {
  const isTaken = (name: string) =>
    statOf(join(root, name))?.isDirectory() === false ||
    ['CMakeLists.txt', 'cmake/CMakeLists.txt', 'meson/meson.build'].some((file) => statOf(join(root, name, file)));
  return ['build', 'out', '_build'].find((name) => !isTaken(name)) ?? 'build.out';
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

function holdsSources(folder: string): boolean {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .some((entry) => (entry.isDirectory() ? holdsSources(join(folder, entry.name)) : languageOf(entry.name)));
  } catch {
    return true;
  }
}
