// The ways in which people lay their sources out, each with the short project.yaml that builds it.
import { expect, test } from 'vitest';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const APP = 'build/debug/bin/app';

async function built(files, ...args) {
  const demo = await configured(files);
  expect((await demo.make('-j2', '--warn-undefined-variables', ...args)).stderr).toBe('');
  return demo;
}

async function expectSettled(demo) {
  expect(steps(await demo.make())).toEqual([]);
  expect((await demo.tryMake('-q')).status).toBe(0);
}

test('src at any depth and include, with debug and release side by side', async () => {
  const demo = await built(
    {
      'project.yaml': project('app: {type: executable, sources: src, includes: include}'),
      'include/deep.h': 'int deep(void);\n',
      'src/a/b/deep.c': `#ifdef NDEBUG\n${returning('deep', 2)}#else\n${returning('deep', 1)}#endif\n`,
      'src/main.c': `#include "deep.h"\n${printing('deep()')}`,
    },
    'debug',
    'release',
  );
  expect([await demo.print(APP), await demo.print('build/release/bin/app')]).toEqual(['1', '2']);
  expect(demo.exists('build/release/obj/app/src/a/b/deep.c.o')).toBe(true);
});

test('parts with src and inc of their own, one with a space', async () => {
  const demo = await built({
    'project.yaml': project('app: {type: executable, sources: part*/src, includes: part*/inc}'),
    'part1/inc/one.h': '#define ONE 1\n',
    'part1/src/main.c': `#include <one.h>\n#include <two.h>\n${printing('ONE + two()')}`,
    'part 2/inc/two.h': 'int two(void);\n',
    'part 2/src/two.c': returning('two', 2),
  });
  expect(await demo.print(APP)).toBe('3');
  await expectSettled(demo);
  demo.write({ 'part3/src/three.c': returning('three', 3) });
  expect(compiled(await demo.make())).toEqual(['part3/src/three.c']);
  demo.write({ 'part3/inc/three.h': '' });
  expect((await demo.make()).stderr).toMatch(/warning: .*part3\/inc/);
});

test('a chain of a static and a shared library, with a program beside it', async () => {
  const demo = await built({
    'project.yaml': project(`base: {type: static, sources: lib, public: {includes: lib}}
shape: {type: shared, sources: shape, exclude: shape/main.c, uses: base}
app: {type: executable, sources: shape/main.c, uses: shape}`),
    'lib/base.h': 'int base(void);\n',
    'lib/base.c': returning('base', 6),
    'shape/shape.c': `#include <base.h>\n${returning('shape', 'base() * 7')}`,
    'shape/main.c': printing('shape()', ['shape']),
  });
  expect((await demo.make('-s', 'run')).stdout).toBe('42\n');
  await expectSettled(demo);
});

test('a folder for each lesson, with make inside it, and a source from a script', async () => {
  const demo = await configured({
    'project.yaml': project(
      `table: {type: generate, inputs: lessons/03/table.sh, outputs: 03/table.c, command: 'sh \${in} > \${out}'}
lessons: {type: executable, each: directory, sources: lessons, uses: table}`,
      'forwarding_makefiles: true',
    ),
    'lessons/01/main.c': printing('part()', ['part']),
    'lessons/01/sub/part.c': returning('part', 1),
    'lessons/01/spare.c':
      '#include <stdio.h>\n__attribute__((constructor)) static void hello(void) { puts("spare"); }\n',
    'lessons/02/main.cpp': '#include <iostream>\nint main() { std::cout << 2; }\n',
    'lessons/03/main.c': printing('table()', ['table']),
    'lessons/03/table.sh': `echo '${returning('table', 3)}'`,
    'lessons/04/main.c': printing(4),
    'lessons/04/Makefile': 'mine:\n',
  });
  const inLesson = (...args) => demo.run('make', args, { cwd: 'lessons/02' });
  expect(compiled(await inLesson())).toEqual(['lessons/02/main.cpp']);
  expect((await inLesson('-s', 'run')).stdout).toBe('2');
  expect((await demo.make('-j2', '--warn-undefined-variables')).stderr).toBe('');
  expect(await Promise.all(['01', '03'].map((name) => demo.print(`build/debug/bin/${name}`)))).toEqual([
    'spare\n1',
    '3',
  ]);
  await expectSettled(demo);
  await inLesson('clean');
  expect(demo.files('build/debug/bin')).toEqual(['01', '03', '04']);
  demo.remove('lessons/01/spare.c');
  expect(steps(await demo.make('01'))).toEqual(['LINK build/debug/bin/01']);
  expect(await demo.print('build/debug/bin/01')).toBe('1');
  expect(demo.read('lessons/04/Makefile')).toBe('mine:\n');
});

test('every file a program, with helpers, a package and copies', async (context) => {
  needs(context, 'pkg-config', '/usr/include/zlib.h');
  const demo = await configured({
    'project.yaml': project(`helpers: {type: static, sources: common, public: {pkg_config: zlib}}
programs: {type: executable, each: file, sources: [src, "Chapter*"], uses: helpers, copy_to: bin}`),
    'common/help.c': returning('help', 5),
    'src/prog1.c': printing('help()', ['help']),
    'Chapter1/sum.c': `#include <zlib.h>\n${printing('(int)adler32(0, 0, 0)')}`,
    'Chapter2/sum.c': `#ifndef NDEBUG\n#define NDEBUG 0\n#endif\n${printing('NDEBUG')}`,
  });
  expect(compiled(await demo.make('prog1'))).toEqual(['common/help.c', 'src/prog1.c']);
  expect(await demo.print('bin/prog1')).toBe('5');
  await demo.make('-j2');
  expect(await demo.print('bin/Chapter1/sum')).toBe('1');
  await expectSettled(demo);
  await demo.make('-j2', 'release');
  expect(await demo.print('bin/Chapter2/sum')).toBe('1');
  expect(compiled(await demo.make())).toEqual([]);
  expect(await demo.print('bin/Chapter2/sum')).toBe('0');
  demo.write({ 'src/prog2.c': printing(2) }).remove('Chapter1/sum.c');
  await demo.genMake('configure');
  expect(steps(await demo.make())).toEqual(['CC src/prog2.c', 'COPY bin/prog2', 'LINK build/debug/bin/prog2']);
  demo.write({ 'bin/mine': '' });
  await demo.make('distclean');
  expect([demo.files('bin'), demo.exists('build')]).toEqual([['mine'], false]);
});

test('two mains over the same other sources', async () => {
  const demo = await built({
    'project.yaml': project(`core: {type: objects, sources: src, exclude: "*_main.c"}
client: {type: executable, sources: src/client_main.c, uses: core}
server: {type: executable, sources: src/server_main.c, uses: core}`),
    'src/core.c': returning('core', 10),
    'src/client_main.c': printing('core() + 1', ['core']),
    'src/server_main.c': printing('core() + 2', ['core']),
  });
  expect([await demo.print('build/debug/bin/client'), await demo.print('build/debug/bin/server')]).toEqual([
    '11',
    '12',
  ]);
  await expectSettled(demo);
  expect((await demo.tryMake('run')).stderr).toContain('make run-client');
});

test('a plugin or a shared library for each source, and a program that loads them', async () => {
  const demo = await built({
    'project.yaml': project(`plugins: {type: module, each: file, sources: plugins}
parts: {type: shared, each: file, sources: parts}
app: {type: executable, sources: main.c, uses: [plugins, parts], libs: dl, copy_to: .}`),
    'plugins/twice.c': returning('act', 'host() * 2', ['host']),
    'parts/left.c': returning('left', 100),
    'parts/right.c': returning('right', 200),
    'main.c': `#include <dlfcn.h>\n${returning('host', 21)}static int act(void) { return ((int (*)(void))dlsym(dlopen("build/debug/lib/twice.so", RTLD_NOW), "act"))(); }
${printing('act() + left() + right()', ['left', 'right'])}`,
  });
  expect(demo.files('build/debug/lib')).toEqual(['libleft.so', 'libright.so', 'twice.so']);
  expect([await demo.print(APP), await demo.print('./app')]).toEqual(['342', '342']);
  await expectSettled(demo);
});

test('a pybind11 extension from several folders imports in Python', async (context) => {
  needs(context, '/usr/bin/python3-config', '/usr/include/pybind11/pybind11.h');
  const demo = await built({
    'project.yaml': project(
      `fast: {type: module, sources: [bindings, core], cxxflags: "\${PY_INCLUDES}", suffix: "\${PY_SUFFIX}"}`,
      `configs: {debug: {flags: -g0}}
options:
  PY_INCLUDES: {command: /usr/bin/python3-config --includes}
  PY_SUFFIX: {command: /usr/bin/python3-config --extension-suffix}`,
    ),
    'core/add.cpp': 'int add(int a, int b) { return a + b; }\n',
    'bindings/module.cpp':
      '#include <pybind11/pybind11.h>\nint add(int, int);\nPYBIND11_MODULE(fast, m) { m.def("add", &add); }\n',
  });
  expect(demo.files('build/debug/lib')).toEqual([expect.stringMatching(/^fast\.cpython-.*\.so$/)]);
  expect(
    await demo.print('/usr/bin/python3', ['-c', 'import fast; print(fast.add(40, 2))'], { cwd: 'build/debug/lib' }),
  ).toBe('42');
  await expectSettled(demo);
});

test('vendor headers and archives by glob, and a prebuilt shared library by name', async () => {
  const demo = sandbox({
    'project.yaml':
      project(`vendor: {type: interface, includes: common/*/*/include, libs: [common/*/*/libs/*.a, dyn], lib_dirs: prebuilt}
app: {type: executable, sources: main.c, uses: vendor}`),
    'common/acme/v1/include/acme.h': 'int acme(void), dyn(void);\n',
    'common/acme/v1/libs/README': '',
    'prebuilt/README': '',
    'main.c': `#include <acme.h>\n${printing('acme() + dyn()')}`,
  });
  const supply = (value) =>
    demo
      .write({ 'acme.c': returning('acme', value), 'dyn.c': returning('dyn', 100) })
      .run('sh', [
        '-ec',
        'cc -c acme.c; ar rc common/acme/v1/libs/libacme.a acme.o; cc -shared -fPIC dyn.c -o prebuilt/libdyn.so',
      ]);
  await supply(1);
  await demo.genMake('configure');
  expect((await demo.make()).stderr).toBe('');
  expect(await demo.print(APP)).toBe('101');
  await supply(2);
  expect(steps(await demo.make())).toEqual([`LINK ${APP}`]);
  expect(await demo.print(APP)).toBe('102');
});

test('a library beside the project, and a libft with its own Makefile', async () => {
  const demo = await configured({
    'project.yaml': project(
      `libft: {type: external, command: make -C libft, outputs: libft/libft.a, public: {includes: libft}}
util: {type: static, sources: util.c}
app: {type: executable, sources: main.c, uses: [libft, util, kit/util]}`,
      'subprojects: ../kit\ndefines: TOP',
    ),
    '../kit/project.yaml':
      'name: kit\ndefines: VALUE=30\ntargets:\n  util: {type: static, sources: src, public: {includes: include}}\n',
    '../kit/include/util.h': 'int theirs(void);\n',
    '../kit/src/util.c': `#ifdef TOP\n#error\n#endif\n${returning('theirs', 'VALUE')}`,
    'libft/Makefile': 'libft.a: ft.o\n\t$(AR) rc $@ $^\n',
    'libft/ft.h': 'int ft(void);\n',
    'libft/ft.c': returning('ft', 1),
    'util.c': returning('ours', 200),
    'main.c': `#include <ft.h>\n#include <util.h>\n${printing('ft() + theirs() + ours()', ['ours'])}`,
  });
  await demo.make('-j2');
  expect(await demo.print(APP)).toBe('231');
  expect(steps(await demo.make('-j2'))).toEqual(['RUN libft']);
  demo.write({ 'libft/ft.c': returning('ft', 2) });
  const result = await demo.make('-j2');
  expect([steps(result), result.stderr]).toEqual([[`LINK ${APP}`, 'RUN libft'], '']);
  expect(await demo.print(APP)).toBe('232');
});

test('tests by file, against stubs, and by input and expected output', async () => {
  const demo = await built(
    {
      'project.yaml': project(`core: {type: static, sources: src, exclude: src/main.c}
app: {type: executable, sources: src/main.c, uses: core}
unit: {type: test, each: file, sources: tests, uses: core}
stubbed: {type: test, sources: [src/twice.c, stubs]}
cases: {type: test, each: file, inputs: cases/*.in, command: "\${target:app} < \${in}", expect_stdout: "cases/\${stem}.out"}
fed: {type: test, sources: src, stdin: cases/*.in, expect_stdout: "cases/\${stem}.out"}`),
      'src/twice.c': returning('twice', '2 * input()', ['input']),
      'src/input.c': '#include <stdio.h>\nint input(void) { int n = 0; return scanf("%d", &n) == 1 ? n : 0; }\n',
      'src/main.c': printing('twice()', ['twice']),
      'tests/zero.c': returning('main', 'twice()', ['twice']),
      'stubs/main.c': returning('input', 4) + returning('main', 'twice() != 8', ['twice']),
      ...{ 'cases/01.in': '1', 'cases/01.out': '2\n', 'cases/02.in': '21', 'cases/02.out': '42\n' },
    },
    'all',
    'test',
  );
  const { stdout } = await demo.make('test');
  const names = ['cases/01', 'cases/02', 'fed/01', 'fed/02', 'stubbed', 'unit/zero'];
  expect(stdout.trim().split('\n').sort()).toEqual(['6 passed, 0 failed', ...names.map((name) => `PASS ${name}`)]);
});

test('an option recompiles only the files that get it, and the version comes from a header', async () => {
  const demo = await built({
    'project.yaml': project(
      `app:
  type: executable
  sources: src
  files:
    src/id.c: {defines: "DEVICE_ID=\${DEVICE_ID}"}
    src/main.c: {defines: 'VERSION="\${version}"'}`,
      String.raw`version: {file: src/version.h, match: 'MAJOR (\d+)[^]*MINOR (\d+)'}` +
        '\noptions: {DEVICE_ID: {default: 10}}',
    ),
    'src/version.h': '#define MAJOR 2\n#define MINOR 10\n',
    'src/id.c': `#ifndef DEVICE_ID\n#define DEVICE_ID 0\n#endif\n${returning('id', 'DEVICE_ID')}`,
    'src/other.c': returning('other', 0),
    'src/main.c': printing('VERSION, id()', ['id'], '%s %d'),
  });
  expect(await demo.print(APP)).toBe('2.10 10');
  expect(compiled(await demo.make('DEVICE_ID=17'))).toEqual(['src/id.c']);
  demo.replace('src/version.h', '10', '11');
  const result = await demo.make('DEVICE_ID=17');
  expect([compiled(result), result.stderr, await demo.print(APP)]).toEqual([['src/main.c'], '', '2.11 17']);
  demo.replace('project.yaml', 'src/id.c:', 'src/other.c:');
  await demo.genMake('configure');
  expect(compiled(await demo.make('DEVICE_ID=17'))).toEqual(['src/id.c', 'src/other.c']);
  expect(await demo.print(APP)).toBe('2.11 0');
});

test('several libraries merged into one, static and shared', async () => {
  const demo = await built({
    'project.yaml': project(
      'a: {type: objects, sources: a}\nb: {type: objects, sources: b}\nall-in: {type: library, uses: [a, b]}',
    ),
    'a/x.c': returning('a', 1),
    'b/x.c': returning('b', 2),
  });
  for (const file of ['liball-in.a', 'liball-in.so']) {
    expect((await demo.print('nm', [`build/debug/lib/${file}`])).match(/ T [ab]$/gm)).toHaveLength(2);
  }
  await expectSettled(demo);
});

test('one file compiled, as assembly and preprocessed', async () => {
  const demo = await configured({
    'project.yaml': project('app: {type: executable, sources: src, defines: N=1234}'),
    'src/a.c': returning('a', 'N'),
    'src/main.c': printing(0),
  });
  expect(steps(await demo.make('src/a.c.o'))).toEqual(['CC src/a.c']);
  await demo.make('src/a.c.s', 'src/a.c.i');
  expect(demo.read('build/debug/obj/app/src/a.c.s')).toMatch(/^a:/m);
  expect(demo.read('build/debug/obj/app/src/a.c.i')).toContain('return 1234;');
});
