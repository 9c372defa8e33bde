import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

const LIBRARY = {
  'project.yaml': project(
    `inner: {type: static, sources: inner.c, libs: m}
geo:
  type: library
  sources: src
  uses: inner
  version_script: geo.map
  public: {includes: include, defines: GEO_SCALE=2}
  install: true
tool: {type: executable, sources: tool.c, uses: geo, install: true}
local: {type: executable, sources: tool.c, uses: geo}`,
    'version: 1.2.0\ndescription: "Shapes #1"',
  ),
  'include/geo/geo.h': 'int geo(void);\n',
  'include/geo/notes.txt': '',
  'inner.c': '#include <math.h>\nvolatile double x = 27;\nint inner(void) { return (int)round(cbrt(x)); }\n',
  'src/geo.cpp':
    '#include <string>\nextern "C" int inner(void);\nextern "C" int geo(void) { return std::string(inner(), \'x\').size(); }\n',
  'geo.map': '{ global: geo; local: *; };\n',
  'tool.c': `#include <geo/geo.h>\n${printing('geo() * GEO_SCALE')}`,
};

test('install stages what packagers expect, and uninstall takes it away', async () => {
  const demo = await configured(LIBRARY);
  const where = [`DESTDIR=${demo.path('../the stage')}`, 'prefix=/usr', 'libdir=/usr/lib64'];
  expect((await demo.make('-j2', '--warn-undefined-variables', 'install', ...where)).stderr).toBe('');
  const libraries = ['libgeo.a', 'libgeo.so', 'libgeo.so.1', 'libgeo.so.1.2.0', 'libinner.a', 'pkgconfig/geo.pc'];
  const files = demo.files('../the stage/usr');
  expect(files).toEqual(['bin/tool', 'include/geo/geo.h', ...libraries.map((name) => `lib64/${name}`)]);
  expect(fs.readlinkSync(demo.path('../the stage/usr/lib64/libgeo.so.1'))).toBe('libgeo.so.1.2.0');
  for (const file of files) expect(demo.read(`../the stage/usr/${file}`).includes(demo.path('..')), file).toBe(false);
  expect(demo.read('../the stage/usr/lib64/pkgconfig/geo.pc')).toContain('prefix=/usr\nlibdir=${prefix}/lib64\n');
  expect(
    (await demo.print('nm', ['-D', '--defined-only', '../the stage/usr/lib64/libgeo.so'])).match(/\S+$/gm),
  ).toEqual(['geo']);
  demo.write({ '../the stage/usr/include/other.h': '' });
  await demo.make('uninstall', ...where);
  expect(demo.files('../the stage')).toEqual(['usr/include/other.h']);
});

test('the .pc file serves shared and static use', async (context) => {
  needs(context, 'pkg-config');
  const demo = await configured(LIBRARY);
  await demo.make('-j2', 'install', `PREFIX=${demo.path('../opt')}`);
  const env = { PKG_CONFIG_PATH: demo.path('../opt/lib/pkgconfig'), LD_LIBRARY_PATH: demo.path('../opt/lib') };
  const build = (flags) => demo.print('sh', ['-ec', `cc tool.c ${flags} -o user; ./user`], { env });
  expect(await build('$(pkg-config --cflags --libs geo)')).toBe('6');
  expect(await build('-static $(pkg-config --static --cflags --libs geo)')).toBe('6');
  expect(await demo.print('pkg-config', ['--modversion', 'geo'], { env })).toBe('1.2.0');
});

test('a header-only library and the programs of an `each` target install', async () => {
  const demo = await configured({
    'project.yaml': project(
      'only: {type: interface, includes: include, install: true}\ntools: {type: executable, each: file, sources: tools, install: true}',
    ),
    'include/only.hpp': '',
    'tools/a.c': returning('main', 0),
    'tools/b c.c': returning('main', 0),
  });
  await demo.make('install', 'DESTDIR=stage');
  expect(demo.files('stage/usr/local')).toEqual(['bin/a', 'bin/b c', 'include/only.hpp', 'lib/pkgconfig/only.pc']);
});

test('headers in a folder named like the build folder are installed', async () => {
  const demo = await configured({
    'project.yaml': project('geo: {type: static, sources: geo.c, public: {includes: include}, install: true}'),
    'geo.c': returning('geo', '1'),
    'include/build/info.h': '',
  });
  await demo.make('install', `prefix=${demo.path('../usr')}`);
  expect(demo.files('../usr/include')).toEqual(['build/info.h']);
});
