// Evaluates the expression of an #if.

/** A macro's body, or undefined where it isn't defined. */
export type MacroBody = (name: string) => string | undefined;

const TOKEN = /\d[\w']*|\w+|&&|\|\||<<|>>|[<>=!]=|\S/g;
const DEEPEST_NESTING = 64;

const BINARY: Record<string, [precedence: number, apply: (left: number, right: number) => number | boolean]> = {
  '||': [1, (a, b) => a !== 0 || b !== 0],
  '&&': [2, (a, b) => a !== 0 && b !== 0],
  '|': [3, (a, b) => a | b],
  '^': [4, (a, b) => a ^ b],
  '&': [5, (a, b) => a & b],
  '==': [6, (a, b) => a === b],
  '!=': [6, (a, b) => a !== b],
  '<': [7, (a, b) => a < b],
  '>': [7, (a, b) => a > b],
  '<=': [7, (a, b) => a <= b],
  '>=': [7, (a, b) => a >= b],
  '<<': [8, (a, b) => a * 2 ** b],
  '>>': [8, (a, b) => Math.floor(a / 2 ** b)],
  '+': [9, (a, b) => a + b],
  '-': [9, (a, b) => a - b],
  '*': [10, (a, b) => a * b],
  '/': [10, (a, b) => Math.trunc(a / b) || 0],
  '%': [10, (a, b) => a % b || 0],
};

/** `exact` is false where something had to be taken as 0: a macro call, a character, broken syntax. */
export function evaluate(expression: string, bodyOf: MacroBody): { value: boolean; exact: boolean } {
  let exact = true;
  let depth = 0;
  const values = new Map<string, number>();

  function giveUp(): number {
    exact = false;
    return 0;
  }

  function macroValue(name: string): number {
    if (!values.has(name)) {
      // A macro that names itself is not expanded again.
      values.set(name, 0);
      const body = bodyOf(name);
      if (body !== undefined) values.set(name, valueOf(body));
      if (body !== undefined && !/^\w+$/.test(body)) exact = false;
    }
    return values.get(name) ?? 0;
  }

  function valueOf(text: string): number {
    const tokens = text.match(TOKEN) ?? [];
    let at = 0;
    const take = (token: string) => tokens[at] === token && ++at > 0;

    function skipArguments(): number {
      for (let open = 1; open > 0 && at < tokens.length; at++) {
        open += Number(tokens[at] === '(') - Number(tokens[at] === ')');
      }
      return giveUp();
    }

    function operand(): number {
      const token = tokens[at++] ?? '';
      if (token === '!') return Number(nested(operand) === 0);
      if (token === '-') return -nested(operand);
      if (token === '+') return nested(operand);
      if (token === '~') return ~nested(operand);
      if (token === '(') {
        const value = nested(conditional);
        return take(')') ? value : giveUp();
      }
      if (token === 'defined') {
        const bracketed = take('(');
        const defined = bodyOf(tokens[at++] ?? '') !== undefined;
        return !bracketed || take(')') ? Number(defined) : giveUp();
      }
      if (/^\d/.test(token)) {
        const value = Number(token.replace(/'|[ul]+$/gi, '').replace(/^0(?=\d)/, '0o'));
        return Number.isSafeInteger(value) ? value : giveUp();
      }
      if (!/^\w/.test(token)) return giveUp();
      if (take('(')) return skipArguments();
      return token === 'true' ? 1 : nested(() => macroValue(token));
    }

    function binary(lowest: number): number {
      let left = operand();
      for (let operator; (operator = operatorFor(tokens[at])) && operator[0] >= lowest;) {
        at++;
        left = Number(operator[1](left, binary(operator[0] + 1)));
      }
      return left;
    }

    function conditional(): number {
      const condition = binary(1);
      if (!take('?')) return condition;
      const ifTrue = nested(conditional);
      const ifFalse = take(':') ? nested(conditional) : giveUp();
      return condition ? ifTrue : ifFalse;
    }

    const value = conditional();
    return at === tokens.length ? value : giveUp();
  }

  function nested(parse: () => number): number {
    if (depth >= DEEPEST_NESTING) return giveUp();
    depth++;
    const value = parse();
    depth--;
    return value;
  }

  return { value: valueOf(expression) !== 0, exact };
}

function operatorFor(token = '') {
  return Object.hasOwn(BINARY, token) ? BINARY[token] : undefined;
}
