// LIBRARY_TYPE and STATIC: which halves of a `library` are built, and whether programs are linked statically.
import type { Plan } from '../../plan/model.ts';
import { apply, assign, call, comment, conditional, variable, type Expression, type Statement } from '../syntax.ts';

const IS_STATIC = '$(filter 1 yes true on,$(value STATIC))';

/** A project's own option or check of that name wins. */
function isTaken(name: string, { options, checks }: Plan): boolean {
  return options.some((option) => option.name === name) || checks.some((check) => check.name === name);
}

export function linkageStatements(plan: Plan, used: Set<string>): Statement[] {
  const isStatic = isTaken('STATIC', plan) ? '' : IS_STATIC;
  const hasChoice = used.has('builds-static') || used.has('builds-shared');
  const needsSwitch = hasChoice || used.has('pkg-config') || used.has('static-link');
  return [
    ...(needsSwitch ? [assign('links-statically', ':=', isStatic)] : []),
    ...(hasChoice ? libraryTypeStatements(plan) : []),
  ];
}

function libraryTypeStatements(plan: Plan): Statement[] {
  const isSettable = !isTaken('LIBRARY_TYPE', plan);
  const type = isSettable ? variable('LIBRARY_TYPE') : plan.libraryType;
  const choice = [
    comment('Whether a `library` is built static, shared or both. Programs link the static one where there is one.'),
    assign('LIBRARY_TYPE', '?=', plan.libraryType),
    conditional({ equal: [apply('findstring', ['<', type, '>'], '<both><static><shared>'), ''] }, [
      assign('bad-setting', ':=', ["LIBRARY_TYPE is '", type, "', but must be one of: both, static, shared"]),
    ]),
  ];
  return [
    ...(isSettable ? choice : []),
    assign('builds-static', ':=', apply('or', apply('filter-out', 'shared', type), variable('links-statically'))),
    assign('builds-shared', ':=', apply('filter-out', 'static', type)),
  ];
}

/** What STATIC=1 adds to the link of a program. `loads` lists the project's shared libraries that it may use. */
export function staticFlag(plan: Plan, loads: Expression | undefined): Expression {
  if (isTaken('STATIC', plan)) return '';
  return loads ? call('static-link', loads) : apply('if', IS_STATIC, '-static');
}
