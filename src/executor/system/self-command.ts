// The value of $(MAKE).
import fs from 'node:fs';
import { join } from 'node:path';
import { toBytes } from '../text/bytes.ts';
import { quoteForShell } from '../text/words.ts';
import { os } from './lazy-modules.ts';

/**
 * Makefiles write both `$(MAKE)` and `"$(MAKE)"`, and only a single plain word suits both. So this gives the path of a
 * two-line script, the same on every run, and falls back on the quoted command where there can be no such script.
 */
export function selfCommand(command: string[]): string {
  const line = command.map(quoteForShell).join(' ');
  try {
    const path = writeScript(`#!/bin/sh\nexec ${line} "$@"\n`);
    if (path !== undefined && quoteForShell(path) === path) return path;
  } catch {
    // The temporary folder is missing, read-only, or doesn't allow programs.
  }
  return toBytes(line);
}

function writeScript(script: string): string | undefined {
  const user = process.getuid?.();
  const folder = join(os().tmpdir(), `gen-make-${user}-${hash(script)}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  // Anyone can guess the name, so the folder must be this user's alone.
  const stats = fs.lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== user || (stats.mode & 0o077) !== 0) return undefined;
  const path = join(folder, 'make');
  if (!fs.existsSync(path)) {
    fs.writeFileSync(`${path}.${process.pid}`, script, { mode: 0o700 });
    fs.renameSync(`${path}.${process.pid}`, path);
  }
  fs.accessSync(path, fs.constants.X_OK);
  return fs.readFileSync(path, 'utf8') === script ? path : undefined;
}

function hash(text: string): string {
  let value = 0;
  for (let at = 0; at < text.length; at++) value = (Math.imul(value, 31) + text.charCodeAt(at)) >>> 0;
  return value.toString(36);
}
