// Validates a tree against the schema. What doesn't fit is reported and dropped, so later stages can trust the rest.
import type { ErrorObject } from 'ajv';
import { stringify } from 'yaml';
import { didYouMean } from '../../diagnostics/nearest.ts';
import { hintForForeignKey, hintForForeignValue } from './other-tools-words.ts';
import { allowedPlacesOf, type Schema } from './schema.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import { isEmpty, isExtensionKey, type Entry, type List, type Mapping, type Node } from '../yaml/tree.ts';
import { validate } from './validator.generated.js';

/** A node that the validator complained of, and what holds it. */
interface ErrorSite {
  node: Node;
  parent?: List | Mapping;
  /** The nearest map above, and its entry that leads here. */
  owner?: Mapping;
  entry?: Entry;
}

export function validateTree(file: SourceFile, root: Mapping): void {
  if (validate(toData(root))) return;
  const errors = (validate.errors ?? []).map((error) => ({ error, site: locate(root, error.instancePath) }));
  const dropped = new Set<Node>();
  for (const { error, site } of errors) {
    if (error.keyword === 'required') continue;
    if (error.keyword === 'additionalProperties') {
      refuseKey(file, site.node as Mapping, error);
    } else if (!dropped.has(site.node)) {
      refuseValue(file, site, error);
      dropped.add(site.node);
    }
  }
  for (const { error, site } of errors) if (error.keyword === 'required') reportMissing(file, site, error);

  const lists = new Set<List>();
  for (const { site } of errors) {
    if (!dropped.has(site.node) || !site.owner || !site.entry) continue;
    site.owner.damaged = true;
    if (site.parent?.kind === 'list') lists.add(site.parent);
    // The key stays, so that a name whose definition is faulty is still a known name.
    else
      site.owner.entries.set(site.entry.key.text, {
        ...site.entry,
        value: { ...site.entry.key, text: '', plain: true, dropped: true },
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

function locate(root: Mapping, pointer: string): ErrorSite {
  let site: ErrorSite = { node: root };
  for (const step of pointer.split('/').slice(1)) {
    const parent = site.node;
    if (parent.kind === 'list') site = { ...site, parent, node: parent.items[Number(step)]! };
    if (parent.kind !== 'map') continue;
    const entry = parent.entries.get(step.replaceAll('~1', '/').replaceAll('~0', '~'))!;
    site = { node: entry.value, parent, owner: parent, entry };
  }
  return site;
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
  const places = allowedPlacesOf(name);
  if (places.length > 0) {
    const hint = `it belongs ${listed(places)}; check the indentation`;
    return file.error(key, `${quoted(name)} can't stand here`, hint);
  }
  file.error(key, `unknown key ${quoted(name)}`, () => unknownKeyHint(entry, known));
}

function unknownKeyHint({ key: { text: name }, value }: Entry, known: string[]): string {
  if (name.includes('\xa0')) return 'it holds a no-break space; retype it as a plain space';
  if (/[“”‘’]/.test(name)) return `retype the curly quotes as " or '`;
  if (/^\w+:\S/.test(name)) return "put a space after the ':'";
  const nearest = hintForForeignKey(name) ?? didYouMean(name, known);
  if (nearest) return nearest;
  if (value.kind === 'map' && value.entries.has('type'))
    return "a target goes directly under 'targets'; check the indentation";
  return `the keys here are ${listed(known, 'and')}`;
}

function reportMissing(file: SourceFile, { node, entry }: ErrorSite, error: ErrorObject): void {
  const map = node as Mapping;
  const name = (error.params as { missingProperty: string }).missingProperty;
  if (map.damaged) return;
  const schema = (error.parentSchema as Schema).properties?.[name];
  const hint = schema?.enum ? `add '${name}:' with one of ${choices(schema)}` : `add it, ${exampleOf(name, schema)}`;
  const owner = entry ? quoted(entry.key.text) : 'the project';
  file.error(entry?.key ?? { start: map.start, end: map.start }, `${owner} has no '${name}'`, hint);
}

function refuseValue(file: SourceFile, { node, parent, entry }: ErrorSite, error: ErrorObject): void {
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
      hintForForeignValue(node.text) ?? didYouMean(node.text, words) ?? `write ${choices(allowed)}`,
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
  if (
    node.kind === 'scalar' &&
    !isExtensionKey(name) &&
    schema.required?.includes('type') &&
    allowedPlacesOf(name).length > 0
  ) {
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
