// The files that CMake fills in or has a command make.
import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { OldCommand, OldTarget, OldTemplate } from '../description.ts';
import type { Answer } from './answer.ts';
import { isTrue } from './file-api.ts';
import { byKeyword, valuesAfter, type Call } from './trace.ts';

/** The variable that the wrapper of configure_file sets, so that each value shows in the trace. */
const VALUE_MARK = '_gen_make_value';

const COMMAND_KEYWORDS =
  `OUTPUT COMMAND ARGS MAIN_DEPENDENCY DEPENDS BYPRODUCTS IMPLICIT_DEPENDS WORKING_DIRECTORY COMMENT DEPFILE JOB_POOL
   JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY SOURCES ALL`.split(
    /\s+/,
  );

/** What `cmake -E` does, in POSIX terms. */
const CMAKE_TOOLS: Record<string, string[]> = {
  copy: ['cp'],
  copy_if_different: ['cp'],
  echo: ['echo'],
  cat: ['cat'],
  env: ['env'],
  touch: ['touch'],
  rename: ['mv'],
  compare_files: ['cmp'],
};

/** `known` are the checks and options, which a template finds by itself. */
export function readTemplates({ calls }: Answer, known: Set<string>): OldTemplate[] {
  const templates = new Map<string, OldTemplate>();
  let values = new Map<string, string>();
  for (const { command, args, words, source, build } of calls) {
    if (command === 'set' && args[0] === VALUE_MARK) values.set(args[1]!, args[2] ?? '');
    if (command !== '_configure_file') continue;
    const input = resolve(source, words[0]!);
    const named = resolve(build, words[1]!);
    const output = fs.statSync(named, { throwIfNoEntry: false })?.isDirectory() ? join(named, basename(input)) : named;
    const text = fs.existsSync(input) ? fs.readFileSync(input, 'utf8') : '';
    const atOnly = words.includes('@ONLY');
    const isCopy = words.includes('COPYONLY') || values.size === 0;
    const syntax = isCopy ? 'copy' : atOnly && text.includes('${') ? 'at_only' : 'cmake';
    const isInserted = (name: string) => text.includes(`@${name}@`) || (!atOnly && text.includes(`\${${name}}`));
    const given = [...values]
      .filter(
        ([name]) => !known.has(name) && (isInserted(name) || new RegExp(`cmakedefine(?:01)?\\s+${name}\\b`).test(text)),
      )
      .map(([name, value]) => [name, isInserted(name) ? value : isTrue(value)] as const);
    templates.set(output, { input, output, syntax, values: Object.fromEntries(given) });
    values = new Map();
  }
  return [...templates.values()];
}

export function readCommands(answer: Answer, targets: OldTarget[]): OldCommand[] {
  return answer.calls.flatMap((call) => {
    if (call.command !== 'add_custom_command' && call.command !== 'add_custom_target') return [];
    const parts = byKeyword(
      call.words.flatMap((word) => withTargetFiles(word, targets)),
      COMMAND_KEYWORDS,
    );
    const outputs = [...valuesAfter('OUTPUT', parts), ...valuesAfter('BYPRODUCTS', parts)];
    const lines = parts.flatMap(({ keyword, values }, at) =>
      keyword === 'COMMAND' ? [[...values, ...(parts[at + 1]?.keyword === 'ARGS' ? parts[at + 1]!.values : [])]] : [],
    );
    const portable = lines.filter((line) => line[2] !== 'make_directory').map((line) => portableLine(line, targets));
    if (outputs.length === 0 || call.words[0] === 'TARGET' || portable.some((line) => line === undefined)) return [];
    const inputs = [...valuesAfter('MAIN_DEPENDENCY', parts), ...valuesAfter('DEPENDS', parts)];
    return {
      lines: portable as string[][],
      directory: resolve(call.build, valuesAfter('WORKING_DIRECTORY', parts)[0] ?? '.'),
      inputs: inputs.map((path) => resolve(call.source, path)),
      outputs: outputs.map((path) => resolve(call.build, path)),
    };
  });
}

/** The files of every rule, also of those that `readCommands` can't translate. */
export function ruleOutputs({ calls }: Answer): string[] {
  const outputsOf = ({ words, build }: Call) => {
    const parts = byKeyword(words, COMMAND_KEYWORDS);
    return [...valuesAfter('OUTPUT', parts), ...valuesAfter('BYPRODUCTS', parts)].map((path) => resolve(build, path));
  };
  return calls.filter(({ command }) => command === 'add_custom_command').flatMap(outputsOf);
}

function withTargetFiles(word: string, targets: OldTarget[]): string {
  return word.replace(/\$<TARGET_FILE:([^>]+)>/g, (whole, name) => targets.find((t) => t.name === name)?.file ?? whole);
}

/** Gives nothing for a line that only CMake can run. */
export function portableLine(words: string[], targets: OldTarget[]): string[] | undefined {
  const [program = '', mode, tool = '', ...rest] = words;
  if (words.some((word) => word.includes('$<'))) return undefined;
  if (/^c(?:make|test)$/.test(basename(program)))
    return mode === '-E' && Object.hasOwn(CMAKE_TOOLS, tool) ? [...CMAKE_TOOLS[tool]!, ...rest] : undefined;
  return [
    targets.find(({ name, type }) => name === program && type === 'executable')?.file ?? program,
    ...words.slice(1),
  ];
}
