// Carries out an assignment, to a global variable or to one of a target's.
import type { Location } from '../errors.ts';
import type { Expander } from './expander.ts';
import { shellOutput } from './system-functions.ts';
import { outranks, Variable, type Origin, type VariableTable } from './variables.ts';

export type Operator = '=' | ':=' | '+=' | '?=' | '!=';

export interface Assignment {
  name: string;
  operator: Operator;
  value: string;
  origin: Origin;
  location?: Location;
  exported?: boolean;
  isPrivate?: boolean;
}

export function assignGlobal(assignment: Assignment, expander: Expander): void {
  const { name } = assignment;
  const { globals } = expander;
  const fresh = newValue(assignment, assignment.operator === '+=' ? expander.lookup(name) : undefined, expander);
  const variable = fresh ? globals.define(name, fresh) : globals.get(name);
  if (!variable) return;
  if (assignment.exported) globals.setExported(name, true);
  if (assignment.isPrivate) variable.isPrivate = true;
}

export function assignInTable(assignment: Assignment, table: VariableTable, expander: Expander): void {
  const { name, operator, origin } = assignment;
  const old = table.get(name);
  const context = { scope: { table, inherited: false, outer: undefined } };
  let variable = expander.within(context, () => newValue(assignment, old, expander)) ?? old;
  if (!variable || (old && outranks(old.origin, origin))) return;
  if (variable !== old) variable.appends = operator === '+=' && (old?.appends ?? true);

  const global = expander.globals.get(name);
  if (origin !== 'override' && (global?.origin === 'command line' || global?.origin === 'environment override')) {
    variable = new Variable(global.value, global.recursive, global.origin);
  }
  variable.exported = assignment.exported || undefined;
  variable.isPrivate = assignment.isPrivate ?? false;
  table.set(name, variable);
}

/** Undefined where the assignment changes nothing. */
function newValue(assignment: Assignment, old: Variable | undefined, expander: Expander): Variable | undefined {
  const { name, value, origin, location } = assignment;
  switch (assignment.operator) {
    case '=':
      return new Variable(value, true, origin, location);
    case ':=':
      return new Variable(expander.expand(value), false, origin, location);
    case '!=':
      return new Variable(shellOutput(expander.expand(value), expander, 'last'), true, origin, location);
    case '?=':
      return expander.lookup(name) ? undefined : new Variable(value, true, origin, location);
    case '+=': {
      if (!old) return new Variable(value, true, origin, location);
      const added = old.recursive ? value : expander.expand(value);
      if (added === '') return undefined;
      return new Variable(old.value === '' ? added : `${old.value} ${added}`, old.recursive, origin, location);
    }
  }
}
