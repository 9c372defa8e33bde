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

// V8 matches bytecode to its source by length alone, so a message edited in the source shows which of the two runs.
test.for([
  ['the saved bytecode', 'Nothing', () => {}, []],
  ['its source, where there is no bytecode for this Node', 'NOTHING', (path) => fs.rmSync(path), []],
  ['its source, where V8 turns the bytecode down', 'NOTHING', () => {}, ['--no-opt']],
])('it runs from %s', async ([, word, change, flags]) => {
  const project = sandbox({ Makefile: 'all:\n' });
  fs.cpSync(join(REPOSITORY, 'dist'), project.path('dist'), { recursive: true });
  project.replace('dist/make.js', 'Nothing to be done', 'NOTHING to be done');
  change(project.path(`dist/make.js.${process.version}-${process.platform}-${process.arch}`));
  const output = await project.print(process.execPath, [...flags, 'dist/main.js', 'make']);
  expect(output).toBe(`make: ${word} to be done for 'all'.`);
});
