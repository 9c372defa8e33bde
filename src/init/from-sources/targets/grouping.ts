// Gathers programs into targets: `each: directory` and `each: file` where several are alike.
import { withoutExtension } from '../../../languages.ts';
import { groupBy, unique } from '../../collections.ts';
import { isGlobLike, type SourceIndex, type Entries } from '../../draft/source-entries.ts';
import { orderedRoots, rootedLookups } from '../read/include-roots.ts';
import type { Library } from '../partition/libraries.ts';
import { baseOf, below, commonFolder, folderOf, inFolder, isWithin, stemOf } from '../../paths.ts';
import type { Program } from '../partition/programs.ts';
import type { SymbolGraph } from '../partition/symbol-graph.ts';
import { pathsOf, type Source } from '../read/source.ts';
import { isNamedMain, type Names } from './target-names.ts';

export interface ProgramWithUses extends Program {
  /** The sources that it doesn't get from a library. */
  own: Source[];
  uses: Library[];
}

export interface ProgramGroup {
  name: string;
  members: [ProgramWithUses, ...ProgramWithUses[]];
  each?: 'file' | 'directory';
  /** Fixed for an `each` target, whose programs get their names from these entries. */
  entries?: Entries;
}

interface Context {
  sourceIndex: SourceIndex;
  names: Names;
  graph: SymbolGraph;
}

const GROUP_NAMES = { core: 'programs', test: 'tests', example: 'examples', benchmark: 'benchmarks' };

export function groupPrograms(members: ProgramWithUses[], context: Context): ProgramGroup[] {
  const { names, sourceIndex } = context;
  const groups: ProgramGroup[] = [];
  const grouped = new Set<ProgramWithUses>();
  function add(
    each: 'file' | 'directory',
    found: { members: ProgramWithUses[]; entries: Entries; names: string[] },
    folder: string,
  ) {
    const [first, ...others] = found.members;
    if (!first || others.length === 0) return;
    found.names.forEach((name) => names.take(name));
    found.members.forEach((member) => grouped.add(member));
    // The folder stands in for the group's name until the programs have taken theirs.
    groups.push({ name: folder, members: [first, ...others], each, entries: found.entries });
  }

  const fillsHome = ({ home, own }: ProgramWithUses) =>
    home !== undefined &&
    home !== '.' &&
    sourceIndex.countIn(home) === own.length &&
    own.every(({ path }) => isWithin(path, home));
  const isNamedForHome = ({ home = '', main }: ProgramWithUses) =>
    names.folderName(folderOf(main.path)) === names.folderName(home);
  const inFolders = members.filter(
    (member) => fillsHome(member) && isNamedForHome(member) && !member.own.some(({ platform }) => platform),
  );
  for (const siblings of groupBy(
    inFolders,
    ({ home = '', main }) => `${main.role}/${main.area.folder}/${home.split('/').length}`,
  ).values()) {
    if (!siblings.some(({ own, main }) => own.length > 1 || isNamedMain(main.path))) continue;
    for (const alike of compatibleSets(siblings, context)) {
      // Two folders are a series if they are numbered; a client and a server are not.
      if (alike.length < 3 && !alike.every(({ home = '' }) => /\d/.test(baseOf(home)))) continue;
      add('directory', byDirectory(alike, context), commonFolder(alike.map(({ home = '' }) => home)));
    }
  }
  const singles = members.filter(
    (member) => member.own.length === 1 && !isNamedMain(member.main.path) && !grouped.has(member),
  );
  for (const sameArea of groupBy(singles, ({ main }) => `${main.role}/${main.area.folder}`).values()) {
    for (const alike of compatibleSets(sameArea, context)) {
      if (alike.length < 3 && groupBy(alike, ({ main }) => folderOf(main.path)).size > 1) continue;
      add('file', byFile(alike, context), commonFolder(alike.map(({ main }) => main.path)));
    }
  }

  const alone = members.filter((member) => !grouped.has(member));
  const wanted = groupBy(alone, (member) => names.wantedFor(member));
  const ownTargets = alone.map((member): ProgramGroup => {
    const name = names.wantedFor(member);
    const isShared = wanted
      .get(name)
      ?.some((other) => other !== member && (member.main.role !== 'core' || other.main.role === 'core'));
    return { name: names.takeLike(name, member.main.path, isShared), members: [member] };
  });
  for (const group of groups) group.name = groupName(group, group.name, groups, names);
  return [...ownTargets, ...groups];
}

function groupName({ members: [{ main }] }: ProgramGroup, folder: string, all: ProgramGroup[], names: Names): string {
  const usual = main.role in GROUP_NAMES ? GROUP_NAMES[main.role as keyof typeof GROUP_NAMES] : 'programs';
  const isOnlyOne = all.filter(({ members }) => members[0].main.role === main.role).length === 1;
  const own = names.folderName(folder);
  if (
    own !== names.project &&
    !/^tests?$/i.test(own) &&
    (main.role === 'core' || main.area.role !== 'core') &&
    names.isFree(own)
  )
    return names.take(own);
  return names.takeLike(usual, `${folder}/.`, !isOnlyOne && own !== names.project);
}

/** Programs can share a target where one list of include directories, libraries and packages serves them all. */
function compatibleSets(members: ProgramWithUses[], { graph }: Context): ProgramWithUses[][] {
  const packagesOf = ({ own, libraries }: ProgramWithUses) =>
    unique([...libraries, ...own.flatMap((source) => source.libraries)].flatMap((library) => library.package ?? []));
  const popularity = groupBy(members.flatMap(packagesOf), (name) => name);
  const keyOf = (member: ProgramWithUses) =>
    JSON.stringify([
      // Most programs shouldn't need a package for the sake of a few.
      packagesOf(member)
        .filter((name) => (popularity.get(name)?.length ?? 0) * 2 < members.length)
        .sort(),
      member.uses
        .filter(({ type }) => type === 'objects')
        .map(({ sources }) => sources[0]?.path)
        .sort(),
    ]);
  const sets: ProgramWithUses[][] = [];
  for (const similar of groupBy(members, keyOf).values()) {
    const open: { members: ProgramWithUses[]; lookups: ReturnType<typeof rootedLookups>; uses: Library[] }[] = [];
    for (const member of similar) {
      const lookups = rootedLookups(member.own).filter(({ rivals }) => rivals.length > 0);
      let set = open.find(
        (other) =>
          (lookups.length === 0 || orderedRoots([...other.lookups, ...lookups])) &&
          member.uses.every((library) => other.uses.includes(library) || !clashes(library, other.uses, graph)),
      );
      if (!set) open.push((set = { members: [], lookups: [], uses: [] }));
      set.members.push(member);
      set.lookups.push(...lookups);
      set.uses = unique([...set.uses, ...member.uses]);
    }
    sets.push(...open.map((set) => set.members));
  }
  return sets;
}

function clashes(library: Library, others: Library[], graph: SymbolGraph): boolean {
  const selection = graph.select(others.flatMap(({ sources }) => sources));
  return library.sources.some((source) => selection.rivalOf(source));
}

function byDirectory(candidates: ProgramWithUses[], { names, sourceIndex }: Context) {
  const homesOf = (members: ProgramWithUses[]) => members.map(({ home = '' }) => home);
  const base = commonFolder(homesOf(candidates));
  const nameOf = ({ home = '' }: ProgramWithUses) => below(base, home);
  const members = withFreeNames(candidates, nameOf, names);
  const [sample = ''] = candidates.map(nameOf);
  const pattern = base !== '.' && !sample.includes('/') ? base : inFolder(base, sample.replace(/[^/]+/g, '*'));
  const { exclude } = sourceIndex.entriesFor(pathsOf(members.flatMap(({ own }) => own)), base);
  // A file above the programs' folders belongs to none of them, so only folders need excluding.
  const entries = { sources: [pattern], exclude: exclude.filter((path) => sourceIndex.countIn(path) > 0) };
  return { members: pattern !== base && isGlobLike(base) ? [] : members, entries, names: members.map(nameOf) };
}

function byFile(candidates: ProgramWithUses[], { names, sourceIndex }: Context) {
  const pathsIn = (members: ProgramWithUses[]) => members.map(({ main }) => main.path);
  const shortest = sourceIndex.entriesFor(pathsIn(candidates));
  const nameUnder = (entries: string[]) => {
    const folders = entries.filter((entry) => sourceIndex.countIn(entry) > 0);
    return ({ main: { path } }: ProgramWithUses) => {
      const folder = folders.find((entry) => isWithin(path, entry));
      return folder === undefined ? stemOf(path) : withoutExtension(below(folder, path));
    };
  };
  const shortName = nameUnder(shortest.sources);
  if (withFreeNames(candidates, shortName, names).length === candidates.length) {
    return { members: candidates, entries: shortest, names: candidates.map(shortName) };
  }
  // Named by their paths from one folder, few of them clash. Those that still do get targets of their own.
  const base = commonFolder(pathsIn(candidates));
  const members = withFreeNames(candidates, nameUnder([base]), names);
  return { members, entries: sourceIndex.entriesFor(pathsIn(members), base), names: members.map(nameUnder([base])) };
}

function withFreeNames(
  members: ProgramWithUses[],
  nameOf: (member: ProgramWithUses) => string,
  names: Names,
): ProgramWithUses[] {
  const trial = names.copy();
  return members.filter((member) => trial.isFree(nameOf(member)) && trial.take(nameOf(member)));
}
