// Finds the tests that must fail, which introspection leaves out. With `true` as their wrapper none of them runs, and
// Meson reports those as unexpected passes.
import fs from 'node:fs';
import type { TreeCopy } from '../tree-copy.ts';
import type { Introspection, MesonTest } from './introspection.ts';

export async function failingTests(
  copy: TreeCopy,
  { targets, tests }: Introspection,
  scripts: string,
): Promise<MesonTest[]> {
  if (tests.length === 0 || !/\b(?:should|expected)_fail\b/.test(scripts)) return [];
  // Meson insists that a test's program is there.
  const standIns = targets
    .flatMap(({ type, filename }) => (type === 'executable' ? filename : []))
    .filter((path) => !fs.existsSync(path));
  const command = ['meson', 'test', '-C', copy.buildDir, '--no-rebuild', '--wrapper', 'true'];
  for (const path of standIns) fs.writeFileSync(path, '', { mode: 0o755 });
  const { stdout } = await copy.attempt(command);
  for (const path of standIns) fs.rmSync(path);
  const names = Array.from(stdout.matchAll(/^ *\d+\/\d+ (.*?) +UNEXPECTEDPASS /gm), ([, name = '']) => name);
  // Meson puts the project and the suites before a test's name.
  return tests.filter(({ name }) =>
    names.some((shown) => shown === name || shown.endsWith(` / ${name}`) || shown.endsWith(`:${name}`)),
  );
}
