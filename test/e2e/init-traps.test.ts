import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { adopted, checking, declaring, defining, draftOf, printing } from '../init/adopting.ts';
import { sandbox } from '../support/sandbox.ts';

const LIBRARY = { 'src/one.h': declaring('one'), 'src/one.c': defining('one', 1, 'one.h') };

test('several include roots: beside the file first, then the nearest', async () => {
  const project = await adopted({
    'a/inc/value.h': '#define VALUE 1',
    'a/src/a.c': defining('a', 'VALUE', 'value.h'),
    'b/inc/value.h': '#define VALUE 20',
    'b/src/b.c': defining('b', 'VALUE', 'value.h'),
    'app/value.h': `#define VALUE 300\n${declaring('a', 'b')}`,
    'app/main.c': printing('a() + b() + VALUE + DEEP', 'value.h', '<lib/deep.h>'),
    'far/away/lib/deep.h': '#define DEEP 4000',
  });
  expect(await project.program('demo')).toBe('4321');
});

test('tests, examples, fuzzers and benchmarks stay out of the library', async () => {
  const project = await adopted({
    ...LIBRARY,
    'src/one_test.c': checking('one() == 1', 'one.h'),
    'src/one_bench.c': printing('one() + 1', 'one.h'),
    'src/one_fuzzer.c': 'int LLVMFuzzerTestOneInput(void) { return 0; }',
    'examples/show.c': printing('one()', 'one.h'),
    'fuzz/driver.c': printing('engine()'),
  });
  expect(await project.print('ar', ['t', 'build/debug/lib/libdemo.a'])).toMatch(/^one\.c\S*$/);
  expect([await project.program('show'), await project.program('one_bench')]).toEqual(['1', '2']);
  expect((await project.make('test')).output).toContain('one_test');
  expect(project.yaml).toContain('fuzz/driver.c, src/one_fuzzer.c: for fuzzing');
});

test('system libraries come from active includes only', async () => {
  const project = await adopted({
    'config.h': '#define WITH_MATH 1',
    'main.c':
      '#include "config.h"\n#if WITH_MATH\n#include <math.h>\n#endif\n#ifdef WITH_SDL\n#include <SDL2/SDL.h>\n#endif\n' +
      `volatile double x = 27;\n${printing('cbrt(x) + 0.5', '<pthread.h>')}`,
  });
  expect(project.targets.demo).toEqual({ type: 'executable', sources: 'main.c', libs: ['m', 'pthread'] });
  expect(await project.program('demo')).toBe('3');
});

test('a library that no header names is found by linking', async () => {
  const files = { 'main.c': `double cbrt(double); volatile double x = 8;\n${printing('cbrt(x) + 0.5')}` };
  expect(await (await adopted(files, { needsCompiler: true })).program('demo')).toBe('2');
});

test('main() in a comment or a self-test is none; one under #else or after a macro is', async () => {
  const project = await adopted({
    'a.c': `/* int main() {} */\n${defining('a', 1)}`,
    'b.c': `${defining('b', 2)}#ifdef SELF_TEST\nint main() {}\n#endif\n`,
    'tool.c':
      `#include <stdio.h>\n#define CDECL\n${declaring('a', 'b')}` +
      '#ifdef EMBEDDED\nint start(void)\n#else\nint CDECL main(void)\n#endif\n{ printf("%d", a() + b()); }',
  });
  expect(Object.keys(project.targets)).toEqual(['tool']);
  expect(await project.program('tool')).toBe('3');
});

describe('sources that include sources', () => {
  test('an amalgamation and a fragment go; a partial include keeps both', async () => {
    const project = await adopted({
      'src/api.h': declaring('one', 'two', 'three'),
      'src/all.c': '#include "one.c"\n#include "two.c"\n',
      'src/one.c': `#include "api.h"\nenum { BASE = 1 };\n#ifndef COMMON_ONLY\n${defining('one', 'BASE')}#endif\n`,
      'src/two.c': `#include "api.h"\ntypedef int cell;\n#include "table.c"\n${defining('two', 'table[0]')}`,
      'src/table.c': 'static cell table[] = {2};',
      'src/three.c': `#define COMMON_ONLY\n${defining('three', 'BASE + 2', 'one.c')}`,
      'src/main.c': printing('one() + two() + three()', 'api.h'),
    });
    expect(project.targets.demo.exclude).toEqual(['src/all.c', 'src/table.c']);
    expect(await project.program('demo')).toBe('6');
  });

  test("a program's include removes the source, and a test's doesn't", async () => {
    const program = await adopted({ ...LIBRARY, 'src/main.c': printing('one()', 'one.c') });
    expect(await program.program('demo')).toBe('1');
    const library = await adopted({ ...LIBRARY, 'tests/inner.c': checking('one() == 1', '../src/one.c') });
    expect(library.targets.demo).toMatchObject({ type: 'static', sources: 'src' });
    await library.make('test');
  });
});

test("a program that needs a header that isn't here is left out, and the header is named", async () => {
  const project = await adopted({
    ...LIBRARY,
    'tools/plain.c': printing('one()', 'one.h'),
    'tools/fancy.c': printing('one()', 'one.h', '<absent/toolkit.h>'),
  });
  expect(project.yaml).toContain("tools/fancy.c: needs absent/toolkit.h, which isn't on this machine");
  expect(await project.program('plain')).toBe('1');
});

test('the only program is kept even so, with what to mend', async () => {
  const project = sandbox({ ...LIBRARY, 'src/main.c': printing('one()', 'One.h', 'one.h') });
  const yaml = await draftOf(project, true);
  expect(parse(yaml).targets).toEqual({ demo: { type: 'executable', sources: 'src' } });
  expect(yaml).toContain('To mend before this builds:\n#   src/main.c: includes One.h, but the file is src/one.h');
});

test("the old build file's defines are taken where the code needs them, and reported otherwise", async () => {
  const project = await adopted(
    {
      'old.mk': 'LEVEL = 7\nCFLAGS = -std=c99 -DAPP_LEVEL=$(LEVEL) -DAPP_NAME=\\"abc\\" -DWITH_EXTRAS -DUNUSED\n',
      'main.c': `#ifdef WITH_EXTRAS\n#endif\n${printing('APP_LEVEL + strlen(strdup(APP_NAME))', '<string.h>')}`,
    },
    { needsCompiler: true },
  );
  expect(await project.program('demo')).toBe('10');
  expect(project.yaml).toMatch(/^# .*old\.mk.*: WITH_EXTRAS$/m);
});

test('programs in files named main.c are named after their folders', async () => {
  const project = await adopted({ 'client/src/main.c': printing(1), 'tools/admin/main.c': printing(2) });
  expect([await project.program('client'), await project.program('admin')]).toEqual(['1', '2']);
});

test('a vendored tree gives the sources that are reached, and no programs', async () => {
  const project = await adopted({
    'third_party/tiny/tiny.h': declaring('tiny'),
    'third_party/tiny/tiny.c': defining('tiny', 5, 'tiny.h'),
    'third_party/tiny/extra.c': defining('extra', 'absent()'),
    'third_party/tiny/cli.c': printing('tiny()', 'tiny.h'),
    'src/main.c': printing('tiny()', 'tiny.h'),
  });
  expect(project.targets).toEqual({
    demo: { type: 'executable', sources: ['src', 'third_party/tiny/tiny.c'], includes: 'third_party/tiny' },
  });
  expect(await project.program('demo')).toBe('5');
});

test("a header named like a system one never hides the system's", async () => {
  const project = await adopted({
    'compat/errno.h': '#error not for this system',
    'include/time.h': '#error not the standard one',
    'include/app.h': '#define APP 1',
    'src/main.c': printing('APP + (EDOM > 0) + (time(0) > 0)', 'errno.h', '<time.h>', 'app.h'),
  });
  expect(await project.program('demo')).toBe('3');
});

test('tests with no main() get the nearest runner', async () => {
  const suite = (name, holds) => `#include "check.h"\n#include "one.h"\nTEST(${name}) { return ${holds}; }\n`;
  const project = await adopted({
    'src/one.h': declaring('one'),
    'src/one.cpp': defining('one', 1, 'one.h'),
    'tests/check.h':
      'extern int failures;\n#define RUN_ALL_TESTS() failures\n' +
      '#define TEST(name) static bool name(); static int ran = failures += !name(); static bool name()',
    'tests/main.cpp': '#include "check.h"\nint failures;\nint main() { return RUN_ALL_TESTS(); }',
    'tests/good.cpp': suite('good', 'one() == 1'),
    'tests/bad.cpp': suite('bad', 'one() == 2'),
  });
  await project.make('test-good');
  expect((await project.tryMake('test-bad')).status).toBe(2);
  expect((await project.tryRun('build/debug/test/bad')).status).toBe(1);
});

test('files for another system go under `when`, and words with other meanings do not', async () => {
  const project = await adopted({
    'src/api.h': declaring('clock_kind', 'window', 'win', 'apple'),
    'src/clock_posix.c': defining('clock_kind', 1, 'api.h'),
    'src/clock_win.c': defining('clock_kind', 2, 'api.h'),
    'src/win32/window.c': defining('window', 20, 'api.h', '<windows.h>'),
    'src/posix/window.c': defining('window', 10, 'api.h'),
    'src/game/win.c': defining('win', 100, 'api.h'),
    'src/game/apple.c': defining('apple', 1000, 'api.h'),
    'src/main.c': printing('clock_kind() + window() + win() + apple()', 'api.h'),
  });
  expect(project.targets.demo.when).toEqual({
    'not unix': { exclude: ['src/clock_posix.c', 'src/posix'] },
    'not windows': { exclude: ['src/clock_win.c', 'src/win32'] },
  });
  expect(await project.program('demo')).toBe('1111');
});

test('sibling programs with clashing file names each get their own', async () => {
  const sibling = (folder, value) => ({
    [`${folder}/inc/list.h`]: `#define EXTRA ${value}\n${declaring('size')}`,
    [`${folder}/src/list.c`]: defining('size', value, 'list.h'),
    [`${folder}/src/main.c`]: printing('size() + EXTRA', 'list.h'),
  });
  const project = await adopted({ ...sibling('first', 1), ...sibling('second', 2) });
  expect([await project.program('first'), await project.program('second')]).toEqual(['2', '4']);
});

test('programs in one folder each get their own version of a function', async () => {
  const version = (name, value) => ({
    [`${name}.h`]: declaring('size'),
    [`${name}.c`]: defining('size', value, `${name}.h`),
    [`use_${name}.c`]: printing('size()', `${name}.h`),
  });
  const project = await adopted({ ...version('array', 1), ...version('list', 2) });
  expect([await project.program('use_array'), await project.program('use_list')]).toEqual(['1', '2']);
});

describe('one-file programs with spaces and apostrophes in their names', () => {
  const programs = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`Week ${n % 2}/Euler's sum ${n}.c`, printing(n)]));

  test('hundreds are one target', async () => {
    const { targets } = parse(await draftOf(sandbox(programs(300)), false));
    expect(targets).toEqual({ programs: { type: 'executable', each: 'file', sources: ['Week 0', 'Week 1'] } });
  });

  test("they build, less those that don't compile or link", async () => {
    const broken = { 'Week 0/typo.c': 'int main() { return x; }', 'Week 0/half.c': 'int f(); int main() { f(); }' };
    const files = { ...programs(3), ...broken, 'Week 0/a;b.c': printing(0), 'Week 0/c\\d.c': printing(0) };
    const project = await adopted(files, { needsCompiler: true });
    expect(await project.program("Euler's sum 2")).toBe('2');
    expect(project.yaml).toMatch(/typo\.c: doesn't compile: Week 0\/typo\.c:1: .*'x'/);
    expect(project.yaml).toContain("half.c: doesn't link: nothing defines f\n");
    expect(project.yaml).toContain(`a;b.c: make can't express the name, which has ';'`);
  });
});

test('old and new dialects are found by compiling', async () => {
  const project = await adopted(
    {
      'old.cpp': `int f() throw(int) { return 1; }\n${printing('f()')}`,
      'new.cpp': `consteval int f() { return 2; }\n${printing('f()')}`,
      'shared/count.h': 'int count;',
      'shared/count.c': defining('next', '++count', 'count.h'),
      'shared/main.c': `${declaring('next')}${printing('(next(), count + 2)', 'count.h')}`,
    },
    { needsCompiler: true },
  );
  expect(await Promise.all(['old', 'new', 'shared'].map(project.program))).toEqual(['1', '2', '3']);
});
