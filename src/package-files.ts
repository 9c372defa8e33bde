// Finds the templates and schemas that ship beside the code. This file and every bundle lie one folder deep.
import { fileURLToPath } from 'node:url';

export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
