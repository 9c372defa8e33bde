// Names files in fewer words.
import { posix } from 'node:path';
import { groupBy, unique } from '../../collections.ts';

/** Puts `folder/*.ext` in place of files, where it matches no others. */
export function withGlobs(paths: string[], treeFiles: string[]): string[] {
  const patternOf = (path: string) => posix.join(posix.dirname(path), `*${posix.extname(path)}`);
  const existing = groupBy(treeFiles, patternOf);
  return [...groupBy(unique(paths), patternOf)].flatMap(([pattern, matches]) =>
    matches.length > 1 && !pattern.endsWith('*') && existing.get(pattern)?.length === matches.length
      ? pattern
      : matches,
  );
}
