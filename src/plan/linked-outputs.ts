// Describes each linked output to the warnings that read its sources for main() and #include.
import { postOrder } from '../graph-order.ts';
import { cLanguageOf } from '../scan/c-text.ts';
import type { LinkedOutput } from '../scan/source-warnings.ts';
import { literal } from './context.ts';
import { isPathList } from './flags.ts';
import { ALWAYS } from './guard.ts';
import type { Entry, Plan, Product, Source, Unit, UsageEdge } from './model.ts';

// These libraries bring no main().
const PLAIN_LIBRARY = /^-l(?:m|pthread|dl|rt|z|util|n?curses|readline|stdc\+\+|atomic)$/;
const CHANGES_ENTRY =
  /^-(?:nostdlib|nostartfiles|ffreestanding|mwindows|municode|e|T|include|fsanitize=.*fuzzer|Wl,|Xlinker|shared|r$)/;

export function linkedOutputsOf(plan: Plan): LinkedOutput[] {
  const units = new Map(plan.targets.flatMap((target) => target.units).map((unit) => [unit.key, unit]));
  const products = new Map(plan.targets.flatMap((target) => target.products).map((product) => [product.key, product]));
  const unitsOf = (product: Product) => product.units.map(({ value }) => units.get(value)!);

  return plan.targets.flatMap(({ target, products: [product] }) => {
    if (!product) return [];
    const [own, ...borrowed] = unitsOf(product) as [Unit, ...Unit[]];
    const ownEntries = [
      ...own.projectFlags.own,
      ...own.projectFlags.ofConfig,
      ...own.entries,
      ...own.groups.flatMap((group) => group.entries),
    ];

    // Following the uses to their end takes time, and most targets get no warning that needs it.
    const defines = once(() =>
      [...ownEntries, ...entriesThrough(own.uses, true)]
        .flatMap(({ guard, value }) => (guard === ALWAYS ? value : []))
        .flatMap((word) => literal(word)?.match(/(?<=^-D).*/s) ?? []),
    );
    const linked = once(() => {
      const entries = [...ownEntries, ...product.entries, ...entriesThrough([...own.uses, ...product.uses], false)];
      const keys = entries
        .flatMap(({ value }) => value.flat())
        .flatMap((piece) => (typeof piece === 'object' && piece.slot === 'built' ? [piece.key] : []));
      const libraries = [...new Set(keys)].flatMap((key) => products.get(key) ?? []).flatMap(unitsOf);
      const sources = [...libraries, ...borrowed].flatMap((unit) => unit.sources);
      const isUncertain = !sources.every(isCertain) || product.units.some(({ guard }) => guard !== ALWAYS);
      return { sources: certainPaths(sources), mayBringMain: isUncertain || entries.some(mayBringMain) };
    });

    const byProgram = new Map<string | undefined, Source[]>();
    for (const source of own.sources) {
      if (!byProgram.has(source.program)) byProgram.set(source.program, []);
      byProgram.get(source.program)!.push(source);
    }
    return [...byProgram].map(([program, sources]) => ({
      name: program ?? target.id,
      place: target.place,
      needsMain: product.kind === 'program',
      sources: certainPaths(sources),
      get linkedSources() {
        return linked().sources;
      },
      get defines() {
        return defines();
      },
      get mayGetMainElsewhere() {
        return linked().mayBringMain || !sources.every(isCertain);
      },
    }));
  });
}

function entriesThrough(edges: UsageEdge[], onlyCertain: boolean): Entry[] {
  const follow = (some: UsageEdge[]) =>
    some.flatMap(({ guard, value }) => (onlyCertain && guard !== ALWAYS ? [] : [value]));
  return postOrder(follow(edges), ({ next }) => follow(next)).flatMap(({ entries }) => entries);
}

function mayBringMain({ list, value }: Entry): boolean {
  if (isPathList(list)) return false;
  return value.some((word) => {
    const [first] = word;
    const text = literal(word);
    if (text === undefined) return typeof first === 'object' && (first.slot === 'package' || first.slot === 'option');
    return list === 'libs' ? !PLAIN_LIBRARY.test(text) : CHANGES_ENTRY.test(text);
  });
}

function isCertain({ guard, isGenerated, path }: Source): boolean {
  return guard === ALWAYS && !isGenerated && cLanguageOf(path) !== undefined;
}

function certainPaths(sources: Source[]): string[] {
  return sources.filter(isCertain).map(({ path }) => path);
}

function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}
