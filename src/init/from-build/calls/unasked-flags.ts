// Drops the flags that Automake, libtool and Meson add unasked, where the project has no use for them: they search each
// source's own folder, and libtool defines PIC.
import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import glob from 'fast-glob';
import { isHeader } from '../../../languages.ts';
import { remember } from '../../collections.ts';
import type { Product } from './build-log.ts';
import type { CodeText } from './code-text.ts';

/** `generated` are the files that the build writes, which needn't be there yet. */
export function dropUnaskedFlags(products: Product[], code: CodeText, generated: string[]): void {
  const [needed, holdingHeaders] = [new Map<string, boolean>(), new Map<string, boolean>()];
  const isNeeded = (folder: string) =>
    remember(needed, folder, () => {
      const isFound = (name: string) => fs.existsSync(resolve(folder, name));
      return [...code.searchedNames].some(isFound) || generated.some((path) => path.startsWith(`${folder}/`));
    });
  const holdsHeaders = (folder: string) =>
    remember(holdingHeaders, folder, () => glob.sync('**', { cwd: folder, suppressErrors: true }).some(isHeader));
  for (const { sources, type } of products) {
    const ownFolders = new Set(sources.map(({ path }) => dirname(path)));
    // A library's folder of headers also serves its users.
    const keepsHeaders = type !== 'executable' || code.hasComputedInclude;
    for (const source of sources) {
      source.flags = source.flags.filter((flag) => {
        if (flag === '-DPIC') return code.readsMacro('PIC');
        const folder = /^-I./.test(flag) ? resolve(source.directory, flag.slice(2)) : '';
        return !ownFolders.has(folder) || isNeeded(folder) || (keepsHeaders && holdsHeaders(folder));
      });
    }
  }
}
