// Reads a line of shell as far as recipes need it: words, operators, `cd`, assignments and plain `for` loops.
import { resolve } from 'node:path';

export interface Token {
  /** Without quotes. `$NAME` and backquotes stay as they are. */
  text: string;
  /** As it was written. */
  raw: string;
  isOperator: boolean;
}

export interface SimpleCommand {
  words: string[];
  directory: string;
  /** The assignments before it, and those exported earlier in the line. */
  env: Record<string, string>;
  /** The file that `>` names. */
  stdout?: string;
}

const OPERATOR = /&&|\|\||;;|\d?>&[\d-]|\d?>>?|[;&|()<\n]/;
const SUBSTITUTION = /`[^`]*`|\$\((?:[^()]|\([^()]*\))*\)/;
const WORD = new RegExp(String.raw`(?:${SUBSTITUTION.source}|'[^']*'|"(?:[^"\\]|\\[^])*"|\\[^]|[^\s;&|()<>'"\\])+`);
const TOKEN = new RegExp(`#.*|(${OPERATOR.source})|(${WORD.source})`, 'g');
const KEYWORDS = new Set(['if', 'then', 'else', 'elif', 'fi', 'while', 'do', 'done', '{', '}', '!', 'exec', 'time']);
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)/s;

export function tokensOf(line: string): Token[] {
  return Array.from(line.replaceAll('\\\n', '').matchAll(TOKEN)).flatMap(([raw, operator, word]) =>
    operator === undefined && word === undefined ? [] : [{ raw, text: unquoted(raw), isOperator: !word }],
  );
}

function unquoted(word: string): string {
  return word.replace(
    /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])/g,
    (_, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? escaped ?? '',
  );
}

/** Whether the shell would put a variable's value or a command's output into the word. */
export function isExpanded({ raw }: Token): boolean {
  return /[$`]/.test(raw.replace(/("(?:[^"\\]|\\[^])*")|'[^']*'|\\[^]/g, '$1').replace(/\\[^]/g, ''));
}

/** Every command that the line could run, whatever its conditions say. A loop over plain words is unrolled. */
export function commandsIn(line: string, directory: string): SimpleCommand[] {
  const commands: SimpleCommand[] = [];
  const variables = new Map<string, string>();
  const exported: Record<string, string> = {};
  const subshells: string[] = [];
  const expanded = (token: Token): string[] => {
    if (!isExpanded(token)) return [token.text];
    const text = token.text.replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, plain?: string, braced?: string) => {
      return variables.get(plain ?? braced ?? '') ?? whole;
    });
    return /^\$\{?\w+\}?$/.test(token.raw) ? text.split(/\s+/).filter(Boolean) : [text];
  };

  function run(tokens: Token[]): void {
    const operands: Token[] = [];
    let stdout: string | undefined;
    for (const [index, token] of tokens.entries()) {
      const before = tokens[index - 1];
      if (before?.isOperator && /^1?>>?$/.test(before.text)) stdout = resolve(directory, expanded(token).join(' '));
      else if (!token.isOperator && !(before?.isOperator && /[<>]$/.test(before.text))) operands.push(token);
    }
    const words = operands.flatMap(expanded);
    while (KEYWORDS.has(words[0] ?? '')) words.shift();
    const isExport = words[0] === 'export';
    if (isExport || words[0] === 'env') words.shift();
    const env: Record<string, string> = {};
    for (let match; (match = ASSIGNMENT.exec(words[0] ?? '')); words.shift()) env[match[1] ?? ''] = match[2] ?? '';
    if (isExport || words.length === 0) for (const [name, value] of Object.entries(env)) variables.set(name, value);
    if (isExport) for (const name of [...Object.keys(env), ...words]) exported[name] = variables.get(name) ?? '';
    else if (words[0] === 'cd') directory = resolve(directory, words[1] ?? '.');
    else if (words.length > 0) commands.push({ words, directory, env: { ...exported, ...env }, stdout });
  }

  function walk(parts: Token[][]): void {
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] ?? [];
      const loop = loopHeadIn(part);
      if (loop) {
        const end = endOfLoop(parts, index);
        for (const value of loop.values.flatMap(expanded)) {
          variables.set(loop.name, value);
          walk(parts.slice(index + 1, end));
        }
        index = end;
      } else if (part[0]?.raw === '(') subshells.push(directory);
      else if (part[0]?.raw === ')') directory = subshells.pop() ?? directory;
      else run(part);
    }
  }

  walk(splitAtSeparators(tokensOf(line)));
  return commands;
}

/** A parenthesis is a part of its own. */
function splitAtSeparators(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (!token.isOperator || /[<>]/.test(token.text)) parts.at(-1)?.push(token);
    else parts.push(...('()'.includes(token.text) ? [[token]] : []), []);
  }
  return parts;
}

function loopHeadIn(part: Token[]): { name: string; values: Token[] } | undefined {
  const [keyword, name, word, ...values] = part.filter(({ raw }) => !KEYWORDS.has(raw));
  return keyword?.raw === 'for' && name && word?.raw === 'in' ? { name: name.text, values } : undefined;
}

function endOfLoop(parts: Token[][], start: number): number {
  let depth = 0;
  const end = parts.findIndex((part, index) => {
    if (index <= start) return false;
    if (part[0]?.raw === 'do') depth++;
    return part[0]?.raw === 'done' && --depth === 0;
  });
  return end === -1 ? parts.length : end;
}
