// What other projects find once a library is installed: its .pc file and its CMake package.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

/** geo passes base on and hides text, which has its own package, and root, which has none. */
const LIBRARIES = {
  'project.yaml': project(
    `root: {type: static, sources: root.c, libs: m}
only: {type: interface, includes: only, defines: ONLY=100, install: {header_dir: only, cmake: {package: Geo}}}
text: {type: library, sources: text.cpp, install: {pkg_config: {name: libtext}, cmake: {package: Text, namespace: ""}}}
base: {type: library, sources: base.c, public: {includes: base, uses: only}, install: {cmake: {package: Geo}}}
geo:
  type: library
  version: 7.0.1
  sources: geo.c
  uses: [root, text]
  pkg_config: zlib >= 1
  public:
    includes: include
    uses: base
    defines: {LABEL: '"a;b $x"'}
    when: {static: {defines: HALF=1}, shared: {defines: HALF=2}}
  install:
    pkg_config: {description: "Shapes #1", url: "https://example.org/geo"}
    cmake: {package: Geo}
tool: {type: executable, sources: tool.c, uses: geo, install: {cmake: {package: Geo}}}`,
    'version: 1.4.2',
  ),
  'root.c': '#include <math.h>\nvolatile double x = 27;\nint root(void) { return (int)round(cbrt(x)); }\n',
  'only/only.h': '',
  'text.cpp': '#include <string>\nextern "C" int text(int n) { return std::string(n, \'x\').size(); }\n',
  'base/base.h': '#include <only.h>\nint base(void);\n',
  'base.c': returning('base', 10),
  'include/geo.h': '#include <base.h>\nint geo(void);\n',
  'geo.c': `#include <zlib.h>\nint text(int);\n${returning('geo', 'text(root()) + !zlibVersion()', ['root'])}`,
  'tool.c': `#include <geo.h>\n${printing('geo() + base() + ONLY, HALF, LABEL', [], '%d %d %s')}`,
};

const CONSUMER = `cmake_minimum_required(VERSION 3.19)
project(user C)
foreach(version IN ITEMS 2 1.5 0.9 1.0...<1.4.2)
  find_package(Geo \${version} QUIET)
  if(Geo_FOUND)
    message(FATAL_ERROR "took \${version}")
  endif()
endforeach()
find_package(Geo 1.4.2 EXACT REQUIRED)
find_package(Geo 1.2 REQUIRED COMPONENTS base)
foreach(name IN LISTS NAMES)
  add_executable(\${name} ../project/tool.c)
  target_link_libraries(\${name} Geo::\${name})
endforeach()
add_custom_target(run-tool ALL Geo::tool)
`;

async function buildWithCmake(demo, prefix, ...settings) {
  demo.write({ '../user/CMakeLists.txt': CONSUMER });
  await demo.run('cmake', [
    '-S../user',
    '-B../b',
    `-DCMAKE_PREFIX_PATH=${demo.path(prefix)}`,
    '-UGeo_DIR',
    '-UText_DIR',
    ...settings,
  ]);
  await demo.run('cmake', ['--build', '../b']);
}

test('pkg-config and CMake find libraries with all that they need', async (context) => {
  needs(context, 'pkg-config', 'cmake', '/usr/include/zlib.h');
  const demo = await configured(LIBRARIES);
  const where = [`PREFIX=${demo.path('../first')}`];
  expect((await demo.make('-j2', '--warn-undefined-variables', 'install', ...where)).stderr).toBe('');
  const fields = demo.read('../first/lib/pkgconfig/geo.pc').split('\n\n')[1];
  expect(fields).toBe(`Name: geo
Description: Shapes \\#1
URL: https://example.org/geo
Version: 1.4.2
Requires: base
Requires.private: libtext zlib >= 1
Cflags: -I\${includedir} -D'LABEL="a;b $x"' -DHALF=2
Cflags.private: -DHALF=1
Libs: -L\${libdir} -lgeo
Libs.private: -lroot -lm -lstdc++
`);
  const env = { PKG_CONFIG_PATH: demo.path('../first/lib/pkgconfig'), LD_LIBRARY_PATH: demo.path('../first/lib') };
  demo.write({ 'user.c': `#include <geo.h>\n${printing('geo() + base() + ONLY')}` });
  const build = (flags, more = '') =>
    demo.print('sh', ['-ec', `eval "cc -w user.c $(pkg-config ${flags}) ${more} -o user"; ./user`], { env });
  expect(await build('--cflags --libs geo')).toBe('113');
  expect(await build('--static --cflags --libs geo', '-static')).toBe('113');

  demo.move('../first', '../the second');
  await buildWithCmake(demo, '../the second', '-DNAMES=geo;geo_static');
  expect(await demo.print('../b/geo')).toBe('113 2 a;b $x');
  expect(await demo.print('../b/geo_static')).toBe('113 1 a;b $x');
  expect(await demo.print('readelf', ['-d', '../b/geo'])).toContain('libgeo.so.7');
  await buildWithCmake(demo, '../the second', '-DNAMES=geo', '-DGeo_USE_STATIC_LIBS=ON');
  expect(await demo.print('../b/geo')).toBe('113 1 a;b $x');

  demo.move('../the second', '../first');
  await demo.make('uninstall', ...where);
  expect(demo.files('../first')).toEqual([]);

  await demo.make('install', 'LIBRARY_TYPE=static', ...where);
  expect(await build('--cflags --libs geo')).toBe('113');
  await buildWithCmake(demo, '../first', '-DNAMES=geo', '-DGeo_USE_STATIC_LIBS=OFF');
  expect(await demo.print('../b/geo')).toBe('113 1 a;b $x');

  await demo.make('-j2', 'install', 'LIBRARY_TYPE=shared', `PREFIX=${demo.path('../third')}`);
  expect(demo.files('../third').filter((name) => name.endsWith('.a'))).toEqual([]);
  expect(demo.read('../third/lib/pkgconfig/geo.pc')).not.toMatch(/root|HALF=1/);
  await buildWithCmake(demo, '../third', '-DNAMES=geo');
  expect(await demo.print('../b/geo')).toBe('113 2 a;b $x');
}, 180_000);

test("a project's own config file includes the targets, and keeps its components and paths after a move", async (context) => {
  needs(context, 'cmake');
  const demo = await configured({
    'project.yaml': project(
      `geo:
  type: shared
  sources: geo.c
  install:
    cmake:
      - {package: Geo, file: geo.cmake, version_file: geo-config-version.cmake}
      - {package: old, namespace: "", name: old_geo, version_file: false}
archive: {type: static, output: geo, sources: geo.c, install: {pkg_config: false, cmake: {package: Geo, file: more.cmake}}}
text: {type: interface, defines: TEXT=2, install: {cmake: {package: Text, file: text-config.cmake}}}
bare: {type: interface, install: {cmake: {package: Bare, version_file: false}}}
config: {type: template, syntax: at_only, inputs: geo-config.cmake.in, values: {LIBS: lib}, install: "\${cmakedir}/Geo"}`,
      'version: 1.4.2',
    ),
    'geo.c': returning('geo', 40),
    'geo-config.cmake.in': `@PACKAGE_INIT@
include("\${CMAKE_CURRENT_LIST_DIR}/geo.cmake")
include("\${CMAKE_CURRENT_LIST_DIR}/more.cmake")
set_and_check(GEO_LIBS "@PACKAGE_LIBS@")
set_and_check(GEO_SAME "@PACKAGE_libdir@")
set(Geo_round_FOUND TRUE)
check_required_components(Geo)\n`,
    '../user/main.c': printing('geo() + TEXT', ['geo']),
    '../user/CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
project(user C)
find_package(Geo QUIET COMPONENTS square)
message("square: \${Geo_FOUND}")
find_package(Geo 1.2 REQUIRED COMPONENTS round)
find_package(Text 1.2 REQUIRED COMPONENTS text)
message("\${GEO_LIBS} \${GEO_SAME}")
get_target_property(file Geo::archive IMPORTED_LOCATION_DEBUG)
message("\${file}")
find_package(old REQUIRED)
add_executable(old main.c)
target_link_libraries(old old_geo Text::text)
foreach(name geo archive)
  add_executable(\${name} main.c)
  target_link_libraries(\${name} Geo::\${name} Text::text)
endforeach()\n`,
  });
  await demo.make('-j2');
  const prefix = `PREFIX=${demo.path('../first one')}`;
  expect((await demo.make('install', prefix)).stderr).toBe('');
  expect(demo.files('../first one/lib/cmake')).toEqual([
    'Bare/BareConfig.cmake',
    ...['geo-config-version', 'geo-config', 'geo-debug', 'geo', 'more-debug', 'more'].map(
      (name) => `Geo/${name}.cmake`,
    ),
    ...['text-config-version', 'text-config'].map((name) => `Text/${name}.cmake`),
    'old/oldConfig.cmake',
  ]);
  await demo.run('cp', ['-R', '../first one', '../moved']);
  await demo.make('uninstall', 'CONFIG=release', prefix);
  expect(demo.files('../first one')).toEqual([]);

  const moved = demo.path('../moved');
  const { stderr } = await demo.run('cmake', ['-S../user', '-B../b', `-DCMAKE_PREFIX_PATH=${moved}`]);
  expect(stderr).toBe(`square: 0\n${moved}/lib ${moved}/lib\n${moved}/lib/cmake/Geo/../../libgeo.a\n`);
  await demo.run('cmake', ['--build', '../b']);
  for (const name of ['geo', 'archive', 'old']) expect(await demo.print(`../b/${name}`)).toBe('42');
});
