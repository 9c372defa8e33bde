// What a program outside the project needs in order to use a library. A .pc file and a CMake package both say this.
import { posix } from 'node:path';
import type { Target } from '../../project/model.ts';
import { literalOf } from '../../project/values/text.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { literal, viewpointOf } from '../context.ts';
import { FlagReader } from '../flags.ts';
import { all, ALWAYS, type Guard, type Guarded } from '../guard.ts';
import { ownLayers, publicLayers, type Layer } from '../layers.ts';
import { builds, SHARED_ALONE } from '../library-halves.ts';
import { isLinkedShared, linkedKey, linkLayers } from '../link-requirements.ts';
import type { Product, Value } from '../model.ts';
import type { Consumer } from '../usage.ts';
import { librariesOfExternal } from './external-libraries.ts';
import { isInProject } from './file-sets.ts';
import { folderOf, headerFoldersOf } from './folders.ts';
import type { Planning } from './planning.ts';
import { hasLibraryFile } from './libraries.ts';
import type { Requirement } from './model.ts';

/**
 * How a .pc file or a CMake package refers to a library with a package of its own, which then covers that library's
 * dependencies.
 */
export type Naming = (library: Target, consumer: Consumer, isPublic: boolean) => Requirement | undefined;

export class Requirements {
  private readonly consumer: Consumer;
  private readonly reader: FlagReader;

  /** `product` is absent for a library of headers. */
  constructor(
    private readonly target: Target,
    private readonly product: Product | undefined,
    private readonly naming: Naming,
    private readonly planning: Planning,
  ) {
    this.consumer = { host: target.host, prefersShared: target.type === 'library' && product?.kind === 'shared' };
    this.reader = new FlagReader(planning.context, target.host);
  }

  /** In link order. */
  all(): Guarded<Requirement>[] {
    const { target, product, consumer } = this;
    const { context, uses } = this.planning;
    const passedOn = uses.through(target, target.host, (from, use) => use.isPublic && !this.isPackaged(from));
    const linked = uses.through(target, target.host, (from, use) => {
      if (from === target) return true;
      if (this.isPackaged(from)) return false;
      return isLinkedShared(from, consumer) ? use.isPublic : TARGET_TYPES[from.type].passesLinkOn === true;
    });
    const isInlined = ({ value }: Guarded<Target>) => !this.isPackaged(value) && !TARGET_TYPES[value.type].standsAlone;
    const owners = [{ guard: ALWAYS, value: target }, ...passedOn.filter(isInlined)];
    const exported = owners.flatMap(({ value, guard }) => {
      const isShared = value.type === 'library' && consumer.prefersShared;
      const viewpoint = isShared ? { host: target.host, variant: 'shared' as const } : viewpointOf(value, target.host);
      return publicLayers(value, context.projectOf(value), viewpoint, guard);
    });
    const hidden = this.privateLayers(linked.filter(isInlined)).filter(
      (layer) => !exported.some(({ block }) => block === layer.block),
    );
    const isPassedOn = new Set(passedOn.map(({ value }) => value));
    return [
      ...owners.flatMap(({ guard, value }) =>
        headerFoldersOf(TARGET_TYPES[value.type].installsFiles ? target : value, target, context).map((folder) => ({
          guard,
          value: { kind: 'header-dir' as const, value: folder, isPublic: true },
        })),
      ),
      ...exported.flatMap((layer) => this.compiling(layer)),
      ...linked.flatMap(({ guard, value }) => this.library(value, guard, isPassedOn.has(value))),
      ...exported.flatMap((layer) => this.linking(layer, true)),
      ...hidden.flatMap((layer) => this.linking(layer, false)),
      ...[...(product?.languages ?? [])].map(([language, guard]) => ({
        guard,
        value: { kind: 'runtime' as const, language, isPublic: false },
      })),
    ];
  }

  private isPackaged(library: Target): boolean {
    return library !== this.target && this.naming(library, this.consumer, true) !== undefined;
  }

  private privateLayers(inlined: Guarded<Target>[]): Layer[] {
    const { target, product, consumer } = this;
    const { context } = this.planning;
    const project = context.projectOf(target);
    const viewpoint = {
      host: target.host,
      variant: product?.kind === 'shared' ? ('shared' as const) : ('static' as const),
    };
    return [
      ...ownLayers(target, project, viewpoint),
      ...inlined.flatMap(({ value, guard }) => {
        const owner = context.projectOf(value);
        const isSelfContained = isLinkedShared(value, consumer) || owner === project;
        const ofProject = isSelfContained ? [] : ownLayers(owner, owner, viewpointOf(value, target.host), guard);
        return [...linkLayers(value, consumer, guard, context), ...ofProject];
      }),
      ...ownLayers(project, project, viewpoint),
    ];
  }

  private library(used: Target, guard: Guard, isPublic: boolean): Guarded<Requirement>[] {
    const { consumer, product } = this;
    const { context } = this.planning;
    if (used.type === 'external') {
      const libraries = product?.kind === 'shared' && !isPublic ? [] : librariesOfExternal(used, context);
      return libraries.map((library) => ({ guard, value: { kind: 'external-library', library, isPublic } }));
    }
    // An archive that a shared library keeps private is already inside it.
    if (product?.kind === 'shared' && !isPublic && !isLinkedShared(used, consumer)) return [];
    const halves =
      used.type === 'library' && this.target.type !== 'library'
        ? [
            { guard: all(guard, builds('static')), as: consumer },
            { guard: all(guard, SHARED_ALONE), as: { ...consumer, prefersShared: true } },
          ]
        : [{ guard, as: consumer }];
    return halves.flatMap(({ guard, as }): Guarded<Requirement>[] => {
      const named = this.naming(used, as, isPublic);
      if (named || !hasLibraryFile(used)) return named ? [{ guard, value: named }] : [];
      const name = used.output?.value ?? used.name;
      const to = folderOf(used.install?.to, 'prefix', used, context);
      return [{ guard, value: { kind: 'library', product: linkedKey(used, as, context), name, to, isPublic } }];
    });
  }

  private compiling({ block: { settings }, guard, project }: Layer): Guarded<Requirement>[] {
    const { reader } = this;
    const isPublic = true;
    const outside = reader
      .paths([...settings.includes, ...settings.systemIncludes], project)
      .filter((path) => !isInProject(path) && !isBuilt(path));
    const defines = settings.defines.map((text) => this.planning.context.valueOf(text, project));
    const words = reader.words(settings.flags, project);
    const standards = (['c', 'cxx'] as const).flatMap((language) => {
      const name = literalOf(settings[`${language}Std`]?.parts ?? []);
      return name ? [{ kind: 'standard' as const, language, name, isPublic }] : [];
    });
    const requirements: Requirement[] = [
      ...outside.map((value) => ({ kind: 'include' as const, value, isPublic })),
      ...defines.map((value) => ({ kind: 'define' as const, value, isPublic })),
      ...(words.length > 0 ? [{ kind: 'compile-flags' as const, words, isPublic }] : []),
      ...standards,
    ];
    return requirements.map((value) => ({ guard, value }));
  }

  private linking(layer: Layer, isPublic: boolean): Guarded<Requirement>[] {
    const { reader } = this;
    const { block, guard, project } = layer;
    const { packages, flags, ldflags, libDirs } = block.settings;
    // Of a library's own flags, only those that bring in another library concern its users.
    const words = [
      ...reader
        .words([...flags, ...ldflags], project)
        .filter((word) => isPublic || /^-(?:pthread|fopenmp|l.)/.test(literal(word) ?? '')),
      ...reader
        .paths(libDirs, project)
        .filter((path) => !isInProject(path) && !isBuilt(path))
        .map((path) => ['-L', ...path]),
    ];
    const libs = reader
      .libraries(layer)
      .filter(({ word }) => !isBuilt(word))
      .map(({ word, isFile }) => (isFile && isInProject(word) ? byName(word) : word));
    const requirements: Requirement[] = [
      ...(words.length > 0 ? [{ kind: 'link-flags' as const, words, isPublic }] : []),
      ...libs.map((value) => ({ kind: 'lib' as const, value, isPublic })),
      ...packages.map((each) => ({ kind: 'package' as const, package: each, isPublic })),
    ];
    const frameworks = reader
      .frameworks(layer)
      .flatMap((entry) =>
        entry.value.map((value) => ({ guard: entry.guard, value: { kind: 'lib' as const, value, isPublic } })),
      );
    return [...requirements.map((value) => ({ guard, value })), ...frameworks];
  }
}

/** A path in the build folder means nothing once the project is installed. */
function isBuilt(path: Value): boolean {
  return path.some((piece) => typeof piece === 'object' && (piece.slot === 'out' || piece.slot === 'built'));
}

/** The `-l` flag for a prebuilt library, whose path in the project means nothing once the project is installed. */
function byName(path: Value): Value {
  return [`-l${posix.basename(literal(path.slice(-1)) ?? '').replace(/^lib|\.(?:a|dylib|so(?:\.\d+)*)$/g, '')}`];
}
