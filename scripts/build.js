// Bundles src/ into dist/. Each command is a chunk of its own, so start-up loads only what runs.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { compileValidator } from './compile-validator.js';

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

/** The way to the bundled make is CommonJS, since Node's loader of ES modules takes 20 ms to start. */
const commonJs = { ...common, format: 'cjs', define: { 'import.meta.url': 'importMetaUrl' } };
const IMPORT_META_URL = "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;";

async function buildCommands() {
  await build({
    ...common,
    entryPoints: ['src/commands/command-line.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    format: 'esm',
    // The bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });
}

async function buildMain() {
  const commandsApart = ({ onResolve }) =>
    onResolve({ filter: /command-line\.ts$/ }, () => ({ path: './command-line.mjs', external: true }));
  await build({
    ...commonJs,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.js',
    banner: { js: `'use strict'; ${IMPORT_META_URL}` },
    plugins: [{ name: 'commands-apart', setup: commandsApart }],
  });
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
  chmodSync('dist/main.js', 0o755);
}

/** esbuild would copy all of node:fs for each file that imports it, at 0.4 ms a copy. */
function importFsOnce({ onResolve, onLoad }) {
  onResolve({ filter: /^node:fs$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'once' }));
  onLoad({ filter: /./, namespace: 'once' }, () => ({ contents: "export default require('node:fs');" }));
}

/** In the form that src/precompiled.ts loads. */
async function buildMake() {
  const outfile = 'dist/make.js';
  await build({
    ...commonJs,
    entryPoints: ['src/commands/make.ts'],
    outfile,
    banner: { js: `(function (module, require, __filename) { 'use strict'; ${IMPORT_META_URL}` },
    footer: { js: '})' },
    plugins: [{ name: 'one-fs', setup: importFsOnce }],
  });
  // V8 would leave out each function until its first call. The bytecode bears the flags, so they are set back first.
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync(outfile, 'utf8'));
  setFlagsFromString('--lazy');
  writeFileSync(`${outfile}.${process.version}-${process.platform}-${process.arch}`, script.createCachedData());
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

compileValidator();
await buildCommands();
await buildMain();
await buildMake();
