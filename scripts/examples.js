// Writes the Makefile of every example again.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const name of readdirSync('examples')) {
  execFileSync(process.execPath, ['dist/main.js', 'configure', '-C', `examples/${name}`], { stdio: 'inherit' });
}
