// Data targets: files that programs read as they run, and so find beside themselves.
import { posix } from 'node:path';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Target } from '../project/model.ts';
import { below, matches } from '../scan/pattern.ts';
import { TARGET_TYPES } from '../target-types.ts';
import type { Context } from './context.ts';
import type { Data, PlannedTarget, Product } from './model.ts';
import { stemPath } from './outputs.ts';
import { referencesOf } from '../project/resolve/references.ts';
import type { Uses } from './uses.ts';

export function dataOf(target: Target, context: Context): Data {
  const { facts } = context;
  for (const { value: id, place } of blocksIn(target).flatMap(({ uses }) => uses)) {
    if (context.targets.get(id)?.type !== 'data')
      context.error(place, `data can use only other data, which '${id}' isn't`, 'let the program use it');
  }
  const isUsed = [...context.targets.values()].some((other) => referencesOf(other).some(({ id }) => id === target.id));
  return {
    directory: context.projectOf(target).directory,
    entries: isUsed ? target.inputs.map((entry) => facts.matches.get(entry)!.pattern) : [],
    excluded: target.exclude.map((path) => facts.filters.get(path)!),
    copies: [],
  };
}

/** Gives each data target the folders of the programs that use it, and lets those programs wait for the copies. */
export function placeData(targets: PlannedTarget[], uses: Uses, context: Context): void {
  const byTarget = new Map(targets.flatMap(({ target, data }) => (data ? [[target, data] as const] : [])));
  for (const { target, products } of byTarget.size > 0 ? targets : []) {
    const [program] = products;
    if (program?.kind !== 'program') continue;
    // A library or a plugin runs inside a program, so the data that it uses is copied beside that program.
    const leadsOn = (from: Target) => from.type !== 'executable' && !TARGET_TYPES[from.type].runsCommand;
    for (const { guard, value: used } of uses.through(
      target,
      target.host,
      (from) => from === target || leadsOn(from),
    )) {
      const data = byTarget.get(used);
      if (!data) continue;
      const paths = (program.programs ?? [program.name]).map((name) => stemPath(program, name));
      for (const folder of new Set(paths.map((path) => posix.dirname(path)))) {
        if (!data.copies.some((copy) => copy.folder === folder)) {
          data.copies.push({ key: `${used.id}@${/^\w+$/.test(folder) ? folder : data.copies.length + 1}`, folder });
          reportUnplaceable(
            used,
            data,
            folder,
            targets.flatMap((planned) => planned.products),
            context,
          );
        }
        const { key } = data.copies.find((copy) => copy.folder === folder)!;
        program.builtFirst.push({ guard, value: [{ slot: 'built', key }] });
      }
    }
  }
}

function reportUnplaceable(target: Target, data: Data, folder: string, products: Product[], context: Context): void {
  const programs = products
    .filter(({ kind }) => kind === 'program')
    .flatMap((product) => (product.programs ?? [product.name]).map((name) => stemPath(product, name)))
    .filter((path) => path.startsWith(`${folder}/`));
  for (const entry of target.inputs) {
    if (/^(?:\/|\.\.(?:\/|$))/.test(entry.value)) {
      context.error(entry.place, 'data outside the project has no path beside a program', 'link it into the project');
      continue;
    }
    const files = context.facts.matches
      .get(entry)!
      .files.filter((file) => !data.excluded.some((each) => matches(each, file)));
    const copies = files
      .filter((file) => context.accepts(file, entry.place))
      .map((file) => `${folder}/${below(data.directory, file)}/`);
    const clash = programs.find((path) => copies.some((copy) => copy.startsWith(`${path}/`)));
    if (clash)
      context.error(
        entry.place,
        `this data and a program would both need ${clash}`,
        "move the data, or give the program another 'output'",
      );
  }
}
