// Parses the arguments and runs the command that they name.
import { Command, CommanderError, Option } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { Failure } from '../diagnostics/diagnostic.ts';
import type { ConfigureOptions } from './configure.ts';
import type { GraphOptions } from './graph.ts';
import type { InitOptions } from './init.ts';
import { report } from './report.ts';

export async function runCommandLine(args: string[]): Promise<number> {
  const program = new Command('gen-make')
    .description(packageJson.description)
    .version(packageJson.version)
    .exitOverride();
  let status = 0;
  program
    .command('init')
    .description('write a project.yaml for the sources in a folder, or a starter project where there are none')
    .argument('[DIR]', "the project's folder, made if it is missing")
    .option('-C, --directory <DIR>', 'act as if started in DIR')
    .option('--name <NAME>', "the project's name (default: the folder's)")
    .addOption(new Option('--lang <LANG>', "a starter's language (default: c)").choices(['c', 'cpp']))
    .addOption(new Option('--type <TYPE>', "a starter's kind (default: executable)").choices(['executable', 'library']))
    .option('--compile', 'compile the sources to check the guesses, however many there are')
    .option('--no-compile', 'only read the sources')
    .option('--dry-run', 'print project.yaml, and write nothing')
    .action(async (folder: string | undefined, options: InitOptions) => {
      status = await (await import('./init.ts')).init(folder, options);
    });
  program
    .command('configure')
    .description('validate project.yaml, scan for sources and write the Makefile')
    .option('-C, --directory <DIR>', 'act as if started in DIR')
    .option('--config <NAME>', "make NAME the Makefile's default configuration")
    .option('--check', 'write nothing; show the difference and exit 1 where the Makefile is out of date')
    .option('--output <FILE>', "another name for the Makefile, relative to the project's folder")
    .option('--force', "replace a Makefile that gen-make didn't write, and keep it as a backup")
    .action(async (options: ConfigureOptions) => {
      status = await (await import('./configure.ts')).configure(options);
    });
  program
    .command('graph')
    .description('show the targets and what they depend on')
    .argument('[TARGET...]', 'show just these, and what they depend on')
    .option('-C, --directory <DIR>', 'act as if started in DIR')
    .addOption(new Option('--format <FORMAT>').choices(['tree', 'dot', 'mermaid', 'json']).default('tree'))
    .action(async (names: string[], options: GraphOptions) => {
      status = (await import('./graph.ts')).graph(names, options);
    });
  program
    .command('schema')
    .description('print the JSON schema of project.yaml, for editors')
    .action(async () => {
      status = (await import('./schema.ts')).schema();
    });
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof Failure)) throw error;
    report(error.diagnostics);
    return 1;
  }
}
