// What a target passes on to the compiling of its users: its public settings, and the headers that it generates.
import type { Target } from '../project/model.ts';
import { TARGET_TYPES } from '../target-types.ts';
import { inBuildFolder, viewpointOf, type Context } from './context.ts';
import { entries, FlagReader, namedFiles } from './flags.ts';
import { all, ALWAYS } from './guard.ts';
import type { Inventories } from './inventory.ts';
import { publicLayers } from './layers.ts';
import { layersOfLinkedHalf } from './library-halves.ts';
import type { Entry } from './model.ts';
import { configHeaderEntries } from './project-flags.ts';
import { unmetGoalOf } from './requirements.ts';
import type { Requirements } from './usage.ts';
import type { Uses } from './uses.ts';

export function compileRequirements(context: Context, uses: Uses, inventories: Inventories): Requirements {
  function generatedHeaders(used: Target, host: boolean): Entry[] {
    if (used.type === 'external') return entries('generated', ALWAYS, [[`${used.id}@run`]]);
    if (TARGET_TYPES[used.type].generates) {
      return [
        ...entries('cppflags', ALWAYS, [['-I', ...inBuildFolder(`gen/${used.id}`)]]),
        ...entries('generated', ALWAYS, [[{ slot: 'built', key: used.id }]]),
      ];
    }
    // An interface has no step that its `require` could stop, so its users' compiles are stopped instead.
    const unmetGoals = used.type === 'interface' ? unmetGoalOf(used, context) : [];
    const { standsAlone, products } = TARGET_TYPES[used.type];
    if (standsAlone) return [];
    const project = context.projectOf(used);
    return [
      ...(products ? inventories.of(used, host).parsers : []).flatMap(({ includes, generator: { guard, outputs } }) => [
        ...entries('cppflags', ALWAYS, includes.slice(0, 1)),
        ...entries('generated', guard, outputs.slice(1)),
      ]),
      ...unmetGoals.flatMap(({ guard, value }) => entries('generated', guard, [value])),
      // A subproject's public headers may include its configuration header.
      ...(project === context.top ? [] : configHeaderEntries(project, context)),
    ];
  }

  return {
    stage: 'compile',
    passedOn: (target, { host }) => uses.direct(target, host).filter(({ isPublic }) => isPublic),
    entries: (group, consumer) =>
      group.flatMap(({ value: used, guard }) => {
        const { host } = consumer;
        const reader = new FlagReader(context, host);
        const layers = layersOfLinkedHalf(used, consumer, ({ prefersShared }) => {
          const isSharedHalf = prefersShared && used.type === 'library';
          const viewpoint = isSharedHalf ? { host, variant: 'shared' as const } : viewpointOf(used, host);
          return publicLayers(used, context.projectOf(used), viewpoint, guard);
        });
        const flags = [
          ...layers.flatMap((layer) => reader.includes(layer, 'cppflags')),
          ...generatedHeaders(used, host).map((entry) => ({ ...entry, guard: all(guard, entry.guard) })),
          ...layers.flatMap((layer) => reader.compile(layer)),
        ];
        return [...flags, ...namedFiles(flags)];
      }),
  };
}
