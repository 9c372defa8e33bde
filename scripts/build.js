// Bundles src/ into dist/. `make` and `configure` have bundles of their own, so that they start sooner.
// Every package is bundled, which is why package.json has only devDependencies: an install downloads none of them.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { bundledLicences } from './bundled-licences.js';
import { compileValidator } from './compile-validator.js';

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning', metafile: true };

/** Every bundle is CommonJS, since Node's loader of ES modules takes 20 ms to start. */
const commonJs = { ...common, format: 'cjs', define: { 'import.meta.url': 'importMetaUrl' } };
const IMPORT_META_URL = "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;";

async function buildMain() {
  await build({
    ...commonJs,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.js',
    banner: { js: `'use strict'; ${IMPORT_META_URL}` },
  });
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
  chmodSync('dist/main.js', 0o755);
}

/** esbuild would copy all of node:fs for each file that imports it, at 0.4 ms a copy. */
function importFsOnce({ onResolve, onLoad }) {
  onResolve({ filter: /^node:fs$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'once' }));
  onLoad({ filter: /./, namespace: 'once' }, () => ({ contents: "export default require('node:fs');" }));
}

/** The command line imports a command only to run it, so the bundle for `configure` can do without the others. */
function leaveOutOtherCommands({ onResolve }) {
  onResolve({ filter: /^\.\// }, ({ path, kind }) => ({
    external: kind === 'dynamic-import' && path !== './configure.ts',
  }));
}

/** A bundle is read as Latin-1, which needs no decoding. esbuild escapes other characters only in strings and names. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * V8 compiles a function only at its first call, unless told otherwise. It rejects bytecode that was saved under other
 * flags than it runs with, so the flag is set back before saving.
 */
function saveAllBytecode(bundle, file) {
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync(bundle, 'latin1'));
  setFlagsFromString('--lazy');
  writeFileSync(file, script.createCachedData());
}

function saveRehearsedBytecode(bundle, file) {
  execFileSync(process.execPath, ['scripts/rehearse-configure.js', bundle, file]);
}

/** Writes a bundle in the form that src/precompiled.ts loads, and returns the files that went into it. */
async function buildPrecompiled(name, entry, plugins = [], saveBytecode = saveAllBytecode) {
  const outfile = `dist/${name}.js`;
  const { metafile } = await build({
    ...commonJs,
    entryPoints: [`src/commands/${entry}.ts`],
    // yaml's build for Node reads process.env at every token, which is slow, and esbuild can't drop its unused parts.
    alias: { yaml: './node_modules/yaml/browser/index.js' },
    outfile,
    banner: { js: `(function (module, require, __filename) { 'use strict'; ${IMPORT_META_URL}` },
    footer: { js: '})' },
    plugins,
  });
  writeFileSync(outfile, inAscii(readFileSync(outfile, 'utf8')));
  saveBytecode(outfile, `${outfile}.${process.version}-${process.platform}-${process.arch}`);
  return Object.keys(metafile.inputs);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

compileValidator();
await buildMain();
const inputs = [
  ...(await buildPrecompiled('make', 'make', [{ name: 'one-fs', setup: importFsOnce }])),
  ...(await buildPrecompiled(
    'configure',
    'command-line',
    [{ name: 'one-command', setup: leaveOutOtherCommands }],
    saveRehearsedBytecode,
  )),
  ...(await buildPrecompiled('command-line', 'command-line')),
];
writeFileSync('dist/bundled-licences.txt', bundledLicences(inputs));
