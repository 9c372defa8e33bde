// Puts include directories in an order in which every #include finds the file that it was taken to mean.
import { append, unique } from '../../collections.ts';
import { isBasicHeader, type Lookup } from './include-graph.ts';
import { baseOf, folderOf } from '../../paths.ts';
import type { Source } from './source.ts';
import type { Tree } from '../../tree/tree.ts';

export function rootedLookups(sources: Source[]): Lookup[] {
  const lookups = new Set<Lookup>();
  for (const { closure } of sources) for (const lookup of closure.rooted) lookups.add(lookup);
  return [...lookups];
}

export function rootsIn(lookups: Lookup[]): string[] {
  return unique(lookups.flatMap(({ root }) => root ?? []));
}

/** Undefined where no order serves, as when two sources mean different files by one name. */
export function orderedRoots(lookups: Lookup[]): string[] | undefined {
  const roots = rootsIn(lookups).sort();
  const earlier = new Map<string, string[]>();
  for (const { root, rivals } of lookups) for (const rival of rivals) if (root) append(earlier, rival, root);
  const ordered = new Set<string>();
  const entered = new Set<string>();
  function place(root: string): boolean {
    if (ordered.has(root)) return true;
    if (entered.has(root)) return false;
    entered.add(root);
    if (!(earlier.get(root) ?? []).every(place)) return false;
    ordered.add(root);
    return true;
  }
  return roots.every(place) ? [...ordered] : undefined;
}

/** The directories where a header such as time.h would hide the system's, so that they are for "quoted" names only. */
export function quoteOnlyRoots(tree: Tree, sources: Source[]): Set<string> {
  const roots = new Set(tree.files.filter((path) => isBasicHeader(baseOf(path))).map(folderOf));
  for (const { closure } of sources) {
    for (const { rivals, quoted } of closure.outside) if (!quoted) rivals.forEach((rival) => roots.add(rival));
  }
  if (roots.size === 0) return roots;
  for (const { root, quoted } of rootedLookups(sources)) if (root && !quoted) roots.delete(root);
  return roots;
}
