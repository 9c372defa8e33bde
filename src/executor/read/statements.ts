// Classifies a line before anything in it is expanded.
import { splitFirstWord } from '../text/words.ts';
import { parseDefinition, type Definition } from './definition.ts';
import { joinContinued, withoutComment } from './lines.ts';

export interface Statement {
  definition: Definition | undefined;
  /** In a line that is no definition, the first word, which may be a directive. */
  word: string;
  rest: string;
}

const MOST_REMEMBERED = 5000;
const LONGEST_REMEMBERED = 400;

/** A block that $(eval) reads once for each target has the same lines every time. */
export class Statements {
  private readonly remembered = new Map<string, Statement>();

  known(raw: string): Statement | undefined {
    return raw.length <= LONGEST_REMEMBERED ? this.remembered.get(raw) : undefined;
  }

  parse(raw: string, posix: boolean): Statement {
    const line = withoutComment(joinContinued(raw, posix));
    const definition = parseDefinition(line);
    const [word, rest] = definition ? ['', ''] : splitFirstWord(line);
    const statement = { definition, word, rest };
    if (raw.length <= LONGEST_REMEMBERED && this.remembered.size < MOST_REMEMBERED) this.remembered.set(raw, statement);
    return statement;
  }
}
