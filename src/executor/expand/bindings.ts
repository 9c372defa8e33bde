// The variables that $(foreach) and $(call) bind while their bodies are expanded.
import { Variable } from './variables.ts';

export interface Loop {
  name: string;
  words: string[];
  /** How many of the words have been bound. */
  taken: number;
  hidden: Variable | undefined;
}

export type HiddenArguments = (Variable | undefined)[];

const NO_ARGUMENT = bound('');

function bound(value: string): Variable {
  return new Variable(value, false, 'automatic');
}

export class Bindings {
  readonly table = new Map<string, Variable | undefined>();
  /** For each open call, how many numbered arguments it and the calls around it have bound. */
  private readonly argumentCounts = [0];

  startLoop(name: string, words: string[]): Loop {
    return { name, words, taken: 0, hidden: this.table.get(name) };
  }

  /** Returns false when the loop is over. */
  bindNextWord(loop: Loop): boolean {
    const goesOn = loop.taken < loop.words.length;
    this.table.set(loop.name, goesOn ? bound(loop.words[loop.taken++]!) : loop.hidden);
    return goesOn;
  }

  /** If an enclosing call has more arguments than this one, the extra ones are bound to empty text. */
  bindArguments(args: string[]): HiddenArguments {
    const { table, argumentCounts } = this;
    const count = Math.max(args.length, argumentCounts[argumentCounts.length - 1]!);
    const hidden: HiddenArguments = new Array<undefined>(count);
    for (let index = 0; index < count; index++) {
      const name = `${index}`;
      hidden[index] = table.get(name);
      table.set(name, index < args.length ? bound(args[index]!) : NO_ARGUMENT);
    }
    argumentCounts.push(count);
    return hidden;
  }

  restoreArguments(hidden: HiddenArguments): void {
    for (let index = 0; index < hidden.length; index++) this.table.set(`${index}`, hidden[index]);
    this.argumentCounts.pop();
  }
}
