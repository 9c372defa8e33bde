// make's arguments, from the command line or from MAKEFLAGS.
import { didYouMean } from '../../diagnostics/nearest.ts';
import { UsageError } from '../errors.ts';
import { parseAssignment } from '../read/definition.ts';

export class Options {
  alwaysMake = false;
  environmentOverrides = false;
  ignoreErrors = false;
  keepGoing = false;
  dryRun = false;
  question = false;
  noBuiltInRules = false;
  noBuiltInVariables = false;
  silent = false;
  touch = false;
  printDirectory = false;
  noPrintDirectory = false;
  warnUndefined = false;
  explain = false;
  trace = false;
  help = false;
  version = false;
  jobs: number | undefined;
  maxLoad: number | undefined;
  outputSync: string | undefined;
  jobserver: string | undefined;
  profile: string | undefined;
  directories: string[] = [];
  makefiles: string[] = [];
  includeDirectories: string[] = [];
  evaluations: string[] = [];
  oldFiles: string[] = [];
  newFiles: string[] = [];
  assignments: string[] = [];
  goals: string[] = [];
}

type KeysOf<T> = { [Key in keyof Options]: Options[Key] extends T ? Key : never }[keyof Options];

export interface Flag {
  /** A letter, long names, or both. */
  names: string[];
  /** Brackets mark a value that may be left out. */
  value?: string;
  /** Flags with none are left out of --help. */
  help?: string;
  /** Whether it is ignored in MAKEFLAGS. */
  local?: boolean;
  apply(options: Options, value: string | undefined): void;
}

function toggle(names: string, key: KeysOf<boolean>, help?: string, setting = true): Flag {
  return { names: names.split(' '), help, apply: (options) => (options[key] = setting) };
}

function list(names: string, value: string, key: KeysOf<string[]>, help: string, local = true): Flag {
  const apply = (options: Options, item: string | undefined) => {
    if (local || !options[key].includes(item!)) options[key].push(item!);
  };
  return { names: names.split(' '), value, help, local, apply };
}

function valued(names: string, value: string, help: string | undefined, apply: Flag['apply']): Flag {
  return { names: names.split(' '), value, help, apply };
}

function refused(names: string, value?: string): Flag {
  const apply = () => {
    throw new UsageError(`the option '--${names.split(' ').at(-1)}' is not supported by gen-make's make`);
  };
  return { names: names.split(' '), value, local: true, apply };
}

export const FLAGS: Flag[] = [
  list('f file makefile', 'FILE', 'makefiles', 'Read FILE as the makefile; - is standard input'),
  list('C directory', 'DIR', 'directories', 'Change to DIR first'),
  valued('j jobs', '[N]', 'Run N recipes at once; with no N, any number', (options, count) => {
    if (count !== undefined && !/^0*[1-9]\d*$/.test(count)) {
      throw new UsageError("the '-j' option requires a positive integer argument");
    }
    options.jobs = Number(count ?? Infinity);
  }),
  valued('l load-average max-load', '[N]', 'Start no second recipe while the load is above N', (options, load) => {
    options.maxLoad = Number(load) || undefined;
  }),
  toggle('k keep-going', 'keepGoing', "After an error, make what doesn't depend on it"),
  toggle('S no-keep-going stop', 'keepGoing', 'Cancel -k', false),
  toggle('i ignore-errors', 'ignoreErrors', 'Carry on as if failed commands had succeeded'),
  toggle('n dry-run just-print recon', 'dryRun', 'Print the commands without running them'),
  toggle('q question', 'question', 'Run nothing; exit 0 if the goals are up to date, else 1'),
  toggle('t touch', 'touch', 'Mark targets as up to date without running their recipes'),
  toggle('s silent quiet', 'silent', "Don't print the commands"),
  toggle('no-silent', 'silent', undefined, false),
  toggle('B always-make', 'alwaysMake', 'Treat every target as out of date'),
  list('W what-if new-file assume-new', 'FILE', 'newFiles', 'Treat FILE as just changed'),
  list('o old-file assume-old', 'FILE', 'oldFiles', 'Treat FILE as old and up to date'),
  toggle('e environment-overrides', 'environmentOverrides', "Let the environment override the makefile's variables"),
  list('E eval', 'TEXT', 'evaluations', 'Read TEXT before the makefile', false),
  list('I include-dir', 'DIR', 'includeDirectories', 'Look in DIR for included makefiles', false),
  toggle('r no-builtin-rules', 'noBuiltInRules', 'Leave out the built-in rules'),
  toggle('R no-builtin-variables', 'noBuiltInVariables', 'Leave out the built-in variables and rules'),
  toggle('w print-directory', 'printDirectory', 'Say which directory make works in'),
  toggle('no-print-directory', 'noPrintDirectory', "Don't, even with -C or in a sub-make"),
  valued(
    'O output-sync',
    '[TYPE]',
    "none: don't keep a parallel recipe's output together",
    (options, type = 'target') => {
      if (!/^(none|line|target|recurse)$/.test(type)) throw new UsageError(`unknown output-sync type '${type}'`);
      options.outputSync = type;
    },
  ),
  toggle('warn-undefined-variables', 'warnUndefined', 'Warn at each use of an undefined variable'),
  toggle('explain', 'explain', 'Say why each recipe runs'),
  toggle('trace', 'trace', 'Like --explain, and print silenced commands too'),
  {
    ...valued('profile', 'FILE', 'Write a Chrome trace of the run', (options, file) => (options.profile = file)),
    local: true,
  },
  { ...toggle('v version', 'version', 'Print the version'), local: true },
  { ...toggle('h help', 'help', 'Print this text'), local: true },
  valued('jobserver-auth jobserver-fds', 'FDS', undefined, (options, address) => (options.jobserver = address)),
  { names: ['b', 'm'], apply: () => {} },
  refused('p print-data-base'),
  refused('L check-symlink-times'),
  refused('d debug', '[FLAGS]'),
];

/** MAKEFLAGS may come from another make, so what is unknown in it is passed over. */
export function parseArguments(args: string[], options: Options, { inherited = false } = {}): void {
  const rest = [...args];
  const use = (flag: Flag, spelling: string, attached: string | undefined) => {
    let value = attached;
    if (flag.value === '[N]') value ??= /^[\d.]+$/.test(rest[0] ?? '') ? rest.shift() : undefined;
    else if (flag.value && !flag.value.startsWith('[')) {
      value ??= rest.shift();
      if (!value) throw new UsageError(`option '${spelling}' requires an argument`);
    }
    if (!flag.value && value !== undefined) throw new UsageError(`option '${spelling}' doesn't allow an argument`);
    if (!(inherited && flag.local)) flag.apply(options, value);
  };
  const readLetters = (letters: string) => {
    for (const [index, letter] of [...letters].entries()) {
      const flag = FLAGS.find(({ names }) => names.includes(letter));
      if (flag?.value) return use(flag, `-${letter}`, letters.slice(index + 1) || undefined);
      if (flag) use(flag, `-${letter}`, undefined);
      else if (!inherited) throw new UsageError(`invalid option -- '${letter}'`);
    }
  };

  let flagsEnded = false;
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    try {
      if (flagsEnded || !argument.startsWith('-')) {
        if (parseAssignment(argument)) options.assignments.push(argument);
        else if (argument === '') throw new UsageError('empty string invalid as file name');
        else if (!inherited) options.goals.push(argument);
      } else if (argument === '--') {
        flagsEnded = true;
      } else if (argument.startsWith('--')) {
        const [, name, value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument)!;
        use(longFlag(name!), `--${name}`, value);
      } else {
        readLetters(argument.slice(1));
      }
    } catch (error) {
      if (!inherited) throw error;
    }
  }
}

/** A long name may be cut short, while it is the start of only one. */
function longFlag(name: string): Flag {
  const longNames = (flag: Flag) => flag.names.filter((each) => each.length > 1);
  const exact = FLAGS.find((flag) => longNames(flag).includes(name));
  const matches = exact ? [exact] : FLAGS.filter((flag) => longNames(flag).some((each) => each.startsWith(name)));
  if (matches.length === 1) return matches[0]!;
  if (matches.length > 1) throw new UsageError(`option '--${name}' is ambiguous`);
  const suggestion = didYouMean(
    `--${name}`,
    FLAGS.flatMap(longNames).map((each) => `--${each}`),
  );
  throw new UsageError(`unrecognized option '--${name}'${suggestion ? `; ${suggestion}` : ''}`);
}
