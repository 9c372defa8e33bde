// Seeded random expressions, variable definitions and graphs, under GNU make and under the bundled make.
// RANDOM_RUNS=500 RANDOM_SEED=7 looks further.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSameAsGnuMake, needsGnuMake } from './both-makes.ts';

const seed = Number(process.env.RANDOM_SEED ?? 1);
const sample = (arbitrary, count) => fc.sample(arbitrary, { seed, numRuns: count });
const runs = (usual) => Number(process.env.RANDOM_RUNS ?? usual);
const one = (...choices) => fc.constantFrom(...choices);
const joined = (part, separator, maxLength, minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const literal = joined(
  one('a', 'b', 'ab', '.c', '.', '/', '%', '%', ' ', ' ', '  ', '\t', '\\', '$$', 'é', '#'),
  '',
  6,
);
const position = one('1', '2', '3', ' 2 ', '9');
const { expression } = fc.letrec((tie) => {
  const e = tie('expression');
  const unary = one('strip', 'sort', 'words', 'firstword', 'lastword', 'dir', 'notdir', 'suffix', 'basename');
  const binary = one('findstring', 'filter', 'filter-out', 'addprefix', 'addsuffix', 'join', 'if', 'or', 'and');
  const part = fc.oneof(
    { maxDepth: 3, depthIdentifier: 'expression' },
    literal,
    one('$(list)', '${spaced}', '$v', '$1', '$(none)'),
    text`$(${unary} ${e})`,
    text`$(${binary} ${e},${e})`,
    text`$(${one('subst', 'patsubst', 'if', 'call pair,')} ${e},${e},${e})`,
    text`$(word ${position},${e})`,
    text`$(wordlist ${position},${position},${e})`,
    text`$(foreach v,${e},${e})`,
    text`$(${one('list', 'spaced')}:${literal}=${literal})`,
  );
  return { expression: joined(part, '', 2, 1) };
});

test('expressions', async (context) => {
  needsGnuMake(context);
  const lines = sample(expression, 100 * runs(30)).map((each, index) => `$(info ${index} [${each}])`);
  const head = 'list = a.c b/ab.c a %.c .c\nspaced = $(none) a  b.c $(none)\npair = <$2|$3>\nall: ; @:';
  const gnu = await expectSameAsGnuMake({ Makefile: [head, ...lines, ''].join('\n') }, ['make']);
  expect(gnu.stdout.split('\n')).toHaveLength(lines.length + 2);
});

test('patterns on lists so long that they are matched all at once', async (context) => {
  needsGnuMake(context);
  const word = joined(
    one('a', 'b', '.c', '.', '/', '\\', '$$', '$$1', '$$&', '1', '+', '*', '[', '^', '|', 'é'),
    '',
    3,
  );
  const pattern = text`${word}${one('%', '%', '%', '', '\\%', '% ', ' %')}${word}`;
  const use = fc.oneof(
    text`$(${one('filter', 'filter-out')} ${joined(pattern, ' ', 3)},$(list))`,
    text`$(patsubst ${pattern},${fc.oneof(pattern, word)},$(list))`,
    text`$(list:${fc.oneof(pattern, word)}=${fc.oneof(pattern, word)})`,
  );
  const list = sample(text`${word}${one(' ', ' ', '  ', '\t')}`, 400).join('');
  const lines = sample(use, 20 * runs(30)).map((each, index) => `$(info ${index} [${each}])`);
  const Makefile = [`list = $(none) ${list}`, 'all: ; @:', ...lines, ''].join('\n');
  const gnu = await expectSameAsGnuMake({ Makefile }, ['make']);
  expect(gnu.stdout.split('\n').filter((line) => line.length > 1000).length).toBeGreaterThan(lines.length / 4);
});

/** Each variable refers only to later ones, and `@` stands for the program's number. */
const definition = one(0, 1, 2).chain((index) => {
  const value = joined(one('x', 'y ', ' ', '$$', ...[1, 2].filter((n) => n > index).map((n) => `$(v${n}_@)`)), '', 3);
  const modifier = one('', '', '', 'export ');
  return fc.oneof(
    text`${one('', '', 'override ')}${modifier}v${one(index)}_@ ${one('=', ':=', '+=', '?=')} ${value}`,
    text`${one('top', 'mid', 'low', 'm%d', '%id')}@: ${modifier}v${one(index)}_@ ${one('=', ':=', '+=', '+=', '?=')} ${value}`,
    text`${one('top', 'mid', '%id')}@: private v${one(index)}_@ ${one('=', ':=')} ${value}`,
    text`${one('undefine', 'unexport', 'export')} v${one(index)}_@`,
  );
});

test('variable definitions', async (context) => {
  needsGnuMake(context);
  const show = [0, 1, 2].map((n) => `[$(v${n}_@)] $(origin v${n}_@) $(flavor v${n}_@)`).join(' ');
  const programs = sample(joined(definition, '\n', 8, 2), 20 * runs(30)).map((program, index) =>
    `all: top@\ntop@: mid@\nmid@: low@\n${program}\ntop@ mid@ low@: ; $(info TARGET ${show})\n`
      .replaceAll('@', `${index}.`)
      .replace('TARGET', '$$@'),
  );
  const gnu = await expectSameAsGnuMake({ Makefile: programs.join('') }, ['make -rs']);
  expect(gnu.stdout.split('\n')).toHaveLength(3 * programs.length + 2);
});

const NODES = 6;
const node = fc.record({
  rule: one('recipe', 'recipe', 'recipe', 'idle recipe', 'failing', 'no recipe', 'none', 'double colon', 'pattern'),
  edges: fc.array(one('', '', '', 'normal', 'normal', 'order-only'), { minLength: NODES, maxLength: NODES }),
  special: one('', '', '', '', '', '.PHONY', '.SECONDARY', '.INTERMEDIATE'),
  age: one(undefined, 1, 2, 3, 3),
});

/** A graph's Makefile text, and the commands that set its files' times. */
function describeGraph(nodes, prefix) {
  const rules = [];
  const setup = [];
  for (const [index, { rule, edges, special, age }] of nodes.entries()) {
    const name = `${prefix}n${index}`;
    const those = (kind) =>
      edges.flatMap((edge, to) => (edge === kind && to > index ? `${prefix}n${to}` : [])).join(' ');
    const needs = `${those('normal')} | ${those('order-only')}`;
    const say = '$(info $@: $^ / $|)';
    const lines = {
      recipe: `${name}: ${needs} ; @${say}touch $@`,
      'idle recipe': `${name}: ${needs} ; @${say}:`,
      failing: `${name}: ${needs} ; @${say}false`,
      'no recipe': `${name}: ${needs}`,
      'double colon': `${name}:: ${those('normal')} ; @${say}touch $@\n${name}:: ${those('order-only')} ; @${say}:`,
      pattern: `${prefix}%${index}: ${needs} ; @${say}touch $@`,
    };
    // GNU make may remove an intermediate file that was there before it ran, and the bundled make never does.
    const marked = special && !(special === '.INTERMEDIATE' && age);
    rules.push(lines[rule] ?? '', marked && `${special}: ${name}`);
    if (age) setup.push({ name, age });
  }
  return { rules: rules.filter(Boolean).join('\n'), setup };
}

const graphs = sample(fc.array(node, { minLength: NODES, maxLength: NODES }), 40 * runs(3));

for (let first = 0; first < graphs.length; first += 40) {
  test.for(['-k', '-kn', '-kj3'])(`graphs from number ${first}, with %s`, async (flags, context) => {
    needsGnuMake(context);
    const batch = graphs.slice(first, first + 40).map((nodes, index) => describeGraph(nodes, `g${index}`));
    const files = batch.flatMap(({ setup }) => setup);
    const ages = [1, 2, 3].map((age) => {
      const names = files.filter((file) => file.age === age).map((file) => file.name);
      return `touch -t 20200101000${age} ${names.join(' ')}`;
    });
    const make = `make -r ${flags} ${batch.map((_, index) => `g${index}n0`).join(' ')}`;
    // In parallel, only which recipes run is fixed. GNU make lists the intermediate files that it removes in no order.
    const command = flags.includes('j') ? `${make} 2>/dev/null | grep ': .*/' | sort` : `${make} | grep -v '^rm '`;
    const gnu = await expectSameAsGnuMake({ Makefile: batch.map(({ rules }) => `${rules}\n`).join('') }, [
      ...ages,
      command,
    ]);
    expect(gnu.stdout).toMatch(/^g\d+n\d: /m);
  });
}
