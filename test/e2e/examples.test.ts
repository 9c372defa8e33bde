import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GEN_MAKE, REPOSITORY, sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

const EXAMPLES = {
  hello: { goals: ['run', 'ARGS=make'], prints: 'Hello, make!\n' },
  shapes: {
    goals: ['run', 'test'],
    prints: 'circle       3.14\ntriangle     6.00\nPASS unit/polygon\n1 passed, 0 failed\n',
  },
  lessons: { goals: ['run-02-words', 'test'], prints: '4 words\nPASS sum/small\nPASS sum/zero\n2 passed, 0 failed\n' },
  parser: {
    tools: ['flex', 'bison'],
    goals: ['test'],
    prints: 'PASS sums/precedence\nPASS sums/variables\n2 passed, 0 failed\n',
  },
  fortran: {
    tools: ['gfortran'],
    goals: ['run', 'test'],
    prints: '3.1415926536\nPASS unit/cubic\n1 passed, 0 failed\n',
  },
  firmware: {
    tools: ['arm-none-eabi-gcc'],
    goals: ['board', 'debug', 'test'],
    prints: '0 passed, 0 failed\nPASS unit\n1 passed, 0 failed\n',
  },
  library: {
    goals: ['run', 'ARGS=--version', 'test'],
    prints: 'squash 1.4.2\nPASS unit/round_trip\n1 passed, 0 failed\n',
  },
  generated: { goals: ['run', 'LIMIT=8'], prints: '2\n3\n5\n7\n' },
};

function copyOf(name, folderName) {
  const copy = sandbox({}, folderName);
  fs.cpSync(join(REPOSITORY, 'examples', name), copy.root, {
    recursive: true,
    filter: (path) => !path.endsWith('/build'),
  });
  return copy;
}

test.for(fs.readdirSync(join(REPOSITORY, 'examples')))(
  '%s has a current Makefile, which works',
  async (name, context) => {
    const { goals, prints, tools = [] } = EXAMPLES[name];
    const example = copyOf(name);
    expect(await example.tryGenMake('configure', '--check')).toMatchObject({ status: 0, stderr: '' });
    needs(context, ...tools);
    expect(await example.make('-s', '--warn-undefined-variables', ...goals)).toMatchObject({
      stdout: prints,
      stderr: '',
    });
  },
);

test('a project gives the same bytes in another folder, locale and file order', async () => {
  const first = copyOf('shapes');
  const second = sandbox({}, 'Elsewhere é');
  for (const file of first.files().reverse()) if (file !== 'Makefile') second.write({ [file]: first.read(file) });
  for (const copy of [first, second])
    copy.write(Object.fromEntries(['Z', 'a', 'é', '_'].map((name) => [`src/table/${name}.c`, ''])));
  await first.genMake('configure');
  await second.run(process.execPath, [GEN_MAKE, 'configure'], {
    cwd: 'src',
    env: { LC_ALL: 'tr_TR.UTF-8', TZ: 'Asia/Tokyo' },
  });
  expect(second.read('Makefile')).toBe(first.read('Makefile'));
});

test("the one-program Makefile has no trace of features that it doesn't use", () => {
  const makefile = fs.readFileSync(join(REPOSITORY, 'examples/hello/Makefile'), 'utf8');
  expect(makefile).not.toMatch(/pkg.config|DESTDIR|fortran|soname|rpath|FOR_BUILD|timeout|for-shell|\.gch|\bAR\b/i);
  expect(makefile.split('\n').length).toBeLessThan(502);
});
