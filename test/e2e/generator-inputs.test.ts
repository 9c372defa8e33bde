// Generators whose inputs project.yaml can't list, and generated linker scripts.
import { expect, test } from 'vitest';
import { APP, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

test('a generator runs again when a file in its depfile changes, and only then', async () => {
  const demo = await configured({
    ...oneProgram({ keys: 'uses: value', top: 'subprojects: my kit' }),
    'my kit/project.yaml': `name: kit
targets:
  value:
    type: generate
    each: file
    inputs: "*.in"
    outputs: \${stem}.h
    command: cpp -P -dD -undef -nostdinc -MD -MP -MF \${depfile} \${in} | grep -w VALUE > \${out}
`,
    'my kit/value.in': '#include "parts/a $1#.txt"\n',
    'my kit/parts/a $1#.txt': defining(1),
    'my kit/parts/b.txt': defining(3),
    'old.txt': defining(4),
  });
  await expectBuildToPrint(demo, 1, '--warn-undefined-variables').then(({ stderr }) => expect(stderr).toBe(''));
  expect((await demo.tryMake('-q')).status).toBe(0);
  demo.write({ 'my kit/parts/a $1#.txt': defining(2) });
  expect((await expectBuildToPrint(demo, 2, 'WHY=1')).stdout).toContain('because my kit/parts/a $1#.txt changed');

  demo.write({ 'my kit/value.in': '#include "parts/b.txt"\n' }).remove('my kit/parts/a $1#.txt');
  await expectBuildToPrint(demo, 3);
  demo.write({ 'my kit/parts/a $1#.txt': defining(9) });
  expect(steps(await demo.make())).toEqual([]);
  demo.move('old.txt', 'my kit/parts/b.txt');
  await expectBuildToPrint(demo, 4);
  demo.remove('my kit/parts/b.txt');
  expect((await demo.tryMake()).stderr).toContain('parts/b.txt: No such file');
});

test('a depfile may be a plain list and name built files, but must be written', async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: value',
      targets: `first: {type: generate, inputs: one.txt, outputs: one.h, command: "cp \${in} \${out}"}
value: {type: generate, uses: first, outputs: value.h, command: "./join \${out_dir} \${depfile}"}`,
    }),
    join: '#!/bin/sh\ncat "$1/../first/one.h" "two words" > "$1/value.h"\nls "$1/../first/one.h" "two words" > "$2"\n',
    'one.txt': '#define ONE 1\n',
    'two words': defining('ONE + 10'),
  });
  await expectBuildToPrint(demo, 11);
  await expectBuildToPrint(demo.write({ 'two words': defining('ONE + 20') }), 21);
  await expectBuildToPrint(demo.write({ 'one.txt': '#define ONE 2\n' }), 22);
  demo.replace('join', '> "$2"', '');
  for (const run of [1, 2]) {
    const { status, stderr } = await demo.tryMake();
    expect([run, status, stderr]).toEqual([run, 2, expect.stringContaining("'value' didn't write its depfile")]);
  }
});

test('an `always` generator runs on every make, and only the outputs that differ rebuild their users', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: src, uses: stamp}
stamp: {type: generate, always: true, outputs: [value.h, other.c], command: "cp ../made/* \${out_dir}"}`),
    'src/main.c': `#include "value.h"\n${printing('VALUE + other()', ['other'])}`,
    '../made/value.h': defining(1),
    '../made/other.c': returning('other', 10),
  });
  const build = async () => [steps(await demo.make('-j2')), await demo.print(APP)];
  await build();
  expect([await build(), await build()]).toEqual(Array(2).fill([['GEN stamp'], '11']));
  demo.write({ '../made/value.h': defining(2) });
  expect(await build()).toEqual([['CC src/main.c', 'GEN stamp', `LINK ${APP}`], '12']);
  demo.write({ '../made/other.c': returning('other', 20) });
  expect(await build()).toEqual([['CC build/debug/gen/stamp/other.c', 'GEN stamp', `LINK ${APP}`], '22']);

  demo.write({ '../made/value.h': defining(3) });
  await demo.make('stamp');
  expect(await build()).toEqual([['CC src/main.c', 'GEN stamp', `LINK ${APP}`], '23']);
  demo.remove('../made/other.c');
  expect([(await demo.tryMake()).status, demo.files('build/debug/gen')]).toEqual([2, []]);
});

test('${file} tells inputs of one stem apart, and yields to an option of that name', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: shaders}
shaders: {type: generate, each: file, inputs: shaders, outputs: "\${file}.h", command: "(cat \${in}; echo // \${file}) > \${out}"}`),
    'main.c': `#include "a.vert.h"\n#include "deep/a.vert.h"\n#include "a.frag.h"\n${printing('A + B + C')}`,
    'shaders/a.vert': '#define A 1\n',
    'shaders/a.frag': '#define B 2\n',
    'shaders/deep/a.vert': '#define C 4\n',
  });
  await expectBuildToPrint(demo, 7);
  expect(demo.read('build/debug/gen/shaders/deep/a.vert.h')).toContain('// deep/a.vert\n');
  demo.write({ 'shaders/a.frag': '#define B 8\n' });
  expect(steps(await expectBuildToPrint(demo, 13))).toContain('GEN shaders/a.frag');

  demo.write({ 'project.yaml': project('show: {type: task, command: "echo ${file}"}', 'options: {file: mine}') });
  await demo.genMake('configure');
  expect((await demo.make('-s', 'show')).stdout).toBe('mine\n');
});

test('generated version and linker scripts are made first, and a change to one relinks', async (context) => {
  if (process.platform !== 'linux') context.skip('needs an ELF linker');
  const demo = await configured({
    'project.yaml': project(`two: {type: shared, sources: two.c, version_script: "\${target:map}"}
app: {type: executable, sources: main.c, ldflags: -no-pie, linker_script: "\${target:layout}"}
map: {type: generate, inputs: names, outputs: two.map, command: 'echo "{global: $(cat \${in}); local: *;};" > \${out}'}
layout: {type: generate, inputs: layout.in, outputs: app.ld, command: "cp \${in} \${out}"}`),
    'two.c': returning('one', 1) + returning('two', 2),
    'main.c': `extern char mark[];\n${printing('(int)(long)mark')}`,
    names: 'one',
    'layout.in': 'mark = 5; SECTIONS { .extra : { *(.extra) } } INSERT AFTER .text;\n',
  });
  const exported = async () => (await demo.print('nm', ['-D', 'build/debug/lib/libtwo.so'])).match(/(?<= T )\w+/g);
  await expectBuildToPrint(demo, 5, '-j2');
  expect(await exported()).toEqual(['one']);
  demo.write({ names: 'two' }).replace('layout.in', '5', '6');
  await expectBuildToPrint(demo, 6);
  expect(await exported()).toEqual(['two']);
});

test('of the version scripts under conditions, the last that holds is used', async (context) => {
  if (process.platform !== 'linux') context.skip('needs an ELF linker');
  const demo = await configured({
    'project.yaml': project(
      `two:
  type: shared
  sources: two.c
  when:
    API != all: {version_script: one.map}
    API == new: {version_script: "\${target:map}"}
map: {type: template, if: API == new, inputs: two.map.in}`,
      'options: {API: {choices: [all, old, new]}}',
    ),
    'two.c': returning('one', 1) + returning('two', 2),
    'one.map': '{global: one; local: *;};',
    'two.map.in': '{global: two; local: *;};',
  });
  const exported = async (api) => {
    await demo.make(`API=${api}`);
    return (await demo.print('nm', ['-D', 'build/debug/lib/libtwo.so'])).match(/(?<= T )\w+/g);
  };
  expect(await exported('new')).toEqual(['two']);
  expect(await exported('all')).toEqual(['one', 'two']);
  expect(await exported('old')).toEqual(['one']);
  demo.replace('one.map', 'one', 'two');
  expect(await exported('old')).toEqual(['two']);
});

test('a generator that names a variable of flags runs again when that changes', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: main.c, uses: size}
size: {type: generate, inputs: size.in, outputs: size.h, command: "$CC $CPPFLAGS -E -P -x c \${in} > \${out}"}`),
    'size.in': '#ifndef SIZE\n#define SIZE 1\n#endif\nenum { size = SIZE };\n',
    'main.c': `#include "size.h"\n${printing('size')}`,
  });
  await expectBuildToPrint(demo, 1, '--warn-undefined-variables');
  await expectBuildToPrint(demo, 2, 'CPPFLAGS=-DSIZE=2');
  await expectBuildToPrint(demo, 1);
});

test('a script from a target with several outputs is an error', async () => {
  const demo = sandbox({
    'project.yaml': project(`app: {type: executable, sources: main.c, linker_script: "\${target:both}"}
both: {type: generate, outputs: [a.ld, b.ld], command: "touch \${out}"}`),
    'main.c': printing(1),
  });
  expect((await demo.tryGenMake('configure')).stderr).toMatch(/project.yaml:4:.*'both' doesn't write just one script/);
});
