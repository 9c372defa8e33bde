// Meson's tests, as introspection lists them.
import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { OldTest } from '../description.ts';
import type { Introspection, MesonTest } from './introspection.ts';

const DEFAULT_TIMEOUT_SECONDS = 30;
const MESONS_OWN_ENV = /^(?:(?:DY)?LD_LIBRARY_PATH|MALLOC_PERTURB_|MESON_\w+)$/;

export function testsOf(introspection: Introspection, failing: MesonTest[], buildDir: string): OldTest[] {
  return introspection.tests.map((test) => {
    const { name, cmd, env, timeout } = test;
    const directory = test.workdir ?? buildDir;
    // A target among the arguments is given by its path from the test's folder.
    const isPath = (word: string) =>
      word.startsWith('/') || (word.startsWith('../') && fs.existsSync(resolve(directory, word)));
    const command = cmd.map((word) => (isPath(word) ? resolve(directory, word) : word));
    return {
      name,
      command,
      directory,
      env: Object.fromEntries(Object.entries(env).filter(([variable]) => !MESONS_OWN_ENV.test(variable))),
      timeoutSeconds: timeout > 0 && timeout !== DEFAULT_TIMEOUT_SECONDS ? timeout : undefined,
      programsInPlace: programsInPlace(test, directory, introspection),
      mustFail: failing.includes(test) || undefined,
    };
  });
}

/** The programs and plugins that a test isn't given, but depends on, or could find in a folder that it is given. */
function programsInPlace({ cmd, env, depends = [] }: MesonTest, directory: string, { targets, tests }: Introspection) {
  const values = Object.entries(env).flatMap(([variable, value]) => (MESONS_OWN_ENV.test(variable) ? [] : value));
  const words = [...cmd, ...values].flatMap((word) => word.split(/[=:]/)).filter(Boolean);
  const given = new Set(words.map((word) => resolve(directory, word)));
  const folders = new Set(words.filter((word) => word.startsWith('/')).map((word) => resolve(word)));
  return targets.flatMap(({ id, type, filename: [file = ''] }) => {
    if (!/^(?:executable|shared module)$/.test(type) || given.has(file)) return [];
    const isInFolder = folders.has(dirname(file)) && !tests.some((test) => test.cmd[0] === file);
    return depends.includes(id) || isInFolder ? file : [];
  });
}
