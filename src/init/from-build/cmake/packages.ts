// The packages that a CMake project exports for `find_package`.
import { basename, dirname, resolve } from 'node:path';
import type { CmakePackage, InstalledFile, OldTarget } from '../description.ts';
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
  const installCalls = answer.calls.filter(({ command }) => command === 'install');
  for (const { type, exportName, destination = '.', paths = [] } of installersOf(answer)) {
    if (type !== 'export') continue;
    const folder = resolve(answer.prefix, destination);
    const beside = installs.filter((file) => dirname(file.destination) === folder);
    const files = [...beside.map((file) => file.destination), ...paths.filter((path) => typeof path === 'string')];
    const name = files.map((file) => /([^/]+?)(?:Config|-config)\.cmake$/.exec(file)?.[1]).find(Boolean);
    if (name === undefined) continue;
    const naming = installCalls.filter(({ words }) => words[words.indexOf('EXPORT') + 1] === exportName);
    const parts = naming.flatMap(({ words }) => byKeyword(words, ['TARGETS', ...INSTALL_KEYWORDS]));
    const namespace = valuesAfter('NAMESPACE', parts)[0]?.replace(/::$/, '') ?? '';
    const exported = valuesAfter('TARGETS', parts).map((word) => answer.aliases.get(word) ?? word);
    for (const target of targets.filter((each) => exported.includes(each.name))) {
      // Some projects export their targets twice, and the names with a namespace are the ones to use.
      if (target.cmakePackage?.namespace) continue;
      const own = propertyOf(target.name, 'EXPORT_NAME', answer) ?? target.name;
      target.cmakePackage = { package: name, namespace, name: own, folder, ...versionFileIn(beside, answer) };
    }
  }
}

function versionFileIn(files: InstalledFile[], { calls }: Answer): Pick<CmakePackage, 'version' | 'compatibility'> {
  const call = calls.find(
    ({ command, words: [file = ''] }) =>
      command === 'write_basic_package_version_file' && files.some(({ path }) => basename(path) === basename(file)),
  );
  const parts = byKeyword(call?.words ?? [], ['VERSION', 'COMPATIBILITY']);
  return {
    version: valuesAfter('VERSION', parts)[0],
    compatibility: COMPATIBILITIES[valuesAfter('COMPATIBILITY', parts)[0] ?? ''],
  };
}
