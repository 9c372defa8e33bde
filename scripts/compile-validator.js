// Compiles the schema to plain code, so that no run of gen-make pays for it.
import { readFileSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';

export function compileValidator() {
  const ajv = new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    // Errors carry the schema that they broke, from which src/project/schema/validate.ts words its own message.
    verbose: true,
    messages: false,
    keywords: ['x-types', 'enumDescriptions'],
    code: { source: true, esm: true },
  });
  const validate = ajv.compile(JSON.parse(readFileSync('schemas/project.schema.json', 'utf8')));
  writeFileSync('src/project/schema/validator.generated.js', standaloneCode(ajv, validate));
}
