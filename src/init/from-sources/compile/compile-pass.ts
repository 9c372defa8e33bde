// Compiles each source to learn what it defines and needs, and looks for a remedy where it doesn't compile.
import { missingHeaderIn } from '../../../diagnostics/compiler-errors.ts';
import { LANGUAGES } from '../../../languages.ts';
import { groupBy } from '../../collections.ts';
import { includeClosureOf, type CFile, type IncludeGraph } from '../read/include-graph.ts';
import { orderedRoots, rootsIn } from '../read/include-roots.ts';
import { preprocessedAs } from '../../tree/languages.ts';
import type { OldDefine } from '../read/old-build-files.ts';
import { generatedHeaderTest, missingHeaderProblem } from '../read/read-sources.ts';
import { DIALECTS, firstError, suggestedOptions } from './remedies.ts';
import type { Source } from '../read/source.ts';
import { libraryNameIn, libraryOfHeader, systemLibrary } from '../../system-libraries.ts';
import { usesModules } from '../read/text-symbols.ts';
import type { Toolchain } from './toolchain.ts';

export interface CompileContext {
  toolchain: Toolchain;
  graph: IncludeGraph;
  quoteOnly: Set<string>;
  oldDefines: Map<string, OldDefine>;
}

const MOST_REMEDIES = 12;
/** Beyond this many bytes of C++, the files in test folders are only read: they are slow, and `make` leaves them out. */
const MOST_TEST_CODE = 400_000;

export async function compileSources(all: Source[], context: CompileContext): Promise<void> {
  const isGenerated = generatedHeaderTest(all);
  const isCxxTest = ({ area, language }: Source) => area.role === 'test' && language === 'cxx';
  const skipTests = all.filter(isCxxTest).reduce((sum, { file }) => sum + file.code.length, 0) > MOST_TEST_CODE;
  const sources = all.filter(
    (source) =>
      LANGUAGES[source.language].compiler?.trial &&
      !usesModules(source) &&
      !(skipTests && isCxxTest(source)) &&
      !source.closure.outside.some(({ name }) => isGenerated(name)),
  );
  await context.toolchain.forEach('Compiling', sources, (source) => compileWithRemedies(source, context));
  for (const sameLanguage of groupBy(all, ({ language }) => language).values()) {
    await shareOptions(sameLanguage, context);
  }
}

async function compile(source: Source, options: string[], { toolchain, quoteOnly }: CompileContext) {
  const { rooted } = source.closure;
  const roots = orderedRoots(rooted) ?? rootsIn(rooted);
  return toolchain.compile(source, [
    ...roots.flatMap((root) => [quoteOnly.has(root) ? '-iquote' : '-I', root]),
    ...options.flatMap((option) => (option.startsWith('-include ') ? option.split(' ') : option)),
    ...(await toolchain.flagsOf(source.libraries, 'cflags')),
  ]);
}

async function compileWithRemedies(source: Source, context: CompileContext): Promise<void> {
  let options = source.options;
  let result = await compile(source, options, context);
  for (let round = 0; typeof result === 'string' && round < MOST_REMEDIES; round++) {
    const header = missingHeaderIn(result);
    if (header !== undefined && !(await findHeader(source, header, context))) {
      source.problem = missingHeaderProblem(header, context.graph);
      return;
    }
    const suggested = suggestedOptions(result, source.language, context.oldDefines).filter(
      (option) => !options.includes(option),
    );
    if (header === undefined && suggested.length === 0) break;
    options = [...options, ...suggested];
    result = await compile(source, options, context);
  }
  const complaint = result;
  for (const dialect of DIALECTS[source.language] ?? []) {
    if (typeof result !== 'string' || options.includes(dialect)) continue;
    result = await compile(source, withOption(options, dialect), context);
    if (typeof result !== 'string') options = withOption(options, dialect);
  }
  if (typeof result !== 'string') {
    Object.assign(source, { object: result, options, hasMain: result.provides.has('main') });
  } else if (typeof complaint === 'string') {
    source.problem = `doesn't compile: ${firstError(complaint)}`;
    source.options = options;
  }
}

function withOption(options: string[], option: string): string[] {
  const replaces = (other: string) => other === option || (other.startsWith('-std=') && option.startsWith('-std='));
  return [...options.filter((other) => !replaces(other)), option];
}

/** For an include that the reading took as inactive, or whose package isn't in the table. */
async function findHeader(source: Source, name: string, { graph, toolchain }: CompileContext): Promise<boolean> {
  const { closure, libraries } = source;
  const lookup = graph.resolve(name, false, source.path);
  if (lookup.path && !closure.rooted.some((known) => known.name === name)) {
    const inner = includeClosureOf(graph.read(lookup.path, preprocessedAs(source.language)));
    closure.rooted.push(lookup, ...inner.rooted);
    return true;
  }
  const guess = libraryNameIn(name);
  const guesses = guess ? [systemLibrary(guess), systemLibrary(`lib${guess}`)] : [];
  for (const library of [libraryOfHeader(name), ...guesses]) {
    if (!library?.package || libraries.includes(library) || !(await toolchain.hasPackage(library.package))) continue;
    libraries.push(library);
    return true;
  }
  return false;
}

/** One line for the project is easier to read than one for each file, so an option goes to all where all take it. */
async function shareOptions(sources: Source[], context: CompileContext): Promise<void> {
  const uses = groupBy(
    sources.flatMap(({ options }) => options),
    (option) => option,
  );
  for (const [option, { length: count }] of uses) {
    const others = sources.filter(({ options }) => !options.includes(option));
    const macro = /^-D([A-Z]\w*)/.exec(option)?.[1];
    const isNewer = /^-std=\D+2\w$/.test(option);
    const isCommon = count * 10 >= sources.length && (isNewer || (count >= 3 && !option.startsWith('-std=')));
    if (macro === undefined && !isCommon) continue;
    const mentions = ({ code, tested, macros }: CFile) =>
      !macro || code.includes(macro) || tested.has(macro) || macros.has(macro);
    const affected = others.filter(({ object, closure }) => object && closure.files.some(mentions));
    let allTakeIt = true;
    await context.toolchain.forEach(`Trying ${option}`, affected, async (source) => {
      if (allTakeIt && typeof (await compile(source, withOption(source.options, option), context)) === 'string') {
        allTakeIt = false;
      }
    });
    if (allTakeIt) for (const source of others) source.options = withOption(source.options, option);
  }
}
