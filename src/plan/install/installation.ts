// What `make install` puts in place for a target: its files, the libraries that those need, headers and packages.
import type { Install, Target } from '../../project/model.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { joined, literal, outline } from '../context.ts';
import { all, ALWAYS, merged, type Guarded } from '../guard.ts';
import type { Product, Value } from '../model.ts';
import { externalLibrariesOf } from './external-libraries.ts';
import { FileSets } from './file-sets.ts';
import { folderOf } from './folders.ts';
import { librariesLinkedBy } from './libraries.ts';
import type { Installation } from './model.ts';
import { cmakeExportsOf, packageFileOf } from './packages.ts';
import type { Planning } from './planning.ts';

export function installationOf(target: Target, install: Install, own: Product[], planning: Planning): Installation {
  const { context } = planning;
  if (target.each && install.links.length > 0)
    context.error(install.links[0]!.place, "'links' names one file, but 'each' makes many", 'remove one of the two');
  const links = target.each ? [] : install.links.map((text) => context.valueOf(text, context.projectOf(target)));
  for (const [at, name] of links.entries()) context.accepts(outline(name), install.links[at]!.place);
  return {
    products: merged([
      ...own.map(({ key, guard }) => ({ guard, value: key })),
      ...neededProducts(target, own, planning),
    ]),
    to: own.length > 0 ? folderOf(install.to, 'prefix', target, context) : undefined,
    links: own.map((product) => ({ product: product.key, names: links.flatMap((name) => linkName(name, product)) })),
    fileSets: new FileSets(target, install, planning).all(links),
    externalLibraries: externalLibrariesOf(target, own, planning),
    packageFile: packageFileOf(target, own, planning),
    cmake: cmakeExportsOf(target, own, planning),
  };
}

/**
 * What is installed along with the target. An archive or a header-only library needs every library that it uses. A
 * program or a shared library needs only those that it loads or makes public.
 */
function neededProducts(target: Target, own: Product[], planning: Planning): Guarded<string>[] {
  const { uses } = planning;
  const passedOn = new Set(uses.passedOn(target, target.host).map(({ value }) => value));
  const holders = target.type === 'interface' ? [{ kind: 'static', guard: ALWAYS }] : own;
  const libraries = holders.flatMap(({ kind, guard }) =>
    librariesLinkedBy(target, target.type === 'library' && kind === 'shared', planning)
      .filter(({ value }) => kind === 'static' || value.isShared || (kind === 'shared' && passedOn.has(value.library)))
      .map((use) => ({ guard: all(guard, use.guard), value: use.value.key })),
  );
  const plugins = TARGET_TYPES[target.type].installsFiles ? [] : uses.direct(target, target.host);
  return [
    ...libraries,
    ...plugins.flatMap(({ guard, value }) => (value.type === 'module' ? [{ guard, value: value.id }] : [])),
  ];
}

/** A name gets the prefix and the ending of the product's file. One that has an ending is for that kind alone. */
function linkName(name: Value, { kind, prefix, ending }: Product): Value[] {
  const given = /\.(a|dylib|so(?:\.\w+)*)$/.exec(outline(name))?.[1];
  if (given && kind !== 'program') return (given === 'a') === (kind === 'static') ? [name] : [];
  const hasPrefix = literal(name.slice(0, 1))?.startsWith(prefix);
  return [joined([...(hasPrefix || !prefix ? [] : [prefix]), ...name, ...ending])];
}
