// Tells an edit to a Makefile's lists of sources from a change to the sources themselves, which no checksum can.
import { lstatSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sourceListsIn } from './source-lists.ts';
import { readIfThere } from './write.ts';

const PROJECT_SUMS = /^\.project-files :=(?:.*\\\n)*.*/m;

/** Whether the lists in `old`, the text of the file `makefile`, can't be what gen-make wrote or git merged. */
export function hasEditedLists(old: string, fresh: string, makefile: string, root: string): boolean {
  const text = old.replaceAll('\r\n', '\n');
  const [before, after] = [sourceListsIn(text).lists, sourceListsIn(fresh).lists];
  const isInOrder = (list: (typeof before)[number]) =>
    list.every(({ file }, at) => at === 0 || list[at - 1]!.file < file);
  if (!before.every(isInOrder) && after.every(isInOrder)) return true;
  // Another project.yaml explains any difference.
  if (PROJECT_SUMS.exec(text)?.[0] !== PROJECT_SUMS.exec(fresh)?.[0]) return false;

  const savedAt = lstatSync(makefile, { bigint: true }).mtimeNs;
  // Another gen-make may have just replaced the file, whose time then says nothing of `old`.
  if (readIfThere(makefile) !== old) return false;
  /** Whether the file has been where it is since before the Makefile was saved. */
  function wasThere(file: string): boolean {
    for (let name = file.replaceAll('?', ' '); name !== dirname(name); name = dirname(name)) {
      const changedAt = statOf(resolve(root, name))?.ctimeNs;
      if (changedAt === undefined || changedAt >= savedAt) return false;
    }
    return true;
  }
  const [oldFiles, newFiles] = [
    new Set(before.flat().map(({ file }) => file)),
    new Set(after.flat().map(({ file }) => file)),
  ];
  const isLiteral = (file: string) => fresh.includes(`${file} \\\n`) && text.includes(`${file} \\\n`);
  const added = [...oldFiles].filter((file) => !newFiles.has(file) && statOf(resolve(root, file)) !== undefined);
  const removed = [...newFiles].filter((file) => !oldFiles.has(file) && wasThere(file));
  const renamed =
    oldFiles.size === newFiles.size &&
    [...oldFiles].every((file) => newFiles.has(file)) &&
    sourceListsIn(text).rest === sourceListsIn(fresh).rest &&
    text !== fresh;
  return renamed || [...added, ...removed].some((file) => !isLiteral(file));
}

function statOf(file: string) {
  try {
    return lstatSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}
