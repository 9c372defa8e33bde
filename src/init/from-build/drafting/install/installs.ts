// Translates what the old build installs: headers and package files go with their library, and the rest becomes `data`.
import fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { groupBy, lowest } from '../../../collections.ts';
import type { Fields } from '../../../draft/draft.ts';
import { distance, isWithin } from '../../../paths.ts';
import { listed } from '../../../wording.ts';
import type { InstalledFile, InstalledLink, OldTarget } from '../../description.ts';
import type { Context } from '../context.ts';
import { withVersion } from '../locations.ts';
import type { MadeFiles } from '../made-files.ts';
import { hasUsers, valuesOf, type Installed, type Target } from '../model.ts';
import { CmakePackages } from './cmake-packages.ts';
import { dataTargets } from './data.ts';
import { INCLUDE_DIR } from './headers.ts';
import { isOwnPackageFile, pkgConfigFields } from './package-files.ts';

/** gen-make writes its own, has no use for them, or keeps only some. */
const PACKAGE_FILE = /\.(?:pc|la|cmake)$/;

export function translateInstalls(named: Map<OldTarget, string>, made: MadeFiles, context: Context): void {
  const { build, locations, project } = context;
  const installed = build.targets.filter(({ installDir, type }) => installDir !== undefined && type !== 'objects');
  const halves = groupBy(installed, (old) => project.targets.find(({ name }) => name === named.get(old))!);
  const libraries = [...halves.keys()].filter(hasUsers);
  const packageFiles = pkgConfigFields(libraries, context);
  const cmakePackages = new CmakePackages([...halves.values()], context);
  const links = new Set(build.installedLinks);
  for (const [target, olds] of halves) {
    const to = locations.installFolder(olds[0]!.installDir!);
    const isUsual = target.type === 'interface' || to === (target.type === 'executable' ? '${bindir}' : '${libdir}');
    target.fields.install = {
      to: isUsual ? undefined : to,
      links: olds.flatMap(({ file }) => (file ? takeLinks(links, file) : [])),
      pkg_config: packageFiles.get(target),
      cmake: cmakePackages.fieldsOf(target, olds),
    };
  }

  const isPersonal = ({ destination }: InstalledFile) =>
    isWithin(destination, homedir()) && !isWithin(destination, build.prefix ?? '/usr/local');
  const personal = build.installs.filter(isPersonal).map(({ path }) => basename(path));
  if (personal.length > 0)
    project.notes.push(`Not installed, since it went to your home folder: ${listed(personal, 4)}`);
  const isOwn = (file: InstalledFile) =>
    cmakePackages.ownFiles.has(file) || isOwnPackageFile(basename(file.destination), build);
  const files = build.installs
    .filter((file) => (!PACKAGE_FILE.test(file.destination) || isOwn(file)) && !isPersonal(file))
    .flatMap((file) => inProject(file, links, made, context));
  const isHeader = ({ destination }: Installed) => isWithin(destination, INCLUDE_DIR);
  for (const [owner, owned] of groupBy(files, (file) =>
    isHeader(file) ? ownerOf(file, libraries, project.targets) : undefined,
  )) {
    if (owner) owner.headers = owned;
    else project.targets.push(...dataTargets(owned, context));
  }
  const lost = [...links].map(({ name }) => name);
  if (lost.length > 0) project.notes.push(`Not carried over: the installed links ${listed(lost, 4)}`);
}

/** Removes the links to a file from `links`, and returns their names. */
function takeLinks(links: Set<InstalledLink>, file: string): string[] {
  const unversioned = (name: string) => name.replace(/\.so\..*/, '.so');
  const taken = [...links].filter(({ original }) => unversioned(original) === unversioned(basename(file)));
  for (const link of taken) links.delete(link);
  return taken.map(({ name }) => name);
}

/** A file that a target makes is installed by that target, and so is one that gets another name or a link. */
function inProject(file: InstalledFile, links: Set<InstalledLink>, made: MadeFiles, context: Context): Installed[] {
  const { locations } = context;
  const folder = withVersion(locations.installFolder(dirname(file.destination)), context.version);
  const destination = `${folder}/${basename(file.destination)}`;
  const original = made.isMade(file.path) ? made.originalOf(file.path) : locations.inTree(file.path);
  const maker = original === undefined ? made.makerOf(file.path) : { path: original };
  if (!maker) return [];
  const model = original === undefined ? file.path : join(locations.folders.root, original);
  const isExecutable = ((fs.statSync(model, { throwIfNoEntry: false })?.mode ?? 0) & 0o100) !== 0;
  const mode = file.isProgram && !isExecutable ? '755' : undefined;
  const ownLinks = takeLinks(links, destination);
  const name = 'path' in maker ? basename(maker.path) : made.nameOf(file.path);
  const keepsName = basename(name) === basename(destination);
  if ('path' in maker && keepsName && ownLinks.length === 0) return [{ path: maker.path, destination, mode }];

  const isFree = 'target' in maker && keepsName && maker.target.fields.install === undefined;
  const target = isFree ? maker.target : made.copyOf(maker, file.path, basename(destination), destination);
  const to = isFree && destination.endsWith(`/${name}`) ? destination.slice(0, -name.length - 1) : dirname(destination);
  const install: Fields = { to, mode, links: ownLinks };
  target.fields.install = mode === undefined && ownLinks.length === 0 ? to : install;
  return [];
}

/** The installed library whose sources lie nearest to the header. A library of headers has it in an include folder. */
function ownerOf({ path }: Installed, libraries: Target[], all: Target[]): Target | undefined {
  const stem = (file: string) => basename(file).replace(/\.\w+$/, '');
  return lowest(libraries, (library) => {
    const parts = all.filter(({ name, type }) => type === 'objects' && valuesOf(library, 'uses').includes(name));
    const sources = [library, ...parts].flatMap((each) => valuesOf(each, 'sources'));
    const folders = library.type === 'interface' ? valuesOf(library, 'includes') : [];
    if (folders.some((folder) => isWithin(path, folder)) && valuesOf(library, 'uses').length === 0) return 0;
    const nearest = Math.min(1e6, ...sources.map((source) => distance(path, source)));
    return sources.some((source) => stem(source) === stem(path)) ? nearest - 0.5 : nearest;
  });
}
