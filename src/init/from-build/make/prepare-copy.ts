// Readies the copy of a tree that may have been configured and built where it stood.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import glob from 'fast-glob';
import type { TreeCopy } from '../tree-copy.ts';
import type { Wrappers } from './wrappers.ts';

const BUILD_SCRIPT = /^(?:(?:GNU)?[Mm]akefile.*|.*\.(?:mk|mak|make|la|lai)|Make\.\w+|config\.status|libtool)$/;
/** How ELF files, archives and Mach-O files start. */
const MAGIC_NUMBERS = ['7f454c46', '213c6172', 'cffaedfe', 'cafebabe'];

export function filesIn(folder: string): string[] {
  const options = { cwd: folder, absolute: true, dot: true, followSymbolicLinks: false, suppressErrors: true };
  return glob.sync('**', { ...options, ignore: ['**/.git/**'] }).sort();
}

/** configure writes the tree's own path into makefiles, through which a build in the copy would change the original. */
export function redirectBuildScripts({ root, sourceDir }: TreeCopy, wrappers: Wrappers): void {
  const roots = [root, fs.realpathSync(root)].map((path) => path.replace(/[^\w/]/g, '\\$&'));
  const original = new RegExp(`(?<=^|[^\\w./]|-[IL])(?:${roots.join('|')})(?![\\w.-])`, 'g');
  for (const path of filesIn(sourceDir).filter((path) => BUILD_SCRIPT.test(basename(path)))) {
    const bytes = fs.readFileSync(path);
    // Text that isn't UTF-8 must come back with the bytes that it had.
    const encoding = Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1';
    const text = bytes.toString(encoding);
    const changed = wrappers.inPlaceOfAbsoluteTools(text.replace(original, () => sourceDir));
    if (changed === text) continue;
    const { atime, mtime } = fs.statSync(path);
    fs.writeFileSync(path, changed, encoding);
    fs.utimesSync(path, atime, mtime);
  }
}

/** By their paths in the copy. None where git is missing, or tracks nothing here. */
export async function untrackedFiles(copy: TreeCopy): Promise<string[]> {
  // git's file monitor stays off, because that is a program which the repository's settings name.
  const { stdout } = await copy.attempt(['sh', '-c', 'git -c core.fsmonitor=false ls-files -z'], { cwd: copy.root });
  const tracked = new Set(
    stdout
      .split('\0')
      .slice(0, -1)
      .map((path) => join(copy.sourceDir, path)),
  );
  // Of a submodule, git lists only the folder.
  const isTracked = (path: string): boolean =>
    tracked.has(path) || (path.length > copy.sourceDir.length && isTracked(dirname(path)));
  return tracked.size > 0 ? filesIn(copy.sourceDir).filter((path) => !isTracked(path)) : [];
}

export function isBuildOutput(path: string): boolean {
  if (/\.l[oa]$/.test(path)) return true;
  const start = Buffer.alloc(4);
  const descriptor = fs.openSync(path, 'r');
  fs.readSync(descriptor, start);
  fs.closeSync(descriptor);
  return MAGIC_NUMBERS.includes(start.toString('hex'));
}

/** make then remakes the file if it has a rule for it, and a prebuilt library, for which it has none, is still there. */
export function backdate(path: string): void {
  fs.utimesSync(path, 1000, 1000);
}
