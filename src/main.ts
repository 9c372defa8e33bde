#!/usr/bin/env node
// Loads one command. `make` takes make's own arguments, so it goes past the option parser and its start-up cost.

const args = process.argv.slice(2);

if (args[0] === 'make') {
  const { runMake } = await import('./commands/make.ts');
  process.exitCode = await runMake(args.slice(1));
} else {
  const { runCommandLine } = await import('./commands/command-line.ts');
  process.exitCode = await runCommandLine(args);
}
