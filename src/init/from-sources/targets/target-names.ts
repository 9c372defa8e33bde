// Gives every target and program a name of its own, taken from its file or folder.
import type { Library } from '../partition/libraries.ts';
import { libraryName, nameFrom } from '../../draft/names.ts';
import { baseOf, folderOf, foldersAround, stemOf } from '../../paths.ts';
import type { Program } from '../partition/programs.ts';

const PLAIN_FOLDER = /^(?:srcs?|sources?|code|lib|main)$/i;

export class Names {
  private readonly taken = new Set<string>();
  /** `bin/a` and `bin/a/b` can't both exist. */
  private readonly folders = new Set<string>();

  constructor(readonly project: string) {}

  copy(): Names {
    const copy = new Names(this.project);
    for (const name of this.taken) copy.take(name);
    return copy;
  }

  isFree(name: string): boolean {
    const key = name.toLowerCase();
    return (
      !this.taken.has(key) && !this.folders.has(key) && !foldersAround(key).some((folder) => this.taken.has(folder))
    );
  }

  take(name: string): string {
    this.taken.add(name.toLowerCase());
    for (const folder of foldersAround(name.toLowerCase())) this.folders.add(folder);
    return name;
  }

  /** Adds the names of the folders around `path`, then a number, until the name is free. */
  takeLike(wanted: string, path: string, alwaysQualify = false): string {
    const outer = foldersAround(path).map((folder) => this.folderName(folder));
    const choices = [wanted];
    for (const name of new Set(outer)) if (!wanted.startsWith(name)) choices.push(`${name}-${choices.at(-1)}`);
    let name = choices.slice(alwaysQualify && choices.length > 2 ? 1 : 0).find((choice) => this.isFree(choice));
    for (let number = 2; name === undefined; number++)
      if (this.isFree(`${wanted}-${number}`)) name = `${wanted}-${number}`;
    return this.take(name);
  }

  /** `src` says nothing, so the folder around it gives the name. */
  folderName(folder: string): string {
    if (folder === '.') return this.project;
    return PLAIN_FOLDER.test(baseOf(folder)) ? this.folderName(folderOf(folder)) : safe(baseOf(folder), 'part');
  }

  wantedFor({ main, home }: Program): string {
    if (!isNamedMain(main.path)) return safe(stemOf(main.path), 'program');
    return this.folderName(home === '.' && main.role === 'core' ? '.' : folderOf(main.path));
  }

  /** `output` is set where a program has the name that the library's file should have. */
  takeForLibrary({ folder, sources, owner, isRunner }: Library): { name: string; output?: string } {
    const [first] = sources;
    if (isRunner && first && !isNamedMain(first.path))
      return { name: this.takeLike(safe(stemOf(first.path), 'runner'), first.path) };
    const base = libraryName(this.folderName(folder));
    if (isRunner) return { name: this.takeLike(`${base}-main`, folder) };
    if (first?.role !== 'core' && first?.role !== 'vendored') return { name: this.takeLike(`${base}-support`, folder) };
    if (owner && foldersAround(owner.main.path).includes(folder))
      return { name: this.takeLike(`${base}-core`, folder) };
    if (this.isFree(base)) return { name: this.take(base) };
    if (this.folders.has(base.toLowerCase())) return { name: this.takeLike(`${base}-common`, folder) };
    return this.isFree(`lib${base}`)
      ? { name: this.take(`lib${base}`), output: base }
      : { name: this.takeLike(base, folder) };
  }
}

export function isNamedMain(path: string): boolean {
  return /^main(?:\.|$)/i.test(stemOf(path));
}

/** A name that starts with `x-` would be taken for a free key. */
function safe(text: string, fallback: string): string {
  return nameFrom(text, fallback).replace(/^x-/, 'x_');
}
