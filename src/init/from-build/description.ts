// What an old build does, in terms that no build tool owns. A reader fills this in, and drafting/ turns it into a draft.
//
// Paths are absolute, as the old build saw them in the temporary copy, and flags are as the compiler got them. Readers
// tidy nothing: making paths relative, dropping `-O2` and finding what targets share is the same work for all of them.
import type { Fields } from '../draft/draft.ts';

export interface OldBuild {
  name?: string;
  version?: string;
  description?: string;
  targets: OldTarget[];
  templates: OldTemplate[];
  commands: OldCommand[];
  checks: OldCheck[];
  options: OldOption[];
  tests: OldTest[];
  /** Headers, manual pages and data. Programs and libraries have `installDir`. */
  installs: InstalledFile[];
  /** More names for what is installed. */
  installedLinks?: InstalledLink[];
  /** The prefix under which `installs` and `installDir` lie. */
  prefix?: string;
  /** The pkg-config packages that the old build asked for. Their flags may stay in the targets. */
  packages: string[];
  /** Flags that the old build passes only where the compiler accepts them. */
  optionalFlags: string[];
  /** The checks without which the old build stops, each with its message. */
  requirements?: Map<string, string>;
  /** What the old build does with one option or check turned the other way. The differences become `when` and `if`. */
  variants: OldVariant[];
  /** What a variant's made files held, by their paths, where the copy now has those of another run. */
  written?: Map<string, Buffer>;
  /** Sentences on what couldn't be carried over, or was true only of this machine. */
  notes: string[];
}

export interface OldTarget {
  /** Unique in this build. A static and a shared library of one file name and the same sources become a `library`. */
  name: string;
  type: 'executable' | 'static' | 'shared' | 'module' | 'objects' | 'interface' | 'external';
  /** The file that it makes, such as `/tmp/x/libz.so.1.3`, which gives its output name and version. */
  file?: string;
  /** Such as `libz.so.1`. A `-soname` among `linkArguments` serves as well. */
  soname?: string;
  sources: OldSource[];
  /** The names of the targets that it links or must wait for. Indirect ones may be listed too. */
  uses: string[];
  /** Flags and libraries, without the objects and `-o`. One that names another target's `file` counts as a use. */
  linkArguments: string[];
  /** The folder from which relative paths in `linkArguments` start. */
  directory: string;
  /** The compile flags that its users get, where the old build tells. Otherwise they are worked out from its users. */
  publicFlags?: string[];
  /** The names of the targets that its users get with it, where the old build tells. */
  publicUses?: string[];
  /** The folder into which it is installed, if it is. */
  installDir?: string;
  /** One for each file that exports it to CMake, the one that users should take first. */
  cmakePackages?: CmakePackage[];
  /** The keys of an `external`, as project.yaml spells them. */
  external?: Fields;
}

/** The endings by which `find_package` knows a package's files. */
export const CONFIG_FILE = /(?:Config|-config)\.cmake$/;
export const VERSION_FILE = /(?:Config|-config)(?:Version|-version)\.cmake$/;

export interface CmakePackage {
  package: string;
  /** Without the `::`, and empty for none. */
  namespace: string;
  /** The target's name in the package. */
  name: string;
  /** The folder into which the package is installed. */
  folder: string;
  /** The name of the file in that folder which imports the target. */
  file: string;
  /** The names of all the files that import the package's targets. */
  exportFiles: string[];
  /** The name of the file that `find_package` reads. It is one of `exportFiles`, the project's own, or absent. */
  configFile?: string;
  versionFile?: string;
  version?: string;
  /** As project.yaml spells it. */
  compatibility?: string;
}

export interface OldSource {
  path: string;
  /** Without the compiler and the source. `-c`, `-o` and depfile flags may stay. */
  flags: string[];
  /** The folder from which relative paths in `flags` start. */
  directory: string;
}

/** A file that is filled in, as by `configure_file` or config.status. */
export interface OldTemplate {
  /** Absent for a header that is written from `values` alone. */
  input?: string;
  output: string;
  /** As in project.yaml, or `copy` for a file that is taken as it is. */
  syntax: 'cmake' | 'at_only' | 'meson' | 'autoconf' | 'copy';
  /** For `#cmakedefine` and the like, a boolean says whether it is defined. Checks and options need no entry. */
  values: Record<string, string | boolean>;
  /** The checks whose macros are always defined, as 1 or 0. */
  numbers?: string[];
}

/**
 * A command that makes sources or headers. A file that the old build wrote, and that no command or template explains,
 * needs no entry: if a target needs it, a copy is kept and the user is told.
 */
export interface OldCommand {
  /** Each is a program and its arguments. `>`, `<`, `|` and `&&` as words of their own are the shell's. */
  lines: string[][];
  directory: string;
  inputs: string[];
  outputs: string[];
}

export interface OldCheck {
  name: string;
  /** As project.yaml spells it: `{ header: 'unistd.h' }`. */
  question: Fields;
  /** The answer on this machine. */
  holds: boolean;
}

export interface OldOption {
  name: string;
  /** The value in this build, which becomes the default. */
  value: string | boolean;
  help?: string;
  choices?: string[];
  /** Set where its other value may do more than is known, so that not even a template may offer it. */
  isFixed?: boolean;
}

export interface OldTest {
  name: string;
  /** The program and its arguments, or `sh -ec` and a command on each line. A built program is named by its target's `file`. */
  command: string[];
  directory: string;
  env?: Record<string, string>;
  timeoutSeconds?: number;
  /** The files of built programs that a script looks for where the old build left them, rather than being told. */
  programsInPlace?: string[];
  /** Whether it passes by ending with an error. */
  mustFail?: boolean;
  /** Extended regular expressions, one of which its output must match. The exit status then doesn't count. */
  mustPrint?: string[];
  /** Extended regular expressions, none of which its output may match. */
  mustNotPrint?: string[];
  /** The exit status with which it says that it was skipped. */
  skipStatus?: number;
  /** The names of the tests that must have run before it. */
  after?: string[];
}

export interface InstalledFile {
  path: string;
  /** Its full path once installed. */
  destination: string;
  /** Whether it is made executable, whatever its own mode. */
  isProgram?: boolean;
}

/** A link beside an installed file. Both are names without a folder. */
export interface InstalledLink {
  name: string;
  original: string;
}

export interface OldVariant {
  /** The name of an option or a check. */
  name: string;
  /** For an option with choices, the one that was taken. */
  choice?: string;
  build: OldBuild;
}

export function emptyBuild(): OldBuild {
  return {
    targets: [],
    templates: [],
    commands: [],
    checks: [],
    options: [],
    tests: [],
    installs: [],
    packages: [],
    optionalFlags: [],
    variants: [],
    notes: [],
  };
}
