// Reads every source of a tree, and sets aside those that belong in no target.
import fs from 'node:fs';
import { fileScopeOf, mainIn } from '../../../scan/c-definitions.ts';
import { isStandardHeader } from '../../../scan/c-standard-headers.ts';
import { LANGUAGES, withoutExtension } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import { includeClosureOf, type IncludeGraph, type Lookup } from './include-graph.ts';
import { hasCSyntax, isGrammar, languageOf, preprocessedAs, syntaxOf, type Language } from '../../tree/languages.ts';
import { baseOf, folderOf, stemOf } from '../../paths.ts';
import { platformOfHeader, platformsOf } from './platforms.ts';
import { roleOfFile, type Area } from './roles.ts';
import type { Source } from './source.ts';
import type { LeftOut } from '../../draft/draft.ts';
import { libraryOfHeader } from '../../system-libraries.ts';
import { usesModules } from './text-symbols.ts';
import type { Tree } from '../../tree/tree.ts';

const TEST_MACRO =
  /^[ \t]*(?:(?:TYPED_)?TEST(?:_[FP])?|(?:TEMPLATE_)?TEST_CASE(?:_\w+)?|SCENARIO|BOOST_\w+_TEST_CASE|Test)\s*\([^;{]*\{/m;
const FRAMEWORK_MAIN =
  /^(?:CATCH_CONFIG_MAIN|DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN|BOOST_TEST_(?:MODULE|MAIN)|SDL_MAIN_USE_CALLBACKS)$/;
const GNU_FUNCTION = /\b(?:v?asprintf|strcasestr|memmem|memrchr|strchrnul|qsort_r|get_current_dir_name)\s*\(/;
const NEWER_CXX: [standard: string, header: RegExp][] = [
  ['gnu++2b', /^(?:expected|print|generator|mdspan|stacktrace|flat_map|flat_set|spanstream)$/],
  [
    'gnu++20',
    /^(?:concepts|ranges|span|format|coroutine|compare|numbers|bit|barrier|latch|semaphore|source_location)$/,
  ],
];
const SYSTEM_INCLUDES = ['/usr/include', '/usr/local/include'];

export function readSources(
  tree: Tree,
  graph: IncludeGraph,
  areaOf: (folder: string) => Area,
  leftOut: LeftOut,
): Source[] {
  const read = tree.files.flatMap((path) => {
    const language = languageOf(path);
    return language ? [readSource(path, language, areaOf(folderOf(path)), graph)] : [];
  });
  const reasonIfGenerated = generatedFrom(read);
  const sources = read.filter((source) => {
    const reason = source.file.fault ?? reasonToSkip(source) ?? reasonIfGenerated(source);
    if (reason) leftOut.set(source.path, reason);
    return !reason;
  });
  const platforms = platformsOf(sources, ({ file }, platform) =>
    file.includes.some(({ lookup }) => platformOfHeader(lookup.name) === platform),
  );
  for (const source of sources) {
    const header = source.closure.required.find(({ name }) => platformOfHeader(name));
    source.platform = platforms.get(source) ?? (header && !source.hasMain ? platformOfHeader(header.name) : undefined);
  }
  chooseDialects(sources, graph);
  return sources;
}

function readSource(path: string, language: Language, area: Area, graph: IncludeGraph): Source {
  const file = graph.read(path, preprocessedAs(language));
  const closure = includeClosureOf(file);
  const hasTests = TEST_MACRO.test(file.code) && (area.role !== 'vendored' || roleOfFile(path) === 'test');
  const hasMain = definesMain(file.code, language) || file.defined.some((name) => FRAMEWORK_MAIN.test(name));
  // Where the tree has the template of a well-known header, it is that library, and the system's copy must not serve.
  const unmade = closure.outside.find(({ name }) => libraryOfHeader(name) && isOwnTemplate(name, graph));
  const problem = unmade && missingHeaderProblem(unmade.name, graph);
  const libraries = unique(closure.outside.flatMap(({ name }) => libraryOfHeader(name) ?? [])).filter(
    (library) => !unmade || library !== libraryOfHeader(unmade.name),
  );
  const ownRole = hasTests ? 'test' : hasMain && area.role === 'core' ? roleOfFile(path) : undefined;
  // A program that only has "fuzz" in its name has a main() of its own, and needs no fuzzing engine.
  const role = area.role === 'vendored' ? area.role : ownRole === 'fuzzer' ? 'benchmark' : (ownRole ?? area.role);
  return { path, language, area, role, file, closure, hasMain, hasTests, libraries, options: [], problem };
}

function isOwnTemplate(header: string, graph: IncludeGraph): boolean {
  const template = isStandardHeader(header) ? undefined : graph.templateOf(header);
  return template !== undefined && `/${template}`.includes(`/${header}.`);
}

function definesMain(code: string, language: Language): boolean {
  const syntax = syntaxOf(language);
  if (syntax === 'fortran') return /^[ \t]*program\s+\w/im.test(code);
  if (syntax === 'assembly') return /^[ \t]*_?main:/m.test(code);
  if (!syntax || !/\bmain\s*\(/.test(code)) return false;
  // The rules of a scanner or parser aren't C; the user's code follows them.
  return mainIn(fileScopeOf(syntax === 'grammar' ? (code.split(/^%%/m)[2] ?? '') : code)) !== undefined;
}

function reasonToSkip({ role, language, hasMain, hasTests, file }: Source): string | undefined {
  if (syntaxOf(language) === 'grammar' && !file.code.includes('%%')) return `not a ${language} file`;
  if (role === 'fuzzer' || (!hasMain && file.code.includes('LLVMFuzzerTestOneInput'))) return 'for fuzzing';
  const isRunner = file.code.includes('RUN_ALL_TESTS') && /main/i.test(stemOf(file.path));
  if (role === 'vendored' && (hasTests || (hasMain && !isRunner))) return 'vendored, and not needed';
  return undefined;
}

/** The output of flex, bison or `cc -S` that was left beside its source. */
function generatedFrom(sources: Source[]): (source: Source) => string | undefined {
  const originals = sources.filter(({ language }) => isGrammar(language));
  const compiled = new Map(
    sources.map(({ path }) => [withoutExtension(path), path]).filter(([, path]) => !path?.endsWith('.s')) as [
      string,
      string,
    ][],
  );
  return ({ path, language, file }) => {
    let original = path.endsWith('.s') ? compiled.get(withoutExtension(path)) : undefined;
    if (originals.length > 0 && hasCSyntax(language)) {
      const wroteIt = (other: Source) => file.defined.includes(LANGUAGES[other.language].translator!.marker);
      original = originals.find((other) => wroteIt(other) && folderOf(other.path) === folderOf(path))?.path;
    }
    return original && `made from ${baseOf(original)}`;
  };
}

/** GNU dialects, since old build files rarely asked for a strict one. */
function chooseDialects(sources: Source[], graph: IncludeGraph): void {
  const own = sources.filter(({ role }) => role !== 'vendored');
  const cxx = own.filter(({ language }) => language === 'cxx');
  const headers = unique(cxx.flatMap(({ closure }) => closure.required.map(({ name }) => name)));
  const usesCxx20 =
    cxx.some(usesModules) ||
    cxx.some(({ file }) => /<=>|\bco_(?:await|yield|return)\b|\bconcept\s+\w+\s*=/.test(file.code));
  const byHeader = NEWER_CXX.find(([, header]) => headers.some((name) => header.test(name)))?.[0];
  const cxxStandard = byHeader ?? (usesCxx20 ? 'gnu++20' : 'gnu++17');
  const needsGnu =
    !graph.definedMacros.has('_GNU_SOURCE') &&
    own.some(({ language, file }) => language === 'c' && GNU_FUNCTION.test(file.code));
  for (const source of sources) {
    if (source.language === 'cxx') source.options = [`-std=${cxxStandard}`];
    if (source.language === 'c') source.options = ['-std=gnu17', ...(needsGnu ? ['-D_GNU_SOURCE'] : [])];
  }
}

/** Whether flex or bison will write a header of this name. */
export function generatedHeaderTest(sources: Source[]): (name: string) => boolean {
  const stems = sources.filter(({ language }) => isGrammar(language)).map(({ path }) => stemOf(path));
  return (name) => stems.length > 0 && ['y', 'lex', ...stems].includes(baseOf(name).replace(/\..*/, ''));
}

export function missingHeaderProblem(name: string, graph: IncludeGraph): string {
  const template = graph.templateOf(name);
  if (template) return `needs ${name}, which the old build makes from ${template}`;
  const lookalike = graph.lookalike(name);
  if (lookalike && !lookalike.endsWith(name)) return `includes ${name}, but the file is ${lookalike}`;
  const packageName = libraryOfHeader(name)?.package;
  return `needs ${name}, which isn't on this machine${packageName ? ` (package ${packageName})` : ''}`;
}

/** Without a compiler to ask, a header is missing only if it is surely included, and in none of the usual places. */
export function findMissingHeaders(tree: Tree, sources: Source[], graph: IncludeGraph): void {
  const isGenerated = generatedHeaderTest(sources);
  const folders = SYSTEM_INCLUDES.filter((folder) => fs.existsSync(folder)).flatMap((folder) => [
    folder,
    ...fs.readdirSync(folder).map((name) => `${folder}/${name}`),
  ]);
  const canTell = fs.existsSync('/usr/include/stdio.h');
  const problems = new Map<string, string | undefined>();
  function problemWith({ name, quoted }: Lookup, source: Source): string | undefined {
    if (isStandardHeader(name) || isGenerated(name) || !(canTell || (quoted && !libraryOfHeader(name))))
      return undefined;
    if (name.startsWith('../') && fs.existsSync(`${tree.root}/${folderOf(source.path)}/${name}`)) return undefined;
    if (!problems.has(name)) {
      const found = folders.some((folder) => fs.existsSync(`${folder}/${name}`));
      problems.set(name, found ? undefined : missingHeaderProblem(name, graph));
    }
    return problems.get(name);
  }
  for (const source of sources) {
    for (const lookup of source.object ? [] : source.closure.required) source.problem ??= problemWith(lookup, source);
  }
}
