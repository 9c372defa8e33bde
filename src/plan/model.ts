// The plan: what to build from what, with every setting in its place. What only make can know is a slot or a guard.
import type { Check, Config, Option, Package, Target } from '../project/model.ts';
import type { Language } from '../languages.ts';
import type { Pattern } from '../scan/pattern.ts';
import type { VersionSource } from '../scan/version.ts';
import type { Guard, Guarded } from './guard.ts';

export type Slot =
  /** The configuration's folder; its name; the endings of a program, a shared library and a plugin. */
  | { slot: 'out' | 'config' | 'exe' | 'so' | 'plugin' }
  /** Of the test case that is being run. */
  | { slot: 'stem' | 'input' }
  /** `split`: the option stands alone among flags, so each of its words is an argument. */
  | { slot: 'option'; name: string; split?: boolean }
  | { slot: 'version'; project: string }
  | { slot: 'package'; package: Package; part: 'cflags' | 'libs'; host: boolean }
  /** What a product, generator or other build gives. */
  | { slot: 'built'; key: string }
  /** Flags that depend on the linker. */
  | { slot: 'pic' | 'group-start' | 'group-end' | 'export-symbols' };

/** One argument, or one path. */
export type Value = (string | Slot)[];

/** A shell script. A list within it holds values, each of which must reach the command as one argument. */
export type Script = (string | Value[])[];

export type FlagList = 'includes' | 'cpp' | 'c' | 'cxx' | 'fortran' | 'assembly' | 'nasm' | 'ldflags' | 'libs';

export interface Flags extends Guarded<Value[]> {
  list: FlagList;
}

/** The project's and the configuration's flags, as they apply to some of the targets. */
export interface Common {
  key: string;
  flags: Flags[];
}

export interface Source {
  /** Below the configuration's folder if `isGenerated`, else relative to the top project. */
  path: string;
  isGenerated: boolean;
  guard: Guard;
  /** In an `each` target. */
  program?: string;
}

/** Sources that are compiled alike, into one folder of objects. */
export interface Unit {
  key: string;
  host: boolean;
  common: string;
  sources: Source[];
  languages: Set<Language>;
  flags: Flags[];
  /** Sources with settings of their own. */
  groups: { key: string; sources: Source[]; flags: Flags[] }[];
  /** Generated headers and other builds, which must be there before anything compiles. */
  waitsFor: Guarded<Value>[];
  pch?: string;
  /** The units whose modules it may use, where it may use or provide any. */
  modules?: { cxx: boolean; visible: string[] };
}

export type ProductKind = 'program' | 'static' | 'shared' | 'module';

/** One linked or archived file, or one for each program of an `each` target. */
export interface Product {
  key: string;
  kind: ProductKind;
  host: boolean;
  common: string;
  /** The file is FOLDER/PREFIX NAME ENDING, below the configuration's folder. */
  folder: string;
  prefix: string;
  name: string;
  ending: Value;
  programs?: string[];
  /** Its own unit first. */
  units: Guarded<string>[];
  flags: Flags[];
  /** Files whose change relinks it, beyond the built ones among its flags. */
  needs: Guarded<Value>[];
  /** Libraries that are linked by name, and the folders in which they may lie. */
  searched: { names: string[]; folders: Value[] };
  /** The project's shared libraries and plugins that it loads. */
  loads: Guarded<string>[];
  /** The folders of the prebuilt shared libraries that it loads. */
  runPaths: Guarded<string>[];
  /** Built with it, but not linked. */
  after: Guarded<Value>[];
  version?: Value;
  soversion?: string;
  copyTo?: string;
}

export interface Command {
  script: Script;
  /** Where it runs. */
  folder: Value;
  needs: Guarded<Value>[];
}

export interface Generator extends Command {
  key: string;
  guard: Guard;
  label: string;
  outputs: Value[];
  /** A tool that the Makefile names by a variable. */
  tool?: 'flex' | 'bison';
}

export interface Test extends Command {
  /** One run, one for each program, or one for each input. */
  cases: 'one' | 'programs' | { stem: string; input: string }[];
  stdin?: Value;
  expected?: Value;
  timeout?: number;
}

export interface Installation {
  products: Guarded<string>[];
  headerFolders: Guarded<Value>[];
  packageFile?: {
    name: string;
    description: string;
    version: Value;
    fields: Guarded<{ field: 'cflags' | 'libs' | 'private-libs' | 'requires' | 'private-requires'; words: Value[] }>[];
  };
}

/** Which files would join a target if they appeared. */
export interface Scan {
  sources: Pattern[];
  excluded: Pattern[];
  /** Excluded, but named again under `when`. */
  broughtBack: Pattern[];
  /** Those that only gen-make can place. */
  special: Pattern[] | 'all';
}

/** All that one target of project.yaml comes to. */
export interface PlannedTarget {
  target: Target;
  guard: Guard;
  /** The goals that ask for it: its id, and its bare name where that is unique. */
  names: string[];
  units: Unit[];
  products: Product[];
  generators: Generator[];
  external?: Command & { outputs: Value[] };
  task?: Command;
  test?: Test;
  installation?: Installation;
  scan?: Scan;
}

export interface Forwarder {
  folder: string;
  goals: string[];
}

export interface Plan {
  name: string;
  description?: string;
  buildDir: string;
  projectFiles: { path: string; bytes: Uint8Array }[];
  versions: { project: string; source: string | VersionSource }[];
  configs: Config[];
  options: Option[];
  checks: { check: Check; language: 'c' | 'cxx'; common: string }[];
  configHeaders: { path: Value; checks: string[] }[];
  commons: Common[];
  /** A target follows those that it uses. */
  targets: PlannedTarget[];
  /** The program that `make run` runs. */
  mainProgram?: string;
  makeIncludes: string[];
  forwarders: Forwarder[];
  /** Folders that no scan enters. */
  unscanned: string[];
  /** Globs for inputs, libraries and folders, with what they matched. */
  watched: Record<'files' | 'folders', { patterns: Pattern[]; paths: string[] }>;
}
