// A library's .pc file, and its part of a CMake package.
import type { CmakeSettings, Target, Text } from '../../project/model.ts';
import type { Context } from '../context.ts';
import { all, ALWAYS, keyOf, NEVER, not, type Guard, type Guarded } from '../guard.ts';
import { builds } from '../library-halves.ts';
import type { Product, Value } from '../model.ts';
import { folderOf } from './folders.ts';
import type { Planning } from './planning.ts';
import { hasLibraryFile, librariesLinkedBy } from './libraries.ts';
import type { CmakeExport, CmakeImport, PackageFile, Requirement } from './model.ts';
import { Requirements, type Naming } from './requirements.ts';

const isUsable = (target: Target) => (hasLibraryFile(target) || target.type === 'interface') && !target.each;

export function packageFileNameOf(target: Target): string | undefined {
  const settings = isUsable(target) ? target.install?.pkgConfig : undefined;
  return settings && (settings.name ?? target.output?.value ?? target.name);
}

export function packageFileOf(target: Target, own: Product[], planning: Planning): PackageFile | undefined {
  const { context } = planning;
  const name = packageFileNameOf(target);
  if (name === undefined) return undefined;
  const settings = target.install!.pkgConfig!;
  const naming: Naming = (library, _, isPublic) => {
    const other = packageFileNameOf(library);
    return other === undefined ? undefined : { kind: 'pc-file', name: other, isPublic };
  };
  const of = (product: Product | undefined) => new Requirements(target, product, naming, planning).all();
  const [first, shared] = own;
  const file = target.output?.value ?? target.name;
  const to = folderOf(target.install!.to, 'prefix', target, context);
  const itself = own.slice(0, 1).map(({ key }) => ({
    guard: ALWAYS,
    value: { kind: 'library' as const, product: key, name: file, to, isPublic: true },
  }));
  const { requirements, staticFlags } = shared
    ? ofBothHalves(of(first), of(shared))
    : { requirements: of(first), staticFlags: [] };
  return {
    name,
    description:
      settings.description ??
      target.description ??
      context.projectOf(target).description ??
      `The ${target.name} library`,
    url: settings.url,
    version: valueOf(settings.version, target, context) ?? releaseOf(target, context),
    to: folderOf(settings.to, 'prefix', target, context),
    isStaticAlone: shared ? not(shared.guard) : first?.kind === 'shared' ? NEVER : ALWAYS,
    requirements: [...itself, ...requirements],
    staticFlags,
  };
}

/**
 * One .pc file describes both halves. Its public fields come from the shared half if that is built, and the others from
 * the static one.
 */
function ofBothHalves(ofStatic: Guarded<Requirement>[], ofShared: Guarded<Requirement>[]) {
  const identity = ({ guard, value }: Guarded<Requirement>) =>
    keyOf(guard) +
    JSON.stringify(value, (key, part: unknown) => (key === 'product' || key === 'place' ? undefined : part));
  const [inStatic, inShared] = [new Set(ofStatic.map(identity)), new Set(ofShared.map(identity))];
  const only = (where: Guard, { guard, value }: Guarded<Requirement>) => ({ guard: all(guard, where), value });
  const isCompiled = ({ value }: Guarded<Requirement>) => ['include', 'define', 'compile-flags'].includes(value.kind);
  const requirements = [
    ...ofStatic.map((each) => {
      if (inShared.has(identity(each))) return each;
      if (isCompiled(each)) return only(not(builds('shared')), each);
      return only(builds('static'), { ...each, value: { ...each.value, isPublic: false } });
    }),
    ...ofShared
      .filter((each) => each.value.isPublic && !inStatic.has(identity(each)))
      .map((each) => only(builds('shared'), each)),
  ];
  const staticFlags = ofStatic
    .filter((each) => isCompiled(each) && !inShared.has(identity(each)))
    .map((each) => only(all(builds('static'), builds('shared')), each));
  return { requirements, staticFlags };
}

/** The names under which CMake imports it: `NAME`, and for a `library` also `NAME_static` or `NAME_shared`. */
function cmakeNamesOf(target: Target, settings: CmakeSettings, isShared: boolean): string[] {
  const name = settings.name ?? target.name;
  const half = isShared ? `${name}_shared` : (settings.staticName ?? `${name}_static`);
  return [name, ...(target.type === 'library' ? [half] : [])].map((each) => settings.namespace + each);
}

export function cmakeExportsOf(target: Target, own: Product[], planning: Planning): CmakeExport[] {
  const { cmake, place } = target.install!;
  if (!target.each || cmake.length === 0)
    return cmake.map((settings) => cmakeExportOf(target, settings, own, planning));
  planning.context.error(place, "'cmake' names one file, but 'each' makes many", 'remove one of the two');
  return [];
}

function cmakeExportOf(target: Target, settings: CmakeSettings, own: Product[], planning: Planning): CmakeExport {
  const { context } = planning;
  const naming: Naming = (library, { prefersShared }, isPublic) => {
    const packages = (isUsable(library) && library.install?.cmake) || [];
    const nearest = packages.find((other) => other.package === settings.package) ?? packages[0];
    if (!nearest) return undefined;
    // A library of headers links nothing itself, so its users choose the halves.
    const name = cmakeNamesOf(library, nearest, prefersShared).at(target.type === 'interface' ? 0 : -1)!;
    return { kind: 'cmake-target', name, package: nearest.package, isPublic };
  };
  const importOf = (product: Product | undefined): Guarded<CmakeImport> => {
    const isShared = product?.kind === 'shared';
    const requirements = isUsable(target) ? new Requirements(target, product, naming, planning).all() : [];
    const loaded = isShared ? librariesLinkedBy(target, target.type === 'library', planning) : [];
    return {
      guard: product?.guard ?? ALWAYS,
      value: {
        key: product?.key ?? target.id,
        names: cmakeNamesOf(target, settings, isShared),
        hasTwin: own.find((other) => other !== product)?.guard ?? NEVER,
        isShared,
        requirements: requirements.filter(({ value }) => value.isPublic || !isShared),
        loads: loaded.flatMap(({ guard, value }) => (value.isShared ? [{ guard, value: value.key }] : [])),
      },
    };
  };
  return {
    settings,
    version: valueOf(settings.version, target, context),
    usualVersion: releaseOf(target, context),
    to: folderOf(settings.to, 'prefix', target, context),
    imports: own.length > 0 ? own.toReversed().map(importOf) : [importOf(undefined)],
  };
}

function valueOf(text: Text | undefined, target: Target, context: Context): Value | undefined {
  return text && context.valueOf(text, context.projectOf(target));
}

/** Users ask for a release. A library's own version numbers its ABI, so it only stands in where the project has none. */
function releaseOf(target: Target, context: Context): Value {
  const { name: project, version } = context.projectOf(target);
  return version ? [{ slot: 'version', project }] : (context.versionOf(target) ?? ['0']);
}

/** Refuses two targets that would install one .pc file, or have one name in CMake. */
export function reportPackageClashes(context: Context): void {
  const owners = new Map<string, Target>();
  for (const target of context.targets.values()) {
    const file = packageFileNameOf(target);
    const names = new Set(
      (target.install?.cmake ?? []).flatMap((settings) =>
        [true, false].flatMap((isShared) => cmakeNamesOf(target, settings, isShared)),
      ),
    );
    for (const claim of [...(file ? [`install ${file}.pc`] : []), ...[...names].map((name) => `be ${name} in CMake`)]) {
      const rival = owners.get(claim);
      // Two targets with the same `output` may share a .pc file. That is an error only if one of them chose the name.
      const isChosen = claim.startsWith('be') || target.install!.pkgConfig?.name || rival?.install!.pkgConfig?.name;
      if (rival && isChosen && !(rival.condition && target.condition))
        context.error(
          target.install!.place,
          `'${rival.id}' and '${target.id}' would both ${claim}`,
          "give one another 'name' there",
        );
      owners.set(claim, target);
    }
  }
}
