// The places, besides the sources, where a file that comes or goes changes the build.
import { blocksIn } from '../project/blocks.ts';
import { literal, type Context } from './context.ts';
import { FlagReader } from './flags.ts';
import type { Plan } from './model.ts';

export function includeFoldersOf(context: Context): string[] {
  const reader = new FlagReader(context, false);
  const folders = context.workspace.projects.flatMap((project) =>
    [project, ...project.configs, ...project.targets]
      .flatMap(blocksIn)
      .flatMap(({ settings }) => reader.paths([...settings.includes, ...settings.systemIncludes], project)),
  );
  return [...new Set(folders.flatMap((folder) => literal(folder) ?? []))].filter((folder) => !folder.startsWith('/'));
}

export function watchedGlobsOf({ targets, facts }: Context): Plan['watched'] {
  const sourceEntries = new Set<unknown>([...targets.values()].flatMap(blocksIn).flatMap(({ sources }) => sources));
  const globs = [...facts.matches].filter(
    ([entry, { pattern }]) => !sourceEntries.has(entry) && pattern.kind !== 'file',
  );
  const of = (kind: 'files' | 'folders') => {
    const found = globs.map(([, match]) => match).filter((match) => match[kind].length > 0);
    return {
      patterns: found.map(({ pattern }) => pattern),
      paths: [...new Set(found.flatMap((match) => match[kind]))].sort(),
    };
  };
  return { files: of('files'), folders: of('folders') };
}
