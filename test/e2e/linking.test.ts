import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const APP = 'build/debug/bin/app';

test('a chain of static libraries links in order, with its system libraries, from one `uses`', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: top}
low: {type: static, sources: low.c, libs: m}
top: {type: static, sources: top.c, uses: mid}
mid: {type: static, sources: mid.c, uses: low}`),
    'low.c': '#include <math.h>\nvolatile double x = 27;\nint low(void) { return (int)round(cbrt(x)); }\n',
    'mid.c': returning('mid', 'low() * 10', ['low']),
    'top.c': returning('top', 'mid() + 1', ['mid']),
    'main.c': printing('top()', ['top']),
  });
  await demo.make('-j2');
  expect(await demo.print(APP)).toBe('31');
});

test("a program's own `libs` also serve the static libraries that it uses", async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: low, libs: m, ldflags: "-Wl,--as-needed"}
low: {type: static, sources: low.c}`),
    'low.c': '#include <math.h>\nvolatile double x = 27;\nint low(void) { return (int)round(cbrt(x)); }\n',
    'main.c': printing('low()', ['low']),
  });
  await demo.make();
  expect(await demo.print(APP)).toBe('3');
});

test('static libraries that need each other link', async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c, uses: a}\na: {type: static, sources: a, uses: b}\nb: {type: static, sources: b, uses: a}',
    ),
    'a/1.c': returning('a1', 'b1()', ['b1']),
    'b/1.c': returning('b1', 'a2()', ['a2']),
    'a/2.c': returning('a2', 'b2()', ['b2']),
    'b/2.c': returning('b2', 'a3()', ['a3']),
    'a/3.c': returning('a3', 5),
    'main.c': printing('a1()', ['a1']),
  });
  expect((await demo.make('-j2')).stderr).toBe('');
  expect(await demo.print(APP)).toBe('5');
});

test('any other cycle is an error that shows it', async () => {
  const demo = sandbox({
    'project.yaml': project('a: {type: shared, sources: x.c, uses: b}\nb: {type: static, sources: x.c, uses: a}'),
    'x.c': '',
  });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a (->|→) b (->|→) a/)]);
});

test('a static library inside a shared one is position-independent', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: outer}
outer: {type: shared, sources: outer.c, uses: inner}
inner: {type: static, sources: inner.c}`),
    'inner.c': `int counter = 4;\n${returning('inner', '++counter')}`,
    'outer.c': returning('outer', 'inner()', ['inner']),
    'main.c': printing('outer()', ['outer']),
  });
  await demo.make();
  expect(await demo.print(APP)).toBe('5');
});

test('a C program that uses a C++ library is linked by the C++ driver', async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c, uses: mid}\nmid: {type: static, sources: mid.c, uses: text}\ntext: {type: static, sources: text.cpp}',
    ),
    'text.cpp': '#include <string>\nextern "C" int size(void) { return std::string(40, \'x\').size(); }\n',
    'mid.c': returning('mid', 'size()', ['size']),
    'main.c': printing('mid()', ['mid']),
  });
  await demo.make('-j2');
  expect(await demo.print(APP)).toBe('40');
});

const SHARED_CHAIN = {
  'project.yaml': project(
    'app: {type: executable, sources: main.c, uses: a, install: true}\na: {type: shared, sources: a.c, uses: b}\nb: {type: shared, sources: b.c}',
    'version: 1.10.3',
  ),
  'b.c': returning('b', 2),
  'a.c': returning('a', 'b() + 40', ['b']),
  'main.c': printing('a()', ['a']),
};

test('a chain of shared libraries runs in place, after a move and after install', async () => {
  const demo = await configured(SHARED_CHAIN);
  await demo.make('-j2');
  expect(await demo.print(APP)).toBe('42');
  expect(await demo.print('readelf', ['-d', 'build/debug/lib/liba.so.1.10.3'])).toContain('[liba.so.1]');
  expect(fs.readlinkSync(demo.path('build/debug/lib/liba.so'))).toBe('liba.so.1');
  expect((await demo.tryMake('-q')).status).toBe(0);
  await demo.make('install', `PREFIX=${demo.path('../my prefix')}`, `libdir=${demo.path('../my prefix/lib/arch')}`);
  demo.move('build/debug', '../elsewhere');
  expect(await demo.print('../elsewhere/bin/app')).toBe('42');
  demo.remove('../elsewhere');
  expect(await demo.print('../my prefix/bin/app')).toBe('42');
});

test('a new version moves the links', async () => {
  const demo = await configured(SHARED_CHAIN);
  for (const [from, to] of [
    ['1.10.3', '2.0'],
    ['2.0', '1.10.3'],
  ]) {
    await demo.make();
    demo.replace('project.yaml', from, to);
    await demo.genMake('configure');
    await demo.make();
    expect(fs.realpathSync(demo.path('build/debug/lib/liba.so'))).toBe(demo.path(`build/debug/lib/liba.so.${to}`));
    expect(await demo.print(APP)).toBe('42');
    expect(steps(await demo.make())).toEqual([]);
  }
});

test('12,000 objects with long paths archive, link and clean', { timeout: 400_000 }, async () => {
  const folder = `src/${'a-long-folder-name-'.repeat(10)}`;
  const files = Object.fromEntries(Array.from({ length: 12_000 }, (_, at) => [`${folder}/source-${at}.c`, '']));
  const demo = await configured({
    ...files,
    'main.c': printing('first()', ['first']),
    'first.c': returning('first', 9),
    'project.yaml': project(`many: {type: objects, flags: -g0, sources: ${JSON.stringify(Object.keys(files))}}
lib: {type: static, sources: first.c, uses: many}
whole: {type: executable, sources: [main.c, first.c], uses: many}
app: {type: executable, sources: main.c, uses: lib}`),
  });
  // Compiling is not what is tested, so the objects are put in place as a finished compile leaves them.
  await demo.make(`${folder}/source-0.c.o`);
  const objects = `build/debug/obj/many/${folder}`;
  const object = fs.readFileSync(demo.path(`${objects}/source-0.c.o`));
  for (let at = 1; at < 12_000; at++) {
    fs.writeFileSync(demo.path(`${objects}/source-${at}.c.o`), object);
    fs.writeFileSync(
      demo.path(`${objects}/source-${at}.c.o.d`),
      `${objects}/source-${at}.c.o: ${folder}/source-${at}.c\n`,
    );
  }
  await demo.make('-j2');
  expect([await demo.print(APP), await demo.print('build/debug/bin/whole')]).toEqual(['9', '9']);
  expect((await demo.print('ar', ['t', 'build/debug/lib/liblib.a'])).split('\n')).toHaveLength(12_001);
  await demo.make('clean');
  expect(demo.exists('build/debug')).toBe(false);
});

test("`make CFLAGS=…` adds to the project's flags", async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c, uses: lib}\nlib: {type: shared, sources: lib.c, includes: inc, defines: A=1}',
    ),
    'inc/b.h': '#define B 20\n',
    'lib.c': `#include <b.h>\nint total = A + B + C;\n${returning('lib', 'total')}`,
    'main.c': printing('lib()', ['lib']),
  });
  await demo.make('CFLAGS=-g -DC=300', 'CPPFLAGS=-DX', 'LDFLAGS=-s', 'LDLIBS=-lm');
  expect(await demo.print(APP)).toBe('321');
});

test('`make CC=clang` alone compiles C++ with clang++', async (context) => {
  needs(context, 'clang', 'clang++');
  const demo = await configured({
    'project.yaml': project('app: {type: executable, sources: main.cpp}'),
    'main.cpp': printing('__clang_major__ > 0'),
  });
  await demo.make('CC=clang');
  expect(await demo.print(APP)).toBe('1');
});

test('settings add up in order, and only public ones reach users', async () => {
  const demo = await configured({
    'project.yaml': project(
      `base: {type: interface, includes: base, cflags: -UN -DN=3, defines: FROM_BASE}
lib: {type: static, sources: lib.c, defines: PRIVATE, public: {uses: base}}
app: {type: executable, sources: main.c, uses: lib, includes: own, c_std: 99}
last: {type: executable, sources: main.c, uses: lib, includes: own, c_std: 99, flags: -UN -DN=4}`,
      'cflags: -DN=1\nincludes: all\nconfigs: {debug: {cflags: -UN -DN=2}, fast: {extends: release}}',
    ),
    ...Object.fromEntries(['all', 'base', 'own'].map((folder) => [`${folder}/which.h`, `#define WHICH "${folder}"\n`])),
    'lib.c': 'int lib = PRIVATE + FROM_BASE;\n',
    'main.c': `#include <which.h>\n#ifdef PRIVATE\n#error\n#endif\n#ifndef NDEBUG\n#define NDEBUG 0\n#endif\n${printing('N, WHICH, __STDC_VERSION__, NDEBUG', [], '%d %s %ld %d')}`,
  });
  await demo.make();
  expect([await demo.print(APP), await demo.print('build/debug/bin/last')]).toEqual([
    '3 own 199901 0',
    '4 own 199901 0',
  ]);
  await demo.make('fast', 'CFLAGS=-UN -DN=5');
  expect(await demo.print('build/fast/bin/last')).toBe('5 own 199901 1');
});

test('a library gives both files, each with its own variant, and programs link the static one', async () => {
  const demo = await configured({
    'project.yaml':
      project(`lib: {type: library, sources: lib.c, when: {shared: {defines: N=2}, static: {defines: N=1}}}
app: {type: executable, sources: main.c, uses: lib}`),
    'lib.c': returning('lib', 'N'),
    'main.c': printing('lib()', ['lib']),
  });
  await demo.make('-j2');
  await demo.run('cc', ['main.c', 'build/debug/lib/liblib.so', '-o', 'dynamic']);
  expect([
    await demo.print(APP),
    await demo.print('./dynamic', [], { env: { LD_LIBRARY_PATH: 'build/debug/lib' } }),
  ]).toEqual(['1', '2']);
});

test('pkg-config is asked when make runs, and a missing package or compiler gets one line', async (context) => {
  needs(context, 'pkg-config');
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c, pkg_config: widget >= 2}\nother: {type: executable, sources: other.c}',
    ),
    'main.c': printing('WIDGET'),
    'other.c': printing(0),
    'pc/widget.pc': 'Name: widget\nDescription: -\nVersion: 2.1\nCflags: -DWIDGET=8\n',
  });
  expect((await demo.tryMake()).stderr).toMatch(
    /^[^\n]*'app'.* needs the pkg-config package widget >= 2, which was not found[^\n]*\n$/,
  );
  expect((await demo.tryMake('other', 'CC=no-such-cc')).stderr).toMatch(
    /^[^\n]*'other'.* needs the command no-such-cc[^\n]*\n$/,
  );
  await demo.make('other');
  await demo.make('PKG_CONFIG_PATH=pc');
  expect(await demo.print(APP)).toBe('8');
});

test("a subproject's link flags reach each link once, its own programs' and its users'", async () => {
  const demo = await configured({
    'project.yaml': project('app: {type: executable, sources: main.c, uses: kit/part}', 'subprojects: kit'),
    'main.c': printing('part()', ['part']),
    'kit/project.yaml': `name: kit
ldflags: -Wl,-u,part
targets:
  part: {type: static, sources: part.c}
  tool: {type: executable, sources: ../main.c, uses: part}
`,
    'kit/part.c': returning('part', 4),
  });
  const links = (await demo.make('V=1')).stdout.match(/^.* -o build\/debug\/bin\/.*$/gm);
  expect(links.map((command) => command.split('-Wl,-u,part').length - 1)).toEqual([1, 1]);
  expect(await demo.print(APP)).toBe('4');
});
