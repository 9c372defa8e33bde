// Which of the project's library files a target links.
import type { Target } from '../../project/model.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { all, ALWAYS, keyOf, type Guard, type Guarded } from '../guard.ts';
import { builds, SHARED_ALONE } from '../library-halves.ts';
import { isLinkedShared, linkedKey } from '../link-requirements.ts';
import type { Planning } from './planning.ts';

export interface LinkedLibrary {
  library: Target;
  /** Of its product. */
  key: string;
  isShared: boolean;
}

export function hasLibraryFile({ type }: Target): boolean {
  const { isLibrary, products = [] } = TARGET_TYPES[type];
  return isLibrary === true && products.length > 0;
}

/**
 * `prefersShared` is true for the shared half of a `library`. Any other product links the static halves, where those
 * are built.
 */
export function librariesLinkedBy(target: Target, prefersShared: boolean, planning: Planning) {
  const shared = linkedAs(target, true, planning);
  if (prefersShared) return shared;
  const usual = linkedAs(target, false, planning);
  const isAmong = (others: Guarded<LinkedLibrary>[], { guard, value }: Guarded<LinkedLibrary>) =>
    others.some((other) => other.value.key === value.key && keyOf(other.guard) === keyOf(guard));
  const only = (where: Guard, use: Guarded<LinkedLibrary>) => ({ ...use, guard: all(use.guard, where) });
  return [
    ...usual.map((use) => only(isAmong(shared, use) ? ALWAYS : builds('static'), use)),
    ...shared.filter((use) => !isAmong(usual, use)).map((use) => only(SHARED_ALONE, use)),
  ];
}

function linkedAs(target: Target, prefersShared: boolean, { uses, context }: Planning): Guarded<LinkedLibrary>[] {
  const consumer = { host: target.host, prefersShared };
  return uses
    .linked(target, target.host, (used) => isLinkedShared(used, consumer))
    .flat()
    .filter(({ value }) => hasLibraryFile(value))
    .map(({ guard, value: library }) => ({
      guard,
      value: { library, key: linkedKey(library, consumer, context), isShared: isLinkedShared(library, consumer) },
    }));
}
