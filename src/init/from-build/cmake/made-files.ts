// The files that CMake fills in or has a command make.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isFreeVariableName } from '../../../project/values/names.ts';
import { isWithin } from '../../paths.ts';
import type { OldCheck, OldCommand, OldOption, OldTarget, OldTemplate } from '../description.ts';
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

export function readTemplates({ calls }: Answer, checks: OldCheck[], options: OldOption[]): OldTemplate[] {
  const answers = new Map<string, string | boolean>([
    ...checks.map(({ name, holds }) => [name, holds] as const),
    ...options.map(({ name, value }) => [name, value] as const),
  ]);
  // A template finds the checks and options by itself, unless the project has given the variable another value since.
  const isKnown = (name: string, value: string) =>
    isFreeVariableName(name) && (answers.get(name) === value || answers.get(name) === isTrue(value));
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
        ([name, value]) =>
          !isKnown(name, value) && (isInserted(name) || new RegExp(`cmakedefine(?:01)?\\s+${name}\\b`).test(text)),
      )
      .map(([name, value]) => [name, isInserted(name) ? value : isTrue(value)] as const);
    templates.set(output, { input, output, syntax, values: Object.fromEntries(given) });
    values = new Map();
  }
  return [...templates.values()];
}

/** The files that are copied as a step of a target. */
export function readCopies({ calls }: Answer, targets: OldTarget[]): OldTemplate[] {
  return calls.flatMap((call) => copiesMadeBy(call, targets));
}

export function copiesMadeBy({ command, words, build }: Call, targets: OldTarget[]): OldTemplate[] {
  if (command !== 'add_custom_target' && (command !== 'add_custom_command' || words[0] !== 'TARGET')) return [];
  const filledIn = words.map((word) => withTargetFiles(word, targets));
  const folders = new Set([build, ...targets.flatMap(({ file }) => (file ? dirname(file) : []))]);
  return byKeyword(filledIn, COMMAND_KEYWORDS).flatMap(({ keyword, values: [, mode, tool = '', ...rest] }) => {
    const paths = rest.map((path) => resolve(build, path));
    const to = paths.pop();
    if (keyword !== 'COMMAND' || mode !== '-E' || !tool.startsWith('copy') || to === undefined) return [];
    const copy = (input: string, output: string): OldTemplate => ({ input, output, syntax: 'copy', values: {} });
    const isIntoFolder = paths.length > 1 || folders.has(to) || rest.at(-1)!.endsWith('/');
    return paths.flatMap((from) => {
      const stat = fs.statSync(from, { throwIfNoEntry: false });
      if (!stat?.isDirectory()) return stat ? copy(from, isIntoFolder ? join(to, basename(from)) : to) : [];
      const names = fs.readdirSync(from, { recursive: true, encoding: 'utf8' });
      const files = names.filter((name) => fs.statSync(join(from, name), { throwIfNoEntry: false })?.isFile());
      return files.map((name) => copy(join(from, name), join(to, name)));
    });
  });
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
    // A script that CMake has filled in knows CMake's build folder, and reads and writes there.
    const isFilledIn = (line: string[]) =>
      runsScript(line) && isWithin(resolve(call.build, line[line.indexOf('-P') + 1] ?? ''), answer.buildDir);
    if (lines.some(isFilledIn)) return [];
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
  return word.replace(/\$<TARGET_FILE(_DIR)?:([^>]+)>/g, (whole, wantsFolder, name) => {
    const file = targets.find((target) => target.name === name)?.file;
    return file === undefined ? whole : wantsFolder ? dirname(file) : file;
  });
}

/** Whether the line has CMake run a script, which needs no build folder of CMake's. */
export function runsScript([program = '', ...args]: string[]): boolean {
  return basename(program) === 'cmake' && args.includes('-P');
}

/** Gives nothing for a line that needs CMake's own build. */
export function portableLine(words: string[], targets: OldTarget[]): string[] | undefined {
  const [program = '', mode, tool = '', ...rest] = words;
  if (words.some((word) => word.includes('$<'))) return undefined;
  if (/^c(?:make|test)$/.test(basename(program)) && !runsScript(words))
    return mode === '-E' && Object.hasOwn(CMAKE_TOOLS, tool) ? [...CMAKE_TOOLS[tool]!, ...rest] : undefined;
  return [
    targets.find(({ name, type }) => name === program && type === 'executable')?.file ?? program,
    ...words.slice(1),
  ];
}
