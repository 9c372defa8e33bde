import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured, GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { printing, project } from '../support/sources.ts';

const SMALL = { 'project.yaml': project('app: {type: executable, sources: src}'), 'src/main.c': printing(1) };

test('the default configuration is chosen once and stays', async () => {
  const demo = sandbox(SMALL);
  await demo.genMake('configure', '--config=Release');
  demo.write({ 'src/more.c': '' });
  await demo.genMake('configure', '-C', 'src');
  await demo.make();
  expect(demo.exists('build/release/bin/app')).toBe(true);
  expect(await demo.tryGenMake('configure', '--config=relase')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("did you mean 'release'?"),
  });
  expect((await demo.tryMake('CONFIG=fast')).stderr).toContain(
    "CONFIG is 'fast', but the configurations are: debug release",
  );
  expect((await demo.tryGenMake('configure', '--frobnicate')).status).toBe(2);
});

test('an unchanged Makefile is left untouched, and --check shows a difference without writing', async () => {
  const demo = await configured(SMALL);
  const before = fs.statSync(demo.path('Makefile'));
  await demo.genMake('configure');
  await demo.genMake('configure', '--check');
  demo.write({ 'src/more.c': '' });
  expect(await demo.tryGenMake('configure', '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('\n+    src/more.c \\\n'),
  });
  expect(fs.statSync(demo.path('Makefile'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test("a Makefile that gen-make didn't write is refused, or kept as a backup under --force", async () => {
  const demo = sandbox({ ...SMALL, Makefile: 'mine:\n', 'Makefile.bak': 'older\n' });
  expect(await demo.tryGenMake('configure')).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  await demo.genMake('configure', '--output', 'gen.mk');
  await demo.make('-f', 'gen.mk');
  expect([demo.read('Makefile'), await demo.print('build/debug/bin/app')]).toEqual(['mine:\n', '1']);
  await demo.genMake('configure', '--force');
  expect([demo.read('Makefile.bak'), demo.read('Makefile.bak.1')]).toEqual(['older\n', 'mine:\n']);
});

test('a Makefile that was edited by hand is kept as a backup, with a notice', async () => {
  const demo = await configured(SMALL);
  const generated = demo.read('Makefile');
  demo.write({ Makefile: `${generated}mine:\n` });
  expect((await demo.genMake('configure')).stderr).toContain(
    'Makefile was edited by hand, and is kept as Makefile.bak',
  );
  expect([demo.read('Makefile'), demo.read('Makefile.bak')]).toEqual([generated, `${generated}mine:\n`]);
  demo.write({ Makefile: generated.replaceAll('\n', '\r\n') });
  expect((await demo.genMake('configure')).stderr).toBe('');
});

test('a Makefile of a later format is not replaced', async () => {
  const demo = await configured(SMALL);
  demo.replace('Makefile', 'format 2', 'format 3');
  expect(await demo.tryGenMake('configure')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('newer gen-make'),
  });
});

test.each(['GNUmakefile', 'makefile'])('a %s that would hide ours gets a warning', async (name) => {
  const demo = sandbox({ ...SMALL, [name]: 'x:\n' });
  expect((await demo.genMake('configure')).stderr).toContain(`make reads ${name} instead of Makefile`);
});

test('every error is shown at once with its place and a hint, and the old Makefile stays', async () => {
  const demo = await configured(SMALL);
  const before = demo.read('Makefile');
  demo.write({
    'src/deep/x.cpp': '',
    'project.yaml': `name: demo
targets:
  app:
    type: executable
    sources: [srcs, src/*.cpp, Src/main.c]
    include: inc
    uses: ap
`,
  });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect(status).toBe(1);
  expect(stderr.match(/^project\.yaml:\d+:\d+/gm)).toEqual(
    ['5:15', '5:21', '5:32', '6:5', '7:11'].map((place) => `project.yaml:${place}`),
  );
  for (const hint of [
    "did you mean 'src'?",
    "did you mean 'src/**/*.cpp'?",
    "write 'src/main.c'",
    "'includes'",
    '  7 |     uses: ap',
  ]) {
    expect(stderr).toContain(hint);
  }
  expect(demo.read('Makefile')).toBe(before);
});

test.each([
  ['app: {type: executable, sources: empty}', '', "'app' has no source files"],
  ['app: {type: executable, sources: src, exclude: src}', '', "'exclude' leaves none of them"],
  ['app: {type: executable, sources: empty/README}', '', "'empty/README' isn't a source file"],
  ['app: {type: executable, sources: src, includes: inc}', '', "the folder 'inc' doesn't exist"],
  ['gen: {type: generate, command: "true", outputs: ../x.h}', '', 'outputs'],
  [
    'app: {type: executable, sources: src}',
    'version: {file: empty/README}',
    "there is no version number in 'empty/README'",
  ],
  ['app: {type: executable, sources: src}', 'options: {Q: {default: x}}', 'a name that make or the Makefile uses'],
  ['src: {type: executable, sources: src, copy_to: .}', '', 'would replace the folder src'],
])('%s %s is refused', async (targets, top, message) => {
  const demo = sandbox({ ...SMALL, 'empty/README': '', 'project.yaml': project(targets, top) });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect([status, stderr, demo.exists('Makefile')]).toEqual([1, expect.stringContaining(message), false]);
  expect(stderr).toMatch(/^project\.yaml:\d+:\d+: error: /);
});

test('a write that fails halfway, or two at once, leave a whole Makefile', async () => {
  const demo = await configured(SMALL);
  const before = demo.read('Makefile');
  demo.write({ 'src/more.c': '' });
  const full = await demo.tryRun('sh', [
    '-c',
    'trap "" XFSZ; ulimit -f 2; exec "$@"',
    'sh',
    process.execPath,
    GEN_MAKE,
    'configure',
  ]);
  expect([full.status, full.stderr, demo.read('Makefile')]).toEqual([
    1,
    expect.stringContaining("can't write"),
    before,
  ]);
  await Promise.all([1, 2, 3].map(() => demo.genMake('configure')));
  await demo.genMake('configure', '--check');
  expect(demo.files()).toEqual(['Makefile', 'project.yaml', 'src/main.c', 'src/more.c']);
});

test('a read-only folder leaves the old Makefile whole', async () => {
  const demo = await configured(SMALL);
  const before = demo.read('Makefile');
  demo.write({ 'src/more.c': '' });
  fs.chmodSync(demo.root, 0o555);
  // Without this capability root, too, is bound by permissions.
  const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : ['env'];
  const result = await demo.tryRun(asUser[0], [...asUser.slice(1), process.execPath, GEN_MAKE, 'configure']);
  fs.chmodSync(demo.root, 0o755);
  expect([result.status, result.stderr, demo.read('Makefile')]).toEqual([
    1,
    expect.stringContaining('permission denied'),
    before,
  ]);
});

test('steps are one line each, V=1 shows commands, and the build folder ignores itself in git', async () => {
  const demo = await configured(SMALL);
  await demo.run('git', ['init', '-q']);
  expect((await demo.make()).stdout).toBe('CC src/main.c\nLINK build/debug/bin/app\n');
  expect((await demo.make('V=1', 'release', 'compdb')).stdout).toMatch(
    /^cc .*-DNDEBUG -O2 .*-c src\/main\.c -o build\/release\/obj\/app\/src\/main\.c\.o$/m,
  );
  expect(await demo.print('git', ['status', '--porcelain'])).toBe('?? Makefile\n?? project.yaml\n?? src/');
  await demo.make('clean');
  expect([demo.exists('build/debug'), demo.exists('build/release')]).toEqual([false, true]);
  await demo.make('distclean');
  expect(demo.exists('build')).toBe(false);
});
