// Records the state of every watched file, so that two snapshots tell what changed.
import fs from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { BUILD_MARKER, FileTree } from '../scan/file-tree.ts';
import type { WatchedFiles } from './watched-files.ts';

export interface Snapshot {
  /** From each file to a text that changes whenever the file does. */
  files: Map<string, string>;
  /** The folders whose events may announce a change. */
  folders: Set<string>;
}

export function takeSnapshot(watched: WatchedFiles): Snapshot {
  const snapshot: Snapshot = { files: new Map(), folders: new Set() };
  const tree = new FileTree(watched.projectFolder, watched.buildFolders, ['node_modules']);

  const addFile = (path: string): void => {
    if (!watched.includes(path)) return;
    const stats = orNothing(() => fs.statSync(path));
    if (!stats) return;
    snapshot.files.set(path, `${stats.ino} ${stats.size} ${stats.mtimeMs}`);
    // Events come from the folder that holds the file itself, not from one that holds a link to it.
    snapshot.folders.add(dirname(orNothing(() => fs.realpathSync.native(path)) ?? path));
  };
  const listed = new Set<string>();
  const addTree = (root: string): void => {
    if (listed.has(root)) return;
    const { files, folders } = orNothing(() => tree.list(root)) ?? { files: [], folders: [] };
    for (const file of files) addFile(resolve(file));
    for (const folder of [root, ...folders].map((path) => resolve(path))) {
      listed.add(folder);
      const isBuildFolder = watched.buildFolders.includes(folder) || fs.existsSync(join(folder, BUILD_MARKER));
      if (!isBuildFolder) snapshot.folders.add(folder);
    }
  };

  for (const root of watched.roots) {
    const kind = tree.kindOf(root);
    if (kind === 'folder') addTree(root);
    else if (kind === 'file') addFile(root);
    else snapshot.folders.add(nearestExistingFolder(root));
  }
  // The tree skips links within itself, but one may be the only way into a hidden folder.
  for (const link of tree.skippedLinks) {
    const real = orNothing(() => fs.realpathSync.native(link));
    if (tree.kindOf(link) === 'file') addFile(link);
    else if (real && !link.startsWith(join(real, sep))) addTree(real);
  }
  return snapshot;
}

function nearestExistingFolder(path: string): string {
  return fs.existsSync(path) || path === dirname(path) ? path : nearestExistingFolder(dirname(path));
}

/** Files come and go while they are looked at, and that is no error. */
export function orNothing<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
