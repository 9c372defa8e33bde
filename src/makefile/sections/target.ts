// One section of the Makefile for each target: its sources, what it passes on, its commands and its rules.
import { ALWAYS, not } from '../../plan/guard.ts';
import type { Plan, PlannedTarget, Unit } from '../../plan/model.ts';
import { blocksIn } from '../../project/keys/blocks.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { assign, BLANK, comment, variable, type Statement } from '../syntax.ts';
import { generatorStatements, taskStatements, testStatements } from './commands.ts';
import { CompileSection } from './compile.ts';
import { dataStatements } from './data.ts';
import { externalStatements } from './external.ts';
import type { Goals } from './goals.ts';
import { fileStatements, LinkSection } from './link.ts';
import type { Lists } from './lists.ts';
import { requirementStatements } from './requirements.ts';
import { sourceList } from './sources.ts';
import { templateStatements } from './templates.ts';
import { usageStatements } from './usage.ts';

export function titleOf({ target: { type, each } }: PlannedTarget): string {
  return TARGET_TYPES[type].title + (each ? ` for each ${each}` : '');
}

export function targetStatements(
  planned: PlannedTarget,
  lists: Lists,
  goals: Goals,
  units: Map<string, Unit>,
): Statement[] {
  const { expressions } = lists;
  const { target, guard, products, test, usages } = planned;
  const { id } = target;
  const used = [...new Set(blocksIn(target).flatMap(({ uses }) => uses.map(({ value }) => value)))];
  const passedOn = usages.flatMap((usage) => usageStatements(usage, lists));
  const work = [
    ...requirementStatements(id, planned.unmet, goals.building(planned), expressions),
    ...(planned.template ? templateStatements : generatorStatements)(planned, expressions),
    ...planned.units.flatMap((unit) => new CompileSection(planned, unit, lists).statements()),
    ...(planned.units.length > 0 && products.length === 0
      ? [assign(`${id}.files`, '=', variable(`${id}.objects`))]
      : []),
    ...products.flatMap((product) =>
      expressions.under(product.guard, [
        ...fileStatements(product, expressions),
        ...new LinkSection(planned, product, lists, units).statements(),
      ]),
    ),
    ...(target.type === 'library' ? [comment("Where the static half isn't built, its users get the shared one.")] : []),
    ...products.flatMap(({ key, kind, guard: isBuilt }) =>
      expressions.under(not(isBuilt), [
        assign(`${key}.files`, ':=', kind === 'static' ? variable(`${key}@shared.files`) : ''),
      ]),
    ),
    ...dataStatements(planned, expressions.plan),
    ...taskStatements(planned, expressions),
    ...externalStatements(planned, lists),
    ...(test ? [...testStatements(id, test, expressions), BLANK] : []),
    ...goals.buildRule(planned),
  ];
  const withoutFiles =
    guard === ALWAYS
      ? []
      : [...new Set([id, ...[...products, ...(planned.data?.copies ?? [])].map(({ key }) => key)])].map((key) =>
          assign(`${key}.files`, ':='),
        );
  return [
    ...(target.description ? [comment(target.description)] : []),
    ...(used.length > 0 ? [comment(`It uses ${used.join(', ')}.`)] : []),
    ...sourceList(planned),
    ...(passedOn.length > 0 ? [comment(passedOnComment(planned)), ...passedOn, BLANK] : []),
    ...expressions.under(guard, work),
    ...expressions.under(not(guard), withoutFiles),
    ...goals.phony(planned),
  ];
}

function passedOnComment({ isInCycle }: PlannedTarget): string {
  return isInCycle
    ? 'What it and the targets that it needs in a circle pass on to their users.'
    : 'What it passes on to the targets that use it.';
}

/**
 * The comment that explains the variables of the targets' sections. A project that shares and installs nothing needs
 * none.
 */
export function legendOf({ targets }: Plan): Statement[] {
  if (!targets.some(({ usages, installation }) => usages.length > 0 || installation)) return [];
  const mapsPaths = targets.some(({ installation }) => installation) ? ', and adds -fdebug-prefix-map' : '';
  return [
    comment(
      'A target is compiled by `compile-LANGUAGE`. It has those for both C and C++, for sources that come later. ' +
        `The bookkeeping puts $(LAUNCHER) before them${mapsPaths}.`,
    ),
    comment(
      'It is linked by `link`, its objects and `libs`. `inputs` are the files among those, `loads` the shared ' +
        'libraries, and `run-folders` where they lie. A library adds to such a list by a variable `LIST-for-users`.',
    ),
  ];
}
