// Turns a parsed expression into steps for the expander. List functions written in make call themselves once a word, far
// deeper than Node's stack goes, so expansion is a loop over steps and not a recursion over the tree.
import { trimEnd, trimStart } from '../text/words.ts';
import type { Expression } from './syntax.ts';

/** Each step appends to a buffer. `open` starts a new buffer for an argument, which a later step consumes. */
export const enum Action {
  /** Adds `text`. */
  text,
  /** Adds the variable that `text` names. */
  variable,
  /** Saves the buffer, and starts an empty one for an argument. */
  open,
  /** Adds the variable that the argument names, with any substitution. */
  computed,
  /** Adds the result of the function that `text` names, for `number` arguments. */
  apply,
  /** $(call), with `number` arguments. */
  call,
  /** Goes on at step `number`. */
  jump,
  /** The same, if the argument is empty. */
  jumpIfEmpty,
  /** Adds the argument and goes on at step `number`, unless it is empty. */
  takeUnlessEmpty,
  /** Starts a $(foreach) from two arguments. */
  loop,
  /** Binds the loop's next word, or ends the loop and goes on at step `number`. */
  nextWord,
  /** Stops with the error `text`. */
  fault,
}

export interface Step {
  action: Action;
  text: string;
  number: number;
}

export type Program = Step[];

/** How many arguments a function takes. */
export interface Arity {
  least: number;
  most: number;
}

export function compile(expression: Expression, functions: ReadonlyMap<string, Arity>): Program {
  const program: Program = [];

  function add(action: Action, text = '', number = 0): Step {
    const step = { action, text, number };
    program.push(step);
    return step;
  }

  function gather(parts: Expression): void {
    for (const part of parts) {
      if (typeof part === 'string') add(Action.text, part);
      else if (part.kind === 'variable') add(Action.variable, part.name);
      else if (part.kind === 'computed') use([part.name], Action.computed);
      else if (part.kind === 'call') call(part.name, part.args);
      else add(Action.fault, part.message);
    }
  }

  function use(args: Expression[], action: Action, text = ''): Step {
    for (const argument of args) {
      add(Action.open);
      gather(argument);
    }
    return add(action, text, args.length);
  }

  function jumpHere(...jumps: Step[]): void {
    for (const jump of jumps) jump.number = program.length;
  }

  function call(name: string, args: Expression[]): void {
    if (args.length < functions.get(name)!.least) {
      add(Action.fault, `insufficient number of arguments (${args.length}) to function '${name}'`);
    } else if (name === 'if') {
      const toElse = use([condition(args[0]!)], Action.jumpIfEmpty);
      gather(args[1]!);
      const toEnd = add(Action.jump);
      jumpHere(toElse);
      gather(args[2] ?? []);
      jumpHere(toEnd);
    } else if (name === 'and' || name === 'or') {
      const action = name === 'and' ? Action.jumpIfEmpty : Action.takeUnlessEmpty;
      const toEnd = args.slice(0, -1).map((argument) => use([condition(argument)], action));
      gather(condition(args.at(-1)!));
      jumpHere(...toEnd);
    } else if (name === 'foreach') {
      use(args.slice(0, 2), Action.loop);
      const start = program.length;
      const toEnd = add(Action.nextWord);
      gather(args[2]!);
      add(Action.jump, '', start);
      jumpHere(toEnd);
    } else {
      use(args, name === 'call' ? Action.call : Action.apply, name);
    }
  }

  gather(expression);
  return program;
}

/** A condition loses the space around it before it is expanded, not after. */
function condition(expression: Expression): Expression {
  const last = expression.length - 1;
  const trimmed = [...expression];
  if (typeof trimmed[0] === 'string') trimmed[0] = trimStart(trimmed[0]);
  if (typeof trimmed[last] === 'string') trimmed[last] = trimEnd(trimmed[last]);
  return trimmed;
}
