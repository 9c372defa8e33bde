// Lists the files and folders below a folder, in one order on every machine. Sources and watched files are
// both found by it.
import fs from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import fastGlob from 'fast-glob';
import { under } from './pattern.ts';

/** make writes this into each configuration's folder. */
export const BUILD_MARKER = '.gen-make';

export interface Listing {
  files: string[];
  folders: string[];
}

export class FileTree {
  /** Links that lead back up or to something already listed. The Makefile's own scan must skip them too. */
  readonly skippedLinks = new Set<string>();
  readonly unreadable = new Set<string>();
  private readonly listings = new Map<string, Listing>();
  private readonly buildFolders: Set<string>;
  private readonly names = new Map<string, string[]>();

  constructor(
    readonly root: string,
    buildFolders: string[],
    /** Files and folders to leave out at any depth, besides the hidden ones. */
    private readonly skippedNames: string[] = [],
  ) {
    this.buildFolders = new Set(buildFolders.map((folder) => resolve(root, folder)));
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    try {
      return fs.statSync(resolve(this.root, path)).isDirectory() ? 'folder' : 'file';
    } catch {
      return undefined;
    }
  }

  namesIn(folder: string): string[] {
    if (!this.names.has(folder)) {
      try {
        this.names.set(folder, fs.readdirSync(resolve(this.root, folder)).sort());
      } catch {
        this.names.set(folder, []);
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

  /** Paths start with `base`. A link is followed only if it leads out of all that has been listed so far. */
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

  private walk(base: string, depth: number, listing: Listing, realRoots: string[]): void {
    const prefix = base === '.' ? '' : base.replace(/\/?$/, '/');
    const cwd = resolve(this.root, base);
    const readdirSync = (folder: string) => {
      const entries = this.entriesToScan(folder);
      // fast-glob would skip a name with a line break. It is listed here, so that it gets an error later.
      for (const { name } of entries.filter((entry) => /[\n\r]/.test(entry.name))) {
        listing.files.push(prefix + relative(cwd, resolve(folder, name)));
      }
      return entries;
    };
    const entries = fastGlob.sync('**', {
      cwd,
      deep: depth,
      objectMode: true,
      onlyFiles: false,
      unique: false,
      followSymbolicLinks: false,
      fs: { readdirSync: readdirSync as unknown as typeof fs.readdirSync },
    });
    const links: string[] = [];
    for (const { path, dirent } of entries) {
      if (dirent.isFile()) listing.files.push(prefix + path);
      else if (dirent.isDirectory()) listing.folders.push(prefix + path);
      else if (dirent.isSymbolicLink()) links.push(path);
    }
    for (const link of links.sort()) this.follow(under(base, link), depth - link.split('/').length, listing, realRoots);
  }

  private follow(link: string, depth: number, listing: Listing, realRoots: string[]): void {
    const kind = this.kindOf(link);
    if (!kind) return;
    const real = this.realPath(link);
    const holds = (outer: string, inner: string) => (inner + sep).startsWith(outer.replace(/[\\/]?$/, sep));
    if (realRoots.some((seen) => holds(seen, real) || holds(real, seen))) {
      this.skippedLinks.add(link);
      return;
    }
    realRoots.push(real);
    (kind === 'file' ? listing.files : listing.folders).push(link);
    if (kind === 'folder' && depth > 0) this.walk(link, depth, listing, realRoots);
  }

  /** Leaves out what is hidden, the build folders, and any that `make BUILD_DIR=…` has made. */
  private entriesToScan(folder: string): fs.Dirent[] {
    if (this.buildFolders.has(resolve(folder))) return [];
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch {
      this.unreadable.add(relative(this.root, folder));
    }
    if (entries.some(({ name }) => name === BUILD_MARKER)) return [];
    return entries.filter(({ name }) => !name.startsWith('.') && !this.skippedNames.includes(name));
  }

  private realPath(path: string): string {
    return fs.realpathSync.native(resolve(this.root, path));
  }
}
