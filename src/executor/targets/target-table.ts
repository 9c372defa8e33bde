// Targets by name. A Map would need a string for every lookup, and a large build names each header dozens of times: this
// table finds a name where it stands in a line.
import { Target } from './target.ts';

export function addToHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

function hashOf(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = addToHash(hash, name.charCodeAt(at));
  return hash;
}

export class TargetTable {
  /** In the order of first mention. */
  readonly all: Target[] = [];
  /** Pairs of a hash and a position in `all`, counted from 1. Collisions move on to the next pair. */
  private slots = new Int32Array(2048);

  get(name: string): Target | undefined {
    const position = this.slots[this.find(name, 0, name.length, hashOf(name)) + 1]!;
    return position === 0 ? undefined : this.all[position - 1];
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** The target that a part of a text names. It is added if it is new. */
  intern(text: string, start = 0, end = text.length, hash = hashOf(text)): Target {
    const slot = this.find(text, start, end, hash);
    const position = this.slots[slot + 1]!;
    if (position !== 0) return this.all[position - 1]!;
    const target = new Target(text.slice(start, end));
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.all.push(target);
    if (this.all.length * 4 > this.slots.length) this.grow();
    return target;
  }

  private find(text: string, start: number, end: number, hash: number): number {
    const { slots, all } = this;
    for (let slot = firstSlot(hash, slots); ; slot = (slot + 2) & (slots.length - 1)) {
      const position = slots[slot + 1]!;
      if (position === 0 || (slots[slot] === hash && all[position - 1]!.name === text.slice(start, end))) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 4));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = firstSlot(old[from]!, slots);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }
}

/** Similar names have neighbouring hashes, which the multiplication spreads out. */
function firstSlot(hash: number, slots: Int32Array): number {
  return (Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(slots.length) + 2)) << 1;
}
