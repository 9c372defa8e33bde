// A project that the first release configured and built moves on to the present format with nothing lost or stale.
// The fixture's Makefile is as that release wrote it, so it must never be regenerated.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REPOSITORY, sandbox } from '../support/sandbox.ts';
import { steps } from '../support/steps.ts';
import { WITH_GEN_MAKE } from './stale-support.ts';

const FIXTURE = join(REPOSITORY, 'test/fixtures/format-1');
const PRESENT_FORMAT = /^# gen-make format 2\b/;

const secondLine = (demo) => demo.read('Makefile').split('\n')[1];
const backups = (demo) => fs.readdirSync(demo.root).filter((name) => name.startsWith('Makefile.'));

function checkout() {
  const demo = sandbox();
  fs.cpSync(FIXTURE, demo.root, { recursive: true });
  expect(secondLine(demo)).toMatch(/^# gen-make format 1,/);
  return demo;
}

async function builtByFormat1(...args) {
  const demo = checkout();
  expect((await demo.make('-j2', ...args)).stderr).toBe('');
  return demo;
}

async function upgrade(demo) {
  expect((await demo.genMake('configure')).stderr).toBe('');
  expect(secondLine(demo)).toMatch(PRESENT_FORMAT);
}

/** Both the program and its copy print `text`, and nothing is left to do. */
async function expectBuilt(demo, text, ...args) {
  expect([await demo.print('build/debug/bin/app'), await demo.print('bin/app')]).toEqual([text, text]);
  expect(steps(await demo.make(...args))).toEqual([]);
}

describe('the Makefile', () => {
  test('is replaced by `configure`, with no backup and no --force', async () => {
    const demo = await builtByFormat1();
    await expectBuilt(demo, '41 7.');
    expect((await demo.tryGenMake('configure', '--check')).status).toBe(1);
    await upgrade(demo);
    expect(backups(demo)).toEqual([]);
    expect((await demo.make('-j2')).stderr).toBe('');
    await expectBuilt(demo, '41 7.');
  });

  test('is replaced with no backup after a checkout has given it CRLF line ends', async () => {
    const demo = checkout();
    await upgrade(demo.write({ Makefile: demo.read('Makefile').replaceAll('\n', '\r\n') }));
    expect(backups(demo)).toEqual([]);
  });

  test('regenerates itself when project.yaml changes, and that make builds by the new one', async () => {
    const demo = await builtByFormat1();
    demo.replace('project.yaml', 'OFFSET=0', 'OFFSET=2');
    await demo.make('-j2', 'LOUD=1', WITH_GEN_MAKE);
    expect(secondLine(demo)).toMatch(PRESENT_FORMAT);
    expect(backups(demo)).toEqual([]);
    await expectBuilt(demo, '43 7!', 'LOUD=1');
    await demo.genMake('configure', '--check');
  });

  test('is kept as a backup where it was edited by hand', async () => {
    const demo = checkout();
    const edited = demo.replace('Makefile', '-DOFFSET=0', '-DOFFSET=5').read('Makefile');
    expect((await demo.genMake('configure')).stderr).toContain('edited by hand');
    expect(demo.read('Makefile.bak')).toBe(edited);
    expect(secondLine(demo)).toMatch(PRESENT_FORMAT);
  });
});

describe('the build folder', () => {
  test('hides no change from before the upgrade, even one with an older time', async () => {
    const demo = await builtByFormat1('LOUD=1');
    demo.replace('include/core.h', 'CORE 1', 'CORE 2').write({ 'table.txt': '8\n' });
    for (const name of ['include/core.h', 'table.txt']) fs.utimesSync(demo.path(name), 1e9, 1e9);
    await upgrade(demo);
    await demo.make('-j2');
    await expectBuilt(demo, '42 8.');
  });

  test('follows each kind of input after the upgrade', async () => {
    const demo = await builtByFormat1();
    await upgrade(demo);
    await demo.make('-j2');
    await demo.replace('include/core.h', 'CORE 1', 'CORE 3').write({ 'table.txt': '9\n' }).make('-j2');
    await expectBuilt(demo, '43 9.');
  });

  test("doesn't ask for a header that has gone since", async () => {
    const demo = await builtByFormat1();
    demo.move('include/shapes.h', 'include/sides.h');
    for (const source of ['app/main.c', 'shapes/sides.c']) demo.replace(source, 'shapes.h', 'sides.h');
    await upgrade(demo.replace('shapes/sides.c', '40', '50'));
    await demo.make('-j2');
    await expectBuilt(demo, '51 7.');
  });

  test('still gives a right result when the old Makefile is checked out again, and then the new', async () => {
    const demo = await builtByFormat1();
    const old = demo.read('Makefile');
    await upgrade(demo);
    const upgraded = demo.read('Makefile');
    await demo.make('-j2');
    await demo.write({ Makefile: old }).make('-j2', 'LOUD=1');
    await expectBuilt(demo, '41 7!', 'LOUD=1');
    await demo.write({ Makefile: upgraded }).make('-j2');
    await expectBuilt(demo, '41 7.');
  });

  test('is removed by distclean, with every configuration and the copy', async () => {
    const demo = await builtByFormat1('debug', 'release');
    await upgrade(demo);
    await demo.make('distclean');
    expect(demo.exists('build')).toBe(false);
    expect(demo.files()).toEqual(checkout().files());
  });
});
