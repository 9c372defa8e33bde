// The table of languages. The scanner, the plan, the rules and init all read it, so a new language is a row here.

/** A program that the Makefile names by a variable. */
export interface Tool {
  variable: string;
  /** In make's syntax. */
  default: string;
  /** The default where a tool that runs during a cross build is compiled. Absent if the same program serves. */
  forBuild?: string;
  /** The argument that makes it say which version it is. */
  versionFlag: string;
}

export interface Compiler {
  tool: Tool;
  /** The key of project.yaml that holds flags for this language alone. */
  flagsKey: string;
  /** The setting that becomes `-std=`. */
  standard?: 'cStd' | 'cxxStd';
  /** Whether it is a driver like gcc, which takes the key `flags`, `-fPIC` and CPPFLAGS. */
  isDriver: boolean;
  /** The user's variable, whose flags come after the project's. */
  flagsVariable?: string;
  /** What stands between the tool and the project's flags, in make's syntax. */
  fixedFlags?: string;
  /** What follows the command in the recipe, in make's syntax: `$<` is the source and `$@` the object. */
  arguments: string;
  /** The files under templates/ that its rules need. */
  parts?: string[];
  /** A program is linked by the driver of its language with the highest rank, and gets the others' libraries. */
  linking?: { rank: number; runtime?: string };
}

/** A tool that turns a grammar into a C or C++ source and a header. */
export interface Translator {
  tool: Tool;
  headerFlag: string;
  /** The endings of the source and the header, by the grammar's extension. */
  outputs: Record<string, [source: string, header: string]>;
}

export interface LanguageRow {
  extensions: readonly string[];
  compiler?: Compiler;
  /** Another row whose compiler and flags serve this one too. */
  compiledAs?: string;
  translator?: Translator;
}

const CC: Tool = {
  variable: 'CC',
  default: '$(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)',
  forBuild: '$(if $(shell command -v cc),cc,$(CC))',
  versionFlag: '-v',
};

const ROWS = {
  c: {
    extensions: ['c'],
    compiler: {
      tool: CC,
      flagsKey: 'cflags',
      standard: 'cStd',
      isDriver: true,
      flagsVariable: 'CFLAGS',
      arguments: '-MD -c $< -o $@',
      linking: { rank: 0 },
    },
  },
  cxx: {
    extensions: ['cpp', 'cc', 'cxx', 'c++', 'C'],
    compiler: {
      tool: {
        variable: 'CXX',
        default: '$(matching-cxx)',
        forBuild: '$(if $(shell command -v c++),c++,$(CXX))',
        versionFlag: '-v',
      },
      flagsKey: 'cxxflags',
      standard: 'cxxStd',
      isDriver: true,
      flagsVariable: 'CXXFLAGS',
      arguments: '-MD -c $< -o $@',
      linking: { rank: 2, runtime: '$(if $(is-macos),-lc++,-lstdc++)' },
    },
  },
  cxxModule: { extensions: ['cppm', 'ccm', 'cxxm', 'c++m', 'ixx', 'mpp'], compiledAs: 'cxx' },
  assembly: {
    extensions: ['s', 'S', 'sx'],
    compiler: {
      tool: CC,
      flagsKey: 'asflags',
      isDriver: true,
      flagsVariable: 'ASFLAGS',
      fixedFlags: '$(if $(is-clang),-Qunused-arguments)',
      arguments: '-I$(<D) $(if $(filter %.s,$<),,-MD) -c $< -o $@',
      parts: ['assembly'],
    },
  },
  nasm: {
    extensions: ['asm', 'nasm'],
    compiler: {
      tool: { variable: 'NASM', default: 'nasm', versionFlag: '-v' },
      flagsKey: 'nasmflags',
      isDriver: false,
      fixedFlags: '-f $(nasm-format)',
      arguments: '-I$(<D)/ $< -o $@',
      parts: ['nasm'],
    },
  },
  fortran: {
    extensions: ['f', 'for', 'ftn', 'f90', 'f95', 'f03', 'f08', 'F', 'FOR', 'FTN', 'fpp', 'F90', 'F95', 'F03', 'F08'],
    compiler: {
      tool: { variable: 'FC', default: '$(CROSS_COMPILE)gfortran', forBuild: 'gfortran', versionFlag: '-v' },
      flagsKey: 'fflags',
      isDriver: true,
      flagsVariable: 'FFLAGS',
      arguments: '$(module-flags) -c $< -o $@',
      parts: ['fortran'],
      linking: { rank: 1, runtime: '-lgfortran' },
    },
  },
  flex: {
    extensions: ['l', 'll'],
    translator: {
      tool: { variable: 'FLEX', default: 'flex', versionFlag: '--version' },
      headerFlag: '--header-file',
      outputs: { l: ['yy.c', 'yy.h'], ll: ['yy.cc', 'yy.hh'] },
    },
  },
  bison: {
    extensions: ['y', 'yy'],
    translator: {
      tool: { variable: 'BISON', default: 'bison', versionFlag: '--version' },
      headerFlag: '--defines',
      outputs: { y: ['tab.c', 'tab.h'], yy: ['tab.cc', 'tab.hh'] },
    },
  },
} as const satisfies Record<string, LanguageRow>;

export type Language = keyof typeof ROWS;

/** The languages that have a compiler of their own. */
export type CompiledLanguage = {
  [Name in Language]: (typeof ROWS)[Name] extends { compiler: object } ? Name : never;
}[Language];

export type LanguageFlagsKey = (typeof ROWS)[CompiledLanguage]['compiler']['flagsKey'];

export const LANGUAGES: Record<Language, LanguageRow> = ROWS;

export const COMPILED_LANGUAGES = (Object.keys(ROWS) as Language[]).filter(
  (language): language is CompiledLanguage => LANGUAGES[language].compiler !== undefined,
);

export const HEADER_EXTENSIONS = ['h', 'hh', 'hpp', 'hxx', 'h++', 'H', 'tpp', 'ipp', 'tcc', 'inl', 'inc', 'def'];

const BY_EXTENSION = new Map<string, Language>(
  Object.entries(LANGUAGES).flatMap(([language, row]) =>
    row.extensions.map((ending) => [ending, language as Language]),
  ),
);

export function compilerOf(language: CompiledLanguage): Compiler & { flagsKey: LanguageFlagsKey } {
  return ROWS[language].compiler;
}

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot + 1) : '';
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension ? path.slice(0, -extension.length - 1) : path;
}

export function languageOf(path: string): Language | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

/** The language whose compiler takes the file. A grammar has none: the source that is made from it does. */
export function compiledLanguageOf(path: string): CompiledLanguage | undefined {
  const language = languageOf(path);
  const row = language && LANGUAGES[language];
  return (row?.compiler ? language : row?.compiledAs) as CompiledLanguage | undefined;
}

export function isHeader(path: string): boolean {
  return HEADER_EXTENSIONS.includes(extensionOf(path));
}
