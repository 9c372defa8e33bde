// The libraries that an `external` gives, which are installed with what needs them.
import { posix } from 'node:path';
import type { Target } from '../../project/model.ts';
import { literal, outline, type Context } from '../context.ts';
import { outputsOfExternal } from '../external.ts';
import { isSharedLibrary } from '../flags.ts';
import { all, ALWAYS, any, merged, NEVER, type Guarded } from '../guard.ts';
import { isLinkedShared } from '../link-requirements.ts';
import type { Product } from '../model.ts';
import { leadsToLibraries } from '../uses.ts';
import type { ExternalLibrary } from './model.ts';
import type { Planning } from './planning.ts';

/** The outputs that can be installed. Left out are files of the system, and archives that a plain `command` makes. */
export function librariesOfExternal(target: Target, context: Context): ExternalLibrary[] {
  if (target.type !== 'external') return [];
  return outputsOfExternal(target, context).flatMap((path) => {
    const isShared = isSharedLibrary(path);
    const isArchive = outline(path).endsWith('.a') && (target.otherBuild ?? target.fetch) !== undefined;
    const at = path.findLastIndex((piece) => typeof piece === 'string');
    if (!(isShared || isArchive) || outline(path).startsWith('/')) return [];
    const base = posix.basename(literal(path.slice(at, at + 1))!);
    const name = base.replace(/^lib|\.(?:a|dylib|so(?:\.\d+)*)$/g, '');
    return [{ path, file: [base, ...path.slice(at + 1)], name, isShared }];
  });
}

/** Every shared one that the target's files load. An archive or a library of headers needs the archives too. */
export function externalLibrariesOf(
  target: Target,
  own: Product[],
  { context, uses }: Planning,
): Guarded<ExternalLibrary>[] {
  const { host } = target;
  const librariesOf = (used: Guarded<Target>[], isShared: boolean) =>
    used.flatMap(({ guard, value }) =>
      librariesOfExternal(value, context)
        .filter((library) => library.isShared === isShared)
        .map((library) => ({ guard, value: library })),
    );
  const isUnlinked =
    target.type === 'interface' ? ALWAYS : any(...own.map(({ kind, guard }) => (kind === 'static' ? guard : NEVER)));
  const linked = uses.linked(target, host, (used) => isLinkedShared(used, { host, prefersShared: false })).flat();
  const passedOn = own.some(({ kind }) => kind === 'shared') ? uses.passedOn(target, host) : [];
  const loaded =
    own.length > 0 || target.type === 'interface'
      ? uses.through(target, host, (from) => from === target || leadsToLibraries(from))
      : [];
  const libraries = [
    ...librariesOf(loaded, true),
    ...librariesOf(linked, false).map((each) => ({ ...each, guard: all(each.guard, isUnlinked) })),
    ...librariesOf(passedOn, false),
  ];
  return merged(
    libraries.filter(({ guard }) => guard !== NEVER),
    ({ path }) => JSON.stringify(path),
  );
}
