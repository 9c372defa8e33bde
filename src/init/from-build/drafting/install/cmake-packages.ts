// Which files of the old build's CMake packages stay the project's own, and the settings for those that gen-make writes.
import { basename, dirname } from 'node:path';
import { groupBy } from '../../../collections.ts';
import type { Fields } from '../../../draft/draft.ts';
import { listed } from '../../../wording.ts';
import { CONFIG_FILE, VERSION_FILE, type CmakePackage, type InstalledFile, type OldTarget } from '../../description.ts';
import type { Context } from '../context.ts';
import { escaped, withVersion } from '../locations.ts';
import type { Target } from '../model.ts';

export class CmakePackages {
  /** The old build's `.cmake` files that are installed like any other file. */
  readonly ownFiles = new Set<InstalledFile>();
  private readonly foldersWithOwnConfig = new Set<string>();

  /** Each of `installed` is an old target, or the two that became one `library`. */
  constructor(
    installed: OldTarget[][],
    private readonly context: Context,
  ) {
    const exported = installed.flatMap((halves) => packagesOf(halves));
    const files = context.build.installs.filter(({ destination }) => destination.endsWith('.cmake'));
    for (const [folder, beside] of groupBy(files, ({ destination }) => dirname(destination))) {
      const members = exported.filter((each) => each.folder === folder);
      const kept = members.length > 0 ? this.besideExports(beside, members) : this.withoutExports(beside);
      for (const file of kept) this.ownFiles.add(file);
    }
  }

  /** One entry for each file that exports the target. */
  fieldsOf(target: Target, halves: OldTarget[]): Fields | Fields[] | undefined {
    const all = packagesOf(halves);
    const entries = [...groupBy(all, ({ folder }) => folder)].flatMap(([folder, beside]) => {
      const first = beside[0]!;
      const isReplaced = first.configFile !== undefined && !this.foldersWithOwnConfig.has(folder);
      const byFile = [...groupBy(beside, ({ file }) => file).values()].map(([each]) => each!);
      // A target is in a package only once, so each further file is a package that only the config file reads.
      const further = byFile.slice(1).map((each) => ({ ...each, ...asBareFile(each.file) }));
      const entries = isReplaced ? [{ ...first, file: first.configFile! }] : [first, ...further];
      return entries.map((entry) => this.entryFields(entry, target, halves));
    });
    return entries.length > 1 ? entries : entries[0];
  }

  private entryFields(entry: CmakePackage, target: Target, halves: OldTarget[]): Fields {
    const { locations, version, name: projectName } = this.context;
    const { file, folder, versionFile } = entry;
    const [name, staticName] = inOrder(halves).flatMap(
      ({ cmakePackages = [] }) => cmakePackages.find((each) => each.folder === folder)?.name ?? [],
    );
    const to = locations.installFolder(folder);
    const usualVersionFile =
      file === `${entry.package.toLowerCase()}-config.cmake`
        ? file.replace(/\.cmake$/, '-version.cmake')
        : `${entry.package}ConfigVersion.cmake`;
    return {
      package: entry.package === projectName ? undefined : entry.package,
      namespace: entry.namespace === entry.package ? undefined : escaped(entry.namespace),
      name: name === target.name ? undefined : name,
      static_name: staticName === `${name}_static` ? undefined : staticName,
      file: file === `${entry.package}Config.cmake` ? undefined : file,
      version: entry.version === version ? undefined : entry.version,
      version_file: versionFile === usualVersionFile ? undefined : (versionFile ?? false),
      compatibility: entry.compatibility === 'major' ? undefined : entry.compatibility,
      to: to === `\${libdir}/cmake/${entry.package}` ? undefined : withVersion(to, version),
    };
  }

  /** Users know the variables and components of the project's config file, so it stays if all that it includes does. */
  private besideExports(files: InstalledFile[], members: CmakePackage[]): InstalledFile[] {
    const [{ package: name, folder, configFile, exportFiles }] = members as [CmakePackage];
    const config = files.find(({ destination }) => basename(destination) === configFile);
    const others = files.filter((file) => file !== config && !VERSION_FILE.test(file.destination));
    const isWhole = exportFiles.every((file) => members.some((member) => member.file === file));
    if (config && isWhole && this.isPortable(config)) {
      this.foldersWithOwnConfig.add(folder);
      return [config, ...others];
    }
    if (config)
      this.context.project.notes.push(
        `${configFile} is now gen-make's: it has the targets of ${name}, but not the old file's own variables`,
      );
    return others;
  }

  /** Such a package is of use only as a whole. */
  private withoutExports(files: InstalledFile[]): InstalledFile[] {
    const isPackage = files.some(({ destination }) => CONFIG_FILE.test(destination));
    const isLost = (file: InstalledFile) => !this.isPortable(file) && !VERSION_FILE.test(file.destination);
    const lost = isPackage && files.some(isLost) ? files : files.filter(isLost);
    const names = lost.map(({ destination }) => basename(destination));
    if (lost.length > 0) this.context.project.notes.push(`Not carried over: the installed ${listed(names, 4)}`);
    return files.filter((file) => !lost.includes(file));
  }

  /** Whether it is a file of the tree, or filled in from one with nothing that only this machine has. */
  private isPortable({ path }: InstalledFile): boolean {
    const { build, locations } = this.context;
    const template = build.templates.find(({ output }) => output === path);
    if (locations.inTree(template ? (template.input ?? '') : path) === undefined) return false;
    return Object.entries(template?.values ?? {}).every(
      ([name, value]) =>
        name === 'PACKAGE_INIT' ||
        !/(?:^|[\s;"]|-[IL])\/\w+\/.*\.(?:so|a|dylib)\b/.test(locations.value(String(value))),
    );
  }
}

/** The shared half comes first. */
function inOrder(halves: OldTarget[]): OldTarget[] {
  return halves.toSorted((one, other) => Number(one.type === 'static') - Number(other.type === 'static'));
}

function packagesOf(halves: OldTarget[]): CmakePackage[] {
  return inOrder(halves).flatMap(({ cmakePackages = [] }) => cmakePackages);
}

function asBareFile(file: string): Pick<CmakePackage, 'package' | 'version' | 'versionFile' | 'compatibility'> {
  return { package: basename(file, '.cmake'), version: undefined, versionFile: undefined, compatibility: undefined };
}
