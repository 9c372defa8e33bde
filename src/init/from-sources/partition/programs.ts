// Finds the programs and tests of a tree, and the sources that each needs.
import { append, lowest } from '../../collections.ts';
import type { LinkCheck } from '../compile/link-check.ts';
import { baseOf, distance, foldersAround, stemOf } from '../../paths.ts';
import { SymbolGraph } from './symbol-graph.ts';
import type { Source } from '../read/source.ts';
import type { LeftOut } from '../../draft/draft.ts';
import { runnerLibrary, type SystemLibrary } from '../../system-libraries.ts';
import { textDefinitionsOf } from '../read/text-symbols.ts';

export interface Program {
  /** The source with main(), or with the tests that a runner's main() runs. */
  main: Source;
  runner?: Source;
  /** Every source that it links, `main` first. */
  linked: Source[];
  /** The largest folder that holds no other program. Tests and examples don't count against a project's own program. */
  home?: string;
  /** The libraries that the trial link needed, other than those that its headers suggest. */
  libraries: SystemLibrary[];
}

/** Runs trial links. Without a compiler, every link is taken to succeed. */
export interface Trials {
  link: LinkCheck;
  forEach<Item>(activity: string, items: Item[], work: (item: Item) => Promise<void>): Promise<void>;
}

export interface Found {
  programs: Program[];
  runners: Source[];
  /** The main sources of the programs, also of those that are left out. */
  mains: Source[];
  /** The homes of programs that are left out. */
  leftOutFolders: string[];
}

export async function findPrograms(
  all: Source[],
  graph: SymbolGraph,
  trials: Trials,
  leftOut: LeftOut,
): Promise<Found> {
  const sources = all.filter(({ problem }) => !problem);
  const runners = sources.filter(isRunner);
  const mains = sources.filter((source) => source.hasMain && source.role !== 'vendored' && !runners.includes(source));
  const candidates: Program[] = mains.map((main) => ({ main, linked: graph.linkClosure([main]), libraries: [] }));
  const reached = new Set(candidates.flatMap(({ linked }) => linked));
  for (const suite of sources.filter((source) => source.hasTests && !source.hasMain && !reached.has(source))) {
    addSuite(suite, runners, candidates, graph, leftOut);
  }

  const brokenFor = brokenSourceFinder(all);
  await trials.forEach('Linking', candidates, async (program) => {
    const linking = await trials.link(program.linked, program.libraries);
    const isSure = typeof linking !== 'string' && program.linked.every(({ object }) => object);
    const explains = (source: Source) =>
      typeof linking !== 'string' ||
      linking.match(/\w+/g)?.some((word) => textDefinitionsOf(source).provides.has(word));
    const broken = isSure ? undefined : brokenFor(program.main).find(explains);
    if (broken) leftOut.set(program.main.path, `needs ${baseOf(broken.path)}, which is left out`);
    else if (typeof linking === 'string') leftOut.set(program.main.path, linking);
    else program.libraries.push(...linking);
  });
  const programs = candidates.filter(({ main }) => !leftOut.has(main.path));
  const homeOf = homeFinder(all);
  for (const program of programs) program.home = homeOf(program.main);
  const lost = all.filter(({ hasMain, path, role }) => hasMain && role === 'core' && leftOut.has(path));
  const leftOutFolders = lost.flatMap((main) => homeOf(main) ?? []).filter((home) => home !== '.');
  const wanted = (runner: Source) =>
    runner.area.role === 'core' || programs.some((program) => program.runner === runner);
  return {
    programs,
    runners: runners.filter(wanted),
    mains: [...programs.map(({ main }) => main), ...lost],
    leftOutFolders,
  };
}

/** A main() that only runs the tests that other files register. */
function isRunner({ hasMain, hasTests, file, path }: Source): boolean {
  if (!hasMain || hasTests) return false;
  const runsTests = /\bRUN_ALL_TESTS\b|\bCatch::Session\b|\bdoctest::Context\b|\bRunAllTests\b/.test(file.code);
  const isOnlyThat = /main|runner/i.test(stemOf(path)) && file.code.replace(/\s/g, '').length < 600;
  const onlyAsksForMain = !file.code.includes('(') && file.defined.some((name) => /TEST|CATCH/.test(name));
  return (runsTests && isOnlyThat) || onlyAsksForMain;
}

/** Tests without a main() get the nearest runner, or their framework's, or join the nearest test program. */
function addSuite(suite: Source, runners: Source[], programs: Program[], graph: SymbolGraph, leftOut: LeftOut): void {
  const headersOf = ({ closure }: Source) => [
    ...closure.files.slice(1).map(({ path }) => path),
    ...closure.outside.map(({ name }) => name),
  ];
  const headers = new Set(headersOf(suite).filter((name) => /test|catch|mock|unit/i.test(name)));
  const fits = (other: Source) => headers.size === 0 || headersOf(other).some((name) => headers.has(name));
  const nearness = ({ path }: Source) => distance(suite.path, path);
  const runner = lowest(runners.filter(fits), nearness);
  const library = runnerLibrary(suite.closure.outside.map(({ name }) => name));
  const hosts = programs.filter(({ main }) => main.hasMain && main.role === 'test' && fits(main));
  const host = lowest(hosts, ({ main }) => nearness(main));
  if (runner) programs.push({ main: suite, runner, linked: graph.linkClosure([suite, runner]), libraries: [] });
  else if (library) programs.push({ main: suite, linked: graph.linkClosure([suite]), libraries: [library] });
  else if (host) host.linked = graph.linkClosure([host.main, ...host.linked.slice(1), suite]);
  else leftOut.set(suite.path, 'tests with no main() to run them');
}

/** A source that doesn't compile has no symbol table, so only the text can tell who needs it. */
function brokenSourceFinder(sources: Source[]): (main: Source) => Source[] {
  let reading: { graph: SymbolGraph; copies: Map<Source, Source> } | undefined;
  if (!sources.some(({ problem, hasMain }) => problem && !hasMain)) return () => [];
  return (main) => {
    if (!reading) {
      const copies = new Map(sources.map((source) => [source, { ...source, object: undefined }]));
      reading = { graph: new SymbolGraph([...copies.values()]), copies };
    }
    return reading.graph.linkClosure([reading.copies.get(main) ?? main]).filter(({ problem }) => problem);
  };
}

/** A program that was left out still bounds the others' folders, so that they don't take its sources. */
function homeFinder(sources: Source[]): (main: Source) => string | undefined {
  const mainsByFolder = new Map<string, Source[]>();
  for (const source of sources) {
    if (source.role === 'vendored' || !(source.hasMain || source.hasTests)) continue;
    for (const folder of foldersAround(source.path)) append(mainsByFolder, folder, source);
  }
  return (main) => {
    const counts = (other: Source) => other !== main && (main.role !== 'core' || other.role === 'core');
    return foldersAround(main.path).findLast((folder) => !mainsByFolder.get(folder)?.some(counts));
  };
}
