// Loads a bundle together with the bytecode that scripts/build.js made for it, which saves compiling it on every run.
import fs from 'node:fs';
import { Script } from 'node:vm';
import { packageFile } from './package-files.ts';

/** The bundle is one function, which takes what Node gives a CommonJS module. */
type Bundle = (module: { exports: unknown }, require: NodeJS.Require, filename: string) => void;

export function loadPrecompiled(path: string): unknown {
  const filename = packageFile(path);
  // Bytecode suits only the Node that made it, and V8's own check would let a near relative through.
  const bytecode = `${filename}.${process.version}-${process.platform}-${process.arch}`;
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const bundle = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData }).runInThisContext() as Bundle;
  const module = { exports: {} };
  bundle(module, require, filename);
  return module.exports;
}
