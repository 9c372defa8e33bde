// Finds the functions and variables that a file defines at file scope, main() among them.

export interface Definition {
  kind: 'function' | 'variable';
  /** With its class, as in `Shape::area`, but without enclosing namespaces. */
  name: string;
  offset: number;
  /** What stands before the name: its type, storage class and macros. */
  prefix: string;
  inNamespace: boolean;
  /** False where it can't clash with another file's: static, inline, a template, weak or in an unnamed namespace. */
  external: boolean;
}

export interface FileScope {
  definitions: Definition[];
  /** False where the braces don't pair up, so that the scopes may be misread. */
  balanced: boolean;
}

const LONGEST_HEAD = 2000;
const NOT_EXTERNAL = /\b(?:static|_*inline_*|template|constexpr|consteval|_*weak_*)\b/;
const NOT_A_NAME = /^(?:__attribute__|__declspec|_*asm_*|_Pragma|alignas|decltype|noexcept|requires|throw)$/;
const BUILT_IN_TYPE = /^(?:void|char|short|int|long|float|double|unsigned|signed|bool)$/;
const OLD_STYLE_HEAD = /\w\s*\([\w\s,]+\)\s*(?!__|noexcept|throw|const\s*$)[A-Za-z_][^()]*$/;

/** `code` has no comments, strings or directives left in it. */
export function fileScopeOf(code: string): FileScope {
  const definitions: Definition[] = [];
  const scopes: ('linkage' | 'namespace' | 'unnamed')[] = [];
  const declaredStatic = new Set<string>();
  let depth = 0;
  let balanced = true;
  let start = 0;
  let oldStyleHead: [head: string, offset: number] | undefined;

  function add(kind: Definition['kind'], found: { name: string; at: number } | undefined, head: string, from: number) {
    if (!found) return;
    const { name, at } = found;
    const prefix = head.slice(0, at).trim();
    const external = !NOT_EXTERNAL.test(prefix) && !scopes.includes('unnamed') && !declaredStatic.has(name);
    const inNamespace = scopes.some((scope) => scope !== 'linkage');
    definitions.push({ kind, name, offset: from + at, prefix, inNamespace, external });
  }

  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    if (depth > 0) {
      if (mark !== ';') depth += mark === '{' ? 1 : -1;
      start = index + 1;
      continue;
    }
    const text = code.slice(start, index).trimStart();
    const head = mark === '{' ? text.slice(-LONGEST_HEAD) : text.slice(0, LONGEST_HEAD);
    const from = index - (mark === '{' ? head : text).length;
    start = index + 1;
    if (mark === '}') balanced &&= scopes.pop() !== undefined;
    else if (mark === ';') {
      if (OLD_STYLE_HEAD.test(head)) oldStyleHead = [head, from];
      if (/^static\b/.test(head)) declaredStatic.add(functionIn(head)?.name ?? '');
      add('variable', variableIn(head), head, from);
    } else if (/\bextern\s*" *"\s*$/.test(head)) scopes.push('linkage');
    else if (/\bnamespace\b/.test(head)) scopes.push(/\bnamespace\s*$/.test(head) ? 'unnamed' : 'namespace');
    else {
      depth = 1;
      const [signature, offset] = head === '' && oldStyleHead ? oldStyleHead : [head, from];
      if (/=\s*$/.test(head)) add('variable', variableIn(head), head, from);
      else add('function', functionIn(signature), signature, offset);
      oldStyleHead = undefined;
    }
  }
  return { definitions, balanced: balanced && depth === 0 && scopes.length === 0 };
}

export function mainIn({ definitions }: FileScope): Definition | undefined {
  return definitions.find(
    ({ kind, name, inNamespace, prefix }) =>
      kind === 'function' && name === 'main' && !inNamespace && !/\b(?:static|template)\b/.test(prefix),
  );
}

/** Whether two files that both hold this can't be linked. Its type must be plain: a macro may stand for `static`. */
export function isSurelyExternalFunction({ kind, external, name, prefix }: Definition): boolean {
  if (kind !== 'function' || !external || !/[a-z]/.test(name)) return false;
  const words = prefix.replace(/<.*>|\b(?:const|struct|enum|union)\b/gs, ' ').match(/[\w:]+/g) ?? [];
  if (words.length === 0) return name.includes('::');
  return words.every((word) => BUILT_IN_TYPE.test(word)) || (words.length === 1 && /[a-z]/.test(prefix));
}

/** Macro calls and attributes may stand on either side of the name, so each outer bracket is a candidate. */
function functionIn(head: string): { name: string; at: number } | undefined {
  const candidates: { name: string; at: number }[] = [];
  let depth = 0;
  for (const match of head.matchAll(/(?:(?<![\w:~])((?:\w+\s*::\s*|::)*~?\w+)\s*)?\(|\)|(?<!:):(?!:)|=/g)) {
    const [token, name] = match;
    if (token === ')') depth--;
    else if (token.endsWith('(')) {
      if (depth++ > 0 || !name || NOT_A_NAME.test(name)) continue;
      candidates.push({ name: name.replace(/\s/g, ''), at: match.index });
    } else if (depth === 0) break;
  }
  return candidates.findLast(({ name }) => /[a-z]/.test(name)) ?? candidates.at(-1);
}

function variableIn(head: string): { name: string; at: number } | undefined {
  const declarator = head.replace(/[[=].*/s, '').trimEnd();
  if (/[()]|\b(?:extern|typedef|using|namespace|import|module)\b/.test(declarator)) return undefined;
  const match = /(?<=[\w>][\s*&]+)(?<!\b(?:struct|class|union|enum)\s+)[A-Za-z_][\w:]*$/.exec(declarator.slice(-200));
  return match ? { name: match[0], at: declarator.length - match[0].length } : undefined;
}
