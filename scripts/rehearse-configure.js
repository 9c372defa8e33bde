// Saves the bytecode of just those functions that an ordinary `configure` calls, which loads sooner than that of all.
// The rest are compiled when they are first called. Arguments: the bundle, and the file for its bytecode.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const PROJECT = {
  'project.yaml': `name: rehearsal
targets:
  base:
    type: static
    sources: base
    public: {includes: include}
  app: {type: executable, sources: app, uses: [base]}
`,
  'app/main.c': '#include "base.h"\nint main(void) { return base(); }\n',
  'base/base.c': 'int base(void) { return 0; }\n',
  'include/base.h': 'int base(void);\n',
};

const [bundle, bytecode] = process.argv.slice(2).map((path) => resolve(path));
const script = new Script(readFileSync(bundle, 'latin1'));
const loaded = { exports: {} };
script.runInThisContext()(loaded, createRequire(bundle), bundle);

const folder = mkdtempSync(join(tmpdir(), 'gen-make-rehearsal-'));
try {
  for (const [path, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  process.exitCode = await loaded.exports.runCommandLine(['configure', '-C', folder]);
} finally {
  rmSync(folder, { recursive: true });
}

// V8 rejects bytecode that was saved under other flags than it starts with, and `configure` has turned this one off.
setFlagsFromString('--opt');
writeFileSync(bytecode, script.createCachedData());
