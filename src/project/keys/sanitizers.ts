// Reads the key `sanitize`.
import { didYouMean } from '../../diagnostics/nearest.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import { asBoolean, scalarsAt, type Node } from '../yaml/tree.ts';

/** Each with its short name, and those that can't be in the same program. */
const SANITIZERS: Record<string, { short: string; rivals: string[] }> = {
  address: { short: 'asan', rivals: ['thread', 'memory'] },
  undefined: { short: 'ubsan', rivals: [] },
  thread: { short: 'tsan', rivals: ['address', 'leak', 'memory'] },
  leak: { short: 'lsan', rivals: ['thread', 'memory'] },
  memory: { short: 'msan', rivals: ['address', 'thread', 'leak'] },
};
const NAMES = Object.keys(SANITIZERS);

export function readSanitizers(file: SourceFile, node: Node | undefined): string[] | undefined {
  const scalars = scalarsAt(node, 'sanitize');
  if (scalars.length === 1 && asBoolean(scalars[0]!.text) === false) return [];
  const names = new Set<string>();
  for (const scalar of scalars) {
    // The compiler's own spelling, `address,undefined`, is a list too.
    for (const name of scalar.text.trim().split(/[\s,]+/)) {
      const rival = NAMES.includes(name) && SANITIZERS[name]!.rivals.find((other) => names.has(other));
      if (!NAMES.includes(name)) file.error(scalar, `unknown sanitizer ${quoted(name)}`, hintFor(name));
      else if (rival) file.error(scalar, `'${rival}' and '${name}' can't be in one program`, 'write a config for each');
      else names.add(name);
    }
  }
  return names.size > 0 ? [...names] : undefined;
}

function hintFor(typed: string): string {
  const meant = NAMES.find((name) => SANITIZERS[name]!.short === typed.toLowerCase());
  return didYouMean(meant ?? typed, NAMES) ?? `write ${listed(NAMES)}; any other goes under 'flags'`;
}
