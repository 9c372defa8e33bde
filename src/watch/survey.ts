// Looks at the state of every file that matters to a build.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILD_MARKER } from '../scan/file-tree.ts';
import type { Interest } from './interest.ts';

export interface Survey {
  /** A file, and text that differs whenever the file does. */
  files: Map<string, string>;
  /** Where a change would show. */
  folders: Set<string>;
}

export function survey(interest: Interest): Survey {
  const found: Survey = { files: new Map(), folders: new Set() };
  const walked = new Set<string>();

  const visit = (path: string, isLink: boolean): void => {
    const stats = orNothing(() => fs.statSync(path));
    if (stats?.isDirectory()) return walk(path, `${stats.dev}:${stats.ino}`);
    if (!stats || !interest.includes(path)) return;
    found.files.set(path, `${stats.ino} ${stats.size} ${stats.mtimeMs}`);
    if (isLink) found.folders.add(dirname(orNothing(() => fs.realpathSync(path)) ?? path));
  };
  const walk = (folder: string, identity: string): void => {
    if (walked.has(identity) || interest.skipped.has(folder)) return;
    walked.add(identity);
    const entries = orNothing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    if (entries.some(({ name }) => name === BUILD_MARKER)) return;
    found.folders.add(folder);
    for (const entry of entries) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = join(folder, entry.name);
      if (!entry.isFile() || interest.includes(path)) visit(path, entry.isSymbolicLink());
    }
  };

  for (const root of interest.roots) {
    if (found.files.has(root) || found.folders.has(root)) continue;
    visit(root, true);
    // What is missing will appear in the nearest folder that is there.
    let nearest = root;
    while (!fs.existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (nearest !== root) found.folders.add(nearest);
  }
  return found;
}

/** Files come and go while they are looked at. */
export function orNothing<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
