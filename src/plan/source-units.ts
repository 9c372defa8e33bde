// Describes each linked output to the warnings that read its sources for main() and #include.
import { cLanguageOf } from '../scan/c-text.ts';
import type { SourceUnit } from '../scan/source-warnings.ts';
import { literal } from './context.ts';
import { ALWAYS } from './guard.ts';
import type { Flags, Plan, Product, Source, Unit } from './model.ts';

// These libraries bring no main().
const PLAIN_LIBRARY = /^-l(?:m|pthread|dl|rt|z|util|n?curses|readline|stdc\+\+|atomic)$/;
const CHANGES_ENTRY =
  /^-(?:nostdlib|nostartfiles|ffreestanding|mwindows|municode|e|T|include|fsanitize=.*fuzzer|Wl,|Xlinker|shared|r$)/;

export function sourceUnitsOf(plan: Plan): SourceUnit[] {
  const units = new Map(plan.targets.flatMap((target) => target.units).map((unit) => [unit.key, unit]));
  const products = new Map(plan.targets.flatMap((target) => target.products).map((product) => [product.key, product]));
  const isCertain = (source: Source) =>
    source.guard === ALWAYS && !source.isGenerated && cLanguageOf(source.path) !== undefined;
  const unitsOf = (product: Product) => product.units.map(({ value }) => units.get(value)!);

  return plan.targets.flatMap(({ target, products: [product] }) => {
    if (!product) return [];
    const [own, ...borrowed] = unitsOf(product) as [Unit, ...Unit[]];
    const common = plan.commons.find(({ key }) => key === own.common)!;
    const flags: Flags[] = [
      ...common.flags,
      ...own.flags,
      ...own.groups.flatMap((group) => group.flags),
      ...product.flags,
    ];
    const libraries = product.flags
      .flatMap(({ value }) => value.flat())
      .flatMap((piece) => {
        const library = typeof piece === 'object' && piece.slot === 'built' && products.get(piece.key);
        return library ? unitsOf(library) : [];
      });
    const words = flags.flatMap(({ list, value }) => value.map((word) => ({ list, word, text: literal(word) })));
    const isOpaque = words.some(({ list, word: [first], text }) => {
      if (text === undefined) return typeof first === 'object' && (first.slot === 'package' || first.slot === 'option');
      return list === 'libs' ? !PLAIN_LIBRARY.test(text) : CHANGES_ENTRY.test(text);
    });
    const linkedSources = libraries.flatMap(({ sources }) => sources);
    const whole = borrowed.flatMap(({ sources }) => sources);
    const areAlwaysIn = product.units.every(({ guard }) => guard === ALWAYS);
    const byProgram = new Map<string | undefined, Source[]>();
    for (const source of own.sources) {
      if (!byProgram.has(source.program)) byProgram.set(source.program, []);
      byProgram.get(source.program)!.push(source);
    }

    const defines = flags.flatMap(({ guard, value }) =>
      (guard === ALWAYS ? value : []).map((word) => literal(word) ?? ''),
    );
    const linked = [...linkedSources, ...whole].filter(isCertain).map(({ path }) => path);
    const isLinkedUncertain = linked.length < linkedSources.length + whole.length || !areAlwaysIn;
    return [...byProgram].map(([program, sources]) => ({
      name: program ?? target.id,
      place: target.place,
      needsMain: product.kind === 'program',
      sources: sources.filter(isCertain).map(({ path }) => path),
      linkedSources: linked,
      defines: defines.filter((word) => word.startsWith('-D')).map((word) => word.slice(2)),
      mayGetMainElsewhere: isOpaque || isLinkedUncertain || !sources.every(isCertain),
    }));
  });
}
