// The commands, their options and their help. Each command's code is loaded only when it runs.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import type { BuildOptions } from './build.ts';
import type { ConfigureOptions } from './configure.ts';
import type { GraphOptions } from './graph.ts';
import type { InitOptions } from './init.ts';
import { withProgramArguments } from './program-arguments.ts';
import { print } from './print.ts';
import { report } from './report.ts';

type Finish = (status: number) => void;

const DIRECTORY = ['-C, --directory <DIR>', 'act as if started in DIR'] as const;
const OUTPUT = ['--output <FILE>', "another name for the Makefile, relative to the project's folder"] as const;
const FORCE = ['--force', "replace a Makefile that gen-make didn't write, and keep it as a backup"] as const;

/** `args` are what the program will be asked to parse; `finish` gets the command's exit status. */
export function defineProgram(args: string[], finish: Finish): Command {
  const program = new Command('gen-make')
    .description(packageJson.description)
    .version(packageJson.version, '--version', 'print the version')
    .helpOption('-h, --help', 'print this text')
    .helpCommand('help [COMMAND]', "print a command's options, with examples")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ writeOut: print, outputError: (text) => reportUsage(text, args[0]) })
    .exitOverride();
  examples(program, {
    'init hello': 'start a project in the folder hello',
    'build run': 'build the program and run it',
    'configure && make': 'write the Makefile, and build with any GNU make',
  });
  defineInit(program, args, finish);
  defineConfigure(program, finish);
  defineBuild(program, args, finish);
  // It takes make's own arguments, so it is started before any are parsed. This entry only lists it in the help.
  program.command('make').description('run the bundled make, on any Makefile');
  defineGraph(program, finish);
  defineSchemaAndCompletion(program, finish);
  return program;
}

function defineInit(program: Command, args: string[], finish: Finish): void {
  const command: Command = program
    .command('init')
    .summary('start a project, or write a project.yaml for existing sources')
    .description('Write a project.yaml for the sources in a folder, or a starter project where there are none.')
    .usage('[options] [DIR] [-- OPTION...]')
    .argument('[DIR]', "the project's folder, made if it is missing")
    .argument('[OPTION...]', 'with --from, options for the old build')
    .option(...DIRECTORY)
    .option('--name <NAME>', "the project's name (default: the folder's)")
    .addOption(new Option('--lang <LANG>', "a starter's language, c unless given").choices(['c', 'cpp']))
    .addOption(
      new Option('--type <TYPE>', "a starter's kind, executable unless given").choices(['executable', 'library']),
    )
    .addOption(
      new Option(
        '--from <BUILD>',
        'run the old build in a copy, and import it: cmake, meson, make or a compile_commands.json',
      ).conflicts(['lang', 'type']),
    )
    .option('--compile', 'compile the sources to check the guesses, however many there are')
    .option('--no-compile', 'only read the sources')
    .option('--dry-run', 'print project.yaml, and write nothing')
    .action(async (_folder, _rest, options: InitOptions, { args: operands }: Command) => {
      // Without --from, `--` only lets a folder's name start with a dash.
      const toolOptions = options.from !== undefined && args.includes('--') ? args.slice(args.indexOf('--') + 1) : [];
      const [folder, extra] = operands.slice(0, operands.length - toolOptions.length);
      if (extra !== undefined) command.error(`error: too many arguments for 'init', which takes one folder`);
      finish(await (await import('./init.ts')).init(folder, { ...options, toolOptions }));
    });
  examples(command, {
    init: 'describe the sources in this folder',
    'init --from cmake -- -DWITH_PNG=ON': 'import a CMake build, with one of its options set',
    'init geo --lang cpp --type library': 'start a C++ library in geo',
  });
}

function defineConfigure(program: Command, finish: Finish): void {
  const command = program
    .command('configure')
    .summary('write the Makefile')
    .description('Validate project.yaml, scan for sources and write the Makefile.')
    .option(...DIRECTORY)
    .option('--config <NAME>', "make NAME the Makefile's default configuration")
    .option('--check', 'write nothing; show the difference and exit 1 where the Makefile is out of date')
    .option(...OUTPUT)
    .option(...FORCE)
    .action(async (options: ConfigureOptions) => finish(await (await import('./configure.ts')).configure(options)));
  examples(command, {
    'configure --config=release': "let plain 'make' build release",
    'configure --check': 'fail in CI on an outdated Makefile',
  });
}

function defineBuild(program: Command, args: string[], finish: Finish): void {
  const afterBareJobs: string[] = [];
  const jobs = (text: string) => {
    if (/^0*[1-9]\d{0,5}$/.test(text)) return Number(text);
    if (/^[-\d.]*$/.test(text)) throw new InvalidArgumentError('It takes a whole number above 0.');
    // In `-j test`, the word is a goal.
    afterBareJobs.push(text);
    return true;
  };
  const command = program
    .command('build')
    .summary('write the Makefile, then build on all cores')
    .description('Write the Makefile if it is out of date, then build with the bundled make on all cores.')
    .usage('[options] [GOAL...] [VAR=value...] [-- ARG...]')
    .argument('[GOAL...]', "what to build; 'gen-make build help' lists the goals and variables")
    .option(...DIRECTORY)
    .option('--config <NAME>', 'the configuration, for this build only')
    .option('--watch', 'build again whenever a source, a header or project.yaml changes')
    .option('-j, --jobs [N]', 'run N steps at once (default: one for each core)', jobs)
    .option('-k, --keep-going', "after an error, build what doesn't depend on it")
    .option('-n, --dry-run', 'print the commands without running them')
    .option('-B, --always-make', 'build everything again')
    .option('-s, --silent', "don't print the steps")
    .option('--explain', 'say why each step runs')
    .option('--profile <FILE>', 'write a Chrome trace of the build')
    .option(...OUTPUT)
    .option(...FORCE)
    .action(async (operands: string[], options: BuildOptions) => {
      const dashes = args.includes('--') ? args.indexOf('--') : args.length;
      const afterDashes = args.slice(dashes + 1);
      const before = [...operands.slice(0, operands.length - afterDashes.length), ...afterBareJobs];
      before.sort((a, b) => args.indexOf(a, 1) - args.indexOf(b, 1));
      const words = withProgramArguments(before, afterDashes);
      if (!options.watch) return finish(await (await import('./build.ts')).build(words, options));
      const once = args.filter((arg, at) => arg !== '--watch' || at > dashes);
      await (await import('./watch.ts')).watch(once, words, options.directory);
    });
  examples(command, {
    'build --config release': 'an optimised build',
    'build run -- in.txt -v': 'build the program, and run it with these arguments',
    'build test --watch': 'run the tests after every change',
    'build CC=clang V=1': 'another compiler, with whole commands',
  });
}

function defineGraph(program: Command, finish: Finish): void {
  const formats = ['tree', 'dot', 'mermaid', 'json'];
  const command = program
    .command('graph')
    .summary('show the targets and what they depend on')
    .description('Show the targets and what they depend on, under every condition.')
    .argument('[TARGET...]', 'show just these, and what they depend on')
    .option(...DIRECTORY)
    .addOption(new Option('--format <FORMAT>', 'how to write it').choices(formats).default('tree'))
    .action(async (names: string[], options: GraphOptions) =>
      finish((await import('./graph.ts')).graph(names, options)),
    );
  examples(command, { 'graph app': 'what app needs', 'graph --format dot | dot -Tsvg > graph.svg': 'a picture' });
}

function defineSchemaAndCompletion(program: Command, finish: Finish): void {
  const schema = program
    .command('schema')
    .summary('print the JSON schema of project.yaml')
    .option(...DIRECTORY)
    .description('Print the JSON schema of project.yaml, for editors that use yaml-language-server.')
    .action(async () => finish((await import('./schema.ts')).schema()));
  examples(schema, { 'schema > project.schema.json': 'a copy for the editor' });
  program
    .command('completion')
    .summary('print a completion script for bash or zsh')
    .option(...DIRECTORY)
    .description('Print a script that completes commands, options, goals and configurations.')
    .addArgument(new Argument('<SHELL>', 'the shell that will read it').choices(['bash', 'zsh']))
    .addHelpText('after', '\nExample, for ~/.bashrc:\n  eval "$(gen-make completion bash)"')
    .action(async (shell: string) => finish((await import('./completion.ts')).completion(shell)));
  program
    .command('__complete <LINE>', { hidden: true })
    .action(async (line: string) => finish(await (await import('./completion.ts')).complete(program, line)));
}

function examples(command: Command, meanings: Record<string, string>): void {
  const width = Math.max(...Object.keys(meanings).map((words) => words.length));
  const lines = Object.entries(meanings).map(([words, meaning]) => `  gen-make ${words.padEnd(width)}  # ${meaning}`);
  command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** Gives the parser's errors the look of all the others. */
function reportUsage(text: string, command: string | undefined): void {
  const [message = '', suggestion] = text
    .replace(/^error: /, '')
    .trim()
    .split('\n');
  const help = `gen-make ${command?.startsWith('-') ? '' : `${command} `}--help`;
  const hint = suggestion?.replace(/^\(D(.*)\)$/, 'd$1') ?? `'${help}' shows what it takes`;
  report([{ severity: 'error', message, hint }]);
}
