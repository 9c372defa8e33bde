import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMPILED_LANGUAGES, compilerOf, HEADER_EXTENSIONS, LANGUAGES, TOOL_VARIABLES } from '../src/languages.ts';
import { FLAG_KEYS } from '../src/project/model.ts';
import { app, expectError, projects, shown } from './project/support.ts';
import { REPOSITORY } from './support/sandbox.ts';

const schema = JSON.parse(fs.readFileSync(join(REPOSITORY, 'schemas/project.schema.json'), 'utf8'));

test("wherever the schema allows flags, it allows each language's key and no other", () => {
  const places = Object.entries({ top: schema, ...schema.definitions }).filter(([, place]) => place.properties?.flags);
  expect(places.map(([name]) => name)).toEqual(expect.arrayContaining(['top', 'target', 'config', 'file_block']));
  for (const [name, { properties }] of places) {
    const keys = Object.keys(properties).filter((key) => key.endsWith('flags'));
    expect(keys.sort(), name).toEqual(FLAG_KEYS.toSorted());
  }
});

test.for(COMPILED_LANGUAGES)('the flags of %s are read under its key', (language) => {
  const { flagsKey } = compilerOf(language);
  const [{ targets }] = projects(app(`${flagsKey}: -a -b`));
  expect(targets[0].settings[flagsKey].map(shown)).toEqual(['-a', '-b']);
});

test.for(TOOL_VARIABLES)("an option can't be named %s", (name) => {
  expectError(app('', `options: {${name}: x}`), name, 'the Makefile uses', 'another name');
});

test('no extension is claimed twice', () => {
  const extensions = [...HEADER_EXTENSIONS, ...Object.values(LANGUAGES).flatMap((row) => row.extensions)];
  expect(extensions).toEqual([...new Set(extensions)]);
});
