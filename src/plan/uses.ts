// What `uses` brings to a target: whose settings it sees, whose objects it takes, and what it links, in order.
import type { Target, TargetType } from '../project/model.ts';
import { viewpointOf, type Context } from './context.ts';
import { all, ALWAYS, any, NEVER, type Guard, type Guarded } from './guard.ts';
import { ownLayers, publicLayers } from './layers.ts';
import { components } from '../graph-order.ts';

export interface Use extends Guarded<Target> {
  isPublic: boolean;
}

const LIBRARY_TYPES: TargetType[] = ['static', 'shared', 'library', 'objects'];
const LINKED_THROUGH: TargetType[] = ['static', 'library', 'objects', 'interface', 'external'];

export class Uses {
  private readonly known = new Map<string, Use[]>();

  constructor(private readonly context: Context) {}

  direct(target: Target, host: boolean): Use[] {
    const key = this.context.keyOf(target, host);
    if (!this.known.has(key)) this.known.set(key, this.read(target, host));
    return this.known.get(key)!;
  }

  /** The targets whose public settings apply to this one. */
  visible(target: Target, host: boolean): Guarded<Target>[] {
    return this.reach(target, host, (from, use) => from === target || use.isPublic).flat();
  }

  /** The targets whose public settings this one passes on. */
  passedOn(target: Target, host: boolean): Guarded<Target>[] {
    return this.reach(target, host, (_, use) => use.isPublic).flat();
  }

  /** The `objects` targets that go whole into this one. */
  objects(target: Target, host: boolean): Guarded<Target>[] {
    const through = (from: Target) => from === target || from.type === 'objects' || from.type === 'interface';
    return this.ofType('objects', this.reach(target, host, through));
  }

  /** The generators whose sources this one compiles. */
  generators(target: Target, host: boolean): Guarded<Target>[] {
    const through = (from: Target) => from === target || from.type === 'interface';
    return this.ofType('generate', this.reach(target, host, through));
  }

  /** Every library that it rests on, at any depth. */
  libraries(target: Target, host: boolean): Target[] {
    const through = (from: Target) => from === target || from.type === 'shared' || LINKED_THROUGH.includes(from.type);
    const reached = this.reach(target, host, through).flat();
    return reached.map(({ value }) => value).filter(({ type }) => LIBRARY_TYPES.includes(type));
  }

  /** In link order. Libraries that need each other share a group. */
  linked(target: Target, host: boolean, isShared: (target: Target) => boolean): Guarded<Target>[][] {
    const holdsCode = (from: Target) => from === target || LINKED_THROUGH.includes(from.type);
    const whole = this.reach(target, host, (from, use) =>
      from !== target && isShared(from) ? use.isPublic : holdsCode(from),
    );
    if (!whole.some((group) => group.some(({ value }) => isShared(value)))) return whole;
    // What a shared library keeps private is already inside it, but for the shared libraries that it loads.
    const guards = new Map(whole.flat().map(({ value, guard }) => [value, guard]));
    return this.reach(target, host, (from) => holdsCode(from) || isShared(from))
      .map((group) =>
        group
          .map((entry) => (isShared(entry.value) ? entry : { ...entry, guard: guards.get(entry.value) ?? NEVER }))
          .filter(({ guard }) => guard !== NEVER),
      )
      .filter((group) => group.length > 0);
  }

  private ofType(type: TargetType, groups: Guarded<Target>[][]): Guarded<Target>[] {
    return groups.flat().filter(({ value }) => value.type === type);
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
        const exists = context.guardOf(
          value,
          LINKED_THROUGH.includes(value.type) || value.type === 'shared' ? host : value.host,
        );
        return [{ value, isPublic, guard: all(guard, exists) }];
      }),
    );
  }

  /** Each target that the uses which `follows` accepts lead to, under the condition that some path to it is on. */
  private reach(start: Target, host: boolean, follows: (from: Target, use: Use) => boolean): Guarded<Target>[][] {
    const usesOf = (from: Target) => this.direct(from, host).filter((use) => use.value !== start && follows(from, use));
    const guards = new Map<Target, Guard>([[start, ALWAYS]]);
    const groups = components([start], (from) => usesOf(from).map(({ value }) => value));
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
