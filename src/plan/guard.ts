// Conditions that only make can decide, and the algebra that combines them.
import type { Condition } from '../project/model.ts';

export type Guard =
  | { kind: 'config' | 'option' | 'check'; name: string }
  | { kind: 'platform'; name: string; host: boolean }
  | { kind: 'equals'; option: string; value: string }
  | { kind: 'size'; check: string; bytes: string }
  | { kind: 'exists'; path: string }
  | { kind: 'cross' }
  /** Holds where LIBRARY_TYPE asks for this half of each `library`. */
  | { kind: 'half'; name: 'static' | 'shared' }
  | { kind: 'not'; operand: Guard }
  | { kind: 'and' | 'or'; operands: Guard[] };

export interface Guarded<Value> {
  guard: Guard;
  value: Value;
}

/** What a condition is asked about: whose machine, and which kind of library. */
export interface Viewpoint {
  host: boolean;
  variant?: 'static' | 'shared';
}

export const ALWAYS: Guard = { kind: 'and', operands: [] };
export const NEVER: Guard = { kind: 'or', operands: [] };

export function guardOf(condition: Condition | undefined, viewpoint: Viewpoint): Guard {
  if (!condition) return ALWAYS;
  switch (condition.kind) {
    case 'variant':
      return condition.name === viewpoint.variant ? ALWAYS : NEVER;
    case 'platform':
      if (condition.name === 'cross') return { kind: 'cross' };
      return { kind: 'platform', name: condition.name, host: viewpoint.host };
    case 'not':
      return not(guardOf(condition.operand, viewpoint));
    case 'and':
    case 'or':
      return join(
        condition.kind,
        condition.operands.map((operand) => guardOf(operand, viewpoint)),
      );
    case 'equals':
    case 'size':
      return condition;
    case 'library-type': {
      const isBuilt = (name: 'static' | 'shared'): Guard => ({ kind: 'half', name });
      if (condition.value === 'both') return all(isBuilt('static'), isBuilt('shared'));
      return not(isBuilt(condition.value === 'static' ? 'shared' : 'static'));
    }
    default:
      return { kind: condition.kind, name: condition.name };
  }
}

export function not(guard: Guard): Guard {
  if (guard === ALWAYS) return NEVER;
  if (guard === NEVER) return ALWAYS;
  return guard.kind === 'not' ? guard.operand : { kind: 'not', operand: guard };
}

export const all = (...guards: Guard[]) => join('and', guards);
export const any = (...guards: Guard[]) => join('or', guards);

export function keyOf(guard: Guard): string {
  return guard === ALWAYS ? '' : JSON.stringify(guard);
}

export function mentionsCheck(guard: Guard): boolean {
  if (guard.kind === 'not') return mentionsCheck(guard.operand);
  return 'operands' in guard ? guard.operands.some(mentionsCheck) : guard.kind === 'check' || guard.kind === 'size';
}

/**
 * Merges the entries with equal values. The result stands where the first did, and holds if any of their guards does.
 */
export function merged<Value>(entries: Guarded<Value>[], keyFor: (value: Value) => unknown = (value) => value) {
  const byKey = new Map<unknown, Guarded<Value>>();
  for (const { guard, value } of entries) {
    const key = keyFor(value);
    byKey.set(key, { guard: any(byKey.get(key)?.guard ?? NEVER, guard), value });
  }
  return [...byKey.values()].filter(({ guard }) => guard !== NEVER);
}

function join(kind: 'and' | 'or', guards: Guard[]): Guard {
  const [neutral, decisive] = kind === 'and' ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (guards.includes(decisive)) return decisive;
  const flat = guards.flatMap((guard) => (guard.kind === kind ? guard.operands : [guard]));
  if (flat.length <= 1) return flat[0] ?? neutral;
  const distinct = new Map(flat.map((guard) => [keyOf(guard), guard]));
  if (flat.some((guard) => distinct.has(keyOf(not(guard))))) return decisive;
  // `a or (a and b)` is `a`: without this, guards grow with every path through the targets.
  const operands = [...distinct.values()].filter(
    (guard) => !('operands' in guard && guard.operands.some((inner) => distinct.has(keyOf(inner)))),
  );
  return operands.length === 1 ? operands[0]! : { kind, operands };
}
