// The plan: what to build from what, with every setting in its place. What only make can know is a slot or a guard.
import type { CompiledLanguage, Translator } from '../languages.ts';
import type {
  Config,
  Fetch,
  LibraryType,
  Option,
  OtherBuild,
  Package,
  Target,
  TemplateSyntax,
} from '../project/model.ts';
import type { Pattern } from '../scan/pattern.ts';
import type { VersionSource } from '../scan/version.ts';
import type { ProductKind } from '../target-types.ts';
import type { Guard, Guarded } from './guard.ts';
import type { Installation } from './install/model.ts';
import type { Value } from './value.ts';

export type { Slot, Value } from './value.ts';

/** A shell script. A list within it holds values, each of which must reach the command as one argument. */
export type Script = (string | Value[])[];

/** Lists of arguments. `includes` holds a target's own folders, which are searched before all others. */
export type FlagList = 'includes' | 'cppflags' | CompiledLanguage | 'ldflags' | 'libs';

/**
 * Lists of paths: what must be there before a compile, the files that a link reads, the folders in which it looks
 * for libraries, the folders of the shared libraries that a program loads, and those of them that the project builds.
 */
export type PathList = 'generated' | 'inputs' | 'lib-dirs' | 'run-folders' | 'loads';

export type List = FlagList | PathList;

/** Values that join a list where the guard holds. */
export interface Entry extends Guarded<Value[]> {
  list: List;
}

/** The settings that a project, and then the configuration, give to all of its targets. */
export interface ProjectFlags {
  /** The part of its variables' names that tells it from the top project's usual flags, such as `@host`. */
  qualifier: string;
  host: boolean;
  own: Entry[];
  ofConfig: Entry[];
}

/** What a target passes on to its users. Targets that need each other share one. */
export interface Usage {
  key: string;
  stage: 'compile' | 'link';
  host: boolean;
  entries: Entry[];
  /** The usage requirements of the target's own dependencies, which its users get too. */
  next: UsageEdge[];
  /** The lists that it adds to, itself or through `next`. */
  lists: Set<List>;
  isSharedLibrary: boolean;
}

export interface UsageEdge extends Guarded<Usage> {
  /** The edge leads inside a shared library, so only other shared libraries come out of it. */
  isSealed?: boolean;
}

export interface Source {
  /** Below the configuration's folder if `isGenerated`, else relative to the top project. */
  path: string;
  isGenerated: boolean;
  guard: Guard;
  /** In an `each` target. */
  program?: string;
}

/** Sources that are compiled into one folder of objects. */
export interface Unit {
  key: string;
  host: boolean;
  projectFlags: ProjectFlags;
  sources: Source[];
  languages: Set<CompiledLanguage>;
  entries: Entry[];
  uses: UsageEdge[];
  /** Sources with settings of their own. */
  groups: SourceGroup[];
  pch?: string;
  /** Whether a C or C++ source takes in a file by inline assembly. */
  embedsFiles: boolean;
  /** The units whose modules it may use, where it may use or provide any. */
  modules?: { cxx: boolean; visible: string[] };
}

export interface SourceGroup {
  key: string;
  sources: Source[];
  entries: Entry[];
}

/** One linked or archived file, or one for each program of an `each` target. */
export interface Product {
  key: string;
  kind: ProductKind;
  /** For a half of a `library`: where it is built. */
  guard: Guard;
  host: boolean;
  projectFlags: ProjectFlags;
  /** The file is FOLDER/PREFIX NAME ENDING, below the configuration's folder. */
  folder: string;
  prefix: string;
  name: string;
  ending: Value;
  programs?: string[];
  /** Its own unit first. */
  units: Guarded<string>[];
  entries: Entry[];
  uses: UsageEdge[];
  /**
   * In a subproject: the usage with that project's link settings. The product has those already, and must not take them
   * twice.
   */
  ownProjectUsage?: string;
  /**
   * The languages that are linked in, which decide the driver. An `each` target's own sources differ by program, and
   * aren't counted.
   */
  languages: Map<CompiledLanguage, Guard>;
  /** Built with it, but not linked. */
  builtFirst: Guarded<Value>[];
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
  /** For a grammar: the tool that takes the script's arguments. */
  translator?: Translator;
  /** Headers of the project that its command names, and so may write. */
  namedHeaders?: string[];
  /** Where its command lists what it read. */
  depfile?: Value;
  /** Whether it runs on every make. */
  always?: boolean;
}

/** Its script is the user's command, or the arguments of CMake or Meson. */
export interface External extends Command {
  projectFlags: ProjectFlags;
  isPositionIndependent: boolean;
  otherBuild?: { system: OtherBuild['system']; source: Value; libraries: ('static' | 'shared')[] };
  fetch?: Fetch & { sourceDir: Value };
  outputs: Value[];
  /** Where it may write headers. */
  headerFolders: Value[];
}

export interface Task extends Command {
  ownFiles?: OwnFiles;
  readsCompdb: boolean;
}

/** Where a project's own sources and headers are. */
export interface OwnFiles {
  /** The targets whose sources they are. */
  targets: string[];
  /** Headers count at any depth in `deep`, less `skipped`, and directly in `shallow`. */
  headerFolders: Record<'deep' | 'shallow' | 'skipped', string[]>;
  excluded: Pattern[];
}

export interface Test extends Command {
  /** A folder for the files that it writes, if it names one. */
  outDir?: Value;
  /** One run, one for each program, or one for each input. `name` is the stem, unless another input shares that. */
  cases: 'one' | 'programs' | { name: string; stem: string; input: string }[];
  stdin?: Value;
  expected?: Value;
  timeout?: number;
}

export interface Data {
  /** The folder of its project. A copy keeps the file's path below this folder. */
  directory: string;
  /** None where no target uses it. */
  entries: Pattern[];
  excluded: Pattern[];
  /** One for each folder of programs, below the configuration's folder. */
  copies: { key: string; folder: string }[];
}

/** A name that a template or a configuration header puts in. */
export interface Macro {
  name: string;
  /** A `switch` is only true or false. A `path` is text that a header puts in quotes. */
  form: 'switch' | 'text' | 'path' | 'unset';
  isOn: Guard;
  text: Value;
}

export interface Template {
  syntax: TemplateSyntax;
  /** The built-in names, the options and the checks. */
  projectNames: Macro[];
  values: Guarded<Macro>[];
  /** Where it installs a file of a CMake package, which may ask for the way from there to the prefix. */
  packageFolder?: Value;
}

export interface ConfigHeader {
  path: Value;
  macros: Guarded<Macro>[];
}

export interface CompiledCheck {
  kind: 'compiled';
  name: string;
  language: CompiledLanguage;
  host: boolean;
  projectFlags: ProjectFlags;
  /** Its lines. */
  source: string[];
  /** What must succeed. `size` also reads a number from the object. */
  test: 'compile' | 'link' | 'link-if-able' | 'size';
  compileFlags: Value[];
  linkFlags: Value[];
  /** The entry of `optional_flags` that it tries. */
  optionalFlag?: string[];
}

export type PlannedCheck =
  | CompiledCheck
  | { kind: 'package'; name: string; package: Package }
  | { kind: 'program'; name: string; names: string[] };

/** Which files would join a target if they appeared. */
export interface Scan {
  sources: Pattern[];
  excluded: Pattern[];
  /** Excluded, but named again under `when`. */
  broughtBack: Pattern[];
  /** New files that match these need a new run of gen-make: the Makefile can't tell how to build them. */
  special: Pattern[] | 'all';
}

/** Everything that is planned for one target of project.yaml. */
export interface PlannedTarget {
  target: Target;
  guard: Guard;
  /** The goals that ask for it: its id, and its bare name where that is unique. */
  names: string[];
  units: Unit[];
  products: Product[];
  generators: Generator[];
  /** What it passes on to its users. Of targets that depend on each other, the first holds the usages of them all. */
  usages: Usage[];
  isInCycle: boolean;
  /** The messages of its requirements, each under the guard that it isn't met. */
  unmet: Guarded<Value>[];
  /** What its `generators` fill in, if they are templates. */
  template?: Template;
  external?: External;
  task?: Task;
  test?: Test;
  data?: Data;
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
  libraryType: LibraryType;
  projectFiles: { path: string; bytes: Uint8Array }[];
  versions: { project: string; target?: string; source: string | VersionSource }[];
  configs: Config[];
  options: Option[];
  checks: PlannedCheck[];
  configHeaders: ConfigHeader[];
  /** As a target's, for the requirements of every project. */
  unmet: Guarded<Value>[];
  projectFlags: ProjectFlags[];
  /** A target follows those that it uses or names. */
  targets: PlannedTarget[];
  /** Whether some objects may hold the compiler's intermediate code. */
  usesLto: boolean;
  /** The words that any target has under `languages`. */
  optedIn: string[];
  /** The program that `make run` runs. */
  mainProgram?: string;
  makeIncludes: string[];
  forwarders: Forwarder[];
  /** The project's own include folders, in which a new header may hide another. */
  includeFolders: string[];
  /** Folders that no scan enters. */
  unscanned: string[];
  /** Globs for inputs, libraries and folders, with what they matched. */
  watched: Record<'files' | 'folders', { patterns: Pattern[]; paths: string[] }>;
}
