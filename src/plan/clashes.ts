// Refuses two outputs with one path, also where only letter case differs: macOS and Windows would mix them up.
import { posix } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.ts';
import { isPlain } from '../scan/file-names.ts';
import { literal, type Context } from './context.ts';
import { ALWAYS, keyOf, type Guard } from './guard.ts';
import type { PlannedTarget, Product, Value } from './model.ts';
import { stemPath } from './outputs.ts';

interface Output {
  path: string;
  owner: string;
  place: Place;
  guard: Guard;
}

const USUAL_ENDINGS: Record<string, string> = { exe: '', so: '.so', plugin: '.so' };

export function reportClashes(targets: PlannedTarget[], context: Context): void {
  const outputs = targets.flatMap((planned) => outputsOf(planned, context));
  const byPath = new Map<string, Output[]>();
  const clash = (first: Output, second: Output, what: string) =>
    context.report({
      severity: 'error',
      message: `${first.owner} and ${second.owner} ${what}`,
      place: second.place,
      related: first.place === second.place ? undefined : [{ message: `${first.owner} is here`, place: first.place }],
      hint: "rename one, or give a target another 'output'",
    });
  for (const output of outputs) {
    const rivals = byPath.get(output.path.toLowerCase()) ?? [];
    const rival = rivals.find((other) => mayCoexist(other, output));
    if (rival?.path === output.path) clash(rival, output, `would both be ${output.path}`);
    else if (rival) clash(rival, output, `would be ${rival.path} and ${output.path}, which differ only in letter case`);
    else byPath.set(output.path.toLowerCase(), [...rivals, output]);
  }
  const sources = new Set(
    targets.flatMap(({ units }) => units[0]?.sources.map(({ path }) => posix.dirname(path)) ?? []),
  );
  for (const output of outputs) {
    for (let folder = posix.dirname(output.path); folder.length > 1; folder = posix.dirname(folder)) {
      const file = byPath.get(folder.toLowerCase())?.find((other) => mayCoexist(other, output));
      if (file) clash(file, output, `need ${folder} as a file and as a folder`);
    }
    if (output.path.startsWith('./') && sources.has(output.path.slice(2))) {
      context.error(
        output.place,
        `${output.owner} would replace the folder ${output.path.slice(2)}`,
        "give 'copy_to' a folder of its own, such as bin",
      );
    }
  }
}

/** Targets under different conditions may share an output: one for each system, say. */
function mayCoexist(one: Output, other: Output): boolean {
  return one.guard === ALWAYS || other.guard === ALWAYS || keyOf(one.guard) === keyOf(other.guard);
}

function outputsOf(planned: PlannedTarget, context: Context): Output[] {
  const { target, guard } = planned;
  const place = target.output?.place ?? target.place;
  const generated = planned.generators.flatMap(({ outputs, label }) =>
    outputs.map((output) => ({ path: spelled(output).slice(1), owner: `'${label}'`, place, guard })),
  );
  const linked = planned.products.flatMap((product) =>
    namesOf(product, planned).flatMap(({ name, owner, guard }) => {
      const path = stemPath(product, name) + spelled(product.ending);
      context.accepts(path, place);
      if (product.kind !== 'program' && product.kind !== 'module' && !product.programs && !isPlain(name)) {
        context.error(place, `'${name}' can't be a library's name`, 'use letters, digits and _ . + -');
      }
      const copy = product.copyTo && `./${posix.join(product.copyTo, path.slice(product.folder.length + 1))}`;
      if (copy) context.accepts(copy, place);
      return [
        { path, owner, place, guard },
        ...(copy ? [{ path: copy, owner: `the copy of ${owner}`, place, guard }] : []),
      ];
    }),
  );
  return [...generated, ...linked];
}

function namesOf(product: Product, { target, units, guard }: PlannedTarget) {
  if (!product.programs) return [{ name: product.name, owner: `'${target.id}'`, guard }];
  const sources = units[0]!.sources.filter(({ isGenerated }) => !isGenerated);
  const owners = new Map(
    sources.map((source) => {
      const { path, program } = source;
      const origin =
        target.each === 'file' ? path : path.slice(0, `/${path}`.indexOf(`/${program}/`) + program!.length);
      return [origin, { name: program!, owner: `'${origin}'`, guard: source.guard === ALWAYS ? guard : source.guard }];
    }),
  );
  return [...owners.values()];
}

function spelled(value: Value): string {
  const pieces = value.map((piece) => {
    if (typeof piece === 'string') return piece;
    return piece.slot === 'out' ? '' : (USUAL_ENDINGS[piece.slot] ?? `{${'name' in piece ? piece.name : piece.slot}}`);
  });
  return literal(pieces)!;
}
