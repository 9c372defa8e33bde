// npm's `prepare` step: builds dist/ after `npm ci`, before `npm pack`, and in the clone of an install from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** npm then deletes the clone and reports success, which leaves a link that leads nowhere. */
function isTemporaryCloneLinkedGlobally() {
  const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!gitUrl || !prefix) return false;
  const installed = join(prefix, 'lib/node_modules/gen-make');
  return existsSync(installed) && realpathSync(installed) === realpathSync(root);
}

if (isTemporaryCloneLinkedGlobally()) {
  console.error('gen-make: to install globally from a git URL, npm needs the option --install-links');
  process.exit(1);
}

// npm means to install the build's packages in the clone first. Under `npm install --global` that inner install
// inherits --global, and the clone gets none. Without --ignore-scripts, this one would run this script again.
if (!existsSync(new URL('../node_modules/esbuild', import.meta.url))) {
  const here = ['--global=false', '--location=project', `--prefix=${root}`];
  const options = [
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--no-dry-run',
    '--no-audit',
    '--no-fund',
  ];
  // `npm pack` prints the file's name on standard output, which must hold nothing else.
  execFileSync('npm', ['ci', ...here, ...options], { cwd: root, stdio: ['ignore', process.stderr, 'inherit'] });
}

await import('./build.js');
