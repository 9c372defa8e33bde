// The type of the code that scripts/compile-validator.js makes from the schema.
import type { ValidateFunction } from 'ajv';

export const validate: ValidateFunction;
