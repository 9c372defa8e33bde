// Usage requirements as a graph. Each target's are worked out once and named by its users, so that neither the plan
// nor the Makefile grows with the number of paths between targets.
import { foldGraph } from '../graph-order.ts';
import type { Target } from '../project/model.ts';
import type { Context } from './context.ts';
import { withoutRepeats } from './flags.ts';
import { all, ALWAYS, keyOf, merged, NEVER, type Guard, type Guarded } from './guard.ts';
import type { Entry, Usage, UsageEdge } from './model.ts';
import type { Use } from './uses.ts';

/** Who is asking: for which machine, and whether it takes the shared half of each `library`. */
export interface Consumer {
  host: boolean;
  prefersShared: boolean;
}

/** What one stage, compiling or linking, takes from the targets that are used. */
export interface Requirements {
  stage: Usage['stage'];
  /** The uses of `target` that reach its own users. */
  passedOn(target: Target, consumer: Consumer): (Use & Pick<UsageEdge, 'isSealed'>)[];
  /** What a group adds to its users. A group is one target, or several that depend on each other. */
  entries(group: Guarded<Target>[], consumer: Consumer): Entry[];
  /** Further requirements that come with the target but belong to no target, such as its project's link settings. */
  companions?(target: Target, consumer: Consumer): Usage[];
}

export class UsageGraph {
  /** The target of each usage. A usage is listed after those that it depends on. */
  readonly owners = new Map<Usage, Target>();
  private readonly folds = new Map<string, (target: Target) => Usage | undefined>();

  constructor(
    private readonly context: Context,
    private readonly requirements: Requirements,
  ) {}

  /** The usage requirements of the targets that are used directly. One that passes nothing on has none. */
  edges(uses: Use[], consumer: Consumer): UsageEdge[] {
    return edgesTo(uses, this.foldFor(consumer));
  }

  private foldFor(consumer: Consumer): (target: Target) => Usage | undefined {
    const key = `${consumer.host} ${consumer.prefersShared}`;
    if (!this.folds.has(key)) {
      const next = (target: Target) => this.requirements.passedOn(target, consumer).map(({ value }) => value);
      this.folds.set(
        key,
        foldGraph(next, (group, usageOf) => this.combine(group, consumer, usageOf)),
      );
    }
    return this.folds.get(key)!;
  }

  private combine(group: Target[], consumer: Consumer, usageOf: (target: Target) => Usage | undefined) {
    const { context, requirements } = this;
    const { host, prefersShared } = consumer;
    const [first] = group as [Target];
    const isCycle = group.length > 1;
    const members = group.map((value) => ({ value, guard: isCycle ? context.guardOf(value, host) : ALWAYS }));
    const entries = withoutRepeats(requirements.entries(members, consumer));
    const uses = members.flatMap(({ value, guard }) =>
      requirements.passedOn(value, consumer).map((use) => ({ ...use, guard: all(guard, use.guard) })),
    );
    const companions = new Set(group.flatMap((member) => requirements.companions?.(member, consumer) ?? []));
    for (const companion of companions) if (!this.owners.has(companion)) this.owners.set(companion, first);
    const next = [...edgesTo(uses, usageOf), ...[...companions].map((value) => ({ guard: ALWAYS, value }))];
    if (entries.length + next.length === 0) return undefined;

    const usual = prefersShared ? this.foldFor({ host, prefersShared: false })(first) : undefined;
    if (usual && signature(usual) === signature({ entries, next })) return usual;
    const usage: Usage = {
      key: context.keyOf(first, host) + (prefersShared ? '@shared' : '') + (isCycle ? '@cycle' : ''),
      stage: requirements.stage,
      host,
      entries,
      next,
      lists: new Set([...entries.map(({ list }) => list), ...next.flatMap(({ value }) => [...value.lists])]),
      isSharedLibrary: entries.some(({ list }) => list === 'loads'),
    };
    this.owners.set(usage, first);
    return usage;
  }
}

function edgesTo(
  uses: (Use & Pick<UsageEdge, 'isSealed'>)[],
  usageOf: (target: Target) => Usage | undefined,
): UsageEdge[] {
  const edges = uses.flatMap(({ value, guard, isSealed }) => {
    const usage = usageOf(value);
    const isIdle = !usage || guard === NEVER || (isSealed && !usage.lists.has('loads'));
    return isIdle ? [] : [{ guard, value: { usage, isSealed } }];
  });
  // A library must follow all that need it, so of two uses of one target the last decides its place.
  return merged(edges.reverse(), ({ usage, isSealed }) => `${usage.key} ${isSealed === true}`)
    .map(({ guard, value: { usage, isSealed } }) => ({ guard, value: usage, isSealed }))
    .reverse();
}

function signature({ entries, next }: Pick<Usage, 'entries' | 'next'>): string {
  const edge = (guard: Guard, key: string, isSealed?: boolean) => [keyOf(guard), key, isSealed === true];
  return JSON.stringify([entries, next.map(({ guard, value, isSealed }) => edge(guard, value.key, isSealed))]);
}
