import fs from 'node:fs';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { SourceIndex } from '../../src/init/draft/source-entries.ts';
import { readTree } from '../../src/init/tree/tree.ts';
import { scalar } from '../../src/init/output/yaml-text.ts';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';
import { declaring, defining, draftOf, printing } from './adopting.ts';

test('the files that count are those that git would add', async (context) => {
  needs(context, 'git');
  const folders = ['', 'a/', 'a/b/', 'b/', 'b/a/', 'c d/'];
  const sources = folders.flatMap((folder) => ['x.c', 'y.c', 'xy.cpp'].map((name) => `in/${folder}${name}`));
  const project = sandbox(Object.fromEntries(sources.map((name) => [name, ''])));
  await project.run('git', ['init', '-q']);
  const patterns =
    'x.c|/x.c|*.c|a|a/|/a/b|b/*|**/b|a/**|a/**/y.c|?.c|[xz]*|[!x].c|x.c/|#x.c|c\\ d|y.c  |in/b|*.*'.split('|');
  const line = fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...patterns)).map((parts) => parts.join(''));
  const file = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n'));
  for (const [outer, top, inner] of fc.sample(fc.tuple(file, file, file), { seed: 1, numRuns: 80 })) {
    project.write({ '.gitignore': outer, 'in/.gitignore': top, 'in/a/.gitignore': inner });
    const listed = await project.print('git', ['ls-files', '-o', '--exclude-standard', '*.c*'], { cwd: 'in' });
    const expected = listed.split('\n').filter(Boolean).sort();
    expect(readTree(project.path('in')).files.sort(), JSON.stringify([outer, top, inner])).toEqual(expected);
  }
});

test('a repository that ignores the whole project has no say in it', () => {
  const project = sandbox({ '.git/HEAD': '', '.gitignore': '*\n', 'in/main.c': '' });
  expect(readTree(project.path('in')).files).toEqual(['main.c']);
});

test('an unreadable folder is reported, and no entry scans it', async () => {
  const project = sandbox({ 'src/main.c': printing(1), 'src/one.c': defining('one', 1), 'src/locked/a.c': '' });
  // Permissions don't stop root, so the refusal is played.
  const { readdirSync } = fs;
  const refusing = vi.spyOn(fs, 'readdirSync').mockImplementation((path, options) => {
    if (path.endsWith('locked'))
      throw Object.assign(new Error('EACCES: permission denied, scandir'), { code: 'EACCES' });
    return readdirSync(path, options);
  });
  onTestFinished(() => refusing.mockRestore());
  const yaml = await draftOf(project, false);
  expect(parse(yaml).targets.demo).toEqual({ type: 'executable', sources: 'src/*.c' });
  expect(yaml).toContain("src/locked: can't be read: permission denied");
});

test('many libraries under one program have their include roots as one glob', async () => {
  const files = { 'app/main.c': printing('f0()', 'l0/u.h') };
  for (let n = 0; n < 20; n++) {
    files[`libs/l${n}/include/l${n}/u.h`] = declaring(`f${n}`);
    files[`libs/l${n}/src/u.c`] = defining(`f${n}`, n, `l${n}/u.h`);
  }
  expect(parse(await draftOf(sandbox(files), false)).targets).toEqual({
    demo: { type: 'executable', sources: ['app', 'libs'], includes: 'libs/*/include' },
  });
});

test('folders, globs and exclusions name exactly the files that were asked for', () => {
  const names = ['x.c', 'y.c', 'x.cpp', 'x_test.c', 'y_test.c', 'z_test.c'];
  const all = ['', 'a/', 'a/b/', 'c/'].flatMap((folder) => names.map((name) => folder + name));
  const covers = (path, entry, basename) =>
    entry === '.' ||
    path.startsWith(`${entry}/`) ||
    picomatch.isMatch(path, entry, { basename: basename && /^[^/]*\*[^/]*$/.test(entry) });
  const trees = fc
    .subarray(all, { minLength: 1 })
    .chain((tree) => fc.tuple(fc.constant(tree), fc.subarray(tree, { minLength: 1 })));
  fc.assert(
    fc.property(trees, ([tree, wanted]) => {
      const { sources, exclude } = new SourceIndex(tree, []).entriesFor(wanted);
      const named = (path) =>
        sources.some((entry) => covers(path, entry, false)) && !exclude.some((entry) => covers(path, entry, true));
      expect(tree.filter(named)).toEqual(wanted);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('any text comes back from YAML as it was', () => {
  const text = fc.oneof(
    fc.string(),
    fc.constantFrom('no', '1.10', '1e3', '.inf', '-', '- a', '*.c', 'a #b', '~', 'é', '010'),
  );
  // A whole number may go without quotes, as long as it keeps its spelling.
  const wholeNumbersAsText = (_, read) => (Number.isInteger(read) ? String(read) : read);
  fc.assert(
    fc.property(text, (value) => {
      expect(parse(`a: ${scalar(value)}\nb: [${scalar(value)}]`, wholeNumbersAsText)).toEqual({ a: value, b: [value] });
    }),
    { seed: 1, numRuns: 1000 },
  );
});
