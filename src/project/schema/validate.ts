// Holds a tree to the schema: reports what doesn't fit, in our own words, and drops it.
import type { ErrorObject } from 'ajv';
import { stringify } from 'yaml';
import { didYouMean } from '../../diagnostics/nearest.ts';
import { ourKey, ourValue } from './foreign-words.ts';
import { homesOf, type Schema } from './schema.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import { isEmpty, isFreeKey, type Entry, type List, type Mapping, type Node } from '../yaml/tree.ts';
import { validate } from './validator.generated.js';

/** A node that the validator complained of, and the way to it. */
interface Spot {
  node: Node;
  parent?: List | Mapping;
  /** The nearest map above, and its entry that leads here. */
  owner?: Mapping;
  entry?: Entry;
}

export function validateTree(file: SourceFile, root: Mapping): void {
  if (validate(toData(root))) return;
  const errors = (validate.errors ?? []).map((error) => ({ error, spot: locate(root, error.instancePath) }));
  const dropped = new Set<Node>();
  for (const { error, spot } of errors) {
    if (error.keyword === 'required') continue;
    if (error.keyword === 'additionalProperties') {
      refuseKey(file, spot.node as Mapping, error);
    } else if (!dropped.has(spot.node)) {
      refuseValue(file, spot, error);
      dropped.add(spot.node);
    }
  }
  for (const { error, spot } of errors) if (error.keyword === 'required') reportMissing(file, spot, error);

  const lists = new Set<List>();
  for (const { spot } of errors) {
    if (!dropped.has(spot.node) || !spot.owner || !spot.entry) continue;
    spot.owner.damaged = true;
    if (spot.parent?.kind === 'list') lists.add(spot.parent);
    // The key stays, so that a name whose definition is faulty is still a known name.
    else
      spot.owner.entries.set(spot.entry.key.text, {
        ...spot.entry,
        value: { ...spot.entry.key, text: '', plain: true, dropped: true },
      });
  }
  for (const list of lists) list.items = list.items.filter((item) => !dropped.has(item));
}

function toData(node: Node): unknown {
  if (node.kind === 'scalar') return isEmpty(node) ? null : node.text;
  if (node.kind === 'list') return node.items.map(toData);
  const data = Object.create(null) as Record<string, unknown>;
  for (const [name, { value }] of node.entries) data[name] = toData(value);
  return data;
}

function locate(root: Mapping, pointer: string): Spot {
  let spot: Spot = { node: root };
  for (const step of pointer.split('/').slice(1)) {
    const parent = spot.node;
    if (parent.kind === 'list') spot = { ...spot, parent, node: parent.items[Number(step)]! };
    if (parent.kind !== 'map') continue;
    const entry = parent.entries.get(step.replaceAll('~1', '/').replaceAll('~0', '~'))!;
    spot = { node: entry.value, parent, owner: parent, entry };
  }
  return spot;
}

function refuseKey(file: SourceFile, map: Mapping, error: ErrorObject): void {
  const name = (error.params as { additionalProperty: string }).additionalProperty;
  const entry = map.entries.get(name)!;
  const known = Object.keys((error.parentSchema as Schema).properties ?? {});
  map.entries.delete(name);
  map.damaged = true;
  const { key, value } = entry;
  if (isEmpty(value) && file.text[key.start - 1] === ',') {
    return file.error(key, 'a comma inside { } splits this value in two', 'put the whole value in quotes');
  }
  const homes = homesOf(name);
  if (homes.length > 0) {
    const hint = `it belongs ${listed(homes)}; check the indentation`;
    return file.error(key, `${quoted(name)} can't stand here`, hint);
  }
  file.error(key, `unknown key ${quoted(name)}`, () => unknownKeyHint(entry, known));
}

function unknownKeyHint({ key: { text: name }, value }: Entry, known: string[]): string {
  if (name.includes('\xa0')) return 'it holds a no-break space; retype it as a plain space';
  if (/[“”‘’]/.test(name)) return `retype the curly quotes as " or '`;
  if (/^\w+:\S/.test(name)) return "put a space after the ':'";
  const nearest = ourKey(name) ?? didYouMean(name, known);
  if (nearest) return nearest;
  if (value.kind === 'map' && value.entries.has('type'))
    return "a target goes directly under 'targets'; check the indentation";
  return `the keys here are ${listed(known, 'and')}`;
}

function reportMissing(file: SourceFile, { node, entry }: Spot, error: ErrorObject): void {
  const map = node as Mapping;
  const name = (error.params as { missingProperty: string }).missingProperty;
  if (map.damaged) return;
  const schema = (error.parentSchema as Schema).properties?.[name];
  const hint = schema?.enum ? `add '${name}:' with one of ${choices(schema)}` : `add it, ${exampleOf(name, schema)}`;
  const owner = entry ? quoted(entry.key.text) : 'the project';
  file.error(entry?.key ?? { start: map.start, end: map.start }, `${owner} has no '${name}'`, hint);
}

function refuseValue(file: SourceFile, { node, parent, entry }: Spot, error: ErrorObject): void {
  const schema = error.parentSchema as Schema;
  const name = entry?.key.text ?? '';
  const types = [schema.type ?? []].flat();
  const allowed = schema.enum ? schema : schema.items;
  if (entry && isEmpty(node))
    return file.error(entry.key, `${quoted(name)} is empty`, `fill it in, ${exampleOf(name, schema)}`);
  if (node.kind === 'scalar' && error.keyword !== 'type') {
    const message = `${quoted(name)} can't be ${quoted(node.text)}`;
    if (!allowed?.enum)
      return file.error(
        node,
        message,
        `write ${types.includes('boolean') ? 'true or false' : 'a whole number from 1 to 999999'}`,
      );
    const words = allowed.enum.filter((word) => word !== null);
    return file.error(
      node,
      message,
      ourValue(node.text) ?? didYouMean(node.text, words) ?? `write ${choices(allowed)}`,
    );
  }
  const found = { scalar: 'one value', list: 'a list', map: 'keys and values' }[node.kind];
  if (parent?.kind === 'list') {
    const hint = "an entry that holds ': ' or starts with '{' needs quotes";
    return file.error(node, `an entry of ${quoted(name)} must be text, not ${found}`, hint);
  }
  const wanted = [
    ...(types.includes('string') || schema.enum ? ['one value'] : []),
    ...(types.includes('array') ? ['a list'] : []),
    ...(types.includes('object') ? ['keys and values'] : []),
  ];
  file.error(
    entry?.key ?? node,
    `${quoted(name)} takes ${listed(wanted)}, not ${found}`,
    shapeHint(name, node, schema),
  );
}

function shapeHint(name: string, node: Node, schema: Schema): string {
  if (name === 'files' && node.kind !== 'map')
    return "source files go under 'sources'; 'files' gives some of them settings";
  if (node.kind === 'scalar' && /^[\w-]+:\S/.test(node.text)) return "put a space after the ':'";
  if (node.kind === 'scalar' && !isFreeKey(name) && schema.required?.includes('type') && homesOf(name).length > 0) {
    return `this reads as a target's name; indent ${quoted(name)} under its target`;
  }
  return schema.examples ? `write it ${exampleOf(name, schema)}` : 'check the indentation and the quotes';
}

function choices(schema: Schema): string {
  return listed((schema.enum ?? []).filter((word) => word !== null));
}

function exampleOf(name: string, schema: Schema | undefined): string {
  const value = stringify(schema?.examples?.[0], {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
  });
  return `as in ${quoted(name).slice(1, -1)}: ${value.trim()}`;
}
