// A target's source files: which they are, under what condition, and for which program of an `each` target.
import { posix } from 'node:path';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Path, Target } from '../project/model.ts';
import { withoutExtension } from '../languages.ts';
import type { Match } from '../scan/path-finder.ts';
import { below, matches, type Pattern } from '../scan/pattern.ts';
import type { Context } from './context.ts';
import { all, any, NEVER, not } from './guard.ts';
import { ownLayers } from './layers.ts';
import type { Scan, Source } from './model.ts';

export interface ScannedSource extends Source {
  entry: Path;
  /** The folder of its program, under `each: directory`. */
  folder?: string;
}

export function sourcesOf(target: Target, host: boolean, context: Context): ScannedSource[] {
  const { facts } = context;
  const layers = ownLayers(target, context.projectOf(target), { host });
  const exclusions = layers.flatMap(({ block, guard }) =>
    block.exclude.map((path) => ({ guard, pattern: facts.filters.get(path)!, isOuter: block === target })),
  );
  const isLeftOut = (file: string) => exclusions.some(({ pattern, isOuter }) => isOuter && matches(pattern, file));
  const unconditional = new Set(target.sources.flatMap((entry) => facts.matches.get(entry)!.files));
  const madeConditional = new Set<string>();
  const found = new Map<string, ScannedSource>();

  for (const { block, guard: when } of layers.toReversed()) {
    for (const entry of block.sources) {
      const match = facts.matches.get(entry)!;
      // If all files of a `when` entry are excluded, it brings them back.
      // If all are among the sources already, it makes them conditional.
      const bringsBack = block !== target && match.files.every(isLeftOut);
      if (block !== target && match.files.every((file) => unconditional.has(file))) {
        for (const file of match.files) madeConditional.add(file);
      }
      const programOf = programNamer(target, match);
      for (const path of match.files) {
        if (block === target && madeConditional.has(path)) continue;
        const against = exclusions.filter(({ pattern, isOuter }) => !(bringsBack && isOuter) && matches(pattern, path));
        const guard = all(when, ...against.map((exclusion) => not(exclusion.guard)));
        const program = programOf(path);
        if (guard === NEVER || !program || !context.accepts(path, entry.place)) continue;
        const earlier = found.get(path);
        if (earlier) earlier.guard = any(earlier.guard, guard);
        else found.set(path, { path, isGenerated: false, guard, entry, ...program });
      }
    }
  }
  return [...found.values()];
}

export function fixedFolder({ kind, base }: Pattern): string {
  return kind === 'file' ? posix.dirname(base) : base;
}

/** A file's path below the entry's fixed part, less the extension. */
export function stemOf(path: string, pattern: Pattern): string {
  return withoutExtension(below(fixedFolder(pattern), path));
}

function programNamer(
  target: Target,
  match: Match,
): (path: string) => { program?: string; folder?: string } | undefined {
  const { pattern, files, folders } = match;
  if (!target.each) return () => ({});
  if (target.each === 'file') return (path) => ({ program: stemOf(path, pattern) });
  const base = fixedFolder(pattern);
  const hasSubfolders = files.some((file) => below(base, file).includes('/'));
  const named = new Set(folders);
  return (path) => {
    const segments = below(base, path).split('/').slice(0, -1);
    if (!hasSubfolders) return { program: base === '.' ? target.name : posix.basename(base), folder: base };
    const names = segments.map((_, at) => segments.slice(0, at + 1).join('/'));
    const program =
      named.size > 0 && pattern.kind === 'glob'
        ? names.find((name) => named.has(posix.join(base, name)))
        : names.at(pattern.kind === 'glob' ? -1 : 0);
    return program === undefined ? undefined : { program, folder: posix.join(base, program) };
  };
}

export function scanOf(target: Target, sources: Source[], context: Context): Scan | undefined {
  const { facts } = context;
  const inner = blocksIn(target).slice(1);
  const project = context.projectOf(target);
  const patternsOf = (entries: Path[]) => entries.map((entry) => facts.matches.get(entry)!.pattern);
  const conditional = patternsOf(inner.flatMap((block) => block.sources));
  const withSettings = [project, ...project.configs, target].flatMap(blocksIn).flatMap(({ files }) => files);
  const filters = [...inner.flatMap(({ exclude }) => exclude), ...withSettings.map(({ pattern }) => pattern)];
  const patterns = [...patternsOf(target.sources), ...conditional];
  if (patterns.length === 0) return undefined;
  const excluded = target.exclude.map((path) => facts.filters.get(path)!);
  const special = [...conditional, ...filters.map((path) => facts.filters.get(path)!)];
  return {
    sources: patterns,
    excluded,
    broughtBack: conditional.filter((pattern) =>
      sources.some(({ path }) => matches(pattern, path) && excluded.some((each) => matches(each, path))),
    ),
    special: target.each ? 'all' : special,
  };
}
