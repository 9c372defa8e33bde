// What `make install` puts in place for one target.
import type { CompiledLanguage } from '../../languages.ts';
import type { CmakeSettings, Package } from '../../project/model.ts';
import type { Pattern } from '../../scan/pattern.ts';
import type { Guard, Guarded } from '../guard.ts';
import type { Value } from '../value.ts';

export interface Installation {
  /** The keys of its own products, and of those that they need. */
  products: Guarded<string>[];
  /** Where its own products go, if not to the usual folder. */
  to?: Value;
  /** More names for each of its own products. */
  links: { product: string; names: Value[] }[];
  fileSets: Guarded<FileSet>[];
  externalLibraries: Guarded<ExternalLibrary>[];
  packageFile?: PackageFile;
  cmake: CmakeExport[];
}

export interface ExternalLibrary {
  path: Value;
  /** The last part of the path. */
  file: Value;
  /** As `-l` takes it. */
  name: string;
  isShared: boolean;
}

/** Files that are copied from below `root` to the same paths below `to`. */
export interface FileSet {
  root: Value;
  to: Value;
  /** Which of the files that are found there when `install` runs. Without it, none is looked for. */
  search?: { names: 'headers' | 'public' | 'modules' | 'any'; wanted?: Pattern; unwanted: Pattern[] };
  /** Files that are known by name, and so can be uninstalled even when they aren't built. */
  named?: Value;
  /** What must be built first. */
  needs?: Value;
  /** Without it, each file keeps its own. */
  mode?: string;
  links?: Value[];
}

/** One thing that a program outside the project needs in order to use a library. */
export type Requirement = { isPublic: boolean } & (
  | { kind: 'header-dir' | 'include' | 'define' | 'lib'; value: Value }
  | { kind: 'compile-flags' | 'link-flags'; words: Value[] }
  | { kind: 'standard'; language: 'c' | 'cxx'; name: string }
  | { kind: 'runtime'; language: CompiledLanguage }
  | { kind: 'package'; package: Package }
  /** Another library of the project: one that has no package of its own, and one that has. */
  | { kind: 'library'; product: string; name: string; to?: Value }
  | { kind: 'external-library'; library: ExternalLibrary }
  | { kind: 'pc-file'; name: string }
  | { kind: 'cmake-target'; name: string; package: string }
);

export interface PackageFile {
  name: string;
  description: string;
  url?: string;
  version: Value;
  to?: Value;
  /** Where there is no shared library, every user needs what is private too. */
  isStaticAlone: Guard;
  requirements: Guarded<Requirement>[];
  /** What only a static link adds to compiling. */
  staticFlags: Guarded<Requirement>[];
}

export interface CmakeExport {
  settings: CmakeSettings;
  version?: Value;
  /** The package's version where no target gives one. */
  usualVersion: Value;
  to?: Value;
  /** The shared half of a `library` comes first, so that it gets the target's plain name where both are installed. */
  imports: Guarded<CmakeImport>[];
}

export interface CmakeImport {
  /** A product's key, or the id of a library of headers. */
  key: string;
  /** The usual name is the first. */
  names: string[];
  /** Where it is one half of a library, and the other is installed too. */
  hasTwin: Guard;
  isShared: boolean;
  requirements: Guarded<Requirement>[];
  /** The project's shared libraries that it loads. */
  loads: Guarded<string>[];
}
