// Reads the keys of an `external` target: which other build it runs, and what it fetches.
import type { Fetch, OtherBuild } from '../model.ts';
import type { RunPlaceholder, Scope } from '../resolve/scope.ts';
import { quoted } from '../source-file.ts';
import { leavesItsFolder, readPath } from '../values/paths.ts';
import { readLiteral } from '../values/text.ts';
import { entryAt, isDamaged, scalarAt, scalarsAt, valueAt, type Node } from '../yaml/tree.ts';

const PINS = {
  url: { key: 'sha256', pattern: /^[\da-f]{64}$/i, hint: 'write the 64 digits that sha256sum prints for the file' },
  git: {
    key: 'commit',
    pattern: /^(?:[\da-f]{40}|[\da-f]{64})$/i,
    hint: 'write the whole hash, as git rev-parse prints it: a tag or a branch may move',
  },
};

export function foldersOfExternal(node: Node): RunPlaceholder[] {
  return valueAt(node, 'fetch') ? ['out_dir', 'source_dir'] : ['out_dir'];
}

export function readOtherBuild(scope: Scope, node: Node): OtherBuild | undefined {
  const system = (['cmake', 'meson'] as const).find((key) => scalarAt(node, key));
  if (!system) return undefined;
  const scalar = scalarAt(node, system)!;
  const isFetched = valueAt(node, 'fetch') !== undefined;
  const folder = readPath(
    scope,
    isFetched ? { ...scalar, text: scalar.text.replace(/^\$\{source_dir\}/, '.') } : scalar,
  );
  if (folder && isFetched && leavesItsFolder(folder.value))
    return scope.file.error(scalar, "this folder isn't inside what is fetched", "write '.' for the top of it");
  const generator = scalarsAt(node, 'args').find(({ text }) => /(?:^|\s)(?:-G|--backend\b|-Dbackend=)/.test(text));
  if (generator)
    return scope.file.error(generator, `the Makefile chooses how ${system} builds`, 'remove this argument');
  return folder && { system, folder };
}

export function readFetch(scope: Scope, target: Node): Fetch | undefined {
  const { file } = scope;
  const node = valueAt(target, 'fetch');
  if (!node || isDamaged(node)) return undefined;
  const kind = (['url', 'git'] as const).find((key) => scalarAt(node, key));
  const form = "write 'url' and 'sha256', or 'git' and 'commit'";
  if (!kind) return file.error(entryAt(target, 'fetch')!.key, "this 'fetch' names nothing to fetch", form);
  const { key, pattern, hint } = PINS[kind];
  const stray = ['git', 'sha256', 'commit'].find((word) => word !== kind && word !== key && scalarAt(node, word));
  if (stray) return file.error(entryAt(node, stray)!.key, `'${stray}' doesn't go with '${kind}'`, form);

  const [typed, hash] = [scalarAt(node, kind)!, scalarAt(node, key)];
  if (!hash) return file.error(entryAt(node, kind)!.key, `'${kind}' needs a '${key}', to check what arrives`, hint);
  if (!pattern.test(hash.text)) return file.error(hash, `${quoted(hash.text)} isn't a whole ${key} hash`, hint);
  const address = readLiteral(scope, typed)?.value;
  if (address === undefined) return undefined;
  const hasOtherScheme = kind === 'url' ? /^(?!(?:https?|ftp|file):\/\/)[a-z][a-z\d+.-]+:/i : /^\w+::/;
  if (/^-|^$/.test(address) || hasOtherScheme.test(address))
    return file.error(typed, `${quoted(address)} can't be fetched`, 'write a path, or an address such as https://…');
  return { kind, address, hash: hash.text.toLowerCase() };
}
