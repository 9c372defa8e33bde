// Each kind of check gives the compiler's own answer, also for a machine on which nothing can be run.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

/** Each check, with what its macro must be. */
function asking(rows) {
  const checks = rows.map(([check], at) => `  C${at}: ${check}\n`).join('');
  const files = {
    'project.yaml': project('lib: {type: objects, sources: lib.c}', `config_header: config.h\nchecks:\n${checks}`),
    'lib.c': 'int lib;\n',
  };
  const answers = (demo) => {
    const header = demo.read('build/debug/include/config.h');
    return rows.map(([check], at) => [check, new RegExp(`#define C${at} (.*)`).exec(header)?.[1]]);
  };
  return { files, answers };
}

const [YES, NO] = ['1', undefined];

test('every kind, with context', async (context) => {
  needs(context, 'pkg-config');
  const rows = [
    ['{symbol: MACRO, headers: own.h, includes: inc}', YES],
    ['{symbol: CONSTANT, headers: own.h, includes: inc}', YES],
    ['{symbol: only_declared, headers: own.h, includes: inc}', NO],
    ['{symbol: HIDDEN, headers: own.h, includes: inc}', NO],
    ['{symbol: HIDDEN, headers: own.h, includes: inc, defines: SHOW}', YES],
    ['{symbol: cos, headers: math.h, libs: m}', YES],
    ['{symbol: cos, headers: math.h, libs: no-such-library}', NO],
    ['{symbol: "std::terminate", headers: exception}', YES],
    ['{function: cos, libs: m}', YES],
    ['{function: puts, headers: stdio.h}', YES],
    ['{header: needy.h, includes: inc}', NO],
    ['{header: needy.h, headers: own.h, pkg_config: own}', YES],
    ['{header: stdio.h, pkg_config: no-such-package}', NO],
    ['{member: struct pair.inner.bit, headers: own.h, includes: inc}', YES],
    ['{member: struct pair.third, headers: own.h, includes: inc}', NO],
    ['{type: size_t}', YES],
    ['{type: only_declared, headers: own.h, includes: inc}', NO],
    ['{sizeof: "char[1020]"}', '1020'],
    ['{sizeof: no_such_t}', NO],
    ['{links: "int main(void) { return puts(0); }", headers: stdio.h}', YES],
    ['{links: "int gone(void); int main(void) { return gone(); }"}', NO],
    ['{function: __builtin_expect}', YES],
    ['{symbol: __builtin_clz}', YES],
    ['{function: __builtin_nothing}', NO],
  ];
  const { files, answers } = asking(rows);
  const demo = await configured({
    ...files,
    'inc/own.h': `#define MACRO(x) x\nenum { CONSTANT };\nextern int only_declared;\n#ifdef SHOW\n#define HIDDEN\n#endif
struct pair { struct { int bit : 1; } inner; };\n`,
    'inc/needy.h': 'int needy = CONSTANT;\n',
    'own.pc': 'Name: own\nDescription: own\nVersion: 1\nCflags: -Iinc\n',
  });
  const flags = ['PKG_CONFIG_PATH=.', 'CFLAGS=-O2 -flto -Wall -Werror'];
  const { stdout } = await demo.make('-j2', ...flags);
  expect(answers(demo)).toEqual(rows);
  expect(stdout).toMatch(/^CHECK C17: 1020$/m);
  expect(stdout).toMatch(/^CHECK C18: no$/m);
  expect((await demo.make(...flags)).stdout).not.toContain('CHECK');
});

test.for([
  ['x86_64-w64-mingw32-', '4', '2'],
  ['arm-none-eabi-', '4', '4'],
])('the answers are those of %sgcc', async ([prefix, long, wide], context) => {
  needs(context, `${prefix}gcc`);
  const rows = [
    ['{sizeof: long}', long],
    ['{sizeof: wchar_t}', wide],
    ['{symbol: offsetof, headers: stddef.h}', YES],
    ['{symbol: no_such_symbol, headers: stddef.h}', NO],
  ];
  const { files, answers } = asking(rows);
  const demo = await configured(files);
  await demo.make(`CROSS_COMPILE=${prefix}`);
  expect(answers(demo)).toEqual(rows);
});

test('checks run side by side under -j', async () => {
  const { files } = asking([['{header: stdio.h}'], ['{sizeof: int}']]);
  // Each check's compiler goes on only once the other's has begun.
  const meeting = `#!/bin/sh
case "$*" in *checks/C0.c*) : > ../0; other=1 ;; *checks/C1.c*) : > ../1; other=0 ;; *) exec cc "$@" ;; esac
for try in $(seq 300); do test -f ../$other && exec cc "$@"; sleep 0.1; done; exit 1\n`;
  const demo = await configured({ ...files, '../meeting': meeting });
  const { stdout } = await demo.make('-j2', 'CC=../meeting');
  expect(stdout.match(/^CHECK .*/gm).sort()).toEqual(['CHECK C0: yes', 'CHECK C1: 4']);
});

test('a condition compares a size, which follows the flags', async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c}',
      'checks: {WIDE: {sizeof: wchar_t}}\nwhen: {WIDE == 2: {defines: VALUE=16}, WIDE != 2: {defines: VALUE=32}}',
    ),
    'main.c': printing('VALUE'),
  });
  await expectBuildToPrint(demo, 32);
  expect(steps(await demo.make())).toEqual([]);
  await expectBuildToPrint(demo, 16, 'CFLAGS=-fshort-wchar');
});

test('a size and a program are placeholders, and a program follows PATH', async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: made',
      targets: 'made: {type: generate, outputs: value.h, command: "${TOOL} > ${out}"}',
      top: 'checks: {SIZE: {sizeof: "char[3]"}, TOOL: {program: [best-tool, good-tool]}}\ndefines: SIZE=${SIZE}',
    }),
    '../my $bin #1/good-tool': 'not a program',
  });
  const tool = (value) => `#!/bin/sh\necho '${defining(value)}'`;
  demo.env.PATH = `${demo.path('../my $bin #1')}:${demo.env.PATH}`;
  expect((await demo.tryMake()).stderr).toContain(
    "'made' needs the program best-tool or good-tool, which was not found",
  );
  demo.write({ '../my $bin #1/good-tool': tool('SIZE') });
  await expectBuildToPrint(demo, 3);
  demo.write({ '../my $bin #1/best-tool': tool(4), 'own-tool': tool(5) });
  await expectBuildToPrint(demo, 4);
  fs.chmodSync(demo.path('../my $bin #1/best-tool'), 0o644);
  await expectBuildToPrint(demo, 3);
  await expectBuildToPrint(demo, 5, 'TOOL=./own-tool');
});

test.for(['gcc', 'clang'])('%s gets the optional flags that it accepts', async (compiler, context) => {
  needs(context, compiler);
  const demo = await configured({
    ...oneProgram({
      keys: 'optional_flags: -fno-such-flag -Wl,--no-such-flag -Wl,-z,now -fstack-protector-strong',
      top: 'optional_flags: -Wshadow -Wno-such-flag -Wlogical-op -Wstrict-prototypes\nchecks: {C: {type: int}}',
    }),
    'src/value.h': defining(1),
    'src/more.cpp': 'int more;\n',
  });
  const { stdout, stderr } = await demo.make('V=1', '-j2', `CC=${compiler}`);
  const flagsOf = (output) => {
    const line = stdout.split('\n').find((each) => each.includes(`-o build/debug/${output}`));
    return line
      .match(/ -[Wf]\S+/g)
      .join('')
      .trim();
  };
  const [gccOnly, forC] = compiler === 'gcc' ? [' -Wlogical-op', ''] : ['', ' -Wstrict-prototypes'];
  expect(flagsOf('obj/app/src/main.c.o')).toBe(`-Wshadow${gccOnly} -Wstrict-prototypes -fstack-protector-strong`);
  expect(flagsOf('obj/app/src/more.cpp.o')).toBe(`-Wshadow${gccOnly}${forC} -fstack-protector-strong`);
  expect(flagsOf('bin/app')).toBe('-Wl,-z,now -fstack-protector-strong');
  expect(stderr).toBe('');
  expect((await demo.make(`CC=${compiler}`)).stdout).toContain('Nothing to be done');
});

test('optional flags are tried on each compiler of a cross build', async (context) => {
  needs(context, 'arm-none-eabi-gcc');
  const demo = await configured({
    'project.yaml': project(
      'board: {type: objects, sources: a.c}\ntool: {type: executable, sources: a.c, host: true}',
      'optional_flags: -mthumb',
    ),
    'a.c': 'int main(void) { return 0; }\n',
  });
  const { stdout } = await demo.make('V=1', 'CROSS_COMPILE=arm-none-eabi-');
  expect(stdout).toMatch(/ -mthumb .*-o build.debug.obj.board/);
  expect(stdout).not.toMatch(/ -mthumb .*-o build.debug.(obj|bin).tool/);
});

test("a project's requirement stops every step, but only on a current answer", async () => {
  const demo = await configured({
    ...oneProgram({
      top: 'checks: {HAVE_Z: {header: zed.h}}\nrequire: {HAVE_Z: "Install $(zed), #1", unix or windows: }',
    }),
    'src/value.h': defining(1),
    '../include/README': '',
  });
  demo.env.CPATH = demo.path('../include');
  for (const args of [[], ['-k', '-j2', 'app'], ['src/main.c.o']]) {
    const result = await demo.tryMake(...args);
    expect(result.stderr).toContain('Install $(zed), #1 (demo requires HAVE_Z)');
    expect([result.status, steps(result)]).toEqual([2, []]);
  }
  await demo.make('help');
  demo.write({ '../include/zed.h': '' });
  await expectBuildToPrint(demo, 1);
  demo.remove('../include/zed.h');
  expect((await demo.tryMake()).stderr).toContain('Install $(zed)');
  await demo.make('clean');
  expect(demo.exists(APP)).toBe(false);
});

test("a target's requirement stops that target and its users alone", async () => {
  const demo = await configured({
    'project.yaml': project(
      `free: {type: objects, sources: a.c}
own: {type: executable, sources: a.c, require: {OK: no program}}
headers: {type: interface, require: {OK: no headers}}
user: {type: objects, sources: a.c, uses: headers}
job: {type: task, command: touch ran, require: {OK: no job}}
off: {type: objects, sources: a.c, if: not unix, require: {not unix: never}}`,
      'options: {OK: false}',
    ),
    'a.c': 'int main(void) { return 0; }\n',
  });
  await demo.make('free');
  for (const [goal, message] of Object.entries({ own: 'no program', user: 'no headers', job: 'no job' })) {
    const result = await demo.tryMake('-j2', goal);
    expect(result.stderr).toContain(message);
    expect([result.status, steps(result)]).toEqual([2, []]);
  }
  await demo.make('OK=1', 'all', 'job');
  expect(demo.exists('ran')).toBe(true);
});

test('conditions follow the system and the processor that the compiler builds for', async (context) => {
  needs(context, 'clang');
  const names = ['openbsd', 'netbsd', 'solaris', 'android', 'emscripten', 'riscv64', 'x86', 'cross'];
  const when = names.map((name) => `${name}: {values: {${name}: 1}}`).join(', ');
  const demo = await configured({
    'project.yaml': project('lib: {type: objects, sources: a.c}', `config_header: {file: c.h, when: {${when}}}`),
    'a.c': 'int a;\n',
  });
  const holding = async (...args) => {
    await demo.make('build/debug/include/c.h', ...args);
    return (demo.read('build/debug/include/c.h').match(/(?<=#define )\w+/g) ?? []).join(' ');
  };
  expect(await holding()).not.toContain('cross');
  for (const [target, expected] of Object.entries({
    'x86_64-unknown-openbsd': 'openbsd cross',
    'i386-unknown-netbsd': 'netbsd x86 cross',
    'sparcv9-sun-solaris2.11': 'solaris cross',
    'i686-linux-android21': 'android x86 cross',
    'wasm32-unknown-emscripten': 'emscripten cross',
    'riscv64-unknown-elf': 'riscv64 cross',
  }))
    expect(await holding(`CC=clang --target=${target}`)).toBe(expected);
});

test("a project's own option or config wins over such a condition", async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'when: {android: {defines: A=1}, cross: {defines: B=2}, Android: {defines: C=4}}',
      top: 'options: {android: true}\nconfigs: {cross: {}}',
    }),
    'src/value.h': `#ifdef C\n#error\n#endif\n${defining('A + B')}`,
  });
  await demo.make('cross');
  expect(await demo.print('build/cross/bin/app')).toBe('3');
});

test.for([
  ['checks: {A: {member: st_mtim}}', "'member' can't be 'st_mtim'"],
  ['checks: {A: {symbol: a, headers: a.h b.h}}', 'several go in a list'],
  ['checks: {A: {program: perl -w}}', "'program' can't be 'perl -w'"],
  ['checks: {A: {program: perl, libs: m}}', "a 'program' check takes no 'libs'"],
  ['checks: {A: {type: int}}\ndefines: A=${A}', "'A' is a check, which has no text"],
  ['optional_flags: -Wall, -Wshadow', "'-Wall,' ends in a comma"],
  ['checks: {S: {sizeof: sizeof(long)}}', "'sizeof' can't be"],
  ['checks: {S: {sizeof: long}}\nrequire: {S == big: no}', "'S' is never 'big'"],
  ['optional_flags: -f${config}', 'an optional flag takes no placeholder'],
  ['require: {HAVE_IT: no}', "unknown name 'HAVE_IT' in a condition"],
])('%s is refused', async ([top, message]) => {
  const { stderr, status } = await sandbox({ 'project.yaml': `name: demo\n${top}\n` }).tryGenMake('configure');
  expect(stderr).toMatch(/^project.yaml:[23]:\d+: error/);
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});
