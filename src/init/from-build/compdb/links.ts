// Settles from symbols what a compilation database leaves out: which objects make up each program and library.
import { basename, dirname } from 'node:path';
import { withoutExtension } from '../../../languages.ts';
import { groupBy, lowest, unique } from '../../collections.ts';
import { libraryName } from '../../draft/names.ts';
import { distance } from '../../paths.ts';
import type { Product } from '../calls/build-log.ts';
import type { CompiledUnit } from './objects.ts';

/** Objects that go into one file. */
export interface Group {
  name: string;
  type: Product['type'];
  units: CompiledUnit[];
  uses: Group[];
  /** The file's name, where the database shows it. */
  fileName?: string;
}

/** CMake and Meson keep each target's objects in a folder that is named after it. */
const TARGET_FOLDER = /^.*\/CMakeFiles\/([^/]+)\.dir(?=\/)|^.*\/([^/]+)\.p(?=\/)/;

const hasMain = ({ provides }: CompiledUnit) => provides.has('main');
const stemOf = ({ source }: CompiledUnit) => withoutExtension(basename(source.path));

export function groupsOf(units: CompiledUnit[], projectName: string): Group[] {
  const byFolder = groupBy(units, ({ output }) => TARGET_FOLDER.exec(output)?.[0]);
  const groups = [...byFolder].flatMap(([folder, members]) =>
    folder === undefined ? groupsBySymbols(members, projectName) : [namedGroup(members)],
  );
  const libraries = groups.filter(({ type }) => type !== 'executable');
  for (const group of groups) group.uses = librariesFor(group, libraries);
  return groups;
}

function namedGroup(units: CompiledUnit[]): Group {
  const [, cmakeTarget, fileName] = TARGET_FOLDER.exec(units[0]?.output ?? '') ?? [];
  const flags = units[0]?.source.flags ?? [];
  // CMake defines NAME_EXPORTS for the sources of a shared library.
  const isShared = fileName ? /\.(?:so|dylib)\b/.test(fileName) : flags.some((flag) => /^-D\w+_EXPORTS$/.test(flag));
  const isProgram = units.some(hasMain) && !isShared && !fileName?.endsWith('.a');
  const type = isProgram ? 'executable' : isShared ? 'shared' : 'static';
  const name = cmakeTarget ?? (isProgram ? fileName : fileName?.replace(/^lib|\.(?:a|so|dylib)\b.*/g, '')) ?? '';
  return { name, type, units, uses: [], fileName };
}

function groupsBySymbols(all: CompiledUnit[], projectName: string): Group[] {
  // A source may be compiled twice, for a static and a shared library. The first serves for both.
  const units = all.filter((unit) => all.find(({ source }) => source.path === unit.source.path) === unit);
  const mains = units.filter(hasMain);
  const parts = units.filter((unit) => !hasMain(unit));
  const definers = groupBy(
    parts.flatMap((unit) => [...unit.exclusive].map((name) => ({ name, unit }))),
    ({ name }) => name,
  );
  // Sources that define the same name can't share a library, so each goes to the programs that are nearest to it.
  const rivals = new Set(
    [...definers.values()].flatMap((list) => (list.length > 1 ? list.map(({ unit }) => unit) : [])),
  );
  const common = parts.filter((unit) => !rivals.has(unit));
  const programs = mains.map((main): Group => {
    const isOnlyOne = mains.length === 1;
    const name = stemOf(main) !== 'main' ? stemOf(main) : isOnlyOne ? projectName : basename(dirname(main.source.path));
    const own = neededBy(main, parts).filter((unit) => rivals.has(unit));
    return { name, type: 'executable', units: [main, ...own, ...(isOnlyOne ? common : [])], uses: [] };
  });
  if (mains.length === 1 || common.length === 0) return programs;
  return [{ name: libraryName(projectName), type: 'static', units: common, uses: [] }, ...programs];
}

function neededBy(main: CompiledUnit, parts: CompiledUnit[]): CompiledUnit[] {
  const taken = [main];
  for (const unit of taken) {
    for (const symbol of unit.needs) {
      if (taken.some(({ provides }) => provides.has(symbol))) continue;
      const definers = parts.filter(({ provides }) => provides.has(symbol));
      const nearest = lowest(definers, ({ source }) => distance(main.source.path, source.path));
      if (nearest) taken.push(nearest);
    }
  }
  return taken.slice(1);
}

function librariesFor(group: Group, libraries: Group[]): Group[] {
  const defines = ({ units }: Group, symbol: string) => units.some(({ provides }) => provides.has(symbol));
  const place = ({ units }: Group) => units[0]?.source.path ?? '';
  const used: Group[] = [];
  for (const symbol of unique(group.units.flatMap(({ needs }) => [...needs]))) {
    if ([group, ...used].some((known) => defines(known, symbol))) continue;
    const nearest = lowest(
      libraries.filter((library) => defines(library, symbol)),
      (library) => distance(place(group), place(library)),
    );
    if (nearest) used.push(nearest);
  }
  return used;
}
