// Compiles each source to learn what it defines and needs, and looks for a remedy where it doesn't compile.
import { groupBy, unique } from './collections.ts';
import { surveyOf, type IncludeGraph } from './include-graph.ts';
import { orderedRoots, rootsIn } from './include-roots.ts';
import type { OldDefine } from './old-build-files.ts';
import { generatedHeaderTest, missingHeaderProblem } from './read-sources.ts';
import type { Source } from './source.ts';
import { libraryNameIn, libraryOfHeader, systemLibrary } from './system-libraries.ts';
import type { Toolchain } from './toolchain.ts';

export interface CompileContext {
  toolchain: Toolchain;
  graph: IncludeGraph;
  quoteOnly: Set<string>;
  oldDefines: Map<string, OldDefine>;
}

/** Tried in turn where the complaint itself suggests nothing. */
const DIALECTS: Partial<Record<Source['language'], string[]>> = {
  c: ['-D_GNU_SOURCE', '-std=gnu2x', '-std=gnu89'],
  cxx: ['-std=gnu++20', '-std=gnu++2b', '-std=gnu++14', '-std=gnu++98', '-fpermissive'],
};
const MOST_REMEDIES = 12;
/** Beyond this many bytes of C++, the files in test folders are only read: they are slow, and `make` leaves them out. */
const MOST_TEST_CODE = 400_000;

export async function compileSources(all: Source[], context: CompileContext): Promise<void> {
  const isGenerated = generatedHeaderTest(all);
  const isCxxTest = ({ area, language }: Source) => area.role === 'test' && language === 'cxx';
  const skipTests = all.filter(isCxxTest).reduce((sum, { file }) => sum + file.code.length, 0) > MOST_TEST_CODE;
  const sources = all.filter(
    (source) =>
      ['c', 'cxx', 'assembly', 'nasm'].includes(source.language) &&
      !(skipTests && isCxxTest(source)) &&
      !source.survey.outside.some(({ name }) => isGenerated(name)),
  );
  await context.toolchain.forEach('Compiling', sources, (source) => compileWithRemedies(source, context));
  const compiled = sources.filter(({ object }) => object);
  for (const sameLanguage of groupBy(compiled, ({ language }) => language).values()) {
    await shareOptions(sameLanguage, context);
  }
}

async function compile(source: Source, options: string[], { toolchain, quoteOnly }: CompileContext) {
  const { rooted } = source.survey;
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
    const header = /fatal error: (?:(.+): No such file|'(.+)' file not found)/.exec(result)?.slice(1).find(Boolean);
    if (header !== undefined && !(await findHeader(source, header, context))) {
      source.problem = missingHeaderProblem(header, context.graph);
      return;
    }
    const suggested = suggestedOptions(result, context).filter((option) => !options.includes(option));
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
    const line = /^.*\berror\b.*/im.exec(complaint)?.[0] ?? complaint.split('\n')[0] ?? '';
    source.problem = `doesn't compile: ${line.replace(/:\d+: (?:fatal )?error:/, ':').slice(0, 160)}`;
  }
}

function withOption(options: string[], option: string): string[] {
  const replaces = (other: string) => other === option || (other.startsWith('-std=') && option.startsWith('-std='));
  return [...options.filter((other) => !replaces(other)), option];
}

/** For an include that the reading took as inactive, or whose package isn't in the table. */
async function findHeader(source: Source, name: string, { graph, toolchain }: CompileContext): Promise<boolean> {
  const { survey, libraries } = source;
  const lookup = graph.resolve(name, false, source.path);
  if (lookup.path && !survey.rooted.some((known) => known.name === name)) {
    const inner = surveyOf(graph.read(lookup.path, source.language === 'cxx' ? 'cxx' : 'c'));
    survey.rooted.push(lookup, ...inner.rooted);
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

/** A standard header that another compiler included unasked, or a macro from the old build file. */
function suggestedOptions(complaint: string, { oldDefines, graph }: CompileContext): string[] {
  const headers = Array.from(complaint.matchAll(/is defined in header '<([\w./]+)>'/g), ([, name]) => name);
  const macros = unique(complaint.match(/\w+/g) ?? []).filter((name) => !graph.definedMacros.has(name));
  return unique([
    ...headers.map((name) => `-include ${name}`),
    ...macros.flatMap((name) => oldDefines.get(name)?.define ?? []).map((define) => `-D${define}`),
  ]);
}

/** An option that many sources need is given to all, if all take it: one line for the project is easier to read. */
async function shareOptions(sources: Source[], context: CompileContext): Promise<void> {
  const initial = groupBy(
    sources.flatMap(({ options }) => options),
    (option) => option,
  );
  const commonest = Math.max(...[...initial].map(([option, uses]) => (option.startsWith('-std=') ? uses.length : 0)));
  for (const [option, { length: count }] of initial) {
    const isStandard = option.startsWith('-std=');
    const isWorthIt = isStandard
      ? option !== '-std=gnu17' && option !== '-std=gnu++17' && (count === commonest || /2[\dbx]$/.test(option))
      : count >= 3;
    if (!isWorthIt || count === sources.length || count * 10 < sources.length) continue;
    const others = sources.filter(({ options }) => !options.includes(option));
    let allTakeIt = true;
    await context.toolchain.forEach(`Trying ${option}`, others, async (source) => {
      if (allTakeIt && typeof (await compile(source, withOption(source.options, option), context)) === 'string') {
        allTakeIt = false;
      }
    });
    if (allTakeIt) for (const source of others) source.options = withOption(source.options, option);
  }
}
