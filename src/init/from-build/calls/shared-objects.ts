// Makefiles often list one set of objects for several programs. This gives each such set one target that they use.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '../../collections.ts';
import type { OldSource } from '../description.ts';
import { newProduct, type BuildLog, type Product } from './build-log.ts';

/** An object with one of these sections runs code though nothing refers to it, so an archive would lose it. */
const STARTUP_SECTION = /\.(?:init_array|fini_array|ctors|dtors)|__mod_init_func/;
/** With these, a program needs objects that it never refers to. */
const KEEPS_EVERY_OBJECT = /^-(?:rdynamic|T|Wl,(?:-E|--?export.dynamic|-T|--script))/;

const keyOf = ({ path, flags }: OldSource) => JSON.stringify([path, flags]);

/** Returns the log's products, and the new ones. */
export function withObjectsShared(log: BuildLog): Product[] {
  const { products } = log;
  const programs = products.filter(({ type }) => type === 'executable');
  const archives = products.filter(({ type, sources }) => type === 'static' && sources.length > 0);
  for (const archive of archives.toSorted((one, other) => other.sources.length - one.sources.length)) {
    const takers = programs.filter((program) => canLinkInstead(archive, program));
    if (takers.length > 0 && !archive.sources.some((source) => runsByItself(log.objectOf(source))))
      for (const program of takers) replaceSources(program, archive);
  }
  return [...commonObjectsOf(programs), ...products];
}

function canLinkInstead({ sources }: Product, program: Product): boolean {
  const own = new Set(program.sources.map(keyOf));
  const hasAll = own.size > sources.length && sources.every((source) => own.has(keyOf(source)));
  return hasAll && !program.linkArguments.some((word) => KEEPS_EVERY_OBJECT.test(word));
}

/** An object that isn't there to be looked at may do so. */
function runsByItself(object: string | undefined): boolean {
  return object === undefined || !fs.existsSync(object) || STARTUP_SECTION.test(fs.readFileSync(object, 'latin1'));
}

function commonObjectsOf(programs: Product[]): Product[] {
  const taken = programs.flatMap((program) => program.sources.map((source) => ({ program, source })));
  const bySource = [...groupBy(taken, ({ source }) => keyOf(source)).values()];
  const byTakers = groupBy(bySource, (alike) => String(alike.map(({ program }) => program.file)));
  return [...byTakers.values()].flatMap((group) => {
    const takers = group[0]!.map(({ program }) => program);
    const sources = group.map((alike) => alike[0]!.source);
    // Naming one source twice is shorter than a target for it.
    const isWorthwhile = takers.length > 1 && takers.length * sources.length > 2;
    if (!isWorthwhile || takers.some((program) => program.sources.length === sources.length)) return [];
    const { path, directory } = sources[0]!;
    const name = sources.length === 1 ? basename(path).replace(/\.\w+$/, '') : 'common';
    const objects = { ...newProduct('objects', join(dirname(path), `${name}.a`), directory), sources };
    for (const program of takers) replaceSources(program, objects);
    return [objects];
  });
}

function replaceSources(program: Product, holder: Product): void {
  const held = new Set(holder.sources.map(keyOf));
  program.sources = program.sources.filter((source) => !held.has(keyOf(source)));
  if (!program.uses.includes(holder)) program.uses.unshift(holder);
}
