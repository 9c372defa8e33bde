// Tells which files git ignores, from the .gitignore files in and around a project.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ignore from 'ignore';
import { foldersAround } from '../paths.ts';

/** What one file of patterns says of a path in the project: ignored, taken back with `!`, or nothing. */
export type IgnoreFile = (path: string, isFolder: boolean) => boolean | undefined;

/** The file nearest to the path has the last word. */
export function isIgnored(files: IgnoreFile[], path: string, isFolder: boolean): boolean {
  return files.map((file) => file(path, isFolder)).findLast((verdict) => verdict !== undefined) ?? false;
}

/** `seenFrom` turns a path in the project into one relative to the file's folder. */
export function readIgnoreFile(file: string, seenFrom: (path: string) => string): IgnoreFile {
  let text: string;
  try {
    text = fs.readFileSync(file, 'utf8');
  } catch {
    return () => undefined;
  }
  const matcherWith = (extra: string[]) => ignore({ ignorecase: false, allowRelativePaths: true }).add(text).add(extra);
  const matcher = matcherWith([]);
  return (path, isFolder) => {
    const seen = seenFrom(path);
    const name = isFolder ? `${seen}/` : seen;
    let verdict = matcher.test(name);
    if (verdict.ignored) {
      // The library also ignores all that is below an ignored folder, but another file may have taken that folder back.
      const parents = foldersAround(seen).filter((folder) => folder !== '.' && matcher.ignores(`${folder}/`));
      const takenBack = parents.map((folder) => `!/${folder.replace(/[\\*?[]/g, '\\$&')}/`);
      if (parents.length > 0) verdict = matcherWith(takenBack).test(name);
    }
    return verdict.ignored || (verdict.unignored ? false : undefined);
  };
}

/** Those of the repository around the project. One that ignores the whole project has no say in it. */
export function outerIgnoreFiles(root: string): IgnoreFile[] {
  const files: IgnoreFile[] = [];
  let prefix = '';
  for (let folder = root; ; folder = dirname(folder)) {
    const from = prefix;
    const seenFrom = (path: string) => (from + path).replace(/\/$/, '');
    if (from) files.unshift(readIgnoreFile(join(folder, '.gitignore'), seenFrom));
    if (fs.existsSync(join(folder, '.git'))) {
      files.unshift(readIgnoreFile(join(folder, '.git/info/exclude'), seenFrom));
      return from && isIgnored(files, '', true) ? [] : files;
    }
    if (folder === dirname(folder)) return [];
    prefix = `${basename(folder)}/${prefix}`;
  }
}

/** Whether `git add` would pass over a file at the top of the project. */
export function wouldNotBeCommitted(root: string, name: string): boolean {
  // Only git knows of the user's own patterns, and that a file is tracked despite a pattern. Its file monitor stays
  // off, because that is a program which the repository's settings name.
  const gitIgnores = (path: string) =>
    spawnSync('git', ['-c', 'core.fsmonitor=false', 'check-ignore', '-q', '--', path], { cwd: root }).status;
  const status = gitIgnores(name);
  if (status === 1) return false;
  if (status === 0 && gitIgnores('.') !== 0) return true;
  const own = readIgnoreFile(join(root, '.gitignore'), (path) => path);
  return isIgnored([...outerIgnoreFiles(root), own], name, false);
}
