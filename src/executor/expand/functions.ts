// The table of make's functions.
import { posix } from 'node:path';
import { DeliberateError, unsupported } from '../errors.ts';
import { STDOUT } from '../host.ts';
import { currentDirectory, realPath } from '../system/disk.ts';
import { strip, trim, words } from '../text/words.ts';
import type { Expander, MakeFunction } from './expander.ts';
import { file, shellOutput, wildcard } from './system-functions.ts';
import * as text from './text-functions.ts';

type Arguments = [string, string, string];

function plain(count: number, run: (args: Arguments, expander: Expander) => string): MakeFunction {
  return { least: count, most: count, run };
}

function effect(act: (argument: string, expander: Expander) => void): MakeFunction {
  return plain(1, (args, expander) => {
    // Several arguments come only by way of $(call).
    act(args.join(', '), expander);
    return '';
  });
}

/** A word that `change` gives nothing for is left out. */
function eachWord(change: (word: string) => string | undefined): MakeFunction {
  return plain(1, ([list]) => {
    const results = words(list).map(change);
    return results.filter((result) => result !== undefined).join(' ');
  });
}

function affix(prefix: string, list: string, suffix: string): string {
  const found = words(list);
  return found.length === 0 ? '' : prefix + found.join(`${suffix} ${prefix}`) + suffix;
}

function number(argument: string, position: string, name: string, expander: Expander): number {
  if (argument !== '' && /^[0-9]*$/.test(trim(argument))) return Number(trim(argument));
  throw expander.fault(`non-numeric ${position} argument to '${name}' function: '${argument}'`);
}

function word([position, list]: Arguments, expander: Expander): string {
  const index = number(position, 'first', 'word', expander);
  if (index === 0) throw expander.fault("first argument to 'word' function must be greater than 0");
  return text.wordRange(index, index, list);
}

function wordlist([from, to, list]: Arguments, expander: Expander): string {
  const first = number(from, 'first', 'wordlist', expander);
  const last = number(to, 'second', 'wordlist', expander);
  if (first === 0) throw expander.fault("invalid first argument to 'wordlist' function: '0'");
  return text.wordRange(first, last, list);
}

function flavor([name]: Arguments, expander: Expander): string {
  const variable = expander.lookup(name);
  if (!variable) return 'undefined';
  return variable.recursive ? 'recursive' : 'simple';
}

function refused(name: string): MakeFunction {
  return effect((_, { location }) => {
    throw unsupported(`the '${name}' function is`, location);
  });
}

export const FUNCTIONS: ReadonlyMap<string, MakeFunction> = new Map(
  Object.entries<MakeFunction>({
    subst: plain(3, ([from, to, list]) => text.subst(from, to, list)),
    patsubst: plain(3, ([from, to, list]) => text.patsubst(from, to, list)),
    strip: plain(1, ([list]) => strip(list)),
    findstring: plain(2, ([needle, haystack]) => (haystack.includes(needle) ? needle : '')),
    filter: plain(2, ([patterns, list]) => text.filter(patterns, list, true)),
    'filter-out': plain(2, ([patterns, list]) => text.filter(patterns, list, false)),
    sort: plain(1, ([list]) => text.sort(list)),
    word: plain(2, word),
    wordlist: plain(3, wordlist),
    words: plain(1, ([list]) => String(words(list).length)),
    firstword: plain(1, ([list]) => text.wordRange(1, 1, list)),
    lastword: plain(1, ([list]) => words(list).at(-1) ?? ''),

    dir: eachWord(text.directoryOf),
    notdir: eachWord(text.fileOf),
    suffix: eachWord((name) => text.suffixOf(name) || undefined),
    basename: eachWord((name) => name.slice(0, name.length - text.suffixOf(name).length)),
    addsuffix: plain(2, ([suffix, list]) => affix('', list, suffix)),
    addprefix: plain(2, ([prefix, list]) => affix(prefix, list, '')),
    join: plain(2, ([left, right]) => text.join(left, right)),
    wildcard: plain(1, wildcard),
    realpath: eachWord(realPath),
    abspath: eachWord((name) => posix.resolve(currentDirectory(), name)),

    if: { least: 2, most: 3 },
    or: { least: 1, most: Infinity },
    and: { least: 1, most: Infinity },
    foreach: { least: 3, most: 3 },
    call: { least: 1, most: Infinity },
    eval: effect((source, { surroundings }) => surroundings.evaluate(source)),
    value: plain(1, ([name], expander) => expander.lookup(name)?.value ?? ''),
    origin: plain(1, ([name], expander) => expander.lookup(name)?.origin ?? 'undefined'),
    flavor: plain(1, flavor),

    shell: plain(1, ([command], expander) => shellOutput(command, expander, 'all')),
    file: { least: 1, most: 2, run: file },
    info: effect((message, { surroundings }) => surroundings.reporter.write(STDOUT, `${message}\n`)),
    warning: effect((message, { surroundings, location }) => surroundings.reporter.warn(message, location)),
    error: effect((message, { location }) => {
      throw new DeliberateError(message, location);
    }),
    guile: refused('guile'),
  }),
);
