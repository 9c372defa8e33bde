// What make does with a configuration or a goal that isn't typed as the Makefile has it.
import { expect, test } from 'vitest';
import { defining, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project } from '../support/sources.ts';

const PROGRAM = { ...oneProgram({ keys: 'install: true', top: 'configs: {MinSize: {}}' }), 'src/value.h': defining(1) };

test('CONFIG is taken in any letter case', async () => {
  const demo = await configured(PROGRAM);
  await demo.make('CONFIG=Release');
  await demo.run('make', [], { env: { CONFIG: 'minsize' } });
  const built = ['release', 'MinSize', 'debug'].map((config) => demo.exists(`build/${config}/bin/app`));
  expect(built).toEqual([true, true, false]);
  expect((await demo.make('install', 'CONFIG=RELEASE', 'DESTDIR=stage')).stdout).toContain(
    'last build: CONFIG=release',
  );
  for (const wrong of ['Rel.ase', "';touch ran;'"])
    expect((await demo.tryMake(`CONFIG=${wrong}`)).stderr).toContain(`CONFIG is '${wrong}'`);
  expect(demo.exists('ran')).toBe(false);
});

test('help gives each configuration a row, so that many keep to the columns', async () => {
  const { stdout } = await (await configured(PROGRAM)).make('help');
  expect(stdout.match(/(?<=^ {2}).{23}(?=all, in that configuration$)/gm).map((name) => name.trim())).toEqual([
    'debug',
    'release',
    'MinSize',
  ]);
});

test('a mistyped goal is answered with the right ones, and stays text', async () => {
  const demo = await configured(PROGRAM);
  for (const goal of ['relaese', 'run-ap', "it's`touch${IFS}ran`,(", '${shell\ttouch\tran}', 'build:app', 'a;b']) {
    const { status, stderr } = await demo.tryMake(goal);
    expect(status).toBe(2);
    expect(stderr).toContain(
      `there is no goal '${goal.split('\t')[0]}'; try all debug release MinSize run test clean install uninstall app`,
    );
  }
  expect(demo.exists('ran')).toBe(false);
});

test('no goal that works gets the hint', async () => {
  const demo = await configured({
    'project.yaml': project(
      `tools: {type: executable, each: file, sources: tools}
unit: {type: test, command: "true"}`,
      'subprojects: part',
    ),
    'tools/first.c': printing(1),
    'part/project.yaml': 'name: part\ntargets:\n  inner: {type: executable, sources: inner.c}\n',
    'part/inner.c': printing(2),
  });
  const goals = ['first', 'run-first', 'tools/first', 'inner', 'run-inner', 'test-unit', 'check', 'tools/first.c.i'];
  expect((await demo.make(...goals, 'Makefile', 'compdb')).stderr).toBe('');
  expect((await demo.write({ 'local.mk': 'mine: ; @:\n' }).make('mine')).stderr).toBe('');
});
