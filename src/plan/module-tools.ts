// Finds the code with modules that must be built before the other sources can be scanned for theirs.
import { postOrder } from '../graph-order.ts';
import type { Plan, Value } from './model.ts';

const keysIn = (values: Value[]) =>
  values.flat().flatMap((piece) => (typeof piece === 'object' && piece.slot === 'built' ? [piece.key] : []));

/** The units with modules that go into the programs that generators run, and those whose modules they see. */
export function toolsWithModules({ targets }: Plan): string[] {
  const products = new Map(targets.flatMap(({ products }) => products.map((product) => [product.key, product])));
  const needs = targets.flatMap(({ generators }) => generators.flatMap(({ needs }) => needs));
  const reached = new Set(keysIn(needs.map(({ value }) => value)));
  for (const key of reached) {
    const { units = [], entries = [], uses = [] } = products.get(key) ?? {};
    const usages = postOrder(
      uses.map(({ value }) => value),
      ({ next }) => next.map(({ value }) => value),
    );
    const linked = [...entries, ...usages.flatMap((usage) => usage.entries)].flatMap(({ value }) => value);
    for (const next of [...units.map(({ value }) => value), ...keysIn(linked)]) reached.add(next);
  }
  const units = targets.flatMap(({ units }) => units).filter(({ key, modules }) => modules && reached.has(key));
  return [...new Set(units.flatMap(({ key, modules }) => [key, ...modules!.visible]))];
}
