// Reads the version of a project or a target: text, or where in a file it stands.
import type { Version } from '../model.ts';
import type { Scope } from '../resolve/scope.ts';
import { isVersion } from '../values/names.ts';
import { readPath } from '../values/paths.ts';
import { isClean } from '../values/text.ts';
import { scalarAt, type Node } from '../yaml/tree.ts';

export function readVersion(scope: Scope, node: Node | undefined): Version | undefined {
  if (node?.kind === 'scalar') return isVersion(scope.file, node) ? { text: node.text } : undefined;
  const file = readPath(scope, scalarAt(node, 'file'));
  const match = scalarAt(node, 'match');
  if (!match) return file && { file, match: undefined };
  if (!isClean(scope.file, match, true)) return undefined;
  try {
    new RegExp(match.text);
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)!.toLowerCase();
    return scope.file.error(
      match,
      `this isn't a regular expression: ${reason}`,
      'put \\ before a literal bracket, and single quotes around it all',
    );
  }
  return file && { file, match: { value: match.text, place: scope.file.place(match) } };
}
