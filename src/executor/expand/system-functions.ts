// The functions that touch the machine: $(shell), $(file) and $(wildcard).
import fs from 'node:fs';
import { describeSystemError, errorCode, MakeError } from '../errors.ts';
import { commandArguments, shellArguments } from '../system/command.ts';
import { readFile } from '../system/disk.ts';
import { glob } from '../system/glob.ts';
import { expandTilde, splitNames } from '../system/names.ts';
import { captureOutput, NOT_RUNNABLE } from '../system/spawn.ts';
import { STDERR } from '../host.ts';
import { toPath } from '../text/bytes.ts';
import { trimStart } from '../text/words.ts';
import type { Expander } from './expander.ts';

/** A command's output on one line. $(shell) drops every final newline, and `!=` only the last. */
export function shellOutput(command: string, expander: Expander, drop: 'all' | 'last'): string {
  const { reporter, environment, directories } = expander.surroundings;
  const split = command.includes('\n') && expander.surroundings.oneShell() ? shellArguments : commandArguments;
  const argv = trimStart(command) === '' ? [] : split(trimStart(command), expander.shell());
  if (argv.length === 0) return '';
  reporter.yieldScreen();
  directories.forget();
  const result = captureOutput(argv, environment);
  if (result.problem) reporter.warn(result.problem);
  expander.globals.set('.SHELLSTATUS', String(result.status), 'override');
  const output = result.output.split('\0', 1)[0]!;
  if (result.status === NOT_RUNNABLE) {
    // If the command wasn't found, its output is an error message, not a value.
    reporter.write(STDERR, output);
    return '';
  }
  const text = output.replaceAll('\r\n', '\n');
  let end = text.length;
  while (text[end - 1] === '\n' && (drop === 'all' || end === text.length)) end--;
  return text.slice(0, end).replaceAll('\n', ' ');
}

export function file([request, text]: string[], expander: Expander): string {
  const operation = /^(>>|>|<)/.exec(request!)?.[0];
  if (!operation) throw expander.fault(`file: invalid file operation: ${request}`);
  const name = trimStart(request!.slice(operation.length));
  if (name === '') throw expander.fault('file: missing filename');
  if (operation === '<' && text !== undefined) throw expander.fault('file: too many arguments');
  try {
    if (operation === '<') return readFile(name).replace(/\r?\n$/, '');
    const contents = text === undefined || text.endsWith('\n') ? (text ?? '') : `${text}\n`;
    fs.writeFileSync(toPath(name), contents, { encoding: 'latin1', flag: operation === '>' ? 'w' : 'a' });
    expander.surroundings.directories.forget();
    return '';
  } catch (error) {
    if (operation === '<' && errorCode(error) === 'ENOENT') return '';
    const { syscall = 'open' } = error as NodeJS.ErrnoException;
    throw new MakeError(`${syscall}: ${name}: ${describeSystemError(error)}`, expander.location);
  }
}

export function wildcard([patterns]: string[], expander: Expander): string {
  const { directories } = expander.surroundings;
  const names = splitNames(patterns!);
  if (!/[*?[~\\]/.test(patterns!)) return names.filter(directories.hasEntry).join(' ');
  return names.flatMap((pattern) => glob(expandTilde(pattern, expander.home), directories)).join(' ');
}
