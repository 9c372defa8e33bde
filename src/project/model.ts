// What a project.yaml says, once it is decoded, validated and its names are resolved.
import type { Place } from '../diagnostics/diagnostic.ts';
import type { InstallFolder } from '../install-folders.ts';
import { COMPILED_LANGUAGES, compilerOf, type LanguageFlagsKey } from '../languages.ts';
import type { TargetType } from '../target-types.ts';

export interface Located<Value = string> {
  value: Value;
  place: Place;
}

/** Text that is equal for two values that say the same, wherever they were written. */
export function meaningOf(value: unknown): string {
  return JSON.stringify(value, (key, part: unknown) => (key === 'place' ? undefined : part));
}

/** Relative to the folder of the project that wrote it, or absolute: forward slashes, no `./`, no trailing slash. */
export type Path = Located;

/** `${name}` is already replaced, and `$${` is already `${`. */
export type Placeholder =
  /** `target` has a version of its own. `part` is 1 for the major number. */
  | { kind: 'version'; target?: string; part?: number }
  | { kind: 'folder'; name: InstallFolder }
  | { kind: 'config' | 'in' | 'out' | 'out_dir' | 'stem' | 'file' | 'depfile' }
  | { kind: 'sources' | 'compdb' }
  | { kind: 'option'; name: string }
  | { kind: 'check'; name: string }
  /** A folder of the `external` target `owner`, which its public settings may name for others. */
  | { kind: 'out_dir' | 'source_dir'; owner: string }
  | { kind: 'target'; id: string };

/** Text with placeholders. Literal parts are never empty and never adjacent. */
export interface Text {
  parts: (string | Placeholder)[];
  place: Place;
}

export const PLATFORM_NAMES = [
  ...['linux', 'macos', 'windows', 'freebsd', 'unix'],
  ...['x86_64', 'aarch64', 'arm'],
  ...['gcc', 'clang'],
] as const;

/** A project's own config, option or check may have one of these names, and then wins. */
export const UNRESERVED_PLATFORM_NAMES = [
  ...['openbsd', 'netbsd', 'solaris', 'android', 'emscripten'],
  ...['riscv64', 'x86', 'cross'],
];

export type Condition =
  | { kind: 'platform' | 'variant' | 'config' | 'option' | 'check'; name: string }
  | { kind: 'equals'; option: string; value: string }
  | { kind: 'size'; check: string; bytes: string }
  | { kind: 'library-type'; value: LibraryType }
  | { kind: 'not'; operand: Condition }
  | { kind: 'and' | 'or'; operands: Condition[] };

export type FlagKey = 'flags' | LanguageFlagsKey | 'ldflags';
export const FLAG_KEYS: readonly FlagKey[] = [
  'flags',
  ...new Set(COMPILED_LANGUAGES.flatMap((language) => compilerOf(language).flagsKey ?? [])),
  'ldflags',
];

export interface Package {
  name: string;
  bound?: { operator: '=' | '!=' | '<' | '<=' | '>' | '>='; version: string };
  place: Place;
}

/** Each entry of a flags key is one argument: the strings are already split as a shell would. */
export interface Settings extends Record<FlagKey, Text[]> {
  /** These three are tidied like a `Path`, and may be globs. */
  includes: Text[];
  systemIncludes: Text[];
  libDirs: Text[];
  /** `NAME` or `NAME=value`, without `-D`. */
  defines: Text[];
  /** A name without `-l`, or a path or glob to a file. */
  libs: Text[];
  frameworks: Text[];
  packages: Package[];
  /** Each is a flag, and its argument if that is a word of its own. */
  optionalFlags: string[][];
  /** As `-std=` takes it: a bare `17` is already `c17` or `c++17`. */
  cStd?: Text;
  cxxStd?: Text;
  /** An empty list turns off the sanitizers that an outer block asks for. */
  sanitizers?: string[];
  lto?: boolean;
}

/** A place where settings stand. The schema decides which of the other keys each place may have. */
export interface Block {
  settings: Settings;
  /** Target ids. */
  uses: Located[];
  sources: Path[];
  exclude: Path[];
  public?: Block;
  files: { pattern: Path; block: Block }[];
  values: NamedValue[];
  /** Each is a plain path, or one `${target:…}`. */
  linkerScript?: Text;
  versionScript?: Text;
  when: { condition: Condition; block: Block }[];
}

/** An entry of `values`. One with no text is unset. `truth` is there if the text is a boolean without quotes. */
export interface NamedValue {
  name: string;
  text?: Text;
  truth?: boolean;
}

export interface Requirement {
  condition: Condition;
  /** The condition as it was written. */
  typed: string;
  message: Text;
}

export type TemplateSyntax = 'cmake' | 'at_only' | 'meson' | 'autoconf' | 'copy';

export type { TargetType };

export interface PkgConfigSettings {
  name?: string;
  description?: string;
  url?: string;
  version?: Text;
  to?: Text;
}

export interface CmakeSettings {
  package: string;
  /** With its `::`, or empty. */
  namespace: string;
  name?: string;
  staticName?: string;
  /** The file of the package that imports this target. */
  file: string;
  /** Whether find_package reads that file itself. Otherwise a config file of the project's own includes it. */
  isConfigFile: boolean;
  /** False where the project installs its own. */
  versionFile?: string | false;
  version?: Text;
  compatibility?: 'major' | 'minor' | 'exact' | 'newer';
  to?: Text;
}

export interface Install {
  place: Place;
  to?: Text;
  /** Absent where all the headers in the public include folders are meant. */
  headers?: Path[];
  exclude: Path[];
  headerDirs: Text[];
  links: Text[];
  /** In octal. */
  mode?: string;
  /** Absent where there is to be no .pc file. */
  pkgConfig?: PkgConfigSettings;
  /** One for each package that it is part of. */
  cmake: CmakeSettings[];
}

export interface Target extends Block {
  name: string;
  /** The name, after `PROJECT/` in a subproject. */
  id: string;
  /** Of the name. */
  place: Place;
  type: TargetType;
  description?: string;
  /** The words under its own and its project's `languages`, and those for the endings that its `sources` name. */
  languages: string[];
  each?: 'file' | 'directory';
  output?: Located;
  suffix?: Text;
  condition?: Condition;
  requirements: Requirement[];
  syntax?: TemplateSyntax;
  install?: Install;
  host: boolean;
  copyTo?: Path;
  pch?: Path;
  version?: Version;
  soversion?: string;
  /** Shell commands, run one after the other. Each may span lines. */
  command: Text[];
  /** Files, folders or globs. */
  inputs: Path[];
  /** Tidied like a `Path`. */
  outputs: Text[];
  otherBuild?: OtherBuild;
  fetch?: Fetch;
  /** Whether a generator runs on every make. */
  always: boolean;
  /** One argument each. */
  args: Text[];
  cwd?: Text;
  env: { name: string; value: Text }[];
  stdin?: Text;
  expectStdout?: Text;
  /** In whole seconds. */
  timeout?: number;
}

export interface OtherBuild {
  system: 'cmake' | 'meson';
  /** Inside what is fetched, if anything is. */
  folder: Path;
}

export interface Fetch {
  kind: 'url' | 'git';
  address: string;
  /** The file's SHA-256 sum, or the commit. */
  hash: string;
}

export interface Config extends Block {
  name: string;
  /** Absent for a built-in config that the file doesn't mention. */
  place?: Place;
  extends?: string;
  /** A command with its arguments, as typed. */
  cc?: string;
  cxx?: string;
  crossCompile?: string;
  /** Absent where it is as in the config that this one extends. */
  coverage?: boolean;
}

export type Option = { name: string; place: Place; help?: string } & (
  | { kind: 'boolean'; default: boolean }
  | { kind: 'text'; default: string; choices?: string[] }
  | { kind: 'command'; command: string }
);

export type ProbeKind = 'header' | 'function' | 'symbol' | 'member' | 'type' | 'sizeof' | 'flag' | 'compiles' | 'links';

/** A question that is answered by compiling a small source, after `headers` and with `settings`. */
export interface Probe {
  kind: ProbeKind;
  subject: string;
  language: 'c' | 'cxx' | undefined;
  headers: string[];
  settings: Settings;
}

export type Check = { name: string; place: Place } & (
  Probe | { kind: 'pkg_config'; package: Package } | { kind: 'program'; names: string[] }
);

/** `match` is a regular expression. The version is its groups joined by dots, or the whole match if it has none. */
export type Version = { text: string } | { file: Path; match: Located | undefined };

export const WARNING_NAMES = ['two-mains', 'no-main', 'included-source', 'other-language', 'hidden-header'] as const;
export type WarningName = (typeof WARNING_NAMES)[number];

export const LIBRARY_TYPES = ['both', 'static', 'shared'] as const;
export type LibraryType = (typeof LIBRARY_TYPES)[number];

export interface Project extends Block {
  name: string;
  /** These two are relative to the top project's folder, whose own `directory` is `.`. */
  file: string;
  directory: string;
  /** The file as it is on the disk. */
  bytes: Uint8Array;
  version?: Version;
  description?: string;
  buildDir: string;
  libraryType: LibraryType;
  targets: Target[];
  /** `debug` and `release` come first, with their built-in flags before the file's; a config follows the one that it extends. */
  configs: Config[];
  options: Option[];
  checks: Check[];
  configHeader?: Block & { file: Path };
  requirements: Requirement[];
  makeIncludes: Path[];
  forwardingMakefiles: boolean;
  ignoredWarnings: WarningName[];
}

/** The top project first, then every subproject at any depth, once each. */
export interface Workspace {
  /** The top project's folder, absolute. */
  root: string;
  projects: [Project, ...Project[]];
}
