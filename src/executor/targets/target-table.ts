// Targets by name.
import type { Location } from '../errors.ts';
import { Target, type Prerequisites } from './target.ts';

/** Prerequisites whose names become targets on first use. A run that needs only part of a large graph is spared the rest. */
class LazyPrerequisites implements Prerequisites {
  private found: readonly Target[] | undefined = undefined;

  constructor(
    private readonly find: (text: string) => Target[],
    private readonly text: string,
    readonly orderOnly: boolean,
    readonly location: Location | undefined,
  ) {}

  get targets(): readonly Target[] {
    return (this.found ??= this.find(this.text));
  }
}

export class TargetTable {
  /** Without those that only lazy prerequisites name, until `enterAll`. */
  readonly all: Target[] = [];
  private readonly byName = new Map<string, Target>();
  private lazy: Prerequisites[] = [];

  get(name: string): Target | undefined {
    return this.byName.get(name);
  }

  /** Whether any rule mentions the name. */
  has(name: string): boolean {
    if (this.lazy.length > 0 && !this.byName.has(name)) this.enterAll();
    return this.byName.has(name);
  }

  lazily(find: (text: string) => Target[], text: string, orderOnly: boolean, location?: Location): Prerequisites {
    const list = new LazyPrerequisites(find, text, orderOnly, location);
    this.lazy.push(list);
    return list;
  }

  enterAll(): void {
    for (const list of this.lazy) void list.targets;
    this.lazy = [];
  }

  /** The target of a name. It is added if it is new. */
  readonly intern = (name: string): Target => {
    let target = this.byName.get(name);
    if (!target) {
      target = new Target(name);
      this.byName.set(name, target);
      this.all.push(target);
    }
    return target;
  };
}
