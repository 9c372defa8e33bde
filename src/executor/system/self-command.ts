// The value of $(MAKE).
import fs from 'node:fs';
import { join } from 'node:path';
import { toBytes } from '../text/bytes.ts';
import { quoteForShell, words } from '../text/words.ts';
import { os } from './lazy-modules.ts';

/** Node acts on these as it starts, though a makefile that exports one means it for its recipes. */
const READ_BY_NODE = words(`NODE_OPTIONS NODE_CHANNEL_FD NODE_COMPILE_CACHE NODE_DEBUG NODE_DEBUG_NATIVE
  NODE_EXTRA_CA_CERTS NODE_ICU_DATA NODE_V8_COVERAGE OPENSSL_CONF`);
const SET_ASIDE = 'GEN_MAKE_SET_ASIDE_';

/** Restores the NODE_* variables that the $(MAKE) script hid from Node under other names. */
export function restoreNodeVariables(environment: Map<string, string>): Map<string, string> {
  for (const name of READ_BY_NODE) {
    const setting = environment.get(SET_ASIDE + name);
    if (setting === undefined) continue;
    environment.delete(SET_ASIDE + name);
    if (setting === '') environment.delete(name);
    else environment.set(name, setting.slice('='.length));
  }
  return environment;
}

/** A variable is set aside as `=VALUE`, or as nothing if it is unset. The new Node gets the options that this one has. */
function scriptFor(line: string): string {
  const { NODE_OPTIONS } = process.env;
  return [
    '#!/bin/sh',
    ...READ_BY_NODE.map((name) => `export ${SET_ASIDE}${name}="\${${name}+=$${name}}"; unset ${name}`),
    ...(NODE_OPTIONS ? [`export NODE_OPTIONS=${quoteForShell(NODE_OPTIONS)}`] : []),
    `exec ${line} "$@"\n`,
  ].join('\n');
}

/**
 * Makefiles write both `$(MAKE)` and `"$(MAKE)"`, and only a single plain word suits both. So this gives the path of a
 * short script, the same on every run, and falls back on the quoted command where there can be no such script.
 */
export function selfCommand(command: string[]): string {
  const line = command.map(quoteForShell).join(' ');
  try {
    const path = writeScript(scriptFor(line));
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
