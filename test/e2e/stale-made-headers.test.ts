// A header that a step of this very make changes reaches its includers before that make ends.
import { expect, test } from 'vitest';
import { COMPILE_AND_LINK, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

/** Another build, which writes its header only when that would differ, and its library only once. */
const vendorBuild = (copy = 'cp') => ({
  'vendor/value.in': defining(1),
  'vendor/build.sh': `cd vendor
cmp -s value.in value.h || ${copy} value.in value.h
test -e libvendor.a || { cc -c vendor.c && ar rcs libvendor.a vendor.o; }
`,
  'vendor/vendor.c': returning('vendor', 0),
});
const VENDOR = 'vendor: {type: external, command: sh vendor/build.sh, outputs: vendor/libvendor.a, includes: vendor}';

test.for([
  ['one job', '-j1', 'cp'],
  ['four jobs', '-j4', 'cp'],
])("an external build's header that isn't among its outputs, with %s", async ([, jobs, copy]) => {
  const demo = await configured({
    ...oneProgram({ keys: 'uses: vendor', targets: VENDOR }),
    ...vendorBuild(copy),
    'src/other.c': returning('other', 0),
  });
  await demo.make(jobs);
  for (const number of [2, 3]) {
    demo.write({ 'vendor/value.in': defining(number) });
    expect(steps(await expectBuildToPrint(demo, number, jobs))).toEqual([...COMPILE_AND_LINK, 'RUN vendor']);
  }
});

test("an external build's header that is given an old time reaches its includers in the next make", async () => {
  const demo = await configured({
    ...oneProgram({ keys: 'uses: vendor', targets: VENDOR }),
    ...vendorBuild("sh -c 'cp $0 $1 && touch -t 200102030405 $1'"),
  });
  await demo.make();
  await demo.write({ 'vendor/value.in': defining(2) }).make();
  await expectBuildToPrint(demo, 2);
});

test("an external build's header that a library passes on", async () => {
  const demo = await configured({
    'project.yaml': project(`${VENDOR}
core: {type: static, sources: core.c, public: {uses: vendor}}
app: {type: executable, sources: main.c, uses: core}`),
    ...vendorBuild(),
    'core.c': `#include "value.h"\n${returning('core', 'VALUE')}`,
    'main.c': `#include "value.h"\n${printing('10 * core() + VALUE', ['core'])}`,
  });
  await demo.make('-j2');
  demo.write({ 'vendor/value.in': defining(2) });
  await expectBuildToPrint(demo, 22, '-j2');
});

test("a header that a generator writes beside its outputs, and that isn't one of them", async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: value',
      targets: `value:
  type: generate
  inputs: value.txt
  outputs: table.c
  command: ["cp \${in} \${out_dir}/value.h", "echo 'int table;' > \${out}"]`,
    }),
    'value.txt': defining(1),
  });
  await demo.make();
  for (const number of [2, 3]) {
    demo.write({ 'value.txt': defining(number) });
    await expectBuildToPrint(demo, number);
  }
});

test('a header that a generator writes among the sources', async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: value',
      targets:
        'value: {type: generate, inputs: value.txt, outputs: done, command: "cp ${in} src/value.h; touch ${out}"}',
    }),
    'value.txt': defining(1),
  });
  await demo.make('-j2');
  demo.write({ 'value.txt': defining(2) });
  await expectBuildToPrint(demo, 2, '-j2');
});

test.for([
  'cp ${in} src/value.h',
  'cmp -s ${in} src/value.h || cp -f ${in} "src/value.h"',
  'sort -o src/value.h ${in}',
  'tee src/value.h < ${in} > /dev/null',
])('a header that is already among the sources is no input of `%s`', async (command) => {
  const generator = `value: {type: generate, inputs: value.txt, outputs: done, command: ['${command}', 'touch \${out}']}`;
  const demo = await configured({
    ...oneProgram({ keys: 'uses: value', targets: generator }),
    'value.txt': defining(1),
    'src/value.h': defining(0),
  });
  for (const number of [1, 2]) {
    demo.write({ 'value.txt': defining(number) });
    await expectBuildToPrint(demo, number);
    expect(steps(await demo.make())).toEqual([]);
  }
});

test('a file that a generator copies from is one of its inputs', async () => {
  const generator = 'value: {type: generate, outputs: value.h, command: "cp data/value.in ${out}"}';
  const demo = await configured({ ...oneProgram({ keys: 'uses: value', targets: generator }), 'data/value.in': '' });
  for (const number of [1, 2]) await expectBuildToPrint(demo.write({ 'data/value.in': defining(number) }), number);
});

// Make 3.81 never finished this if it could run several jobs.
test('a source is dropped while its target waits for an external build', async () => {
  const demo = await configured({
    ...oneProgram({ keys: 'uses: vendor', targets: VENDOR }),
    ...vendorBuild(),
    'src/other.c': returning('other', 0),
  });
  await demo.make('-j4');
  demo.remove('src/other.c');
  await expectBuildToPrint(demo, 1, '-j4');
  expect(steps(await demo.make('-j4'))).toEqual(['RUN vendor']);
});
