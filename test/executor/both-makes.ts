// Runs the same shell commands with GNU make as `make` and with the bundled one, each in a folder of its own.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { GEN_MAKE, Sandbox } from '../support/sandbox.ts';
import { findTool, needs } from '../support/tools.ts';

export const GNU_MAKE = findTool('make');
const IS_4_3 = GNU_MAKE && /^GNU Make 4\.3\n/.test(execFileSync(GNU_MAKE, ['--version'], { encoding: 'utf8' }));

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gen-make-')));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));
new Sandbox(scratch).write({ 'bin/make': `#!/bin/sh\nexec '${process.execPath}' '${GEN_MAKE}' make "$@"\n` });

/** `age` makes every file equally old, so that a later `touch` is newer whatever the clock's grain. */
const PRELUDE = 'age() { find . -exec touch -h -t 202001010000 {} +; }';

export function needsGnuMake(context) {
  needs(context, 'make');
  if (!IS_4_3) context.skip('needs GNU make 4.3, whose behaviour the bundled make follows');
}

async function observe(files, commands, path) {
  const folder = new Sandbox(join(fs.mkdtempSync(join(scratch, 'run-')), 'work'));
  folder.write(files);
  const script = [PRELUDE, ...commands.map((command) => `${command}\necho "[status $?]"; echo -- >&2`)].join('\n');
  // Files, not Node's sockets: a recipe may open /dev/stdout.
  fs.writeFileSync(folder.path('../script'), script);
  await folder.tryRun('/bin/sh', ['-c', 'sh ../script >>../out 2>>../err'], { env: { PATH: path, LC_ALL: 'C' } });
  const read = (name) =>
    fs
      .readFileSync(folder.path(name), 'latin1')
      .replaceAll(folder.root, '/work')
      .replace(/[\w/.-]*\/gen-make-\d+-\w+\/make\b/g, 'make');
  const names = fs.readdirSync(folder.root, { recursive: true, encoding: 'utf8' }).sort();
  const isText = (name) =>
    fs.lstatSync(folder.path(name), { throwIfNoEntry: false })?.isFile() && !read(name).includes('\0');
  return {
    stdout: read('../out'),
    // The line itself and the hint are the bundled make's additions.
    stderr: read('../err').replace(/^ {2}(\d+ \||hint:) .*\n/gm, ''),
    files: Object.fromEntries(names.map((name) => [name, isText(name) ? read(name) : null])),
  };
}

/** Compares output, exit statuses and files, and returns what GNU make gave. */
export async function expectSameAsGnuMake(files, commands) {
  const [gnu, bundled] = await Promise.all([
    observe(files, commands, process.env.PATH),
    observe(files, commands, `${scratch}/bin:${process.env.PATH}`),
  ]);
  expect(bundled).toEqual(gnu);
  return gnu;
}
