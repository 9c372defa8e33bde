// File times, contents and directory listings, for names that are bytes.
import fs from 'node:fs';
import { isAscii, toBytes, toPath } from '../text/bytes.ts';

/** Times are milliseconds. These three sort before and after every real one. */
export const MISSING = -Infinity;
export const VERY_OLD = -Number.MAX_VALUE;
export const VERY_NEW = Infinity;

const QUIETLY = { throwIfNoEntry: false } as const;

export function stat(name: string): fs.Stats | undefined {
  try {
    return fs.statSync(toPath(name), QUIETLY);
  } catch {
    return undefined;
  }
}

export function modificationTime(name: string): number {
  return stat(name)?.mtimeMs ?? MISSING;
}

/** For equal times: a double holds today's time only to about 250 ns, and reading all times as bigints is slow. */
export function isNewerByNanoseconds(name: string, other: string): boolean {
  try {
    const [first, second] = [name, other].map((each) => fs.statSync(toPath(each), { bigint: true }).mtimeNs);
    return first! > second! && first! - second! < 1000n;
  } catch {
    return false;
  }
}

/** True of a link that leads nowhere, too. */
export function hasEntry(name: string): boolean {
  try {
    return fs.existsSync(toPath(name)) || fs.lstatSync(toPath(name), QUIETLY) !== undefined;
  } catch {
    return false;
  }
}

const buffer = Buffer.allocUnsafeSlow(1 << 16);

/** Takes a third of the time of fs.readFileSync, which shows over a build's many small files. */
export function readFile(name: string): string {
  const descriptor = fs.openSync(toPath(name), 'r');
  try {
    let text = '';
    for (let length; (length = fs.readSync(descriptor, buffer, 0, buffer.length, null)) > 0;) {
      text += buffer.toString('latin1', 0, length);
    }
    return text;
  } finally {
    fs.closeSync(descriptor);
  }
}

export function realPath(name: string): string | undefined {
  try {
    return fs.realpathSync.native(toPath(name), 'latin1');
  } catch {
    return undefined;
  }
}

export function currentDirectory(): string {
  const directory = process.cwd();
  return isAscii(directory) ? directory : (realPath('.') ?? toBytes(directory));
}

export function touch(name: string): void {
  const descriptor = fs.openSync(toPath(name), fs.constants.O_RDWR | fs.constants.O_CREAT);
  try {
    // A write takes its time from the file system's clock, which Date.now() runs ahead of.
    const byte = Buffer.alloc(1);
    const wasEmpty = fs.readSync(descriptor, byte, 0, 1, 0) === 0;
    fs.writeSync(descriptor, byte, 0, 1, 0);
    if (wasEmpty) fs.ftruncateSync(descriptor, 0);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Directory listings, kept until a command may have changed them. The search for implicit rules asks about many absent files. */
export class Directories {
  private readonly listings = new Map<string, Set<string>>();
  private readonly entries = new Map<string, boolean>();

  list(directory: string): Set<string> {
    let names = this.listings.get(directory);
    if (!names) {
      try {
        names = new Set(fs.readdirSync(toPath(directory || '.'), 'latin1'));
      } catch {
        names = new Set();
      }
      this.listings.set(directory, names);
    }
    return names;
  }

  has(name: string): boolean {
    const start = name.lastIndexOf('/') + 1;
    const base = name.slice(start);
    return base === '' || base === '.' || base === '..' ? hasEntry(name) : this.list(name.slice(0, start)).has(base);
  }

  /** Asks for the one name, which is quicker than `has` unless its neighbours will be asked for too. */
  readonly hasEntry = (name: string): boolean => {
    let found = this.entries.get(name);
    if (found === undefined) this.entries.set(name, (found = hasEntry(name)));
    return found;
  };

  forget(): void {
    if (this.entries.size > 0) this.entries.clear();
    if (this.listings.size > 0) this.listings.clear();
  }
}
