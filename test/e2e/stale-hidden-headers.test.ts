// A new header that the compiler finds before the one in use takes its place in the next build.
import { expect, test } from 'vitest';
import { COMPILE_AND_LINK, defining, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

const FOLDERS = { 'near/README': '', 'far/README': '', 'src/other.c': returning('other', 0) };
const including = (header) => `#include ${header}\n${printing('VALUE')}`;

test.for([
  ['in an earlier include folder', 'includes: [near, far]', '"value.h"', 'far/value.h', 'near/value.h'],
  ['beside the source', 'includes: far', '"value.h"', 'far/value.h', 'src/value.h'],
  ['in a new subfolder', 'includes: [near, far]', '<lib/value.h>', 'far/lib/value.h', 'near/lib/value.h'],
  ['before system_includes', 'includes: near\nsystem_includes: far', '<value.h>', 'far/value.h', 'near/value.h'],
  ['in a folder that a flag names', 'cflags: -Inear -Ifar', '"value.h"', 'far/value.h', 'near/value.h'],
  ['with an unusual ending', 'includes: [near, far]', '"value.def"', 'far/value.def', 'near/value.def'],
])('%s: just its includers recompile, and again when it goes', async ([, keys, header, hidden, hiding]) => {
  const demo = await configured({
    ...oneProgram({ keys }),
    ...FOLDERS,
    'src/main.c': including(header),
    [hidden]: defining(1),
  });
  await demo.make();
  demo.write({ [hiding]: defining(2) });
  expect(steps(await expectBuildToPrint(demo, 2))).toEqual(COMPILE_AND_LINK);
  demo.remove(hiding);
  expect(steps(await expectBuildToPrint(demo, 1))).toEqual(COMPILE_AND_LINK);
});

test('beside the header that includes it, moved there with an older time', async () => {
  const demo = await configured({
    ...oneProgram({ keys: 'includes: [far, near]' }),
    'near/value.h': '#include "inner.h"\n',
    'far/inner.h': defining(1),
    '../inner.h': defining(2),
  });
  await demo.make();
  demo.move('../inner.h', 'near/inner.h');
  await expectBuildToPrint(demo, 2);
});

test("with the name of one of the system's headers", async () => {
  const demo = await configured({
    ...oneProgram({ keys: 'includes: near' }),
    ...FOLDERS,
    'src/value.h': `#include <iso646.h>\n#ifndef VALUE\n${defining(1)}#endif\n`,
  });
  await demo.make();
  demo.write({ 'near/iso646.h': defining(2) });
  await expectBuildToPrint(demo, 2);
});

test('with the name of a generated header', async () => {
  const demo = await configured(
    oneProgram({
      keys: 'uses: value',
      targets: `value: {type: generate, outputs: value.h, command: 'echo "#define VALUE 1" > \${out}'}`,
    }),
  );
  await demo.make();
  demo.write({ 'src/value.h': defining(2) });
  expect(steps(await expectBuildToPrint(demo, 2))).toEqual(COMPILE_AND_LINK);
});

test('made by a generator that has gained an output', async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: made\nsystem_includes: far',
      targets: `made: {type: generate, outputs: [other.h], command: 'echo "#define VALUE 2" | tee \${out}'}`,
    }),
    'far/value.h': defining(1),
  });
  await demo.make();
  await demo.replace('project.yaml', '[other.h]', '[other.h, value.h]').genMake('configure');
  await expectBuildToPrint(demo, 2);
});
