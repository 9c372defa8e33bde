// The places, besides the sources, where a file that comes or goes changes the build.
import { posix } from 'node:path';
import { blocksIn, blocksOf } from '../project/keys/blocks.ts';
import { FLAG_KEYS } from '../project/model.ts';
import { under } from '../scan/pattern.ts';
import { literal, type Context } from './context.ts';
import { FlagReader } from './flags.ts';
import type { Plan } from './model.ts';

export function includeFoldersOf(context: Context): string[] {
  const reader = new FlagReader(context, false);
  const folders = context.workspace.projects.flatMap((project) =>
    blocksOf(project).flatMap(({ settings }) => [
      ...reader.paths([...settings.includes, ...settings.systemIncludes], project).map(literal),
      ...FLAG_KEYS.flatMap((key) => foldersIn(reader.words(settings[key], project).map((word) => literal(word) ?? ''))),
    ]),
  );
  const otherBuilds = [...context.targets.values()].flatMap((target) =>
    target.otherBuild && !target.fetch
      ? under(context.projectOf(target).directory, target.otherBuild.folder.value)
      : [],
  );
  const tidied = [...folders, ...otherBuilds].flatMap((folder) =>
    folder === undefined ? [] : [posix.normalize(folder).replace(/(?<=.)\/$/, '')],
  );
  // A folder above the project, or of the system, may hold any number of files that have nothing to do with it.
  return [...new Set(tidied)].filter((folder) => !folder.startsWith('/') && posix.basename(folder) !== '..');
}

/** The folders that `-I` and similar options name among the flags. */
function foldersIn(flags: string[]): string[] {
  return flags.flatMap((flag, at) => {
    const [, folder] = /^-(?:I|isystem|iquote|idirafter)(.*)/.exec(flag) ?? [];
    return (folder === '' ? flags[at + 1] : folder) || [];
  });
}

export function watchedGlobsOf({ targets, facts }: Context): Plan['watched'] {
  const sourceEntries = new Set<unknown>([...targets.values()].flatMap(blocksIn).flatMap(({ sources }) => sources));
  // make looks for these itself: data on every run, and headers when it installs them.
  const searched = new Set<unknown>(
    [...targets.values()].flatMap(({ type, inputs, install }) => [
      ...(type === 'data' ? inputs : []),
      ...(install?.headers ?? []),
    ]),
  );
  const globs = [...facts.matches].filter(
    ([entry, { pattern }]) => !sourceEntries.has(entry) && !searched.has(entry) && pattern.kind !== 'file',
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
