// An installed copy of the project's library never takes the place of the one that was just built.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';

const LIBRARY_PATH = process.platform === 'darwin' ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH';

/** Version 1 of both libraries is installed under ../usr, and the sources are at version 2. */
async function installedThenEdited() {
  const demo = await configured({
    'project.yaml': project(
      `inner: {type: shared, sources: inner.c, install: true}
outer: {type: shared, sources: outer.c, uses: inner, public: {includes: include}, install: true}
app: {type: executable, sources: main.c, uses: outer, install: true}
program: {type: test, sources: main.c, uses: outer, expect_stdout: fresh.txt}
script: {type: test, command: "\${target:app}", expect_stdout: fresh.txt}
report: {type: generate, outputs: report.txt, command: "\${target:app} > \${out}"}`,
      'version: 1.0.0',
    ),
    'inner.c': returning('inner', 1),
    'outer.c': returning('outer', '10 + inner()', ['inner']),
    'include/outer.h': 'int outer(void);\n',
    'main.c': `#include <outer.h>\n${printing('outer()')}`,
    'fresh.txt': '22\n',
  });
  await demo.make('-j2', 'install', `PREFIX=${demo.path('../usr')}`);
  return demo.replace('inner.c', '1', '2').replace('outer.c', '10', '20');
}

async function expectFreshLibraries(demo, ...args) {
  const ran = await demo.make('-j2', '-s', 'run', ...args);
  const tested = await demo.tryMake('-j2', 'all', 'test', ...args);
  expect({
    run: ran.stdout.trim().split('\n').at(-1),
    test: tested.status,
    generator: demo.read('build/debug/gen/report/report.txt').trim(),
    inPlace: await demo.print('build/debug/bin/app'),
  }).toEqual({ run: '22', test: 0, generator: '22', inPlace: '22' });
}

test("on the loader's search path", async () => {
  const demo = await installedThenEdited();
  demo.env[LIBRARY_PATH] = demo.path('../usr/lib');
  await expectFreshLibraries(demo);
});

test("in folders that the user's flags name for headers, libraries and the run path", async () => {
  const demo = await installedThenEdited();
  demo.write({ '../usr/include/outer.h': '#error the installed header\n' });
  const usr = demo.path('../usr');
  await expectFreshLibraries(demo, `CPPFLAGS=-I${usr}/include`, `LDFLAGS=-L${usr}/lib -Wl,-rpath,${usr}/lib`);
});

test("in a run path among the project's own link flags", async () => {
  const demo = await installedThenEdited();
  await demo
    .replace('project.yaml', 'version:', `ldflags: "-Wl,-rpath,${demo.path('../usr/lib')}"\nversion:`)
    .genMake('configure');
  await expectFreshLibraries(demo);
});
