// Inputs that a compiler leaves out of the dependency file that it writes are tracked all the same.
import { describe, expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const onlyOnLinux = test.runIf(process.platform === 'linux');

/** Three rounds, since a build can note an input the first time and forget it the second. */
async function expectToFollow(demo, name, textFor, ...args) {
  for (const number of [1, 2, 3]) {
    demo.write({ [name]: textFor(number) });
    await expectBuildToPrint(demo, number, ...args);
  }
}

test('a header behind `#pragma GCC system_header`', async () => {
  const demo = await configured({ ...oneProgram(), 'src/value.h': '#pragma GCC system_header\n#include "inner.h"\n' });
  await expectToFollow(demo, 'src/inner.h', defining);
});

test("a header in a folder that the user's flags give to -isystem", async () => {
  await expectToFollow(await configured(oneProgram()), 'vendor/value.h', defining, 'CPPFLAGS=-isystem vendor');
});

describe('a file that the assembler reads', () => {
  const NO_EXECUTABLE_STACK = '.section .note.GNU-stack,"",%progbits\n';
  const program = { ...oneProgram(), 'src/value.h': `extern char digit[];\n${defining("digit[0] - '0'")}` };
  const embedding = '.data\n.globl digit\ndigit: .incbin "digit.txt"\n';

  onlyOnLinux.for([
    ['src/digit.s', embedding + NO_EXECUTABLE_STACK],
    ['src/digit.S', embedding + NO_EXECUTABLE_STACK],
    ['src/digit.c', `__asm__(${JSON.stringify(`${embedding}.text\n`)});\n`],
  ])('through .incbin in %s', async ([name, text]) => {
    await expectToFollow(await configured({ ...program, [name]: text, 'digit.txt': '0' }), 'digit.txt', String);
  });
});

describe('a file that a flag names', () => {
  const flagFor = (number) => `-DVALUE=${number}\n`;

  test('a response file in project.yaml', async () => {
    const demo = await configured({
      ...oneProgram({ keys: 'cflags: "@flags.rsp"' }),
      'src/value.h': '',
      'flags.rsp': '',
    });
    await expectToFollow(demo, 'flags.rsp', flagFor);
  });

  test("a response file in the user's CFLAGS", async () => {
    const demo = await configured({ ...oneProgram(), 'src/value.h': '' });
    await expectToFollow(demo, 'flags.rsp', flagFor, 'CFLAGS=@flags.rsp');
  });

  onlyOnLinux.for(['-Wl,-T,value.ld', '-Wl,-Tvalue.ld', '-T value.ld', '-Wl,--script=value.ld', '-Xlinker -Tvalue.ld'])(
    'a linker script in %s',
    async (flag) => {
      const scriptFor = (number) => `SECTIONS { value = number${number}; } INSERT AFTER .data;\n`;
      const demo = await configured({
        ...oneProgram({ keys: `ldflags: "${flag}"` }),
        'src/value.h': `extern int value;\nint number1 = 1, number2 = 2;\n${defining('value')}`,
        'value.ld': scriptFor(1),
      });
      await demo.make();
      demo.write({ 'value.ld': scriptFor(2) });
      expect(steps(await expectBuildToPrint(demo, 2))).toEqual([`LINK ${APP}`]);
    },
  );

  onlyOnLinux.for([
    'LDFLAGS=-Wl,-Map,written',
    'LDFLAGS=-Wl,-Map -Wl,written',
    'LDFLAGS=-Xlinker -Map -Xlinker written',
    'LDFLAGS=-Wl,--cref,--Map=written',
    'CFLAGS=-Wa,-adhln=written',
    'CFLAGS=-fopt-info-all=written',
    'CFLAGS=-aux-info written',
  ])('but not one that it writes: %s', async (setting, context) => {
    needs(context, 'gcc');
    const demo = await configured({ ...oneProgram(), 'src/value.h': defining(1), written: '' });
    await demo.make('CC=gcc', setting);
    expect(steps(await demo.make('CC=gcc', setting))).toEqual([]);
  });

  onlyOnLinux('a version script in -Wl,--version-script', async () => {
    const exporting = (name) => `{ global: ${name}; local: *; };\n`;
    const demo = await configured({
      'project.yaml':
        'name: demo\ntargets:\n  two: {type: shared, sources: two.c, ldflags: "-Wl,--version-script=exports"}\n',
      'two.c': returning('first', 1) + returning('second', 2),
    });
    for (const name of ['first', 'second']) {
      await demo.write({ exports: exporting(name) }).make();
      const symbols = await demo.print('nm', ['-D', '--defined-only', 'build/debug/lib/libtwo.so']);
      expect(symbols.match(/\S+$/gm)).toEqual([name]);
    }
  });
});

describe('a library outside the project', () => {
  const calling = (keys) => ({ ...oneProgram({ keys }), 'src/value.h': `int value(void);\n${defining('value()')}` });

  async function buildLibrary(demo, folder, number) {
    demo.write({ [`${folder}/value.c`]: returning('value', number) });
    await demo.run('sh', ['-ec', 'cc -c value.c; ar rcs libvalue.a value.o'], { cwd: folder });
  }

  async function expectRelink(demo, ...args) {
    await buildLibrary(demo, '../sdk', 1);
    await demo.make(...args);
    await buildLibrary(demo, '../sdk', 2);
    expect(steps(await expectBuildToPrint(demo, 2, ...args))).toEqual([`LINK ${APP}`]);
  }

  test('that pkg-config finds', async (context) => {
    needs(context, 'pkg-config');
    const demo = await configured(calling('pkg_config: value'));
    demo.write({
      '../sdk/value.pc': `Name: value\nDescription: -\nVersion: 1\nLibs: -L${demo.path('../sdk')} -lvalue\n`,
    });
    demo.env.PKG_CONFIG_PATH = demo.path('../sdk');
    await expectRelink(demo);
  });

  test('that LDFLAGS and LDLIBS find', async () => {
    await expectRelink(await configured(calling()), 'LDFLAGS=-L../sdk', 'LDLIBS=-lvalue');
  });

  onlyOnLinux.for(['-Wl,-L,../sdk', '-Wl,-L../sdk', '-Xlinker --library-path=../sdk'])(
    'that %s finds',
    async (flag) => {
      await expectRelink(await configured(calling()), `LDFLAGS=${flag}`, 'LDLIBS=-Wl,-lvalue');
    },
  );

  test('that LDLIBS names by its path', async () => {
    await expectRelink(await configured(calling()), 'LDLIBS=../sdk/libvalue.a');
  });

  test('that LIBRARY_PATH finds, in one folder and then in another', async () => {
    const demo = await configured(calling('libs: value'));
    for (const number of [1, 2]) await buildLibrary(demo, `../sdk${number}`, number);
    for (const number of [1, 2]) {
      demo.env.LIBRARY_PATH = demo.path(`../sdk${number}`);
      await expectBuildToPrint(demo, number);
    }
  });
});

test.for([
  ['CPATH', 'src/main.c'],
  ['C_INCLUDE_PATH', 'src/main.c'],
  ['CPLUS_INCLUDE_PATH', 'src/main.cpp'],
])('%s leads to another header', async ([variable, source]) => {
  const { 'src/main.c': text, ...rest } = oneProgram();
  const demo = await configured({ ...rest, [source]: text, '../1/value.h': defining(1), '../2/value.h': defining(2) });
  demo.env[variable] = demo.path('../1');
  await demo.make();
  demo.env[variable] = demo.path('../2');
  await expectBuildToPrint(demo, 2);
  await expectBuildToPrint(demo, 1, `${variable}=${demo.path('../1')}`);
});
