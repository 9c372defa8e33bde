// What YAML's tags mean here. Programs that write YAML add them, as in `!!omap` or `!!binary`.
import { isUtf8 } from 'node:buffer';
import { quoted, type SourceFile, type Span } from '../source-file.ts';
import { reportRepeatedKey, UNQUOTED_TAG } from './syntax-errors.ts';
import type { Entry, List, Node, Scalar } from './tree.ts';

const STANDARD_PREFIX = 'tag:yaml.org';

/** The standard tags, and the kind of node that each may stand on. */
const KINDS = new Map<string, Node['kind']>([
  ...['str', 'int', 'float', 'timestamp', 'bool', 'null', 'merge', 'binary'].map((name) => [name, 'scalar'] as const),
  ...['seq', 'omap', 'pairs'].map((name) => [name, 'list'] as const),
  ...['map', 'set'].map((name) => [name, 'map'] as const),
]);

/** A tag at the end of a text, with the anchor and the comments that may follow it. */
const LAST_TAG = /(?<![^\s[{,:])!\S*(?=(?:\s+(?:&\S+|#.*(?=\n)))*\s*$)/;

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** Gives the node as its tag says to read it, or nothing where that was reported. */
export function applyTag(file: SourceFile, tag: string, node: Node): Node | undefined {
  const name = tag.slice(tag.lastIndexOf(':') + 1);
  if (KINDS.get(name) !== node.kind) {
    const span = spanOfTag(file, node);
    const message = `the tag ${quoted(file.text.slice(span.start, span.end))} means nothing here, and is ignored`;
    file.warn(span, message, 'remove it');
    return node;
  }
  if (node.kind === 'scalar') return taggedScalar(file, name, node);
  return node.kind === 'list' && name !== 'seq' ? orderedMap(file, name, node) : node;
}

export function isStandardTag(tag: string): boolean {
  return tag.startsWith(STANDARD_PREFIX);
}

/** A custom tag is refused, since it is most likely a `!` that was meant as "not". */
export function refuseTag(file: SourceFile, value: Span): undefined {
  return file.error(spanOfTag(file, value), UNQUOTED_TAG.message, UNQUOTED_TAG.hint);
}

/** The parser keeps the place of a value, but not that of the tag before it. */
function spanOfTag({ text }: SourceFile, value: Span): Span {
  const from = Math.max(0, value.start - 500);
  const found = LAST_TAG.exec(text.slice(from, value.start));
  return found ? { start: from + found.index, end: from + found.index + found[0].length } : value;
}

function taggedScalar(file: SourceFile, name: string, scalar: Scalar): Scalar | undefined {
  // These three have their meaning only as unquoted values, so they are marked as such.
  if (name === 'bool' || name === 'merge') return { ...scalar, plain: true };
  if (name === 'null') return { ...scalar, text: '', plain: true };
  if (name !== 'binary') return scalar;
  const encoded = scalar.text.replace(/\s/g, '');
  const bytes = Buffer.from(encoded, 'base64');
  if (BASE64.test(encoded) && isUtf8(bytes)) return { ...scalar, text: bytes.toString('utf8') };
  return file.error(scalar, "this '!!binary' value isn't UTF-8 text in base64", 'write the text itself, with no tag');
}

/** `!!omap` and `!!pairs` write a map as a list with one key in each entry. */
function orderedMap(file: SourceFile, name: string, { items, start, end }: List): Node {
  const entries = new Map<string, Entry>();
  let damaged = false;
  for (const item of items) {
    const [entry, extra] = item.kind === 'map' ? item.entries.values() : [];
    const first = entry && entries.get(entry.key.text);
    if (item.kind === 'map' && item.damaged) damaged = true;
    else if (!entry || extra) {
      file.error(extra?.key ?? item, `each entry of '!!${name}' is one key with its value`, "write '- key: value'");
      damaged = true;
    } else if (first) reportRepeatedKey(file, entry.key, first.key);
    else entries.set(entry.key.text, entry);
  }
  return { kind: 'map', entries, anchored: false, damaged, start, end };
}
