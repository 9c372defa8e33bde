// The projects that are built. Each gives its sources, a description for each generator, and the sum that its
// programs print. The number before an EDIT_MARK adds to that sum, so an edit that a build misses shows.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const EDIT_MARK = '/* edited */';
export const GOOGLETEST = '/usr/src/googletest';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const lines = (...parts) => `${parts.flat(2).join('\n')}\n`;
const quoted = (words) => words.map((word) => `'${word}'`).join(', ');
const mesonProject = (language) =>
  `project('bench', '${language}', default_options: ['warning_level=0', 'b_staticpic=false'])`;
const cmakeProject = (language) => [
  'cmake_minimum_required(VERSION 3.16)',
  `project(bench ${language})`,
  `set(CMAKE_${language}_FLAGS_DEBUG "-O0 -g")`,
];

/** Gives a function that picks up to `count` different numbers below `limit`, the same ones in every run. */
function seededPicker(state) {
  return (count, limit) => {
    const picked = new Set();
    while (picked.size < Math.min(count, limit)) {
      state = (state * 48271) % 2147483647;
      picked.add(state % limit);
    }
    return [...picked];
  };
}

/** Static libraries and one program. A source includes its header, 15 of its library's and 5 of each used library's. */
export function libraries(count, size) {
  const pickUses = seededPicker(1);
  const all = range(count).map((index) => ({
    name: `l${index}`,
    uses: pickUses(2, index).map((used) => `l${used}`),
  }));
  const names = all.map(({ name }) => name);
  const includeOf = (name) => `libs/${name}/include`;
  const sourceOf = (name, unit) => `libs/${name}/src/d${unit % 5}/u${unit}.c`;
  const sourcesOf = (name) => range(size).map((unit) => sourceOf(name, unit));
  const edited = names[count >> 1];

  function* sources() {
    const pick = seededPicker(2);
    const some = (wanted, name) => pick(wanted, size).map((unit) => `${name}/u${unit}.h`);
    for (const [index, { name, uses }] of all.entries()) {
      for (const unit of range(size)) {
        const isEdited = name === edited && unit === 0;
        const header = `${name}/u${unit}.h`;
        const included = new Set([header, ...some(15, name), ...uses.flatMap((used) => some(5, used))]);
        const signature = `int ${name}_u${unit}(void)`;
        const offset = isEdited ? [`#define OFFSET 0 ${EDIT_MARK}`] : [];
        const body = `{ return ${index + unit}${isEdited ? ` + OFFSET + 0 ${EDIT_MARK}` : ''}; }`;
        const includes = [...included].map((path) => `#include "${path}"`);
        yield [`${includeOf(name)}/${header}`, lines('#pragma once', offset, `${signature};`)];
        yield [sourceOf(name, unit), lines(includes, `${signature} ${body}`)];
      }
    }
    const includes = names.map((name) => `#include "${name}/u0.h"`);
    const total = names.map((name) => `${name}_u0()`).join(' + ');
    yield ['app/main.c', lines('#include <stdio.h>', includes, `int main(void) { printf("%d\\n", ${total}); }`)];
  }

  const searched = ({ name, uses }) => quoted([name, ...uses].map(includeOf));
  const descriptions = {
    'project.yaml': lines(
      'name: bench\ntargets:',
      all.map(({ name, uses }) => [
        `  ${name}:\n    type: static\n    sources: libs/${name}/src`,
        `    uses: [${uses.join(', ')}]\n    public: {includes: ${includeOf(name)}}`,
      ]),
      `  app:\n    type: executable\n    sources: app\n    uses: [${names.join(', ')}]`,
    ),
    'CMakeLists.txt': lines(
      cmakeProject('C'),
      all.map(({ name, uses }) => [
        `add_library(${name} STATIC ${sourcesOf(name).join(' ')})`,
        `target_include_directories(${name} PUBLIC ${includeOf(name)})`,
        `target_link_libraries(${name} PRIVATE ${uses.join(' ')})`,
      ]),
      `add_executable(app app/main.c)\ntarget_link_libraries(app PRIVATE ${names.join(' ')})`,
    ),
    'meson.build': lines(
      mesonProject('c'),
      all.map((library) => [
        `${library.name} = static_library('${library.name}', ${quoted(sourcesOf(library.name))},`,
        `  include_directories: [${searched(library)}])`,
      ]),
      `executable('app', 'app/main.c', include_directories: [${quoted(names.map(includeOf))}],`,
      `  link_with: [${names.join(', ')}])`,
    ),
    'premake4.lua': lines(
      "newoption { trigger = 'to', value = 'FOLDER', description = 'The build folder' }",
      "solution 'bench'\nconfigurations { 'debug' }\nlanguage 'C'\nflags { 'Symbols' }",
      'location(_OPTIONS.to)\ntargetdir(_OPTIONS.to)',
      all.map((library) => [
        `project '${library.name}'\nkind 'StaticLib'`,
        `files { 'libs/${library.name}/src/**.c' }\nincludedirs { ${searched(library)} }`,
      ]),
      "project 'app'\nkind 'ConsoleApp'\nfiles { 'app/main.c' }",
      `includedirs { ${quoted(names.map(includeOf))} }\nlinks { ${quoted(names)} }`,
    ),
  };
  return {
    title: `${(count * size).toLocaleString('en')} sources in ${count.toLocaleString('en')} libraries`,
    sources,
    descriptions,
    programs: ['app'],
    checksum: sum(range(count)),
    edits: { source: sourceOf(edited, 0), header: `${includeOf(edited)}/${edited}/u0.h` },
  };
}

export function programs(count) {
  const names = range(count).map((index) => `p${index}`);
  const edited = count >> 1;
  const sourceOf = (name) => `programs/${name}.c`;
  const textOf = (index) => {
    const value = index === edited ? `${index} + 0 ${EDIT_MARK}` : index;
    return lines('#include <stdio.h>', `int main(void) { printf("%d\\n", ${value}); }`);
  };
  return {
    title: `${count.toLocaleString('en')} one-file programs`,
    sources: () => names.map((name, index) => [sourceOf(name), textOf(index)]),
    descriptions: {
      'project.yaml': lines('name: bench\ntargets:', '  programs: {type: executable, each: file, sources: programs}'),
      'CMakeLists.txt': lines(
        cmakeProject('C'),
        names.map((name) => `add_executable(${name} ${sourceOf(name)})`),
      ),
      'meson.build': lines(
        mesonProject('c'),
        names.map((name) => `executable('${name}', '${sourceOf(name)}')`),
      ),
    },
    programs: names,
    checksum: sum(range(count)),
    edits: { source: sourceOf(names[edited]) },
  };
}

const MOCK_PROGRAM = `#include <cstdio>
#include <gmock/gmock.h>
struct Oracle { MOCK_METHOD(int, ask, ()); };
int main(int argc, char **argv) {
  testing::InitGoogleMock(&argc, argv);
  Oracle oracle;
  EXPECT_CALL(oracle, ask()).WillOnce(testing::Return(42));
  std::printf("%d\\n", oracle.ask());
}
`;

/** googletest and googlemock, a source at a time, and a program that needs both. */
export function googletest() {
  const filesIn = (folder) =>
    readdirSync(join(GOOGLETEST, folder), { recursive: true })
      .filter((path) => /\.(cc|h)$/.test(path) && !/(-all|_main)\.cc$/.test(path))
      .map((path) => `${folder}/${path}`)
      .sort();
  const sourcesOf = (name) => filesIn(`${name}/src`).filter((path) => path.endsWith('.cc'));
  const files = ['googletest', 'googlemock'].flatMap((name) => [`${name}/src`, `${name}/include`]).flatMap(filesIn);
  return {
    title: 'googletest and googlemock',
    sources: () => [...files.map((path) => [path, readFileSync(join(GOOGLETEST, path))]), ['main.cc', MOCK_PROGRAM]],
    descriptions: {
      'project.yaml': `name: bench
flags: -std=c++17 -pthread
targets:
  gtest:
    type: static
    sources: googletest/src
    includes: googletest
    public: {includes: googletest/include}
  gmock:
    type: static
    sources: googlemock/src
    public: {includes: googlemock/include, uses: gtest}
  app: {type: executable, sources: main.cc, uses: gmock}
`,
      'CMakeLists.txt': lines(
        cmakeProject('CXX'),
        'set(CMAKE_CXX_FLAGS "-std=c++17 -pthread")',
        `add_library(gtest STATIC ${sourcesOf('googletest').join(' ')})`,
        'target_include_directories(gtest PRIVATE googletest PUBLIC googletest/include)',
        `add_library(gmock STATIC ${sourcesOf('googlemock').join(' ')})`,
        'target_include_directories(gmock PUBLIC googlemock/include)',
        'target_link_libraries(gmock PUBLIC gtest)',
        'add_executable(app main.cc)\ntarget_link_libraries(app PRIVATE gmock)',
      ),
      'meson.build': lines(
        mesonProject('cpp'),
        "add_project_arguments('-std=c++17', '-pthread', language: 'cpp')",
        "add_project_link_arguments('-pthread', language: 'cpp')",
        "headers = include_directories('googletest/include', 'googlemock/include')",
        `gtest = static_library('gtest', ${quoted(sourcesOf('googletest'))}, include_directories: ['googletest', headers])`,
        `gmock = static_library('gmock', ${quoted(sourcesOf('googlemock'))}, include_directories: headers)`,
        "executable('app', 'main.cc', include_directories: headers, link_with: [gmock, gtest])",
      ),
    },
    programs: ['app'],
    checksum: 42,
    edits: {},
  };
}
