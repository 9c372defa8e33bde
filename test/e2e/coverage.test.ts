import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured, Sandbox } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

const FILES = {
  'project.yaml': project(
    `core: {type: static, sources: src, exclude: src/main.c}
app: {type: executable, sources: src/main.c, uses: core}
unit: {type: test, each: file, sources: tests, uses: core}
upload: {type: task, uses: unit, command: "cp build/\${config}/coverage/lcov.info uploaded"}`,
    `configs:
  cov: {extends: debug, coverage: true}
  quick: {extends: cov, coverage: false}`,
  ),
  'src/core.c': `#include <stdlib.h>
int core(void) {
  if (getenv("ALL"))
    srand(1);
  if (getenv("NEVER"))
    abort(); /* LCOV_EXCL_LINE */
  return 0;
}
`,
  'src/main.c': returning('main', 'core()', ['core']),
  'tests/a b.c': returning('main', 'core()', ['core']),
  'tests/other.c': returning('main', 0),
};

/** The table's rows by file, with single spaces. */
const rows = ({ stdout }) =>
  Object.fromEntries(
    [...stdout.matchAll(/^ +(\S+%) +(\S+) {2}(.*?)(?: {2}(not run.*))?$/gm)].map(([, share, lines, name, gaps]) => [
      name,
      [share, lines, gaps].join(' ').trim(),
    ]),
  );

test.for(['gcc', 'clang'])('with %s, coverage counts from zero and gives each file its share', async (cc, context) => {
  needs(context, cc, 'gcovr');
  const demo = await configured(FILES);
  demo.env.CC = cc;
  expect(rows(await demo.run('make', ['-j2', 'cov', 'test'], { env: { ALL: '1' } }))['src/core.c']).toBe('100.0% 5/5');
  expect(demo.read('build/cov/coverage/index.html')).toContain('core.c');

  await demo.run('build/cov/bin/app');
  expect(rows(await demo.make('-j2', 'CONFIG=cov', 'upload'))).toEqual({
    'src/core.c': '80.0% 4/5 not run: 4',
    'src/main.c': '0.0% 0/1 not run: 2',
    'tests/a b.c': '100.0% 1/1',
    'tests/other.c': '100.0% 1/1',
    'in all': '75.0% 6/8',
  });
  expect(demo.read('uploaded')).toContain('SF:src/core.c\nDA:2,1\nDA:3,1\nDA:4,0\nDA:5,1\nDA:7,1\nLF:5\nLH:4\n');
});

test('coverage follows edits, deleted sources and a move, and lcov alone gives HTML', async (context) => {
  needs(context, 'genhtml');
  const first = await configured(FILES);
  fs.mkdirSync(first.path('../tools'));
  for (const name of fs.readdirSync(first.env.PATH).filter((name) => name !== 'gcovr'))
    fs.symlinkSync(`${first.env.PATH}/${name}`, first.path(`../tools/${name}`));
  first.env.PATH = first.path('../tools');
  await first.make('-j2', 'cov', 'test');
  expect(first.read('build/cov/coverage/index.html')).toContain('LCOV');

  first.write({ 'src/core.c': returning('core', 0) }).remove('tests/other.c');
  await first.genMake('configure');
  expect((await first.make('cov', 'run')).stderr).toBe('');

  first.move('.', '../moved');
  const moved = Object.assign(new Sandbox(first.path('../moved')), { env: first.env });
  const result = await moved.make('-j2', 'cov', 'test');
  expect(Object.keys(rows(result))).toEqual(['src/core.c', 'src/main.c', 'tests/a b.c', 'in all']);
  expect(rows(result)['src/core.c']).toBe('100.0% 1/1');
  expect((await moved.tryMake('cov', 'test', 'GCOV=false')).stderr).toContain("false can't read the counts");

  expect(rows(await moved.make('-j2', 'quick', 'test'))).toEqual({});
  expect(moved.files('build/quick').filter((name) => name.endsWith('.gcno'))).toEqual([]);
});
