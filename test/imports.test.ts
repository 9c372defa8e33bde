// A file can be read without first reading those that import it. Imports of types count too.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { stronglyConnectedComponents } from '../src/graph-order.ts';
import { REPOSITORY } from './support/sandbox.ts';

const SOURCE = join(REPOSITORY, 'src');

function importsOf(file) {
  const { importedFiles } = typescript.preProcessFile(fs.readFileSync(join(SOURCE, file), 'utf8'));
  return importedFiles.flatMap(({ fileName }) => (/^\..*\.ts$/.test(fileName) ? join(dirname(file), fileName) : []));
}

test('no source files import each other in a circle', () => {
  const files = fs.readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  expect(imports.get('commands/build.ts')).toEqual(expect.arrayContaining(['commands/make.ts', 'hints/hints.ts']));
  const groups = stronglyConnectedComponents(files, (file) => imports.get(file));
  expect(groups.filter((group) => group.length > 1)).toEqual([]);
});
