// Which files of the old build's CMake packages stay the project's own, and the settings for those that gen-make writes.
import { basename, dirname } from 'node:path';
import { groupBy } from '../../../collections.ts';
import type { Fields } from '../../../draft/draft.ts';
import { listed } from '../../../wording.ts';
import { CONFIG_FILE, VERSION_FILE, type CmakePackage, type InstalledFile, type OldTarget } from '../../description.ts';
import type { Context } from '../context.ts';
import { escaped } from '../locations.ts';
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
    const exported = installed.flatMap((halves) => packagesOf(halves)[0] ?? []);
    const files = context.build.installs.filter(({ destination }) => destination.endsWith('.cmake'));
    for (const [folder, beside] of groupBy(files, ({ destination }) => dirname(destination))) {
      const members = exported.filter((each) => each.folder === folder);
      const kept = members.length > 0 ? this.besideExports(beside, members) : this.withoutExports(beside);
      for (const file of kept) this.ownFiles.add(file);
    }
  }

  fieldsOf(target: Target, halves: OldTarget[]): Fields | undefined {
    const { locations, version, name: projectName } = this.context;
    const [main, archive] = packagesOf(halves);
    if (!main) return undefined;
    const to = locations.installFolder(main.folder);
    const file = this.foldersWithOwnConfig.has(main.folder) ? main.file : main.configFile;
    const usualVersionFile =
      file === `${main.package.toLowerCase()}-config.cmake`
        ? file.replace(/\.cmake$/, '-version.cmake')
        : `${main.package}ConfigVersion.cmake`;
    return {
      package: main.package === projectName ? undefined : main.package,
      namespace: main.namespace === main.package ? undefined : escaped(main.namespace),
      name: main.name === target.name ? undefined : main.name,
      static_name: archive && archive.name !== `${main.name}_static` ? archive.name : undefined,
      file: file === `${main.package}Config.cmake` ? undefined : file,
      version: main.version === version ? undefined : main.version,
      version_file: main.versionFile === usualVersionFile ? undefined : (main.versionFile ?? false),
      compatibility: main.compatibility === 'major' ? undefined : main.compatibility,
      to: to === `\${libdir}/cmake/${main.package}` ? undefined : to,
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

/** The shared half's comes first. */
function packagesOf(halves: OldTarget[]): CmakePackage[] {
  return halves
    .toSorted((one, other) => Number(one.type === 'static') - Number(other.type === 'static'))
    .flatMap(({ cmakePackage }) => cmakePackage ?? []);
}
