// Targets by name.
import { Target } from './target.ts';

export class TargetTable {
  /** In the order of first mention. */
  readonly all: Target[] = [];
  private readonly byName = new Map<string, Target>();

  get(name: string): Target | undefined {
    return this.byName.get(name);
  }

  has(name: string): boolean {
    return this.byName.has(name);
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
