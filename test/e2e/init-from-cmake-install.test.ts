// `init --from cmake`: the result installs what CMake would, and users find it in the same ways.
import fs from 'node:fs';
import { normalize } from 'node:path';
import { expect, test } from 'vitest';
import { declaring, defining, printing } from '../init/adopting.ts';
import { cmakeProject, imported, installed } from '../init/importing-cmake.ts';
import { GOOGLETEST } from '../support/real-code.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const isPackageFile = (path) => path.endsWith('.cmake');

test('a library with its headers, links, scripts and packages', async (context) => {
  needs(context, 'pkg-config');
  const lists = `
    include(CMakePackageConfigHelpers)
    configure_file(version.h.in include/geo/version.h)
    configure_file(config.h.in config.h)
    configure_file(geo.pc.in geometry.pc @ONLY)
    file(COPY api/shape.h DESTINATION include/geo)
    add_library(Outside::m INTERFACE IMPORTED)
    set_target_properties(Outside::m PROPERTIES INTERFACE_LINK_LIBRARIES m)
    add_library(geo geo.c)
    target_link_libraries(geo PRIVATE $<BUILD_INTERFACE:Outside::m>)
    target_include_directories(geo PUBLIC $<BUILD_INTERFACE:\${PROJECT_SOURCE_DIR}/include>
      $<BUILD_INTERFACE:\${PROJECT_BINARY_DIR}/include> $<BUILD_INTERFACE:\${PROJECT_BINARY_DIR}>)
    set_target_properties(geo PROPERTIES VERSION 4.0.1 SOVERSION 4 EXPORT_NAME Core)
    add_executable(tool tool.c)
    install(TARGETS geo EXPORT all)
    install(TARGETS tool)
    install(CODE "execute_process(COMMAND ln -sf tool \\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/bin/untool)")
    install(FILES include/geo/geo.h api/shape.h \${PROJECT_BINARY_DIR}/include/geo/version.h DESTINATION include/geo)
    install(PROGRAMS wrap.sh DESTINATION bin RENAME wrap)
    install(FILES \${PROJECT_BINARY_DIR}/geometry.pc DESTINATION share/pkgconfig)
    install(EXPORT all FILE GeoConfig.cmake NAMESPACE Shapes:: DESTINATION share/Geo)
    write_basic_package_version_file(GeoConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
    install(FILES \${PROJECT_BINARY_DIR}/GeoConfigVersion.cmake DESTINATION share/Geo)`;
  const project = await imported(
    cmakeProject(context, lists, {
      'version.h.in': '#define MAJOR @PROJECT_VERSION_MAJOR@\n',
      'config.h.in': '#define NAME "@PROJECT_NAME@"\n',
      'geo.pc.in':
        'Name: geometry\nDescription: Areas\nURL: https://example.org\nVersion: 7.1\nLibs: -L${libdir} -lgeo\n',
      'include/geo/geo.h': `#include <geo/version.h>\n#include <geo/shape.h>\n${declaring('geo')}`,
      'include/geo/private.h': '',
      'api/shape.h': '#define SIDES 3\n',
      'geo.c': `volatile double zero;\n${defining('geo', 'cos(zero) + MAJOR + SIDES', '<math.h>', 'geo/geo.h', 'config.h')}`,
      'tool.c': printing(1),
      'wrap.sh': 'echo wrapped\n',
      '../user/main.c': printing('geo()', '<geo/geo.h>'),
      '../user/CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
        project(user C)
        find_package(Geo 1.0 REQUIRED)
        add_executable(main main.c)
        target_link_libraries(main Shapes::Core)`,
    }),
  );
  expect(project.parsed.targets.geo.uses).toBe('config_h');
  expect(project.yaml).not.toContain('.imported');
  expect((await installed(project)).filter((path) => !isPackageFile(path))).toEqual([
    ...['bin/tool', 'bin/untool', 'bin/wrap', 'include/geo/geo.h', 'include/geo/shape.h', 'include/geo/version.h'],
    ...['lib/libgeo.a', 'share/pkgconfig/geometry.pc'],
  ]);
  expect(await project.print('sh', ['-c', '../prefix/bin/wrap'])).toBe('wrapped');
  const packageFile = project.read('../prefix/share/pkgconfig/geometry.pc');
  for (const line of ['Description: Areas', 'URL: https://example.org', 'Version: 7.1'])
    expect(packageFile).toContain(line);
  await project.run('cmake', ['-S', '../user', '-B', '../user/b', `-DCMAKE_PREFIX_PATH=${project.path('../prefix')}`]);
  await project.run('cmake', ['--build', '../user/b']);
  expect(await project.print('../user/b/main')).toBe('6');

  await project.make('LIBRARY_TYPE=shared');
  expect(project.files('build/debug/lib')).toEqual(expect.arrayContaining(['libgeo.so.4', 'libgeo.so.4.0.1']));
});

const USER = 'cmake_minimum_required(VERSION 3.16)\nproject(user NONE)\nfind_package(Demo 1.0 REQUIRED)\n';

/** What a project that has found the installed package gets for `text`. */
async function seenByUser(project, text) {
  project.write({ '../user/CMakeLists.txt': `${USER}file(GENERATE OUTPUT seen CONTENT "${text}")` });
  await project.run('cmake', ['-S', '../user', '-B', '../user/b', `-DCMAKE_PREFIX_PATH=${project.path('../moved')}`]);
  const words = project.read('../user/b/seen').split(' ');
  return words.map((word) => normalize(word).replace(project.path('../moved'), '')).join(' ');
}

const PACKAGE_HEAD = `
  include(GNUInstallDirs)
  include(CMakePackageConfigHelpers)
  write_basic_package_version_file(demo-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES \${PROJECT_BINARY_DIR}/demo-config-version.cmake helpers.cmake DESTINATION lib/cmake/demo)`;

test("a package keeps the project's own config file, and the modules beside it", async (context) => {
  const lists = `${PACKAGE_HEAD}
    add_library(demo demo.c)
    install(TARGETS demo EXPORT all)
    install(FILES demo.h DESTINATION include)
    install(EXPORT all FILE demo-targets.cmake NAMESPACE demo:: DESTINATION lib/cmake/demo)
    set(MODULES lib/cmake/demo)
    configure_package_config_file(config.cmake.in to-install.cmake INSTALL_DESTINATION \${MODULES}
      PATH_VARS MODULES CMAKE_INSTALL_INCLUDEDIR)
    install(FILES \${PROJECT_BINARY_DIR}/to-install.cmake DESTINATION \${MODULES} RENAME demo-config.cmake)`;
  const config = `@PACKAGE_INIT@
    set_and_check(DEMO_INCLUDES "@PACKAGE_CMAKE_INSTALL_INCLUDEDIR@")
    include("@PACKAGE_MODULES@/helpers.cmake")
    include("\${CMAKE_CURRENT_LIST_DIR}/@PROJECT_NAME@-targets.cmake")`;
  const files = { 'demo.c': defining('demo', 1), 'demo.h': '', 'helpers.cmake': 'set(HELPED yes)' };
  const project = await imported(cmakeProject(context, lists, { ...files, 'config.cmake.in': config }));
  expect(project.parsed.targets['demo-config_cmake'].values).toEqual({ MODULES: '${libdir}/cmake/demo' });
  expect((await installed(project)).filter(isPackageFile)).toEqual(
    ['demo-config-version', 'demo-config', 'demo-targets-debug', 'demo-targets', 'helpers'].map(
      (name) => `lib/cmake/demo/${name}.cmake`,
    ),
  );
  fs.renameSync(project.path('../prefix'), project.path('../moved'));
  expect(await seenByUser(project, '${DEMO_INCLUDES} ${HELPED} $<TARGET_FILE:demo::demo>')).toBe(
    '/include yes /lib/libdemo.a',
  );
});

test.for([
  ['in the tree stays', 'install(FILES demo-config.cmake DESTINATION lib/cmake/demo)', 'own'],
  [
    'that CMake wrote is replaced',
    `file(WRITE \${PROJECT_BINARY_DIR}/demo-config.cmake "")
     install(FILES \${PROJECT_BINARY_DIR}/demo-config.cmake DESTINATION lib/cmake/demo)`,
    'none',
  ],
])('with an export for each half of a library, a config file %s', async ([, installing, mark], context) => {
  const lists = `${PACKAGE_HEAD}
    foreach(kind SHARED STATIC)
      add_library(\${kind} \${kind} demo.c)
      set_target_properties(\${kind} PROPERTIES OUTPUT_NAME demo)
      install(TARGETS \${kind} EXPORT \${kind})
      install(EXPORT \${kind} NAMESPACE demo:: DESTINATION lib/cmake/demo)
    endforeach()
    ${installing}`;
  const config = ['SHARED', 'STATIC'].map((kind) => `include(\${CMAKE_CURRENT_LIST_DIR}/${kind}.cmake)\n`).join('');
  const files = { 'demo.c': defining('demo', 1), 'helpers.cmake': '', 'demo-config.cmake': `${config}set(OWN 1)` };
  const project = await imported(cmakeProject(context, lists, files));
  expect(project.said.includes("demo-config.cmake is now gen-make's")).toBe(mark === 'none');
  await installed(project);
  fs.renameSync(project.path('../prefix'), project.path('../moved'));
  expect(
    await seenByUser(project, '$<TARGET_FILE:demo::SHARED> $<TARGET_FILE:demo::STATIC> $<IF:$<BOOL:${OWN}>,own,none>'),
  ).toBe(`/lib/libdemo.so /lib/libdemo.a ${mark}`);
});

test("users get what only the package files gave them, and rules that are tied to CMake's folders leave copies", async (context) => {
  const lists = `
    add_custom_command(OUTPUT \${PROJECT_SOURCE_DIR}/made.c COMMAND sh \${PROJECT_SOURCE_DIR}/write.sh)
    configure_file(write.cmake.in write.cmake @ONLY)
    add_custom_command(OUTPUT more.c COMMAND \${CMAKE_COMMAND} -DNAME=more.c -P write.cmake)
    add_library(demo STATIC made.c more.c)
    target_compile_definitions(demo INTERFACE DEMO_STATIC)
    install(TARGETS demo)
    install(FILES demo.pc DESTINATION lib/pkgconfig)`;
  const files = {
    'write.sh': 'echo "int made;" > "${0%/*}/made.c"',
    'demo.pc': 'Libs: -ldemo -lm\n',
    'write.cmake.in': 'file(WRITE @PROJECT_BINARY_DIR@/${NAME} "int more;")',
  };
  const project = await imported(cmakeProject(context, lists, files));
  expect(project.read('.imported/made.c')).toBe('int made;\n');
  expect(project.read('.imported/more.c')).toBe('int more;');
  await installed(project);
  const packageFile = project.read('../prefix/lib/pkgconfig/demo.pc');
  expect(packageFile).toMatch(/^Libs:.* -lm\b/m);
  expect(packageFile).toMatch(/^Cflags:.* -DDEMO_STATIC/m);
});

test('the halves of a library may be installed apart, and its .pc file under two names', async (context) => {
  const lists = `
    add_library(demo SHARED demo.c)
    add_library(archive STATIC demo.c)
    set_target_properties(archive PROPERTIES OUTPUT_NAME demo)
    install(TARGETS demo DESTINATION lib)
    install(TARGETS archive DESTINATION lib/demo)
    configure_file(demo.pc.in demo2.pc @ONLY)
    file(CREATE_LINK demo2.pc \${PROJECT_BINARY_DIR}/demo.pc SYMBOLIC)
    install(FILES \${PROJECT_BINARY_DIR}/demo2.pc \${PROJECT_BINARY_DIR}/demo.pc DESTINATION lib/pkgconfig)`;
  const files = { 'demo.c': defining('demo', 1), 'demo.pc.in': 'prefix=@CMAKE_INSTALL_PREFIX@\nLibs: -ldemo\n' };
  const project = await imported(cmakeProject(context, lists, files));
  expect(await installed(project)).toEqual([
    'lib/demo/libdemo.a',
    'lib/libdemo.so',
    'lib/pkgconfig/demo.pc',
    'lib/pkgconfig/demo2.pc',
  ]);
  expect(project.read('../prefix/lib/pkgconfig/demo.pc')).toContain(`prefix=${project.path('../prefix')}\n`);
});

test("a library with a version of its own still names the project's", async (context) => {
  const lists = `
    add_library(demo SHARED demo.c)
    set_target_properties(demo PROPERTIES VERSION 7.0.0)
    target_compile_definitions(demo PRIVATE VERSION_MAJOR=\${PROJECT_VERSION_MAJOR})
    install(TARGETS demo)
    install(FILES demo.h DESTINATION include/demo-\${PROJECT_VERSION})`;
  const files = { 'demo.c': 'int right[VERSION_MAJOR == 2 ? 1 : -1];\n', 'demo.h': '' };
  const project = await imported(cmakeProject(context, lists, files));
  expect(await installed(project)).toContain('include/demo-2.3.1/demo.h');
});

test('a library of headers alone', async (context) => {
  const lists = `
    add_library(tiny INTERFACE)
    target_include_directories(tiny INTERFACE $<BUILD_INTERFACE:\${PROJECT_SOURCE_DIR}/include>)
    install(TARGETS tiny EXPORT all)
    install(DIRECTORY include/ DESTINATION include)
    install(EXPORT all FILE demoConfig.cmake DESTINATION lib/cmake/demo)`;
  const files = { 'include/tiny/one.h': '', 'include/tiny/detail/two.h': '' };
  const project = await imported(cmakeProject(context, lists, files, 'NONE'));
  const cmake = { namespace: '', version_file: false };
  expect(project.parsed.targets).toEqual({
    tiny: { type: 'interface', includes: 'include', install: { pkg_config: false, cmake } },
  });
  expect(await installed(project)).toEqual(
    expect.arrayContaining([...Object.keys(files), 'lib/cmake/demo/demoConfig.cmake']),
  );
});

test('googletest is imported, built and installed', { timeout: 600_000 }, async (context) => {
  needs(context, 'cmake', 'pkg-config', GOOGLETEST);
  const project = sandbox({}, 'googletest');
  fs.cpSync(GOOGLETEST, project.root, { recursive: true });
  await imported(project);
  const files = await installed(project, 'CXXFLAGS=-g0');
  const libraries = ['gmock', 'gmock_main', 'gtest', 'gtest_main'];
  const headers = ['googlemock', 'googletest'].flatMap((part) => project.files(`${part}/include`));
  expect(files.filter((path) => !isPackageFile(path))).toEqual(
    [
      ...headers.map((path) => `include/${path}`),
      ...libraries.flatMap((name) => [`lib/lib${name}.a`, `lib/pkgconfig/${name}.pc`]),
    ].sort(),
  );
  expect(files).toContain('lib/cmake/GTest/GTestConfig.cmake');

  // With no source of its own, this program is the library's main() and what that needs.
  const env = { PKG_CONFIG_PATH: project.path('../prefix/lib/pkgconfig') };
  await project.run('sh', ['-c', 'c++ -o empty $(pkg-config --libs gmock_main)'], { env });
  expect(await project.print('./empty')).toContain('Running main() from gmock_main.cc');
});
