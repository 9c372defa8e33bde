// Paths relative to the project's folder, which is `.`, with forward slashes.
import { withoutExtension } from '../languages.ts';

export { below } from '../scan/pattern.ts';

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash === -1 ? '.' : path.slice(0, slash);
}

export function baseOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return withoutExtension(baseOf(path));
}

export function inFolder(folder: string, name: string): string {
  return folder === '.' ? name : `${folder}/${name}`;
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '.' || path === folder || path.startsWith(`${folder}/`);
}

/** The folders around a path, from the nearest to `.`. */
export function foldersAround(path: string): string[] {
  const folders = [];
  for (let folder = path; folder !== '.';) folders.push((folder = folderOf(folder)));
  return folders;
}

export function commonFolder(files: string[]): string {
  return foldersAround(files[0] ?? '.').find((folder) => files.every((file) => isWithin(file, folder))) ?? '.';
}

/** Smaller for files that share more folders; among those, for the one with fewer folders of its own. */
export function distance(from: string, to: string): number {
  const [fromParts, toParts] = [from.split('/'), to.split('/')];
  let shared = 0;
  while (shared < fromParts.length - 1 && fromParts[shared] === toParts[shared]) shared++;
  return (fromParts.length - shared) * 100 + toParts.length - shared;
}

/** The lower-case words of a name: `myTest_2` has `my`, `test` and `2`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
}
