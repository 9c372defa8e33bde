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
  flagsKey: string | undefined;
  /** The setting that becomes `-std=`. */
  standard?: 'cStd' | 'cxxStd';
  /** Whether it is a driver like gcc, which takes the key `flags`, `-fPIC` and CPPFLAGS. */
  isDriver: boolean;
  /** The user's variable, whose flags come after the project's. */
  flagsVariable?: string;
  /** What stands between the tool and the project's flags, in make's syntax. */
  fixedFlags?: string;
  /** A function of the Makefile through which the project's flags pass, if it doesn't take them as they are. */
  flagsFilter?: string;
  /** What follows the command in the recipe, in make's syntax: `$<` is the source and `$@` the object. */
  arguments: string;
  /** The parts of the bookkeeping that its rules need. */
  parts?: string[];
  /** A second tool that finishes the object, and the function of the Makefile that runs it, given the first command. */
  finisher?: { tool: Tool; flagsVariable: string; function: string };
  /**
   * A program is linked by the driver of its language with the highest rank, and gets the others' libraries. A language
   * with no rank counts `as` one that has, and its libraries are always named.
   */
  linking?: { rank?: number; as?: 'c' | 'cxx'; runtime?: string };
  /** A program that does nothing, with which an optional flag is tried. Without this, the compiler gets none. */
  emptyProgram?: { extension: string; text: string };
  /** What init compiles a source with, unless the tool's variable is set. Without this, init only reads the source. */
  trial?: { program: string; flags?: readonly string[] };
}

/** A tool that turns a grammar into a C or C++ source and a header. */
export interface Translator {
  tool: Tool;
  headerFlag: string;
  /** The endings of the source and the header, by the grammar's extension. */
  outputs: Record<string, [source: string, header: string]>;
  /** A macro that every source that it writes defines, by which init knows one that was left in the tree. */
  marker: string;
  /** What the source that it writes defines, and what that source needs from others. */
  symbols: { provides: readonly string[]; needs: readonly string[] };
}

/** The kinds of source text in which main() and other definitions can be found without a compiler. */
export type Syntax = 'c' | 'cxx' | 'assembly' | 'fortran' | 'grammar';

export interface LanguageRow {
  extensions: readonly string[];
  /** The word under `languages` without which its files are no sources, as many projects hold them for other uses. */
  optIn?: string;
  /** The only system for which its sources are built. */
  platform?: string;
  /** How init and the warnings about sources read its text. Without this, they assume nothing about it. */
  syntax?: Syntax;
  compiler?: Compiler;
  /** Another row whose compiler and flags serve this one too. */
  compiledAs?: string;
  translator?: Translator;
}

const CC: Tool = {
  variable: 'CC',
  default: '$(if $(value CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)',
  forBuild: '$(if $(realpath $(addsuffix /cc,$(subst :, ,$(PATH)))),cc,$(CC))',
  versionFlag: '-v',
};

/** The C++ driver that goes with CC, or else c++. */
export const MATCHING_CXX = '$(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc),c++)';

const CXX: Tool = {
  variable: 'CXX',
  default: MATCHING_CXX,
  forBuild: '$(if $(realpath $(addsuffix /c++,$(subst :, ,$(PATH)))),c++,$(CXX))',
  versionFlag: '-v',
};

const ROWS = {
  c: {
    extensions: ['c'],
    syntax: 'c',
    compiler: {
      tool: CC,
      flagsKey: 'cflags',
      standard: 'cStd',
      isDriver: true,
      flagsVariable: 'CFLAGS',
      arguments: '-MD -MF $@.d -c $< -o $@',
      linking: { rank: 0 },
      emptyProgram: { extension: 'c', text: 'int main(void) { return 0; }' },
      trial: { program: 'cc' },
    },
  },
  cxx: {
    extensions: ['cpp', 'cc', 'cxx', 'c++', 'C'],
    syntax: 'cxx',
    compiler: {
      tool: CXX,
      flagsKey: 'cxxflags',
      standard: 'cxxStd',
      isDriver: true,
      flagsVariable: 'CXXFLAGS',
      arguments: '-MD -MF $@.d -c $< -o $@',
      linking: { rank: 2, runtime: '$(if $(is-macos),-lc++,-lstdc++)' },
      emptyProgram: { extension: 'cxx', text: 'int main() { return 0; }' },
      trial: { program: 'c++' },
    },
  },
  cxxModule: { extensions: ['cppm', 'ccm', 'cxxm', 'c++m', 'ixx', 'mpp'], compiledAs: 'cxx' },
  assembly: {
    extensions: ['s', 'S', 'sx'],
    syntax: 'assembly',
    compiler: {
      tool: CC,
      flagsKey: 'asflags',
      isDriver: true,
      flagsVariable: 'ASFLAGS',
      fixedFlags: '$(if $(is-clang),-Qunused-arguments)',
      arguments: '-I$(<D) -MD -MF $@.d -c $< -o $@',
      parts: ['assembly'],
      trial: { program: 'cc' },
    },
  },
  nasm: {
    extensions: ['asm', 'nasm'],
    syntax: 'assembly',
    compiler: {
      tool: { variable: 'NASM', default: 'nasm', versionFlag: '-v' },
      flagsKey: 'nasmflags',
      isDriver: false,
      fixedFlags: '-f $(nasm-format)',
      flagsFilter: 'for-nasm',
      arguments: '-I$(<D)/ $< -o $@',
      parts: ['nasm'],
      trial: { program: 'nasm', flags: ['-f', process.platform === 'darwin' ? 'macho64' : 'elf64'] },
    },
  },
  fortran: {
    extensions: ['f', 'for', 'ftn', 'f90', 'f95', 'f03', 'f08', 'F', 'FOR', 'FTN', 'fpp', 'F90', 'F95', 'F03', 'F08'],
    syntax: 'fortran',
    compiler: {
      tool: { variable: 'FC', default: '$(value CROSS_COMPILE)gfortran', forBuild: 'gfortran', versionFlag: '-v' },
      flagsKey: 'fflags',
      isDriver: true,
      flagsVariable: 'FFLAGS',
      emptyProgram: { extension: 'f90', text: '      end' },
      arguments: '$(module-flags) -c $< -o $@',
      parts: ['fortran'],
      linking: { rank: 1, runtime: '-lgfortran' },
    },
  },
  objc: {
    extensions: ['m'],
    optIn: 'objc',
    compiler: {
      tool: CC,
      flagsKey: 'objcflags',
      standard: 'cStd',
      isDriver: true,
      flagsVariable: 'OBJCFLAGS',
      emptyProgram: { extension: 'm', text: 'int main(void) { return 0; }' },
      arguments: '-MD -MF $@.d -c $< -o $@',
      linking: { as: 'c', runtime: '-lobjc' },
    },
  },
  objcxx: {
    extensions: ['mm'],
    optIn: 'objc',
    compiler: {
      tool: CXX,
      flagsKey: 'objcflags',
      standard: 'cxxStd',
      isDriver: true,
      flagsVariable: 'OBJCXXFLAGS',
      emptyProgram: { extension: 'mm', text: 'int main() { return 0; }' },
      arguments: '-MD -MF $@.d -c $< -o $@',
      linking: { as: 'cxx', runtime: '-lobjc' },
    },
  },
  rc: {
    extensions: ['rc'],
    optIn: 'rc',
    platform: 'windows',
    compiler: {
      tool: CC,
      flagsKey: undefined,
      isDriver: true,
      fixedFlags: '-E -xc -DRC_INVOKED',
      arguments: '-MD -MF $@.d $< -o $@.rc',
      finisher: {
        tool: { variable: 'WINDRES', default: '$(matching-windres)', forBuild: 'windres', versionFlag: '--version' },
        flagsVariable: 'RCFLAGS',
        function: 'run-windres',
      },
      parts: ['resources'],
    },
  },
  cuda: {
    extensions: ['cu'],
    optIn: 'cuda',
    compiler: {
      tool: { variable: 'NVCC', default: 'nvcc', versionFlag: '--version' },
      flagsKey: 'cudaflags',
      standard: 'cxxStd',
      isDriver: true,
      flagsVariable: 'CUDAFLAGS',
      fixedFlags: '-forward-unknown-to-host-compiler -ccbin $(lastword $(filter-out -%,$(CXX)))',
      flagsFilter: 'for-nvcc',
      arguments: '-MD -MF $@.d -c $< -o $@',
      parts: ['cuda'],
      linking: { as: 'cxx', runtime: '$(cuda-lib-dirs) -lcudart_static -ldl -lrt -lpthread' },
    },
  },
  flex: {
    extensions: ['l', 'll'],
    syntax: 'grammar',
    translator: {
      tool: { variable: 'FLEX', default: 'flex', versionFlag: '--version' },
      headerFlag: '--header-file',
      outputs: { l: ['yy.c', 'yy.h'], ll: ['yy.cc', 'yy.hh'] },
      marker: 'FLEX_SCANNER',
      symbols: { provides: ['yylex', 'yyin', 'yyout', 'yytext', 'yylineno', 'yyrestart', 'yy_scan_string'], needs: [] },
    },
  },
  bison: {
    extensions: ['y', 'yy'],
    syntax: 'grammar',
    translator: {
      tool: { variable: 'BISON', default: 'bison', versionFlag: '--version' },
      headerFlag: '--defines',
      outputs: { y: ['tab.c', 'tab.h'], yy: ['tab.cc', 'tab.hh'] },
      marker: 'YYBISON',
      symbols: { provides: ['yyparse', 'yylval', 'yylloc', 'yydebug'], needs: ['yylex', 'yyerror'] },
    },
  },
} as const satisfies Record<string, LanguageRow>;

export type Language = keyof typeof ROWS;

/** The languages that have a compiler of their own. */
export type CompiledLanguage = {
  [Name in Language]: (typeof ROWS)[Name] extends { compiler: object } ? Name : never;
}[Language];

export type LanguageFlagsKey = NonNullable<(typeof ROWS)[CompiledLanguage]['compiler']['flagsKey']>;

export const LANGUAGES: Record<Language, LanguageRow> = ROWS;

export const COMPILED_LANGUAGES = (Object.keys(ROWS) as Language[]).filter(
  (language): language is CompiledLanguage => LANGUAGES[language].compiler !== undefined,
);

/** The variables by which a user of any Makefile names a language's tool or gives it flags. */
export const TOOL_VARIABLES = [
  ...new Set(
    Object.values(LANGUAGES)
      .filter(({ optIn }) => !optIn)
      .flatMap(({ compiler, translator }) =>
        [compiler?.tool.variable, compiler?.flagsVariable, translator?.tool.variable].filter(
          (name) => name !== undefined,
        ),
      ),
  ),
];

export const HEADER_EXTENSIONS = ['h', 'hh', 'hpp', 'hxx', 'h++', 'H', 'tpp', 'ipp', 'tcc', 'inl', 'inc', 'def'];

const BY_EXTENSION = new Map<string, Language>(
  Object.entries(LANGUAGES).flatMap(([language, row]) =>
    row.extensions.map((ending) => [ending, language as Language]),
  ),
);

export function compilerOf<Name extends CompiledLanguage>(
  language: Name,
): Compiler & Pick<(typeof ROWS)[Name]['compiler'], 'flagsKey'> {
  return ROWS[language].compiler;
}

/** This is asked many times of each source, and a short loop takes a fraction of the time of lastIndexOf. */
export function extensionOf(path: string): string {
  for (let at = path.length - 1; at > 0 && path[at] !== '/'; at--) {
    if (path[at] === '.') return path[at - 1] === '/' ? '' : path.slice(at + 1);
  }
  return '';
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension ? path.slice(0, -extension.length - 1) : path;
}

/** The language of a source that a target has taken. */
export function anyLanguageOf(path: string): Language | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

/** The word under `languages` that the file needs to be a source. */
export function optInOf(path: string): string | undefined {
  const language = anyLanguageOf(path);
  return language && LANGUAGES[language].optIn;
}

/** The language of a file that is a source in every project. */
export function languageOf(path: string): Language | undefined {
  const language = anyLanguageOf(path);
  return language && !LANGUAGES[language].optIn ? language : undefined;
}

export function isSource(path: string, optedIn: readonly string[]): boolean {
  const word = optInOf(path);
  return word ? optedIn.includes(word) : languageOf(path) !== undefined;
}

/** The language itself, and the one that it counts as in a link. */
export function inLink(language: CompiledLanguage | undefined): CompiledLanguage[] {
  return language ? [language, compilerOf(language).linking?.as].filter((each) => each !== undefined) : [];
}

/** The language whose compiler takes the file. A grammar has none: the source that is made from it does. */
export function compiledLanguageOf(path: string): CompiledLanguage | undefined {
  const language = anyLanguageOf(path);
  const row = language && LANGUAGES[language];
  return (row?.compiler ? language : row?.compiledAs) as CompiledLanguage | undefined;
}

export function isHeader(path: string): boolean {
  return HEADER_EXTENSIONS.includes(extensionOf(path));
}
