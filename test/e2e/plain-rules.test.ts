// The Makefile is plain rules that stand by themselves, and then fixed text.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configured, REPOSITORY, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

function halves(makefile) {
  const line = makefile.search(/^# ==== Bookkeeping/m);
  expect(line).toBeGreaterThan(0);
  return { rules: makefile.slice(0, line), bookkeeping: makefile.slice(line) };
}

const lineCount = (text) => text.split('\n').length - 1;

test.for([
  ['hello', 'build/debug/bin/hello', /^Hello/, []],
  ['shapes', 'build/debug/bin/shapes', /^circle +3\.14/, []],
  ['generated', 'build/debug/bin/primes', /^2\n3\n5/, []],
  ['lessons', 'build/debug/bin/02-words', /words/, []],
  ['parser', 'build/debug/bin/calc', /^$/, ['flex', 'bison']],
])('%s builds from the rules alone', async ([name, program, output, tools], context) => {
  needs(context, ...tools);
  const example = sandbox();
  const filter = (path) => !path.endsWith('/build');
  fs.cpSync(join(REPOSITORY, 'examples', name), example.root, { recursive: true, filter });
  const { rules } = halves(example.read('Makefile'));
  expect(rules).not.toContain('$(eval');
  await example.write({ Makefile: rules }).make('-j2');
  expect((await example.run(program, [], { input: '' })).stdout).toMatch(output);
});

test("hello's Makefile is short", () => {
  const makefile = fs.readFileSync(join(REPOSITORY, 'examples/hello/Makefile'), 'utf8');
  expect(lineCount(halves(makefile).rules)).toBeLessThanOrEqual(80);
  expect(lineCount(makefile)).toBeLessThanOrEqual(500);
});

test('the fixed text has no template tag and no line of 120 columns', () => {
  const folder = join(REPOSITORY, 'templates/makefile');
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(?:mk|sh|awk)$/.test(name));
  expect(files).toContain('bookkeeping/survey.awk');
  for (const name of files) {
    const lines = fs.readFileSync(join(folder, name), 'utf8').split('\n');
    expect(
      lines.filter((line) => line.length >= 120 || line.includes('<%')),
      name,
    ).toEqual([]);
  }
});

test('two projects with the same features have the same bookkeeping', async () => {
  const one = await configured({
    'project.yaml': project('app: {type: executable, sources: src}'),
    'src/a.c': printing(1),
  });
  const other = await configured({
    'project.yaml': project('tool: {type: executable, sources: [x, y], defines: A=1}'),
    'x/main.cpp': printing(2),
    'y/more.c': '',
  });
  expect(halves(other.read('Makefile')).bookkeeping).toBe(halves(one.read('Makefile')).bookkeeping);
});

/** Libraries that each pass the one before on, and a program that calls the first through its header. */
function chain(length) {
  const libraries = Array.from({ length }, (_, at) => {
    const uses = at > 0 ? `, uses: l${at - 1}` : '';
    return `l${at}: {type: static, sources: l${at}, public: {includes: l${at}${uses}}}`;
  });
  return configured({
    'project.yaml': project(
      [...libraries, `app: {type: executable, sources: main.c, uses: l${length - 1}}`].join('\n'),
    ),
    ...Object.fromEntries(
      libraries.map((_, at) => [
        `l${at}/a.c`,
        returning(`f${at}`, at > 0 ? `1 + f${at - 1}()` : 0, at > 0 ? [`f${at - 1}`] : []),
      ]),
    ),
    'l0/first.h': '#define STEP 100\n',
    'main.c': `#include "first.h"\n${printing(`STEP + f${length - 1}()`, [`f${length - 1}`])}`,
  });
}

test('a chain of libraries grows the Makefile in step with its length, and passes everything on', async () => {
  const [short, long] = [await chain(20), await chain(200)];
  const size = (demo) => halves(demo.read('Makefile')).rules.length;
  expect(size(long)).toBeLessThan(11 * size(short));
  await short.make('-j2');
  expect(await short.print('build/debug/bin/app')).toBe('119');
});
