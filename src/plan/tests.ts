// Plans how a test is run: its cases, its command, and the files that it is fed and compared with.
import type { Target, Text } from '../project/model.ts';
import type { Commands } from './commands.ts';
import { builtFilesIn, joined, type Context } from './context.ts';
import { ALWAYS } from './guard.ts';
import type { Script, Test, Value } from './model.ts';
import { stemOf } from './sources.ts';

const STEM: Value = [{ slot: 'stem' }];
const INPUT: Value = [{ slot: 'input' }];

/** `isBuilt`: the test has sources of its own. */
export function testOf(target: Target, isBuilt: boolean, commands: Commands, context: Context): Test {
  const project = context.projectOf(target);
  const valueOf = (text: Text) => context.valueOf(text, project, { stem: STEM });
  const pathOf = (text: Text | undefined) => text && context.pathOf(text, project, { stem: STEM });
  const cases = casesOf(target, isBuilt, commands, context);
  const inputs =
    cases === 'one' ? commands.inputs(target).map(({ input }) => commands.fromProject(target, input)) : [INPUT];
  const command = commands.command(target, { stem: [STEM], in: inputs });
  const program: Value = cases === 'programs' ? INPUT : [{ slot: 'built', key: target.id }];
  const args = target.args.map(valueOf);
  const environment = target.env.map(({ name, value }) => joined([`${name}=`, ...valueOf(value)]));
  const script: Script = [
    ...(environment.length > 0 ? ['export ', environment, '; '] : []),
    ...(target.command.length > 0 ? command.script : ['exec $EMULATOR ', [program]]),
    ...(args.length > 0 ? [' ', args] : []),
  ];
  const named = builtFilesIn([...args, ...environment]).map((value) => ({ guard: ALWAYS, value }));
  return {
    script,
    folder: pathOf(target.cwd) ?? command.folder,
    // What a program uses is built with it, for the program's own machine.
    needs: [...(isBuilt && target.command.length === 0 ? [] : command.needs), ...named],
    cases,
    stdin: target.stdin && context.facts.matches.has(target.stdin) ? INPUT : pathOf(target.stdin),
    expected: pathOf(target.expectStdout),
    timeout: target.timeout,
  };
}

function casesOf(target: Target, isBuilt: boolean, commands: Commands, context: Context): Test['cases'] {
  const { stdin, each } = target;
  const fed = stdin && context.facts.matches.get(stdin);
  if (!fed) return !each ? 'one' : isBuilt ? 'programs' : commands.inputs(target);
  if (each) {
    const hint = "write the file of each run as 'tests/${stem}.in'";
    context.error(stdin.place, "'stdin' can't be a glob in a test with 'each'", hint);
  }
  const files = fed.files.filter((file) => context.accepts(file, stdin.place));
  return files.map((input) => ({ stem: stemOf(input, fed.pattern), input }));
}
