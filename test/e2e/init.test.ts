import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { defining, printing } from '../init/adopting.ts';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const snapshot = (project) => Object.fromEntries(project.files().map((name) => [name, project.read(name)]));
const initWith = (project, env, ...args) => project.tryRun(process.execPath, [GEN_MAKE, 'init', ...args], { env });

describe('starters', () => {
  test.for([
    ['c', 'executable', 'test'],
    ['c', 'library', '3d lib'],
    ['cpp', 'executable', 'Über app (1)'],
    ['cpp', 'library', 'libtime'],
  ])('%s %s in a folder named %s runs, and its test can fail', async ([lang, type, folder]) => {
    const project = sandbox({}, folder);
    expect((await project.genMake('init', '--lang', lang, '--type', type)).stdout).toContain('  make run\n');
    expect((await project.genMake('configure')).stderr).toBe('');
    const { stdout, stderr } = await project.make('run');
    expect([stdout.includes('Hello, world!'), stderr]).toEqual([true, '']);
    await project.make('test');
    if (lang !== 'c') return;
    project.replace('src/greeting.c', 'Hello', 'Bye');
    expect((await project.tryMake('test')).output).toContain('unexpected greeting');
  });

  test.for([
    ['c', 'library', 'demo', 'format tidy sanitize coverage'],
    ['cpp', 'executable', 'Tidy', 'format lint sanitize coverage'],
  ])('%s %s %s has tasks and configs that pass, and can fail', async ([lang, type, name, goals], context) => {
    needs(context, 'clang-format', 'clang-tidy');
    const [format, tidy, sanitize, coverage] = goals.split(' ');
    const project = sandbox();
    await project.genMake('init', '--lang', lang, '--type', type, '--name', name);
    await project.genMake('configure');
    const source = `src/greeting.${lang}`;
    const before = snapshot(project);
    await project.replace(source, '    return', 'return').make(format);
    expect(snapshot(project)).toMatchObject(before);
    if (lang !== 'c') return expect((await project.make('-n', tidy)).stdout).toContain('clang-tidy');

    await project.make('-j2', tidy, sanitize, 'test');
    expect((await project.make('-j2', coverage, 'test')).stdout).toMatch(/100\.0% .* src\/greeting\.c/);
    project.replace(source, 'return', 'int *none = 0;\n    buffer[size] = (char)(size ? 0 : *none);\n    return');
    expect((await project.tryMake(tidy)).output).toContain('error: Dereference of null pointer');
    expect((await project.tryMake(sanitize, 'test')).stdout).toContain("(a sanitizer's finding)");
  });

  test('DIR is made, below -C, and the modeline names a schema that is there', async () => {
    const project = sandbox({ 'work/README': '' });
    const { stdout } = await project.genMake('init', '-C', 'work', 'new one', '--name', 'null');
    expect(stdout).toContain("cd 'work/new one'\n");
    const yaml = project.read('work/new one/project.yaml');
    expect(parse(yaml).name).toBe('null');
    const [, schema] = /^# yaml-language-server: \$schema=(.*)/.exec(yaml);
    expect(JSON.parse(project.read(`work/new one/${schema}`)).properties).toHaveProperty('targets');
  });

  test('git ignores local.mk, and keeps the line ends of the Makefile', async (context) => {
    needs(context, 'git');
    const project = sandbox();
    await project.genMake('init');
    await project.run('git', ['init', '-q']);
    expect(await project.print('git', ['check-ignore', 'local.mk', 'build/a'])).toBe('local.mk\nbuild/a');
    expect(await project.print('git', ['check-attr', 'eol', 'Makefile'])).toBe('Makefile: eol: lf');
  });

  test('wrong usage ends with 2, and a failure leaves nothing behind', async () => {
    const project = sandbox({ tests: 'a file' });
    expect((await project.tryGenMake('init', '--lang', 'rust')).status).toBe(2);
    expect((await project.tryGenMake('init', '--name', 'a/b')).status).toBe(2);
    const { status, stderr } = await project.tryGenMake('init');
    expect([status, stderr]).toEqual([1, expect.stringContaining('a file is in the place of its folder')]);
    expect(project.files()).toEqual(['tests']);
  });
});

describe('an existing tree', () => {
  test('no file changes, nothing of it is run, and a hand-written Makefile gets advice that works', async () => {
    const files = {
      '.gitignore': '*.o\n',
      Makefile: '$(shell touch ran)\n',
      build: '#!/bin/sh\ntouch ran\n',
      'main.c': '#include <stdio.h>\nint main(void) { return !fopen("ran", "w"); }',
    };
    const project = sandbox(files);
    const dryRun = await project.genMake('init', '--dry-run');
    expect(snapshot(project)).toEqual(files);

    const { stdout } = await project.genMake('init');
    const after = snapshot(project);
    expect(after).toMatchObject({ ...files, 'project.yaml': dryRun.stdout });
    expect(after).not.toHaveProperty('ran');
    expect(stdout).toContain('Kept your .gitignore');
    expect(stdout).toMatch(/configure --output gen\.mk\n {2}make -f gen\.mk run\n[^]*configure --force/);

    expect((await project.tryGenMake('init')).status).toBe(1);
    expect(snapshot(project)).toEqual(after);
    await project.genMake('configure', '--output', 'gen.mk');
    await project.make('-f', 'gen.mk', 'run');
    expect(project.exists('ran')).toBe(true);
  });

  test('odd files and ignored ones stop neither init nor the build', async () => {
    const project = sandbox({
      '.gitignore': 'scratch/\n*.gen.c\n',
      'src/main.c': `\uFEFFint old(void), big(void);\r\n${printing('old() + big()')}`,
      'src/latin1.c': Buffer.from(`/* caf\xe9 */\r${defining('old', 1)}`, 'latin1'),
      'src/wide.c': Buffer.from(`\uFEFF${printing(0)}`, 'utf16le'),
      'src/binary.c': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]),
      'src/big.c': `${'/* a "long" file { */\n'.repeat(480_000)}${defining('big', 2)}`,
      'src/a.gen.c': 'not C',
      'src/scratch/b.c': 'not C',
    });
    fs.symlinkSync('..', project.path('src/loop'));
    fs.symlinkSync('nowhere', project.path('src/dangling.c'));
    const { stdout } = await project.genMake('init');
    expect(stdout).toContain('src/a.gen.c, src/scratch: ignored by git');
    expect(stdout).toContain('src/binary.c: a binary file');
    expect(stdout).toContain('src/wide.c: UTF-16');
    await project.genMake('configure');
    expect((await project.make('run')).stdout).toMatch(/^3$/m);
  });

  test('without a compiler it gives its best reading, and says so', async () => {
    const project = sandbox({ 'main.c': printing(1) });
    expect((await initWith(project, { PATH: '/nowhere' }, '--compile')).stderr).toContain('needs a compiler');
    expect((await initWith(project, { PATH: '/nowhere' })).stdout).toContain('Read but not compiled');
    expect(parse(project.read('project.yaml')).targets.project.sources).toBe('main.c');
  });

  test('with no temporary folder, it says what to do', async () => {
    const project = sandbox({ 'main.c': printing(1) });
    const { status, stderr } = await initWith(project, { TMPDIR: project.path('absent') });
    expect([status, project.exists('project.yaml')]).toEqual([1, false]);
    expect(stderr).toMatch(/can't make a folder in .*absent for trial compiles.*\n.*set TMPDIR/);
  });

  test('the temporary folder goes, also after Ctrl-C', async () => {
    const project = sandbox({
      'main.c': printing(1),
      'tmp/.keep': '',
      cc: '#!/bin/sh\ntouch started\nexec sleep 60\n',
    });
    const env = { ...project.env, TMPDIR: project.path('tmp') };
    expect((await initWith(project, env, '--dry-run')).stderr).toContain('Compiling');
    const child = spawn(process.execPath, [GEN_MAKE, 'init'], { cwd: project.root, env: { ...env, CC: './cc' } });
    await expect.poll(() => project.exists('started'), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect([fs.readdirSync(project.path('tmp')), project.exists('project.yaml')]).toEqual([['.keep'], false]);
  });
});
