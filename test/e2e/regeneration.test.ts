// How plain make follows project.yaml and the set of sources, with gen-make at hand and without.
import fs from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { configured, GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { announcing, APP, built, expectSteps, FILES, LINK, SOURCES, WITH_GEN_MAKE, YAML } from './stale-support.ts';

const PROGRAM = 'int puts(const char *);\nint main(void) { puts("tool"); return 0; }\n';
const WITH_TOOLS = {
  'project.yaml': `${YAML}  tools: {type: executable, each: file, sources: tools}\n`,
  'tools/first.c': PROGRAM,
};
const WITH_TABLES = {
  'project.yaml': `${YAML.replace('uses: core', 'uses: [core, tables]')}
  tables: {type: generate, each: file, inputs: tables/*.txt, outputs: "\${stem}.c", command: "cp \${in} \${out}"}
  list: {type: generate, inputs: tables/*.txt, outputs: list.txt, command: "cat \${in} > \${out}"}
`,
  'tables/a.txt': announcing('a'),
  'tables/b.txt': announcing('b'),
};

function expectOneNotice({ stderr }, name) {
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining('out of date')]);
  expect(stderr).toContain(name);
}

describe('with gen-make at hand', () => {
  test('it is found on PATH, and a change to project.yaml counts whatever its time', async () => {
    const project = await built({ '../bin/gen-make': `#!/bin/sh\nexec '${process.execPath}' '${GEN_MAKE}' "$@"\n` });
    project.env.PATH = project.path('../bin') + delimiter + project.env.PATH;
    project.write({ 'project.yaml': `${YAML}    defines: EXTRA=3\n` });
    fs.utimesSync(project.path('project.yaml'), 1e9, 1e9);
    expectOneNotice(await expectSteps(project, [], 'GEN_MAKE='), 'project.yaml');
    expect((await expectSteps(project, ['CC app/main.c', LINK], '-j4')).stderr).toBe('');
    expect(await project.print(APP)).toBe('1 2 3');
    await project.genMake('configure', '--check');
  });

  test.for(['.', '../..'])('it is found in %s/node_modules/.bin', async (folder) => {
    const script = `#!/bin/sh\nexec '${process.execPath}' '${GEN_MAKE}' "$@"\n`;
    const project = await configured({ ...FILES, [`${folder}/node_modules/.bin/gen-make`]: script }, 'packages/native');
    await project.write({ 'project.yaml': `${YAML}    defines: EXTRA=3\n` }).make();
    expect(await project.print(APP)).toBe('1 2 3');
  });

  test('it is not run for a newer time, a header or a stray file, and only once for a comment', async () => {
    const project = await built({
      counted: `#!/bin/sh\necho >> runs\nexec '${process.execPath}' '${GEN_MAKE}' "$@"\n`,
    });
    project.write({ 'project.yaml': YAML, 'app/new.h': '', 'app/notes.txt': '', 'app/.hidden/a.c': '', runs: '' });
    await expectSteps(project.write({ 'app/main.c~': '', 'app/.#main.c': '' }), [], 'GEN_MAKE=./counted');
    expect(project.read('runs')).toBe('');
    await expectSteps(project.write({ 'project.yaml': `${YAML}# A comment\n` }), [], 'GEN_MAKE=./counted');
    expect(project.read('runs')).toBe('\n');
  });

  test.for([
    ['the default name', 'Makefile'],
    ['--output', 'my rules.mk'],
  ])('the Makefile keeps --config and %s', async ([, output]) => {
    const project = sandbox(FILES);
    await project.genMake('configure', '--config=release', '--output', output);
    project.write({ 'app/new/hello.c': announcing('hello') });
    expect((await project.make('-f', output, WITH_GEN_MAKE)).stderr).toBe('');
    expect(await project.print('build/release/bin/app')).toBe('hello\n1 2 0');
    await project.genMake('configure', '--check', '--config=release', '--output', output);
    expect([project.exists('Makefile'), project.exists('build/debug')]).toEqual([output === 'Makefile', false]);
  });

  test('a goal or configuration that only the new Makefile has can be asked for', async () => {
    const project = await configured({ ...FILES, ...WITH_TOOLS });
    await project.write({ 'tools/second.c': PROGRAM }).make('second', WITH_GEN_MAKE);
    expect(await project.print('build/debug/bin/second')).toBe('tool');
    for (const [config, request] of [
      ['small', 'small'],
      ['tiny', 'CONFIG=tiny'],
    ]) {
      project.write({ 'project.yaml': `${YAML}configs:\n  ${config}: {defines: EXTRA=3}\n` });
      await project.make(request, WITH_GEN_MAKE);
      expect(await project.print(`build/${config}/bin/app`)).toBe('1 2 3');
    }
  });

  test('a fault in project.yaml stops the build, and the Makefile stays', async () => {
    const project = await configured(FILES);
    const makefile = project.read('Makefile');
    const result = await project.replace('project.yaml', 'uses: core', 'uses: croe').tryMake(WITH_GEN_MAKE);
    expect([result.status, steps(result)]).toEqual([2, []]);
    expect(result.stderr).toContain('croe');
    expect(project.read('Makefile')).toBe(makefile);
  });

  test('a dry run writes nothing, and -B, clean and two configurations come to an end', async () => {
    const project = await configured(FILES);
    const makefile = project.read('Makefile');
    await project.write({ 'app/a.c': announcing('a') }).make('-n', WITH_GEN_MAKE);
    expect(project.read('Makefile')).toBe(makefile);
    expect(compiled(await project.make('-B', WITH_GEN_MAKE))).toEqual(['app/a.c', ...SOURCES]);
    project.move('app/a.c', 'app/b.c');
    expect(compiled(await project.make('-j4', 'clean', 'all', WITH_GEN_MAKE))).toEqual(['app/b.c', ...SOURCES]);
    project.remove('app/b.c');
    await project.make('-j4', 'debug', 'release', WITH_GEN_MAKE);
    expect([await project.print(APP), await project.print('build/release/bin/app')]).toEqual(['1 2 0', '1 2 0']);
    await project.genMake('configure', '--check');
  });

  test("a generator's inputs come and go", async () => {
    const project = await built(WITH_TABLES);
    project.move('tables/a.txt', 'tables/c.txt');
    project.remove('tables/b.txt');
    await project.make(WITH_GEN_MAKE);
    expect(await project.print(APP)).toBe('a\n1 2 0');
    expect(project.read('build/debug/gen/list/list.txt')).toBe(announcing('a'));
  });
});

describe('without gen-make', () => {
  test('new C and C++ sources are built, in a new folder too, and one line says so', async () => {
    const project = await built();
    const makefile = project.read('Makefile');
    project.write({
      'app/new/deep/hello.c': announcing('hello'),
      'core/text.cpp': '#include <string>\nextern "C" int two() { return std::string(20, 0).size(); }\n',
    });
    project.remove('core/two.c');
    const result = await project.make();
    expect(compiled(result)).toEqual(['app/new/deep/hello.c', 'core/text.cpp']);
    expectOneNotice(result, 'core/text.cpp');
    expect(await project.print(APP)).toBe('hello\n1 20 0');
    expect(project.read('Makefile')).toBe(makefile);
    await project.genMake('configure');
    expect((await expectSteps(project, [])).stderr).toBe('');
  });

  test('globs and exclude decide about a new source, and the build folder is not scanned', async () => {
    const project = await built({
      'project.yaml': `name: demo
includes: include
targets:
  core: {type: static, sources: "core/*.c"}
  app: {type: executable, sources: ., exclude: [core, app/old, "**/*_test.c"], uses: core}
`,
    });
    const broken = ['core/sub/a.c', 'core/b.cpp', 'app/old/c.c', 'app/d_test.c', '.git/e.c', 'build/f.c'];
    project.write(Object.fromEntries(broken.map((name) => [name, 'broken'])));
    expect((await expectSteps(project, [])).stderr).toBe('');
    project.write({ 'core/three.c': 'int three;\n', 'top.c': announcing('top') });
    expect(compiled(await project.make())).toEqual(['core/three.c', 'top.c']);
    expect(await project.print(APP)).toBe('top\n1 2 0');
  });

  test('a change that only the generator can follow gets a warning, and the build goes on', async () => {
    const project = await built(WITH_TOOLS);
    project.write({ 'tools/second.c': PROGRAM }).replace('app/main.c', 'EXTRA 0', 'EXTRA 3');
    expectOneNotice(await expectSteps(project, ['CC app/main.c', LINK]), 'tools/second.c');
    expect(await project.print(APP)).toBe('1 2 3');
    project.remove('tools');
    expectOneNotice(await expectSteps(project, []), 'tools/first.c');
  });

  test("a generator's input that comes or goes gets a warning, and the build goes on", async () => {
    const project = await built(WITH_TABLES);
    expectOneNotice(await project.write({ 'tables/c.txt': announcing('c') }).make(), 'tables/c.txt');
    project.remove('tables/c.txt');
    project.remove('tables/b.txt');
    expectOneNotice(await project.make(), 'tables/b.txt');
  });

  test('a library can lose its last source, and the Makefile its project.yaml', async () => {
    const project = await built();
    project.move('core', 'app/core');
    await project.make();
    expect(await project.print(APP)).toBe('1 2 0');
    project.remove('project.yaml');
    await expectSteps(project, []);
  });
});
