// Loads a bundle together with the bytecode that scripts/build.js made for it, which saves compiling it on every run.
import fs from 'node:fs';
import { Script } from 'node:vm';
import { packageFile } from './package-files.ts';

/** The bundle is one function, which takes what Node gives a CommonJS module. */
type Bundle = (module: { exports: unknown }, require: NodeJS.Require, filename: string) => void;

export function loadPrecompiled(path: string): unknown {
  const filename = packageFile(path);
  // V8 checks that the bytecode is for its own version and flags, and compiles the source if not.
  const cachedData = fs.readFileSync(`${filename}.bytecode`);
  const bundle = new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as Bundle;
  const module = { exports: {} };
  bundle(module, require, filename);
  return module.exports;
}
