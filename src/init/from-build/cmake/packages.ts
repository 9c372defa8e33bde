// The packages that a CMake project exports for `find_package`.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { unique } from '../../collections.ts';
import { CONFIG_FILE, VERSION_FILE, type CmakePackage, type InstalledFile, type OldTarget } from '../description.ts';
import type { Answer } from './answer.ts';
import { INSTALL_KEYWORDS, installersOf } from './installs.ts';
import { propertyOf } from './properties.ts';
import { byKeyword, valuesAfter } from './trace.ts';

const COMPATIBILITIES: Record<string, string> = {
  AnyNewerVersion: 'newer',
  SameMajorVersion: 'major',
  SameMinorVersion: 'minor',
  ExactVersion: 'exact',
};

/** The package's name is that of the config file that is installed beside the exported targets. */
export function addCmakePackages(answer: Answer, targets: OldTarget[], installs: InstalledFile[]): void {
  const exports = exportsOf(answer);
  for (const { folder, file, namespace, members } of exports) {
    const beside = installs.filter(({ destination }) => dirname(destination) === folder);
    const exportFiles = unique(exports.filter((each) => each.folder === folder).map((each) => each.file));
    const candidates = [file, ...beside.map(({ destination }) => basename(destination))];
    const configFile = candidates.find((name) => CONFIG_FILE.test(name));
    const whole = { folder, file, exportFiles, configFile, namespace, ...versionFileIn(beside, answer) };
    const packageName = configFile?.replace(CONFIG_FILE, '') ?? basename(file, '.cmake');
    for (const target of targets.filter(({ name }) => members.includes(name))) {
      const name = propertyOf(target.name, 'EXPORT_NAME', answer) ?? target.name;
      const all = [...(target.cmakePackages ?? []), { ...whole, package: packageName, name }];
      // Some projects export their targets twice, and the names with a namespace are the ones to use.
      target.cmakePackages = all.sort((one, other) => rankOf(one) - rankOf(other));
    }
  }
}

function rankOf({ configFile, namespace }: CmakePackage): number {
  return (configFile ? 0 : 2) + (namespace ? 0 : 1);
}

/** Each `install(EXPORT)`. The file API tells neither its namespace nor its interface libraries. */
function exportsOf(answer: Answer) {
  const installCalls = answer.calls
    .filter(({ command }) => command === 'install')
    .map(({ words }) => byKeyword(words, ['TARGETS', ...INSTALL_KEYWORDS]));
  return installersOf(answer).flatMap(({ type, exportName, destination = '.', paths: [path] = [] }) => {
    if (type !== 'export' || typeof path !== 'string') return [];
    const file = basename(path);
    const naming = installCalls.filter((parts) => valuesAfter('EXPORT', parts)[0] === exportName);
    const installing = naming.filter((parts) => valuesAfter('TARGETS', parts).length === 0);
    const writing = installing.filter((parts) => (valuesAfter('FILE', parts)[0] ?? `${exportName}.cmake`) === file);
    return {
      folder: resolve(answer.prefix, destination),
      file,
      namespace: valuesAfter('NAMESPACE', writing.flat())[0]?.replace(/::$/, '') ?? '',
      members: valuesAfter('TARGETS', naming.flat()).map((word) => answer.aliases.get(word) ?? word),
    };
  });
}

type Versioning = Pick<CmakePackage, 'versionFile' | 'version' | 'compatibility'>;

function versionFileIn(files: InstalledFile[], { calls }: Answer): Versioning {
  const file = files.find(({ destination }) => VERSION_FILE.test(destination));
  if (!file) return {};
  const text = fs.existsSync(file.path) ? fs.readFileSync(file.path, 'utf8') : '';
  const call = calls.find(
    ({ command, words: [written = ''] }) =>
      command === 'write_basic_package_version_file' && basename(written) === basename(file.path),
  );
  const [named = ''] = valuesAfter('COMPATIBILITY', byKeyword(call?.words ?? [], ['VERSION', 'COMPATIBILITY']));
  return {
    versionFile: basename(file.destination),
    version: /set\s*\(\s*PACKAGE_VERSION\s+"?(\d[\w.+~-]*)/i.exec(text)?.[1],
    // A project's own version file that never looks at the major number takes any older version.
    compatibility: COMPATIBILITIES[named] ?? (text.includes('MAJOR') ? 'major' : 'newer'),
  };
}
