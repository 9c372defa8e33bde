// Reads C and C++ files, and works out which file each #include means and from which directory.
import { posix } from 'node:path';
import { codeOf, preprocess, type Include, type Macro, type Preprocessed } from '../../../scan/c-preprocess.ts';
import { isStandardHeader } from '../../../scan/c-standard-headers.ts';
import { withoutCommentsAndStrings, type CLanguage } from '../../../scan/c-text.ts';
import { append, lowest, remember } from '../../collections.ts';
import { languageOf } from '../../tree/languages.ts';
import { baseOf, distance, folderOf, inFolder, stemOf } from '../../paths.ts';
import { isHost, platformNamedBy, platformOfHeader, PREDEFINED_MACROS } from './platforms.ts';
import { readText } from '../../tree/read-text.ts';
import type { Area } from './roles.ts';
import type { Tree } from '../../tree/tree.ts';

/** What an #include means. */
export interface Lookup {
  name: string;
  quoted: boolean;
  /** Absent for a header from outside the tree. */
  path?: string;
  /** The include directory, where the header isn't beside its includer. */
  root?: string;
  /** The other directories that hold a file of this name. */
  rivals: string[];
}

interface Edge extends Pick<Include, 'active' | 'certain' | 'definedBefore'> {
  lookup: Lookup;
  file?: CFile;
}

export interface CFile extends Omit<Preprocessed, 'includes' | 'spans'> {
  path: string;
  stem: string;
  isSource: boolean;
  /** The active code, without comments, strings and directives. */
  code: string;
  includes: Edge[];
  /** The number of the last walk that saw this file. Comparing it is quicker than keeping a set for each walk. */
  lastVisit: number;
  /** Why it can't be compiled, whatever it says. */
  fault?: string;
}

/** Everything that a source includes, at any depth. */
export interface IncludeClosure {
  files: CFile[];
  /** The includes that are found through an include directory, and not beside their includer. */
  rooted: Lookup[];
  /** The includes that name no file of the tree. */
  outside: Lookup[];
  /** The ones among `outside` that are included whatever the macros say. */
  required: Lookup[];
}

const DEEPEST_INCLUDE = 200;
const BASIC_HEADER =
  /^(?:alloca|assert|ctype|endian|errno|fcntl|features|float|inttypes|limits|locale|math|pthread|sched|setjmp|signal|std\w+|strings?|time|unistd|wchar|wctype)\.h$/;

/** A standard header that other standard headers rely on, so that a project's file of that name must not hide it. */
export function isBasicHeader(name: string): boolean {
  return BASIC_HEADER.test(name) && isStandardHeader(name);
}

export class IncludeGraph {
  private readonly paths: Set<string>;
  /** Each file by its name, and by its folder's and its own together. */
  private readonly byEnding = new Map<string, string[]>();
  private readonly files = { c: new Map<string, CFile>(), cxx: new Map<string, CFile>() };
  /** Names that mean one file, or none, whoever includes them. */
  private readonly settled = { quoted: new Map<string, Lookup>(), angled: new Map<string, Lookup>() };
  private readonly lookups = new Map<string, Lookup>();
  /** Unconditional includes of one header share one object, since a large tree has hundreds of thousands. */
  private readonly plainEdges = { c: new Map<Lookup, Edge>(), cxx: new Map<Lookup, Edge>() };
  /** Every macro that a file of the tree defines. */
  readonly definedMacros = new Set<string>();

  constructor(
    private readonly tree: Tree,
    private readonly areaOf: (folder: string) => Area,
  ) {
    this.paths = new Set(tree.files);
    for (const path of tree.files) {
      for (const ending of new Set([baseOf(path), endingOf(path)])) append(this.byEnding, ending, path);
    }
  }

  /** A header is read once for each language, by itself: its includer's macros aren't seen. */
  read(path: string, language: CLanguage, depth = 0): CFile {
    const known = this.files[language].get(path);
    if (known) return known;
    const { text, fault } = readText(`${this.tree.root}/${path}`);
    const file: CFile = {
      path,
      stem: stemOf(path),
      isSource: languageOf(path) !== undefined,
      lastVisit: 0,
      code: '',
      includes: [],
      macros: new Map(),
      defined: [],
      tested: new Set(),
      fault,
    };
    this.files[language].set(path, file);
    const folder = folderOf(path);
    const code = withoutCommentsAndStrings(text);
    const { spans, macros, defined, tested } = preprocess(code, {
      macro: (name) => this.macroFor(file, name, language),
      onInclude: ({ name, quoted, active, certain, definedBefore }) => {
        if (name === '') return;
        const lookup = this.resolve(name, quoted, path, folder);
        const isPlain = active && certain && definedBefore === 0;
        let edge = isPlain ? this.plainEdges[language].get(lookup) : undefined;
        if (!edge) {
          const follow = active && depth < DEEPEST_INCLUDE ? lookup.path : undefined;
          edge = {
            active,
            certain,
            definedBefore,
            lookup,
            file: follow ? this.read(follow, language, depth + 1) : undefined,
          };
          if (isPlain) this.plainEdges[language].set(lookup, edge);
        }
        file.includes.push(edge);
      },
    });
    for (const name of defined) this.definedMacros.add(name);
    return Object.assign(file, { code: codeOf(code, spans), macros, defined, tested });
  }

  /** Beside the includer first, then the nearest file whose path ends in the name. */
  resolve(name: string, quoted: boolean, includer: string, folder = folderOf(includer)): Lookup {
    const settled = this.settled[quoted ? 'quoted' : 'angled'].get(name);
    if (settled && settled.root !== folder) return settled;
    return remember(this.lookups, `${folder}${quoted ? '"' : '<'}${name}`, () => this.search(name, quoted, includer));
  }

  private search(name: string, quoted: boolean, includer: string): Lookup {
    const climbs = name.includes('./') || name.includes('//');
    const beside = climbs ? posix.join(folderOf(includer), name) : inFolder(folderOf(includer), name);
    if (quoted && this.paths.has(beside)) return { name, quoted, path: beside, rivals: [] };
    const tidy = climbs ? posix.normalize(name) : name;
    const tail = tidy.replace(/^\.\.\//, '');
    const namesakes = this.byEnding.get(endingOf(tail)) ?? [];
    const candidates = namesakes.filter((path) => path === tail || path.endsWith(`/${tail}`));
    // `../include/a.h` is also found from `include` itself.
    const step = tail === tidy ? '' : (/^[^/]+\//.exec(tail)?.[0] ?? '');
    const rootOf = (path: string) => (path.slice(0, -tail.length) + step).slice(0, -1) || '.';
    const isSystemHeader = quoted
      ? isBasicHeader(name)
      : isStandardHeader(name) || platformOfHeader(name) !== undefined;
    const usable = isSystemHeader || (tail !== tidy && !step) ? [] : candidates;
    const path = lowest(usable, (candidate) => distance(includer, candidate) + this.penalty(candidate, includer));
    const rivals = candidates.filter((candidate) => candidate !== path).map(rootOf);
    const lookup = { name, quoted, path, root: path && rootOf(path), rivals };
    const isSettled = namesakes.length === 0 || (candidates.length === 1 && path && this.isSharedHeader(path));
    if (isSettled && !climbs) this.settled[quoted ? 'quoted' : 'angled'].set(name, lookup);
    return lookup;
  }

  /** The file that an include would find on a system that ignores letter case and takes backslashes. */
  lookalike(name: string): string | undefined {
    const wanted = `/${name
      .toLowerCase()
      .replaceAll('\\', '/')
      .replace(/^(?:\.\.?\/)+/, '')}`;
    return this.tree.files.find((path) => `/${path.toLowerCase()}`.endsWith(wanted));
  }

  /** The file from which a build would make this header, such as `config.h.in`. */
  templateOf(header: string): string | undefined {
    const names = ['.in', '.cmake', '.cmakein', '.cmake.in', '.meson'].map((suffix) => baseOf(header) + suffix);
    return names.flatMap((name) => this.byEnding.get(name) ?? [])[0];
  }

  private isSharedHeader(header: string): boolean {
    return this.areaOf(folderOf(header)).role !== 'test' && !isForeign(header);
  }

  /** A test's stub and another system's header must not stand in for the real one. */
  private penalty(header: string, includer: string): number {
    if (this.isSharedHeader(header)) return /(?:^|\/)inc(?:ludes?)?\//.test(header) ? 0 : 0.5;
    if (isForeign(header)) return isForeign(includer) ? 0 : Infinity;
    return this.areaOf(folderOf(includer)).role === 'core' ? Infinity : 0;
  }

  private macroFor(file: CFile, name: string, language: CLanguage): Macro | undefined {
    if (this.definedMacros.has(name)) {
      const header = includeClosureOf(file).files.findLast(({ macros }) => macros.has(name));
      if (header) return { body: header.macros.get(name)?.body, certain: false };
    }
    const isVersion = name === (language === 'c' ? '__STDC_VERSION__' : '__cplusplus');
    const body = isVersion ? '201703' : PREDEFINED_MACROS.get(name);
    return body === undefined ? undefined : { body, certain: false };
  }
}

function endingOf(path: string): string {
  return path.slice(path.lastIndexOf('/', path.lastIndexOf('/') - 1) + 1);
}

function isForeign(path: string): boolean {
  const named = platformNamedBy(folderOf(path));
  return named !== undefined && named.sure && !isHost(named.platform);
}

let visits = 0;

export function includeClosureOf(source: CFile): IncludeClosure {
  const closure: IncludeClosure = { files: [source], rooted: [], outside: [], required: [] };
  const visit = (source.lastVisit = ++visits);
  const unguarded = [true];
  for (const [index, includer] of closure.files.entries()) {
    const isReached = unguarded[index] === true;
    for (const { active, certain, lookup, file } of includer.includes) {
      if (!active) continue;
      if (lookup.root) closure.rooted.push(lookup);
      if (!lookup.path) closure.outside.push(lookup);
      if (!lookup.path && isReached && certain) closure.required.push(lookup);
      if (!file || file.lastVisit === visit) continue;
      file.lastVisit = visit;
      unguarded.push(isReached && certain);
      closure.files.push(file);
    }
  }
  return closure;
}
