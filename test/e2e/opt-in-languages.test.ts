// Objective-C, Windows resources and CUDA, whose files are sources only where `languages` says so.
import { expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint } from '../support/one-program.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';

const MINGW = 'x86_64-w64-mingw32-';

test('without `languages` such files draw a warning, and change nothing in the build', async () => {
  const yaml = project(`app: {type: executable, sources: src, uses: notes}
notes: {type: generate, outputs: made.rc, command: "echo no > \${out}"}`);
  const demo = await configured({ 'project.yaml': yaml, 'src/main.c': printing(1) });
  const before = demo.read('Makefile');
  demo.write({ 'src/plot.m': 'plot(x)', 'src/more.mm': '<map/>', 'src/a.rc': 'set x', 'src/k.cu': 'no' });
  const { stderr } = await demo.genMake('configure');
  expect(stderr).toMatch(/project.yaml:4:\d+: warning: 'app' doesn't compile src\/more.mm and 1 more like it/);
  expect(stderr.match(/(?<=languages: )\w+/g).sort()).toEqual(['cuda', 'objc', 'rc']);
  expect(demo.read('Makefile')).toBe(before);
  expect((await expectBuildToPrint(demo, 1)).stderr).toBe('');

  demo.replace('project.yaml', 'uses: notes', 'uses: notes, exclude: [src/*.m, src/more.mm, src/k.cu]');
  expect((await demo.genMake('configure')).stderr.match(/(?<=languages: )\w+/g)).toEqual(['rc']);
  demo.write({ 'project.yaml': `${yaml}ignore_warnings: other-language\n` });
  expect((await demo.genMake('configure')).stderr).toBe('');
});

test('Objective-C and Objective-C++ get their flags, driver and library, in the targets that ask', async () => {
  const demo = sandbox({
    'project.yaml': project(
      `app: {type: executable, sources: src, uses: [kit, named], exclude: src/plot.m}
kit: {type: static, sources: kit, languages: objc, objcflags: -DOWN=10, cxx_std: 17, frameworks: Cocoa}
named: {type: static, sources: named.m}
other: {type: executable, sources: other}`,
      'ignore_warnings: other-language',
    ),
    'src/main.c': printing('c() + cxx() + named()', ['c', 'cxx', 'named']),
    'src/plot.m': 'plot(x)',
    'other/main.c': printing(0),
    'other/plot.m': 'plot(x)',
    'named.m': 'int named(void) { return 0; }\n',
    'kit/value.h': defining(1),
    'kit/c.m': `#import <objc/runtime.h>\n#import "value.h"
int c(void) { return *sel_getName(@selector(init)) == 'i' ? VALUE + OWN : 0; }\n`,
    'kit/cxx.mm': '#include <string>\nextern "C" int cxx() { return std::string(OWN * 10, 0).size(); }\n',
  });
  await demo.genMake('configure');
  expect((await expectBuildToPrint(demo, 111, '--warn-undefined-variables')).stderr).toBe('');
  const changed = await expectBuildToPrint(demo.write({ 'kit/value.h': defining(2) }), 112);
  expect(steps(changed).filter((step) => /^C/.test(step))).toEqual(['CC kit/c.m']);
  expect(steps(await demo.make('OBJCXXFLAGS=-w')).filter((step) => /^C/.test(step))).toEqual(['CXX kit/cxx.mm']);

  demo.write({ 'kit/new.m': '' });
  expect((await demo.make('-n')).stderr).toContain('without the change to kit/new.m');
  demo.write({ mac: '#!/bin/sh\necho Target: arm64-apple-darwin23 >&2\n' });
  const { stdout } = await demo.make('-n', 'CC=./mac', 'CXX=./mac', 'BUILD_DIR=for-mac');
  expect(stdout).toMatch(/-o for-mac\/debug\/bin\/app .*libkit.a.* -Wl,-framework,Cocoa/);
});

test('a resource script goes into a Windows program alone, and follows its headers and files', async (context) => {
  needs(context, `${MINGW}gcc`, `${MINGW}windres`);
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: src, includes: art, defines: {WORDS: '"two (good) words"'}}`,
      'languages: rc',
    ),
    'src/main.c': printing(1),
    'src/my app.rc': '#include "ids.h"\nSTRINGTABLE { 1, WORDS  2, MORE }\n3 RCDATA "blob.bin"\n4 24 "app.manifest"\n',
    'src/ids.h': '#define MORE "first"\n',
    'src/app.manifest': 'manifest-one',
    'art/blob.bin': 'blob-one',
  });
  expect(steps(await expectBuildToPrint(demo, 1, 'WINDRES=none'))).toEqual(['CC src/main.c', `LINK ${APP}`]);
  const build = async (...args) => {
    const ran = steps(await demo.make('BUILD_DIR=win', `CC=${MINGW}gcc`, ...args));
    const text = demo.read('win/debug/bin/app.exe').replaceAll('\0', '');
    return [
      ran.filter((step) => !step.startsWith('LINK')),
      text.match(/two \(good\) words|first|second|blob-\w{3}|manifest-\w{3}/g),
    ];
  };
  expect((await build())[1]).toEqual(['two (good) words', 'first', 'blob-one', 'manifest-one']);
  expect((await build())[0]).toEqual([]);
  for (const [file, text, seen] of [
    ['src/ids.h', '#define MORE "second"\n', 'second'],
    ['art/blob.bin', 'blob-two', 'blob-two'],
    ['src/app.manifest', 'manifest-two', 'manifest-two'],
  ]) {
    demo.write({ [file]: text });
    expect(await build()).toEqual([['WINDRES src/my app.rc'], expect.arrayContaining([seen])]);
  }
  expect((await build('RCFLAGS=-c65001'))[0]).toEqual(['WINDRES src/my app.rc']);
});

// The toolkit is too large for CI to install, so this test alone may be skipped there.
test.skipIf(!findTool('nvcc'))('CUDA is compiled with the common flags, and linked with its runtime', async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: main.c, uses: kernels}
kernels:
  type: static
  sources: kernels
  flags: -Os -Werror -Wall
  cxx_std: gnu++17
  defines: ['LIST=10,20', 'SUM(a,b)=a+b', 'TEXT="a,b"']
  cudaflags: -gencode arch=compute_80,code=sm_80`,
      'languages: cuda',
    ),
    'main.c': printing('host()', ['host']),
    'kernels/value.h': defining(1),
    'kernels/k.cu': `#include "value.h"
__global__ void fill(int *out) { *out = VALUE; }
extern "C" void launch(int *out) { fill<<<1, 1>>>(out); }
extern "C" int host() { int list[] = {LIST}; return SUM(list[1], VALUE) + 100 * sizeof TEXT; }\n`,
  });
  expect((await expectBuildToPrint(demo, 421)).stderr).toBe('');
  expect(await demo.print('readelf', ['-S', APP])).toContain('.nv_fatbin');
  expect(steps(await demo.make(`PATH=${demo.env.PATH}:/elsewhere`))).toEqual([]);
  expect(steps(await expectBuildToPrint(demo.write({ 'kernels/value.h': defining(2) }), 422))).toContain(
    'NVCC kernels/k.cu',
  );
  expect((await demo.tryMake('NVCC=no-nvcc')).stderr).toMatch(/needs the command no-nvcc \(NVCC\)/);
});
