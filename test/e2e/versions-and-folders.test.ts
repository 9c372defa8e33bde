// Versions of targets, and the placeholders for a version's parts and an installation's folders.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

const showing = (text) => `type: executable, sources: main.c, defines: {TEXT: '"${text}"'}`;
const MAIN = printing('TEXT', [], '%s');

test('a target has its own version, or else the version of the project', async () => {
  const parts = '${version} ${version_major} ${version_minor} ${version_patch}';
  const demo = await configured({
    'project.yaml': project(
      `geo: {type: shared, sources: geo.c, version: {file: ABI}}
own: {${showing(parts)}, version: "7"}
usual: {${showing(parts)}}`,
      'version: v2.10.3-rc.1',
    ),
    ABI: '5.6.7\n',
    'geo.c': returning('geo', 1),
    'main.c': MAIN,
  });
  await demo.make();
  expect(await demo.print('build/debug/bin/own')).toBe('7 7 0 0');
  expect(await demo.print('build/debug/bin/usual')).toBe('v2.10.3-rc.1 2 10 3');
  expect(demo.files('build/debug/lib')).toEqual(['libgeo.so', 'libgeo.so.5', 'libgeo.so.5.6.7']);
  await demo.write({ ABI: '6.0.0\n' }).make();
  expect(demo.files('build/debug/lib')).toEqual(['libgeo.so', 'libgeo.so.6', 'libgeo.so.6.0.0']);
});

test('a program knows where it is installed, whenever the folders are given', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {${showing('${datadir}|${sysconfdir}|${docdir}|${mandir}')}, install: true}`),
    'main.c': MAIN,
  });
  await demo.make('--warn-undefined-variables');
  expect(await demo.print('build/debug/bin/app')).toBe(
    '/usr/local/share|/usr/local/etc|/usr/local/share/doc/demo|/usr/local/share/man',
  );
  await demo.make("prefix=/it's here", 'sysconfdir=/etc');
  expect(steps(await demo.make('install', 'DESTDIR=stage'))).toEqual([]);
  expect(await demo.print("stage/it's here/bin/app")).toMatch(/^\/it's here\/share\|\/etc\|/);
  await demo.make('install', 'DESTDIR=stage', 'PREFIX=/opt');
  expect(await demo.print('stage/opt/bin/app')).toBe('/opt/share|/opt/etc|/opt/share/doc/demo|/opt/share/man');
});

test("a project's option wins over a folder or a part of the version", async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {${showing('${datadir} ${version_major}')}}`,
      'options: {datadir: mine, version_major: "9"}',
    ),
    'main.c': MAIN,
  });
  await demo.make();
  expect(await demo.print('build/debug/bin/app')).toBe('mine 9');
  expect(demo.read('Makefile')).not.toContain('PREFIX ?=');
});
