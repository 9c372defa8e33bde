// make expands a rule's prerequisites as it reads them, so a target's section must follow those that it names.
import { stronglyConnectedComponents, postOrder } from '../graph-order.ts';
import type { Target } from '../project/model.ts';
import type { Entry, PlannedTarget, Usage, Value } from './model.ts';
import type { Uses } from './uses.ts';

/** Sorts the targets, and fills each one's `usages` with those that another target uses. */
export function inDefinitionOrder(declared: PlannedTarget[], uses: Uses, owners: Map<Usage, Target>): PlannedTarget[] {
  const byId = new Map(declared.map((planned) => [planned.target.id, planned]));
  const usagesByOwner = new Map<Target, Usage[]>(declared.map(({ target }) => [target, []]));
  const direct = declared.flatMap(({ units, products }) => [...units, ...products]).flatMap((user) => user.uses);
  const taken = postOrder(
    direct.map(({ value }) => value),
    ({ next }) => next.map(({ value }) => value),
  );
  for (const usage of taken) usagesByOwner.get(owners.get(usage)!)!.push(usage);

  const needed = new Map(
    declared.map((planned) => {
      const { target } = planned;
      const used = [false, true].flatMap((host) => uses.direct(target, host)).map(({ value }) => value.id);
      const ids = new Set([...used, ...namedIn(planned, usagesByOwner.get(target)!)]);
      return [planned, [...ids].flatMap((id) => byId.get(id) ?? [])];
    }),
  );
  const groupOf = new Map<PlannedTarget, PlannedTarget[]>();
  for (const group of stronglyConnectedComponents(declared, (planned) => needed.get(planned)!)) {
    for (const member of group) groupOf.set(member, group);
  }
  const groupsOf = (targets: PlannedTarget[]) => targets.map((planned) => groupOf.get(planned)!);
  const position = new Map(taken.map((usage, at) => [usage, at]));

  return postOrder(groupsOf(declared), (group) => groupsOf(group.flatMap((member) => needed.get(member)!))).flatMap(
    (group) => {
      const usages = group.flatMap(({ target }) => usagesByOwner.get(target)!);
      usages.sort((one, other) => position.get(one)! - position.get(other)!);
      return group
        .toReversed()
        .map((planned, at) => ({ ...planned, usages: at === 0 ? usages : [], isInCycle: group.length > 1 }));
    },
  );
}

/** The targets whose files are among its prerequisites, or among those that it passes on. */
function namedIn({ units, products, generators, task, external, test }: PlannedTarget, usages: Usage[]): string[] {
  const builders = [...units, ...products];
  const entries: Entry[] = [
    ...[...builders, ...usages].flatMap((holder) => holder.entries),
    ...builders.flatMap(({ projectFlags }) => [...projectFlags.own, ...projectFlags.ofConfig]),
  ];
  const values: Value[] = [
    ...entries.flatMap(({ value }) => value),
    ...[...generators, task, external, test].flatMap((command) => command?.needs.map(({ value }) => value) ?? []),
  ];
  return values.flat().flatMap((piece) => (typeof piece === 'object' && piece.slot === 'built' ? [piece.key] : []));
}
