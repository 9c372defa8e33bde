// Which files `install` puts where, and with which run paths.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

const modeOf = (demo, name) => (fs.statSync(demo.path(name)).mode & 0o777).toString(8);

test('headers, data, generated files and links go where the keys say, and uninstall takes them all', async () => {
  const demo = await configured({
    'project.yaml': project(
      `conf: {type: generate, outputs: [conf.h, secret.h, notes.txt], command: "touch \${out}"}
parts: {type: interface, includes: parts}
png:
  type: library
  output: png16
  sources: png.c
  public: {includes: ., uses: [conf, parts]}
  install:
    headers: [png.h, "more/*.h", config.h]
    exclude: [more/private.h, secret.h]
    header_dir: ["png\${version_major}", .]
    links: png
    pkg_config: false
all: {type: static, sources: png.c, public: {includes: include}, install: {exclude: include/internal, pkg_config: {to: share/pc}}}
tool: {type: executable, sources: tool.c, install: {to: "\${libexecdir}", links: [untool], mode: 750}}
script: {type: template, inputs: png-config.in, install: {to: "\${bindir}", mode: 755, links: old-config}}
manual: {type: data, inputs: doc/*.3, install: "\${mandir}/man3"}
art: {type: data, inputs: [art, README], exclude: "*.xcf", install: true}`,
      'version: 1.6.0\nconfig_header: config.h',
    ),
    'png.c': returning('png', 1),
    'tool.c': printing(1),
    'png-config.in': 'echo @prefix@\n',
    'art/run me': '#!/bin/sh\n',
    ...Object.fromEntries(
      `png.h pngpriv.h more/a.h more/private.h parts/part.h include/all include/Makefile include/README include/internal/b.h
       doc/png.3 doc/png.5 art/deep/a.png art/a.xcf art/a.png~ README`
        .split(/\s+/)
        .map((name) => [name, `/* ${name} */\n`]),
    ),
  });
  const where = ['DESTDIR=../the stage', 'prefix=/usr'];
  expect((await demo.make('-j2', '--warn-undefined-variables', 'install', ...where)).stderr).toBe('');
  const headers = ['conf.h', 'config.h', 'more/a.h', 'part.h', 'png.h'];
  const libraries = ['all.a', 'png.a', 'png.so', 'png16.a', 'png16.so', 'png16.so.1', 'png16.so.1.6.0'];
  expect(demo.files('../the stage/usr')).toEqual(
    [
      ...['bin/old-config', 'bin/png-config', 'libexec/tool', 'libexec/untool', 'include/all'],
      ...headers.flatMap((name) => [`include/${name}`, `include/png1/${name}`]),
      ...libraries.map((name) => `lib/lib${name}`),
      ...['demo/README', 'demo/deep/a.png', 'demo/run me', 'man/man3/png.3', 'pc/all.pc'].map(
        (name) => `share/${name}`,
      ),
    ].sort(),
  );
  expect(fs.readlinkSync(demo.path('../the stage/usr/lib/libpng.a'))).toBe('libpng16.a');
  expect(demo.read('../the stage/usr/bin/old-config')).toBe('echo /usr\n');
  const modes = ['libexec/tool', 'bin/png-config', 'share/demo/run me', 'share/demo/README', 'include/png.h'];
  expect(modes.map((name) => modeOf(demo, `../the stage/usr/${name}`))).toEqual(['750', '755', '755', '644', '644']);

  // A later release has taken the link over.
  demo.remove('../the stage/usr/lib/libpng.so');
  fs.symlinkSync('libpng17.so', demo.path('../the stage/usr/lib/libpng.so'));
  await demo.make('clean');
  await demo.make('uninstall', ...where);
  expect(demo.files('../the stage')).toEqual(['usr/lib/libpng.so']);
  expect(['include', 'include/png1', 'share/demo'].map((name) => demo.exists(`../the stage/usr/${name}`))).toEqual([
    true,
    false,
    false,
  ]);
});

test('the run path leads to the libraries, unless the loader finds them or INSTALL_RPATH says otherwise', async () => {
  const demo = await configured({
    'project.yaml': project(
      `geo: {type: shared, sources: geo.c, install: true}
own: {type: shared, sources: geo.c, install: {to: "\${libdir}/demo"}}
app: {type: executable, sources: main.c, uses: geo, install: true}
inner: {type: executable, sources: main.c, uses: own, install: true}
plain: {type: executable, sources: [main.c, geo.c], install: true}`,
    ),
    'geo.c': returning('geo', 4),
    'main.c': printing('geo()', ['geo']),
  });
  const runPaths = async (prefix, ...settings) => {
    await demo.make('install', 'DESTDIR=stage', `PREFIX=${prefix}`, ...settings);
    const read = (name) => demo.print('readelf', ['-d', `stage${prefix}/bin/${name}`]);
    const sections = await Promise.all(['app', 'inner', 'plain'].map(read));
    return sections.map((text) => /PATH\).*\[(.*)\]/.exec(text)?.[1] ?? '');
  };
  expect(await runPaths('/opt')).toEqual(['$ORIGIN/../lib', '$ORIGIN/../lib/demo', '']);
  expect(await demo.print('stage/opt/bin/inner')).toBe('4');
  expect(await runPaths('/usr/')).toEqual(['', '$ORIGIN/../lib/demo', '']);
  expect((await runPaths('/usr', 'libdir=/usr/lib/x86_64-linux-gnu'))[0]).toBe('');
  expect((await runPaths('/usr', 'libdir=/usr/lib64'))[0]).toBe('');
  expect((await runPaths('/usr', 'libdir=/usr/lib/demo'))[0]).toBe('$ORIGIN/../lib/demo');
  expect(await runPaths('/opt', 'INSTALL_RPATH=')).toEqual(['', '', '']);
  expect(await runPaths('/opt', 'INSTALL_RPATH=$ORIGIN/a b:/c')).toEqual(Array(3).fill('$ORIGIN/a b:/c'));
  expect((await runPaths('/usr', 'INSTALL_RPATH=$$ORIGIN:$(libdir)'))[0]).toBe('$ORIGIN:/usr/lib');
});

test('a generated folder is installed with all that it holds', async () => {
  const demo = await configured({
    'project.yaml': project(`docs:
  type: generate
  outputs: html
  command: mkdir -p \${out}/api && touch \${out}/index.html "\${out}/api/a b.html"
  install: \${docdir}`),
  });
  await demo.make('install', 'PREFIX=../usr');
  expect(demo.files('../usr/share/doc/demo')).toEqual(['html/api/a b.html', 'html/index.html']);
  await demo.make('uninstall', 'PREFIX=../usr');
  expect(demo.files('../usr')).toEqual([]);
  await demo.make('install', 'PREFIX=../usr');
  await demo.make('clean');
  expect((await demo.make('uninstall', 'PREFIX=../usr')).stderr).toContain("html isn't built");
});

test('INSTALL_PROGRAM places what is linked, and so can strip it', async () => {
  const demo = await configured({
    'project.yaml': project(`geo: {type: library, sources: geo.c, install: true}
deep: {type: shared, sources: geo.c}
app: {type: executable, sources: main.c, uses: deep, install: true}`),
    'geo.c': returning('geo', 1),
    'main.c': printing('geo()', ['geo']),
  });
  await demo.make('-j2', 'install', 'PREFIX=../usr', 'INSTALL_PROGRAM=install -s');
  const hasSymbols = async (file) => (await demo.print('readelf', ['-S', `../usr/${file}`])).includes('.symtab');
  expect(await Promise.all(['bin/app', 'lib/libgeo.so', 'lib/libgeo.a'].map(hasSymbols))).toEqual([false, false, true]);
});

test("a Fortran library's modules are installed with it", async (context) => {
  needs(context, 'gfortran');
  const demo = await configured({
    'project.yaml': project('geo: {type: library, sources: geo.f90, install: {header_dir: geo}}'),
    'geo.f90': 'module geo\ncontains\ninteger function sides()\nsides = 4\nend function\nend module\n',
    'user.f90': "use geo\nprint '(i0)', sides()\nend\n",
  });
  await demo.make('install', `PREFIX=${demo.path('../usr')}`);
  await demo.run('gfortran', ['-I../usr/include/geo', 'user.f90', '../usr/lib/libgeo.a']);
  expect(await demo.print('./a.out')).toBe('4');
  await demo.make('uninstall', `PREFIX=${demo.path('../usr')}`);
  expect(demo.files('../usr')).toEqual([]);
});
