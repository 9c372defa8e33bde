// What make does when a header, a source, a library or one of its own outputs changes or goes.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configured, sandbox, Sandbox } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { announcing, APP, ARCHIVE, built, expectSteps, FILES, LIBRARY, LINK, members } from './stale-support.ts';
import { EVERY_STEP, WITH_GEN_MAKE, YAML } from './stale-support.ts';

const AFTER_ONE = ['CC core/one.c', ARCHIVE, LINK];

describe('headers', () => {
  test('one at any depth recompiles just its includers, also once it is newly included', async () => {
    const project = await built({ 'include/unused.h': '#define TWO 20\n' });
    await expectSteps(project.write({ 'include/deep/inner.h': '#define ONE 10\n' }), AFTER_ONE);
    await expectSteps(project.write({ 'include/unused.h': '#define TWO 21\n' }), []);
    await project.write({ 'core/two.c': '#include "unused.h"\nint two(void) { return TWO; }\n' }).make();
    await expectSteps(project.write({ 'include/unused.h': '#define TWO 22\n' }), ['CC core/two.c', ARCHIVE, LINK]);
    expect(await project.print(APP)).toBe('10 22 0');
  });

  test('one under system_includes is tracked', async () => {
    const project = await built({ 'project.yaml': YAML.replace('includes:', 'system_includes:') });
    await expectSteps(project.write({ 'include/deep/inner.h': '#define ONE 10\n' }), AFTER_ONE);
    expect(await project.print(APP)).toBe('10 2 0');
  });

  test('one that is renamed, moved or deleted stops nothing', async () => {
    const project = await built();
    project.move('include/deep/inner.h', 'include/deep/renamed.h');
    await expectSteps(project.replace('include/outer.h', 'inner', 'renamed'), AFTER_ONE);
    project.move('include/outer.h', 'core/outer.h');
    await expectSteps(project, AFTER_ONE);
    project.remove('include/deep');
    await expectSteps(project.write({ 'core/outer.h': '#define ONE 10\n' }), AFTER_ONE);
    expect(await project.print(APP)).toBe('10 2 0');
  });

  test('one that is deleted while still included fails in the compiler, until it is back', async () => {
    const project = await built();
    project.move('include/deep/inner.h', 'inner.h');
    for (let run = 0; run < 2; run++) {
      const result = await project.tryMake();
      expect(result.status).toBe(2);
      expect(result.stderr).toMatch(/error.*deep\/inner\.h/);
    }
    project.move('inner.h', 'include/deep/inner.h');
    await project.make();
    expect(await project.print(APP)).toBe('1 2 0');
  });
});

describe('sources', () => {
  test.for([
    ['without gen-make', []],
    ['with gen-make', [WITH_GEN_MAKE]],
  ])('%s, a deleted one leaves its library and program, and a moved one is compiled anew', async ([, args]) => {
    const project = await built({ 'core/three.c': 'int three;\n', 'app/hello.c': announcing('hello') });
    project.remove('core/three.c');
    await expectSteps(project, [ARCHIVE, LINK], ...args);
    expect(await members(project)).toEqual(['one.c.o', 'two.c.o']);
    project.remove('app/hello.c');
    await expectSteps(project, [LINK], ...args);
    project.move('core/two.c', 'core/sub/second.c');
    await expectSteps(project, ['CC core/sub/second.c', ARCHIVE, LINK], ...args);
    expect(await members(project)).toEqual(['one.c.o', 'second.c.o']);
    expect(await project.print(APP)).toBe('1 2 0');
  });

  test('an old file that takes the name of one that went is compiled', async () => {
    const project = await built({ 'app/hello.c': announcing('first'), 'other.c': announcing('second') });
    project.remove('app/hello.c');
    await project.make();
    project.move('other.c', 'app/hello.c');
    await expectSteps(project, ['CC app/hello.c', LINK]);
    expect(await project.print(APP)).toBe('second\n1 2 0');
  });
});

test('any file of the build that is deleted is made again', async () => {
  const project = await built();
  const all = project.files('build/debug');
  for (const [file, expected] of [
    ['build/debug/obj/core/core/one.c.o', AFTER_ONE],
    [LIBRARY, [ARCHIVE, LINK]],
    [APP, [LINK]],
  ]) {
    project.remove(file);
    await expectSteps(project, expected);
  }
  const dependencyFiles = all.filter((file) => file.endsWith('.d'));
  expect(dependencyFiles).not.toEqual([]);
  for (const file of dependencyFiles) project.remove(`build/debug/${file}`);
  await project.write({ 'include/deep/inner.h': '#define ONE 10\n' }).make();
  expect(await project.print(APP)).toBe('10 2 0');
  expect(project.files('build/debug')).toEqual(all);
});

describe('what a step reads besides sources', () => {
  test.for([
    ['by its path', 'libs: vendor/libextra.a'],
    ['by name, in lib_dirs', 'libs: extra\n    lib_dirs: vendor'],
  ])('a prebuilt library, named %s, relinks its user', async ([, setting]) => {
    const project = sandbox({ ...FILES, 'project.yaml': `${YAML}    ${setting}\n    defines: EXTRA=extra()\n` });
    project.replace('app/main.c', 'two(void)', 'two(void), extra(void)');
    const prebuild = (value) =>
      project
        .write({ 'vendor/extra.c': `int extra(void) { return ${value}; }\n` })
        .run('sh', ['-c', 'cc -c extra.c && ar rc libextra.a extra.o'], { cwd: 'vendor' });
    await prebuild(3);
    await project.genMake('configure');
    await project.make();
    await prebuild(4);
    await expectSteps(project, [LINK]);
    expect(await project.print(APP)).toBe('1 2 4');
  });

  test.runIf(process.platform === 'linux')('a linker script relinks its user', async () => {
    const script = (name) => `SECTIONS { .marks : { ${name} = .; LONG(0) } } INSERT AFTER .data;\n`;
    const project = await built({ 'project.yaml': `${YAML}    linker_script: app.ld\n`, 'app.ld': script('first') });
    await expectSteps(project.write({ 'app.ld': script('second_mark') }), [LINK]);
    expect(project.read(APP)).toContain('second_mark');
  });

  test('a generator tool that the project builds, or a script, regenerates', async () => {
    const project = await built({
      'project.yaml': `${YAML.replace('uses: core', 'uses: [core, extra]')}
  tool: {type: executable, sources: tool.c}
  extra: {type: generate, outputs: extra.h, command: "\${target:tool} | ./filter.sh > \${out}"}
`,
      'tool.c': 'int puts(const char *);\nint main(void) { puts("#define EXTRA 3"); return 0; }\n',
      'filter.sh': '#!/bin/sh\ncat\n',
      'app/main.c': `#include "extra.h"\n${FILES['app/main.c']}`,
    });
    const regenerating = ['GEN extra', 'CC app/main.c', LINK];
    project.replace('tool.c', '3', '4');
    await expectSteps(project, ['CC tool.c', 'LINK build/debug/bin/tool', ...regenerating]);
    expect(await project.print(APP)).toBe('1 2 4');
    await expectSteps(project.replace('filter.sh', 'cat', 'tr 4 5'), regenerating, '-j4');
    expect(await project.print(APP)).toBe('1 2 5');
  });
});

describe('the project as a whole', () => {
  test('a fresh clone with any file times builds in silence, and stays clean', async (context) => {
    needs(context, 'git');
    const origin = await configured(FILES);
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    await origin.run('git', ['init', '-q']);
    await origin.run('git', ['add', '.']);
    await origin.run('git', [...identity, 'commit', '-qm', 'Start']);
    await origin.run('git', ['clone', '-q', '.', '../clone']);
    const clone = new Sandbox(origin.path('../clone'));
    const oldestFirst = ['Makefile', ...Object.keys(FILES).toReversed(), 'core', 'app'];
    oldestFirst.forEach((name, index) => fs.utimesSync(clone.path(name), 1e9, 1e9 + index * 1e6));
    expect((await expectSteps(clone, EVERY_STEP)).stderr).toBe('');
    expect(await clone.print(APP)).toBe('1 2 0');
    expect(await clone.print('git', ['status', '--porcelain'])).toBe('');
  });

  test('a moved folder is up to date, and goes on tracking', async () => {
    const before = await built();
    before.move('.', '../else where/moved');
    const project = new Sandbox(before.path('../else where/moved'));
    expect((await expectSteps(project, [])).stderr).toBe('');
    await expectSteps(project.write({ 'include/deep/inner.h': '#define ONE 10\n' }), AFTER_ONE);
    expect(await project.print(APP)).toBe('10 2 0');
    await project.genMake('configure', '--check');
  });

  test('CRLF in project.yaml is no change', async () => {
    const project = await built();
    const result = await project.write({ 'project.yaml': YAML.replaceAll('\n', '\r\n') }).make();
    expect([steps(result), result.stderr]).toEqual([[], '']);
    await project.genMake('configure', '--check');
  });

  test('another target recompiles nothing else, whatever features it brings', async () => {
    const project = await built({ 'tools/a b.c': 'int main(void) { return 0; }\n', 'plug/in.cpp': 'int in;\n' });
    const more = `  tools: {type: executable, each: file, sources: tools}
  plug: {type: shared, sources: plug, files: {plug/in.cpp: {defines: A}}}
  note: {type: generate, outputs: note.h, command: "touch \${out}"}
`;
    await project.write({ 'project.yaml': YAML + more }).genMake('configure');
    expect(compiled(await project.make())).toEqual(['plug/in.cpp', 'tools/a b.c']);
    await project.write({ 'project.yaml': YAML }).genMake('configure');
    expect(compiled(await project.make())).toEqual([]);
  });
});
