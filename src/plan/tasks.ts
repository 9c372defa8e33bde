// Plans a task: its command, and what `${sources}` and `${compdb}` stand for in it.
import { posix } from 'node:path';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Project, Target } from '../project/model.ts';
import { buildFolders } from '../scan/facts.ts';
import { TARGET_TYPES } from '../target-types.ts';
import type { Commands } from './commands.ts';
import { literal, type Context } from './context.ts';
import { FlagReader } from './flags.ts';
import { ALWAYS } from './guard.ts';
import type { OwnFiles, Task } from './model.ts';
import { sourcesOf } from './sources.ts';

export function taskOf(target: Target, commands: Commands, context: Context): Task {
  const mentions = (kind: string) =>
    target.command.some(({ parts }) => parts.some((part) => typeof part === 'object' && part.kind === kind));
  const command = commands.task(target, {
    sources: [[{ slot: 'own-files', key: target.id }]],
    compdb: [[{ slot: 'out' }]],
  });
  const readsCompdb = mentions('compdb');
  return {
    ...command,
    needs: [...command.needs, ...(readsCompdb ? [{ guard: ALWAYS, value: ['compdb@ready'] }] : [])],
    ownFiles: mentions('sources') ? ownFilesOf(target, context) : undefined,
    readsCompdb,
  };
}

function ownFilesOf(task: Target, context: Context): OwnFiles {
  const project = context.projectOf(task);
  const compiled = project.targets.filter((target) => blocksIn(target).some(({ sources }) => sources.length > 0));
  return {
    targets: compiled.map(({ id }) => id),
    headerFolders: headerFoldersOf(project, context),
    excluded: task.exclude.map((path) => context.facts.filters.get(path)!),
  };
}

/** Headers lie among the sources and in the include folders. Those of other people's code are left out. */
function headerFoldersOf(project: Project, context: Context): OwnFiles['headerFolders'] {
  const { facts, workspace } = context;
  const reader = new FlagReader(context, false);
  const blocksOf = (targets: Target[]) => targets.flatMap(blocksIn);
  const isExternal = ({ type }: Target) => TARGET_TYPES[type].runsCommand && TARGET_TYPES[type].passesLinkOn;
  const own = [
    ...[project, ...project.configs].flatMap(blocksIn),
    ...blocksOf(project.targets.filter((t) => !isExternal(t))),
  ];
  const folders = (blocks: typeof own, key: 'includes' | 'systemIncludes') =>
    blocks.flatMap(({ settings }) => reader.paths(settings[key], project).flatMap((path) => literal(path) ?? []));

  const matches = own.flatMap(({ sources }) => sources.map((entry) => facts.matches.get(entry)!));
  const scanned = matches.flatMap(({ pattern, folders }) =>
    pattern.kind === 'folder' || (pattern.kind === 'glob' && pattern.depth === Infinity) ? [pattern.base] : folders,
  );
  const beside = project.targets.flatMap((target) =>
    sourcesOf(target, target.host, context).map(({ path }) => posix.dirname(path)),
  );
  const foreign = [
    ...workspace.projects
      .map(({ directory }) => directory)
      .filter((folder) => !containsPath(folder, project.directory)),
    ...folders(own, 'systemIncludes'),
    ...folders(blocksOf(project.targets.filter(isExternal)), 'includes'),
    ...buildFolders(workspace),
  ];
  const excluded = project.targets
    .filter(({ type }) => TARGET_TYPES[type].products)
    .flatMap(({ exclude }) => exclude.map((path) => facts.filters.get(path)!))
    .filter(({ kind }) => kind === 'folder')
    .map(({ base }) => base);

  const included = folders(own, 'includes').filter(
    (folder) => containsPath(project.directory, folder) && !foreign.some((other) => containsPath(other, folder)),
  );
  const deep = distinct([...scanned, ...included]);
  const skipped = distinct([...foreign, ...excluded]).filter(
    (folder) => !deep.includes(folder) && deep.some((root) => containsPath(root, folder)),
  );
  const isSearched = (folder: string) =>
    deep.some(
      (root) =>
        containsPath(root, folder) &&
        !skipped.some((other) => containsPath(root, other) && containsPath(other, folder)),
    );
  return { deep, skipped, shallow: distinct(beside).filter((folder) => !isSearched(folder)) };
}

/** Whether the path is the folder, or lies below it. */
function containsPath(folder: string, path: string): boolean {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return `${path}/`.startsWith(prefix) && !/^(?:\/|\.\.(?:\/|$))/.test(path.slice(prefix.length));
}

const distinct = (paths: string[]) => [...new Set(paths)].sort();
