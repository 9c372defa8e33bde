// What `cmake --install` would put in place, apart from programs and libraries.
import fs from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import type { InstalledFile } from '../description.ts';
import type { Answer } from './answer.ts';
import type { InstallerReply } from './file-api.ts';
import { isInExcludedFolder } from './left-out.ts';
import { byKeyword, valuesAfter, type Call } from './trace.ts';

export const INSTALL_KEYWORDS =
  `DIRECTORY EXPORT NAMESPACE DESTINATION TYPE FILE FILES_MATCHING PATTERN REGEX EXCLUDE COMPONENT PERMISSIONS
   FILE_PERMISSIONS DIRECTORY_PERMISSIONS USE_SOURCE_PERMISSIONS CONFIGURATIONS OPTIONAL MESSAGE_NEVER`.split(/\s+/);

export function readInstalls(answer: Answer): InstalledFile[] {
  const { sourceDir, prefix } = answer;
  // The file API doesn't tell `install(PROGRAMS)` from `install(FILES)`.
  const programs = answer.calls
    .filter(
      ({ command, words }) => command === 'install' && (words[0] === 'PROGRAMS' || words.includes('OWNER_EXECUTE')),
    )
    .flatMap(({ words, source }) => words.map((word) => resolve(source, word)));
  const all = installersOf(answer).flatMap(({ type, paths = [], destination = '.', fileSetDirectories = [] }) => {
    if (!['file', 'directory', 'fileSet'].includes(type)) return [];
    return paths.flatMap((entry) => {
      const path = resolve(sourceDir, typeof entry === 'string' ? entry : entry.from);
      const base = fileSetDirectories
        .map((folder) => resolve(sourceDir, folder))
        .find((folder) => isWithin(path, folder));
      const name = base ? relative(base, path) : typeof entry === 'string' ? basename(path) : entry.to;
      const installed = resolve(prefix, destination, name);
      if (type !== 'directory') return { path, destination: installed, isProgram: programs.includes(path) };
      return filesIn(path, filterFor(path, answer)).map((file) => ({
        path: file,
        destination: join(installed, relative(path, file)),
      }));
    });
  });
  // Of the files that go to one place, the last one stays.
  return [...new Map(all.map((file) => [file.destination, file])).values()];
}

export function installersOf(answer: Answer): InstallerReply[] {
  return answer.replies.directories
    .filter(({ source }) => !isInExcludedFolder(resolve(answer.sourceDir, source), answer))
    .flatMap(({ installers }) => installers)
    .filter(({ isExcludeFromAll }) => !isExcludeFromAll);
}

type Filter = (path: string, isFolder: boolean) => boolean;

function filesIn(folder: string, accepts: Filter): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return !accepts(path, entry.isDirectory()) ? [] : entry.isDirectory() ? filesIn(path, accepts) : path;
  });
}

/** The file API leaves out the patterns of `install(DIRECTORY)`. */
function filterFor(folder: string, { calls }: Answer): Filter {
  const partsOf = ({ words }: Call) => byKeyword(words, INSTALL_KEYWORDS);
  const call = calls.find(
    (each) =>
      each.command === 'install' &&
      valuesAfter('DIRECTORY', partsOf(each)).some((path) => resolve(each.source, path) === folder),
  );
  const parts = call ? partsOf(call) : [];
  const rules = parts.flatMap(({ keyword, values: [text = ''] }, at) => {
    if (keyword !== 'PATTERN' && keyword !== 'REGEX') return [];
    const glob = text
      .replace(/[.+^$(){}|]/g, '\\$&')
      .replaceAll('*', '[^/]*')
      .replaceAll('?', '[^/]');
    return {
      pattern: new RegExp(keyword === 'REGEX' ? text : `/${glob}$`),
      excludes: parts[at + 1]?.keyword === 'EXCLUDE',
    };
  });
  const needsMatch = parts.some(({ keyword }) => keyword === 'FILES_MATCHING');
  return (path, isFolder) => {
    const matching = rules.filter(({ pattern }) => pattern.test(path));
    return !matching.some(({ excludes }) => excludes) && (isFolder || !needsMatch || matching.length > 0);
  };
}
