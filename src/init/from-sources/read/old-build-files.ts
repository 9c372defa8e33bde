// Reads the defines out of a tree's Makefiles and CMake and Meson files, without running any of them.
import { baseOf, folderOf } from '../../paths.ts';
import { readText } from '../../tree/read-text.ts';
import type { Area } from './roles.ts';
import type { Tree } from '../../tree/tree.ts';

export interface OldDefine {
  /** `NAME` or `NAME=value`. Where only running the file would tell the value, a string is "unknown". */
  define?: string;
  file: string;
}

const BUILD_FILE = /^(?:(?:GNU)?[Mm]akefile(?:\.\w+)?|.*\.mk|CMakeLists\.txt|meson\.build)$/;

/** By macro name. The file nearest to the top wins. */
export function oldDefinesIn(tree: Tree, areaOf: (folder: string) => Area): Map<string, OldDefine> {
  const defines = new Map<string, OldDefine>();
  const files = tree.files.filter((path) => BUILD_FILE.test(baseOf(path)) && areaOf(folderOf(path)).role === 'core');
  for (const file of files.sort((a, b) => a.split('/').length - b.split('/').length)) {
    const text = readText(`${tree.root}/${file}`).text.replace(/^[ \t]*#.*/gm, '');
    const asFlags = text.replace(/compile_definitions\s*\(([^)]*)\)/gi, (_, list: string) =>
      ` ${list}`.replace(/\s+"?(?=\w)/g, ' -D'),
    );
    for (const [, name = '', value] of asFlags.matchAll(
      /(?<![\w-])-D ?([A-Za-z_]\w*)(?:=((?:\$\(\w+\)|[^\s)\]])+))?/g,
    )) {
      if (!defines.has(name)) defines.set(name, { file, define: defineFrom(name, value, text) });
    }
  }
  return defines;
}

function defineFrom(name: string, value: string | undefined, text: string): string | undefined {
  if (value === undefined) return name;
  let plain = value;
  for (let round = 0; round < 4; round++) {
    plain = plain.replace(/\$[({](\w+)[)}]/g, (reference, variable: string) => {
      const assignment = new RegExp(`^[ \\t]*(?:${variable}[ \\t]*[:?]?=|set\\s*\\(${variable}\\s)[ \\t]*(.*)`, 'im');
      const [line, assigned] = assignment.exec(text) ?? [];
      return (/^\s*set\b/i.test(line ?? '') ? assigned?.replace(/\).*/, '') : assigned)?.trim() ?? reference;
    });
  }
  const bare = plain.replace(/[\\"']|,$/g, '');
  const isString = /\\"|'"/.test(value) || (value.startsWith('"') && !/^\d+$/.test(bare));
  if (/[$`@]/.test(plain)) return isString ? `${name}="unknown"` : undefined;
  return isString ? `${name}="${bare}"` : `${name}=${bare}`;
}
