// Checks of the compiler and of packages, and the configuration headers that hold their answers.
import { compilerOf } from '../../languages.ts';
import type { Plan } from '../../plan/model.ts';
import type { Check } from '../../project/model.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, argument, assign, BLANK, inRule, line, need, rule, step, text, variable } from '../syntax.ts';
import type { Lists } from './lists.ts';
import { IS_BUILDING } from './settings.ts';

export const compiledChecks = ({ checks }: Plan) => checks.filter(({ check }) => check.kind !== 'pkg_config');

export const headerKey = (at: number) => `config@header${at > 0 ? at + 1 : ''}`;

/** The answers come first, since flags may depend on them. */
export function answerStatements({ expressions }: Lists): Statement[] {
  const { plan } = expressions;
  const packages = plan.checks.flatMap(({ check }) => {
    if (check.kind !== 'pkg_config') return [];
    const flags = expressions.word([{ slot: 'package', package: check.package, part: 'libs', host: false }]);
    return [assign(`is-${check.name}`, ':=', apply('if', apply('findstring', '<missing>', flags), '', 'yes'))];
  });
  const names = compiledChecks(plan).map(({ check }) => check.name);
  if (names.length === 0) return packages;
  return [
    ...packages,
    need('checks'),
    assign('all-checks', ':=', ...names),
    assign('check-answers', ':=', '$(all-checks:%=$(out)/checks/%.mk)'),
    ...names.map((name) => assign(`is-${name}`, ':=')),
    line('-include', apply('if', IS_BUILDING, variable('check-answers'))),
    rule({ targets: [variable('check-answers')], pattern: '$(out)/checks/%.mk', recipe: [[variable('run-check')]] }),
    BLANK,
  ];
}

export function probeStatements(lists: Lists): Statement[] {
  const { expressions } = lists;
  return compiledChecks(expressions.plan).flatMap(({ check, language, projectFlags }) => {
    const { source, flags, isLinked } = probeOf(check as Check & { subject: string }, language);
    const { tool, flagsVariable } = compilerOf(language);
    const project = lists.ofProject(projectFlags);
    const key = `check@${check.name}`;
    const words = (typed: string[]) => typed.map((word) => expressions.word([word]));
    const link = isLinked
      ? [...project.of('ldflags'), variable('LDFLAGS'), ...project.of('libs'), variable('LDLIBS')]
      : ['-c'];
    const compile = [
      ...project.of('cppflags'),
      ...project.of(language),
      variable('CPPFLAGS'),
      variable(flagsVariable!),
    ];
    return [
      assign(`${key}.language`, ':=', language),
      assign(`${key}.source`, ':=', ...words(source)),
      assign(`${key}.compile`, '=', variable(tool.variable), ...compile, ...words(flags)),
      assign(`${key}.link`, '=', ...link),
      BLANK,
    ];
  });
}

export function headerStatements({ expressions }: Lists): Statement[] {
  return expressions.plan.configHeaders.flatMap(({ path, checks }, at) => {
    const key = headerKey(at);
    const answer = (name: string): Expression =>
      apply('if', variable(`is-${name}`), text(`'#define ${name} 1'`), text(`'/* #undef ${name} */'`));
    const write = [
      "@printf '%s\\n' '/* What the checks in project.yaml found. */'",
      variable(`${key}.lines`),
      '>',
      argument('$@'),
    ];
    return [
      need('config-headers'),
      assign(`${key}.files`, ':=', expressions.path(path)),
      assign(`${key}.lines`, '=', ...checks.map(answer)),
      rule({ targets: [inRule(variable(`${key}.files`))], recipe: step('GEN', '$@', write) }),
      BLANK,
    ];
  });
}

function probeOf({ kind, subject }: Check & { subject: string }, language: 'c' | 'cxx') {
  const main = (body: string) => `int main(void) { return ${body}; }`;
  // The project's warnings must not fail a probe that is otherwise sound.
  if (kind === 'header') return { source: [`#include <${subject}>`, main('0')], flags: ['-w'], isLinked: false };
  if (kind === 'compiles') {
    const flags = ['-Wno-error', ...(language === 'c' ? ['-Werror=implicit-function-declaration'] : [])];
    return { source: subject.split('\n'), flags, isLinked: false };
  }
  if (kind === 'function') {
    const declaration = `${language === 'cxx' ? 'extern "C" ' : ''}char ${subject}(void);`;
    return { source: [declaration, main(`${subject}()`)], flags: ['-w', '-fno-builtin'], isLinked: true };
  }
  // GCC accepts any -Wno-x in silence, so the positive form is tried.
  const flags = subject.split(/\s+/).map((flag) => flag.replace(/^-Wno-(?!error)/, '-W'));
  return { source: [main('0')], flags: ['-Werror', ...flags], isLinked: true };
}
