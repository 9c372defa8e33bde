// `init --from cmake`: targets, options, checks, tests, and what goes wrong.
import fs from 'node:fs';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { checking, declaring, defining, printing } from '../init/adopting.ts';
import { cmakeProject, imported } from '../init/importing-cmake.ts';
import { needs } from '../support/tools.ts';

const failed = (output) => [...output.matchAll(/^\s*FAIL\s+([\w-]+)/gm)].map(([, name]) => name);

test('options and checks stay live, and a check that CMake insists on is required', async (context) => {
  const lists = `
    include(CheckIncludeFile)
    option(WITH_EXTRA "Add the extra part" ON)
    check_include_file(stdio.h HAVE_STDIO_H)
    check_include_file(nowhere.h HAVE_NOWHERE_H)
    if(NOT HAVE_STDIO_H)
      message(FATAL_ERROR "A C library " "is needed")
    endif()
    set(HAVE_NOWHERE_H 1)
    set(EXTRA \${WITH_EXTRA})
    configure_file(config.h.in config.h)
    add_executable(app src/main.c src/a.c src/b.c src/c.c)
    target_include_directories(app PRIVATE \${PROJECT_BINARY_DIR})
    if(WITH_EXTRA)
      target_sources(app PRIVATE src/extra.c)
    endif()`;
  const project = await imported(
    cmakeProject(context, lists, {
      'config.h.in': '#cmakedefine01 EXTRA\n#cmakedefine01 HAVE_NOWHERE_H\n#define MINOR @PROJECT_VERSION_MINOR@\n',
      'src/main.c': printing('EXTRA * 100 + HAVE_NOWHERE_H * 10 + MINOR', 'config.h'),
      ...Object.fromEntries(['a', 'b', 'c', 'extra'].map((name) => [`src/${name}.c`, defining(name, 1)])),
    }),
  );
  expect(project.parsed.require).toEqual({ HAVE_STDIO_H: 'A C library is needed' });
  expect(project.parsed.targets.config_h.values).toEqual({ EXTRA: '${WITH_EXTRA}', HAVE_NOWHERE_H: true });
  expect(project.parsed.targets.app).toMatchObject({
    sources: 'src',
    when: { 'not WITH_EXTRA': { exclude: 'src/extra.c' } },
  });
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('113');
  await project.make('WITH_EXTRA=0');
  expect(await project.print('build/debug/bin/app')).toBe('13');
  expect(await project.print('nm', ['build/debug/bin/app'])).not.toContain('extra');
});

test('interface libraries, precompiled headers, run-time files, and targets that are built on request', async (context) => {
  const lists = `
    add_library(settings INTERFACE)
    target_include_directories(settings INTERFACE include)
    target_compile_definitions(settings INTERFACE $<$<C_COMPILER_ID:MSVC>:N=1> $<$<NOT:$<C_COMPILER_ID:MSVC>>:N=2>)
    add_executable(app app.c)
    target_link_libraries(app settings)
    target_precompile_headers(app PRIVATE forced.h <limits.h>)
    add_custom_command(TARGET app POST_BUILD
      COMMAND \${CMAKE_COMMAND} -E copy_directory \${PROJECT_SOURCE_DIR}/assets $<TARGET_FILE_DIR:app>/assets)
    add_executable(twin twin.c)
    set_target_properties(twin PROPERTIES OUTPUT_NAME app RUNTIME_OUTPUT_DIRECTORY other)
    add_executable(rotten EXCLUDE_FROM_ALL rotten.c)`;
  const project = await imported(
    cmakeProject(context, lists, {
      'include/base.h': '#define BASE 10\n',
      'forced.h': '#define FORCED 100\n',
      'app.c': printing('FORCED + BASE + N + CHAR_BIT', 'base.h'),
      'twin.c': printing(7),
      'rotten.c': '#error\n',
      'assets/maps/one.txt': 'map',
    }),
  );
  expect(project.parsed.targets.settings).toEqual({ type: 'interface', includes: 'include', defines: 'N=2' });
  expect(project.parsed.targets.app.defines).toBeUndefined();
  expect(project.said).toContain('only on request: rotten');
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('120');
  expect(await project.print('build/debug/bin/twin')).toBe('7');
  expect(project.read('build/debug/bin/assets/maps/one.txt')).toBe('map');
});

test("tests keep their order, their ways of passing, and the option that they're under", async (context) => {
  const lists = `
    add_executable(say say.c)
    option(WITH_TESTS "" ON)
    if(WITH_TESTS)
      enable_testing()
      add_test(NAME read COMMAND cat note.txt)
      add_test(NAME write COMMAND sh -c "echo > note.txt")
      set_tests_properties(read PROPERTIES FIXTURES_REQUIRED note)
      set_tests_properties(write PROPERTIES FIXTURES_SETUP note)
      add_test(NAME calm COMMAND echo fine)
      add_test(NAME noisy COMMAND echo BAD)
      set_tests_properties(calm noisy PROPERTIES FAIL_REGULAR_EXPRESSION BAD)
      add_test(NAME skipped COMMAND sh -c "exit 5")
      set_tests_properties(skipped PROPERTIES SKIP_RETURN_CODE 5)
      add_test(NAME objects COMMAND ls \${PROJECT_BINARY_DIR}/CMakeFiles/say.dir)
      add_test(NAME script COMMAND \${CMAKE_COMMAND} -DSAY=$<TARGET_FILE:say> -P \${PROJECT_SOURCE_DIR}/check.cmake)
      foreach(name a b c d e)
        add_test(NAME case-\${name} COMMAND ls \${PROJECT_SOURCE_DIR}/cases/\${name})
      endforeach()
    endif()`;
  const project = await imported(
    cmakeProject(context, lists, {
      'say.c': printing(4),
      'check.cmake':
        'execute_process(COMMAND ${SAY} OUTPUT_VARIABLE said)\nif(NOT said EQUAL 4)\nmessage(FATAL_ERROR)\nendif()\n',
      ...Object.fromEntries([...'abcde'].map((name) => [`cases/${name}/input`, ''])),
    }),
  );
  expect(project.yaml).toContain('for each in cases/*; do ls "$each" || exit; done');
  const { output } = await project.tryMake('test');
  expect(failed(output)).toEqual(['noisy']);
  expect(output).toMatch(/4 passed.*1 skipped/);
  await project.make('test', 'WITH_TESTS=0');
});

test('a loop passes over the few cases that are off, and a test needs the option of its program', async (context) => {
  const lists = `
    option(WITH_TOOL "" ON)
    option(WITH_MORE "" OFF)
    enable_testing()
    add_executable(other say.c)
    foreach(name a b c d e)
      add_test(NAME \${name} COMMAND cat \${PROJECT_SOURCE_DIR}/cases/\${name}/input.txt \${PROJECT_SOURCE_DIR}/say.c)
      add_test(NAME has-\${name} COMMAND sh \${PROJECT_SOURCE_DIR}/has.sh \${PROJECT_SOURCE_DIR}/cases/\${name})
    endforeach()
    if(WITH_TOOL)
      add_executable(say say.c)
      if(WITH_MORE)
        add_test(NAME more COMMAND say)
      endif()
    endif()`;
  const cases = Object.fromEntries([...'abcde'].map((name) => [`cases/${name}/input.txt`, '']));
  const files = { ...cases, 'cases/to do/notes': '', 'say.c': printing(4), 'has.sh': 'test -f "$1/input.txt"' };
  const project = await imported(cmakeProject(context, lists, files));
  expect(project.yaml).toContain("case $each in 'cases/to do') continue ;; esac");
  expect((await project.make('test', 'WITH_MORE=1', 'WITH_TOOL=0')).output).toContain('0 failed');
});

test('the byte order is asked again, and an option that could not work keeps its value', async (context) => {
  const lists = `
    include(TestBigEndian)
    test_big_endian(IS_BIG)
    set(BANNER "demo \${PROJECT_VERSION}")
    configure_file(banner.h.in banner.h)
    add_library(demo SHARED demo.c)
    target_include_directories(demo PRIVATE \${PROJECT_BINARY_DIR})
    if(NOT IS_BIG)
      target_compile_definitions(demo PRIVATE LITTLE=1)
    endif()
    target_compile_definitions(demo PRIVATE VERSION_MINOR=3)
    set_target_properties(demo PROPERTIES VERSION \${PROJECT_VERSION})
    option(WITH_MAP "" OFF)
    if(WITH_MAP)
      target_link_options(demo PRIVATE -Wl,--version-script=\${PROJECT_SOURCE_DIR}/demo.map)
      target_compile_definitions(demo PRIVATE MAPPED)
    endif()
    option(WITH_MANUAL "" OFF)
    if(WITH_MANUAL)
      find_program(WRITER no-such-writer)
      add_custom_command(OUTPUT demo.1 COMMAND \${WRITER} demo.1)
      install(FILES \${PROJECT_BINARY_DIR}/demo.1 DESTINATION share/man/man1)
    endif()`;
  const files = { 'demo.c': defining('demo', 'LITTLE', 'banner.h'), 'banner.h.in': '// @BANNER@', 'demo.map': '{};' };
  const project = await imported(cmakeProject(context, lists, files));
  expect(project.parsed.options).toBeUndefined();
  expect(project.said).toContain('WITH_MAP=off, WITH_MANUAL=off');
  expect(project.parsed.targets.banner_h.values).toEqual({ BANNER: 'demo ${version}' });
  expect(project.parsed.targets.demo.defines).toBe('VERSION_MINOR=${version_minor}');
  expect(project.parsed.targets.demo.when).toEqual({ 'not IS_BIG': { defines: 'LITTLE=1' } });
  await project.make();
});

test('an export header serves both kinds of library, and no option pretends to change a kept copy', async (context) => {
  needs(context, 'nm');
  const lists = `
    include(GenerateExportHeader)
    set(CMAKE_C_VISIBILITY_PRESET hidden)
    add_library(demo demo.c)
    generate_export_header(demo)
    target_include_directories(demo PUBLIC \${PROJECT_BINARY_DIR})
    option(WIDE "" OFF)
    file(WRITE \${PROJECT_BINARY_DIR}/width.h "#define WIDE_\${WIDE}")
    target_compile_definitions(demo PRIVATE $<$<BOOL:\${WIDE}>:WIDE>)`;
  const source = '#include "demo_export.h"\n#include "width.h"\nDEMO_EXPORT int shown;\nint hidden;\n';
  const project = await imported(cmakeProject(context, lists, { 'demo.c': source }));
  expect(project.said).toContain('WIDE=off');
  expect(project.read('.imported/width.h')).toBe('#define WIDE_OFF');
  await project.make('LIBRARY_TYPE=shared');
  const symbols = await project.print('sh', ['-c', 'nm -D build/debug/lib/libdemo.so']);
  expect(symbols.match(/shown|hidden/g)).toEqual(['shown']);
});

test('an option that renames, moves or spoils something keeps its value, in templates too', async (context) => {
  const lists = `
    foreach(name RENAMED MOVED REFUSED STOPS PART LIVE)
      option(\${name} "" OFF)
    endforeach()
    configure_file(config.h.in config.h)
    add_library(demo STATIC demo.c)
    target_include_directories(demo PRIVATE \${PROJECT_BINARY_DIR})
    set_target_properties(demo PROPERTIES OUTPUT_NAME demo$<$<BOOL:\${RENAMED}>:2>)
    target_compile_options(demo PRIVATE $<$<BOOL:\${REFUSED}>:-std=none>)
    install(TARGETS demo DESTINATION lib$<$<BOOL:\${MOVED}>:/demo>)
    if(PART)
      add_subdirectory(part)
    endif()
    if(STOPS)
      message(FATAL_ERROR "No teapot")
    endif()`;
  const names = ['RENAMED', 'MOVED', 'REFUSED', 'STOPS', 'LIVE'];
  const config = names.map((name) => `#cmakedefine ${name}\n`).join('');
  const project = await imported(
    cmakeProject(context, lists, {
      'demo.c': defining('demo', 1, 'config.h'),
      'config.h.in': config,
      'part/CMakeLists.txt': 'project(part C)\nadd_library(part STATIC ../demo.c)',
    }),
  );
  expect(Object.keys(project.parsed.options)).toEqual(['LIVE']);
  expect(Object.keys(project.parsed.targets)).toEqual(['config_h', 'demo']);
  expect(project.parsed.targets.config_h.values).toEqual({
    RENAMED: false,
    MOVED: false,
    REFUSED: false,
    STOPS: false,
  });
});

test("a template's program is looked for again", async (context) => {
  const lists = `
    find_program(SORTER sort)
    configure_file(run.in run @ONLY)
    install(PROGRAMS \${PROJECT_BINARY_DIR}/run DESTINATION bin)`;
  const project = await imported(cmakeProject(context, lists, { 'run.in': 'exec @SORTER@' }, 'NONE'));
  expect(project.parsed.checks).toEqual({ SORTER: { program: 'sort' } });
  await project.make();
  expect(project.read('build/debug/gen/run/run')).toMatch(/^exec \/.*\/sort$/m);
});

test('tests find the files that defines name, and scripts find programs where CMake left them', async (context) => {
  const lists = `
    enable_testing()
    add_library(plugin MODULE plugin.c)
    add_executable(opens opens.c)
    target_compile_definitions(opens PRIVATE ROOT="\${PROJECT_SOURCE_DIR}/" PLUGIN="$<TARGET_FILE:plugin>")
    add_test(NAME opens COMMAND opens WORKING_DIRECTORY \${PROJECT_SOURCE_DIR}/tests)
    add_subdirectory(tests)
    file(WRITE \${PROJECT_BINARY_DIR}/made.sh ". \${PROJECT_SOURCE_DIR}/set.sh; test $(\${PROJECT_BINARY_DIR}/tests/say) = $x")
    add_test(NAME made COMMAND sh \${PROJECT_BINARY_DIR}/made.sh)`;
  const project = await imported(
    cmakeProject(context, lists, {
      'plugin.c': defining('plugin', 1),
      'opens.c': '#include <stdio.h>\nint main(void) { return !fopen(ROOT "opens.c", "r") || !fopen(PLUGIN, "r"); }\n',
      'tests/CMakeLists.txt':
        'add_executable(say say.c)\nadd_test(NAME says COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/says.sh)',
      'tests/say.c': printing(4),
      'set.sh': 'x=4',
      'tests/says.sh': 'test "$(./say)" = 4',
    }),
  );
  expect((await project.make('test')).output).toContain('3 passed, 0 failed');
});

test("an option's choices choose sources, and threads are linked whatever this C library needs", async (context) => {
  const lists = `
    set(BACKEND one CACHE STRING "")
    set_property(CACHE BACKEND PROPERTY STRINGS one two three missing)
    find_package(Threads REQUIRED)
    add_executable(app app.c \${BACKEND}.c)
    target_link_libraries(app Threads::Threads)
    target_include_directories(app PRIVATE \${PROJECT_BINARY_DIR})
    if(BACKEND STREQUAL two)
      configure_file(two.h.in two.h)
    endif()`;
  const project = await imported(
    cmakeProject(context, lists, {
      'app.c': `${declaring('value')}\n${printing('value()')}`,
      'one.c': defining('value', 1),
      'two.c': defining('value', 'MAJOR', 'two.h'),
      'two.h.in': '#define MAJOR @PROJECT_VERSION_MAJOR@\n',
      'three.c': defining('value', 3),
    }),
  );
  expect(project.parsed.options.BACKEND.choices).toEqual(['one', 'two', 'three']);
  expect(project.yaml).toContain('pthread');
  expect(project.yaml).not.toContain('.imported');
  for (const [at, choice] of ['one', 'two', 'three'].entries()) {
    await project.make(`BACKEND=${choice}`);
    expect(await project.print('build/debug/bin/app')).toBe(String(at + 1));
  }
});

test('an option that adds a shared library beside the static one becomes LIBRARY_TYPE', async (context) => {
  const lists = `
    option(WITH_SHARED "" OFF)
    add_library(demo STATIC demo.c)
    if(WITH_SHARED)
      add_library(demo_shared SHARED demo.c)
      set_target_properties(demo_shared PROPERTIES OUTPUT_NAME demo VERSION 4.0.1 COMPILE_DEFINITIONS DLL)
    endif()`;
  const project = await imported(cmakeProject(context, lists, { 'demo.c': defining('demo', 1) }));
  expect(project.parsed.library_type).toBe('static');
  expect(project.parsed.targets.demo.when).toEqual({ shared: { defines: 'DLL' } });
  await project.make('LIBRARY_TYPE=both');
  expect(project.files('build/debug/lib')).toEqual(expect.arrayContaining(['libdemo.a', 'libdemo.so.4.0.1']));
});

test('a .c file that CMake compiles as C++', async (context) => {
  const lists = `
    add_executable(app app.c)
    set_source_files_properties(app.c PROPERTIES LANGUAGE CXX)
    set_target_properties(app PROPERTIES CXX_STANDARD 14)`;
  const source = '#include <cstdio>\nint main() { std::printf("%ld", *new long(__cplusplus)); }\n';
  const project = await imported(cmakeProject(context, lists, { 'app.c': source }, 'C CXX'));
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('201402');
});

test('the CMake files may be in a folder of their own', async (context) => {
  const project = cmakeProject(context, 'add_executable(app ../../src/app.c)', { 'src/app.c': printing(6) });
  const lists = project.read('CMakeLists.txt');
  project.remove('CMakeLists.txt');
  project.write({ 'build/cmake/CMakeLists.txt': lists, 'projects/cmake/CMakeLists.txt': '' });
  const refusal = async (...options) => (await project.tryGenMake('init', '--from', 'cmake', ...options)).stderr;
  expect(await refusal()).toContain('-- -S build/cmake');
  expect(await refusal('--', '-S', '..')).toContain('is outside');
  expect(await refusal('--', '-Ssrc')).toContain('there is no CMakeLists.txt in');
  await imported(project, '--', '-S', 'build/cmake');
  await project.make();
  expect(await project.print(`${project.parsed.build_dir}/debug/bin/app`)).toBe('6');

  project.remove('projects/cmake/CMakeLists.txt');
  expect((await project.genMake('init', '--from', 'cmake', '--dry-run', '--no-compile')).stdout).toContain('src/app.c');
});

test('what FetchContent brings becomes an external target at a fixed commit', async (context) => {
  needs(context, 'git');
  const project = cmakeProject(context, '', {
    '../kit/CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
      project(kit C)
      option(KIT_LARGE "" OFF)
      add_library(kit STATIC kit.c)
      target_include_directories(kit PUBLIC include)
      target_compile_definitions(kit PRIVATE SIZE=$<IF:$<BOOL:\${KIT_LARGE}>,9,1>)`,
    '../kit/kit.c': defining('kit', 'SIZE'),
    '../kit/include/kit.h': declaring('kit'),
    'app.c': printing('kit()', 'kit.h'),
  });
  const git = (...args) =>
    project.print('git', ['-c', 'user.name=a', '-c', 'user.email=a@b', ...args], { cwd: '../kit' });
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'All'], ['tag', 'v1']]) await git(...args);
  fs.appendFileSync(
    project.path('CMakeLists.txt'),
    `include(FetchContent)
    FetchContent_Declare(kit GIT_REPOSITORY ${project.path('../kit')} GIT_TAG v1)
    set(KIT_LARGE ON)
    FetchContent_MakeAvailable(kit)
    add_executable(app app.c)
    target_link_libraries(app kit)`,
  );
  await imported(project);
  expect(project.parsed.targets.kit.fetch.commit).toBe(await git('rev-parse', 'HEAD'));
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('9');
});

test('an option that is off downloads nothing, and nothing is left in the home folder', async (context) => {
  const requests = [];
  const server = http.createServer((request, response) => response.end(String(requests.push(request.url))));
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => server.close());
  const lists = `
    set(CMAKE_EXPORT_PACKAGE_REGISTRY ON)
    export(PACKAGE demo)
    add_executable(app app.c)
    option(WITH_DATA "" OFF)
    if(WITH_DATA)
      file(DOWNLOAD http://127.0.0.1:${server.address().port}/data \${PROJECT_BINARY_DIR}/data)
      target_compile_definitions(app PRIVATE DATA)
    endif()`;
  const project = cmakeProject(context, lists, {
    'app.c': printing(1),
    '../home/.keep': '',
  });
  project.env.HOME = project.path('../home');
  await imported(project);
  expect(requests).toEqual([]);
  expect(project.said).toContain('WITH_DATA=off');
  expect(project.files('../home')).toEqual(['.keep']);
});

test('a check that answers differently in the trial is named', async (context) => {
  const lists = `
    include(CheckIncludeFile)
    check_include_file(stdio.h HAVE_STDIO_H)
    check_include_file(absent.h HAVE_ABSENT_H)
    check_include_file(stdlib.h HAVE_STDLIB_H)
    configure_file(config.h.in config.h)
    add_executable(app app.c)
    target_include_directories(app PRIVATE \${PROJECT_BINARY_DIR})`;
  const config = ['STDIO', 'ABSENT', 'STDLIB'].map((name) => `#cmakedefine HAVE_${name}_H\n`).join('');
  const project = cmakeProject(context, lists, { 'app.c': printing(1, 'config.h'), 'config.h.in': config });
  const { stdout } = await project.genMake('init', '--from', 'cmake', '--', '-DHAVE_STDLIB_H=0');
  expect(stdout).toContain('answer differently on this machine: HAVE_STDLIB_H (now yes)\n');
});

test('a result that fails its trial is no success', async (context) => {
  const project = cmakeProject(context, 'enable_testing()\nadd_executable(t t.c)\nadd_test(t t)', {
    't.c': checking(0),
  });
  const { status, stdout } = await project.tryGenMake('init', '--from', 'cmake');
  expect(stdout).toContain('Its tests fail');
  expect(status).toBe(1);
});

test.for([
  ['a missing cmake', undefined, "isn't installed"],
  ['an old cmake', 'echo cmake version 3.10.2', 'needs CMake 3.21 or later, and this is 3.10'],
  ['no reply', 'echo cmake version 3.30.0', "the reply of CMake's file API makes no sense"],
  ['a failing project', 'exec cmake "$@"', 'Needs a teapot'],
])('%s gets an error, and nothing is written', async ([, script, message], context) => {
  const project = cmakeProject(context, 'message(FATAL_ERROR "Needs a teapot")', {}, 'NONE');
  if (script) project.write({ '../cmake': `#!/bin/sh\n${script}\n` });
  project.env.CMAKE = project.path('../cmake');
  const { status, stderr } = await project.tryGenMake('init', '--from', 'cmake');
  expect(stderr).toContain(message);
  expect(status).not.toBe(0);
  expect(project.files()).toEqual(['CMakeLists.txt']);
});
