// Data targets: copies beside the programs that use them.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

const BIN = 'build/debug/bin';

test('the copies follow the files, with no help from gen-make', async () => {
  const demo = await configured({
    'project.yaml': project(
      `art: {type: data, inputs: [assets, "*.txt"], exclude: assets/raw}
same: {type: data, inputs: top.txt}
unused: {type: data, inputs: doc}
engine: {type: static, sources: engine.c, uses: art}
app: {type: executable, sources: main.c, uses: [engine, same]}
unit: {type: test, sources: main.c, uses: same}`,
    ),
    'engine.c': returning('engine', 1),
    'main.c': printing(1),
    'top.txt': 'top',
    'doc/deep.txt': '',
    'assets/a/one two.png': '1',
    'assets/run': '#!/bin/sh\n',
    'assets/gone': '',
    'assets/.hidden': '',
    'assets/raw/big': '',
    older: 'older',
  });
  const make = async (...args) => {
    const result = await demo.make('GEN_MAKE=', '--warn-undefined-variables', ...args);
    expect(result.stderr).toBe('');
    return steps(result);
  };
  await make('-j2', 'app');
  expect(demo.files(BIN)).toEqual(['app', 'assets/a/one two.png', 'assets/gone', 'assets/run', 'top.txt']);
  await demo.run(`${BIN}/assets/run`);
  expect(await make()).toEqual([]);
  expect((await demo.tryMake('-q')).status).toBe(0);

  demo.remove('assets/gone');
  demo.write({ 'assets/gone/new': 'new' });
  expect(await make()).toEqual([`COPY ${BIN}/assets/gone/new`]);

  demo.move('older', 'assets/a/one two.png');
  fs.chmodSync(demo.path('assets/run'), 0o640);
  expect(await make()).toEqual([`COPY ${BIN}/assets/a/one two.png`, `COPY ${BIN}/assets/run`]);
  expect(demo.read(`${BIN}/assets/a/one two.png`)).toBe('older');
  expect(fs.statSync(demo.path(`${BIN}/assets/run`)).mode & 0o777).toBe(0o640);
  expect(await make()).toEqual([]);

  demo.remove('assets');
  await make('test');
  expect(fs.readdirSync(demo.path(BIN)).sort()).toEqual(['app', 'top.txt']);
  expect(demo.files('build/debug/test')).toEqual(['top.txt', 'unit']);

  demo.write({ 'assets/a=b': '' });
  expect((await demo.make()).stderr).toContain('assets/a=b is left out');
});

test("a subproject's data keeps its own paths, beside each program, where its condition holds", async () => {
  const demo = await configured({
    'project.yaml': project('tools: {type: executable, each: file, sources: tools, uses: fonts}', 'subprojects: ui'),
    'ui/project.yaml':
      'name: ui\noptions: {FONTS: true}\ntargets: {fonts: {type: data, inputs: fonts/*.ttf, if: FONTS}}\n',
    'ui/fonts/a b.ttf': '',
    'tools/a.c': printing(1),
    'tools/more/b.c': printing(2),
  });
  await demo.make();
  expect(demo.files(BIN)).toEqual(['a', 'fonts/a b.ttf', 'more/b', 'more/fonts/a b.ttf']);
  await demo.make('FONTS=0');
  expect(demo.files(BIN)).toEqual(['a', 'more/b']);
});
