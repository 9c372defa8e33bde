import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMPILED_LANGUAGES, compilerOf, HEADER_EXTENSIONS, LANGUAGES, TOOL_VARIABLES } from '../src/languages.ts';
import { FLAG_KEYS } from '../src/project/model.ts';
import { app, expectError, projects, shown } from './project/support.ts';
import { REPOSITORY } from './support/sandbox.ts';

const schema = JSON.parse(fs.readFileSync(join(REPOSITORY, 'schemas/project.schema.json'), 'utf8'));

test("wherever the schema allows flags, it allows each language's key and no other", () => {
  const places = Object.entries({ top: schema, ...schema.definitions }).filter(([, place]) => place.properties?.cflags);
  expect(places.map(([name]) => name)).toEqual(expect.arrayContaining(['top', 'target', 'config', 'file_block']));
  for (const [name, { properties }] of places) {
    const keys = Object.keys(properties).filter((key) => key.endsWith('flags'));
    expect(keys.sort(), name).toEqual([...FLAG_KEYS, 'optional_flags'].sort());
  }
});

test.for(COMPILED_LANGUAGES.filter((language) => compilerOf(language).flagsKey))(
  'the flags of %s are read under its key',
  (language) => {
    const { flagsKey } = compilerOf(language);
    const [{ targets }] = projects(app(`${flagsKey}: -a -b`));
    expect(targets[0].settings[flagsKey].map(shown)).toEqual(['-a', '-b']);
  },
);

test.for(TOOL_VARIABLES)("an option can't be named %s", (name) => {
  expectError(app('', `options: {${name}: x}`), name, 'the Makefile uses', 'another name');
});

test('the schema has the words of the table under `languages`', () => {
  const words = new Set(Object.values(LANGUAGES).flatMap(({ optIn }) => optIn ?? []));
  expect(schema.definitions.languages.items.enum).toEqual([...words, null]);
});

test.for(['NVCC', 'WINDRES', 'OBJCFLAGS'])('an option may be named %s, like a tool that few projects have', (name) => {
  expect(projects(app('', `options: {${name}: x}`))[0].options[0].name).toBe(name);
});

test('a framework is a bare name', () => {
  expectError(app('frameworks: -framework Cocoa'), '-framework Cocoa', "isn't the name of a framework", 'bare names');
});

test('no extension is claimed twice', () => {
  const extensions = [...HEADER_EXTENSIONS, ...Object.values(LANGUAGES).flatMap((row) => row.extensions)];
  expect(extensions).toEqual([...new Set(extensions)]);
});
