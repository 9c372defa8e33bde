// `external` targets that CMake or Meson builds, and what a plain command is told.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { APP, expectBuildToPrint } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const CMAKE_START = 'cmake_minimum_required(VERSION 3.16)\nproject(v C)\n';

const SYSTEMS = {
  cmake: {
    tools: ['cmake'],
    args: '-DBONUS=',
    files: {
      'third party/CMakeLists.txt': `${CMAKE_START}set(BONUS 0 CACHE STRING "")
file(GLOB sources *.c)
add_library(v \${sources})
set_target_properties(v PROPERTIES VERSION 1.2.3 SOVERSION 1)
configure_file(made.h.in made.h)\n`,
    },
  },
  meson: {
    tools: ['meson', 'ninja'],
    args: '-Dbonus=',
    files: {
      'third party/meson.build': `project('v', 'c')
library('v', 'v.c', version: '1.2.3')
configure_file(input: 'made.h.in', output: 'made.h', configuration: {'BONUS': get_option('bonus')})\n`,
      'third party/meson_options.txt': "option('bonus', type: 'integer', value: 0)\n",
    },
  },
};

const vendored = (system, output, top = '') => ({
  'project.yaml': project(
    `app: {type: executable, sources: main.c, uses: v, install: true}
v: {type: external, ${system}: third party, args: ${SYSTEMS[system].args}1000, outputs: "${output}", includes: "\${out_dir}"}`,
    top,
  ),
  'main.c': `#include "made.h"\n${printing('v() + BONUS', ['v'])}`,
  'third party/made.h.in': '#define BONUS @BONUS@\n',
  'third party/v.c': `#include "../outside.h"
#ifndef MORE
#define MORE 0
#endif
#ifdef NDEBUG
#undef MORE
#define MORE 500
#endif
int v(void) { int unused; return OUTSIDE + MORE; }\n`,
  'outside.h': '#define OUTSIDE 1\n',
  ...SYSTEMS[system].files,
});

describe.for(['cmake', 'meson'])('%s', (system) => {
  const step = `${system.toUpperCase()} v`;

  test('follows sources, arguments, flags and the configuration, and otherwise does not run', async (context) => {
    needs(context, ...SYSTEMS[system].tools);
    const demo = await configured(vendored(system, '${out_dir}/libv.a', 'flags: -Wall -Werror'));
    demo.write({ 'older.h': '#define OUTSIDE 3\n' });
    await demo.make('-n');
    expect(demo.exists('build/debug/gen/v')).toBe(false);
    expect((await expectBuildToPrint(demo, 1001, '-j2')).stderr).toBe('');
    expect((await demo.tryMake('-q')).status).toBe(0);

    const edited = await expectBuildToPrint(demo.write({ 'outside.h': '#define OUTSIDE 2\n' }), 1002);
    expect(steps(edited)).toEqual([step, `LINK ${APP}`].sort());
    expect(edited.stdout).not.toMatch(/compiler identification|C compiler for the host/);
    expect(steps(await demo.write({ 'third party/README': '' }).make())).toEqual([step]);
    demo.move('older.h', 'outside.h');
    await expectBuildToPrint(demo, 1003);

    // The other build would remember an argument that is no longer given.
    demo.replace('project.yaml', ` args: ${SYSTEMS[system].args}1000,`, '');
    await demo.genMake('configure');
    await expectBuildToPrint(demo, 23, 'CPPFLAGS=-DMORE=20');
    await demo.make('release');
    expect(await demo.print('build/release/bin/app')).toBe('503');
  });

  test('builds a shared library for another machine', async (context) => {
    needs(context, ...SYSTEMS[system].tools, 'x86_64-w64-mingw32-gcc');
    const demo = await configured(vendored(system, 'libv.so'));
    if (system === 'meson') demo.replace('third party/meson.build', ", version: '1.2.3'", '');
    await demo.make('CC=x86_64-w64-mingw32-gcc');
    expect(demo.files('build/debug/bin')).toEqual(['app.exe', 'libv.dll']);
    expect(await demo.print('x86_64-w64-mingw32-objdump', ['-p', `${APP}.exe`])).toContain('DLL Name: libv.dll');
  });
});

test('a shared output is found in place, also after a move, is installed with its names, and a new source of a glob is built', async (context) => {
  needs(context, 'cmake');
  const demo = await configured(vendored('cmake', 'libv.so'));
  await expectBuildToPrint(demo, 1001);
  expect(await demo.print('readelf', ['-d', APP])).toMatch(/libv\.so\.1\][^]*\$ORIGIN\/\.\.\/gen\/v/);

  const places = [`PREFIX=${demo.path('../usr')}`];
  await demo.make('install', ...places);
  expect(demo.files('../usr')).toEqual(['bin/app', 'lib/libv.so', 'lib/libv.so.1', 'lib/libv.so.1.2.3']);
  expect(await demo.print('readelf', ['-d', '../usr/bin/app'])).toContain('[$ORIGIN/../lib]');
  expect(await demo.print('../usr/bin/app')).toBe('1001');
  await demo.make('uninstall', ...places);
  expect(demo.files('../usr')).toEqual([]);

  demo.write({ 'third party/more.c': returning('more', 7), 'main.c': printing('more()', ['more']) });
  await expectBuildToPrint(demo, 7);
  fs.renameSync(demo.root, `${demo.root}-moved`);
  demo.root += '-moved';
  await expectBuildToPrint(demo.write({ 'third party/more.c': returning('more', 8) }), 8);
});

test('an installed library brings the archive and the public headers of another build, whose defaults follow an edit', async (context) => {
  needs(context, 'cmake', 'pkg-config');
  const demo = await configured({
    ...vendored('cmake', ''),
    'project.yaml': project(`kit: {type: static, sources: kit.c, public: {uses: v}, install: {cmake: true}}
v: {type: external, cmake: third party, outputs: libv.a, includes: "\${out_dir}"}`),
    'kit.c': returning('kit', 'v()', ['v']),
    '../user/main.c': `#include <made.h>\n${printing('kit() + BONUS', ['kit'])}`,
    '../user/CMakeLists.txt': `${CMAKE_START}find_package(demo REQUIRED)\nadd_executable(u main.c)\ntarget_link_libraries(u demo::kit)\n`,
  });
  await demo.make();
  await demo
    .replace('third party/CMakeLists.txt', 'BONUS 0', 'BONUS 40')
    .make('install', `PREFIX=${demo.path('../usr')}`);
  const script = `cc main.c $(PKG_CONFIG_PATH=../usr/lib/pkgconfig pkg-config --cflags --libs kit) && ./a.out
{ cmake -B b -DCMAKE_PREFIX_PATH=$PWD/../usr && cmake --build b; } > log && b/u`;
  expect(await demo.print('sh', ['-c', script], { cwd: '../user' })).toBe('41\n41');
});

test("CMake's build shares job slots, and one that was killed starts afresh", async (context) => {
  needs(context, 'cmake');
  const demo = await configured({
    'project.yaml': project('v: {type: external, cmake: v, outputs: a.txt}'),
    'v/CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)\nproject(v NONE)
foreach(name a b)
  add_custom_command(OUTPUT \${name}.txt COMMAND \${CMAKE_SOURCE_DIR}/step \${name})
  add_custom_target(\${name} ALL DEPENDS \${name}.txt)
endforeach()\n`,
    'v/step': `#!/bin/sh
echo half > $1.txt
if test -f "$KILL"; then kill -s KILL 0; fi
for i in $(seq 600); do test -f a.txt -a -f b.txt && echo whole > $1.txt && exit; sleep 0.05; done; exit 1\n`,
  });
  await demo.tryRun('setsid', ['-w', 'make'], { env: { KILL: demo.path('project.yaml') } });
  expect(demo.files('build/debug/gen/v').filter((name) => /^[ab]\.txt$/.test(name))).toHaveLength(1);
  expect((await demo.make('-j2')).stderr).toBe('');
  expect([demo.read('build/debug/gen/v/a.txt'), demo.read('build/debug/gen/v/b.txt')]).toEqual(['whole\n', 'whole\n']);
});

test("a command gets the flags that shape code, but not those for the project's own sources", async () => {
  const demo = await configured({
    'project.yaml': project(
      `plugin: {type: shared, sources: a.c, uses: other}
other: {type: external, command: 'echo $CPPFLAGS / $CFLAGS / $CXXFLAGS / $LDFLAGS'}`,
      `options: {ARCH: -fwrapv -fno-common}
flags: ["\${ARCH}", -Werror, -include a.h]
c_std: 11
cxxflags: -fno-rtti
includes: .
defines: [WIDE=64, 'TEXT="a b"']
ldflags: -T board.ld -Wl,--gc-sections`,
    ),
    'a.c': '',
  });
  const code = '-fwrapv -fno-common';
  expect((await demo.make('-s', 'CONFIG=release', 'other', 'CFLAGS=-g1')).stdout.trim().split(' / ')).toEqual([
    '-DWIDE=64 -DNDEBUG',
    `-DWIDE=64 -DNDEBUG ${code} -O2 -fPIC -g1`,
    `-DWIDE=64 -DNDEBUG ${code} -fno-rtti -O2 -fPIC`,
    `${code} -Wl,--gc-sections -O2`,
  ]);
});
