// The table of make's functions.
import { posix } from 'node:path';
import { DeliberateError, unsupported } from '../errors.ts';
import { STDOUT } from '../host.ts';
import { currentDirectory, realPath } from '../system/disk.ts';
import { splitFirstWord, trim, trimEnd, trimStart, words } from '../text/words.ts';
import type { Expander, Expansion, MakeFunction } from './expander.ts';
import type { Expression } from './syntax.ts';
import { file, shellOutput, wildcard } from './system-functions.ts';
import * as text from './text-functions.ts';
import { Variable } from './variables.ts';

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

/** A condition loses the space around it before it is expanded, not after. */
function condition(expression: Expression, expander: Expander): Expansion {
  const last = expression.length - 1;
  if (typeof expression[0] !== 'string' && typeof expression[last] !== 'string') return expander.expansion(expression);
  const trimmed = [...expression];
  if (typeof trimmed[0] === 'string') trimmed[0] = trimStart(trimmed[0]);
  if (typeof trimmed[last] === 'string') trimmed[last] = trimEnd(trimmed[last]);
  return expander.expansion(trimmed);
}

function* choose(args: Expression[], expander: Expander): Expansion {
  const branch = args[(yield* condition(args[0]!, expander)) === '' ? 2 : 1];
  return branch ? yield* expander.expansion(branch) : '';
}

function* or(args: Expression[], expander: Expander): Expansion {
  let value = '';
  for (let index = 0; index < args.length && value === ''; index++) value = yield* condition(args[index]!, expander);
  return value;
}

function* and(args: Expression[], expander: Expander): Expansion {
  let value = yield* condition(args[0]!, expander);
  for (let index = 1; index < args.length && value !== ''; index++) value = yield* condition(args[index]!, expander);
  return value;
}

function* foreach([variable, list, body]: Expression[], expander: Expander): Expansion {
  const [name] = splitFirstWord(yield* expander.expansion(variable!));
  const items = words(yield* expander.expansion(list!));
  const hidden = expander.locals.get(name);
  const results: string[] = [];
  for (const item of items) {
    expander.locals.set(name, new Variable(item, false, 'automatic'));
    results.push(yield* expander.expansion(body!));
  }
  expander.locals.set(name, hidden);
  return results.join(' ');
}

function* call(unexpanded: Expression[], expander: Expander): Expansion {
  const args = yield* expander.expansions(unexpanded);
  const name = trim(args[0]!);
  if (name === '') return '';
  const builtIn = FUNCTIONS.get(name);
  if (builtIn) {
    if (args.length === 1 && builtIn.most === 1) return '';
    const expandsAgain = 'control' in builtIn && name !== 'call';
    return yield expander.call(
      name,
      args.slice(1).map((value) => (expandsAgain ? expander.parse(value) : [value])),
    );
  }
  const variable = expander.lookup(name);
  if (!variable) expander.noteUndefined(name);
  if (!variable?.value) return '';

  // The arguments of an enclosing call are hidden, where this one has fewer.
  const { locals, argumentCount } = expander;
  const hidden: (Variable | undefined)[] = [];
  expander.argumentCount = Math.max(args.length, argumentCount);
  for (let index = 0; index < expander.argumentCount; index++) {
    hidden.push(locals.get(String(index)));
    locals.set(String(index), new Variable(index === 0 ? name : (args[index] ?? ''), false, 'automatic'));
  }
  const value = yield expander.body(
    name,
    variable,
    args.reduce((size, each) => size + each.length, 0),
  );
  for (let index = 0; index < hidden.length; index++) locals.set(String(index), hidden[index]);
  expander.argumentCount = argumentCount;
  return value;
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
    strip: plain(1, ([list]) => words(list).join(' ')),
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

    if: { least: 2, most: 3, control: choose },
    or: { least: 1, most: Infinity, control: or },
    and: { least: 1, most: Infinity, control: and },
    foreach: { least: 3, most: 3, control: foreach },
    call: { least: 1, most: Infinity, control: call },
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
