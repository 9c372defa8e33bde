import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { compiled, steps } from '../support/steps.ts';

const APP = 'build/debug/bin/app';

test('sources of one name get separate objects, all in the archive', async () => {
  const demo = await configured({
    'project.yaml': project('lib: {type: static, sources: lib}\napp: {type: executable, sources: main.c, uses: lib}'),
    'lib/a/x.c': returning('a', 1),
    'lib/b/x.c': returning('b', 20),
    'lib/x.c': returning('c', 300),
    'lib/x.cpp': `extern "C" ${returning('d', 4000)}`,
    'main.c': printing('a() + b() + c() + d()', ['a', 'b', 'c', 'd']),
  });
  await demo.make('-j2');
  expect(await demo.print(APP)).toBe('4321');
  expect((await demo.print('ar', ['t', 'build/debug/lib/liblib.a'])).split('\n')).toHaveLength(4);
});

test('one source in two targets is compiled with the flags of each', async () => {
  const demo = await configured({
    'project.yaml': project(
      'one: {type: executable, sources: main.c, defines: N=1}\ntwo: {type: executable, sources: main.c, defines: N=2}',
    ),
    'main.c': printing('N'),
  });
  await demo.make('-j2');
  expect([await demo.print('build/debug/bin/one'), await demo.print('build/debug/bin/two')]).toEqual(['1', '2']);
});

test('a source outside the project keeps its object inside the build folder', async () => {
  const demo = sandbox({
    '../common/x.c': returning('x', 1),
    '../far/y.c': returning('y', 2),
    'main.c': printing('x() + y()', ['x', 'y']),
  });
  demo.write({
    'project.yaml': project(`app: {type: executable, sources: [main.c, ../common, ${demo.path('../far/y.c')}]}`),
  });
  await demo.genMake('configure');
  expect((await demo.make()).stderr).toBe('');
  expect(await demo.print(APP)).toBe('3');
  expect(
    demo.files('..').filter((file) => file.endsWith('.o') && !file.startsWith('project/build/debug/obj/app/')),
  ).toEqual([]);
  expect(steps(await demo.make())).toEqual([]);
});

test('a define reaches the program exactly', async () => {
  const values = [
    'two  spaces',
    "it's",
    'say "hi"',
    '$HOME $(CC) $$',
    '#1 \\#',
    '100%',
    'back\\slash\\',
    '(open',
    'a;b',
    '`id`',
    'żółć 日本',
    'a,b',
    '*',
  ];
  const defines = values.map((value, at) => `V${at}=${JSON.stringify(value)}`);
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, defines: ${JSON.stringify(defines)}}`),
    'main.c': `#include <stdio.h>\nint main(void) {\n${values.map((_, at) => `puts(V${at});\n`).join('')}}\n`,
  });
  await demo.make();
  expect((await demo.run(APP)).stdout).toBe(`${values.join('\n')}\n`);
  expect(steps(await demo.make())).toEqual([]);
  await demo.make('compdb');
  const [{ arguments: words }] = JSON.parse(demo.read('build/compile_commands.json'));
  expect(words.filter((word) => word.startsWith('-DV'))).toEqual(defines.map((define) => `-D${define}`));
});

const ODD_NAMES = [
  'with space',
  "it's",
  'a+b',
  'r&d',
  'a,b',
  'copy (1) x',
  'c#',
  'pri$e',
  '-dash',
  'żółć',
  '@at',
  'a"b',
  '{x}',
];

test('paths with odd characters build, and their headers are tracked', async () => {
  const files = {
    'main.c': printing(
      ODD_NAMES.map((_, at) => `f${at}()`).join(' + '),
      ODD_NAMES.map((_, at) => `f${at}`),
    ),
  };
  for (const [at, name] of ODD_NAMES.entries()) {
    files[`${name}/${name}.c`] = `#include "value.h"\n${returning(`f${at}`, 'VALUE')}`;
    files[`${name}/value.h`] = '#define VALUE 1\n';
  }
  const targets = `lib: {type: static, sources: ., exclude: main.c}\napp: {type: executable, sources: main.c, uses: lib}`;
  const demo = await configured({ ...files, 'project.yaml': project(targets) }, "my 'pro$ject' (1) #x & é");
  expect((await demo.make('-j2')).stderr).toBe('');
  expect(await demo.print(APP)).toBe(String(ODD_NAMES.length));
  expect(steps(await demo.make())).toEqual([]);
  for (const name of ODD_NAMES) {
    demo.write({ [`${name}/value.h`]: '#define VALUE 2\n' });
    expect(compiled(await demo.make())).toEqual([`${name}/${name}.c`]);
  }
  expect(await demo.print(APP)).toBe(String(2 * ODD_NAMES.length));
  demo.remove('with space/value.h');
  demo.write({ 'with space/with space.c': returning('f0', 0), 'new one/new (2).c': returning('unused', 0) });
  expect(compiled(await demo.make())).toEqual(['new one/new (2).c', 'with space/with space.c']);
  await demo.make('compdb');
  expect(JSON.parse(demo.read('build/compile_commands.json')).every(({ file }) => demo.exists(file))).toBe(true);
  await demo.make('clean');
  expect(demo.exists('build/debug')).toBe(false);
});

test('programs with odd names build, run and are tested by name', async () => {
  const files = Object.fromEntries(ODD_NAMES.map((name, at) => [`all/${name}.c`, printing(at)]));
  const targets =
    'apps: {type: executable, each: file, sources: all, copy_to: my bin}\nunit: {type: test, each: file, sources: all}';
  const demo = await configured({ ...files, 'project.yaml': project(targets) });
  await demo.make('-j2');
  for (const [at, name] of ODD_NAMES.entries()) expect(await demo.print(`my bin/${name}`)).toBe(String(at));
  expect(steps(await demo.make())).toEqual([]);
  expect((await demo.make('-s', 'run-with space')).stdout).toBe('0\n');
  expect((await demo.make('-j2', 'test')).stdout).toContain(`${ODD_NAMES.length} passed, 0 failed`);
});

test.each([
  ['a:b.c', "':'"],
  ['a%b.c', "'%'"],
  ['a\nb.c', 'a newline'],
  ['a=b.c', "'='"],
  ['a;b.c', "';'"],
])('%j is refused by name and character, unless it is excluded', async (name, character) => {
  const demo = sandbox({
    'project.yaml': project('app: {type: executable, sources: src}'),
    'src/main.c': printing(1),
    [`src/${name}`]: '',
  });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect(status).toBe(1);
  expect(stderr).toContain(`'src/${name.replace('\n', '\\n')}', which has ${character}`);
  demo.replace('project.yaml', 'src}', 'src, exclude: "src/a*"}');
  await demo.genMake('configure');
  expect((await demo.make()).stderr).toBe('');
});

test('targets named like a folder or a goal build', async () => {
  const names = ['src', 'test', 'clean', 'all', 'debug', 'build', 'c', 'common'];
  const demo = await configured({
    'project.yaml': project(names.map((name) => `${name}: {type: executable, sources: src}`).join('\n')),
    'src/main.c': printing(7),
  });
  expect(steps(await demo.make('src'))).toContain('LINK build/debug/bin/src');
  expect((await demo.make()).stderr).toBe('');
  for (const name of names) expect(await demo.print(`build/debug/bin/${name}`)).toBe('7');
  expect((await demo.make('-s', 'run-clean')).stdout).toBe('7\n');
  await demo.make('clean');
  expect(demo.exists('build/debug')).toBe(false);
});

test.each([
  ['tool', "'one' and 'two' would both be bin/tool"],
  ['Tool', "'one' and 'two' would be bin/tool and bin/Tool, which differ only in letter case"],
])('two outputs with one path (%s) are an error that names both', async (output, message) => {
  const demo = sandbox({
    'project.yaml': project(
      `one: {type: executable, sources: main.c, output: tool}\ntwo: {type: executable, sources: main.c, output: ${output}}`,
    ),
    'main.c': printing(1),
  });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test('headers under a source folder are not compiled, and every C++ extension is', async () => {
  const cxx = ['a.C', 'b.cc', 'c.cxx', 'd.c++', 'e.cpp'];
  const demo = await configured({
    'project.yaml': project('app: {type: executable, sources: src}'),
    'src/main.c': printing(1),
    ...Object.fromEntries(cxx.map((name, at) => [`src/${name}`, `namespace n { int v${at}; }\n`])),
    ...Object.fromEntries(
      ['x.h', 'x.hpp', 'x.tpp', 'x.inl', '.#main.c', 'main.c~', '.hidden/x.c'].map((name) => [
        `src/${name}`,
        '#error no\n',
      ]),
    ),
  });
  const result = await demo.make('-j2');
  expect(steps(result)).toEqual(['CC src/main.c', ...cxx.map((name) => `CXX src/${name}`), `LINK ${APP}`]);
  expect(result.stderr).toBe('');
});

test('the scan ends at a symlink loop, and takes each file once', async () => {
  const demo = sandbox({
    'project.yaml': project('app: {type: executable, sources: src}'),
    'src/main.c': printing('a() + b()', ['a', 'b']),
    'src/real/a.c': returning('a', 1),
    'vendor/b.c': returning('b', 2),
    'other/not-ours.c': '#error no\n',
  });
  const links = {
    'src/real/loop': '..',
    'src/up': '..',
    'src/alias': 'real',
    'src/twin.c': 'main.c',
    'src/vendor': '../vendor',
    'src/dead.c': 'nowhere',
  };
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, demo.path(link));
  await demo.genMake('configure');
  const result = await demo.make();
  expect(compiled(result)).toEqual(['src/main.c', 'src/real/a.c', 'src/vendor/b.c']);
  expect(result.stderr).toBe('');
  expect(await demo.print(APP)).toBe('3');
});

test('an output can turn from a file into a folder, and back', async () => {
  const demo = sandbox({
    'project.yaml': project('all: {type: executable, each: file, sources: src}'),
    'src/a.c': printing(1),
  });
  for (const [from, to] of [
    ['a', 'a'],
    ['a', 'a/b/c'],
    ['a/b/c', 'a'],
  ]) {
    demo.move(`src/${from}.c`, `src/${to}.c`);
    await demo.genMake('configure');
    await demo.make();
    expect(await demo.print(`build/debug/bin/${to}`)).toBe('1');
  }
});
