// The questions that a CMake project asks about the system, found by the names of the standard modules' commands.
import { unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import type { OldCheck } from '../description.ts';
import { escaped } from '../drafting/locations.ts';
import type { Answer } from './answer.ts';
import { isTrue } from './file-api.ts';
import { byKeyword, valuesAfter, type Call } from './trace.ts';

export interface Checks {
  checks: OldCheck[];
  /** Each flag that was tried, and whether this compiler accepts it. */
  flags: Map<string, boolean>;
}

/** The variable that gets the answer, and the question. */
type Question = (args: string[], extraHeaders: string[]) => [string | undefined, Fields][];

const list = (text = '') => text.split(';').filter(Boolean);
const source: Question = ([text = '', name]) => [[name, { links: escaped(withoutIndent(text)) }]];
const symbol: Question = ([symbol, headers, name]) => [[name, { symbol, headers: list(headers) }]];

const QUESTIONS: Record<string, Question> = {
  check_include_file: ([header, name]) => [[name, { header }]],
  check_include_files: ([all, name]) => [[name, { header: list(all).at(-1), headers: list(all).slice(0, -1) }]],
  check_function_exists: ([called, name]) => [[name, { function: called }]],
  check_library_exists: ([libs, called, , name]) => [[name, { function: called, libs: list(libs) }]],
  check_symbol_exists: symbol,
  check_struct_has_member: ([type, member, headers, name]) => [
    [name, { member: `${type}.${member}`, headers: list(headers) }],
  ],
  check_source_compiles: source,
  check_type_size: ([type, name], headers) => [
    [name, { sizeof: type, headers }],
    [`HAVE_${name}`, { type, headers }],
  ],
  check_variable_exists: ([variable, name]) => [[name, { function: variable }]],
};

/** What stands for test_big_endian. */
export const IS_BIG_ENDIAN = 'int big[__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 1 : -1];';

export function readChecks({ calls, replies: { cache } }: Answer, asked: OldCheck[]): Checks {
  const found = new Map(asked.map((check) => [check.name, { ...check, holds: isTrue(cache.get(check.name)?.value) }]));
  const flags = new Map<string, boolean>();
  const variables = new Map<string, string[]>();
  for (const [at, call] of calls.entries()) {
    track(variables, call);
    if (call.isOwn && call.command === 'test_big_endian') {
      const name = call.words[0]!;
      const answer = calls.find(({ command, words }, later) => later > at && command === 'set' && words[0] === name);
      found.set(name, { name, question: { compiles: IS_BIG_ENDIAN }, holds: isTrue(answer?.words[1]) });
    }
    if (!call.isOwn || !call.command.startsWith('check_')) continue;
    const takesLanguage = /^check_(?:source_compiles|compiler_flag|linker_flag)$/.test(call.command);
    const args = call.args.slice(takesLanguage ? 1 : 0);
    const command = call.command.replace(/_(?:c|cxx)(?=_|$)/, '');
    const isCxx = call.command.includes('cxx') || call.args.includes('CXX');
    if (/^check_(?:compiler|linker)_flag$/.test(command))
      for (const flag of args[0]!.replace(/^LINKER:/, '-Wl,').split(/[; ]/))
        flags.set(flag, isTrue(cache.get(args[1]!)?.value));
    for (const [name, question] of QUESTIONS[command]?.(args, variables.get('CMAKE_EXTRA_INCLUDE_FILES') ?? []) ?? []) {
      if (name === undefined || found.has(name)) continue;
      const context = contextOf(calls, at, variables.get(isCxx ? 'CMAKE_CXX_FLAGS' : 'CMAKE_C_FLAGS') ?? [], question);
      const language = isCxx ? 'cpp' : undefined;
      found.set(name, { name, question: { ...question, ...context, language }, holds: isTrue(cache.get(name)?.value) });
    }
  }
  return { checks: [...found.values()], flags };
}

/** The text is indented like the CMake file around it, except for a first line that follows the quote. */
function withoutIndent(text: string): string {
  const indents = [...text.matchAll(/\n([ \t]*)\S/g)].map(([, indent]) => indent!.length);
  return indents.length === 0
    ? text.trim()
    : text.replace(new RegExp(`\n[ \t]{0,${Math.min(...indents)}}`, 'g'), '\n').trim();
}

function track(variables: Map<string, string[]>, { command, words }: Call): void {
  const isAppend = /^(?:list|string)$/.test(command) && words[0] === 'APPEND';
  const [name = '', ...values] = words.slice(isAppend ? 1 : 0);
  if (!/^CMAKE_(?:EXTRA_INCLUDE_FILES|C_FLAGS|CXX_FLAGS)$/.test(name)) return;
  if (isAppend) variables.set(name, [...(variables.get(name) ?? []), ...values]);
  else if (command === 'set' || command === 'unset') variables.set(name, values);
}

/** The CMAKE_REQUIRED_ variables, as they reach the try_compile that the check runs. */
function contextOf(calls: Call[], start: number, languageFlags: string[], question: Fields): Fields {
  let trial: Call | undefined;
  for (let at = start + 1; at < calls.length && !calls[at]!.isOwn; at++)
    if (calls[at]!.command === 'try_compile') trial = calls[at];
  if (!trial) return {};
  const parts = byKeyword(trial.words, [
    'COMPILE_DEFINITIONS',
    'LINK_LIBRARIES',
    'LINK_OPTIONS',
    'CMAKE_FLAGS',
    'OUTPUT_VARIABLE',
  ]);
  const passed = valuesAfter('CMAKE_FLAGS', parts).flatMap(
    (word) => /^-DCOMPILE_DEFINITIONS:STRING=(.*)/.exec(word)?.[1] ?? [],
  );
  const words = [...languageFlags, ...valuesAfter('COMPILE_DEFINITIONS', parts), ...passed].flatMap((each) =>
    each.split(' '),
  );
  // Macros that choose what the system's headers declare start with an underscore. Others are the check's own.
  const defines = words.flatMap((word) => /^-D(_\w+(?:=\w+)?)$/.exec(word)?.[1] ?? []);
  const libs = valuesAfter('LINK_LIBRARIES', parts).flatMap(
    (word) => /^(?:-l|\/.*\/lib)?(\w[\w+-]*)(?:\.so|\.a)?$/.exec(word)?.[1] ?? [],
  );
  // A source is often only there to try the flags that come with it.
  const required = passed.flatMap((each) => each.split(' ')).filter((word) => /^-[Wf][^/]+$/.test(word));
  const matters = (word: string) => required.includes(word) || /^-(?:Werror(?:=.*)?|std=.*|m.+|pthread)$/.test(word);
  const isCompiledOnly = 'header' in question || 'type' in question || 'sizeof' in question || 'member' in question;
  return {
    defines: 'function' in question ? [] : unique(defines),
    flags: 'links' in question ? unique(words.filter(matters)).join(' ') : undefined,
    libs: isCompiledOnly ? [] : unique([...((question.libs as string[] | undefined) ?? []), ...libs]),
  };
}
