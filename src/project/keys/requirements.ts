// Reads `require`: the conditions without which a project or a target can't be built.
import type { Requirement } from '../model.ts';
import type { Site } from '../resolve/scope.ts';
import { asksForVariant, readCondition } from '../values/conditions.ts';
import { readProse, readText } from '../values/text.ts';
import { entriesAt, isEmpty, type Node } from '../yaml/tree.ts';

export function readRequirements(site: Site, node: Node | undefined): Requirement[] {
  return entriesAt(node, 'require').flatMap(({ key, value }) => {
    const condition = readCondition(site, key);
    if (!condition || value.kind !== 'scalar') return [];
    if (asksForVariant(condition)) {
      const hint = "they tell which variant of a library is being compiled, so they stand under 'when'";
      return site.file.error(key, "a requirement can't depend on 'static' or 'shared'", hint) ?? [];
    }
    const prose = isEmpty(value) ? '' : (readProse(value) ?? '');
    const message = readText({ ...site, inTarget: false }, { ...value, text: prose });
    return message ? [{ condition, typed: readProse(key)!, message }] : [];
  });
}
