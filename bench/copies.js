// A tool's own copy of a tree: writes it, edits it, and checks what was built in it.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BenchError, run } from './processes.js';
import { EDIT_MARK } from './trees.js';

export const remove = (...parts) => rmSync(join(...parts), { recursive: true, force: true });

/** Writes the sources and one description, unless the folder has the same from an earlier run. */
export function writeCopy(tree, folder, description) {
  const files = [...tree.sources(), ...(description ? [[description, tree.descriptions[description]]] : [])];
  const digest = files
    .reduce((hash, [path, text]) => hash.update(path).update(text), createHash('sha256'))
    .digest('hex');
  const stamp = join(folder, '.bench');
  if (existsSync(stamp)) {
    if (readFileSync(stamp, 'utf8') === digest) return;
    remove(folder);
  } else if (existsSync(folder)) {
    throw new BenchError(`${folder} wasn't made by the benchmark; give --keep another folder`);
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(stamp, 'unfinished');
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  writeFileSync(stamp, digest);
}

function splitAtEdit(file) {
  const [head, tail] = readFileSync(file, 'utf8').split(` ${EDIT_MARK}`);
  const start = head.lastIndexOf(' ') + 1;
  return { before: head.slice(0, start), number: Number(head.slice(start)), after: ` ${EDIT_MARK}${tail}` };
}

export function edit(file) {
  // File times move in ticks, and the edit must be later than the last build.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  const { before, number, after } = splitAtEdit(file);
  writeFileSync(file, `${before}${number + 1}${after}`);
}

export function checkPrograms({ tree, folder, tool }) {
  let expected = tree.checksum;
  for (const path of Object.values(tree.edits)) expected += splitAtEdit(join(folder, path)).number;
  let printed = 0;
  for (const name of tree.programs) printed += Number(run([join(folder, tool.bin, name)], folder).stdout);
  if (printed !== expected) throw new BenchError(`${tool.label}: the checksum is ${printed}, not ${expected}`);
}

/** Runs `action`, and gives its result with the objects, libraries and programs that it wrote. */
export function watchOutputs({ tree, folder, tool }, action) {
  const list = () =>
    [
      ...readdirSync(join(folder, 'build'), { recursive: true })
        .filter((path) => /\.[oa]$/.test(path))
        .map((path) => join(folder, 'build', path)),
      ...tree.programs.map((name) => join(folder, tool.bin, name)),
    ].map((path) => [path, statSync(path).mtimeMs]);
  const before = new Map(list());
  const value = action();
  const rebuilt = list().filter(([path, time]) => before.get(path) !== time);
  return { value, rebuilt: rebuilt.map(([path]) => path) };
}
