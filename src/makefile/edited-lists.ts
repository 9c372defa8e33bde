// Detects a hand edit to a Makefile's lists of sources. The checksum leaves those lines out so that branches merge,
// so they are compared with the files on the disk instead.
import { lstatSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sourceListsIn, type SourceLists } from './source-lists.ts';
import { readIfThere } from './write.ts';

const PROJECT_SUMS = /^\.project-files :=(?:.*\\\n)*.*/m;

/** Whether the lists in `old`, the text of the file `makefile`, can't be what gen-make wrote or git merged. */
export function hasEditedLists(old: string, fresh: string, makefile: string, root: string): boolean {
  const text = old.replaceAll('\r\n', '\n');
  const [before, after] = [sourceListsIn(text), sourceListsIn(fresh)];
  if (!isInOrder(before) && isInOrder(after)) return true;
  // If project.yaml has changed, the lists may differ for that reason.
  if (PROJECT_SUMS.exec(text)?.[0] !== PROJECT_SUMS.exec(fresh)?.[0]) return false;

  const savedAt = lstatSync(makefile, { bigint: true }).mtimeNs;
  // Another gen-make may have just replaced the file, whose time then says nothing of `old`.
  if (readIfThere(makefile) !== old) return false;

  const [oldFiles, newFiles] = [filesIn(before), filesIn(after)];
  const surplus = [...oldFiles].filter((file) => !newFiles.has(file));
  const lacking = [...newFiles].filter((file) => !oldFiles.has(file));
  // The lists name the same files. If the text still differs, and only in those lists, someone has rewritten a line.
  if (surplus.length + lacking.length === 0) return before.rest === after.rest && text !== fresh;
  return (
    surplus.some((file) => changeTimeOf(root, file) !== undefined) ||
    lacking.some((file) => wasInPlaceBefore(savedAt, root, file))
  );
}

function isInOrder({ lists }: SourceLists): boolean {
  return lists.every((files) => files.every((file, at) => at === 0 || files[at - 1]! < file));
}

const filesIn = ({ lists }: SourceLists) => new Set(lists.flat());

/** Moving a folder doesn't change its files' times, so the times of the folders above the file count too. */
function wasInPlaceBefore(time: bigint, root: string, file: string): boolean {
  for (let name = file; name !== dirname(name); name = dirname(name)) {
    if ((changeTimeOf(root, name) ?? time) >= time) return false;
  }
  return true;
}

function changeTimeOf(root: string, listed: string): bigint | undefined {
  try {
    return lstatSync(resolve(root, listed.replaceAll('?', ' ')), { bigint: true }).ctimeNs;
  } catch {
    return undefined;
  }
}
