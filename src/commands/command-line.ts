// Parses the arguments and runs the command that they name.
import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { Failure } from '../diagnostics/diagnostic.ts';
import { report } from './report.ts';

export async function runCommandLine(args: string[]): Promise<number> {
  const program = new Command('gen-make')
    .description(packageJson.description)
    .version(packageJson.version)
    .exitOverride();
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof Failure)) throw error;
    report(error.diagnostics);
    return 1;
  }
}
