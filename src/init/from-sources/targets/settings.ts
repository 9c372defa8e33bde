// Turns what sources need into settings, each at the widest place where it holds.
import { compilerOf } from '../../../languages.ts';
import { shellWord } from '../../../shell-word.ts';
import { groupBy, unique } from '../../collections.ts';
import { globbedFolders } from '../../draft/source-entries.ts';
import type { Fields } from '../../draft/draft.ts';
import type { Lookup } from '../read/include-graph.ts';
import { orderedRoots, rootedLookups, rootsIn } from '../read/include-roots.ts';
import type { Source } from '../read/source.ts';
import type { SystemLibrary } from '../../system-libraries.ts';

/** Compiler options, by language. */
export type Options = Record<'c' | 'cxx', string[]>;

export interface ProjectFacts {
  folders: string[];
  quoteOnly: Set<string>;
  /** Packages that pkg-config doesn't know here, though their headers are installed. */
  absentPackages: Set<string>;
  projectOptions: Options;
}

function sharedOptions(sources: Source[]): Options {
  const shared = (language: string) => {
    const [first, ...others] = sources.filter((source) => source.language === language);
    return first?.options.filter((option) => others.every(({ options }) => options.includes(option))) ?? [];
  };
  return { c: shared('c'), cxx: shared('cxx') };
}

/** What all sources share, and the commonest standard, which a target or a file can replace. */
export function projectOptionsOf(sources: Source[]): Options {
  const options = sharedOptions(sources);
  for (const language of ['c', 'cxx'] as const) {
    const standards = sources.flatMap((source) =>
      source.language === language ? source.options.filter(isStandard) : [],
    );
    const [commonest = []] = [...groupBy(standards, (option) => option).values()].sort((a, b) => b.length - a.length);
    options[language] = unique([...commonest, ...options[language]]);
  }
  return options;
}

function isStandard(option: string): boolean {
  return option.startsWith('-std=');
}

export function optionFields({ c, cxx }: Options): Fields {
  const standard = (options: string[]) => options.findLast(isStandard)?.slice('-std='.length);
  const flags = (options: string[]) => options.filter((option) => !/^-(?:std=|D)/.test(option)).join(' ');
  const defines = unique([...c, ...cxx].filter((option) => option.startsWith('-D')).map((option) => option.slice(2)));
  return {
    c_std: standard(c),
    cxx_std: standard(cxx),
    defines,
    [compilerOf('c').flagsKey]: flags(c),
    [compilerOf('cxx').flagsKey]: flags(cxx),
  };
}

function optionsNotIn(options: Options, ...outer: Options[]): Options {
  const rest = (language: 'c' | 'cxx') =>
    options[language].filter((option) => !outer.some((known) => known[language].includes(option)));
  return { c: rest('c'), cxx: rest('cxx') };
}

export function includeFields(roots: string[], { quoteOnly, folders }: ProjectFacts, keepOrder = false) {
  const plain = roots.filter((root) => !quoteOnly.has(root));
  const quoted = roots.filter((root) => quoteOnly.has(root)).map((root) => `-iquote ${shellWord(root)}`);
  return { includes: keepOrder ? plain : globbedFolders(plain, folders), flags: quoted.join(' ') };
}

export interface TargetNeeds {
  sources: Source[];
  libraries: SystemLibrary[];
  /** Include directories that it has anyway: its public ones, and those of what it uses. */
  givenRoots: string[];
  /** Libraries that come with what it uses. */
  givenLibraries: SystemLibrary[];
}

export function targetSettings(needs: TargetNeeds, facts: ProjectFacts): Fields {
  const { sources, givenRoots } = needs;
  const lookups = rootedLookups(sources);
  const present = new Set([...rootsIn(lookups), ...givenRoots]);
  const isContested = ({ rivals }: Lookup) => rivals.some((rival) => present.has(rival));
  const contested = new Set(rootsIn(lookups.filter(isContested)));
  const ordered = orderedRoots(lookups);
  // Where no one order serves, each file gets its own contested directories.
  const roots = ordered
    ? ordered.filter((root) => contested.has(root) || !givenRoots.includes(root))
    : rootsIn(lookups).filter((root) => !contested.has(root) && !givenRoots.includes(root));

  const { projectOptions } = facts;
  const shared = sharedOptions(sources);
  const files: Fields = {};
  for (const source of sources) {
    const options = optionsNotIn(sharedOptions([source]), projectOptions, shared);
    const ownRoots = ordered ? [] : (orderedRoots(source.closure.rooted) ?? []).filter((root) => contested.has(root));
    if (options.c.length + options.cxx.length + ownRoots.length === 0) continue;
    files[source.path] = { ...optionFields(options), ...includeFields(ownRoots, facts, true) };
  }

  const libraries = unique([...needs.libraries, ...sources.flatMap((source) => source.libraries)]);
  const isPackage = ({ package: name }: SystemLibrary) => name !== undefined && !facts.absentPackages.has(name);
  const plain = libraries.filter((library) => !isPackage(library) && !needs.givenLibraries.includes(library));
  const libs = plain.flatMap((library) => library.libs);
  const { includes, flags } = includeFields(roots, facts, contested.size > 0);
  return {
    includes,
    ...optionFields(optionsNotIn(shared, projectOptions)),
    flags: [flags, ...libraries.map(({ flag }) => flag)].filter(Boolean).join(' '),
    pkg_config: unique(libraries.flatMap((library) => (isPackage(library) && library.package) || [])),
    // The last mention counts, as it does for the linker. A wide-character version replaces the narrow one.
    libs: libs.filter((name, at) => libs.lastIndexOf(name) === at && !libs.includes(`${name}w`)),
    files,
  };
}
