// Targets that run a command of the user's: generators, other builds, tasks and tests.
import type { Command, Generator, PlannedTarget, Test } from '../../plan/model.ts';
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

/** A command that names one of these finds make's value in its environment, so that it works in a cross build too. */
const TOOLS = ['CC', 'CXX', 'AR', 'OBJCOPY', 'CROSS_COMPILE'];
const TOOLS_OF_OTHER_BUILDS = ['CC', 'CXX', 'AR'];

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
      ...commandStatements(key, generator, expressions, [], lead),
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
        ? [line('.PHONY:', mark), ...lookAgain(key, mark)]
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
export function lookAgain(key: string, step: string): Statement[] {
  return [
    comment('After a recipe of + alone, make looks at the file again to see if it changed.'),
    rule({ targets: [inRule(variable(`${key}.files`))], prerequisites: [step], recipe: [['+']] }),
  ];
}

export function taskStatements(
  { target: { id }, task, external }: PlannedTarget,
  expressions: Expressions,
): Statement[] {
  const command = task ?? external;
  if (!command) return [];
  const outputs = external?.outputs.map((output) => expressions.path(output)) ?? [];
  return [
    need(external ? 'externals' : 'tasks'),
    assign(`${id}.files`, ':=', ...outputs),
    ...commandStatements(id, command, expressions, external ? TOOLS_OF_OTHER_BUILDS : []),
    line('.PHONY:', `${id}@run`),
    rule({
      targets: [`${id}@run`],
      prerequisites: command.needs.length > 0 ? [inRule(variable(`${id}.needs`))] : [],
      recipe: [[call('run-task', id)]],
    }),
    ...(outputs.length > 0 ? lookAgain(id, `${id}@run`) : []),
  ];
}

export function testStatements(id: string, test: Test, expressions: Expressions): Statement[] {
  const { cases, stdin, expected, timeout } = test;
  const setting = (name: string, value?: Expression) =>
    assignAny(`${id}.${name}`, '=', value === undefined ? [] : [value]);
  return [
    need('tests'),
    comment(`How \`make test\` runs it${cases === 'one' ? '' : ', once for each $(case-input)'}.`),
    ...commandStatements(id, test, expressions, []),
    ...(typeof cases === 'string'
      ? []
      : [
          list(
            `${id}.cases`,
            ':=',
            cases.map(({ stem, input }) => [text(stem.replaceAll(' ', '?')), ':', path(input)]),
          ),
        ]),
    ...setting('each-program', cases === 'programs' ? 'yes' : undefined),
    ...setting('stdin', stdin && expressions.word(stdin)),
    ...setting('expected', expected && expressions.word(expected)),
    ...setting('timeout', timeout ? String(timeout) : undefined),
  ];
}

function commandStatements(
  key: string,
  { script, folder, needs }: Command,
  expressions: Expressions,
  always: string[],
  lead: Expression = '',
): Statement[] {
  const isAway = folder.length !== 1 || folder[0] !== '.';
  const typed = script.filter((part) => typeof part === 'string').join(' ');
  const tools = TOOLS.filter((tool) => always.includes(tool) || new RegExp(`\\$\\{?${tool}\\b`).test(typed));
  const body = [
    tools.length > 0 ? ['export', tools.map((tool) => [` ${tool}=`, call('shell-quote', variable(tool))]), '; '] : '',
    isAway ? [scriptOf(['cd -- ', [folder]], false, expressions), '; '] : '',
    lead,
    scriptOf(script, isAway, expressions),
  ];
  const files = needs.map(({ guard, value }) => expressions.where(guard, expressions.path(value)));
  return [{ kind: 'definition', name: `${key}.command`, body }, ...assignAny(`${key}.needs`, '=', files)];
}
