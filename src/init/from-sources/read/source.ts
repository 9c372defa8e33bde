// What init knows about one source file.
import type { CFile, IncludeClosure } from './include-graph.ts';
import type { Language } from '../../tree/languages.ts';
import type { Platform } from './platforms.ts';
import type { Area, Role } from './roles.ts';
import type { SymbolTable } from '../../symbol-table.ts';
import type { SystemLibrary } from '../../system-libraries.ts';

export interface CompiledObject extends SymbolTable {
  path: string;
}

export interface Source {
  path: string;
  language: Language;
  area: Area;
  /** The area's, unless the file's name or contents say more. */
  role: Role;
  platform?: Platform;
  file: CFile;
  closure: IncludeClosure;
  hasMain: boolean;
  /** It defines tests with a framework's macros. */
  hasTests: boolean;
  /** Another source includes it, so it is only compiled by itself for a program that needs that. */
  onlyIfNeeded?: boolean;
  libraries: SystemLibrary[];
  /** The compiler options that it needs, such as `-std=gnu++20` or `-include cstring`. The last -std counts. */
  options: string[];
  object?: CompiledObject;
  /** Why it can't be built on this machine. */
  problem?: string;
}

export function pathsOf(sources: Iterable<Source>): string[] {
  return Array.from(sources, ({ path }) => path);
}
