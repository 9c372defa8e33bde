// The manual can't go out of date unnoticed: its examples are configured, and its links are followed.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { planProject } from '../src/commands/plan-project.ts';
import { Failure } from '../src/diagnostics/diagnostic.ts';
import { EXAMPLES, PAGES, projectFilesOf } from './support/manual.ts';
import { REPOSITORY, sandbox } from './support/sandbox.ts';

/** Serves as a program, and as a file that holds a version. */
const STAND_IN = '#define VERSION "1.2.3"\nint main(void) { return 0; }\n';

/** A file that would answer a message about a missing path. Any other message gets none, and fails the test. */
function standInFor({ message, place }) {
  const missing = /^the (?<kind>.+?) '(?<path>.+)' doesn't exist$/.exec(message);
  const unmatched = /^'(?<path>.+)' matches no (?<kind>.+)$/.exec(message);
  if (!missing && !unmatched) return [];
  const { kind, path } = (missing ?? unmatched).groups;
  const name = path.replace(/\*+|\?/g, 'x').replace(/\{([^,}]*)[^}]*\}|\[(.)[^\]]*\]/g, '$1$2');
  const isFolder = kind === 'folder' || !/\.\w+$/.test(name);
  return [[join(dirname(place.file), name, isFolder ? 'part/main.c' : ''), STAND_IN]];
}

function diagnosticsOf(project) {
  try {
    return planProject(project.path('project.yaml')).warnings;
  } catch (error) {
    if (error instanceof Failure) return error.diagnostics;
    throw error;
  }
}

/** An example shows no sources, so gen-make is asked which files it misses until it misses none. */
function withStandIns(text) {
  const project = sandbox(projectFilesOf(text));
  for (;;) {
    const missing = diagnosticsOf(project)
      .flatMap(standInFor)
      .find(([name]) => !project.exists(name));
    if (!missing) return project;
    project.write(Object.fromEntries([missing]));
  }
}

test('the examples are found', () => {
  expect(EXAMPLES.length).toBeGreaterThan(20);
  expect(EXAMPLES[0].place).toMatch(/^README.md:/);
});

test.for(EXAMPLES)('the example at $place configures, and make reads the result', async ({ text }) => {
  const project = withStandIns(text);
  await project.genMake('configure');
  expect((await project.make('help')).stdout).toContain('clean');
});

test.for([
  ['an unknown key', 'sorces: src', "unknown key 'sorces'"],
  ['an unknown target', 'sources: src, uses: gone', "'gone'"],
  ['a fault that only the scan finds', 'sources: notes.txt', "isn't a source file"],
])('stand-in files do not hide %s', async ([, keys, message]) => {
  const project = withStandIns(`name: p\ntargets: {app: {type: executable, ${keys}}}`);
  expect(await project.tryGenMake('configure')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

/** As GitHub makes them from headings. */
function anchorsIn(file) {
  const headings = fs.readFileSync(file, 'utf8').match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.for(PAGES)('the links of %s lead somewhere', (page) => {
  const file = join(REPOSITORY, page);
  const prose = fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```|`[^`\n]*`/gm, '');
  const broken = (prose.match(/(?<=\]\()(?!https?:)[^)\s]+/g) ?? []).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(file), path) : file;
    return !fs.existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
