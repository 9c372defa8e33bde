// Targets that fill in templates: the names with their values, and a rule for each template.
import { INSTALL_FOLDER_NAMES } from '../../install-folders.ts';
import { ALWAYS, NEVER } from '../../plan/guard.ts';
import type { Macro, Plan, PlannedTarget } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, BLANK, call, comment, inRule, mention, need, rule, variable } from '../syntax.ts';
import { generatorKey } from './commands.ts';

/** The folders of an installation, and the names that each project gives to its templates. */
export function templateNameStatements(expressions: Expressions): Statement[] {
  const { targets } = expressions.plan;
  if (!targets.some(({ template }) => template)) return [];
  const folders = INSTALL_FOLDER_NAMES.map((name) => [name, mention(name)]);
  return [
    comment('A word is NAME=TEXT, NAME+TEXT if it is true, NAME-TEXT if it is false, or NAME alone if it is unset.'),
    assign('template-folders', ':=', ...folders),
    ...[...sharedNamesIn(expressions.plan).values()].map(({ name, macros }) => {
      const switches = macros.filter(({ form }) => form === 'switch').map((macro) => macro.name);
      const texts = macros.filter(({ form }) => form !== 'switch').map((macro) => argumentOf(macro, expressions));
      return assign(name, '=', ...texts, ...inCall('switch-values', switches));
    }),
  ];
}

/** One variable serves the templates that have the same built-in names: most often, all of a project's. */
function sharedNamesIn({ targets }: Plan): Map<string, { name: string; macros: Macro[] }> {
  const lists = new Map<string, { name: string; macros: Macro[] }>();
  for (const { target, template } of targets) {
    const macros = template?.projectNames ?? [];
    if (macros.length === 0 || lists.has(JSON.stringify(macros))) continue;
    lists.set(JSON.stringify(macros), { name: `template-values${lists.size > 0 ? `@${target.id}` : ''}`, macros });
  }
  return lists;
}

export function templateStatements(planned: PlannedTarget, expressions: Expressions): Statement[] {
  const { target, template, generators } = planned;
  if (!template) return [];
  const { id } = target;
  const { packageFolder } = template;
  const spelled = (macros: Macro[]) => macros.map((macro) => argumentOf(macro, expressions));
  const shared = sharedNamesIn(expressions.plan).get(JSON.stringify(template.projectNames));
  const gathers = generators[0]?.key !== id;
  return [
    need('templates'),
    assign(`${id}.syntax`, ':=', template.syntax),
    assign(
      `${id}.values`,
      '=',
      ...(shared ? [variable(shared.name)] : []),
      ...(packageFolder ? [['PACKAGE_INIT=', call('package-init', expressions.text(packageFolder))]] : []),
    ),
    ...expressions.underEach(template.values, (run) => [assign(`${id}.values`, '+=', ...spelled(run))]),
    ...(gathers ? [assign(`${id}.files`, ':=')] : []),
    ...generators.flatMap((generator) => {
      const key = generatorKey(generator);
      const mark = `$(out)/state/${key}/done`;
      const needs = generator.needs.map(({ guard, value }) => expressions.where(guard, expressions.path(value)));
      return expressions.under(generator.guard, [
        assign(`${key}.template-of`, ':=', id),
        assign(`${key}.files`, ':=', expressions.path(generator.outputs[0]!)),
        ...(gathers ? [assign(`${id}.files`, '+=', variable(`${key}.files`))] : []),
        assign(`${key}.needs`, '=', ...needs),
        rule({ targets: [inRule(variable(`${key}.files`))], prerequisites: [mark], recipe: [['+']] }),
        rule({
          targets: [mark],
          prerequisites: [inRule(variable(`${key}.needs`))],
          recipe: [[call('fill-template', key)]],
        }),
        BLANK,
      ]);
    }),
  ];
}

/** A call as words, so that a long one can be broken into lines. */
function inCall(name: string, words: string[]): Expression[] {
  return words.map((word, at) => [at === 0 ? `$(call ${name},` : '', word, at === words.length - 1 ? ')' : '']);
}

/** The name, a sign for its kind and its text, as fill-template reads them. */
function argumentOf({ name, form, isOn, text }: Macro, expressions: Expressions): Expression {
  if (form === 'unset') return name;
  const on = form === 'switch' ? '+' : '=';
  const sign = isOn === ALWAYS ? on : isOn === NEVER ? '-' : apply('if', expressions.test(isOn), on, '-');
  const pieces = text.map((piece) =>
    typeof piece === 'string' ? inLines(piece, expressions) : expressions.word([piece]),
  );
  return [name, sign, pieces];
}

/**
 * Text of several lines as one argument. An assignment can't hold a line break, so the shell takes one from the end of
 * its IFS.
 */
function inLines(typed: string, expressions: Expressions): Expression {
  return typed.split('\n').map((line, at) => [at > 0 ? '"$${IFS$(hash-sign)??}"' : '', expressions.word([line])]);
}
