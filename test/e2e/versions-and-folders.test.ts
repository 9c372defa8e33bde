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

test('a folder that is relative or starts with ~ becomes a whole path, and none lies outside DESTDIR', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {${showing('${datadir}')}, install: true}
geo: {type: interface, install: true}`),
    'main.c': MAIN,
  });
  demo.env.HOME = demo.path('../my home');
  expect((await demo.make('--warn-undefined-variables', 'PREFIX=~/.local')).stderr).toBe('');
  expect(steps(await demo.make('install'))).toEqual([]);
  expect(await demo.print('../my home/.local/bin/app')).toBe(`${demo.env.HOME}/.local/share`);

  await demo.make('install', 'PREFIX=../out');
  expect(await demo.print('../out/bin/app')).toBe(demo.path('../out/share'));
  expect(demo.read('../out/lib/pkgconfig/geo.pc')).toContain(`prefix=${demo.path('../out')}\n`);

  const refused = await demo.tryMake('install', 'DESTDIR=../stage', 'libdir=lib64');
  expect(refused.stderr).toContain("libdir is 'lib64', which would lie outside DESTDIR");
  await demo.make('install', 'DESTDIR=~/', 'PREFIX=usr');
  expect(demo.files('../my home/usr')).toEqual(['bin/app', 'lib/pkgconfig/geo.pc']);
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
