// Optional system tools: a test without its tool is skipped with the reason, and fails under CI=true.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findTool(name) {
  if (name.includes('/')) return existsSync(name) ? name : undefined;
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** Each tool is a command on PATH or an absolute path. */
export function needs(context, ...tools) {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) return;
  const reason = `needs ${missing.join(', ')}`;
  if (process.env.CI === 'true') throw new Error(reason);
  context.skip(reason);
}
