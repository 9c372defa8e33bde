// What a target passes on to the link of its users: its file, and the libraries and flags that go with it.
import { posix } from 'node:path';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Project, Target } from '../project/model.ts';
import { isLibraryFile } from '../scan/facts.ts';
import { TARGET_TYPES } from '../target-types.ts';
import type { Commands } from './commands.ts';
import { inBuildFolder, literal, viewpointOf, type Context } from './context.ts';
import { outputsOfExternal } from './external.ts';
import { entries, FlagReader, isSharedLibrary, prebuiltEntries } from './flags.ts';
import { all, ALWAYS, NEVER, type Guard, type Guarded } from './guard.ts';
import { sanitizedLinkFlags } from './instrumentation.ts';
import { ownLayers, publicLayers, targetLayers, type Layer } from './layers.ts';
import { builds, layersOfLinkedHalf, mayGetEitherHalf, SHARED_ALONE } from './library-halves.ts';
import type { Entry, Usage, Value } from './model.ts';
import { folderOf } from './outputs.ts';
import type { Consumer, Requirements } from './usage.ts';
import { leadsToLibraries, type Uses } from './uses.ts';

export class LinkRequirements implements Requirements {
  readonly stage = 'link';
  private readonly hasSanitizedTarget: boolean;
  private readonly ofProjects = new Map<string, Usage | undefined>();

  constructor(
    private readonly context: Context,
    private readonly uses: Uses,
    private readonly commands: Commands,
  ) {
    const blocks = [...context.targets.values()].flatMap(blocksIn);
    this.hasSanitizedTarget = blocks.some(({ settings }) => settings.sanitizers?.length);
  }

  passedOn(target: Target, consumer: Consumer) {
    const uses = leadsToLibraries(target) ? this.uses.direct(target, consumer.host) : [];
    return uses.flatMap((use) => {
      if (use.isPublic || !mayGetEitherHalf(target, consumer))
        return [{ ...use, isSealed: isLinkedShared(target, consumer) && !use.isPublic }];
      return [
        { ...use, guard: all(use.guard, builds('static')), isSealed: false },
        { ...use, guard: all(use.guard, SHARED_ALONE), isSealed: true },
      ];
    });
  }

  entries(group: Guarded<Target>[], consumer: Consumer): Entry[] {
    const reader = new FlagReader(this.context, consumer.host);
    const files = group.flatMap(({ value, guard }) => this.files(value, consumer, guard));
    const layers = group.flatMap(({ value, guard }) =>
      layersOfLinkedHalf(value, consumer, (as) => linkLayers(value, as, guard, this.context)),
    );
    const mark = (slot: 'group-start' | 'group-end') => entries('libs', ALWAYS, group.length > 1 ? [[{ slot }]] : []);
    return [
      ...mark('group-start'),
      ...files,
      ...mark('group-end'),
      ...layers.flatMap((layer) => [...reader.libs(layer), ...reader.link(layer)]),
      ...group.flatMap((used) => this.loadedSanitizers(used, consumer)),
    ];
  }

  /** A sanitizer's run-time library belongs in the program, even where only a library that it loads is checked. */
  private loadedSanitizers({ value: used, guard }: Guarded<Target>, consumer: Consumer): Entry[] {
    if (!this.hasSanitizedTarget || !(isLinkedShared(used, consumer) || used.type === 'module')) return [];
    const { host } = consumer;
    const inside = this.uses.linked(used, host, ({ type }) => type === 'shared').flat();
    return [{ value: used, guard: ALWAYS }, ...inside]
      .flatMap(({ value, guard: when }) =>
        targetLayers(value, this.context.projectOf(value), { host, variant: 'shared' }, all(guard, when)),
      )
      .flatMap((layer) => entries('ldflags', layer.guard, sanitizedLinkFlags(layer.block)));
  }

  /** A subproject's static library also needs the link settings that its project gives to every target. */
  companions(target: Target, consumer: Consumer): Usage[] {
    const project = this.context.projectOf(target);
    if (project === this.context.top || isLinkedShared(target, consumer) || TARGET_TYPES[target.type].standsAlone)
      return [];
    const usage = this.ofProject(project, consumer.host);
    return usage ? [usage] : [];
  }

  ofProject(project: Project, host: boolean): Usage | undefined {
    const key = projectUsageKey(project, host);
    if (!this.ofProjects.has(key)) {
      const reader = new FlagReader(this.context, host);
      const layers = project === this.context.top ? [] : ownLayers(project, project, { host, variant: 'static' });
      const own = layers.flatMap((layer) => [...reader.libs(layer), ...reader.link(layer)]);
      const lists = new Set(own.map(({ list }) => list));
      const usage: Usage = { key, stage: 'link', host, entries: own, next: [], lists, isSharedLibrary: false };
      this.ofProjects.set(key, own.length > 0 ? usage : undefined);
    }
    return this.ofProjects.get(key);
  }

  private files(used: Target, consumer: Consumer, guard: Guard): Entry[] {
    const { host } = consumer;
    const { isLibrary, products = [] } = TARGET_TYPES[used.type];
    const prebuilt = this.prebuilt(used).flatMap((file) => [
      ...entries('libs', all(guard, file.guard), [file.value]),
      ...prebuiltEntries(file.value, all(guard, file.guard)),
      ...entries(
        'loads',
        all(guard, file.guard, { kind: 'platform', name: 'windows', host }),
        used.otherBuild && isSharedLibrary(file.value) ? [file.value] : [],
      ),
    ]);
    if (!isLibrary || products.length === 0) return prebuilt;
    const file: Value = [{ slot: 'built', key: linkedKey(used, consumer, this.context) }];
    const linked = [...entries('libs', guard, [file]), ...entries('inputs', guard, [file])];
    const loaded = isLinkedShared(used, consumer)
      ? guard
      : mayGetEitherHalf(used, consumer)
        ? all(guard, SHARED_ALONE)
        : NEVER;
    const folder = inBuildFolder(folderOf(used, 'shared', host, this.context));
    return [...linked, ...entries('loads', loaded, [file]), ...entries('run-folders', loaded, [folder])];
  }

  /** The libraries and objects among the outputs of a generator or another build. */
  private prebuilt(used: Target): Guarded<Value>[] {
    const makers = used.type === 'generate' ? this.commands.generators(used) : [];
    const external =
      used.type === 'external' ? [{ outputs: outputsOfExternal(used, this.context), guard: ALWAYS }] : [];
    return [...makers, ...external]
      .flatMap(({ outputs, guard }) => outputs.map((value) => ({ guard, value })))
      .filter(({ value }) => isSharedLibrary(value) || isLibraryFile(posix.basename(literal(value.slice(-1)) ?? '')));
  }
}

export function projectUsageKey(project: Project, host: boolean): string {
  return `project@${project.name.replace(/[^\w.+-]/g, '_')}${host ? '@host' : ''}`;
}

export function isLinkedShared({ type }: Target, { prefersShared }: Consumer): boolean {
  return type === 'shared' || (prefersShared && type === 'library');
}

/** The key of the library's product that the consumer links. */
export function linkedKey(library: Target, consumer: Consumer, context: Context): string {
  const isSharedHalf = consumer.prefersShared && library.type === 'library';
  return context.keyOf(library, consumer.host) + (isSharedHalf ? '@shared' : '');
}

/**
 * A static library is never linked, so its `libs` and `ldflags` move to the program that uses it. A shared one passes
 * on only its public settings.
 */
export function linkLayers(used: Target, consumer: Consumer, guard: Guard, context: Context): Layer[] {
  const project = context.projectOf(used);
  const { host } = consumer;
  if (isLinkedShared(used, consumer)) return publicLayers(used, project, { host, variant: 'shared' }, guard);
  return TARGET_TYPES[used.type].standsAlone ? [] : targetLayers(used, project, viewpointOf(used, host), guard);
}
