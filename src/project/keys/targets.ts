// Reads targets: first their names and types, so that any may refer to any other, then the rest.
import { hasOnlyPublicSettings, TARGET_TYPES } from '../../target-types.ts';
import { optInOf } from '../../languages.ts';
import { blocksIn, madePublic, readBlock, type BlockSite } from './blocks.ts';
import { readRequirements } from './requirements.ts';
import { foldersOfExternal, readFetch, readOtherBuild } from './external.ts';
import { asksForVariant, readCondition } from '../values/conditions.ts';
import type { Condition, Located, Target, TargetType, Text } from '../model.ts';
import { isEnvironmentName, isFileName, isGoalName, isVersion } from '../values/names.ts';
import { mayBeGlob, leavesItsFolder, readPath, readPathText } from '../values/paths.ts';
import type { RunPlaceholder, Scope, Site, TargetName } from '../resolve/scope.ts';
import { quoted } from '../source-file.ts';
import { checkShape } from '../schema/target-shape.ts';
import { readLiteral, readProse, readText } from '../values/text.ts';
import { booleanAt, entriesAt, isExtensionKey, scalarAt, scalarsAt, valueAt } from '../yaml/tree.ts';
import type { Mapping, Node, Scalar } from '../yaml/tree.ts';
import { readInstall } from './install.ts';
import { readVersion } from './version.ts';
import { readWords } from '../values/words.ts';

export interface DeclaredTarget extends TargetName {
  name: string;
  key: Scalar;
  node: Node;
}

/** `prefix` goes before each name to make its id. */
export function declareTargets(
  scope: Pick<Scope, 'file' | 'projectName'>,
  root: Mapping,
  prefix: string,
): Map<string, DeclaredTarget> {
  const { file } = scope;
  const declared = new Map<string, DeclaredTarget>();
  const byFoldedName = new Map<string, Scalar>();
  for (const { key, value: node } of entriesAt(root, 'targets')) {
    let type = scalarAt(node, 'type')?.text as TargetType | undefined;
    if (isExtensionKey(key.text)) {
      if (type && node.kind === 'map' && !node.anchored) {
        file.warn(
          key,
          `${quoted(key.text)} is ignored, like every key that starts with 'x-'`,
          "rename it; 'output' can keep the file's name",
        );
      }
      continue;
    }
    const name = readLiteral(scope, key)?.value;
    if (name === undefined) continue;
    const twin = byFoldedName.get(name.toLowerCase());
    byFoldedName.set(name.toLowerCase(), twin ?? key);
    if (twin) {
      const hint = 'rename one: where a file system ignores letter case, they would share a folder';
      const related = [{ message: 'the other is here', place: file.place(twin) }];
      file.reports.error(
        file.place(key),
        `the targets ${quoted(twin.text)} and ${quoted(key.text)} have one name`,
        hint,
        related,
      );
    }
    const named = isGoalName(file, key, name, 'a target');
    if (!type || node.kind !== 'map' || !checkShape(file, key, node, type) || !named || twin) type = undefined;
    if (!declared.has(name)) declared.set(name, { name, id: prefix + name, type, key, node });
  }
  return declared;
}

export function readTarget(outer: Scope, { name, id, type, key, node }: DeclaredTarget): Target | undefined {
  if (!type) return undefined;
  const scope = valueAt(node, 'version')
    ? { ...outer, hasVersion: true, versionedTarget: id, lacksProjectVersion: !outer.hasVersion }
    : outer;
  const commands = scalarsAt(node, 'command');
  const { runsCommand } = TARGET_TYPES[type];
  const site: BlockSite = {
    ...scope,
    inTarget: true,
    ...(type === 'external' && { external: id, run: foldersOfExternal(node) }),
    inTask: type === 'task',
    compiled: !runsCommand && commands.length === 0,
  };
  const each = scalarAt(node, 'each')?.text as Target['each'];
  const run = runPlaceholders(node, type);
  const inCommand = { ...site, run };
  const inRun = type === 'test' ? inCommand : site;
  const path = (key: string) => readPath(site, scalarAt(node, key));
  const soversion = scalarAt(node, 'soversion');
  const timeout = scalarAt(node, 'timeout');

  let block = readBlock(site, node);
  if (hasOnlyPublicSettings(type)) block = madePublic(block, () => readBlock(site, undefined), !runsCommand);
  return {
    ...block,
    name,
    id,
    place: scope.file.place(key),
    type,
    description: readProse(scalarAt(node, 'description')),
    languages: [
      ...scalarsAt(node, 'languages').map(({ text }) => text),
      ...blocksIn(block).flatMap(({ sources }) => sources.flatMap(({ value }) => optInOf(value) ?? [])),
    ],
    each,
    output: readOutputName(site, scalarAt(node, 'output')),
    suffix: readSuffix(scope, scalarAt(node, 'suffix')),
    condition: readTargetCondition(site, scalarAt(node, 'if')),
    install: readInstall(scope, node, type),
    requirements: readRequirements(site, node),
    syntax: scalarAt(node, 'syntax')?.text as Target['syntax'],
    host: booleanAt(node, 'host'),
    copyTo: path('copy_to'),
    pch: path('pch'),
    version: readVersion(scope, valueAt(node, 'version')),
    soversion: soversion && isVersion(scope.file, soversion) ? soversion.text : undefined,
    command: commands.flatMap((scalar) => readCommand(inCommand, scalar) ?? []),
    inputs: scalarsAt(node, 'inputs').flatMap((scalar) => readPath(site, scalar) ?? []),
    outputs: scalarsAt(node, 'outputs').flatMap(
      (scalar) => readOutput({ ...scope, run, external: site.external }, scalar, type, each) ?? [],
    ),
    otherBuild: readOtherBuild(site, node),
    fetch: readFetch(site, node),
    always: booleanAt(node, 'always'),
    args: readArguments(inRun, node),
    cwd: readPathText(inRun, scalarAt(node, 'cwd')),
    env: entriesAt(node, 'env').flatMap(({ key, value }) => {
      const text = value.kind === 'scalar' ? readText(inRun, value) : undefined;
      return isEnvironmentName(scope.file, key) && text ? { name: key.text, value: text } : [];
    }),
    stdin: readPathText(each ? inRun : site, scalarAt(node, 'stdin')),
    expectStdout: readPathText(inRun, scalarAt(node, 'expect_stdout')),
    timeout: timeout && Number(timeout.text),
  };
}

function runPlaceholders(node: Node, type: TargetType): RunPlaceholder[] {
  const has = (key: string) => scalarsAt(node, key).length > 0;
  if (type === 'generate')
    return ['out', 'out_dir', 'depfile', ...(has('inputs') ? (['in', 'stem', 'file'] as const) : [])];
  if (type === 'template') return ['stem', 'file'];
  if (type === 'external') return [...(has('outputs') ? (['out'] as const) : []), ...foldersOfExternal(node)];
  if (type === 'task') return has('inputs') ? ['in'] : [];
  if (type !== 'test') return [];
  const stdin = scalarAt(node, 'stdin')?.text.replace(/\$\{[^{}]*\}/g, '') ?? '';
  return [
    'out_dir',
    ...(has('inputs') ? (['in'] as const) : []),
    ...(has('each') || mayBeGlob(stdin) ? (['stem'] as const) : []),
  ];
}

function readCommand(site: Site, scalar: Scalar): Text | undefined {
  if (scalar.text.trim() !== '') return readText(site, scalar, true);
  return site.file.error(scalar, 'this command is empty', 'write the shell command to run');
}

function readArguments(site: Site, node: Node): Text[] {
  const scalars = scalarsAt(node, 'args');
  if (valueAt(node, 'args')?.kind === 'list') return scalars.flatMap((scalar) => readText(site, scalar) ?? []);
  return scalars.flatMap((scalar) => readWords(site, scalar));
}

function readOutputName(scope: Scope, scalar: Scalar | undefined): Located | undefined {
  const name = readLiteral(scope, scalar);
  return scalar && name && isFileName(scope.file, scalar, name.value, 'an output') ? name : undefined;
}

function readSuffix(scope: Scope, scalar: Scalar | undefined): Text | undefined {
  if (!scalar || !/[/\\]/.test(scalar.text)) return readText(scope, scalar);
  return scope.file.error(scalar, "a suffix can't hold a folder", "to put the file elsewhere, use 'copy_to'");
}

function readTargetCondition(scope: Scope, scalar: Scalar | undefined): Condition | undefined {
  const condition = readCondition(scope, scalar);
  if (!scalar || !condition || !asksForVariant(condition)) return condition;
  const hint = "they tell which variant of a library is being compiled, so they stand under 'when'";
  return scope.file.error(scalar, "a whole target can't depend on 'static' or 'shared'", hint);
}

function readOutput(site: Site, scalar: Scalar, type: TargetType, each: Target['each']): Text | undefined {
  const { generates } = TARGET_TYPES[type];
  const allowed: string[] = generates ? ['stem', 'file'] : ['out_dir', 'source_dir'];
  // A generator's outputs lie in that folder whether or not they say so.
  const typed = generates ? { ...scalar, text: scalar.text.replace(/^\$\{out_dir\}[/\\]/, '') } : scalar;
  const text = readPathText({ ...site, run: site.run?.filter((kind) => allowed.includes(kind)) }, typed);
  if (!text || !generates) return text;
  const [first] = text.parts;
  if (typeof first === 'string' && (leavesItsFolder(first) || (first === '.' && text.parts.length === 1))) {
    return site.file.error(
      scalar,
      "this output isn't inside the target's own folder",
      'name just the file; the command finds its path in ${out}',
    );
  }
  if (each && !text.parts.some((part) => typeof part !== 'string' && allowed.includes(part.kind))) {
    return site.file.error(
      scalar,
      'every input would write this same output',
      'put ${stem} in its name, as in "${stem}.c"',
    );
  }
  return text;
}
