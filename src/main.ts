#!/usr/bin/env node
// Loads one command. `make` takes make's own arguments, so it goes past the option parser and its start-up cost.
import { loadPrecompiled } from './precompiled.ts';

async function run(args: string[]): Promise<number> {
  if (args[0] === 'make') {
    const { runMake } = loadPrecompiled('dist/make.js') as typeof import('./commands/make.ts');
    // Its output is written by now, and freeing a large heap in an orderly way would only take time.
    process.exit(await runMake(args.slice(1)));
  }
  const bundle = args[0] === 'configure' ? 'dist/configure.js' : 'dist/command-line.js';
  const { runCommandLine } = loadPrecompiled(bundle) as typeof import('./commands/command-line.ts');
  return runCommandLine(args);
}

void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
