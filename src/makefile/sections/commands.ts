// Targets that run a command of the user's: generators, other builds, tasks and tests.
import type { Command, Generator, PlannedTarget, Test, Value } from '../../plan/model.ts';
import { variableName } from '../escape.ts';
import type { Expressions } from '../expressions.ts';
import { scriptOf } from '../script.ts';
import type { Expression, Statement } from '../syntax.ts';
import {
  assign,
  assignAny,
  BLANK,
  call,
  comment,
  inRule,
  line,
  list,
  need,
  path,
  rule,
  text,
  variable,
} from '../syntax.ts';

/** A command that names one of these finds make's value in its environment, so it works in a cross build, and a change runs it again. */
const TOOLS = ['CC', 'CXX', 'AR', 'OBJCOPY', 'CROSS_COMPILE', 'CPPFLAGS', 'CFLAGS', 'CXXFLAGS', 'LDFLAGS'];

export const generatorKey = ({ key }: Generator) => variableName(key);

export function generatorStatements({ target, generators }: PlannedTarget, expressions: Expressions): Statement[] {
  const gathers = target.type === 'generate' && generators[0]?.key !== target.id;
  const runs = generators.flatMap((generator) => {
    const key = generatorKey(generator);
    const { translator, label, outputs, needs, depfile, always } = generator;
    const tool = translator?.tool.variable;
    const lead = translator ? [call('run-translator', [variable(tool!), ` ${translator.headerFlag}`]), ' '] : [];
    const mark = `$(out)/state/${key}/done${depfile ? '.scan' : ''}`;
    return expressions.under(generator.guard, [
      need('generators'),
      assign(`${key}.label`, ':=', text(label)),
      assign(`${key}.files`, ':=', ...outputs.map((output) => expressions.path(output))),
      ...(gathers ? [assign(`${target.id}.files`, '+=', variable(`${key}.files`))] : []),
      ...commandStatements(key, generator, expressions, { lead }),
      ...(depfile
        ? [
            need('listed-inputs'),
            assign(`${key}.depfile`, ':=', expressions.path(depfile)),
            ...assignAny(
              `${key}.runs-in`,
              ':=',
              generator.folder[0] === '.' ? [] : [expressions.path(generator.folder)],
            ),
          ]
        : []),
      ...(always
        ? [line('.PHONY:', mark), ...restatRule(key, mark)]
        : [rule({ targets: [inRule(variable(`${key}.files`))], prerequisites: [mark], recipe: [] })]),
      rule({
        targets: [mark],
        prerequisites: needs.length > 0 ? [inRule(variable(`${key}.needs`))] : [],
        recipe: [[call(always ? 'run-always' : 'run-generator', key, tool ?? 'GEN')]],
      }),
      BLANK,
    ]);
  });
  return [...(gathers ? [assign(`${target.id}.files`, ':=')] : []), ...runs];
}

/** The rule for outputs that a step may leave untouched. Their users are rebuilt only if they really changed. */
export function restatRule(key: string, step: Expression): Statement[] {
  return [
    comment('After a recipe of + alone, make looks at the file again to see if it changed.'),
    rule({ targets: [inRule(variable(`${key}.files`))], prerequisites: [step], recipe: [['+']] }),
  ];
}

export function taskStatements({ target: { id }, task }: PlannedTarget, expressions: Expressions): Statement[] {
  if (!task) return [];
  return [
    need('tasks'),
    assign(`${id}.files`, ':='),
    ...commandStatements(id, task, expressions),
    ...runRule(id, task),
  ];
}

/** The rule that runs a command whenever it is asked for. */
export function runRule(id: string, { needs }: Command): Statement[] {
  return [
    line('.PHONY:', `${id}@run`),
    rule({
      targets: [`${id}@run`],
      prerequisites: needs.length > 0 ? [inRule(variable(`${id}.needs`))] : [],
      recipe: [[call('run-task', id)]],
    }),
  ];
}

const listedName = (name: string) => text(name.replaceAll(' ', '?'));

export function testStatements(id: string, test: Test, expressions: Expressions): Statement[] {
  const { cases, stdin, expected, timeout } = test;
  const setting = (name: string, value?: Expression) =>
    assignAny(`${id}.${name}`, '=', value === undefined ? [] : [value]);
  return [
    need('tests'),
    comment(`How \`make test\` runs it${cases === 'one' ? '' : ', once for each $(case-input)'}.`),
    ...commandStatements(id, test, expressions, { newFolder: test.outDir }),
    ...(typeof cases === 'string'
      ? []
      : [
          list(
            `${id}.cases`,
            ':=',
            cases.map(({ name, stem, input }) => [
              listedName(name),
              ':',
              path(input),
              name === stem ? '' : [':', listedName(stem)],
            ]),
          ),
        ]),
    ...setting('each-program', cases === 'programs' ? 'yes' : undefined),
    ...setting('stdin', stdin && expressions.word(stdin)),
    ...setting('expected', expected && expressions.word(expected)),
    ...setting('timeout', timeout ? String(timeout) : undefined),
  ];
}

interface Surroundings {
  /** A folder to make first. */
  newFolder?: Value;
  /** What stands before the script. */
  lead?: Expression;
  /** The tools that `lead` puts into the environment. */
  exported?: string[];
  /** Whether built files get absolute paths even where the command runs in the top folder. */
  usesWholePaths?: boolean;
}

export function commandStatements(
  key: string,
  { script, folder, needs }: Command,
  expressions: Expressions,
  { newFolder, lead = '', exported = [], usesWholePaths = false }: Surroundings = {},
): Statement[] {
  const isAway = folder.length !== 1 || folder[0] !== '.';
  const typed = script.filter((part) => typeof part === 'string').join(' ');
  const tools = TOOLS.filter((tool) => !exported.includes(tool) && new RegExp(`\\$\\{?${tool}\\b`).test(typed));
  const body = [
    tools.length > 0 ? ['export', tools.map((tool) => [` ${tool}=`, call('shell-quote', variable(tool))]), '; '] : '',
    newFolder ? [scriptOf(['mkdir -p ', [newFolder]], false, expressions), '; '] : '',
    isAway ? [scriptOf(['cd -- ', [folder]], false, expressions), '; '] : '',
    lead,
    scriptOf(script, isAway || usesWholePaths, expressions),
  ];
  const files = needs.map(({ guard, value }) => expressions.where(guard, expressions.path(value)));
  return [{ kind: 'definition', name: `${key}.command`, body }, ...assignAny(`${key}.needs`, '=', files)];
}
