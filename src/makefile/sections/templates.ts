// Targets that fill in templates: the names with their values, and a rule for each template.
import { INSTALL_FOLDER_NAMES } from '../../install-folders.ts';
import { ALWAYS, NEVER } from '../../plan/guard.ts';
import type { Macro, Plan, PlannedTarget } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, BLANK, call, inRule, mention, need, rule, variable } from '../syntax.ts';
import { generatorKey } from './commands.ts';

/** The folders of an installation, which every template may name. */
export function templateFolderStatements({ targets }: Plan): Statement[] {
  if (!targets.some(({ template }) => template)) return [];
  const names = INSTALL_FOLDER_NAMES.map((name) => [name, mention(name)]);
  return [assign('template-folders', ':=', ...names)];
}

export function templateStatements(planned: PlannedTarget, expressions: Expressions): Statement[] {
  const { target, template, generators } = planned;
  if (!template) return [];
  const { id } = target;
  const spelled = (macros: Macro[]) => macros.map((macro) => argumentOf(macro, expressions));
  const switches = template.projectNames.filter(({ form }) => form === 'switch');
  const gathers = generators[0]?.key !== id;
  return [
    need('templates'),
    assign(`${id}.syntax`, ':=', template.syntax),
    assign(
      `${id}.values`,
      '=',
      ...spelled(template.projectNames.filter(({ form }) => form !== 'switch')),
      ...inCall(
        'switch-values',
        switches.map(({ name }) => name),
      ),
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

/** An assignment holds one line, and the shell's IFS ends in a line break. */
function inLines(typed: string, expressions: Expressions): Expression {
  return typed.split('\n').map((line, at) => [at > 0 ? '"$${IFS$(hash-sign)??}"' : '', expressions.word([line])]);
}
