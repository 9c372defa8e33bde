// Parses the arguments and runs the command that they name.
import { CommanderError, type Command } from 'commander';
import { Failure } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/nearest.ts';
import { defineProgram } from './program.ts';
import { report } from './report.ts';

const WRONG_USAGE = 2;

/** Commands that people know from other tools, each with the one to suggest. */
const OTHER_TOOLS_COMMANDS: [RegExp, string][] = [
  [/^(all|test|check|run|clean|distclean|install|uninstall|compdb|debug|release)$/, 'build $1'],
  [/^(generate|gen|setup|config)$/, 'configure'],
  [/^(new|create)$/, 'init'],
  [/^(compile)$/, 'build'],
  [/^(watch)$/, 'build --watch'],
  [/^(version)$/, '--version'],
];

export async function runCommandLine(typed: string[]): Promise<number> {
  const args = withCommandFirst(typed);
  const [name, topic] = args;
  if (name === 'make' || (name === 'help' && topic === 'make')) {
    return (await import('./make.ts')).runMake(name === 'make' ? args.slice(1) : ['--help']);
  }
  let status = 0;
  const program = defineProgram(args, (result) => (status = result));
  if (!isKnown(program, name === 'help' ? topic : name)) return WRONG_USAGE;
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
    if (!(error instanceof Failure)) throw error;
    report(error.diagnostics);
    return 1;
  }
}

/** `-C DIR` may stand before the command, as it does in git. */
function withCommandFirst(args: string[]): string[] {
  const [first = ''] = args;
  const at = /^(-C|--directory)$/.test(first) ? 2 : /^(-C|--directory=)./.test(first) ? 1 : 0;
  return [...args.slice(at, at + 1), ...args.slice(0, at), ...args.slice(at + 1)];
}

function isKnown(program: Command, name: string | undefined): boolean {
  if (name === undefined || name.startsWith('-') || program.commands.some((each) => each.name() === name)) return true;
  const names = program
    .createHelp()
    .visibleCommands(program)
    .map((each) => each.name());
  if (names.includes(name)) return true;
  const habit = OTHER_TOOLS_COMMANDS.find(([pattern]) => pattern.test(name));
  const hint = habit ? `did you mean 'gen-make ${name.replace(...habit)}'?` : didYouMean(name, names);
  report([
    { severity: 'error', message: `unknown command '${name}'`, hint: hint ?? `the commands are ${names.join(', ')}` },
  ]);
  return false;
}
