// `gen-make schema`: prints the JSON schema of project.yaml, for editors.
import { readFileSync } from 'node:fs';
import { packageFile } from '../package-files.ts';

export function schema(): number {
  process.stdout.write(readFileSync(packageFile('schemas/project.schema.json')));
  return 0;
}
