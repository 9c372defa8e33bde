// Reads `values`, which a template or a configuration header puts in by name.
import type { NamedValue } from '../model.ts';
import type { Site } from '../resolve/scope.ts';
import { isEnvironmentName } from '../values/names.ts';
import { readText } from '../values/text.ts';
import { asBoolean, entriesAt, isEmpty, type Node } from '../yaml/tree.ts';

export function readValues(site: Site, node: Node | undefined): NamedValue[] {
  return entriesAt(node, 'values').flatMap(({ key, value }): NamedValue[] => {
    if (!isEnvironmentName(site.file, key, 'a value') || value.kind !== 'scalar') return [];
    if (isEmpty(value)) return [{ name: key.text }];
    const text = readText({ ...site, inTarget: false, inValues: true }, value, site.inTarget);
    return text ? [{ name: key.text, text, truth: value.plain ? asBoolean(value.text) : undefined }] : [];
  });
}
