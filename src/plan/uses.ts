// What `uses` brings to a target: whose settings it sees, whose objects it takes, and what it links, in order.
import { stronglyConnectedComponents, foldGraph } from '../graph-order.ts';
import type { Target } from '../project/model.ts';
import { TARGET_TYPE_NAMES, TARGET_TYPES, type TargetType } from '../target-types.ts';
import { viewpointOf, type Context } from './context.ts';
import { all, ALWAYS, any, NEVER, type Guard, type Guarded } from './guard.ts';
import { ownLayers, publicLayers } from './layers.ts';

export interface Use extends Guarded<Target> {
  isPublic: boolean;
}

const GENERATING_TYPES = TARGET_TYPE_NAMES.filter((type) => TARGET_TYPES[type].generates);

const passesLinkOn = ({ type }: Target) => TARGET_TYPES[type].passesLinkOn === true;

/** Whether the target's own dependencies matter to the link of its users, even if only as libraries that they load. */
export const leadsToLibraries = (target: Target) =>
  passesLinkOn(target) || TARGET_TYPES[target.type].isLibrary === true;

export class Uses {
  private readonly known = new Map<string, Use[]>();
  private readonly searches = new Map<string, (target: Target) => boolean>();

  constructor(private readonly context: Context) {}

  direct(target: Target, host: boolean): Use[] {
    const key = this.context.keyOf(target, host);
    if (!this.known.has(key)) this.known.set(key, this.read(target, host));
    return this.known.get(key)!;
  }

  /** The targets whose public settings this one passes on. */
  passedOn(target: Target, host: boolean): Guarded<Target>[] {
    return this.reach(target, host, (_, use) => use.isPublic).flat();
  }

  /**
   * The transitive dependencies of `target` along the uses that `follows` accepts. Each comes before those that it
   * uses.
   */
  through(target: Target, host: boolean, follows: (from: Target, use: Use) => boolean): Guarded<Target>[] {
    return this.reach(target, host, follows).flat();
  }

  /** The `objects` targets that go whole into this one. */
  objects(target: Target, host: boolean): Guarded<Target>[] {
    return this.ofType(['objects'], target, host, ['objects', 'interface']);
  }

  /** The targets whose generated or fetched sources this one compiles. */
  sourceMakers(target: Target, host: boolean): Guarded<Target>[] {
    return this.ofType([...GENERATING_TYPES, 'external'], target, host, ['interface']);
  }

  /** Every library that it depends on, at any depth. */
  libraries(target: Target, host: boolean): Target[] {
    const reached = this.reach(target, host, (from) => from === target || leadsToLibraries(from)).flat();
    return reached.map(({ value }) => value).filter(({ type }) => TARGET_TYPES[type].isLibrary);
  }

  /** In link order. Libraries that need each other share a group. */
  linked(target: Target, host: boolean, isShared: (target: Target) => boolean): Guarded<Target>[][] {
    const holdsCode = (from: Target) => from === target || passesLinkOn(from);
    const whole = this.reach(target, host, (from, use) =>
      from !== target && isShared(from) ? use.isPublic : holdsCode(from),
    );
    if (!whole.some((group) => group.some(({ value }) => isShared(value)))) return whole;
    // What a shared library keeps private is already inside it, except for the shared libraries that it loads.
    const guards = new Map(whole.flat().map(({ value, guard }) => [value, guard]));
    return this.reach(target, host, (from) => holdsCode(from) || isShared(from))
      .map((group) =>
        group
          .map((entry) => (isShared(entry.value) ? entry : { ...entry, guard: guards.get(entry.value) ?? NEVER }))
          .filter(({ guard }) => guard !== NEVER),
      )
      .filter((group) => group.length > 0);
  }

  /** The targets of those types that it uses, directly or through targets of the types `through`. */
  private ofType(types: TargetType[], target: Target, host: boolean, through: TargetType[]): Guarded<Target>[] {
    // Whether a target leads to one of these types is remembered. Otherwise every target of a long chain would walk all
    // of it.
    const key = `${types.join()} ${host}`;
    if (!this.searches.has(key)) {
      const next = (from: Target) =>
        through.includes(from.type) ? this.direct(from, host).map(({ value }) => value) : [];
      const search = foldGraph<Target, boolean>(next, (group, leads) =>
        group.some((member) => types.includes(member.type) || next(member).some(leads)),
      );
      this.searches.set(key, search);
    }
    const leadsToOne = this.searches.get(key)!;
    const follows = (from: Target, use: Use) =>
      (from === target || through.includes(from.type)) && leadsToOne(use.value);
    return this.reach(target, host, follows)
      .flat()
      .filter(({ value }) => types.includes(value.type));
  }

  private read(target: Target, host: boolean): Use[] {
    const { context } = this;
    const where = [target, context.projectOf(target), viewpointOf(target, host)] as const;
    const own = ownLayers(...where);
    return [...own, ...publicLayers(...where)].flatMap(({ block, guard }, at) =>
      block.uses.flatMap(({ value: id }) => {
        const value = context.targets.get(id);
        if (!value) return [];
        const isPublic = at >= own.length;
        const exists = context.guardOf(value, leadsToLibraries(value) ? host : value.host);
        return [{ value, isPublic, guard: all(guard, exists) }];
      }),
    );
  }

  /** The transitive dependencies of `start` along the uses that `follows` accepts. Each has a guard, which holds when any path to it is enabled. */
  private reach(start: Target, host: boolean, follows: (from: Target, use: Use) => boolean): Guarded<Target>[][] {
    const usesOf = (from: Target) => this.direct(from, host).filter((use) => use.value !== start && follows(from, use));
    const guards = new Map<Target, Guard>([[start, ALWAYS]]);
    const groups = stronglyConnectedComponents([start], (from) => usesOf(from).map(({ value }) => value));
    const reached = groups.map((group) => {
      const entered = any(...group.map((member) => guards.get(member) ?? NEVER));
      return group.map((value) => {
        const guard = group.length > 1 ? all(entered, this.context.guardOf(value, host)) : entered;
        for (const use of usesOf(value))
          guards.set(use.value, any(guards.get(use.value) ?? NEVER, all(guard, use.guard)));
        return { value, guard };
      });
    });
    return reached.slice(1).filter((group) => group.some(({ guard }) => guard !== NEVER));
  }
}
