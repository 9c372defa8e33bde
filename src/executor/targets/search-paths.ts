// `vpath` and VPATH: other directories in which a file may be found.
import { matchPattern, parsePattern, patternText, type Pattern } from '../text/pattern.ts';
import { words } from '../text/words.ts';

export function directoryList(text: string): string[] {
  return words(text.replaceAll(':', ' ')).map((directory) => directory.replace(/(?<=.)\/$/, ''));
}

export class SearchPaths {
  /** From VPATH. */
  general: string[] = [];
  /** From GPATH: a file found in one of these is remade there. */
  remadeInPlace: string[] = [];
  private selective: { pattern: Pattern; directories: string[] }[] = [];

  /** The three forms of the `vpath` directive. */
  declare(patternWord: string, directories: string): void {
    const pattern = parsePattern(patternWord);
    if (patternWord === '') this.selective = [];
    else if (directories !== '') this.selective.push({ pattern, directories: directoryList(directories) });
    else this.selective = this.selective.filter((entry) => patternText(entry.pattern) !== patternText(pattern));
  }

  find(name: string, exists: (path: string) => boolean): string | undefined {
    if ((this.general.length === 0 && this.selective.length === 0) || name.startsWith('/')) return undefined;
    const matching = this.selective.filter(({ pattern }) => matchPattern(pattern, name) !== undefined);
    return [...matching.flatMap((entry) => entry.directories), ...this.general]
      .filter((directory) => directory !== '.')
      .map((directory) => `${directory === '/' ? '' : directory}/${name}`)
      .find(exists);
  }

  isRemadeInPlace(name: string, path: string): boolean {
    return this.remadeInPlace.some((directory) => path === `${directory}/${name}`);
  }
}
