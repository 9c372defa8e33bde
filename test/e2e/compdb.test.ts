import { expect, test } from 'vitest';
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
