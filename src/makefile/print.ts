// Statements → text. This is the only place where a user's text is escaped for make.
import { escaped, type Place } from './escape.ts';
import type { Condition, Expression, Rule, Statement, Term } from './syntax.ts';

const WIDTH = 116;

export class Printer {
  constructor(private readonly quotesNames: boolean) {}

  /** Runs of blank lines become one, and none leads or ends the text. */
  print(statements: Statement[]): string {
    const lines = this.statements(statements);
    const kept = lines.filter((line, at) => line !== '' || (at > 0 && lines[at - 1] !== ''));
    // A list's last backslash needs the blank line after it, which the next section's heading brings.
    if (kept.at(-1) === '') kept.pop();
    return kept.map((line) => `${line}\n`).join('');
  }

  /** Neighbouring conditionals that compare one variable with different words become one, with `else`. */
  private statements(statements: Statement[]): string[] {
    const lines: string[] = [];
    let chain: { name: string; words: string[] } | undefined;
    for (const statement of statements) {
      const [first, ...rest] = this.statement(statement);
      if (first === undefined) continue;
      const choice = choiceIn(statement);
      if (choice && choice.name === chain?.name && !chain.words.includes(choice.word)) {
        chain.words.push(choice.word);
        lines[lines.length - 1] = `else ${first}`;
      } else {
        chain = choice && { name: choice.name, words: [choice.word] };
        lines.push(first);
      }
      for (const line of rest) lines.push(line);
    }
    return lines;
  }

  private statement(statement: Statement): string[] {
    switch (statement.kind) {
      case 'need':
        return [];
      case 'blank':
        return [''];
      case 'comment':
        return commentLines(statement.text);
      case 'line':
        return [wrapped(this.words(statement.words, 'assignment'))];
      case 'assignment':
        return [wrapped([`${statement.name} ${statement.operator}`, ...this.words(statement.words, 'assignment')])];
      case 'list': {
        const items = statement.items.map((item) => `\n    ${this.expression(item, 'assignment')} \\`);
        return [`${statement.name} ${statement.operator} \\${items.join('')}`, ''];
      }
      case 'definition':
        return [`define ${statement.name}\n${this.expression(statement.body, 'definition')}\nendef`];
      case 'conditional':
        return this.conditional(statement.condition, statement.body);
      case 'rule':
        return [this.rule(statement)];
    }
  }

  private conditional(condition: Condition, statements: Statement[]): string[] {
    const body = this.statements(statements);
    if (body.every((line) => line === '')) return [];
    const opening =
      'defined' in condition
        ? `if${condition.isNegated ? 'n' : ''}def ${condition.defined}`
        : `if${condition.isNegated ? 'n' : ''}eq (${condition.equal.map((side) => this.expression(side, 'argument')).join(',')})`;
    return [opening, ...body, 'endif'];
  }

  private rule({ targets, pattern, prerequisites = [], orderOnly = [], recipe }: Rule): string {
    const words = (expressions: Expression[]) => this.words(expressions, 'assignment');
    const head = [...words([[...targets.slice(0, -1).map((target) => [target, ' ']), targets.at(-1)!, ':']])];
    if (pattern) head.push(...words([[pattern, ':']]));
    head.push(...words(prerequisites), ...(orderOnly.length > 0 ? ['|', ...words(orderOnly)] : []));
    if (!recipe) return wrapped(head);
    const lines = recipe.map((line) => this.words(line, 'recipe'));
    if (lines.length <= 1 && (lines[0]?.length ?? 0) <= 1) return wrapped([...head, [';', ...lines.flat()].join(' ')]);
    // A command stays on one line, as that is how `make -n` shows it to people and to tools.
    return [wrapped(head), ...lines.map((line) => `\t${line.join(' ')}`)].join('\n');
  }

  private words(words: Expression[], place: Place): string[] {
    return words.map((word) => this.expression(word, place)).filter((word) => word !== '');
  }

  private expression(expression: Expression, place: Place): string {
    if (typeof expression === 'string') return expression;
    if ('kind' in expression) return this.term(expression, place);
    let printed = '';
    for (const piece of expression) printed += this.expression(piece, place);
    return printed;
  }

  private term(term: Term, place: Place): string {
    switch (term.kind) {
      case 'any-name':
      case 'mention':
        return '';
      case 'text':
        return escaped(term.text, place);
      case 'path':
        return escaped(term.path.replaceAll(' ', '?'), place);
      case 'variable':
        return `$(${term.name})`;
      case 'by-names':
        return this.expression(this.quotesNames ? term.quoted : term.plain, place);
      default: {
        const operands = term.operands.map((operand) => this.expression(operand, 'argument'));
        return term.kind === 'call'
          ? `$(call ${[term.name, ...operands].join(',')})`
          : `$(${term.name} ${operands.join(',')})`;
      }
    }
  }
}

function choiceIn(statement: Statement): { name: string; word: string } | undefined {
  if (statement.kind !== 'conditional' || statement.condition.isNegated || !('equal' in statement.condition)) return;
  const [left, word] = statement.condition.equal;
  const isVariable = typeof left === 'object' && 'kind' in left && left.kind === 'variable';
  return isVariable && typeof word === 'string' ? { name: left.name, word } : undefined;
}

function wrapped(words: string[]): string {
  const indent = '    ';
  // The last line needs no room for a backslash after it.
  const lastWidth = WIDTH + 4;
  let [printed, width, unprinted] = ['', 0, words.join(' ').length];
  for (const word of words) {
    const fits = width + word.length < WIDTH || width + unprinted < lastWidth;
    unprinted -= word.length + 1;
    printed += printed === '' ? word : fits ? ` ${word}` : ` \\\n${indent}${word}`;
    width = (fits ? width : indent.length) + word.length + 1;
  }
  return printed;
}

function commentLines(text: string): string[] {
  const lines = ['#'];
  for (const word of escaped(text, 'comment').split(' ')) {
    if (lines.at(-1)!.length + word.length >= WIDTH && lines.at(-1) !== '#') lines.push('#');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
