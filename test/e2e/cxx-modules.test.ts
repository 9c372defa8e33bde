// C++20 named modules, with GCC and with Clang.
import { describe, expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';
import { expectSettled, outsideBuild, useAwk } from './languages.ts';

const APP = 'build/debug/bin/app';
const ONE_TARGET = 'name: demo\ncxx_std: 20\ntargets:\n  app: {type: executable, sources: src}\n';

const constant = (name, value, imports = '') =>
  `export module ${name};\n${imports}\nexport inline constexpr int ${name}_value = ${value};\n`;
const program = (imports, value) =>
  `extern "C" int printf(const char *, ...);\n${imports}\nint main() { printf("%d", ${value}); }\n`;

const LAYERS = {
  'project.yaml': `name: demo
cxx_std: 20
cxxflags: -Wall -Werror
targets:
  app: {type: executable, sources: src, uses: shapes}
  shapes: {type: static, sources: shapes, uses: base}
  base: {type: objects, sources: base}
`,
  'src/main.cpp': program('import geo.shapes;', 'area() + sides + plain()').replace('\n', '\nint plain();\n'),
  'src/plain.cpp':
    'const char *text = R"x(\nimport nothing;\n)x";\n#if 0\nimport never;\n#endif\nint plain() { return 0; }\n',
  'shapes/area.cpp': 'module geo.shapes;\nimport :hidden;\nint area() { return 10 * hidden; }\n',
  'shapes/shapes.cppm': 'export module geo.shapes;\nexport import :square;\nexport int area();\n',
  'shapes/square.ixx':
    'export module geo.shapes:square;\nimport base;\nexport inline constexpr int sides = base_value;\n',
  'shapes/the hidden.cpp': 'module geo.shapes:hidden;\nint hidden = 2;\n',
  "base/it's $1 #2.cppm": `module;\n#include "the n.h"\n${constant('base', 'N')}`,
  'base/the n.h': '#define N 4\n',
};

describe.for([
  ['g++', 'original-awk'],
  ['clang++-16', 'busybox'],
])('%s', ([compiler, awk]) => {
  async function built(context, files) {
    needs(context, compiler);
    const project = await configured({ 'project.yaml': ONE_TARGET, ...files }, 'my project');
    project.env.CXX = compiler;
    expect((await project.make('-j8')).stderr).toBe('');
    return project;
  }

  test('modules and partitions cross targets, and an edit reaches just their importers', async (context) => {
    needs(context, awk);
    const project = await built(context, LAYERS);
    expect(await project.print(APP)).toBe('24');
    useAwk(project, findTool(awk));
    await expectSettled(project);

    project.replace('shapes/area.cpp', '10', '20');
    expect(compiled(await project.make('-j8'))).toEqual(['shapes/area.cpp']);

    project.replace('base/the n.h', '4', '5');
    const again = compiled(await project.make('-j8'));
    expect(again).not.toContain('src/plain.cpp');
    expect(again).not.toContain('shapes/the hidden.cpp');
    expect(await project.print(APP)).toBe('45');
    await expectSettled(project);

    await project.make('shapes/square.ixx.s', 'src/main.cpp.s', 'src/main.cpp.i');
    expect(project.read('build/debug/obj/app/src/main.cpp.s')).toContain('area');
    expect(outsideBuild(project)).toEqual(['Makefile', ...Object.keys(LAYERS)].sort());
  });

  test('a deleted interface, a new import, and a module that moves or goes', async (context) => {
    const project = await built(context, {
      'src/main.cpp': program('', 0),
      'src/one.cppm': constant('one', 1),
      'src/two.cpp': '',
    });
    project.remove(`build/debug/mod/app/${project.files('build/debug/mod/app')[0]}`);
    expect(compiled(await project.make())).toEqual(['src/one.cppm']);

    project.write({ 'src/main.cpp': program('import two;', 'two_value'), 'src/two.cpp': constant('two', 2) });
    await project.make();
    expect(await project.print(APP)).toBe('2');

    project.write({ 'src/one.cppm': constant('two', 3), 'src/two.cpp': '' });
    await project.make('-j8');
    expect(await project.print(APP)).toBe('3');
    await expectSettled(project);

    project.remove('src/one.cppm');
    expect((await project.tryMake()).stderr).toContain("src/main.cpp needs the module 'two', which no source");
  });

  test('each program of a folder has its own modules, beside a precompiled header', async (context) => {
    const project = await built(context, {
      'project.yaml': 'name: demo\ntargets:\n  app: {type: executable, each: directory, sources: src, pch: all.h}\n',
      'all.h': '#define BONUS 10\n',
      'src/a/main.cpp': program('import own;', 'own_value + BONUS'),
      'src/a/own.cppm': constant('own', 1),
      'src/b c/main.cpp': program('import own;', 'own_value'),
      'src/b c/own.cppm': `module;\n${constant('own', 2)}`,
    });
    expect(await project.print('build/debug/bin/a')).toBe('11');
    expect(await project.print('build/debug/bin/b c')).toBe('2');
    await expectSettled(project);
  });
});

describe('bad input', () => {
  test.for([
    [
      'a module provided twice',
      { 'src/one.cppm': constant('m', 1), 'src/two.cppm': constant('m', 2) },
      "the module 'm' is provided twice: by src/one.cppm and by src/two.cppm",
    ],
    [
      'a cycle',
      { 'src/m.cppm': constant('m', 1, 'import n;'), 'src/n.cppm': constant('n', 1, 'import m;') },
      'modules need each other: src/m.cppm -> src/n.cppm -> src/m.cppm',
    ],
    [
      'a missing header, which hides no module',
      { 'src/m.cppm': `module;\n#include "gone.h"\n${constant('m', 1, '#if 0\nimport never;\n#endif')}` },
      'gone.h',
    ],
  ])('%s', async ([, files, message], context) => {
    needs(context, 'g++');
    const project = await configured({
      'project.yaml': ONE_TARGET,
      'src/main.cpp': program('import m;', 'm_value'),
      ...files,
    });
    const result = await project.tryMake('-j8', 'CXX=g++');
    expect(result.stderr).toContain(message);
    expect(result.status).toBe(2);
  });

  test('a compiler that is too old is named, with the source that needs a newer one', async (context) => {
    needs(context, 'clang++-14');
    const project = await configured({
      'project.yaml': `${ONE_TARGET.replace('src}', 'src, uses: lib}')}  lib: {type: static, sources: lib}\n`,
      'src/main.cpp': program('import m;', 'm_value'),
      'lib/a.cpp': '',
      'lib/m.cppm': constant('m', 1),
    });
    const { stderr } = await project.tryMake('CXX=clang++-14', 'lib');
    expect(stderr).toMatch(/lib\/m\.cppm.*C\+\+20 modules.*Clang 16.*this is clang 14/);
  });
});
