// The bundled make as a function that is called many times, and as the command behind $(MAKE).
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runMake } from '../../src/commands/make.ts';
import { REPOSITORY, sandbox } from '../support/sandbox.ts';
import { WARM_UP } from './bundled-make.ts';

test('runMake leaves nothing behind, and sees changes between calls', async () => {
  const Makefile = `all: a b ; +@true\na b: warm ; @echo $V $(wildcard *.c) > $@\nbad: ; @exit 1\n${WARM_UP}`;
  const project = sandbox({ Makefile });
  const run = (...args) => runMake(['-C', project.root, '--no-print-directory', '-j2', ...args]);
  const settled = () => new Promise((resolve) => setTimeout(resolve, 50));
  const state = () => [
    process.cwd(),
    process.listenerCount('SIGINT'),
    fs.readdirSync('/dev/fd').length,
    { ...process.env },
  ];

  expect(await run('V=1')).toBe(0);
  expect(project.read('a')).toBe('1\n');
  await settled();
  const before = state();
  project.write({ 'new.c': '' });
  expect(await run('-q', 'bad')).toBe(1);
  expect(await run()).toBe(0);
  expect(project.read('a')).toBe('new.c\n');
  await expect.poll(state).toEqual(before);
});

test.for([
  ['a temporary folder', '$(MAKE) one && "$(MAKE)" two', {}],
  ['no temporary folder', '$(MAKE) one && $(MAKE) two', { TMPDIR: '/dev/null' }],
])('$(MAKE) works from a path with spaces, with nothing on PATH and %s', async ([, recipe, env]) => {
  const project = sandbox({
    Makefile: `all: ; @${recipe}\none two: ; @echo $@ $(MAKELEVEL);\n`,
    "it's here/package.json": '{"type": "module"}',
  });
  fs.cpSync(join(REPOSITORY, 'dist'), project.path("it's here/dist"), { recursive: true });
  const options = { env: { PATH: '/nowhere', TMPDIR: project.root, ...env } };
  expect(await project.print(process.execPath, ["it's here/dist/main.js", 'make', '-s'], options)).toBe('one 1\ntwo 1');
});

test.for([
  ['no bytecode for this Node', (path) => fs.rmSync(path), []],
  ['bytecode that V8 turns down', () => {}, ['--no-opt']],
])('it runs from its source with %s', async ([, change, flags]) => {
  const project = sandbox({ Makefile: 'all: ; @echo $(words a b)\n' });
  fs.cpSync(join(REPOSITORY, 'dist'), project.path('dist'), { recursive: true });
  change(project.path(`dist/make.js.${process.version}-${process.platform}-${process.arch}`));
  expect(await project.print(process.execPath, [...flags, 'dist/main.js', 'make'])).toBe('2');
});
