// Looks one path or glob of project.yaml up on the disk, and explains why it isn't there.
import { posix } from 'node:path';
import type { Diagnostic, Place } from '../diagnostics/diagnostic.ts';
import { nearest } from '../diagnostics/nearest.ts';
import type { FileTree, Listing } from './file-tree.ts';
import { languageOf, optInOf } from '../languages.ts';
import { globPattern, isGlob, literalPattern, matches, under, type Pattern } from './pattern.ts';

export interface Match extends Listing {
  pattern: Pattern;
}

const EDITOR_BACKUP = /(?:~|\.sw[op]|\.orig|\.rej|\.bak|\/#[^/]*#)$/;

export class PathFinder {
  constructor(
    private readonly tree: FileTree,
    /** The folder of the project that wrote the paths. */
    private readonly folder: string,
    private readonly diagnostics: Diagnostic[],
  ) {}

  /** A path that exists is literal, whatever characters it has. */
  pattern(text: string): Pattern {
    const path = under(this.folder, text);
    const kind = this.tree.kindOf(path);
    return !kind && isGlob(text) ? globPattern(this.folder, text) : literalPattern(path, kind ?? 'file');
  }

  /** A glob with no slash, such as `*_test.c`, applies at any depth. */
  filter(text: string): Pattern {
    const pattern = this.pattern(text);
    if (pattern.kind === 'glob') return text.includes('/') ? pattern : globPattern(this.folder, `**/${text}`);
    // The name decides between file and folder, so the Makefile is the same whether or not the path exists.
    const isSource = languageOf(text) ?? (optInOf(text) && pattern.kind !== 'folder');
    return literalPattern(pattern.base, isSource ? 'file' : 'folder');
  }

  /** The files that the entry brings, and the folders that it names itself. */
  find(text: string): Match {
    const pattern = this.pattern(text);
    if (pattern.kind === 'file') {
      return { pattern, files: this.tree.kindOf(pattern.base) ? [pattern.base] : [], folders: [] };
    }
    const listing = this.tree.list(pattern.base, pattern.descends ? Infinity : pattern.depth);
    const named = new RegExp(`^${pattern.expression}$`);
    return {
      pattern,
      files: listing.files.filter((file) => matches(pattern, file) && !EDITOR_BACKUP.test(file)),
      folders: pattern.kind === 'folder' ? [pattern.base] : listing.folders.filter((folder) => named.test(folder)),
    };
  }

  /** Reports a path that is missing, or is there only in another letter case. */
  exists(text: string, place: Place, what: string, severity: Diagnostic['severity'] = 'error'): boolean {
    const problem = this.problemWith(text, what);
    if (problem) this.diagnostics.push({ severity, place, ...problem });
    return !problem;
  }

  /** Reports a glob, or the folder before it, that leads nowhere. */
  noMatch(text: string, pattern: Pattern, place: Place, what: string): void {
    if (!this.exists(posix.relative(this.folder, pattern.base) || '.', place, 'folder')) return;
    const deeper = globPattern(this.folder, text.replace(/[^/]*$/, '**/$&'));
    let hint = "'*' stays within one folder and '**' crosses folders; a plain folder name brings all that is in it";
    if (text.startsWith('!')) hint = "list what to leave out under 'exclude'";
    else if (this.tree.list(deeper.base).files.some((file) => matches(deeper, file))) {
      hint = `did you mean '${text.replace(/[^/]*$/, '**/$&')}'?`;
    }
    this.diagnostics.push({ severity: 'error', message: `'${text}' matches no ${what}`, hint, place });
  }

  private problemWith(text: string, what: string): { message: string; hint?: string } | undefined {
    if (posix.isAbsolute(text)) {
      return this.tree.kindOf(text) ? undefined : { message: `the ${what} '${text}' doesn't exist` };
    }
    const segments = text.split('/');
    let folder = this.folder;
    for (const [at, segment] of segments.entries()) {
      const names = this.tree.namesIn(folder);
      const isListed = segment === '.' || segment === '..' || names.includes(segment);
      const otherCase = isListed ? undefined : names.find((name) => name.toLowerCase() === segment.toLowerCase());
      const respelled = (name: string) => segments.with(at, name).join('/');
      if (otherCase) {
        const hint = `write '${respelled(otherCase)}': letter case counts on Linux`;
        return { message: `the ${what} '${text}' is spelled '${respelled(otherCase)}' on the disk`, hint };
      }
      folder = posix.join(folder, segment);
      if (this.tree.kindOf(folder)) continue;
      const guess = nearest(segment, names);
      const hint = guess ? `did you mean '${respelled(guess)}'?` : 'paths are relative to the folder of project.yaml';
      return { message: `the ${what} '${text}' doesn't exist`, hint };
    }
    return undefined;
  }
}
