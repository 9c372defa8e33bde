// Checks of the compiler, of packages and of programs, and the configuration headers that hold their answers.
import { compilerOf } from '../../languages.ts';
import { joined } from '../../plan/context.ts';
import { ALWAYS, NEVER } from '../../plan/guard.ts';
import type { CompiledCheck, Macro, Plan, PlannedCheck, Value } from '../../plan/model.ts';
import { positiveForm } from '../../plan/probes.ts';
import { shellWord } from '../../shell-word.ts';
import { hasValue, type Expressions } from '../expressions.ts';
import { FOR_BUILD, forMachine } from '../machine.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, argument, assign, assignAny, BLANK, call, comment, inRule, line, need, rule, step } from '../syntax.ts';
import { text, variable } from '../syntax.ts';
import type { Lists } from './lists.ts';
import { IS_BUILDING } from './settings.ts';
import { toolOf } from './tools.ts';

export const checksOfKind = <Kind extends PlannedCheck['kind']>({ checks }: Plan, kind: Kind) =>
  checks.filter((check): check is PlannedCheck & { kind: Kind } => check.kind === kind);

export const headerKey = (at: number) => `config@header${at > 0 ? at + 1 : ''}`;

export function checkStatements(lists: Lists): Statement[] {
  const { expressions } = lists;
  const compiled = checksOfKind(expressions.plan, 'compiled');
  const commands = new Map(compiled.flatMap((check) => baseCommands(check, lists)));
  return [
    ...answerStatements(expressions),
    ...[...commands].map(([name, words]) => assign(name, '=', ...words)),
    BLANK,
    ...legendOf(compiled),
    ...compiled.flatMap((check) => probeStatements(check, expressions)),
    ...programStatements(expressions),
    ...headerStatements(expressions),
  ];
}

function legendOf(checks: CompiledCheck[]): Statement[] {
  if (checks.length === 0) return [];
  const ofFlags = checks.some(({ optionalFlag }) => optionalFlag)
    ? ' One named LANGUAGE@FLAG tries an optional flag.'
    : '';
  return [
    comment(
      'A check holds if its `source`, a word for each line, compiles. It gets the flags that end in @checks, which ' +
        `are the project's less those that wait for an answer.${ofFlags}`,
    ),
  ];
}

/** The answers come first, since flags may depend on them. */
function answerStatements(expressions: Expressions): Statement[] {
  const { plan } = expressions;
  const packages = checksOfKind(plan, 'package').map((check) => {
    const flags = expressions.word([{ slot: 'package', package: check.package, part: 'libs', host: false }]);
    return assign(`is-${check.name}`, ':=', apply('if', apply('findstring', '<missing>', flags), '', 'yes'));
  });
  const asked = plan.checks.filter(({ kind }) => kind !== 'package');
  if (asked.length === 0) return packages;
  const programs = checksOfKind(plan, 'program').map(({ name }) => `$(out)/checks/${name}.mk`);
  const answers = variable('check-answers');
  const ruleFor = (targets: Expression[], recipe: string) =>
    rule({ targets, pattern: '$(out)/checks/%.mk', recipe: [[variable(recipe)]] });
  const compiled = programs.length > 0 ? apply('filter-out', programs.join(' '), answers) : answers;
  return [
    ...packages,
    assign('all-checks', ':=', ...asked.map(({ name }) => name)),
    assign('check-answers', ':=', '$(all-checks:%=$(out)/checks/%.mk)'),
    ...asked.map(({ name }) => assign(`is-${name}`, ':=')),
    ...asked.filter(hasValue).map(({ name, kind }) => assign(`value-of-${name}`, ':=', kind === 'program' ? '' : '0')),
    line('-include', apply('if', IS_BUILDING, answers)),
    ...(asked.length > programs.length ? [need('checks'), ruleFor([compiled], 'run-check')] : []),
    ...(programs.length > 0 ? [need('programs'), ruleFor(programs, 'find-program')] : []),
    BLANK,
  ];
}

/** The variables that hold how the project compiles and links, to which a check adds its own flags. */
function baseNames({ language, projectFlags: { qualifier } }: CompiledCheck) {
  const owner = qualifier.replace('@checks', '');
  return { compile: `checks-compile-${language}${owner}`, link: `checks-link${owner}` };
}

function baseCommands(check: CompiledCheck, lists: Lists): [string, Expression[]][] {
  const { language, host } = check;
  const { tool, flagsVariable } = compilerOf(language);
  const project = lists.ofProject(check.projectFlags);
  const given = (name: string) => variable(forMachine(name, host));
  const flags = [...project.of('cppflags'), ...project.of(language), given('CPPFLAGS'), given(flagsVariable!)];
  const { compile, link } = baseNames(check);
  return [
    [compile, [variable(toolOf(tool, host)), ...flags]],
    [link, [...project.of('ldflags'), given('LDFLAGS'), ...project.of('libs'), given('LDLIBS')]],
  ];
}

function probeStatements(check: CompiledCheck, expressions: Expressions): Statement[] {
  const { name, language, host, source, test, optionalFlag } = check;
  const key = `check@${name}`;
  const base = baseNames(check);
  const word = (value: Value) => {
    const isPackage = typeof value[0] === 'object' && value[0].slot === 'package';
    return isPackage ? call('or-failing', expressions.word(value)) : expressions.word(value);
  };
  const isLinked = test === 'link' || test === 'link-if-able';
  const { extension } = compilerOf(language).emptyProgram!;
  return [
    assign(`${key}.language`, ':=', language),
    ...assignAny(`${key}.extension`, ':=', extension === language ? [] : [extension]),
    ...assignAny(`${key}.machine`, ':=', host ? [FOR_BUILD] : []),
    ...assignAny(`${key}.flag`, ':=', optionalFlag?.map(text) ?? []),
    assign(`${key}.source`, ':=', ...source.map((each) => expressions.word([each]))),
    assign(`${key}.compile`, '=', variable(base.compile), ...check.compileFlags.map(word)),
    assign(`${key}.link`, '=', ...(isLinked ? [...check.linkFlags.map(word), variable(base.link)] : ['-c'])),
    ...assignAny(`${key}.test`, '=', testOf(check)),
    BLANK,
  ];
}

/** The shell command that answers the check, where more is asked than that the compiler succeeds. */
function testOf(check: CompiledCheck): Expression[] {
  const { test, optionalFlag } = check;
  const { compile, link } = baseNames(check);
  if (test === 'size') return [variable('read-size')];
  const empty = text(shellWord(compilerOf(check.language).emptyProgram!.text));
  const attempt = test === 'link-if-able' ? call('link-if-able', variable(compile), variable(link), empty) : undefined;
  if (!optionalFlag) return attempt ? [attempt] : [];
  const flag = text(shellWord(positiveForm(optionalFlag[0]!).replace(/=.*/, '')));
  return [call('accepts-flag', flag, attempt ?? variable('try-check'))];
}

function programStatements({ plan }: Expressions): Statement[] {
  return checksOfKind(plan, 'program').flatMap(({ name, names }) => [
    assign(`check@${name}.candidates`, ':=', call('programs-for', name, text(names.join(' ')))),
    BLANK,
  ]);
}

function headerStatements(expressions: Expressions): Statement[] {
  return expressions.plan.configHeaders.flatMap(({ path, macros }, at) => {
    const key = headerKey(at);
    const write = [
      "@printf '%s\\n' '/* What the checks in project.yaml found. */'",
      variable(`${key}.lines`),
      '>',
      argument('$@'),
    ];
    const lines = macros.map(({ guard, value }) => expressions.where(guard, headerLine(value, expressions)));
    return [
      need('config-headers'),
      assign(`${key}.files`, ':=', expressions.path(path)),
      assign(`${key}.lines`, '=', ...lines),
      rule({ targets: [inRule(variable(`${key}.files`))], recipe: step('GEN', '$@', write) }),
      BLANK,
    ];
  });
}

function headerLine({ name, form, isOn, text: value }: Macro, expressions: Expressions): Expression {
  const body = form === 'switch' ? ['1'] : form === 'path' ? ['"', ...value, '"'] : value;
  const defined = expressions.word(joined([`#define ${name} `, ...body]));
  const absent = expressions.word([`/* #undef ${name} */`]);
  return isOn === ALWAYS ? defined : isOn === NEVER ? absent : apply('if', expressions.test(isOn), defined, absent);
}
