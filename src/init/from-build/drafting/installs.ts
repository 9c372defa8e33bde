// Translates what the old build installs: headers and package files go with their library, and the rest becomes `data`.
import fs from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import { groupBy, lowest, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import { commonFolder, distance, isWithin } from '../../paths.ts';
import { listed } from '../../wording.ts';
import type { InstalledFile, OldTarget } from '../description.ts';
import type { Context } from './context.ts';
import type { MadeFiles } from './made-files.ts';
import { isLibrary, newTarget, valuesOf, type Target } from './model.ts';
import { withGlobs } from './tests.ts';

interface Installed {
  /** In the project. */
  path: string;
  /** Such as `${includedir}/zip/zip.h`. */
  destination: string;
}

const INCLUDE_DIR = '${includedir}';
/** gen-make writes its own. */
const PACKAGE_FILE = /\.(?:pc|la)$|\/cmake\/.*\.cmake$|(?:Config|-config|Version|-version|Targets|-targets)\.cmake$/;

export function translateInstalls(named: Map<OldTarget, string>, made: MadeFiles, context: Context): void {
  const { build, locations, project } = context;
  const installs = new Map<Target, Fields>();
  for (const old of build.targets) {
    const target = project.targets.find(({ name }) => name === named.get(old))!;
    if (old.installDir === undefined || old.type === 'objects') continue;
    const to = locations.installFolder(old.installDir);
    const isUsual = old.type === 'interface' || to === (old.type === 'executable' ? '${bindir}' : '${libdir}');
    const isExported = old.type !== 'executable' && old.type !== 'module';
    installs.set(target, { to: isUsual ? undefined : to, cmake: isExported ? old.cmakePackage : undefined });
  }
  const libraries = [...installs.keys()].filter((target) => isLibrary(target) || target.type === 'interface');
  for (const library of libraries)
    installs.get(library)!.pkg_config = packageFileOf(library, libraries, build.installs);

  const files = build.installs
    .filter(({ destination }) => !PACKAGE_FILE.test(destination))
    .flatMap((file) => inProject(file, made, context));
  const headers = files.filter(
    ({ destination }) => isWithin(destination, INCLUDE_DIR) && keepsName(destination, files),
  );
  const byOwner = groupBy(headers, (header) => ownerOf(header, libraries));
  const data = [...files.filter((file) => !headers.includes(file)), ...(byOwner.get(undefined) ?? [])];
  for (const library of libraries) {
    const { fields, rest } = headerFields(byOwner.get(library) ?? [], context);
    installs.set(library, { ...fields, ...installs.get(library) });
    data.push(...rest);
  }
  for (const [target, install] of installs) target.fields.install = install;
  addDataTargets(data, context);
}

function keepsName(destination: string, files: Installed[]): boolean {
  return files.some((file) => file.destination === destination && basename(file.path) === basename(destination));
}

/** A file that a target makes is installed by that target. */
function inProject({ path, destination }: InstalledFile, made: MadeFiles, context: Context): Installed[] {
  const { locations } = context;
  const installed = locations.installFolder(destination);
  const maker = made.isMade(path) ? made.makerOf(path) : { path: locations.inTree(path)! };
  if (!maker) return [];
  if ('path' in maker) return [{ path: maker.path, destination: installed }];
  const name = made.nameOf(path);
  maker.target.fields.install = installed.endsWith(`/${name}`)
    ? installed.slice(0, -name.length - 1)
    : dirname(installed);
  return [];
}

/** The installed library whose sources lie nearest to the header. */
function ownerOf({ path }: Installed, libraries: Target[]): Target | undefined {
  const stem = (file: string) => basename(file).replace(/\.\w+$/, '');
  return lowest(libraries, (library) => {
    const sources = valuesOf(library, 'sources');
    const nearest = Math.min(1e6, ...sources.map((source) => distance(path, source)));
    return sources.some((source) => stem(source) === stem(path)) ? nearest - 0.5 : nearest;
  });
}

/** The folder that the files come from and the one that they go to, with the paths below the two alike. */
function movedFolder(files: Installed[]): string | undefined {
  const base = commonFolder(files.map(({ path }) => path));
  const targets = files.map(({ path, destination }) => {
    const rest = posix.relative(`/${base}`, `/${path}`);
    return destination.endsWith(`/${rest}`) ? destination.slice(0, -rest.length - 1) : undefined;
  });
  return unique(targets).length === 1 ? targets[0] : undefined;
}

/** Files that go to one folder by the same rule, and the fewest entries that name them. */
function inGroups(files: Installed[], { treeFiles }: Context): { files: Installed[]; entries: string[]; to: string }[] {
  const base = commonFolder(files.map(({ path }) => path));
  const to = movedFolder(files);
  if (to !== undefined && treeFiles.filter((path) => isWithin(path, base)).length === files.length && files.length > 1)
    return [{ files, entries: [base], to }];
  return [...groupBy(files, ({ destination }) => dirname(destination))].map(([to, members]) => ({
    files: members,
    entries: withGlobs(
      members.map(({ path }) => path),
      treeFiles,
    ),
    to,
  }));
}

function headerFields(headers: Installed[], context: Context): { fields: Fields; rest: Installed[] } {
  const largest = lowest(headers.length > 0 ? inGroups(headers, context) : [], ({ files }) => -files.length);
  if (!largest) return { fields: { headers: false }, rest: [] };
  return {
    fields: { headers: largest.entries, header_dir: largest.to.slice(INCLUDE_DIR.length + 1) },
    rest: headers.filter((header) => !largest.files.includes(header)),
  };
}

function packageFileOf(library: Target, libraries: Target[], installs: InstalledFile[]): Fields | false {
  const output = String(library.fields.output ?? library.name);
  const files = installs.filter(({ destination }) => destination.endsWith('.pc'));
  const names = files.map(({ destination }) => basename(destination, '.pc'));
  const linksIt = ({ path }: InstalledFile) =>
    fs.existsSync(path) && /^Libs:.*?-l(\S+)/m.exec(fs.readFileSync(path, 'utf8'))?.[1] === output;
  const name =
    names.find((each) => [output, `lib${output}`, library.name].includes(each)) ??
    names[files.findIndex(linksIt)] ??
    (libraries.length === 1 ? names[0] : undefined);
  if (name === undefined) return false;
  return name === output ? {} : { name };
}

function addDataTargets(files: Installed[], context: Context): void {
  const { project, names } = context;
  const renamed = files.filter(({ path, destination }) => basename(path) !== basename(destination));
  if (renamed.length > 0)
    project.notes.push(
      `Installed under the name that it has in the tree: ${listed(
        renamed.map(({ path }) => path),
        4,
      )}`,
    );
  const kindOf = ({ destination }: Installed) => /^\$\{(\w+?)(?:dir)?\}/.exec(destination)?.[1] ?? 'data';
  for (const [kind, alike] of groupBy(files, kindOf)) {
    for (const { entries, to } of inGroups(alike, context)) {
      const wish =
        { include: 'headers', man: 'manual', bin: 'scripts' }[kind] ?? (to.includes('/doc') ? 'docs' : 'data');
      const name = names.of(`data ${to} ${entries[0]}`, wish, `${wish}-${basename(to).replace(/\W/g, '')}`);
      project.targets.push(newTarget(name, 'data', { inputs: entries, install: to }));
    }
  }
}
