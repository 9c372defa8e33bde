// The folders into which a target's files are installed.
import type { InstallFolder } from '../../install-folders.ts';
import type { Target, Text } from '../../project/model.ts';
import { joined, literal, type Context } from '../context.ts';
import type { Value } from '../model.ts';

/** A relative folder lies below `base`. */
export function folderOf(text: Text | undefined, base: InstallFolder, target: Target, context: Context) {
  if (!text) return undefined;
  const value = context.valueOf(text, context.projectOf(target));
  const [first] = value;
  if (typeof first === 'string' ? first.startsWith('/') : first?.slot === 'folder') return value;
  const root: Value = [{ slot: 'folder', name: base }];
  return literal(value) === '.' ? root : joined([...root, '/', ...value]);
}

/** The folders for the headers of `owner`, when `installer` installs them. An owner with its own `install` decides. */
export function headerFoldersOf(owner: Target, installer: Target, context: Context): Value[] {
  const decider = owner.install ? owner : installer;
  const folders = decider.install?.headerDirs.map((text) => folderOf(text, 'includedir', decider, context)!) ?? [];
  return folders.length > 0 ? folders : [[{ slot: 'folder', name: 'includedir' }]];
}
