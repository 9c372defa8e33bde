// Parses conditions, and resolves the names in them.
import { didYouMean } from '../../diagnostics/nearest.ts';
import { hintForForeignCondition } from '../schema/other-tools-words.ts';
import { LIMITS } from '../limits.ts';
import { LIBRARY_TYPES, PLATFORM_NAMES, UNRESERVED_PLATFORM_NAMES, type Condition } from '../model.ts';
import type { Scope } from '../resolve/scope.ts';
import { listed, quoted } from '../source-file.ts';
import { isClean } from './text.ts';
import { asBoolean, type Scalar } from '../yaml/tree.ts';

export const OPERATORS = ['not', 'and', 'or'];
export const VARIANTS = ['static', 'shared'];
export const BUILT_IN_NAMES: readonly string[] = [...PLATFORM_NAMES, ...VARIANTS];

const TOKEN = /"[^"]*"|'[^']*'|[=!]=|&&|\|\||[^\s()=!&|,"']+|\S/g;
const SPELLINGS: Record<string, string> = {
  '&&': 'and',
  '&': 'and',
  '||': 'or',
  '|': 'or',
  ',': 'or',
  '!': 'not',
  '=': '==',
};

class Malformed extends Error {}

export function readCondition(scope: Scope, scalar: Scalar | undefined): Condition | undefined {
  if (!scalar || !isClean(scope.file, scalar, true)) return undefined;
  try {
    return new ConditionParser(scope, scalar).parse();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

export function asksForVariant(condition: Condition): boolean {
  if (condition.kind === 'not') return asksForVariant(condition.operand);
  return 'operands' in condition ? condition.operands.some(asksForVariant) : condition.kind === 'variant';
}

class ConditionParser {
  private readonly tokens: RegExpExecArray[];
  private at = 0;
  private faulty = false;

  constructor(
    private readonly scope: Scope,
    private readonly scalar: Scalar,
  ) {
    this.tokens = [...scalar.text.matchAll(TOKEN)];
  }

  parse(): Condition | undefined {
    const condition = this.joined('or', 0);
    if (this.at < this.tokens.length) this.expected("'and' or 'or'");
    return this.faulty ? undefined : condition;
  }

  private joined(kind: 'and' | 'or', depth: number): Condition {
    const operands: Condition[] = [];
    do operands.push(kind === 'or' ? this.joined('and', depth) : this.operand(depth));
    while (this.take(kind));
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  private operand(depth: number): Condition {
    if (depth > LIMITS.depth) {
      this.refuse(this.at, `this condition is nested more than ${LIMITS.depth} levels deep`, 'simplify it');
      throw new Malformed();
    }
    if (this.take('not')) return { kind: 'not', operand: this.operand(depth + 1) };
    if (this.take('(')) {
      const inner = this.joined('or', depth + 1);
      return this.take(')') ? inner : this.expected("')'");
    }
    const nameAt = this.at;
    const name = this.tokens[nameAt]?.[0] ?? '';
    if (!/^[^()=!&|,"']/.test(name) || OPERATORS.includes(name.toLowerCase())) this.expected('a name');
    this.at++;
    let condition: Condition | undefined;
    if (this.take('==')) condition = this.comparison(name, nameAt);
    else if (this.take('!=')) {
      const operand = this.comparison(name, nameAt);
      condition = operand && { kind: 'not', operand };
    } else if (this.tokens[this.at]?.[0] === '=') this.expected("'=='");
    else condition = this.named(name, nameAt);
    this.faulty ||= !condition;
    // A stand-in lets the rest be read, and its faults be reported too.
    return condition ?? { kind: 'and', operands: [] };
  }

  private comparison(name: string, nameAt: number): Condition | undefined {
    const typed = this.tokens[this.at]?.[0] ?? '';
    if (!/^([^()=!&|,"']|["'].)/.test(typed) || typed.includes('\n')) this.expected('a value');
    const value = /^["']/.test(typed) ? typed.slice(1, -1) : typed;
    const valueAt = this.at++;
    if (this.scope.checks.get(name)?.kind === 'sizeof') {
      if (/^(?:0|[1-9]\d*)$/.test(value)) return { kind: 'size', check: name, bytes: value };
      return this.refuse(valueAt, `${quoted(name)} is never ${quoted(value)}`, 'write a number of bytes, such as 8');
    }
    if (name === 'LIBRARY_TYPE' && !this.scope.options.has(name)) {
      const type = LIBRARY_TYPES.find((known) => known === value);
      if (type) return { kind: 'library-type', value: type };
      return this.refuse(valueAt, `${quoted(name)} is never ${quoted(value)}`, `it can be ${listed(LIBRARY_TYPES)}`);
    }
    if (!this.scope.options.has(name)) {
      const hint =
        didYouMean(name, this.scope.options.keys()) ??
        'a config, a system or a compiler is named by itself, as in: release and linux';
      return this.refuse(nameAt, `${quoted(name)} isn't an option, so it can't be compared`, hint);
    }
    const option = this.scope.options.get(name);
    if (option?.kind === 'boolean') {
      const wanted = value === '1' || (value !== '0' && asBoolean(value));
      if (wanted === undefined)
        return this.refuse(valueAt, `${quoted(name)} is true or false`, `write '${name}' or 'not ${name}'`);
      return wanted ? { kind: 'option', name } : { kind: 'not', operand: { kind: 'option', name } };
    }
    if (option?.kind === 'text' && option.choices && !option.choices.includes(value)) {
      const hint = didYouMean(value, option.choices) ?? `it can be ${listed(option.choices)}`;
      return this.refuse(valueAt, `${quoted(name)} is never ${quoted(value)}`, hint);
    }
    return option && { kind: 'equals', option: name, value };
  }

  private named(name: string, at: number): Condition | undefined {
    const { options, checks, configs } = this.scope;
    if (checks.has(name)) return checks.get(name) && { kind: 'check', name };
    if (options.has(name)) {
      const option = options.get(name);
      if (!option || option.kind === 'boolean') return option && { kind: 'option', name };
      return this.refuse(
        at,
        `the option ${quoted(name)} isn't a boolean`,
        `write '${name} == value', or give it 'default: false'`,
      );
    }
    const lower = name.toLowerCase();
    const config = configs.find((known) => known.toLowerCase() === lower);
    const builtIn = BUILT_IN_NAMES.includes(lower);
    if (config && builtIn) {
      return this.refuse(
        at,
        `${quoted(name)} is both a config and a built-in condition`,
        `rename the config, say to '${config}-build'`,
      );
    }
    if (config) return { kind: 'config', name: config };
    if (builtIn) return { kind: VARIANTS.includes(lower) ? 'variant' : 'platform', name: lower };
    if (UNRESERVED_PLATFORM_NAMES.includes(lower)) return { kind: 'platform', name: lower };
    const builtIns = [...BUILT_IN_NAMES, ...UNRESERVED_PLATFORM_NAMES];
    const hint = name.startsWith('${')
      ? 'write the name without ${ }'
      : (hintForForeignCondition(name) ??
        didYouMean(name, [...builtIns, ...configs, ...options.keys(), ...checks.keys()]));
    return this.refuse(
      at,
      `unknown name ${quoted(name)} in a condition`,
      hint ?? `name a config, an option, a check, ${listed(builtIns)}`,
    );
  }

  private take(token: string): boolean {
    const found = this.tokens[this.at]?.[0].toLowerCase() === token;
    if (found) this.at++;
    return found;
  }

  private expected(what: string): never {
    const found = this.tokens[this.at]?.[0];
    const ours = found !== undefined && Object.hasOwn(SPELLINGS, found) ? SPELLINGS[found] : undefined;
    this.refuse(
      this.at,
      `this condition needs ${what} ${found === undefined ? 'at its end' : `in place of ${quoted(found)}`}`,
      ours ? `write '${ours}'` : 'a condition looks like: linux and not (arm or BACKEND == gl)',
    );
    throw new Malformed();
  }

  private refuse(at: number, message: string, hint: string): undefined {
    const { file } = this.scope;
    const token = this.tokens[at];
    const span = token
      ? file.narrow({ start: this.scalar.start + token.index, end: this.scalar.end }, token[0])
      : this.scalar;
    return file.error(span, message, hint);
  }
}
