// The variables for the folders of an installation.
import { INSTALL_FOLDER_NAMES, INSTALL_FOLDERS } from '../../install-folders.ts';
import type { Plan } from '../../plan/model.ts';
import { assign, text, variable, type Statement } from '../syntax.ts';

/** The variables that decide the folders among `used`. A project's own option of such a name is not one. */
export function foldersAmong(used: Set<string>, { options }: Plan): string[] {
  const wanted = new Set(used);
  for (const { name } of options) wanted.delete(name);
  for (const name of INSTALL_FOLDER_NAMES.toReversed()) if (wanted.has(name)) wanted.add(INSTALL_FOLDERS[name].parent);
  return ['PREFIX', ...INSTALL_FOLDER_NAMES].filter((name) => wanted.has(name));
}

export function folderStatements(plan: Plan, used: Set<string>): Statement[] {
  const names = foldersAmong(used, plan);
  if (names.length === 0) return [];
  return [
    assign('DESTDIR', '?='),
    assign('PREFIX', '?=', '/usr/local'),
    ...INSTALL_FOLDER_NAMES.filter((name) => names.includes(name)).map((name) => {
      const { parent, path, perProject } = INSTALL_FOLDERS[name];
      return assign(name, '?=', [variable(parent), path, perProject ? text(plan.name) : '']);
    }),
    assign(
      'folder-names',
      ':=',
      'DESTDIR',
      ...names.filter((name) => !plan.options.some((option) => option.name === name)),
    ),
  ];
}
