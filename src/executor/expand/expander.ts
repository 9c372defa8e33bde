// Expands references: looks variables up through the scopes, and calls functions.
import { MakeError, type Location } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { DEFAULT_SHELL, type Environment, type Shell } from '../system/command.ts';
import type { Directories } from '../system/disk.ts';
import { resolveNames } from '../system/names.ts';
import { parsePattern } from '../text/pattern.ts';
import { splitFirstWord, trim, words } from '../text/words.ts';
import { Bindings, type HiddenArguments, type Loop } from './bindings.ts';
import { Action, compile, type Arity, type Program } from './program.ts';
import { parseExpression, type Expression } from './syntax.ts';
import { substituteWords } from './text-functions.ts';
import type { Globals, Scope, Variable } from './variables.ts';

export interface MakeFunction extends Arity {
  /** Missing where the function decides which of its arguments to expand, and how often: it has steps of its own. */
  run?(args: string[], expander: Expander): string;
}

/** The target whose recipe, prerequisites or variables are being expanded. */
export interface TargetContext {
  readonly scope: Scope | undefined;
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

/** A variable that is being expanded, and what to go back to afterwards. */
interface Frame {
  name: string;
  variable: Variable;
  program: Program;
  next: number;
  definition: Location | undefined;
  location: Location | undefined;
  /** Set in a $(call), which may reach the same variable again. */
  hidden: HiddenArguments | undefined;
  /** The arguments of the enclosing $(call) of the same variable. */
  outerArguments: string[] | undefined;
  /** The sum of `growthOf` over the open calls. */
  growth: number;
}

const NO_STEPS: Program = [];
const MAX_CACHED_PROGRAMS = 5000;
const MAX_DEPTH = 10_000;
/** Arguments that grow at each call would take minutes, or fill memory, before that depth. */
const SUSPECT_DEPTH = 16;
const SUSPECT_GROWTH = 16_000_000;

export class Expander {
  /** The line being read or run. */
  location: Location | undefined;
  warnUndefined = false;
  private target: TargetContext | undefined;
  /** Where the variable being expanded was defined. */
  private definition: Location | undefined;
  private readonly bindings = new Bindings();
  /** Outermost first. */
  private readonly frames: Frame[] = [];
  private readonly loops: Loop[] = [];
  /** For each argument that is being expanded, the text that had been produced before it. */
  private readonly outerBuffers: string[] = [];
  /** Parsed text is cached, since a block that $(eval) reads for each target has the same lines every time. */
  private readonly parsed = new Map<string, Program>();
  private readonly limitOf = (name: string) => this.surroundings.functions.get(name)?.most;

  constructor(
    readonly globals: Globals,
    readonly surroundings: Surroundings,
  ) {}

  parse(text: string): Program {
    let program = this.parsed.get(text);
    if (program) return program;
    program = compile(parseExpression(text, this.limitOf), this.surroundings.functions);
    if (this.parsed.size < MAX_CACHED_PROGRAMS) this.parsed.set(text, program);
    return program;
  }

  expand(text: string): string {
    return text.includes('$') ? this.evaluate(this.parse(text)) : text;
  }

  evaluate(program: Program): string {
    try {
      return this.run(program);
    } catch (error) {
      // Nested $(eval) has overflowed the stack, or a string has grown past Node's limit.
      throw error instanceof RangeError && this.frames.length > 0 ? this.runawayError() : error;
    }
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
    const local = this.bindings.table.get(name);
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
    if (variable.isLiteral) return variable.value;
    const value = this.evaluate(this.enter(name, variable, undefined, NO_STEPS, 0));
    this.leave();
    return value;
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

  private run(program: Program): string {
    const { outerBuffers, frames, loops, bindings } = this;
    const depth = frames.length;
    let text = '';
    for (let next = 0; ;) {
      if (next === program.length) {
        if (frames.length === depth) return text;
        ({ program, next } = this.leave());
        continue;
      }
      const step = program[next++]!;
      let name = step.text;
      let args: string[] | undefined;
      switch (step.action) {
        case Action.text:
          text += name;
          continue;
        case Action.variable:
          break;
        case Action.open:
          outerBuffers.push(text);
          text = '';
          continue;
        case Action.computed:
          name = text;
          text = outerBuffers.pop()!;
          if (!name.includes(':') || !name.includes('=', name.indexOf(':'))) break;
          text += this.substitution(name);
          continue;
        case Action.apply:
          args = this.takeArguments(step.number, text);
          text = outerBuffers.pop()! + this.surroundings.functions.get(name)!.run!(args, this);
          continue;
        case Action.call:
          args = this.takeArguments(step.number, text);
          text = outerBuffers.pop()!;
          name = args[0] = trim(args[0]!);
          if (name === '') continue;
          if (!this.surroundings.functions.has(name)) break;
          text += this.callFunction(name, args.slice(1));
          continue;
        case Action.jump:
          next = step.number;
          continue;
        case Action.jumpIfEmpty:
          if (text === '') next = step.number;
          text = outerBuffers.pop()!;
          continue;
        case Action.takeUnlessEmpty:
          if (text !== '') next = step.number;
          text = outerBuffers.pop()! + text;
          continue;
        case Action.loop:
          loops.push(bindings.startLoop(splitFirstWord(outerBuffers.pop()!)[0], words(text)));
          text = outerBuffers.pop()!;
          continue;
        case Action.nextWord: {
          const loop = loops[loops.length - 1]!;
          if (!bindings.bindNextWord(loop)) {
            loops.pop();
            next = step.number;
          } else if (loop.taken > 1) {
            text += ' ';
          }
          continue;
        }
        case Action.fault:
          throw this.fault(name);
      }

      // What is left is a reference to the variable `name`, or a call of it.
      const variable = this.lookup(name);
      if (!variable) {
        this.noteUndefined(name);
      } else if (variable.isLiteral) {
        text += variable.value;
      } else if (!args || variable.value !== '') {
        program = this.enter(name, variable, args, program, next);
        next = 0;
      }
    }
  }

  private takeArguments(count: number, last: string): string[] {
    const args = new Array<string>(count);
    args[count - 1] = last;
    for (let index = count - 2; index >= 0; index--) args[index] = this.outerBuffers.pop()!;
    return args;
  }

  /** Starts on a variable's value, and returns its steps. `program` and `next` say where to go on afterwards. */
  private enter(name: string, variable: Variable, args: string[] | undefined, program: Program, next: number): Program {
    const { frames, definition, location } = this;
    if (!args && variable.expanding) {
      const message = `Recursive variable '${name}' references itself (eventually)`;
      const hint = `to add to a variable, write '${name} += ...' or '${name} := $(${name}) ...'`;
      throw new MakeError(message, variable.location ?? location, hint);
    }
    const outerArguments = variable.openArguments;
    let growth = frames.length > 0 ? frames[frames.length - 1]!.growth : 0;
    if (args && outerArguments) growth += growthOf(args, outerArguments);
    if (args) variable.openArguments = args;
    else variable.expanding = true;
    const hidden = args && this.bindings.bindArguments(args);
    const depth = frames.push({ name, variable, program, next, definition, location, hidden, outerArguments, growth });
    this.definition = variable.location ?? definition;
    this.location ??= variable.location;
    if (depth > MAX_DEPTH || (depth > SUSPECT_DEPTH && growth > SUSPECT_GROWTH)) throw this.runawayError();
    if (variable.appends) return [{ action: Action.text, text: this.appendedValue(name), number: 0 }];
    return (variable.parsed ??= this.parse(variable.value));
  }

  private leave(): Frame {
    const frame = this.frames.pop()!;
    if (frame.hidden) this.bindings.restoreArguments(frame.hidden);
    else frame.variable.expanding = false;
    frame.variable.openArguments = frame.outerArguments;
    this.definition = frame.definition;
    this.location = frame.location;
    return frame;
  }

  /** $(call) of one of make's own functions. Those that expand their arguments themselves do so a second time. */
  private callFunction(name: string, values: string[]): string {
    const { functions } = this.surroundings;
    const called = functions.get(name)!;
    if (values.length === 0 && called.most === 1) return '';
    const expandsAgain = !called.run && name !== 'call';
    const args = values.map((value): Expression => (expandsAgain ? parseExpression(value, this.limitOf) : [value]));
    return this.run(compile([{ kind: 'call', name, args }], functions));
  }

  private runawayError(): MakeError {
    const hint = 'a function that calls itself needs a case that stops it';
    return this.fault(`expansion of '${this.frames.at(-1)!.name}' never ends`, hint);
  }

  /** $(NAME:FROM=TO). */
  private substitution(text: string): string {
    const colon = text.indexOf(':');
    const equals = text.indexOf('=', colon);
    const name = text.slice(0, colon);
    if (this.warnUndefined && !this.lookup(name)) this.noteUndefined(name);
    const value = this.value(name);
    const from = parsePattern(text.slice(colon + 1, equals));
    const to = text.slice(equals + 1);
    if (from.suffix !== undefined) return substituteWords(from, parsePattern(to), value);
    return substituteWords({ prefix: '', suffix: from.prefix }, { prefix: '', suffix: to }, value);
  }

  private appendedValue(name: string): string {
    let value = '';
    for (const layer of this.layersOf(name)) {
      if (value !== '') value += ' ';
      value += layer.recursive ? this.run((layer.parsed ??= this.parse(layer.value))) : layer.value;
    }
    return value;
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

/** Detects runaway recursion: the arguments' length if none has shrunk. One that shrinks is a list being consumed. */
function growthOf(args: string[], before: string[]): number {
  let size = 0;
  let hasGrown = false;
  for (let index = 1; index < args.length; index++) {
    const change = args[index]!.length - (before[index]?.length ?? 0);
    if (change < 0) return 0;
    hasGrown ||= change > 0;
    size += args[index]!.length;
  }
  return hasGrown ? size : 0;
}
