// What `cmake --install` would put in place, apart from programs and libraries, and the packages that it exports.
import fs from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import type { InstalledFile, OldTarget } from '../description.ts';
import type { Answer } from './answer.ts';
import type { InstallerReply } from './file-api.ts';
import { byKeyword, valuesAfter, type Call } from './trace.ts';

const INSTALL_KEYWORDS =
  `DIRECTORY EXPORT NAMESPACE DESTINATION TYPE FILE FILES_MATCHING PATTERN REGEX EXCLUDE COMPONENT PERMISSIONS
   FILE_PERMISSIONS DIRECTORY_PERMISSIONS USE_SOURCE_PERMISSIONS CONFIGURATIONS OPTIONAL MESSAGE_NEVER`.split(/\s+/);

export function readInstalls(answer: Answer): InstalledFile[] {
  const { sourceDir, prefix } = answer;
  return installersOf(answer).flatMap(({ type, paths = [], destination = '.', fileSetDirectories = [] }) => {
    if (!['file', 'directory', 'fileSet'].includes(type)) return [];
    return paths.flatMap((entry) => {
      const path = resolve(sourceDir, typeof entry === 'string' ? entry : entry.from);
      const base = fileSetDirectories
        .map((folder) => resolve(sourceDir, folder))
        .find((folder) => isWithin(path, folder));
      const name = base ? relative(base, path) : typeof entry === 'string' ? basename(path) : entry.to;
      const installed = resolve(prefix, destination, name);
      if (type !== 'directory') return { path, destination: installed };
      return filesIn(path, filterFor(path, answer)).map((file) => ({
        path: file,
        destination: join(installed, relative(path, file)),
      }));
    });
  });
}

function installersOf({ replies }: Answer): InstallerReply[] {
  return replies.directories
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

/** The package's name is that of the config file that is installed beside the exported targets. */
export function addCmakePackages(answer: Answer, targets: OldTarget[], installs: InstalledFile[]): void {
  for (const { type, exportName, exportTargets = [], destination = '.', paths = [] } of installersOf(answer)) {
    if (type !== 'export') continue;
    const beside = installs.filter((file) => resolve(file.destination, '..') === resolve(answer.prefix, destination));
    const files = [...beside.map((file) => file.destination), ...paths.filter((path) => typeof path === 'string')];
    const name = files.map((file) => /([^/]+?)(?:Config|-config)\.cmake$/.exec(file)?.[1]).find(Boolean);
    const call = answer.calls.find(
      ({ command, words }) => command === 'install' && words[0] === 'EXPORT' && words[1] === exportName,
    );
    const namespace = valuesAfter('NAMESPACE', byKeyword(call?.words ?? [], INSTALL_KEYWORDS))[0]?.replace(/::$/, '');
    const exported = answer.replies.targets.filter(({ id }) => exportTargets.some((each) => each.id === id));
    for (const target of targets.filter((each) => name && exported.some((reply) => reply.name === each.name)))
      target.cmakePackage = { package: name!, namespace: namespace === name ? undefined : namespace };
  }
}
