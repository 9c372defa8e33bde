// An `external` target: what it fetches, which build or command it runs, and the files that come of it.
import { posix } from 'node:path';
import type { Fetch, Target } from '../project/model.ts';
import { under } from '../scan/pattern.ts';
import type { Commands } from './commands.ts';
import { joined, literal, outDirOf, outline, sourceDirOf, type Context } from './context.ts';
import { FlagReader, isSharedLibrary } from './flags.ts';
import { targetLayers } from './layers.ts';
import type { Command, External, Value } from './model.ts';

export function outputsOfExternal(target: Target, context: Context): Value[] {
  return target.outputs.flatMap((text) => {
    const [first] = text.parts;
    const isInOutDir = target.otherBuild && typeof first === 'string' && !first.startsWith('/');
    const project = context.projectOf(target);
    const path = joined(
      isInOutDir ? [...outDirOf(target.id), '/', ...context.valueOf(text, project)] : context.pathOf(text, project),
    );
    if (!context.accepts(outline(path), text.place)) return [];
    // CMake and Meson give a shared library the ending that its system uses.
    const last = path.at(-1);
    const isPortable = target.otherBuild && typeof last === 'string' && last.endsWith('.so');
    return [isPortable ? [...path.slice(0, -1), last.slice(0, -'.so'.length), { slot: 'so' }] : path];
  });
}

export function externalOf(
  target: Target,
  commands: Commands,
  context: Context,
): Omit<External, 'projectFlags' | 'isPositionIndependent'> {
  const { id, otherBuild } = target;
  const { directory } = context.projectOf(target);
  const outputs = outputsOfExternal(target, context);
  const fetch = target.fetch && {
    ...target.fetch,
    address: addressOf(target.fetch, directory),
    sourceDir: sourceDirOf(id),
  };
  const own = [outDirOf(id), ...(fetch ? [fetch.sourceDir] : [])];
  if (!otherBuild) {
    const command = userCommand(target, outputs, commands);
    const headerFolders = [...own, ...(command.script.length > 0 ? foldersNamedBy(target, outputs, context) : [])];
    return { ...command, outputs, fetch, headerFolders };
  }
  const { system, folder } = otherBuild;
  const source = fetch
    ? joined([...fetch.sourceDir, folder.value === '.' ? '' : `/${folder.value}`])
    : [under(directory, folder.value)];
  const libraries = [
    ...(outputs.some((path) => /\.(?:a|lib)$/.test(outline(path))) ? (['static'] as const) : []),
    ...(outputs.some(isSharedLibrary) ? (['shared'] as const) : []),
  ];
  const command = commands.command(target, {}, target.args);
  const script =
    target.args.length > 0 ? [target.args.map((text) => context.valueOf(text, context.projectOf(target)))] : [];
  return { ...command, script, outputs, fetch, headerFolders: own, otherBuild: { system, source, libraries } };
}

function userCommand(target: Target, outputs: Value[], commands: Commands): Command {
  const named = outputs.map((path) =>
    literal(path) === undefined ? path : commands.fromProject(target, literal(path)!),
  );
  const command = commands.task(target, { out: named });
  const hasFolder = [...outputs, ...command.script]
    .flat(2)
    .some((piece) => typeof piece === 'object' && piece.slot === 'out');
  const makesFolder = hasFolder && command.script.length > 0;
  return makesFolder ? { ...command, script: ['mkdir -p ', [outDirOf(target.id)], '; ', ...command.script] } : command;
}

/** A command may write headers in its include folders, and beside its outputs. */
function foldersNamedBy(target: Target, outputs: Value[], context: Context): Value[] {
  const project = context.projectOf(target);
  const reader = new FlagReader(context, target.host);
  const includes = targetLayers(target, project, { host: target.host }).flatMap(({ block: { settings } }) =>
    reader.paths([...settings.includes, ...settings.systemIncludes], project),
  );
  return [...includes, ...outputs.flatMap((path) => literal(path) ?? []).map((path) => [posix.dirname(path)])];
}

/** A path starts in its own project's folder. What has a colon before any slash is an address. */
function addressOf({ address }: Fetch, directory: string): string {
  return /^[^/]*:/.test(address) ? address : under(directory, address);
}
