// `gen-make schema`: prints the JSON schema of project.yaml, for editors.
import { readFileSync } from 'node:fs';
import { packageFile } from '../package-files.ts';
import { print } from './print.ts';

export function schema(): number {
  print(readFileSync(packageFile('schemas/project.schema.json')));
  return 0;
}
