// A template gives what CMake, Meson or Autoconf makes of it, and is filled in again exactly when it must be.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { APP, expectBuildToPrint, oneProgram } from '../support/one-program.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { project } from '../support/sources.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';

const AWKWARD = `a & b \\1 \\n 'c' "d" $(e) $f #g, (h  @ONE@ ü`;
const TEXTS = {
  ...{
    ONE: '1',
    ZERO: '0',
    ZEROS: '00',
    EMPTY: '',
    WORD: 'word',
    AWKWARD,
    LINES: 'a\n\nb',
    KEY: 'ONE',
    OF_ONE: 'nested',
  },
  ...{ NO: 'No', N: 'n', OFF: 'oFF', FALSE: 'false', IGNORE: 'Ignore', ON: 'ON' },
  ...{ LOST: 'Z-NOTFOUND', NOTFOUND: 'NOTFOUND', LOWER: 'notfound' },
};
const inYaml = (values) => JSON.stringify(values);
const filledIn = (demo, name) => demo.read(`build/debug/gen/${name}`);

test('cmake and at_only give the bytes that configure_file gives', async (context) => {
  needs(context, 'cmake');
  const lines = [...Object.keys(TEXTS), 'UNSET'].flatMap((name) => [
    `#cmakedefine ${name}`,
    `#  cmakedefine\t${name}  "@${name}@" /* \${${name}} */`,
    `  # \tcmakedefine01 ${name}`,
  ]);
  const others = ['${OF_${KEY}} @ONE@@WORD@ a@b @ c @@ \\@WORD@ $ONE $<x>', '/* #cmakedefine ONE */', 'dos\r', 'end'];
  const demo = await configured({
    'project.yaml': project(`x-values: &values ${inYaml(TEXTS)}
all: {type: template, inputs: t.h.cmake, values: *values}
only: {type: template, inputs: t.h.cmake, values: *values, syntax: at_only}`),
    't.h.cmake': [...lines, ...others].join('\n'),
    'fill.cmake': `cmake_minimum_required(VERSION 3.16)
${Object.entries(TEXTS)
  .map(([name, text]) => `set(${name} [=[${text}]=])`)
  .join('\n')}
configure_file(t.h.cmake all.h)\nconfigure_file(t.h.cmake only.h @ONLY)\n`,
  });
  await demo.run('cmake', ['-P', 'fill.cmake']);
  const { stderr } = await demo.make();
  expect(filledIn(demo, 'all/t.h')).toBe(demo.read('all.h'));
  expect(filledIn(demo, 'only/t.h')).toBe(demo.read('only.h'));
  const warning = `t.h.cmake:${lines.length - 2}: warning: unknown name 'UNSET': give it under 'values'\n`;
  expect(stderr).toBe(warning + warning);
});

test('meson gives the bytes that its configure_file gives', async (context) => {
  needs(context, 'meson', 'ninja');
  const names = ['YES', 'NO', 'ZERO', 'TEXT', 'UNSET'];
  const demo = await configured({
    'project.yaml': project(
      `c: {type: template, inputs: t.h.in, syntax: meson, values: {YES: true, NO: false, ZERO: 0, TEXT: '"a b"', UNSET: }}`,
    ),
    't.h.in': `${names.map((name) => `#mesondefine ${name}\n`).join('')}@TEXT@ @ZERO@ \${TEXT} a@b.c@\n`,
    'meson.build': `project('p')\nconfigure_file(input: 't.h.in', output: 't.h',
      configuration: {'YES': true, 'NO': false, 'ZERO': 0, 'TEXT': '"a b"'})\n`,
  });
  await demo.run('meson', ['setup', '../meson']);
  expect((await demo.make()).stderr).toBe('');
  expect(filledIn(demo, 'c/t.h')).toBe(demo.read('../meson/t.h'));
});

test('checks, options, versions, folders and conditions are names', async () => {
  const demo = await configured({
    'project.yaml': `name: demo
version: 1.4.2
options: {WITH_X: false, COLOUR: dark red}
checks: {HAVE_STDIO_H: {header: stdio.h}, HAVE_NONE: {header: none.h}, SIZEOF_CHAR: {sizeof: char}}
targets:
  auto:
    type: template
    syntax: autoconf
    inputs: config.h.in
    values: {LEVEL: 0, ALIAS: "\${HAVE_NONE}", QUIET: }
    when: {WITH_X: {values: {LEVEL: 2}}}
  kept: {type: template, inputs: raw, outputs: copied, syntax: copy}
  own: {type: template, inputs: own.in, version: 7.1, values: {ALL: "\${project_version}"}}
  rest: {type: template, inputs: in}
  named: {type: template, inputs: [config.h.in], outputs: sub/other.h, syntax: at_only, if: WITH_X}
`,
    'config.h.in': `#undef HAVE_STDIO_H\n#  undef HAVE_NONE\n#undef SIZEOF_CHAR\n# undef LEVEL\n#undef WITH_X\n#undef ALIAS
#undef QUIET\n#undef PACKAGE_VERSION\n@COLOUR@ \${COLOUR} @STRANGE@\n#undef PACKAGE_STRING\n@PACKAGE@ @VERSION@\n`,
    raw: '@name@\0\r\n#cmakedefine A',
    'own.in': '@version@ @ALL@ @CMAKE_PROJECT_NAME@ @demo_VERSION_MAJOR@\n',
    'in/demo.pc.in': 'prefix=@prefix@\nlibdir=${prefix}/@CMAKE_INSTALL_LIBDIR@\nLibs: -L${libdir} -l${name}\n',
    'in/a b/tool.in': '#!/bin/sh\necho @PROJECT_VERSION_MINOR@ @config@ "@COLOUR@"\n',
  });
  const { stderr } = await demo.make();
  expect(stderr).toBe("config.h.in:9: warning: unknown name 'STRANGE': give it under 'values'\n");
  expect(filledIn(demo, 'auto/config.h')).toBe(`#define HAVE_STDIO_H 1\n/* #  undef HAVE_NONE */\n#define SIZEOF_CHAR 1
# define LEVEL 0\n/* #undef WITH_X */\n/* #undef ALIAS */\n/* #undef QUIET */\n#define PACKAGE_VERSION "1.4.2"
dark red \${COLOUR} @STRANGE@\n#define PACKAGE_STRING "demo 1.4.2"\ndemo 1.4.2\n`);
  expect(filledIn(demo, 'rest/demo.pc')).toBe('prefix=/usr/local\nlibdir=${prefix}/lib\nLibs: -L${libdir} -ldemo\n');
  expect(filledIn(demo, 'kept/copied')).toBe(demo.read('raw'));
  expect(filledIn(demo, 'own/own')).toBe('7.1 1.4.2 demo 7\n');
  expect(await demo.print('build/debug/gen/rest/a b/tool')).toBe('4 debug dark red');
  expect(steps(await demo.make())).toEqual([]);

  expect(steps(await demo.make('PREFIX=/opt/a b'))).toEqual(['GEN build/debug/gen/rest/demo.pc']);
  expect(filledIn(demo, 'rest/demo.pc')).toContain('prefix=/opt/a b\n');
  demo.write({ 'in/a b/tool.in': '@bindir@\n' });
  await demo.make();
  await demo.make('PREFIX=/opt/a b', 'WITH_X=1');
  expect(filledIn(demo, 'rest/a b/tool')).toBe('/opt/a b/bin\n');
  expect(filledIn(demo, 'auto/config.h')).toContain('# define LEVEL 2\n#define WITH_X 1\n');
  expect(demo.exists('build/debug/gen/named/sub/other.h')).toBe(true);
});

test('a template is never stale, and an unchanged result rebuilds nothing', async () => {
  const demo = await configured({
    ...oneProgram({
      keys: 'uses: conf',
      targets: 'conf: {type: template, inputs: [value.h.in, extra.c.in]}',
      top: 'options: {NUMBER: 1, OTHER: a}',
    }),
    'value.h.in': 'extern int extra;\n#define VALUE (@NUMBER@ + extra)\n',
    'extra.c.in': 'int extra = 10;\n',
  });
  await expectBuildToPrint(demo, 11);
  expect(compiled(await expectBuildToPrint(demo, 12, 'NUMBER=2'))).toEqual(['src/main.c']);
  const again = steps(await demo.make('NUMBER=2', 'OTHER=b'));
  expect(again).toEqual(['GEN build/debug/gen/conf/extra.c', 'GEN build/debug/gen/conf/value.h']);
  await demo.make('-q', 'NUMBER=2', 'OTHER=b');
  expect((await demo.make('NUMBER=2', 'OTHER=b')).stdout).toContain('Nothing to be done');

  demo.replace('extra.c.in', '10', '20');
  fs.utimesSync(demo.path('extra.c.in'), 1e9, 1e9);
  await expectBuildToPrint(demo, 21);
  demo.remove('build/debug/gen/conf/value.h');
  await expectBuildToPrint(demo, 21);

  demo.write({ Makefile: demo.read('Makefile').split('# ==== Bookkeeping')[0] }).remove('build');
  await demo.make('-j4', 'NUMBER=5');
  expect(await demo.print(APP)).toBe('25');
});

test("configure names a file that hides a template's output", async () => {
  const demo = sandbox({
    'project.yaml': project(`conf: {type: template, inputs: config.h.in}
lib: {type: static, sources: src, public: {includes: include, uses: conf}}`),
    ...Object.fromEntries(
      ['config.h.in', 'src/a.c', 'src/config.h', 'include/config.h', 'old/config.h'].map((name) => [name, '']),
    ),
  });
  const hiders = async () => (await demo.genMake('configure')).stderr.match(/(?<=compilers find )\S+/g);
  expect(await hiders()).toEqual(['src/config.h', 'include/config.h']);
  demo.replace('project.yaml', 'targets:', 'ignore_warnings: hidden-header\ntargets:');
  expect(await hiders()).toBeNull();
});

test('config_header holds values beside the checks', async () => {
  const demo = await configured({
    ...oneProgram({
      top: `version: 2.5
options: {FAST: false}
checks: {HAVE_STDIO_H: {header: stdio.h}, SIZEOF_CHAR: {sizeof: char}, SH: {program: /bin/sh}}
config_header:
  file: value.h
  values: {VALUE: 1, TEXT: '"it''s #\${version}, $(x)"', ON: true, OFF: false, QUICK: "\${FAST}"}
  when: {FAST: {values: {VALUE: 2, HAVE_STDIO_H: false}}}`,
    }),
  });
  await expectBuildToPrint(demo, 1);
  expect(demo.read('build/debug/include/value.h')).toBe(`/* What the checks in project.yaml found. */
#define HAVE_STDIO_H 1\n#define SIZEOF_CHAR 1\n#define SH "/bin/sh"\n#define VALUE 1\n#define TEXT "it's #2.5, $(x)"
#define ON 1\n/* #undef OFF */\n/* #undef QUICK */\n`);
  await expectBuildToPrint(demo, 2, 'FAST=1');
  expect(demo.read('build/debug/include/value.h').match(/.*(VALUE|STDIO|QUICK).*/g)).toEqual([
    '#define QUICK 1',
    '#define VALUE 2',
    '/* #undef HAVE_STDIO_H */',
  ]);
});

test.for([
  ['{type: template}', "4:3: error: the target 'c' has no 'inputs'"],
  ['{type: template, inputs: a.in, outputs: [a, b]}', "'c' has 1 input but 2 outputs"],
  ['{type: template, inputs: a.in, outputs: ../a}', "this output isn't inside the target's own folder"],
  ['{type: template, inputs: a.in, syntax: jinja}', "'jinja'"],
  ['{type: template, inputs: a.in, values: {a b: 1}}', "'a b' can't be the name of a value"],
  ['{type: template, inputs: a.in, when: {static: {values: {A: 1}}}}', "write 'LIBRARY_TYPE == static'"],
  ['{type: template, inputs: a.in, if: LIBRARY_TYPE == dll}', "'LIBRARY_TYPE' is never 'dll'"],
  ['{type: interface, when: {linux: {values: {A: 1}}}}', "'values' does nothing in a target of type 'interface'"],
])('%s is refused', async ([target, message]) => {
  const { stderr, status } = await sandbox({ 'project.yaml': project(`c: ${target}`), 'a.in': '' }).tryGenMake(
    'configure',
  );
  expect(stderr).toContain(message);
  expect(status).toBe(1);
});
