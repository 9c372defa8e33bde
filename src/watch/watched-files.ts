// Which folders and files of a project can change what a build gives.
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { blocksOf, linkScriptsOf } from '../project/keys/blocks.ts';
import { loadWorkspace } from '../project/load.ts';
import type { Path, Project, Text } from '../project/model.ts';
import { buildFolders } from '../scan/facts.ts';
import { extensionOf, isHeader, anyLanguageOf } from '../languages.ts';
import { globPattern, isGlob, literalPattern, matches, under, type Pattern } from '../scan/pattern.ts';

/** Scripts that a command may run, and makefiles. */
const SCRIPT_EXTENSIONS = new Set(['sh', 'py', 'pl', 'awk', 'js', 'rb', 'lua', 'm4', 'mk', 'ld']);

/** Every path is absolute. */
export interface WatchedFiles {
  projectFolder: string;
  /** Folders to watch at any depth, and single files. */
  roots: string[];
  buildFolders: string[];
  includes(file: string): boolean;
}

export function isProjectFile(file: string): boolean {
  return /^project\.ya?ml$/.test(basename(file));
}

/** Uses as much of a faulty project as can be loaded, since the next change may be the one that fixes it. */
export function watchedFilesOf(projectFile: string): WatchedFiles {
  const root = dirname(projectFile);
  const { workspace, diagnostics } = loadWorkspace(projectFile);
  const projects = workspace?.projects ?? [];
  const data = projects.flatMap((project) => patternsOf(project, dataPathsOf(project)));
  const roots = [
    '.',
    ...projects.map(({ directory }) => directory),
    ...diagnostics.flatMap(({ place }) => (place ? dirname(place.file) : [])),
    ...[...data, ...projects.flatMap((project) => patternsOf(project, codePathsOf(project)))].map(({ base }) => base),
  ];
  return {
    projectFolder: root,
    roots: [...new Set(roots)].map((path) => resolve(root, path)),
    buildFolders: (workspace ? buildFolders(workspace) : []).map((path) => resolve(root, path)),
    includes(file) {
      if (anyLanguageOf(file) || isHeader(file) || SCRIPT_EXTENSIONS.has(extensionOf(file)) || isProjectFile(file))
        return true;
      if (data.length === 0 || /(~|#|\.sw[op])$/.test(file)) return false;
      const path = relative(root, file).split(sep).join('/');
      return data.some((pattern) => matches(pattern, isAbsolute(pattern.base) ? file : path));
    },
  };
}

/** Where sources and headers lie. An absolute include folder is the system's, and too large to watch. */
function codePathsOf(project: Project): string[] {
  return blocksOf(project).flatMap(({ sources, settings }) => [
    ...sources.map(asGlob),
    ...[...settings.includes, ...settings.systemIncludes].map(asGlob).filter((path) => !/^[/*]/.test(path)),
  ]);
}

/** Files that count whatever their names end in. */
function dataPathsOf(project: Project): string[] {
  const { makeIncludes, targets } = project;
  const named = [
    ...[project, ...targets].map(({ version }) => (version && 'file' in version ? version.file : undefined)),
    ...makeIncludes,
    ...targets.flatMap((target) => [...target.inputs, target.stdin, target.expectStdout]),
    ...targets.map((target) => target.pch),
    ...blocksOf(project).flatMap(linkScriptsOf),
  ];
  const libraries = blocksOf(project).flatMap(({ settings }) => settings.libs.map(asGlob));
  return [
    ...named.flatMap((path) => (path ? asGlob(path) : [])),
    ...libraries.filter((path) => /^[^/*].*\//.test(path)),
  ].filter((path) => path !== '*');
}

/** A placeholder's value isn't known here, so it becomes `*`. */
function asGlob(path: Path | Text): string {
  return 'value' in path ? path.value : path.parts.map((part) => (typeof part === 'string' ? part : '*')).join('');
}

function patternsOf({ directory }: Project, paths: string[]): Pattern[] {
  return paths.map((path) =>
    isGlob(path) ? globPattern(directory, path) : literalPattern(under(directory, path), 'folder'),
  );
}
