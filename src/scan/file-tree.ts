// Lists the files and folders below a folder, in one order on every machine.
import fs from 'node:fs';
import { relative, resolve, sep } from 'node:path';

/** make writes this into each configuration's folder. */
export const BUILD_MARKER = '.gen-make';

const LINE_BREAK = /[\n\r]/;

export interface Listing {
  files: string[];
  folders: string[];
}

type Kind = 'file' | 'folder' | undefined;

/** Remembers every answer, so one serves one scan. */
export class FileTree {
  /** Links that lead back up or to something already listed. The Makefile's own scan must skip them too. */
  readonly skippedLinks = new Set<string>();
  readonly unreadable = new Set<string>();
  private readonly listings = new Map<string, Listing>();
  private readonly buildFolders: Set<string>;
  private readonly kinds = new Map<string, Kind>();
  private readonly names = new Map<string, Set<string>>();

  constructor(
    readonly root: string,
    buildFolders: string[],
  ) {
    this.buildFolders = new Set(buildFolders.map((folder) => resolve(root, folder)));
  }

  kindOf(path: string): Kind {
    if (!this.kinds.has(path)) {
      try {
        this.kinds.set(path, fs.statSync(resolve(this.root, path)).isDirectory() ? 'folder' : 'file');
      } catch {
        this.kinds.set(path, undefined);
      }
    }
    return this.kinds.get(path);
  }

  namesIn(folder: string): Set<string> {
    if (!this.names.has(folder)) {
      try {
        this.names.set(folder, new Set(fs.readdirSync(resolve(this.root, folder)).sort()));
      } catch {
        this.names.set(folder, new Set());
      }
    }
    return this.names.get(folder)!;
  }

  read(path: string): string | undefined {
    try {
      return fs.readFileSync(resolve(this.root, path), 'latin1');
    } catch {
      return undefined;
    }
  }

  list(base: string, depth = Infinity): Listing {
    const key = `${depth} ${base}`;
    if (!this.listings.has(key)) {
      const listing: Listing = { files: [], folders: [] };
      if (this.kindOf(base) === 'folder') this.walk(base, depth, listing, [this.realPath(base)]);
      listing.files.sort();
      listing.folders.sort();
      this.listings.set(key, listing);
    }
    return this.listings.get(key)!;
  }

  private walk(base: string, depth: number, listing: Listing, visited: string[]): void {
    const links = new Map<string, number>();
    const queue = [{ folder: base, prefix: base === '.' ? '' : base.replace(/\/?$/, '/'), levelsLeft: depth - 1 }];
    for (const { folder, prefix, levelsLeft } of queue) {
      for (const entry of this.entriesToScan(resolve(this.root, folder))) {
        const path = prefix + entry.name;
        // A name with a line break counts as a file whatever it is, so that it is refused and not passed over.
        if (entry.isFile() || LINE_BREAK.test(entry.name)) listing.files.push(path);
        else if (entry.isSymbolicLink()) links.set(path, levelsLeft);
        else if (entry.isDirectory()) {
          listing.folders.push(path);
          if (levelsLeft > 0) queue.push({ folder: path, prefix: `${path}/`, levelsLeft: levelsLeft - 1 });
        }
      }
    }
    for (const link of [...links.keys()].sort()) this.follow(link, links.get(link)!, listing, visited);
  }

  private follow(link: string, depth: number, listing: Listing, visited: string[]): void {
    const kind = this.kindOf(link);
    if (!kind) return;
    const real = this.realPath(link);
    const holds = (outer: string, inner: string) => (inner + sep).startsWith(outer.replace(/[\\/]?$/, sep));
    if (visited.some((seen) => holds(seen, real) || holds(real, seen))) {
      this.skippedLinks.add(link);
      return;
    }
    visited.push(real);
    (kind === 'file' ? listing.files : listing.folders).push(link);
    if (kind === 'folder' && depth > 0) this.walk(link, depth, listing, visited);
  }

  /** Leaves out what is hidden, the build folders, and any that `make BUILD_DIR=…` has made. */
  private entriesToScan(folder: string): fs.Dirent[] {
    if (this.buildFolders.has(folder)) return [];
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch {
      this.unreadable.add(relative(this.root, folder));
    }
    return entries.some(({ name }) => name === BUILD_MARKER) ? [] : entries.filter(({ name }) => !name.startsWith('.'));
  }

  private realPath(path: string): string {
    return fs.realpathSync.native(resolve(this.root, path));
  }
}
