// Plans how a test is run: its cases, its command, and the files that it is fed and compared with.
import type { Target, Text } from '../project/model.ts';
import { mentions, type Commands } from './commands.ts';
import { builtFilesIn, joined, outDirOf, type Context } from './context.ts';
import { ALWAYS } from './guard.ts';
import type { Script, Test, Value } from './model.ts';
import { stemOf } from './sources.ts';

const STEM: Value = [{ slot: 'stem' }];
const ARGUMENTS: Value = [{ slot: 'arguments' }];
const INPUT: Value = [{ slot: 'input' }];

/** An escaped character, or text in quotes. */
const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs;

/** The Makefile gives every test these options, and a test's own UBSAN_OPTIONS must not lose them. */
const HALT_ON_FINDING = 'halt_on_error=1:print_summary=1:';

/** `isBuilt`: the test has sources of its own. */
export function testOf(target: Target, isBuilt: boolean, commands: Commands, context: Context): Test {
  const project = context.projectOf(target);
  const outDir = outDirOf(target.id);
  const given = { stem: STEM, out_dir: outDir };
  const valueOf = (text: Text) => context.valueOf(text, project, given);
  const pathOf = (text: Text | undefined) => text && context.pathOf(text, project, given);
  const cases = casesOf(target, isBuilt, commands, context);
  const inputs =
    cases === 'one' ? commands.inputs(target).map(({ input }) => commands.fromProject(target, input)) : [INPUT];
  const command = commands.command(target, { stem: [STEM], in: inputs, out_dir: [outDir] });
  const program: Value = cases === 'programs' ? INPUT : [{ slot: 'built', key: target.id }];
  const args = target.args.map(valueOf);
  const environment = target.env.map(({ name, value }) =>
    joined([`${name}=`, ...(name === 'UBSAN_OPTIONS' ? [HALT_ON_FINDING] : []), ...valueOf(value)]),
  );
  const takes = howItTakesArguments(target);
  const script: Script = [
    ...(environment.length > 0 ? ['export ', environment, '; '] : []),
    ...(takes === 'as parameters' ? ['set -- ', [ARGUMENTS], '; '] : []),
    ...(target.command.length > 0 ? withoutLastBreak(command.script) : ['exec $EMULATOR ', [program]]),
    ...(args.length > 0 ? [' ', args] : []),
    ...(takes === 'at its end' ? [' ', [ARGUMENTS]] : []),
  ];
  const named = builtFilesIn([...args, ...environment]).map((value) => ({ guard: ALWAYS, value }));
  const texts = [...target.command, ...target.args, ...target.env.map(({ value }) => value), target.cwd];
  return {
    script,
    outDir: texts.some((text) => text && mentions(text, 'out_dir')) ? outDir : undefined,
    folder: pathOf(target.cwd) ?? command.folder,
    // What a program uses is built with it, for the program's own machine.
    needs: [...(isBuilt && target.command.length === 0 ? [] : command.needs), ...named],
    cases,
    stdin: target.stdin && context.facts.matches.has(target.stdin) ? INPUT : pathOf(target.stdin),
    expected: pathOf(target.expectStdout),
    timeout: target.timeout,
  };
}

/** Arguments belong on the script's last line. */
function withoutLastBreak(script: Script): Script {
  const last = script.at(-1);
  return typeof last === 'string' ? script.with(-1, last.replace(/\n+$/, '')) : script;
}

/**
 * How a test gets ARGS. Appending them could change what a script of several commands means, so that one must name
 * `$@`.
 */
function howItTakesArguments({ command, args }: Target): 'at its end' | 'as parameters' | undefined {
  const typed = command.map(({ parts }) => parts.map((part) => (typeof part === 'string' ? part : 'x')).join(''));
  const script = typed.join('\n').trim();
  const expanded = script.replace(QUOTED, (quoted) => (quoted.startsWith('"') ? quoted : '_'));
  if (/\$\{?[@*#1-9]/.test(expanded)) return 'as parameters';
  const isOneCommand = !/[;|\n]|(?<!\$)\(|(?<![<>])&|<<|(?:^|\s)#/.test(script.replace(QUOTED, '_'));
  return isOneCommand || args.length > 0 ? 'at its end' : undefined;
}

function casesOf(target: Target, isBuilt: boolean, commands: Commands, context: Context): Test['cases'] {
  const { stdin, each } = target;
  const fed = stdin && context.facts.matches.get(stdin);
  if (!fed) return !each ? 'one' : isBuilt ? 'programs' : withNames(commands.inputs(target));
  if (each) {
    const hint = "write the file of each run as 'tests/${stem}.in'";
    context.error(stdin.place, "'stdin' can't be a glob in a test with 'each'", hint);
  }
  const files = fed.files.filter((file) => context.accepts(file, stdin.place));
  return withNames(files.map((input) => ({ stem: stemOf(input, fed.pattern), input })));
}

/** Each case has a log of its own, so inputs that share a stem go by their paths. */
function withNames(cases: { stem: string; input: string }[]): Test['cases'] {
  const counts = new Map<string, number>();
  for (const { stem } of cases) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const nameOf = (input: string) => input.replace(/^\//, '_/').replaceAll('../', '__/');
  return cases.map(({ stem, input }) => ({ name: counts.get(stem) === 1 ? stem : nameOf(input), stem, input }));
}
