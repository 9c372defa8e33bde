// What `make install` puts in place for a target: its files, the libraries that those need, headers and a .pc file.
import { posix } from 'node:path';
import type { Target } from '../project/model.ts';
import { TARGET_TYPES } from '../target-types.ts';
import { inBuildFolder, joined, literal, viewpointOf, type Context } from './context.ts';
import { FlagReader } from './flags.ts';
import { ALWAYS, merged, type Guard } from './guard.ts';
import { ownLayers, publicLayers, type Layer } from './layers.ts';
import { isLinkedShared, linkedKey, linkLayers } from './link-requirements.ts';
import type { Installation, Product, Value } from './model.ts';
import type { Consumer } from './usage.ts';
import type { Uses } from './uses.ts';

type Fields = NonNullable<Installation['packageFile']>['fields'];

export function installationOf(target: Target, own: Product[], context: Context, uses: Uses): Installation {
  const { host } = target;
  const project = context.projectOf(target);
  const reader = new FlagReader(context, host);
  const viewpoint = viewpointOf(target, host);
  const hasArchive = target.type === 'static' || target.type === 'library' || target.type === 'interface';
  const linkedBy = (consumer: Consumer) =>
    uses
      .linked(target, host, (used) => isLinkedShared(used, consumer))
      .flat()
      .map((use) => ({
        ...use,
        key: linkedKey(use.value, consumer, context),
        isShared: isLinkedShared(use.value, consumer),
      }));
  const consumer = { host, prefersShared: false };
  const linked = linkedBy(consumer);
  const loaded = own.flatMap(({ kind }) =>
    kind === 'static'
      ? []
      : linkedBy({ host, prefersShared: target.type === 'library' }).filter(({ isShared }) => isShared),
  );
  const libraries = linked.filter(({ value }) => ['static', 'shared', 'library'].includes(value.type));
  const passedOn = [{ guard: ALWAYS, value: target }, ...uses.passedOn(target, host)];
  const isPassedOn = (used: Target) => passedOn.some(({ value }) => value === used);
  const plugins = uses.direct(target, host).filter(({ value }) => value.type === 'module');
  const installation: Installation = {
    products: merged([
      ...own.map(({ key }) => ({ guard: ALWAYS, value: key })),
      ...loaded.map(({ guard, key }) => ({ guard, value: key })),
      ...plugins.map(({ guard, value }) => ({ guard, value: value.id })),
      ...libraries
        .filter(({ value }) => hasArchive || (target.type === 'shared' && isPassedOn(value)))
        .map(({ guard, key }) => ({ guard, value: key })),
    ]),
    headerFolders: [],
    generators: [],
  };
  if (!hasArchive && target.type !== 'shared') return installation;

  // Users of a `library` link its shared half unless they ask for --static.
  const usersView = target.type === 'library' ? { host, variant: 'shared' as const } : viewpoint;
  const exported = passedOn.flatMap(({ value, guard }) =>
    publicLayers(
      value,
      context.projectOf(value),
      value.type === 'library' ? usersView : viewpointOf(value, host),
      guard,
    ),
  );
  const includesOf = ({ block: { settings }, project }: Layer) =>
    reader.paths([...settings.includes, ...settings.systemIncludes], project);
  const isOurs = ([first]: Value) => typeof first === 'string' && !first.startsWith('/');
  installation.generators = passedOn.flatMap(({ guard, value }) =>
    TARGET_TYPES[value.type].generates ? [{ guard, value: value.id }] : [],
  );
  installation.headerFolders = [
    ...exported.flatMap((layer) =>
      includesOf(layer)
        .filter(isOurs)
        .map((value) => ({ guard: layer.guard, value })),
    ),
    ...installation.generators.map(({ guard, value }) => ({ guard, value: inBuildFolder(`gen/${value}`) })),
  ];
  if (target.each) return installation;

  const fields: Fields = [];
  const add = (guard: Guard, field: Fields[number]['value']['field'], words: Value[]) => {
    if (words.length > 0) fields.push({ guard, value: { field, words } });
  };
  const addLinking = (layer: Layer, prefix: '' | 'private-', withFlags: boolean) => {
    const { packages, flags, ldflags } = layer.block.settings;
    const linkFlags = reader
      .words(flags, layer.project)
      .filter((word) => withFlags || /^-(?:pthread|fopenmp)/.test(literal(word) ?? ''));
    const libs = reader.libraries(layer).map(({ word, isFile }) => (isFile && isOurs(word) ? byName(word) : word));
    add(layer.guard, `${prefix}libs`, [
      ...linkFlags,
      ...(withFlags ? reader.words(ldflags, layer.project) : []),
      ...libs,
    ]);
    add(
      layer.guard,
      `${prefix}requires`,
      packages.map(({ name, bound }) => [bound ? `${name} ${bound.operator} ${bound.version}` : name]),
    );
  };
  const hidden = target.type === 'static' || target.type === 'interface' ? '' : 'private-';
  for (const { guard, value } of libraries) {
    if (hasArchive || isPassedOn(value))
      add(guard, isPassedOn(value) ? 'libs' : `${hidden}libs`, [[`-l${value.output?.value ?? value.name}`]]);
  }
  for (const layer of exported) {
    const { defines, flags } = layer.block.settings;
    add(layer.guard, 'cflags', [
      ...includesOf(layer)
        .filter((path) => !isOurs(path))
        .map((path) => joined(['-I', ...path])),
      ...defines.map((text) => joined(['-D', ...context.valueOf(text, layer.project)])),
      ...reader.words(flags, layer.project),
    ]);
    addLinking(layer, '', true);
  }
  const inside = [
    ...ownLayers(target, project, viewpoint),
    ...linked.flatMap(({ value, isShared, guard }) => {
      const owner = context.projectOf(value);
      const isSelfContained = isShared || owner === project || TARGET_TYPES[value.type].standsAlone;
      const ofProject = isSelfContained ? [] : ownLayers(owner, owner, viewpointOf(value, host), guard);
      return [...linkLayers(value, consumer, guard, context), ...ofProject];
    }),
    ...ownLayers(project, project, viewpoint),
  ];
  for (const layer of inside)
    if (!exported.some(({ block }) => block === layer.block)) addLinking(layer, hidden, false);

  installation.packageFile = {
    name: target.output?.value ?? target.name,
    description: target.description ?? project.description ?? `The ${target.name} library`,
    version: project.version ? [{ slot: 'version', project: project.name }] : ['0'],
    fields,
  };
  return installation;
}

/** A prebuilt library's path in the project means nothing once the project is installed. */
function byName(path: Value): Value {
  return [`-l${posix.basename(literal(path.slice(-1)) ?? '').replace(/^lib|\.(?:a|dylib|so(?:\.\d+)*)$/g, '')}`];
}
