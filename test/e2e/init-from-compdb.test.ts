// `init --from compile_commands.json`: flags from the database, and links from symbols.
import { expect, test } from 'vitest';
import { declaring, printing } from '../init/adopting.ts';
import { importedFrom, refusal } from '../init/importing.ts';
import { sandbox } from '../support/sandbox.ts';

const DATABASE = 'compile_commands.json';

test('a database from another machine gives programs, their library and the system library that it needs', async () => {
  const directory = '/home/someone/demo/out';
  const entries = [
    { directory, file: '../src/root.c', command: 'cc "-DSQUARE=(7 * 7)" -c ../src/root.c' },
    ...['one', 'two'].map((name) => ({
      directory,
      file: `../${name}.c`,
      arguments: ['/nowhere/cc', '-I/home/someone/demo/include', '-c', `../${name}.c`],
    })),
  ];
  const files = {
    [DATABASE]: JSON.stringify(entries),
    'include/root.h': declaring('root'),
    'src/root.c': '#include <math.h>\nvolatile double square = SQUARE;\nint root(void) { return sqrt(square); }\n',
    'src/other_system.c': 'int root(void) { return 0; }\n',
    'one.c': printing('root()', 'root.h'),
    'two.c': printing('2 * root()', 'root.h'),
  };
  const project = await importedFrom(DATABASE, sandbox(files, 'demo'));
  expect(project.yaml).not.toContain('/home');
  await project.make('-j2');
  expect([await project.print('build/debug/bin/one'), await project.print('build/debug/bin/two')]).toEqual(['7', '14']);
});

test('the folder in which CMake built can go, though a header was generated there', async () => {
  const entry = { directory: '.', file: '../app.c', command: 'cc -I. -o CMakeFiles/tool.dir/app.c.o -c ../app.c' };
  const project = sandbox({
    [`old/${DATABASE}`]: JSON.stringify([entry]),
    'old/CMakeCache.txt': '',
    'old/config.h': '#define N 3\n',
    'app.c': printing('N', 'config.h'),
  });
  await importedFrom(`old/${DATABASE}`, project);
  project.remove('old');
  await project.make();
  expect(await project.print('build/debug/bin/tool')).toBe('3');
});

test.for([
  ['no JSON', '[{', "isn't a compilation database"],
  ['no list', '{}', 'it must be a JSON list'],
  ['an entry with no command', '[{"directory": ".", "file": "a.c"}]', 'entry 1 has neither'],
  ['no entry', '[]', 'compiles no source of this project'],
  ['a source that is gone', '[{"directory": ".", "file": "b.c", "command": "cc -c b.c"}]', "b.c, which isn't there"],
])('a database with %s gets an error, and nothing is written', async ([, text, message]) => {
  const { status, stderr, added } = await refusal(sandbox({ [DATABASE]: text, 'a.c': printing(1) }), DATABASE);
  expect(stderr).toContain(message);
  expect({ status, added }).toEqual({ status: 1, added: [] });
});
