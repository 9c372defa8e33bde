// Finds the sources that a program needs, by following symbols to the nearest source that defines them.
import { append, lowest, remember, unique } from '../../collections.ts';
import type { CFile } from '../read/include-graph.ts';
import { hasCSyntax } from '../../tree/languages.ts';
import { distance, folderOf, foldersAround, isWithin } from '../../paths.ts';
import { roleOfFile } from '../read/roles.ts';
import type { Source } from '../read/source.ts';
import { textDefinitionsOf, textNeedsOf, usesModules } from '../read/text-symbols.ts';

const LEFTOVER = /(?:^|[^a-z])(?:old|copy|backup|bak|orig|bonus|stubs?|mocks?|fakes?|\(\d+\))(?:[^a-z]|$)/i;

/** A name such as `list_old.c` or `stubs/io.c` loses to a plain one. */
export function looksSecondary({ path }: Source): boolean {
  return LEFTOVER.test(path);
}

/** A set of sources in which nothing is defined twice. */
class ClashFreeSet {
  readonly sources: Source[] = [];
  private readonly compiled = new Map<string, Source>();
  private readonly read = new Map<string, Source>();

  constructor(
    sources: Source[],
    /** Set where some sources weren't compiled, so that their text must stand in for a symbol table. */
    private readonly comparesText: boolean,
  ) {
    for (const source of sources) this.add(source);
  }

  add(source: Source): this {
    this.sources.push(source);
    for (const name of source.object?.exclusive ?? []) this.compiled.set(name, source);
    if (this.comparesText) for (const name of textDefinitionsOf(source).exclusive) this.read.set(name, source);
    return this;
  }

  /** The source in the set that defines a symbol which this one defines too. */
  rivalOf(source: Source): Source | undefined {
    for (const name of source.object?.exclusive ?? []) if (this.compiled.has(name)) return this.compiled.get(name);
    for (const name of this.comparesText ? textDefinitionsOf(source).exclusive : []) {
      const rival = this.read.get(name);
      if (rival && !(rival.object && source.object)) return rival;
    }
    return undefined;
  }
}

export class SymbolGraph {
  /** Compiled sources are matched by their symbol tables, and the others by their text. */
  private readonly indexes = new Map<boolean, Map<string, Source[]>>();
  private readonly foldersWithMain: Set<string>;
  private readonly comparesText: boolean;
  /** With one main() and no symbol defined twice, every source belongs to that program, and no search is needed. */
  private readonly isOneProgram: boolean;

  constructor(private readonly sources: Source[]) {
    this.comparesText = sources.some(({ object }) => !object);
    this.foldersWithMain = new Set(sources.flatMap(({ hasMain, path }) => (hasMain ? foldersAround(path) : [])));
    const all = this.select();
    const isPlain = (source: Source) =>
      !source.object && source.role === 'core' && !source.onlyIfNeeded && !roleOfFile(source.path);
    this.isOneProgram =
      sources.filter(({ hasMain }) => hasMain).length === 1 &&
      sources.every((source) => isPlain(source) && !all.rivalOf(source) && all.add(source));
  }

  select(sources: Source[] = []): ClashFreeSet {
    return new ClashFreeSet(sources, this.comparesText);
  }

  /** The seeds and all that they need. Among several definitions, the one nearest to the first seed wins. */
  linkClosure(seeds: [Source, ...Source[]]): Source[] {
    const [main] = seeds;
    if (this.isOneProgram) return unique([...seeds, ...this.sources]);
    const selection = this.select(seeds);
    const chosen = new Set(seeds);
    for (const source of selection.sources) {
      for (const definers of this.definersFor(source)) {
        if (definers.some((definer) => chosen.has(definer))) continue;
        const possible = definers.filter(
          (definer) => this.mayDefineFor(definer, source, main) && !selection.rivalOf(definer),
        );
        const best =
          possible.length === 1 ? possible[0] : lowest(possible, (definer) => penalty(definer, source, main));
        if (!best) continue;
        chosen.add(best);
        selection.add(best);
      }
    }
    return selection.sources;
  }

  /** The sources that are the only ones to define something that this one needs. */
  soleProviders(source: Source): Source[] {
    return this.definersFor(source).flatMap((definers) =>
      definers.length === 1 ? definers.filter((definer) => this.mayDefineFor(definer, source, source)) : [],
    );
  }

  private indexFor(compiled: boolean): Map<string, Source[]> {
    return remember(this.indexes, compiled, () => {
      const index = new Map<string, Source[]>();
      for (const source of this.sources.filter(({ hasMain }) => !hasMain)) {
        const { provides } = (compiled && source.object) || textDefinitionsOf(source);
        for (const name of provides) append(index, name, source);
      }
      return index;
    });
  }

  private definersFor(source: Source): Source[][] {
    const { provides } = source.object ?? textDefinitionsOf(source);
    const index = this.indexFor(source.object !== undefined);
    const lists = [];
    for (const name of source.object?.needs ?? textNeedsOf(source)) {
      const definers = index.get(name);
      if (definers && !provides.has(name)) lists.push(definers);
    }
    return lists;
  }

  /**
   * Whether `definer` may satisfy a symbol that `user` needs. Another program's own strlen() or a test's stub may not,
   * unless both sources include a common header.
   */
  private mayDefineFor(definer: Source, user: Source, main: Source): boolean {
    if (definer.hasTests && !user.object) {
      const isBetweenTests = (file: CFile) => !file.isSource && isWithin(file.path, folderOf(definer.path));
      return definer.closure.files.some((file) => isBetweenTests(file) && user.closure.files.includes(file));
    }
    const isOpen = definer.role === 'core' || definer.role === 'vendored';
    const programFolder = foldersAround(definer.path).find((folder) => this.foldersWithMain.has(folder)) ?? '.';
    const isNear = isWithin(main.path, programFolder) || isWithin(user.path, programFolder);
    // A name in the text may as well be a local variable's, so it counts for less than a symbol.
    if (isNear && (isOpen || main.role !== 'core') && (user.object || !user.closure.files[1])) return true;
    if (isOpen && main.role !== 'core' && user.object) return true;
    if (isNear && (usesModules(definer) || !hasCSyntax(definer.language))) return true;
    if (isNear && isOpen && !definer.closure.files[1]) return true;
    if (!isOpen && main.role === 'core' && !user.object) return false;
    const headers = new Set(definer.closure.files.map(({ path }) => path));
    return user.closure.files.some(({ path }) => headers.has(path));
  }
}

/** Ranks the sources that define one symbol: the lowest wins. */
function penalty(definer: Source, user: Source, main: Source): number {
  const isStub = definer.role !== 'core' && definer.role !== 'vendored' && main.role === 'core';
  const hasOwnHeader = user.closure.files.some(({ stem }) => stem === definer.file.stem);
  const doubts = Number(isStub) * 1e6 + Number(looksSecondary(definer) !== looksSecondary(main)) * 0.5;
  return distance(main.path, definer.path) + doubts + (hasOwnHeader ? 0 : 0.25);
}
