// Decides, where one source includes another, which of the two is compiled.
import { fileScopeOf } from '../../../scan/c-definitions.ts';
import { append } from '../../collections.ts';
import { baseOf } from '../../paths.ts';
import type { Source } from './source.ts';
import type { LeftOut } from '../../draft/draft.ts';
import { whollyIncludedSources } from './text-symbols.ts';

/** Sources that include others are compared by their text, so this can come before anything is compiled. */
export function withoutAmalgamations(sources: Source[], leftOut: LeftOut): Source[] {
  const byPath = new Map(sources.map((source) => [source.path, source]));
  return sources.filter((source) => {
    const direct = whollyIncludedSources(source).filter((part) =>
      source.file.includes.some(({ file }) => file === part),
    );
    const parts = direct.flatMap(({ path }) => byPath.get(path) ?? []);
    if (parts.length < 2) return true;
    const gathersTests = parts.filter(({ hasTests }) => hasTests).length > 1;
    const addsNothing = parts.every(standsAlone) && fileScopeOf(source.file.code).definitions.length === 0;
    if (!gathersTests && !addsNothing) return true;
    leftOut.set(source.path, 'only includes other sources, which are built by themselves');
    return false;
  });
}

export function withoutIncludedSources(sources: Source[], leftOut: LeftOut): Source[] {
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const includers = new Map<Source, Source[]>();
  for (const source of sources) {
    for (const { path } of source.closure.files.slice(1)) {
      const part = byPath.get(path);
      if (part && part !== source) append(includers, part, source);
    }
  }
  const dropped = new Set<Source>();
  for (const [part, all] of includers) {
    // A test's include never takes a source out of its library.
    const peers = all.filter(({ role }) => role === 'core' || role === part.role);
    const whole = peers.filter((includer) => !dropped.has(includer) && holdsAllOf(includer, part));
    const fragmentOf = standsAlone(part) ? undefined : (peers[0] ?? (part.problem ? all[0] : undefined));
    const keeper = fragmentOf ?? whole.find((includer) => !includer.hasMain);
    if (keeper) {
      keeper.hasMain ||= part.hasMain && !keeper.object && !keeper.file.defined.includes('main');
      leftOut.set(part.path, `included by ${baseOf(keeper.path)}`);
      dropped.add(part);
    } else if (whole.length > 0) part.onlyIfNeeded = true;
  }
  return sources.filter((source) => !dropped.has(source));
}

function standsAlone({ object, problem, file, hasTests }: Source): boolean {
  if (hasTests) return true;
  if (object) return object.exclusive.size > 0;
  if (problem) return false;
  const { definitions } = fileScopeOf(file.code);
  return file.includes.length > 0 && definitions.some(({ external }) => external);
}

function holdsAllOf(includer: Source, part: Source): boolean {
  const [outer, inner] = [includer.object, part.object];
  if (outer && inner) return [...inner.exclusive].some((name) => outer.exclusive.has(name));
  return whollyIncludedSources(includer).some(({ path }) => path === part.path);
}
