import fs from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { currentPage, PAGE } from '../../scripts/key-reference.js';
import { LIMITS, withCommas } from '../../src/project/limits.ts';
import { WARNING_NAMES } from '../../src/project/model.ts';
import { TARGET_TYPE_NAMES } from '../../src/target-types.ts';
import { EXAMPLES, projectFilesOf } from '../support/manual.ts';
import { REPOSITORY, sandbox } from '../support/sandbox.ts';
import { app, load } from './support.ts';
import { VARIANTS } from './variants.ts';

const read = (name) => fs.readFileSync(join(REPOSITORY, name), 'utf8');
const schema = JSON.parse(read('schemas/project.schema.json'));
const ajv = new Ajv({ strict: false }).addSchema(schema, 'project');

/** An editor reads numbers, booleans and nulls as such, where gen-make reads text. */
function editorErrors(text) {
  ajv.validate('project', parse(text, { merge: true }));
  return ajv.errors ?? [];
}

test.for(EXAMPLES)('the example at $place is valid, also to an editor', ({ text }) => {
  expect(load(projectFilesOf(text)).printed).toBe('');
  expect(editorErrors(text)).toEqual([]);
});

test('an editor accepts what gen-make does, and marks a wrong key or value', () => {
  const typed = app(
    'c_std: 11\ndefines: {A: 1, B: , C: true}\ninstall: yes',
    'version: 1.2\noptions: {A: {default: false}}',
  );
  for (const text of [
    typed,
    VARIANTS['empty values']['project.yaml'],
    VARIANTS['anchors and merge keys']['project.yaml'],
  ]) {
    expect(editorErrors(text)).toEqual([]);
  }
  for (const line of ['sorces: x', 'install: 3', 'each: 1', 'libs: {a: b}'])
    expect(editorErrors(app(line))).not.toEqual([]);
});

test('every key has a description, and examples that are valid', () => {
  const owners = [
    ['', schema],
    ['/properties/version', schema.properties.version],
    ...Object.entries(schema.definitions).map(([name, owner]) => [`/definitions/${name}`, owner]),
  ];
  for (const [path, { properties = {} }] of owners) {
    for (const [key, property] of Object.entries(properties)) {
      const validate = ajv.getSchema(`project${property.$ref ?? `#${path}/properties/${key}`}`);
      expect(validate.schema, key).toMatchObject({ description: expect.any(String), examples: expect.any(Array) });
      for (const example of validate.schema.examples) expect(validate(example), key).toBe(true);
    }
  }
});

test("the settings' examples load", () => {
  for (const key of Object.keys(schema.definitions.file_block.properties).filter((key) => key !== 'when')) {
    for (const example of schema.definitions[key].examples) {
      expect(load(stringify({ name: 'p', version: '1', [key]: example })).printed).toBe('');
    }
  }
});

test("the schema's lists are the model's", () => {
  expect(schema.definitions.target.properties.type.enum).toEqual(TARGET_TYPE_NAMES);
  expect(schema.properties.ignore_warnings.items.enum).toEqual([...WARNING_NAMES, null]);
});

test('the key reference is current: `npm run docs` rewrites it', async () => {
  const page = fs.readFileSync(PAGE, 'utf8');
  expect(page).toBe(await currentPage());
  const limits = page.slice(page.indexOf('## Limits'));
  for (const limit of Object.values({ ...LIMITS, bytes: LIMITS.bytes >> 20 }))
    expect(limits).toContain(` ${withCommas(limit)} `);
});

test('gen-make schema prints it', async () => {
  expect(JSON.parse((await sandbox().genMake('schema')).stdout)).toEqual(schema);
});
