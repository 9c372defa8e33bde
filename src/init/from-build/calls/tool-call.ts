// Tells from its arguments what a compiler or an archiver was asked to make.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { compiledLanguageOf, withoutExtension } from '../../../languages.ts';
import type { OldSource } from '../description.ts';
import { asDriverWords } from './driver-words.ts';
import { tokensOf } from './shell-line.ts';

export interface ToolCall {
  /** The program and its arguments. */
  words: string[];
  directory: string;
}

export type Step =
  | { kind: 'compile'; output: string; source: OldSource }
  | { kind: 'link'; output: string; sources: OldSource[]; objects: string[]; arguments: string[]; directory: string }
  | { kind: 'archive'; output: string; objects: string[]; directory: string }
  | { kind: 'copy'; output: string; input: string; isMove: boolean };

/** With a cross toolchain's prefix, and a version after it: `arm-none-eabi-gcc`, `clang++-16`. */
const COMPILER =
  /^(?:[\w.-]+-)?(?:cc|c\+\+|gcc|g\+\+|clang|clang\+\+|gfortran|c89|c99|f77|f95|mpicc|mpicxx|nasm)(?:-[\d.]+)?$/;
const ARCHIVER = /^(?:[\w.-]+-)?ar(?:-[\d.]+)?$/;
const LINKER_OR_ASSEMBLER = /^(?:[\w.-]+-)?(ld|as)(?:\.(?:bfd|gold|lld))?$/;
/** A build may give an object or a program another name after it has made it. */
export const FILE_TOOLS = ['mv', 'cp', 'ln'];
const LAUNCHER = /^(?:s?ccache|distcc|icecc)$/;
const TAKES_VALUE =
  /^-(?:[oIDULlxuTzef]|M[FTQ]|include|imacros|isystem|iquote|idirafter|isysroot|-sysroot|X\w+|arch|target|framework|install_name|rpath|-param|\w+_version)$/;
const MAKES_NO_CODE = /^-(?:E|S|M|MM|fsyntax-only|-version|-help|dump\w+|-?print-.*)$/;
const ONLY_FOR_LINKING =
  /^-(?:[lLTuze]|Wl,|Xlinker|framework|shared|static|rdynamic|dynamiclib|bundle|s$|pie$|no-pie$)/;
const ONLY_FOR_COMPILING = /^-(?:[DUIx]|W(?!l,)|w$|M|i(?:nclude|macros|system|quote|dirafter)|std=|ansi$|pedantic)/;
const LIBRARY_FILE = /\.(?:a|lib|dylib|tbd|dll|so(?:\.\d[\w.+-]*)?)$(?<!\.o)/;

export const AS_CXX = '-xc++';

export function isCompiler(program: string): boolean {
  return COMPILER.test(basename(program));
}

export function isBuildTool(program: string): boolean {
  return isCompiler(program) || ARCHIVER.test(basename(program)) || LINKER_OR_ASSEMBLER.test(basename(program));
}

export function withoutLauncher(words: string[]): string[] {
  return LAUNCHER.test(basename(words[0] ?? '')) ? words.slice(1) : words;
}

/** Nothing for a call that only asks or preprocesses. An unknown program is taken for a compiler. */
export function stepsOf({ words, directory }: ToolCall): Step[] {
  const [program = '', ...given] = withoutLauncher(words);
  const args = given.flatMap((word) => responseFile(word, directory) ?? word);
  const name = basename(program);
  if (FILE_TOOLS.includes(name)) return copySteps(name, args, directory);
  if (ARCHIVER.test(name)) return archiverSteps(args, directory);
  return compilerSteps(asDriverWords(LINKER_OR_ASSEMBLER.exec(name)?.[1], args), directory, name);
}

/** Each option together with its value, where that is a word of its own. */
export function optionsIn(args: string[]): [string, ...string[]][] {
  const options: [string, ...string[]][] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? '';
    options.push(TAKES_VALUE.test(word) && index + 1 < args.length ? [word, args[++index] ?? ''] : [word]);
  }
  return options;
}

function responseFile(word: string, directory: string): string[] | undefined {
  const path = resolve(directory, word.slice(1));
  if (!word.startsWith('@') || !fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  return tokensOf(fs.readFileSync(path, 'utf8').replaceAll('\n', ' ')).map(({ text }) => text);
}

function compilerSteps(args: string[], directory: string, program: string): Step[] {
  const isNasm = program === 'nasm';
  const all = optionsIn(args);
  if (all.some(([word]) => MAKES_NO_CODE.test(word))) return [];
  const isOutput = ([word]: [string, ...string[]]) => /^-o(?!bj|pen)/.test(word);
  const isSource = ([word]: [string, ...string[]]) => !word.startsWith('-') && compiledLanguageOf(word) !== undefined;
  const isObject = ([word]: [string, ...string[]]) => !word.startsWith('-') && !LIBRARY_FILE.test(word);
  const named = all.findLast(isOutput)?.join('').slice(2);
  const paths = all.filter(isSource).map(([word]) => resolve(directory, word));
  const options = all.filter((option) => !isOutput(option) && !isSource(option));
  const flags = options
    .filter(([word]) => word.startsWith('-') && word !== '-c' && !ONLY_FOR_LINKING.test(word))
    .filter(([word]) => !(isNasm && word.startsWith('-f')))
    .flat();
  // g++ takes a .c file for C++.
  const isTakenForCxx = (path: string) =>
    program.includes('++') && path.endsWith('.c') && !flags.some((flag) => flag.startsWith('-x'));
  const sources = paths.map((path) => ({ path, flags: isTakenForCxx(path) ? [AS_CXX, ...flags] : flags, directory }));
  if (isNasm || all.some(([word]) => word === '-c')) {
    return sources.map((source) => {
      const output = resolve(directory, named ?? `${withoutExtension(basename(source.path))}.o`);
      return { kind: 'compile', output, source };
    });
  }
  const objects = options.filter(isObject).map(([word]) => resolve(directory, word));
  const linking = options.filter((option) => !isObject(option) && !ONLY_FOR_COMPILING.test(option[0])).flat();
  const hasInput = sources.length + objects.length > 0 || linking.some((word) => LIBRARY_FILE.test(word));
  const output = resolve(directory, named ?? 'a.out');
  return hasInput ? [{ kind: 'link', output, sources, objects, arguments: linking, directory }] : [];
}

function archiverSteps(args: string[], directory: string): Step[] {
  const words = args.filter((word, index) => !word.startsWith('--') && args[index - 1] !== '--plugin');
  const [archive, ...members] = words.slice(1).filter((word) => !word.startsWith('-'));
  const operation = [words[0], ...words.filter((word) => word.startsWith('-'))].join('');
  if (archive === undefined || !/[rq]/.test(operation)) return [];
  const objects = members.map((member) => resolve(directory, member));
  return [{ kind: 'archive', output: resolve(directory, archive), objects, directory }];
}

function copySteps(tool: string, args: string[], directory: string): Step[] {
  const operands = args.filter((word) => !word.startsWith('-'));
  const destination = resolve(directory, (operands.length > 1 && operands.pop()) || '.');
  const isFolder = fs.statSync(destination, { throwIfNoEntry: false })?.isDirectory();
  const isSymbolic = tool === 'ln' && args.some((word) => /^-[a-qs-z]*s[a-qs-z]*$/.test(word));
  return operands.map((operand) => {
    const output = isFolder ? resolve(destination, basename(operand)) : destination;
    const input = resolve(isSymbolic ? dirname(output) : directory, operand);
    return { kind: 'copy', input, output, isMove: tool === 'mv' };
  });
}
