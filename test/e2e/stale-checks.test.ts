// A check's answer is the one that the compiler would give now, for the machine that is being built for.
import { describe, expect, test } from 'vitest';
import { defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

/** The program prints 1 where the check holds, and 0 where it doesn't. */
const checking = (check, top = '') => ({
  ...oneProgram({ top: `checks: {FOUND: ${check}}\nconfig_header: config.h\n${top}` }),
  'src/value.h': `#include "config.h"\n#ifdef FOUND\n${defining(1)}#else\n${defining(0)}#endif\n`,
  '../usr/include/README': '',
});

describe('a check that said no is asked again', () => {
  test.for([
    ['a header', '{header: extra.h}', 'extra.h'],
    ['a header in a new folder', '{header: extra/extra.h}', 'extra/extra.h'],
    ['a header that a text includes', '{compiles: "#include <extra.h>\\nint main(void) { return 0; }"}', 'extra.h'],
  ])('once %s is installed', async ([, check, header]) => {
    const demo = await configured(checking(check));
    await expectBuildToPrint(demo, 0, 'CPPFLAGS=-I../usr/include');
    demo.write({ [`../usr/include/${header}`]: '' });
    await expectBuildToPrint(demo, 1, 'CPPFLAGS=-I../usr/include');
  });

  test('once the header is installed where CPATH leads', async () => {
    const demo = await configured(checking('{header: extra.h}'));
    demo.env.CPATH = demo.path('../usr/include');
    await expectBuildToPrint(demo, 0);
    demo.write({ '../usr/include/extra.h': '' });
    await expectBuildToPrint(demo, 1);
  });

  test('once a library that has the function is installed', async () => {
    const demo = await configured(checking('{function: extra}'));
    const install = (name) =>
      demo
        .write({ '../usr/lib/extra.c': returning(name, 0) })
        .run('sh', ['-ec', 'cc -c extra.c; ar rcs libextra.a extra.o'], { cwd: '../usr/lib' });
    const flags = ['LDFLAGS=-L../usr/lib', 'LDLIBS=-lextra'];
    await install('something_else');
    await expectBuildToPrint(demo, 0, ...flags);
    await install('extra');
    await expectBuildToPrint(demo, 1, ...flags);
  });

  test('and nothing is rebuilt while the answer stays no', async () => {
    const demo = await configured(checking('{header: extra.h}'));
    await demo.make('CPPFLAGS=-I../usr/include');
    demo.write({ '../usr/include/unrelated.h': '' });
    expect(steps(await demo.make('CPPFLAGS=-I../usr/include'))).toEqual([]);
    await demo.make('-q', 'CPPFLAGS=-I../usr/include');
  });
});

test('a check that said yes is asked again once the header is gone', async () => {
  const demo = await configured({ ...checking('{header: extra.h}'), '../usr/include/extra.h': '' });
  await expectBuildToPrint(demo, 1, 'CPPFLAGS=-I../usr/include');
  demo.remove('../usr/include/extra.h');
  await expectBuildToPrint(demo, 0, 'CPPFLAGS=-I../usr/include');
});

describe('a check sees the flags that choose the machine', () => {
  const TARGET = '--target=riscv32-unknown-elf';
  const IS_RISCV = 'checks: {IS_RISCV: {compiles: "int riscv = __riscv;"}}\nconfig_header: config.h';

  test.for([
    ["a configuration's flags", `configs: {debug: {flags: ${TARGET}}}`, []],
    ["the user's CFLAGS", '', [`CFLAGS=${TARGET}`]],
  ])('in %s', async ([, top, args], context) => {
    needs(context, 'clang');
    const demo = await configured({
      'project.yaml': project('board: {type: objects, sources: board.c}', `${IS_RISCV}\n${top}`),
      'board.c': 'int riscv = __riscv;\n',
    });
    await demo.make('CC=clang', ...args);
    expect(demo.read('build/debug/include/config.h')).toContain('#define IS_RISCV 1');
  });

  test.for([
    ["the project's flags", 'flags: --target=aarch64-linux-gnu', []],
    ["the user's CFLAGS", '', ['CFLAGS=--target=aarch64-linux-gnu']],
  ])('and so does a condition on the processor, in %s', async ([, top, args], context) => {
    needs(context, 'clang');
    const demo = await configured({
      'project.yaml': project('board: {type: objects, sources: board.c, when: {aarch64: {sources: neon.c}}}', top),
      'board.c': 'int board;\n',
      'neon.c': 'int neon = __aarch64__;\n',
    });
    expect(steps(await demo.make('CC=clang', ...args))).toEqual(['CC board.c', 'CC neon.c']);
  });
});
