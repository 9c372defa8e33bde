// Links a program's objects to see whether it is whole, and which system libraries it takes.
import { isStandardHeader } from '../../../scan/c-standard-headers.ts';
import { unique } from '../../collections.ts';
import type { Source } from '../read/source.ts';
import {
  libraryNameIn,
  libraryOfHeader,
  systemLibrary,
  undefinedIn,
  USUAL_LIBRARIES,
  type SystemLibrary,
} from '../../system-libraries.ts';
import type { Toolchain } from './toolchain.ts';

/** Gives the further libraries that the sources need in order to link, or the reason why they don't link. */
export type LinkCheck = (sources: Source[], given: SystemLibrary[]) => Promise<SystemLibrary[] | string>;

const BASIC_LIBRARIES = [systemLibrary(undefined, 'm', 'pthread')];

/** `lostSymbols` are those that the project defines in sources that don't compile. */
export function linkCheckWith(toolchain: Toolchain, archives: string[], lostSymbols: Set<string>): LinkCheck {
  return async (sources, given) => {
    if (sources.some(({ object }) => !object)) return [];
    const known = unique([...given, ...sources.flatMap(({ libraries }) => libraries)]);
    if (lostSymbols.size > 0) {
      // A library on this machine that defines one of them is an installed copy of the project, and must not stand in.
      const unresolved = undefinedIn((await toolchain.link(sources, BASIC_LIBRARIES)) ?? '');
      const lost = unresolved.find((symbol) => lostSymbols.has(/(\w+)(?:\[.*\])?(?:\(|$)/.exec(symbol)?.[1] ?? symbol));
      if (lost) return `doesn't link: nothing defines ${lost}`;
    }
    const added: SystemLibrary[] = [];
    let complaint = await toolchain.link(sources, known);
    for (const candidate of complaint ? candidatesFor(sources, archives) : []) {
      if (complaint === undefined) break;
      if (known.includes(candidate)) continue;
      const next = await toolchain.link(sources, [...added, candidate, ...known, ...added]);
      const [before, after] = [undefinedIn(complaint), undefinedIn(next ?? '')];
      if (next !== undefined && (after.length === 0 || before.every((name) => after.includes(name)))) continue;
      added.push(candidate);
      complaint = next;
    }
    if (complaint === undefined) return added;
    const [symbol] = undefinedIn(complaint);
    if (symbol !== undefined) return `doesn't link: nothing defines ${symbol}`;
    const line = /(?:multiple definition|cannot find|duplicate symbol|library not found|relocation)[^;\n]*/.exec(
      complaint,
    );
    return `doesn't link${line ? `: ${line[0].slice(0, 120)}` : ''}`;
  };
}

/** The libraries of every header that is named at all, active or not, then the tree's archives, then the usual ones. */
function candidatesFor(sources: Source[], archives: string[]): SystemLibrary[] {
  const includes = unique(sources.flatMap(({ closure }) => closure.files)).flatMap(({ includes }) => includes);
  const named = includes.flatMap(({ active, lookup: { name, path } }) => {
    const guess = active && !path && !isStandardHeader(name) ? libraryNameIn(name) : undefined;
    return libraryOfHeader(name) ?? (guess ? systemLibrary(guess, guess) : []);
  });
  const plain = [...archives.map((path) => `./${path}`), ...USUAL_LIBRARIES].map((name) =>
    systemLibrary(undefined, name),
  );
  return unique([...named, ...plain]);
}
