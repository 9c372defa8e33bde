// Tells tests, examples, benchmarks, fuzzers and vendored code from a project's own code, by their names.
import { baseOf, folderOf, foldersAround, stemOf, wordsOf } from '../../paths.ts';
import type { Tree } from '../../tree/tree.ts';

export type Role = 'core' | 'test' | 'example' | 'benchmark' | 'fuzzer' | 'vendored';

export interface Area {
  role: Role;
  /** The folder that gives the role. For vendored code it is the one library's. */
  folder: string;
}

const ROLE_WORDS: [Role, RegExp][] = [
  ['fuzzer', /^(?:oss|lib)?fuzz(?:ers?|ing)?$/],
  ['test', /^(?:unit)?test(?:s|ing|suite|dir|data|cases)?\d*$/],
  ['benchmark', /^bench(?:es|marks?)?$/],
  ['example', /^(?:examples?|samples?|demos?)\d*$/],
];
const VENDOR_FOLDER =
  /^_?(?:(?:third|3rd)[-_ ]?part(?:y|ies)|vendor(?:s|ed)?|extern(?:als?)?|deps|dependencies|contrib|submodules|subprojects)$/i;
const LIBRARY_FOLDER = /^(?:libs?|libraries|ext|modules)$/i;

/** Returns the area of a folder. */
export function areasIn(tree: Tree): (folder: string) => Area {
  const licensed = new Set(
    tree.files.filter((file) => /(?:^|\/)(?:licen[sc]e|copying)[^/]*$/i.test(file)).map(folderOf),
  );
  const folders = new Set(tree.folders);
  const isWholeProject = (folder: string) =>
    licensed.has(folder) ||
    (folders.has(`${folder}/src`) && ['test', 'tests'].some((name) => folders.has(`${folder}/${name}`)));
  const areas = new Map<string, Area>();
  for (const folder of tree.folders) {
    const [parent = '.'] = foldersAround(folder);
    const outer = areas.get(parent) ?? { role: 'core', folder: '.' };
    const role = roleOfName(baseOf(folder));
    const holdsLibraries = VENDOR_FOLDER.test(baseOf(parent)) && outer.folder === parent;
    let area = outer;
    if (outer.role === 'vendored') area = holdsLibraries ? { role: 'vendored', folder } : outer;
    else if (VENDOR_FOLDER.test(baseOf(folder))) area = { role: 'vendored', folder };
    else if (LIBRARY_FOLDER.test(baseOf(parent)) && licensed.has(folder)) area = { role: 'vendored', folder };
    else if (outer.role === 'test' && isWholeProject(folder)) area = { role: 'vendored', folder };
    else if (role && (outer.role === 'core' || role === 'fuzzer')) area = { role, folder };
    areas.set(folder, area);
  }
  return (folder) => areas.get(folder) ?? { role: 'core', folder: '.' };
}

/** From an affix, as in `test_list.c` or `ListBench.cpp`. */
export function roleOfFile(path: string): Role | undefined {
  return roleOfName(stemOf(path));
}

function roleOfName(name: string): Role | undefined {
  const words = wordsOf(name);
  return ROLE_WORDS.find(([, word]) => word.test(words[0] ?? '') || word.test(words.at(-1) ?? ''))?.[0];
}
