// Fortran: modules in order, included files, and no more compiling than an edit calls for.
import { describe, expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';
import { expectSettled, outsideBuild, useAwk } from './languages.ts';

const APP = 'build/debug/bin/app';
const ONE_TARGET = 'name: demo\ntargets:\n  app: {type: executable, sources: src}\n';

const constant = (name, value, uses = '') =>
  `module ${name}\n${uses}\ninteger, parameter :: ${name}_value = ${value}\nend module\n`;
const program = (uses, value) => `program main\n${uses}\nprint '(i0)', ${value}\nend program\n`;

async function built(context, files, folder = undefined) {
  needs(context, 'gfortran');
  const project = await configured({ 'project.yaml': ONE_TARGET, ...files }, folder);
  await project.make('-j8');
  return project;
}

/** The names sort against the order in which they must be compiled. */
const CHAIN = {
  'src/a_main.f90': program('use middle', 'twice()'),
  'src/b_middle.f90':
    'module middle\ncontains\ninteger function twice()\nuse base\ntwice = 2 * base_value\nend function\nend module\n',
  'src/c_base.f90': constant('base', 21),
};

describe('modules', () => {
  test('are compiled in order, and their users only when an interface changes', async (context) => {
    const project = await built(context, CHAIN);
    expect(await project.print(APP)).toBe('42');
    expect(outsideBuild(project)).toEqual(['Makefile', 'project.yaml', ...Object.keys(CHAIN)]);
    await expectSettled(project);

    project.replace('src/b_middle.f90', '2 *', '3 *');
    expect((await project.tryMake('-q')).status).toBe(1);
    expect(compiled(await project.make('-j8'))).toEqual(['src/b_middle.f90']);
    await expectSettled(project);

    project.replace('src/c_base.f90', '21', '5');
    expect(compiled(await project.make('-j8'))).toEqual(['src/b_middle.f90', 'src/c_base.f90']);
    expect(await project.print(APP)).toBe('15');
    await expectSettled(project);
  });

  test('a deleted .mod file, or the whole folder of them, is made again', async (context) => {
    const project = await built(context, CHAIN);
    project.remove('build/debug/mod/app/base.mod');
    expect(compiled(await project.make('-j8'))).toContain('src/c_base.f90');
    expect(project.exists('build/debug/mod/app/base.mod')).toBe(true);
    await expectSettled(project);

    project.remove('build/debug/mod');
    expect(compiled(await project.make('-j8'))).toEqual(Object.keys(CHAIN));
    await expectSettled(project);
  });

  test('a new use line, a moved module and a removed one are followed by plain make', async (context) => {
    const project = await built(context, { ...CHAIN, 'src/d_more.f90': constant('extra', 1) });
    project.write({
      'src/a_main.f90': program('use middle\nuse extra', 'twice() + extra_value'),
      'src/d_more.f90': constant('extra', 100),
    });
    await project.make();
    expect(await project.print(APP)).toBe('142');

    project.write({ 'src/d_more.f90': '', 'src/c_base.f90': constant('base', 21) + constant('extra', 200) });
    await project.make('-j8');
    expect(await project.print(APP)).toBe('242');
    await expectSettled(project);

    project.write({ 'src/c_base.f90': constant('base', 21) });
    const failed = await project.tryMake();
    expect(failed.status).toBe(2);
    expect(failed.stderr).toMatch(/src\/a_main\.f90:3[^]*extra\.mod/);
  });

  test('a deleted source takes its module with it', async (context) => {
    const project = await built(context, CHAIN);
    project.remove('src/c_base.f90');
    expect((await project.tryMake()).stderr).toMatch(/src\/b_middle\.f90:4[^]*base\.mod/);
  });

  test('cross targets, also when one moves from a program into a library', async (context) => {
    const project = await built(context, {
      'project.yaml': `name: demo
targets:
  app: {type: executable, sources: src, uses: upper}
  upper: {type: shared, sources: upper, uses: lower}
  lower: {type: objects, sources: lower}
`,
      'src/main.f90': program('use middle\nuse own', 'twice() + own_value'),
      'src/own.f90': constant('own', 1),
      'upper/middle.f90': CHAIN['src/b_middle.f90'],
      'lower/base.f90': constant('base', 21),
    });
    expect(await project.print(APP)).toBe('43');
    project.write({ 'src/own.f90': '', 'lower/base.f90': constant('base', 21) + constant('own', 2) });
    expect((await project.make('-j8')).stderr).toBe('');
    expect(await project.print(APP)).toBe('44');
    await expectSettled(project);
  });

  test('submodules follow their ancestors, and leave the users alone', async (context) => {
    const project = await built(context, {
      'src/a_leaf.f90':
        'submodule (api:inner) leaf\ncontains\nmodule procedure answer\nanswer = secret + 1\nend procedure\nend submodule\n',
      'src/b_inner.f90': 'submodule (api) inner\ninteger, parameter :: secret = 6\nend submodule\n',
      'src/c_api.f90':
        'module api\ninterface\ninteger module function answer()\nend function\nend interface\nend module\n',
      'src/main.f90': program('use api', 'answer()'),
    });
    project.replace('src/b_inner.f90', '6', '8');
    expect(compiled(await project.make('-j8'))).toEqual(['src/a_leaf.f90', 'src/b_inner.f90']);
    expect(await project.print(APP)).toBe('9');

    project.remove('build/debug/mod/app/api.smod');
    await project.make('-j8');
    expect(project.exists('build/debug/mod/app/api.smod')).toBe(true);
    await expectSettled(project);
  });

  test('each program of a folder has its own', async (context) => {
    const project = await built(context, {
      'project.yaml': `name: demo
targets:
  lessons: {type: executable, each: directory, sources: lessons, uses: common}
  common: {type: static, sources: common}
`,
      'common/base.f90': constant('base', 10),
      'lessons/one/main.f90': program('use own', 'own_value'),
      'lessons/one/own.f90': constant('own', 'base_value + 1', 'use base'),
      'lessons/part two/main.f90': program('use own', 'own_value'),
      'lessons/part two/own.f90': constant('own', 2),
    });
    project.replace('lessons/part two/own.f90', '2', '3');
    expect(compiled(await project.make('-j8'))).toEqual(['lessons/part two/main.f90', 'lessons/part two/own.f90']);
    expect(await project.print('build/debug/bin/one')).toBe('11');
    expect(await project.print('build/debug/bin/part two')).toBe('3');
    await expectSettled(project);
  });

  test('a prebuilt one is tracked', async (context) => {
    needs(context, 'gfortran');
    const project = await configured({
      'project.yaml': `includes: vendor\n${ONE_TARGET}`,
      'src/main.f90': program('use iso_fortran_env\nuse given', 'given_value'),
      'vendor/given.f90': constant('given', 1),
    });
    for (const value of ['1', '2']) {
      project.write({ 'vendor/given.f90': constant('given', value) });
      await project.run('gfortran', ['-fsyntax-only', 'given.f90'], { cwd: 'vendor' });
      await project.make();
      expect(await project.print(APP)).toBe(value);
    }
  });

  test('a tool with modules can write a module', async (context) => {
    const project = await built(context, {
      'project.yaml': `name: demo
targets:
  app: {type: executable, sources: src, uses: [table, common]}
  table: {type: generate, command: '\${target:tool} > \${out}', outputs: table.f90}
  tool: {type: executable, sources: tool, uses: common}
  common: {type: static, sources: common}
`,
      'common/base.f90': constant('base', 7),
      'tool/a.f90':
        "use helper\nprint *, 'module table; integer, parameter :: cell =', helper_value, '; end module'\nend\n",
      'tool/b.f90': constant('helper', 'base_value * 2', 'use base'),
      'src/main.f90': program('use table\nuse base', 'cell + base_value'),
    });
    expect(await project.print(APP)).toBe('21');
    await expectSettled(project);
    project.replace('common/base.f90', '7', '10');
    expect((await project.make('-j8')).stderr).toBe('');
    expect(await project.print(APP)).toBe('30');
    await expectSettled(project);

    project.replace('tool/a.f90', 'print', "error stop 'no table'\nprint");
    const failed = await project.tryMake();
    expect(failed.stderr).toContain('no table');
    expect(failed.status).toBe(2);
  });

  test("one source's assembly leaves nothing in the tree", async (context) => {
    const project = await built(context, CHAIN);
    await project.make('src/b_middle.f90.s');
    expect(project.read('build/debug/obj/app/src/b_middle.f90.s')).toContain('twice');
    expect(outsideBuild(project)).toEqual(['Makefile', 'project.yaml', ...Object.keys(CHAIN)]);
  });
});

describe('sources', () => {
  const FIXED = [
    'C     USE NOTHING',
    '      MODULE OLD'.padEnd(72) + '00000010',
    '      USE',
    '* between the lines',
    '     & M3',
    '      INTEGER, PARAMETER :: OLD_VALUE = M3_VALUE',
    '      END MODULE\n',
  ];
  const SPELLINGS = {
    'project.yaml': `defines: PICK\nflags: -fopenmp\nincludes: inc\n${ONE_TARGET}`,
    'src/a main.F90': `program main
#ifdef PICK
  USE, NON_INTRINSIC :: M1, only: m1_value ! use main
#else
  use missing
#endif
  use & ! a comment
    ! and another
    & m2; use old
  !$ use m5
  include "it's #1.inc"
#include "é $x.h"
  character(*), parameter :: text = '; module m1 ! '
  print '(i0)', m1_value + m2_value + old_value + m4_value + m5_value + deep + EXTRA
end program
`,
    "inc/it's #1.inc": "use m4\ninclude 'deep.inc'\n",
    'inc/deep.inc': 'integer, parameter :: deep = 100\n',
    'inc/é $x.h': '#define EXTRA 1000\n',
    'src/b old.f': FIXED.join('\n'),
    'src/m (1).f90': `\uFEFF${constant('M1', 1).replaceAll('\n', '\r\n')}`,
    ...Object.fromEntries([2, 3, 4, 5].map((n) => [`src/z's $${n}#.f90`, constant(`m${n}`, n)])),
  };

  test.for(['mawk', 'original-awk', 'busybox'])('every spelling and odd name is read by %s', async (awk, context) => {
    needs(context, 'gfortran', awk);
    const project = await configured(SPELLINGS, 'my project');
    useAwk(project, findTool(awk));
    expect((await project.make()).stderr).toBe('');
    expect(await project.print(APP)).toBe('1115');
    await expectSettled(project);
    for (const [file, from, to] of [
      ['inc/deep.inc', '100', '200'],
      ['inc/é $x.h', '1000', '2000'],
    ]) {
      project.replace(file, from, to);
      expect(compiled(await project.make())).toEqual(['src/a main.F90']);
    }
    expect(await project.print(APP)).toBe('2215');
  });

  test('an included file that goes is missed, and one that comes is read', async (context) => {
    const project = await built(context, {
      'src/main.f90': program("include 'n.inc'", 'n'),
      'src/n.inc': 'integer, parameter :: n = 1\n',
      'src/z.f90': constant('late', 2),
    });
    project.remove('src/n.inc');
    expect((await project.tryMake()).stderr).toMatch(/open included file.*n\.inc/);
    project.write({ 'src/n.inc': 'use late, n => late_value\n', 'src/z.f90': constant('late', 3) });
    await project.make();
    expect(await project.print(APP)).toBe('3');
    await expectSettled(project);
  });

  test('C and C++ programs link a Fortran library, and flags reach only their language', async (context) => {
    const project = await built(context, {
      'project.yaml': `name: demo
targets:
  app: {type: executable, sources: main.c, uses: say}
  plus: {type: executable, sources: main.cpp, uses: say}
  say: {type: static, sources: say.f90}
`,
      'main.c': 'void say(void);\nint main(void) { say(); }\n',
      'main.cpp': '#include <string>\nextern "C" void say();\nint main() { std::string(99, 0); say(); }\n',
      'say.f90': "subroutine say() bind(c)\nprint '(i0)', kind(1)\nend subroutine\n",
    });
    expect(await project.print(APP)).toBe('4');
    expect(compiled(await project.make('FFLAGS=-fdefault-integer-8'))).toEqual(['say.f90']);
    expect(await project.print('build/debug/bin/plus')).toBe('8');
  });
});

describe('bad input', () => {
  test.for([
    [
      'a module provided twice',
      { 'src/one.f90': constant('m', 1), 'src/two.f90': constant('m', 2) },
      "the module 'm' is provided twice: by src/one.f90 and by src/two.f90",
    ],
    [
      'a module provided by a program and by its library',
      {
        'project.yaml': `${ONE_TARGET.replace('src}', 'src, uses: lib}')}  lib: {type: static, sources: lib}\n`,
        'src/one.f90': constant('m', 1),
        'lib/two.f90': constant('m', 2),
      },
      "the module 'm' is provided twice: by src/one.f90 and by lib/two.f90",
    ],
    [
      'a cycle',
      { 'src/m.f90': constant('m', 1, 'use n'), 'src/n.f90': constant('n', 1, 'use m') },
      'modules need each other: src/m.f90 -> src/n.f90 -> src/m.f90',
    ],
    [
      'a submodule with no parent',
      { 'src/m.f90': constant('m', 1), 'src/sub.f90': 'submodule (gone) sub\nend submodule\n' },
      "src/sub.f90 needs the module 'gone'",
    ],
    ['a .mod file left in the tree', { 'src/m.f90': constant('m', 1), 'src/m.mod': '' }, 'remove src/m.mod:'],
  ])('%s', async ([, files, message], context) => {
    needs(context, 'gfortran');
    const project = await configured({
      'project.yaml': ONE_TARGET,
      'src/main.f90': program('use m', 'm_value'),
      ...files,
    });
    const result = await project.tryMake('-j8');
    expect(result.stderr).toContain(message);
    expect(result.status).toBe(2);
  });

  test('a missing compiler is named with its source, and stops only what needs it', async () => {
    const project = await configured({
      'project.yaml': `${ONE_TARGET}  other: {type: executable, sources: other.c}\n`,
      'src/main.f90': program('', 1),
      'other.c': 'int main(void) { return 0; }\n',
    });
    expect(steps(await project.make('FC=no-fortran', 'other'))).toContain('LINK build/debug/bin/other');
    expect((await project.tryMake('FC=no-fortran')).stderr).toMatch(/src\/main\.f90.*no-fortran.*not found/);
  });
});
