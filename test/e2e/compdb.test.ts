import { expect, test } from 'vitest';
import { defining, oneProgram } from '../support/one-program.ts';
import { configured } from '../support/sandbox.ts';
import { printing, project } from '../support/sources.ts';
import { steps } from '../support/steps.ts';
import { findTool, needs } from '../support/tools.ts';

const FILES = {
  'project.yaml': project(`made: {type: generate, outputs: made.h, command: "echo '#define MADE 1' > \${out}"}
app: {type: executable, sources: src, uses: made, pkg_config: widget, defines: 'TEXT="a \\"b\\""'}`),
  'pc/widget.pc': 'Name: widget\nDescription: -\nVersion: 1\nCflags: -DWIDGET=2\n',
  'src/main.c': `#include "made.h"\n${printing('MADE + WIDGET + (int)sizeof TEXT')}`,
  'src/other.cpp': 'namespace other {}\n',
};

test('clangd accepts a source with a generated header and pkg-config flags', async (context) => {
  const clangd = findTool('clangd') ?? 'clangd-16';
  needs(context, clangd, 'pkg-config');
  const demo = await configured(FILES, 'a "project"');
  await demo.make('compdb', 'PKG_CONFIG_PATH=pc');
  expect((await demo.run(clangd, ['--check=src/main.c'])).stderr).toContain('0 errors');
  await demo.make('compdb');
  expect((await demo.tryRun(clangd, ['--check=src/main.c'])).stderr).toContain("undeclared identifier 'WIDGET'");
});

test('its arguments compile, and it follows the configuration and the sources', async (context) => {
  needs(context, 'pkg-config');
  const demo = await configured(FILES);
  const entries = async (...args) => {
    await demo.make('compdb', 'PKG_CONFIG_PATH=pc', ...args);
    return JSON.parse(demo.read('build/compile_commands.json'));
  };
  for (const { directory, output, arguments: words } of await entries()) {
    demo.write({ [output]: '' });
    await demo.run(words[0], words.slice(1), { cwd: directory });
    expect(demo.read(output)).toContain('ELF');
  }
  expect(steps(await demo.make('compdb', 'PKG_CONFIG_PATH=pc'))).toEqual([]);
  expect((await entries('CONFIG=release'))[0].arguments).toContain('-O2');
  demo.write({ 'src/new.c': '' });
  expect((await entries()).map(({ file, arguments: words }) => [file, words.includes('-O2')])).toEqual(
    ['src/main.c', 'src/new.c', 'src/other.cpp'].map((file) => [file, false]),
  );
});

const DATABASE = 'build/compile_commands.json';
const entriesOf = (demo) => JSON.parse(demo.read(DATABASE));
const filesOf = (demo) => entriesOf(demo).map(({ file }) => file);

test('plain make keeps it current for the last configuration, also when a compile fails', async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: src, when: {EXTRA: {sources: extra.c}}}',
      'options: {EXTRA: false}',
    ),
    'src/main.c': printing(1),
    'extra.c': 'int extra;\n',
  });
  for (const [config, flag] of Object.entries({ debug: '-O0', release: '-O2' })) {
    await demo.make(config);
    expect(entriesOf(demo)[0].arguments).toContain(flag);
  }
  await demo.make();
  expect(entriesOf(demo)[0].arguments).toContain('-O0');
  await demo.make('EXTRA=1');
  expect(filesOf(demo)).toContain('extra.c');

  // The new source is first followed by make alone, and then by a new Makefile.
  expect((await demo.write({ 'src/bad.c': 'not C' }).tryMake('CFLAGS=-DNOW')).status).toBe(2);
  expect(filesOf(demo)).toEqual(['src/main.c', 'src/bad.c']);
  expect(entriesOf(demo)[0].arguments).toContain('-DNOW');
  demo.remove('src/bad.c');
  await demo.make();
  await demo.write({ 'src/good.c': 'int good;\n' }).genMake('configure');
  await demo.make();
  expect(filesOf(demo)).toEqual(['src/good.c', 'src/main.c']);
});

test('a make with nothing to do runs no command for it, and a missing package of a test stops nothing', async () => {
  const demo = await configured({
    'project.yaml': project(`app: {type: executable, sources: src}
unit: {type: test, sources: unit.c, pkg_config: no-such-package}`),
    'src/main.c': printing(1),
    'unit.c': printing(2),
  });
  await demo.make();
  expect(filesOf(demo)).toEqual(['src/main.c', 'unit.c']);
  expect((await demo.make()).stdout).toContain('Nothing to be done');
  expect((await demo.tryMake('-q')).status).toBe(0);
});

test.for([{}, { 'build/.gitignore': '*.o\n' }])("only `compdb` replaces one in someone else's folder", async (more) => {
  const demo = await configured({ ...oneProgram(), 'src/value.h': defining(1) });
  await demo.write({ [DATABASE]: 'mine', ...more }).make();
  expect(demo.read(DATABASE)).toBe('mine');
  await demo.make('compdb');
  expect(filesOf(demo)).toEqual(['src/main.c']);
});
