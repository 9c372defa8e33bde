// Variables, and the tables that hold them.
import type { Location } from '../errors.ts';
import type { Program } from './program.ts';

/** From weakest to strongest: a definition doesn't replace one of a stronger origin. */
const ORIGINS = [
  'default',
  'environment',
  'file',
  'environment override',
  'command line',
  'override',
  'automatic',
] as const;
export type Origin = (typeof ORIGINS)[number];

export function outranks(origin: Origin, other: Origin): boolean {
  return origin !== other && ORIGINS.indexOf(origin) > ORIGINS.indexOf(other);
}

export class Variable {
  /** Undefined where neither `export` nor `unexport` has named it. */
  exported: boolean | undefined = undefined;
  /** A target's `+=`: the value goes after whatever the outer scopes give. */
  appends = false;
  isPrivate = false;
  /** The value, parsed on first use. */
  parsed: Program | undefined = undefined;
  expanding = false;
  /** The arguments of its innermost $(call) that is being expanded. */
  openArguments: string[] | undefined = undefined;

  constructor(
    readonly value: string,
    readonly recursive: boolean,
    readonly origin: Origin,
    readonly location?: Location,
  ) {}

  /** Whether the value is its own expansion. */
  get isLiteral(): boolean {
    return !this.appends && !(this.recursive && (this.parsed || this.value.includes('$')));
  }
}

export type VariableTable = Map<string, Variable>;

/** A target's variables, then those of its patterns, then those of the target that needs it. The globals come last. */
export interface Scope {
  table: VariableTable;
  /** Whether the table is another target's, whose private variables are hidden. */
  inherited: boolean;
  outer: Scope | undefined;
}

export class Globals {
  readonly table: VariableTable = new Map();
  /** The names that may go into a recipe's environment, so that each job need not look at every variable. */
  readonly exportable = new Set<string>();
  exportAll = false;
  /** Variables whose values cost something to find, and are found on first use. */
  readonly lazy = new Map<string, () => Variable>();

  constructor(private readonly environmentOverrides: boolean) {}

  get(name: string): Variable | undefined {
    return this.table.get(name) ?? this.lazy.get(name)?.();
  }

  /** Returns the variable that holds afterwards. */
  define(name: string, variable: Variable): Variable {
    const old = this.contested(name);
    if (old && outranks(old.origin, variable.origin)) return old;
    variable.exported = old?.exported;
    variable.isPrivate = old?.isPrivate ?? false;
    this.table.set(name, variable);
    if (variable.origin === 'command line') this.exportable.add(name);
    return variable;
  }

  set(name: string, value: string, origin: Origin, recursive = false): Variable {
    return this.define(name, new Variable(value, recursive, origin));
  }

  undefine(name: string, origin: Origin): void {
    const old = this.contested(name);
    if (old && !outranks(old.origin, origin)) this.table.delete(name);
  }

  setExported(name: string, exported: boolean): void {
    (this.table.get(name) ?? this.set(name, '', 'file')).exported = exported;
    this.exportable.add(name);
  }

  /** Under -e, a variable from the environment shows as an override once something has tried to replace it. */
  private contested(name: string): Variable | undefined {
    const old = this.table.get(name);
    if (!this.environmentOverrides || old?.origin !== 'environment') return old;
    const promoted = new Variable(old.value, old.recursive, 'environment override');
    promoted.exported = old.exported;
    this.table.set(name, promoted);
    return promoted;
  }
}
