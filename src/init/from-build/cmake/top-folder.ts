// Finds the folder of the top CMakeLists.txt, which a project with several builds keeps in a place such as build/cmake.
import fs from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { inFolder } from '../../paths.ts';
import { listed } from '../../wording.ts';

const LISTS = 'CMakeLists.txt';
/** Where a project keeps its own build, as against those of its examples and of what it vendors. */
const BUILD_FOLDER = /cmake|^(?:builds?|projects?|contrib|src|source)$/i;
const DEEPEST = 2;

export interface TopFolder {
  /** Its path in the tree. */
  folder: string;
  /** The user's options without -S. */
  options: string[];
}

export function findTopFolder(root: string, given: string[]): TopFolder {
  const at = given.findIndex((option) => option.startsWith('-S'));
  if (at === -1) return { folder: onlyTopFolder(root), options: [...given] };
  const isJoined = given[at] !== '-S';
  const named = isJoined ? given[at]!.replace(/^-S=?/, '') : given[at + 1];
  if (!named) throw failure('-S needs a folder', `name the one that holds the top ${LISTS}`);
  const folder = relative(root, resolve(root, named)) || '.';
  if (folder.split('/')[0] === '..' || isAbsolute(folder))
    throw failure(`-S ${named} is outside ${root}`, 'run init in a folder that holds the sources and the CMake files');
  if (!fs.existsSync(join(root, folder, LISTS))) throw failure(`there is no ${LISTS} in ${join(root, folder)}`);
  return { folder, options: given.toSpliced(at, isJoined ? 1 : 2) };
}

function onlyTopFolder(root: string): string {
  let level = fs.existsSync(root) ? ['.'] : [];
  for (let depth = 0; depth <= DEEPEST; depth++) {
    const found = level.filter((folder) => fs.existsSync(join(root, folder, LISTS)));
    // Projects keep builds that they no longer maintain in contrib.
    const own = found.length > 1 ? found.filter((folder) => !folder.startsWith('contrib')) : found;
    if (own.length === 1) return own[0]!;
    if (found.length > 1)
      throw failure(
        `there is a ${LISTS} in each of ${listed(found, 4)}`,
        `choose one, as in \`gen-make init --from cmake -- -S ${found[0]}\``,
      );
    level = level.flatMap((folder) => buildFoldersIn(root, folder));
  }
  throw failure(
    `there is no ${LISTS} in ${root}`,
    'run init in the top folder of the project; where that file is in a folder below, add `-- -S FOLDER`',
  );
}

function buildFoldersIn(root: string, folder: string): string[] {
  try {
    return fs
      .readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && BUILD_FOLDER.test(entry.name))
      .map(({ name }) => inFolder(folder, name))
      .sort();
  } catch {
    return [];
  }
}
