// What the bookkeeping needs for `${sources}` and `${compdb}` in a task.
import { posix } from 'node:path';
import { HEADER_EXTENSIONS } from '../../languages.ts';
import type { OwnFiles, Plan } from '../../plan/model.ts';
import { shellWord } from '../../shell-word.ts';
import { apply, assign, call, need, spaced, text, variable, type Expression, type Statement } from '../syntax.ts';
import { without } from './scanning.ts';

export function ownFileStatements({ targets }: Plan): Statement[] {
  const lists = targets.flatMap(({ target, task }) =>
    task?.ownFiles ? [assign(`${target.id}.own-files`, '=', listOf(task.ownFiles))] : [],
  );
  const names = HEADER_EXTENSIONS.map((ending, at) => `${at > 0 ? '-o ' : ''}-name '*.${ending}'`);
  return [
    ...(targets.some(({ task }) => task?.readsCompdb) ? [need('task-compdb')] : []),
    ...(lists.length > 0 ? [need('own-files'), assign('.own-header-names', ':=', ...names), ...lists] : []),
  ];
}

function listOf({ targets, headerFolders: { deep, shallow, skipped }, excluded }: OwnFiles): Expression {
  // find would read a leading `-`, `(` or `!` as an operator, and the search would prune a folder whose own name is
  // hidden.
  const forFind = (folder: string) =>
    (/^[-(!]/.test(folder) ? './' : '') + folder + (/^\.[^/]/.test(posix.basename(folder)) ? '/.' : '');
  const reached = deep.flatMap((root) =>
    skipped
      .filter((folder) => root === '.' || folder.startsWith(`${root}/`))
      .map((folder) => (root === '.' ? `./${folder}` : forFind(root) + folder.slice(root.length))),
  );
  const roots = spaced(deep.map((folder) => text(shellWord(forFind(folder)))));
  const tests = spaced(reached.map((folder) => ['-o -path ', text(shellWord(folder))]));
  const loose = spaced(shallow.map((folder) => [text(shellWord(forFind(folder))), '/*']));
  const files = spaced([
    ...targets.map((id) => variable(`${id}.sources`)),
    ...(deep.length > 0 ? [call('.headers-below', roots, tests)] : []),
    ...(shallow.length > 0 ? [call('.headers-among', loose)] : []),
  ]);
  return without(excluded, apply('sort', files));
}
