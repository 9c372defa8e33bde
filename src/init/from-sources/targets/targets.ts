// Writes libraries and programs down as targets.
import { isHeader } from '../../../languages.ts';
import { append, groupBy, lowest, unique } from '../../collections.ts';
import type { SourceIndex, Entries } from '../../draft/source-entries.ts';
import type { DraftTarget, Fields, LeftOut } from '../../draft/draft.ts';
import { groupPrograms, type ProgramWithUses, type ProgramGroup } from './grouping.ts';
import { rootedLookups, rootsIn } from '../read/include-roots.ts';
import type { Library } from '../partition/libraries.ts';
import { baseOf, distance, folderOf, inFolder, isWithin } from '../../paths.ts';
import type { Program } from '../partition/programs.ts';
import type { SymbolGraph } from '../partition/symbol-graph.ts';
import type { Area } from '../read/roles.ts';
import { includeFields, targetSettings, type ProjectFacts } from './settings.ts';
import { pathsOf, type Source } from '../read/source.ts';
import { Names } from './target-names.ts';
import { counted } from '../../wording.ts';

export interface Layout {
  name: string;
  programs: Program[];
  libraries: Library[];
  /** Sources for other operating systems. */
  foreign: Source[];
  graph: SymbolGraph;
  sourceIndex: SourceIndex;
  areaOf: (folder: string) => Area;
  leftOut: LeftOut;
}

const ROLE_ORDER = ['core', 'example', 'benchmark', 'test'];

export function draftTargets(layout: Layout, facts: ProjectFacts): DraftTarget[] {
  const { libraries, sourceIndex, graph } = layout;
  const libraryOf = new Map(libraries.flatMap((library) => library.sources.map((source) => [source, library])));
  const members = layout.programs
    .map((program): ProgramWithUses => {
      const own = program.linked.filter((source) => !libraryOf.has(source));
      return { ...program, own, uses: unique(program.linked.flatMap((source) => libraryOf.get(source) ?? [])) };
    })
    .sort((a, b) => ROLE_ORDER.indexOf(a.main.role) - ROLE_ORDER.indexOf(b.main.role));
  placeOtherSystemsSources(layout, [
    ...libraries.filter(({ isRunner }) => !isRunner).map(({ sources }) => sources),
    ...members.map(({ own }) => own),
  ]);

  const names = new Names(layout.name);
  const groups = groupPrograms(members, { sourceIndex, names, graph });
  groups.sort((a, b) => ROLE_ORDER.indexOf(a.members[0].main.role) - ROLE_ORDER.indexOf(b.members[0].main.role));
  const libraryNames = new Map(libraries.map((library) => [library, names.takeForLibrary(library)]));
  const publicRoots = new Map(libraries.map((library) => [library, publicRootsOf(library, members, layout, facts)]));

  function dependencies(sources: Source[], used: Library[], ownRoots: string[] = []) {
    const needed = new Set(rootsIn(rootedLookups(sources)));
    const rootsOf = (library: Library) => publicRoots.get(library) ?? [];
    // A library that comes with another one is named only where its headers are wanted too.
    const isImplied = (library: Library) =>
      library.type === 'static' &&
      !rootsOf(library).some((root) => needed.has(root)) &&
      used.some((other) => other.uses.includes(library) && !withAllUsed([library]).includes(other));
    const named = used.filter((library) => !isImplied(library));
    return {
      uses: named.map((library) => libraryNames.get(library)?.name ?? ''),
      givenRoots: [...ownRoots, ...named.flatMap(rootsOf)],
      givenLibraries: withAllUsed(used).flatMap((library) => library.sources.flatMap((source) => source.libraries)),
    };
  }

  function libraryTarget(library: Library): DraftTarget {
    const { sources, type, isRunner } = library;
    const { name = '', output } = libraryNames.get(library) ?? {};
    const roots = publicRoots.get(library) ?? [];
    const { uses, ...given } = dependencies(sources, library.uses, roots);
    const { files, ...settings } = targetSettings({ sources, libraries: [], ...given, givenLibraries: [] }, facts);
    const { when, ...entries } = sourceFields(sources, sourceIndex);
    const kind = isRunner ? 'test runner' : type === 'objects' ? 'shared objects' : 'static library';
    return {
      name,
      summary: `${kind}, ${counted(sources.length, 'source')}`,
      comments: sources[0]?.role === 'vendored' ? ['Vendored: only the sources that the project needs.'] : [],
      fields: { type, output, ...entries, uses, public: includeFields(roots, facts), ...settings, files, when },
    };
  }

  function programTarget({ name, members: all, each, entries: fixed }: ProgramGroup): DraftTarget {
    const sources = all.flatMap(({ own }) => own);
    const { main } = all[0];
    const { uses, ...given } = dependencies(sources, unique(all.flatMap((member) => member.uses)));
    const extra = all.flatMap((member) => member.libraries);
    const { files, ...settings } = targetSettings({ sources, libraries: extra, ...given }, facts);
    // The next file in a folder of tests or examples will have a main() of its own.
    const lone = sources.length === 1 && main.role !== 'core' ? { sources: [main.path] } : undefined;
    const { when, ...entries }: Fields = (fixed && { ...fixed }) ?? lone ?? sourceFields(sources, sourceIndex);
    // With nothing else to build, a lone test.c is the program.
    const isTest =
      main.role === 'test' &&
      (main.area.role === 'test' ||
        main.hasTests ||
        libraries.length > 0 ||
        members.some((other) => other.main.role !== 'test'));
    const noun = isTest ? 'test' : 'program';
    const guessed = isTest && main.area.role !== 'test' && !main.hasTests;
    return {
      name,
      summary: each
        ? `${counted(all.length, noun)}, one for each ${each}`
        : `${noun}, ${counted(sources.length, 'source')}`,
      comments: guessed ? ['Taken for a test by its name: `make test` builds and runs it.'] : [],
      fields: { type: isTest ? 'test' : 'executable', each, ...entries, uses, ...settings, files, when },
    };
  }

  return [...libraries.map(libraryTarget), ...groups.map(programTarget)];
}

function withAllUsed(libraries: Library[]): Library[] {
  const all = new Set(libraries);
  for (const library of all) for (const used of library.uses) all.add(used);
  return [...all];
}

/** A source for another system joins the target with the nearest source, preferably one that is for this system. */
function placeOtherSystemsSources({ foreign, leftOut }: Layout, targets: Source[][]): void {
  const homes = foreign.map((source) => {
    const nearness = (other: Source) =>
      other.role === source.role ? distance(source.path, other.path) - (other.platform ? 50 : 0) : Infinity;
    return lowest(targets, (sources) => sources.reduce((least, other) => Math.min(least, nearness(other)), Infinity));
  });
  foreign.forEach((source, index) => {
    if (!homes[index]?.push(source)) leftOut.set(source.path, `for ${source.platform}`);
  });
}

/** A library's public include directories: those that its users need or, if it has no users, those with its headers. */
function publicRootsOf(
  library: Library,
  members: ProgramWithUses[],
  { areaOf }: Layout,
  { folders }: ProjectFacts,
): string[] {
  const { folder, sources, isRunner } = library;
  const [first] = sources;
  if (isRunner || !first) return [];
  const base = /^(?:srcs?|sources?|lib)$/i.test(baseOf(folder)) ? folderOf(folder) : folder;
  const ownHeaders = new Set(sources.flatMap(({ closure }) => closure.files.map(({ path }) => path)));
  const clients = members.filter(
    ({ uses, main }) => uses.includes(library) && (main.role !== 'test' || first.role === 'test'),
  );
  const lookups = rootedLookups([...clients.flatMap(({ own }) => own), ...sources]);
  const wanted = new Set(rootedLookups(clients.flatMap(({ own }) => own)));
  const isOwn = (root: string) => isWithin(root, base) && areaOf(root).role === first.area.role;
  const roots = rootsIn(
    lookups.filter(
      (lookup) =>
        ownHeaders.has(lookup.path ?? '') &&
        (wanted.has(lookup) || /^inc(?:ludes?)?$/i.test(baseOf(lookup.root ?? ''))),
    ),
  ).filter((root) => isOwn(root) || root === inFolder(folderOf(base), 'include'));
  if (roots.length > 0 || clients.length > 0) return roots.sort();
  if (folders.includes(inFolder(base, 'include'))) return [inFolder(base, 'include')];
  return [...ownHeaders].some((path) => isHeader(path) && folderOf(path) === folder) ? [folder] : [];
}

/**
 * A file for one system goes under `when`. If `sources` names it, the entry moves there. If a folder or glob takes it
 * in, it is excluded on the other systems.
 */
function sourceFields(sources: Source[], sourceIndex: SourceIndex): Fields {
  const entries = sourceIndex.entriesFor(pathsOf(sources));
  const when = new Map<string, Partial<Entries>>();
  for (const [platform, files] of groupBy(sources, (source) => source.platform)) {
    if (platform === undefined || !sources.some((source) => source.platform !== platform)) continue;
    const own = sourceIndex.entriesFor(pathsOf(files));
    const paths = own.exclude.length === 0 ? own.sources : pathsOf(files);
    const placed = new Map<boolean, string[]>();
    for (const path of paths) append(placed, entries.sources.includes(path), path);
    entries.sources = entries.sources.filter((path) => !paths.includes(path));
    when.set(platform, { sources: placed.get(true) }).set(`not ${platform}`, { exclude: placed.get(false) });
  }
  return { ...entries, when: Object.fromEntries(when) };
}
