// Usage requirements: what a target passes on is a variable, `TARGET.LIST-for-users`, which its users name.
import type { List, Usage, UsageEdge } from '../../plan/model.ts';
import { apply, assign, call, spaced, variable, type Expression, type Statement } from '../syntax.ts';
import { listName, type Lists, type Variables } from './lists.ts';

export function usageStatements({ key, stage, host, entries, next }: Usage, lists: Lists): Statement[] {
  return [
    ...lists.variables(entries, (list) => `${key}.${list}-for-users`, host).statements,
    ...(next.length > 0 ? [assign(`${key}.passes-to-${stage}`, ':=', transitiveUsages(next, stage, lists))] : []),
  ];
}

/** What `user` takes from its dependencies: their own variables, or `taken-from` if it has indirect ones too. */
export function takenBy(
  user: string,
  stage: Usage['stage'],
  edges: UsageEdge[],
  lists: Lists,
  except?: string,
): Variables {
  const having = (list: List) => edges.filter(({ value }) => value.lists.has(list));
  if (edges.every(({ value }) => value.next.length === 0)) {
    const named = (list: List, { guard, value }: UsageEdge) =>
      lists.expressions.where(guard, variable(`${value.key}.${listName(list)}-for-users`));
    return { statements: [], of: (list) => having(list).map((edge) => named(list, edge)) };
  }
  const name = `${user}.${stage}-uses`;
  const all = transitiveUsages(edges, stage, lists);
  return {
    statements: [assign(name, ':=', except ? apply('filter-out', except, all) : all)],
    of: (list) => (having(list).length > 0 ? [call('taken-from', listName(list), variable(name))] : []),
  };
}

function transitiveUsages(edges: UsageEdge[], stage: Usage['stage'], { expressions }: Lists): Expression {
  const through = (some: UsageEdge[]) =>
    call('with-passed-on', stage, spaced(some.map(({ guard, value }) => expressions.where(guard, value.key))));
  const [open, sealed] = [edges.filter(({ isSealed }) => !isSealed), edges.filter(({ isSealed }) => isSealed)];
  if (sealed.length === 0) return through(open);
  const loaded = call('shared-among', through(sealed));
  return open.length > 0 ? call('stand-before', through(open), loaded) : loaded;
}
