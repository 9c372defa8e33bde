// Works out a project from an existing tree: read, compile where possible, find programs and libraries, draft targets.
import { failure } from '../../diagnostics/diagnostic.ts';
import { isHeader } from '../../languages.ts';
import { groupBy, unique } from '../collections.ts';
import { compileSources } from './compile/compile-pass.ts';
import { SourceIndex } from '../draft/source-entries.ts';
import type { Draft, DraftTarget, LeftOut } from '../draft/draft.ts';
import { IncludeGraph } from './read/include-graph.ts';
import { quoteOnlyRoots } from './read/include-roots.ts';
import { withoutAmalgamations, withoutIncludedSources } from './read/included-sources.ts';
import { languageOf, preprocessedAs } from '../tree/languages.ts';
import { findLibraries } from './partition/libraries.ts';
import { linkCheckWith } from './compile/link-check.ts';
import { libraryName } from '../draft/names.ts';
import { oldDefinesIn, type OldDefine } from './read/old-build-files.ts';
import { textDefinitionsOf } from './read/text-symbols.ts';
import { baseOf, commonFolder, folderOf } from '../paths.ts';
import { isHost } from './read/platforms.ts';
import { findPrograms, type Program, type Trials } from './partition/programs.ts';
import { SymbolGraph } from './partition/symbol-graph.ts';
import { findMissingHeaders, readSources } from './read/read-sources.ts';
import { areasIn } from './read/roles.ts';
import { optionFields, projectOptionsOf } from './targets/settings.ts';
import { pathsOf, type Source } from './read/source.ts';
import { draftTargets } from './targets/targets.ts';
import { Toolchain, type Progress } from './compile/toolchain.ts';
import type { Tree } from '../tree/tree.ts';
import { listed, printable, reasonLines } from '../wording.ts';

export interface AdoptOptions {
  name: string;
  /** Unset, sources are compiled unless there are very many. */
  compile?: boolean;
  progress: Progress;
  signal?: AbortSignal;
}

const MOST_SOURCES_TO_COMPILE = 1000;

const NO_TRIALS: Trials = {
  link: () => Promise.resolve([]),
  async forEach(_, items, work) {
    for (const item of items) await work(item);
  },
};

export function hasCode({ files, unusable }: Tree): boolean {
  return files.some((path) => languageOf(path) ?? isHeader(path)) || [...unusable.keys()].some(languageOf);
}

export async function adopt(tree: Tree, options: AdoptOptions): Promise<Draft> {
  const sourceCount = tree.files.filter(languageOf).length;
  const wanted = sourceCount > 0 && (options.compile ?? sourceCount <= MOST_SOURCES_TO_COMPILE);
  const toolchain = wanted ? new Toolchain(tree.root, options.progress, options.signal) : undefined;
  try {
    const languages = unique(tree.files.flatMap((path) => languageOf(path) ?? []).map(preprocessedAs));
    const works =
      toolchain && (await Promise.all(languages.map((language) => toolchain.works(language)))).every(Boolean);
    if (options.compile && toolchain && !works) {
      throw failure("--compile needs a compiler and nm, and they can't be run", 'set CC and CXX, or use --no-compile');
    }
    return await draftProject(tree, options.name, works ? toolchain : undefined);
  } finally {
    toolchain?.dispose();
  }
}

async function draftProject(tree: Tree, name: string, toolchain: Toolchain | undefined): Promise<Draft> {
  const areaOf = areasIn(tree);
  const includes = new IncludeGraph(tree, areaOf);
  const oldDefines = oldDefinesIn(tree, areaOf);
  const setAside: LeftOut = new Map(tree.unusable);
  const read = withoutAmalgamations(readSources(tree, includes, areaOf, setAside), setAside);
  const { native, foreign } = splitByPlatform(read, setAside);
  const quoteOnly = quoteOnlyRoots(tree, native);
  if (toolchain) await compileSources(native, { toolchain, graph: includes, quoteOnly, oldDefines });
  findMissingHeaders(tree, native, includes);
  const sources = withoutIncludedSources(native, setAside);

  const archives = tree.files.filter((path) => /\.(?:a|so)$/.test(path));
  const broken = sources.filter(({ problem, role, hasMain }) => problem && role === 'core' && !hasMain);
  const lostSymbols = symbolsOnlyIn(broken, sources);
  const trials: Trials = toolchain
    ? { link: linkCheckWith(toolchain, archives, lostSymbols), forEach: toolchain.forEach.bind(toolchain) }
    : NO_TRIALS;
  let layout = await layOut(sources, trials, setAside);
  const problems: LeftOut = new Map();
  if (lacksMainProgram(sources, layout)) {
    for (const source of sources.filter(({ role }) => role === 'core' || role === 'vendored')) {
      const problem = source.problem ?? (source.hasMain ? layout.leftOut.get(source.path) : undefined);
      if (problem && !problem.endsWith('which is left out')) problems.set(source.path, problem);
      source.problem = undefined;
    }
    layout = await layOut(
      sources.map((source) => ({ ...source, object: undefined })),
      NO_TRIALS,
      setAside,
    );
    for (const path of layout.leftOut.keys()) problems.delete(path);
  }

  const { programs, libraries, leftOut } = layout;
  const built = unique([
    ...programs.flatMap(({ linked }) => linked),
    ...libraries.flatMap((library) => library.sources),
  ]);
  for (const { path } of sources.filter((source) => !leftOut.has(source.path)))
    leftOut.set(path, 'no program needs it');
  for (const { path } of built) leftOut.delete(path);
  const projectOptions = projectOptionsOf(built);
  if (programs.some(sharesTentativeDefinitions)) projectOptions.c.push('-fcommon');
  const absentPackages = await absentPackagesIn(built, programs, toolchain);
  const sourceIndex = new SourceIndex([...tree.files.filter(languageOf), ...tree.unusable.keys()], tree.unreadable);
  const facts = { folders: tree.folders, quoteOnly, absentPackages, projectOptions };
  const targets = draftTargets({ ...layout, name, foreign, sourceIndex, areaOf }, facts);
  return {
    name,
    buildDir: tree.buildDir,
    comments: commentsOn(built, projectOptions.c, oldDefines, includes),
    settings: optionFields(projectOptions),
    targets: targets.length > 0 ? targets : [headerOnlyTarget(tree, name, leftOut)],
    leftOut: byFolderWherePossible(leftOut, sourceIndex),
    problems,
    lost: lostSources(broken, lostSymbols, built, leftOut),
    unchecked: toolchain ? pathsOf(built.filter(({ object }) => !object && problems.size === 0)) : 'all',
  };
}

/** What the text of `broken` defines, and no compiled source does. */
function symbolsOnlyIn(broken: Source[], sources: Source[]): Set<string> {
  const names = broken.flatMap((source) => [...textDefinitionsOf(source).provides]);
  return new Set(
    names.filter((name) => !sources.some(({ object, problem }) => !problem && object?.provides.has(name))),
  );
}

/** The broken sources that took a program or a test with them, or that leave a hole in a library. */
function lostSources(broken: Source[], lostSymbols: Set<string>, built: Source[], leftOut: LeftOut): LeftOut {
  const reasons = new Set(leftOut.values());
  const needed = new Set(
    built.flatMap(({ object }) => [...(object?.needs ?? [])].filter((name) => lostSymbols.has(name))),
  );
  const isMissed = (source: Source) =>
    reasons.has(`needs ${baseOf(source.path)}, which is left out`) ||
    [...textDefinitionsOf(source).provides].some((name) => needed.has(name));
  return new Map(
    broken.flatMap((source) => (source.problem && isMissed(source) ? [[source.path, source.problem] as const] : [])),
  );
}

function splitByPlatform(sources: Source[], leftOut: LeftOut): { native: Source[]; foreign: Source[] } {
  const native = sources.filter(({ platform }) => isHost(platform));
  const foreign = sources.filter((source) => {
    const { path, platform, hasMain, role } = source;
    if (isHost(platform)) return false;
    if (platform !== 'other' && !hasMain && role !== 'vendored') return true;
    leftOut.set(path, `for ${platform === 'other' ? 'another system' : platform}`);
    return false;
  });
  // Without versions for other systems, a name such as unix_socket.c calls for no condition.
  if (foreign.length === 0) for (const source of native) source.platform = undefined;
  return { native, foreign };
}

async function layOut(sources: Source[], trials: Trials, setAside: LeftOut) {
  const leftOut = new Map(setAside);
  for (const { path, problem } of sources) if (problem) leftOut.set(path, problem);
  const usable = sources.filter(({ problem }) => !problem);
  const graph = new SymbolGraph(usable);
  const found = await findPrograms(sources, graph, trials, leftOut);
  const libraries = await findLibraries(usable, { ...found, graph, trials, leftOut });
  return { programs: found.programs, libraries, graph, leftOut };
}

/** Whether the project's main program is among what doesn't build. It is then kept, so that its author can mend it. */
function lacksMainProgram(sources: Source[], { programs, libraries }: Awaited<ReturnType<typeof layOut>>): boolean {
  if (programs.some(({ main }) => main.role === 'core')) return false;
  if (programs.length + libraries.length === 0) return true;
  const own = sources.filter(({ role }) => role === 'core');
  const mains = own.filter(({ hasMain }) => hasMain);
  const parts = own.filter(({ hasMain }) => !hasMain);
  const isAmongParts = ({ path }: Source) =>
    parts.some((part) => part.path.startsWith(`${folderOf(path)}/`) || folderOf(path) === '.');
  const mostlyBroken = parts.filter(({ problem }) => problem).length * 2 > parts.length;
  return (
    mostlyBroken ||
    (mains.length === 1 && !programs.some(({ main }) => main.role === 'example') && mains.every(isAmongParts))
  );
}

/** A header with `int count;` links only under the rule that C compilers had until 2020. */
function sharesTentativeDefinitions({ linked }: Program): boolean {
  const objects = linked.flatMap(({ object }) => object ?? []);
  return objects.some((object) =>
    object.common.some((name) => objects.some((other) => other !== object && other.provides.has(name))),
  );
}

async function absentPackagesIn(built: Source[], programs: Program[], toolchain: Toolchain | undefined) {
  const absent = new Set<string>();
  const confirmed = [...built.filter(({ object }) => object), ...programs.filter(({ main }) => main.object)];
  for (const name of unique(
    confirmed.flatMap(({ libraries }) => libraries.flatMap((library) => library.package ?? [])),
  )) {
    if (toolchain && !(await toolchain.hasPackage(name))) absent.add(name);
  }
  return absent;
}

function commentsOn(
  built: Source[],
  cOptions: string[],
  oldDefines: Map<string, OldDefine>,
  includes: IncludeGraph,
): string[] {
  const comments = [];
  const options = unique(built.flatMap((source) => source.options));
  if (cOptions.includes('-fcommon'))
    comments.push('-fcommon: several sources define the same variable, probably through a header.');
  if (options.some((option) => option.startsWith('-include ')))
    comments.push('-include stands in for an #include that a source lacks.');
  if (options.some((option) => option.endsWith('="unknown"')))
    comments.push('"unknown" stands for a value that the old build worked out.');
  const files = oldDefines.size > 0 ? unique(built.flatMap(({ closure }) => closure.files)) : [];
  const unused = [...oldDefines].filter(
    ([name]) =>
      !/^N?DEBUG$/.test(name) &&
      !options.some((option) => option.split('=')[0] === `-D${name}`) &&
      files.some(
        ({ tested, code }) =>
          tested.has(name) || (!includes.definedMacros.has(name) && /^[A-Z]\w*_/.test(name) && code.includes(name)),
      ),
  );
  for (const [file, defines] of groupBy(unused, ([, { file }]) => file)) {
    const list = listed(
      defines.map(([name, { define }]) => define ?? name),
      8,
    );
    comments.push(`${file} can set macros that the sources use. Add those that you want to \`defines\`: ${list}`);
  }
  return comments.slice(0, 8).map(printable);
}

function headerOnlyTarget({ files }: Tree, name: string, leftOut: LeftOut): DraftTarget {
  const headers = files.filter(isHeader);
  if (headers.length === 0) {
    throw failure(['none of the sources can be built', ...reasonLines(leftOut, 3).slice(0, 10)].join('\n  '));
  }
  const includes =
    headers.map((path) => /^(.*\/)?include(?=\/)/.exec(path)?.[0]).find(Boolean) ?? commonFolder(headers);
  const fields = { type: 'interface', public: { includes } };
  return { name: libraryName(name), summary: 'header-only library', comments: [], fields };
}

/** Names a folder in place of its files, where they all have one reason. */
function byFolderWherePossible(leftOut: LeftOut, sourceIndex: SourceIndex): LeftOut {
  const short: LeftOut = new Map();
  for (const [reason = '', paths] of groupBy(leftOut.keys(), (path) => leftOut.get(path))) {
    const { sources, exclude } = paths.length > 3 ? sourceIndex.entriesFor(paths) : { sources: paths, exclude: [] };
    for (const path of exclude.length === 0 ? sources : paths) short.set(path, reason);
  }
  return short;
}
