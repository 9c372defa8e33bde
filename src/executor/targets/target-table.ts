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
  /** Every name's bytes, end to end; they are much quicker to compare than strings. */
  private spellings = Buffer.allocUnsafe(16384);
  /** Where each name starts in `spellings`, and where the last one ends. */
  private readonly starts = [0];

  get(name: string): Target | undefined {
    const position = this.slots[this.slotOf(name, hashOf(name)) + 1]!;
    return position === 0 ? undefined : this.all[position - 1];
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** The target of a name. It is added if it is new. */
  intern(name: string, hash = hashOf(name)): Target {
    const slot = this.slotOf(name, hash);
    const position = this.slots[slot + 1]!;
    if (position !== 0) return this.all[position - 1]!;

    const start = this.starts[this.all.length]!;
    const end = start + name.length;
    if (end > this.spellings.length) this.spellings = Buffer.concat([this.spellings], 4 * end);
    for (let at = 0; at < name.length; at++) this.spellings[start + at] = name.charCodeAt(at);
    this.starts.push(end);
    const target = new Target(name, this.all.length);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.all.push(target);
    if (this.all.length * 4 > this.slots.length) this.grow();
    return target;
  }

  /** Like `get`, for a name that is a range of bytes. */
  getBytes(bytes: Uint8Array, start: number, end: number, hash: number): Target | undefined {
    const { slots, starts, spellings } = this;
    for (let slot = firstSlot(hash, slots); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const position = slots[slot + 1]!;
      if (slots[slot] !== hash || starts[position]! - starts[position - 1]! !== end - start) continue;
      const shift = starts[position]! - end;
      let at = start;
      while (at < end && bytes[at] === spellings[at + shift]) at++;
      if (at === end) return this.all[position - 1];
    }
    return undefined;
  }

  private slotOf(name: string, hash: number): number {
    const { slots, all } = this;
    for (let slot = firstSlot(hash, slots); ; slot = (slot + 2) & (slots.length - 1)) {
      const position = slots[slot + 1]!;
      if (position === 0 || (slots[slot] === hash && all[position - 1]!.name === name)) return slot;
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
