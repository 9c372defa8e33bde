// A `library` has a static and a shared half, and LIBRARY_TYPE tells make which of them to build.
import type { Target } from '../project/model.ts';
import { all, keyOf, not, type Guard } from './guard.ts';
import type { Layer } from './layers.ts';
import type { Consumer } from './usage.ts';

export type Half = 'static' | 'shared';

export const builds = (half: Half): Guard => ({ kind: 'half', name: half });

/** Holds where only the shared halves are built, so that a user who would link a static half gets the shared one. */
export const SHARED_ALONE = not(builds('static'));

export function mayGetEitherHalf({ type }: Target, { prefersShared }: Consumer): boolean {
  return type === 'library' && !prefersShared;
}

/** The layers that the consumer gets from `used`. Those that only one half has hold where that half is linked. */
export function layersOfLinkedHalf(used: Target, consumer: Consumer, layersFor: (as: Consumer) => Layer[]): Layer[] {
  const usual = layersFor(consumer);
  if (!mayGetEitherHalf(used, consumer)) return usual;
  const shared = layersFor({ ...consumer, prefersShared: true });
  const isAmong = (layers: Layer[], { block, guard }: Layer) =>
    layers.some((other) => other.block === block && keyOf(other.guard) === keyOf(guard));
  const only = (where: Guard, layer: Layer) => ({ ...layer, guard: all(layer.guard, where) });
  return [
    ...usual.map((layer) => (isAmong(shared, layer) ? layer : only(builds('static'), layer))),
    ...shared.filter((layer) => !isAmong(usual, layer)).map((layer) => only(SHARED_ALONE, layer)),
  ];
}
