// Expands references: looks variables up through the scopes, and calls functions.
import { MakeError, type Location } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { DEFAULT_SHELL, type Environment, type Shell } from '../system/command.ts';
import type { Directories } from '../system/disk.ts';
import { resolveNames } from '../system/names.ts';
import { parsePattern } from '../text/pattern.ts';
import { parseExpression, type Expression } from './syntax.ts';
import { substituteWords } from './text-functions.ts';
import type { Globals, Scope, Variable } from './variables.ts';

/**
 * Work that ends in a string. It yields the expansion of each variable that it needs, and is sent the result: list
 * functions written in make call themselves once a word, far deeper than Node's stack goes.
 */
export type Expansion = Generator<Expansion, string, string>;

export type MakeFunction = { least: number; most: number } & (
  | { run(args: string[], expander: Expander): string }
  /** For functions that decide which of their arguments to expand, and how often. */
  | { control(args: Expression[], expander: Expander): Expansion }
);

/** The target whose recipe, prerequisites or variables are being expanded. */
export interface TargetContext {
  scope: Scope | undefined;
  automatic?: (name: string) => Variable | undefined;
}

export interface Surroundings {
  functions: ReadonlyMap<string, MakeFunction>;
  reporter: Reporter;
  directories: Directories;
  /** The environment that make started with, which is the one that $(shell) gets. */
  environment: Environment;
  /** Whether .ONESHELL holds. */
  oneShell(): boolean;
  /** Reads text as part of a Makefile. */
  evaluate(text: string): void;
}

const MOST_REMEMBERED = 5000;
const DEEPEST = 10_000;
/** Arguments that double at each call would fill memory long before that depth. */
const SUSPECT_DEPTH = 16;
const SUSPECT_SIZE = 4_000_000;

export class Expander {
  /** The line being read or run. */
  location: Location | undefined;
  /** What $(foreach) and $(call) have bound. */
  readonly locals = new Map<string, Variable | undefined>();
  /** How many numbered arguments the enclosing calls have bound. */
  argumentCount = 0;
  warnUndefined = false;
  private target: TargetContext | undefined;
  /** Where the variable being expanded was defined. */
  private definition: Location | undefined;
  /** The variables being expanded, outermost first. */
  private readonly open: string[] = [];
  /** A block that $(eval) reads once for each target has the same lines every time. */
  private readonly parsed = new Map<string, Expression>();
  private readonly limitOf = (name: string) => this.surroundings.functions.get(name)?.most;

  constructor(
    readonly globals: Globals,
    readonly surroundings: Surroundings,
  ) {}

  parse(text: string): Expression {
    let expression = this.parsed.get(text);
    if (expression) return expression;
    expression = parseExpression(text, this.limitOf);
    if (this.parsed.size < MOST_REMEMBERED) this.parsed.set(text, expression);
    return expression;
  }

  expand(text: string): string {
    return text.includes('$') ? this.evaluate(this.parse(text)) : text;
  }

  evaluate(expression: Expression): string {
    return this.complete(this.expansion(expression));
  }

  *expansion(expression: Expression): Expansion {
    let result = '';
    for (let index = 0; index < expression.length; index++) {
      const part = expression[index]!;
      if (typeof part === 'string') {
        result += part;
      } else if (part.kind === 'variable') {
        const value = this.reference(part.name);
        result += typeof value === 'string' ? value : yield value;
      } else if (part.kind === 'call') {
        result += yield* this.call(part.name, part.args);
      } else if (part.kind === 'computed') {
        result += yield* this.computedReference(yield* this.expansion(part.name));
      } else {
        throw this.fault(part.message);
      }
    }
    return result;
  }

  within<T>(target: TargetContext | undefined, action: () => T): T {
    const before = this.target;
    this.target = target;
    try {
      return action();
    } finally {
      this.target = before;
    }
  }

  lookup(name: string): Variable | undefined {
    const local = this.locals.get(name);
    if (local) return local;
    if (!this.target) return this.globals.get(name);
    const automatic = name.length <= 2 ? this.target.automatic?.(name) : undefined;
    if (automatic) return automatic;
    for (let scope = this.target.scope; scope; scope = scope.outer) {
      const variable = scope.table.get(name);
      if (variable && !(variable.isPrivate && scope.inherited)) return variable;
    }
    const global = this.globals.get(name);
    return global?.isPrivate ? undefined : global;
  }

  /** A variable's expanded value, with no warning if it is undefined. */
  value(name: string): string {
    const variable = this.lookup(name);
    return variable ? this.valueOf(name, variable) : '';
  }

  valueOf(name: string, variable: Variable): string {
    return variable.isLiteral ? variable.value : this.complete(this.guardedBody(name, variable));
  }

  /** The expansion of a variable's value. It may reach the same variable again, as $(call) allows; `size` is that of the arguments. */
  *body(name: string, variable: Variable, size = 0): Expansion {
    const { definition, location } = this;
    this.definition = variable.location ?? definition;
    this.location ??= variable.location;
    const depth = this.open.push(name);
    const swollen = depth > SUSPECT_DEPTH && size > SUSPECT_SIZE;
    if (depth > DEEPEST || swollen) throw this.endless();
    let value = '';
    for (const layer of variable.appends ? this.layersOf(name) : [variable]) {
      if (value !== '') value += ' ';
      value += layer.recursive ? yield* this.expansion((layer.parsed ??= this.parse(layer.value))) : layer.value;
    }
    this.open.pop();
    this.definition = definition;
    this.location = location;
    return value;
  }

  *call(name: string, args: Expression[]): Expansion {
    const definition = this.surroundings.functions.get(name)!;
    if (args.length < definition.least) {
      throw this.fault(`insufficient number of arguments (${args.length}) to function '${name}'`);
    }
    if ('control' in definition) return yield* definition.control(args, this);
    return definition.run(yield* this.expansions(args), this);
  }

  *expansions(args: Expression[]): Generator<Expansion, string[], string> {
    const values: string[] = [];
    for (const argument of args) {
      const [first] = argument;
      values.push(argument.length === 1 && typeof first === 'string' ? first : yield* this.expansion(argument));
    }
    return values;
  }

  /** An error in the text being expanded, which is a variable's value if one is being expanded. */
  fault(message: string, hint?: string): MakeError {
    return new MakeError(message, this.definition ?? this.location, hint);
  }

  noteUndefined(name: string): void {
    if (this.warnUndefined) this.surroundings.reporter.warn(`warning: undefined variable '${name}'`, this.location);
  }

  shell(): Shell {
    return { program: this.value('SHELL') || DEFAULT_SHELL, flags: this.value('.SHELLFLAGS') };
  }

  readonly home = () => this.value('HOME');

  fileNames(text: string): string[] {
    return resolveNames(text, this.surroundings.directories, this.home);
  }

  private complete(root: Expansion): string {
    const stack = [root];
    let value = '';
    try {
      while (stack.length > 0) {
        const step = stack[stack.length - 1]!.next(value);
        if (step.done) {
          value = step.value;
          stack.pop();
        } else {
          stack.push(step.value);
        }
      }
    } catch (error) {
      // $(eval) has used up the stack, or a string has doubled until it can't.
      throw error instanceof RangeError && this.open.length > 0 ? this.endless() : error;
    }
    return value;
  }

  private endless(): MakeError {
    const hint = 'a function that calls itself needs a case that stops it';
    return this.fault(`expansion of '${this.open.at(-1)}' never ends`, hint);
  }

  private reference(name: string): string | Expansion {
    const variable = this.lookup(name);
    if (variable) return variable.isLiteral ? variable.value : this.guardedBody(name, variable);
    this.noteUndefined(name);
    return '';
  }

  private *guardedBody(name: string, variable: Variable): Expansion {
    if (variable.expanding) {
      const message = `Recursive variable '${name}' references itself (eventually)`;
      const hint = `to add to a variable, write '${name} += ...' or '${name} := $(${name}) ...'`;
      throw new MakeError(message, variable.location ?? this.location, hint);
    }
    variable.expanding = true;
    const value = yield* this.body(name, variable);
    variable.expanding = false;
    return value;
  }

  private *computedReference(text: string): Expansion {
    const colon = text.indexOf(':');
    const equals = colon === -1 ? -1 : text.indexOf('=', colon);
    const found = this.reference(equals === -1 ? text : text.slice(0, colon));
    const value = typeof found === 'string' ? found : yield found;
    if (equals === -1) return value;
    const from = parsePattern(text.slice(colon + 1, equals));
    const to = text.slice(equals + 1);
    if (from.suffix !== undefined) return substituteWords(from, parsePattern(to), value);
    return substituteWords({ prefix: '', suffix: from.prefix }, { prefix: '', suffix: to }, value);
  }

  /** What a target's `+=` adds up, outermost first. */
  private layersOf(name: string): Variable[] {
    const layers: Variable[] = [];
    for (let scope = this.target?.scope; scope && layers[0]?.appends !== false; scope = scope.outer) {
      const variable = scope.table.get(name);
      if (variable && !(variable.isPrivate && scope.inherited)) layers.unshift(variable);
    }
    const global = this.globals.get(name);
    if (global && !global.isPrivate && layers[0]?.appends !== false) layers.unshift(global);
    return layers;
  }
}
