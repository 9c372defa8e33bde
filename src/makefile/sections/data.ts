// A data target's files, and their copies beside the programs that use them.
import type { Data, Plan, PlannedTarget } from '../../plan/model.ts';
import { fileExpression, matches, type Pattern } from '../../scan/pattern.ts';
import { shellWord } from '../../shell-word.ts';
import type { Expression, Statement } from '../syntax.ts';
import {
  apply,
  argument,
  assign,
  BLANK,
  call,
  comment,
  inRule,
  inShell,
  listed,
  need,
  path,
  rule,
  shown,
  spaced,
} from '../syntax.ts';
import { step, text, variable } from '../syntax.ts';

/** One regular expression for all the patterns, as an argument of a command. */
export function anyOf(patterns: Pattern[]): Expression {
  return patterns.length > 0 ? text(shellWord(patterns.map(fileExpression).join('|'))) : '';
}

export function dataStatements(planned: PlannedTarget, plan: Plan): Statement[] {
  const { data, target } = planned;
  if (!data) return [];
  const { id } = target;
  const found = data.entries.flatMap((entry) => filesOf(entry, data));
  const isSearched = data.entries.some(({ kind }) => kind !== 'file');
  const from = data.directory === '.' ? '' : path(`${data.directory}/`);
  return [
    ...(isSearched ? [comment('Its files are looked for on every run, so they can come and go.')] : []),
    ...(data.entries.length === 0 ? [comment('No program uses it, so none of its files is copied into $(out).')] : []),
    assign(`${id}.files`, ':=', found.length > 1 ? apply('sort', spaced(found)) : found),
    ...data.copies.flatMap(({ key, folder }) => {
      const copy: Expression = ['$(out)/', path(folder), '/%'];
      const taken = earlierCopies(planned, folder, plan);
      const files = variable(`${key}.files`);
      return [
        assign(`${key}.files`, ':=', apply('patsubst', [from, '%'], copy, variable(`${id}.files`))),
        rule({
          targets: [inRule(taken.length > 0 ? apply('filter-out', spaced(taken), files) : files)],
          pattern: inRule(copy),
          // make would split a name with a space if a folder stood before the %. The bookkeeping tracks those files.
          prerequisites: from ? [] : ['%'],
          recipe: step(
            'COPY',
            '$@',
            shown([
              'rm -f',
              argument('$@'),
              '&& cp -p',
              from ? inShell(apply('patsubst', copy, [from, '%'], listed('$@'))) : argument('$<'),
              argument('$@'),
              '&& touch',
              argument('$@'),
            ]),
          ),
        }),
        BLANK,
      ];
    }),
  ];
}

/** What the bookkeeping needs in order to keep the copies current. */
export function dataIndex({ data, target: { id } }: PlannedTarget): Statement[] {
  if (!data || data.copies.length === 0) return [];
  return [
    need('data'),
    assign(`${id}.copies`, ':=', ...data.copies.map(({ key }) => key)),
    ...data.copies.map(({ key, folder }) => assign(`${key}.folder`, ':=', ['$(out)/', path(folder)])),
    assign(`${id}.below`, ':=', data.directory === '.' ? '' : path(`${data.directory}/`)),
  ];
}

function filesOf(entry: Pattern, { excluded }: Data): Expression[] {
  if (entry.kind === 'file') return excluded.some((each) => matches(each, entry.base)) ? [] : [path(entry.base)];
  const tooDeep = entry.descends || entry.depth === Infinity ? '' : `-o -path '.${'/*'.repeat(entry.depth + 1)}'`;
  const wanted = entry.kind === 'glob' ? anyOf([entry]) : '';
  return [
    [{ kind: 'any-name' }, call('files-in', text(shellWord(`./${entry.base}`)), wanted, anyOf(excluded), tooDeep)],
  ];
}

/** Two targets may hold the same file, but it can have only one rule. */
function earlierCopies(planned: PlannedTarget, folder: string, { targets }: Plan): Expression[] {
  return targets
    .slice(0, targets.indexOf(planned))
    .flatMap(({ data }) => data?.copies.filter((copy) => copy.folder === folder) ?? [])
    .map(({ key }) => variable(`${key}.files`));
}
