// Gives each source without a main() to a library or to one program, or leaves it out.
import { append, unique } from '../../collections.ts';
import { componentsOf, type Component } from './components.ts';
import { folderOf, isWithin } from '../../paths.ts';
import type { Found, Program, Trials } from './programs.ts';
import { looksSecondary, type SymbolGraph } from './symbol-graph.ts';
import { roleOfFile } from '../read/roles.ts';
import type { Source } from '../read/source.ts';
import type { LeftOut } from '../../draft/draft.ts';

export interface Library extends Component {
  type: 'static' | 'objects';
  uses: Library[];
  /** The program in whose folder it lies. */
  owner?: Program;
  isRunner?: boolean;
}

interface Context extends Found {
  graph: SymbolGraph;
  trials: Trials;
  leftOut: LeftOut;
}

/** A source that is linked by a program and is in none of the libraries is that program's own. */
export async function findLibraries(sources: Source[], context: Context): Promise<Library[]> {
  const { programs, runners, graph } = context;
  const users = new Map<Source, Program[]>();
  for (const program of programs) for (const source of program.linked) append(users, source, program);
  const parts = sources.filter(({ hasMain, hasTests }) => !hasMain && !hasTests);
  const wanted = withoutUnwanted(parts, users, context);
  const libraries: Library[] = [];
  const ownedSources = new Map<Program, Source[][]>();

  for (const component of componentsOf(wanted, context.mains)) {
    const { folder, sources: members } = component;
    const clients = unique(members.flatMap((source) => users.get(source) ?? []));
    const owner = programs.find((program) => owns(program, component));
    const [sole] = clients.length === 1 ? clients : [];
    const isBesideSole = sole?.main.role === members[0]?.role && folderOf(sole?.main.path ?? '') === folder;
    if (owner && clients.every((client) => client === owner)) append(ownedSources, owner, members);
    else if (clients.length === 0 && context.leftOutFolders.some((home) => isWithin(folder, home))) {
      for (const { path } of members) context.leftOut.set(path, 'its program is left out');
    } else if (sole && members[0]?.role !== 'core') continue;
    else if (isBesideSole && members.every((source) => users.has(source))) continue;
    else {
      const kept = withoutClashes(members, users, context);
      if (kept.length > 0) libraries.push({ folder, sources: kept, type: 'static', uses: [], owner });
    }
  }
  for (const [owner, parts] of ownedSources) await addToProgram(owner, parts.flat(), context);
  for (const runner of runners) {
    libraries.push({ folder: folderOf(runner.path), sources: [runner], type: 'static', uses: [], isRunner: true });
  }

  const libraryOf = new Map(libraries.flatMap((library) => library.sources.map((source) => [source, library])));
  for (const library of libraries) {
    const needed = library.sources.flatMap((source) => graph.soleProviders(source));
    library.uses = unique(needed.flatMap((source) => libraryOf.get(source) ?? [])).filter((used) => used !== library);
  }
  for (const library of libraries) {
    if (!libraries.some(({ uses }) => uses.includes(library))) await keepWholeIfPossible(library, users, context);
  }
  return libraries;
}

function owns({ home, main }: Program, { folder, sources: [first] }: Component): boolean {
  return home !== undefined && isWithin(folder, home) && main.role === first?.role;
}

/** The project's own code is built whether a program needs it or not; anything else only where one does. */
function withoutUnwanted(
  sources: Source[],
  users: Map<Source, Program[]>,
  { graph, leftOut, programs }: Context,
): Source[] {
  const isOwn = (source: Source) =>
    source.role === 'core' && !source.onlyIfNeeded && roleOfFile(source.path) !== 'test';
  const isAtHome = ({ path, role, onlyIfNeeded }: Source) =>
    !onlyIfNeeded &&
    programs.some(({ home, main }) => home && main.role === role && role !== 'core' && isWithin(path, home));
  const wanted = new Set(sources.filter((source) => users.has(source) || isOwn(source) || isAtHome(source)));
  if (wanted.size === sources.length) return sources;
  for (const source of wanted) {
    if (!users.has(source)) for (const provider of graph.soleProviders(source)) wanted.add(provider);
  }
  for (const source of sources) {
    if (wanted.has(source)) continue;
    const reason = source.role === 'vendored' ? 'vendored, and not needed' : 'no program needs it';
    leftOut.set(source.path, source.onlyIfNeeded ? 'included by the programs that need it' : reason);
  }
  return sources.filter((source) => wanted.has(source));
}

/** Adds each source with which the program still links. One that nothing calls may yet run code at start-up. */
async function addToProgram(program: Program, sources: Source[], { graph, trials, leftOut }: Context): Promise<void> {
  const linked = new Set(program.linked);
  const selection = graph.select(program.linked);
  const extras = plainFirst(sources).filter((source) => {
    if (linked.has(source)) return false;
    const rival = selection.rivalOf(source);
    if (rival) leftOut.set(source.path, clashWith(rival));
    else selection.add(source);
    return !rival;
  });
  async function tryAdding(added: Source[]): Promise<string | undefined> {
    const together = graph.linkClosure([program.main, ...unique([...program.linked.slice(1), ...added])]);
    const linking = await trials.link(together, program.libraries);
    if (typeof linking === 'string') return linking;
    program.linked = together;
    program.libraries.push(...linking);
    return undefined;
  }
  if (extras.length === 0 || !(await tryAdding(extras))) return;
  for (const extra of extras) {
    const complaint = await tryAdding([extra]);
    if (complaint) leftOut.set(extra.path, `no program needs it, and it ${complaint}`);
  }
}

/** Where programs need different sources that define one symbol, none joins the library: each program lists its own. */
function withoutClashes(sources: Source[], users: Map<Source, Program[]>, { graph, leftOut }: Context): Source[] {
  const selection = graph.select();
  const contested = new Set<Source>();
  for (const source of plainFirst(sources).sort((a, b) => Number(users.has(b)) - Number(users.has(a)))) {
    const rival = selection.rivalOf(source);
    if (!rival) selection.add(source);
    else if (users.has(source)) contested.add(rival);
    else leftOut.set(source.path, clashWith(rival));
  }
  return selection.sources.filter((source) => !contested.has(source));
}

/** Makes the library `objects` if all its users still link. From an archive, start-up code that nothing calls is lost. */
async function keepWholeIfPossible(library: Library, users: Map<Source, Program[]>, { graph, trials }: Context) {
  const { owner, sources } = library;
  if (!owner || sources.every((source) => users.get(source)?.includes(owner))) return;
  const wholes = new Map<Program, Source[]>();
  for (const client of unique([owner, ...sources.flatMap((source) => users.get(source) ?? [])])) {
    const selection = graph.select(client.linked);
    const extras = sources.filter((source) => !client.linked.includes(source));
    if (extras.some((source) => !source.object || selection.rivalOf(source))) return;
    const whole = graph.linkClosure([client.main, ...client.linked.slice(1), ...extras]);
    const linking = await trials.link(whole, client.libraries);
    if (typeof linking === 'string' || linking.length > 0 || whole.some(({ object }) => !object)) return;
    wholes.set(client, whole);
  }
  library.type = 'objects';
  for (const [client, whole] of wholes) client.linked = whole;
}

function plainFirst(sources: Source[]): Source[] {
  return sources.toSorted((a, b) => Number(looksSecondary(a)) - Number(looksSecondary(b)));
}

function clashWith(rival: Source): string {
  return `defines the same names as ${rival.path}`;
}
