// Which make and compilers the end-to-end tests use.
//   TEST_MAKE=/path/to/make   another GNU make
//   TEST_MAKE=bundled         `gen-make make`, with GNU make off PATH
//   TEST_COMPILER=clang       cc and c++ are Clang's drivers
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { createHash } from 'node:crypto';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findTool } from './tools.ts';

const CHOSEN_MAKE = process.env.TEST_MAKE || 'make';
const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

export const BUNDLED = CHOSEN_MAKE === 'bundled';
export const CLANG = process.env.TEST_COMPILER === 'clang';

/** A folder of links to everything on PATH but gen-make, in which `make` is the make under test. */
function linkTools() {
  const key = createHash('sha256').update([MAIN, CHOSEN_MAKE, CLANG, process.env.PATH].join('\n'));
  const folders = process.env.PATH.split(delimiter).filter((folder) => fs.existsSync(folder));
  for (const folder of folders) key.update(String(fs.statSync(folder).mtimeMs));
  const tools = join(tmpdir(), `gen-make-test-tools-${key.digest('hex').slice(0, 12)}`);
  if (fs.existsSync(tools)) return tools;

  const links = new Map();
  for (const folder of folders.toReversed())
    for (const name of fs.readdirSync(folder)) links.set(name, join(folder, name));
  for (const name of ['make', 'gmake', 'gen-make']) links.delete(name);
  if (CLANG) links.set('cc', findTool('clang')).set('c++', findTool('clang++'));
  if (!BUNDLED) links.set('make', findTool(CHOSEN_MAKE));

  const scratch = fs.mkdtempSync(`${tools}-`);
  for (const [name, target] of links) if (target) fs.symlinkSync(target, join(scratch, name));
  if (BUNDLED) {
    fs.writeFileSync(join(scratch, 'make'), `#!/bin/sh\nexec '${process.execPath}' '${MAIN}' make "$@"\n`, {
      mode: 0o755,
    });
  }
  try {
    fs.renameSync(scratch, tools);
  } catch {
    // Another worker was quicker.
    fs.rmSync(scratch, { recursive: true });
  }
  return tools;
}

export const TOOL_PATH = linkTools();
export const MAKE = join(TOOL_PATH, 'make');
