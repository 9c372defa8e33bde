// A YAML document with its aliases and merge keys expanded, in which every scalar is the text that was typed.
import type { Span } from '../source-file.ts';

export interface Scalar extends Span {
  kind: 'scalar';
  text: string;
  /** Typed with no quotes, and not as a block. */
  plain: boolean;
  /** Marks an empty scalar that replaces a value which was reported as invalid. */
  dropped?: boolean;
}

export interface List extends Span {
  kind: 'list';
  items: Node[];
}

export interface Entry {
  key: Scalar;
  value: Node;
}

export interface Mapping extends Span {
  kind: 'map';
  entries: Map<string, Entry>;
  /** Whether it has an `&anchor`. */
  anchored: boolean;
  /** Something in it was reported and dropped, so a missing key must not be reported as well. */
  damaged?: boolean;
}

export type Node = Scalar | List | Mapping;

/** A key with nothing, `~` or `null` after it counts as absent. */
export function isEmpty(node: Node): boolean {
  return node.kind === 'scalar' && node.plain && (node.text === '' || node.text === '~' || node.text === 'null');
}

/** Whether the node, or something directly in it, was already reported. */
export function isDamaged(node: Node | undefined): boolean {
  return (node?.kind === 'map' ? node.damaged : node?.kind === 'scalar' && node.dropped) === true;
}

export function entryAt(node: Node | undefined, key: string): Entry | undefined {
  const entry = node?.kind === 'map' ? node.entries.get(key) : undefined;
  return entry && !isEmpty(entry.value) ? entry : undefined;
}

export function valueAt(node: Node | undefined, key: string): Node | undefined {
  return entryAt(node, key)?.value;
}

export function scalarAt(node: Node | undefined, key: string): Scalar | undefined {
  const value = valueAt(node, key);
  return value?.kind === 'scalar' ? value : undefined;
}

/** A list's entries, or the one value that stands for a list. */
export function scalarsAt(node: Node | undefined, key: string): Scalar[] {
  const value = valueAt(node, key);
  const items = value?.kind === 'list' ? value.items : [value];
  return items.filter((item): item is Scalar => item?.kind === 'scalar' && !(item.plain && item.text === ''));
}

export function entriesAt(node: Node | undefined, key: string): Entry[] {
  const value = valueAt(node, key);
  return value?.kind === 'map' ? [...value.entries.values()] : [];
}

/** A key such as `x-common` is ignored, so that it can hold anchors or another tool's data. */
export function isExtensionKey(key: string): boolean {
  return key.startsWith('x-');
}

/** The entries of `targets`, `configs`, `options` or `checks`. */
export function namedEntriesAt(node: Node, key: string): Entry[] {
  return entriesAt(node, key).filter((entry) => !isExtensionKey(entry.key.text));
}

export function asBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(text)) return true;
  return /^(false|no|off)$/i.test(text) ? false : undefined;
}

export function booleanAt(node: Node, key: string): boolean {
  return asBoolean(scalarAt(node, key)?.text ?? '') ?? false;
}
