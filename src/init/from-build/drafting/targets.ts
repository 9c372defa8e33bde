// Translates the old build's programs and libraries, one by one. What they share is found later.
import { basename, dirname, extname } from 'node:path';
import { compiledLanguageOf, anyLanguageOf, isHeader, optInOf } from '../../../languages.ts';
import { groupBy, lowest, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import { folderOf } from '../../paths.ts';
import type { OldSource, OldTarget } from '../description.ts';
import { argumentsOf, commonAndOwn, settingsOfSource, usualOptimisation } from './compile-settings.ts';
import type { Context } from './context.ts';
import { libraryNameOf, linkSettingOf, readLink, type Link } from './link-settings.ts';
import { makesSources, settingFor, type MadeFiles } from './made-files.ts';
import { identityOf, isLibrary, newTarget, setting, withoutRepeats, type Setting, type Target } from './model.ts';
import { SYSTEM_FOLDER } from './packages.ts';
import { joinHalves } from './variants.ts';

/** The name of each old target. The two halves of a `library` get one. */
export function nameTargets({ build, names }: Context): Map<OldTarget, string> {
  const named = new Map<OldTarget, string>();
  for (const [output, alike] of groupBy(build.targets.filter(isLibrary), outputOf)) {
    if (alike.length > 1 && !areHalves(alike)) continue;
    const shortest = lowest(alike, ({ name }) => name.length)!.name;
    // Another option may give it its other half.
    const neutral = shortest.replace(/(?<=\w)[-_.]?(?:static|shared)$/i, '');
    const wish = build.targets.some(({ name }) => name === neutral) ? shortest : neutral;
    for (const half of alike) named.set(half, names.of(`library ${output}`, wish, `lib${output}`));
  }
  for (const target of build.targets)
    if (!named.has(target)) named.set(target, names.of(`target ${target.name}`, target.name, outputOf(target)));
  return named;
}

function areHalves(libraries: OldTarget[]): boolean {
  const paths = libraries.map(({ sources }) => String(sources.map(({ path }) => path).sort()));
  const goApart = unique(libraries.flatMap(({ installDir }) => installDir ?? [])).length > 1;
  return libraries.length === 2 && libraries[0]!.type !== libraries[1]!.type && paths[0] === paths[1] && !goApart;
}

function outputOf({ file, name, type }: OldTarget): string {
  if (file === undefined) return name;
  if (type === 'executable') return basename(file);
  const stem = basename(file).replace(/\.(?:so|a|dylib)(?:\.\d+)*$|\.[^.]*$/, '');
  return type === 'module' ? stem : (libraryNameOf(file) ?? stem);
}

/** `1.3.1` for `libz.so.1.3.1`. */
export function versionOf(file: string | undefined): string | undefined {
  const [, elf, machO] = /\.so\.([\w.+~-]+)$|\.(\d[\d.]*)\.dylib$/.exec(file ?? '') ?? [];
  return elf ?? machO;
}

export function translateTargets(named: Map<OldTarget, string>, made: MadeFiles, context: Context): Target[] {
  const level = usualOptimisation(context.build);
  const links = new Map(context.build.targets.map((old) => [old, readLink(old, context)]));
  const translated = context.build.targets.map((old) => {
    if (old.external) return newTarget(named.get(old)!, 'external', old.external);
    const link = links.get(old)!;
    const target = newTarget(named.get(old)!, old.type, outputFields(old, named.get(old)!, link, context));
    // Whatever uses `objects` gets all of them, which is what linking a whole archive is for.
    const sources = [old, ...link.whole].flatMap((owner) => owner.sources);
    target.fields.languages = unique(sources.flatMap(({ path }) => optInOf(path) ?? []));
    const used = unique(link.used).filter((other) => !link.whole.includes(other) && isWorthUsing(old, other));
    const uses = used
      .map((other) => ({ ...setting('uses', named.get(other)!), isExported: old.publicUses?.includes(other.name) }))
      .filter(({ value }) => value !== target.name);
    target.settings = withoutRepeats([...settingsOf(old, sources, link, { made, level, context }), ...uses]);
    return target;
  });
  renameClashingOutputs(translated, context);
  return [...groupBy(translated, ({ name }) => name).values()].map(([one, other]) =>
    other ? joinHalves(one!, other) : one!,
  );
}

/** The old build may have kept programs of one name in different folders. Here they all lie in one. */
function renameClashingOutputs(targets: Target[], { project }: Context): void {
  const linked = targets.filter(({ type }) => type !== 'objects' && type !== 'interface');
  for (const alike of groupBy(linked, ({ type, name, fields }) =>
    JSON.stringify([type, fields.output ?? name]),
  ).values()) {
    const keeper = alike.find(({ fields }) => fields.output === undefined) ?? alike[0];
    for (const { name, fields } of alike.filter((target) => target !== keeper)) {
      project.notes.push(`The output of ${name} has that name, since ${keeper!.name} makes a file of its old name`);
      delete fields.output;
    }
  }
}

/** A program that makes a source is named in the command that runs it. */
function isWorthUsing(user: OldTarget, used: OldTarget): boolean {
  return used.type !== 'executable' && (used.type !== 'module' || user.type === 'executable');
}

function outputFields(old: OldTarget, name: string, { soname }: Link, { version, project }: Context): Fields {
  if (old.type === 'objects' || old.type === 'interface') return {};
  const output = outputOf(old);
  const fields: Fields = { output: output === name ? undefined : output };
  if (old.type === 'module' && old.file && !old.file.endsWith('.so'))
    fields.suffix = basename(old.file).slice(output.length);
  if (isLibrary(old) && old.file && !libraryNameOf(old.file))
    project.notes.push(`${basename(old.file)} gets the usual name of a library, which starts with lib`);
  if (old.type !== 'shared') return fields;
  const soversion = versionOf(soname);
  const own = versionOf(old.file) ?? soversion;
  if (own !== version) fields.version = own;
  if (soversion !== undefined && soversion !== own?.split('.')[0]) fields.soversion = soversion;
  return fields;
}

interface Surroundings {
  made: MadeFiles;
  level: string | undefined;
  context: Context;
}

function settingsOf(old: OldTarget, all: OldSource[], link: Link, { made, level, context }: Surroundings): Setting[] {
  const { locations, project } = context;
  const sources = all.filter(({ path }) => anyLanguageOf(path) !== undefined);
  for (const { path } of all.filter((source) => !sources.includes(source)))
    project.notes.push(`Not carried over: ${locations.text(path)}, which is in no language that gen-make compiles`);
  const isForeign = (folder: string) => locations.inCopy(folder) === undefined && !SYSTEM_FOLDER.test(folder);
  const passedOn = old.type === 'interface' ? argumentsOf({ ...old, flags: old.publicFlags ?? [] }) : [];
  const packages = context.packages.behind([...sources.flatMap(argumentsOf), ...passedOn, ...link.rest], isForeign);
  const settingsFor = (source: OldSource) => {
    const given = argumentsOf(source).filter((argument) => !packages.brings(argument));
    return settingsOfSource(source, given, level, context);
  };

  const inputs = sources.map((source) => {
    const maker = made.isMade(source.path) ? made.makerOf(source.path) : { path: locations.inTree(source.path)! };
    const path = maker && 'path' in maker ? maker.path : source.path;
    const entry = maker && ('path' in maker ? setting('sources', path) : setting('uses', maker.target.name));
    return { path, entry, isMade: entry?.key !== 'sources', settings: settingsFor(source) };
  });
  const entries = inputs.flatMap(({ entry }) => entry ?? []);
  const compiles = (generator: Target) => entries.some(({ key, value }) => key === 'uses' && value === generator.name);
  // Two generators that each got all made headers would wait for one another.
  const isTool = context.build.commands.some(({ lines }) => lines.some(([program]) => program === old.file));
  const headerSettings = (users: OldSource[]) =>
    unique(users.flatMap((source) => made.headersOf(source)))
      .filter((header) => !made.isMadeWith(header, old))
      .filter(
        (header) => (!isTool && !isInternal(header, context)) || (users === sources && mayNeed(old, header, context)),
      )
      .flatMap((header) => {
        const maker = made.makerOf(header);
        // Using the generator of a source would compile that source here too.
        const bringsSources = maker && 'target' in maker && makesSources(maker.target) && !compiles(maker.target);
        return (bringsSources ? made.soleMakerOf(header) : maker) ?? [];
      })
      .flatMap(settingFor);

  const compiling = [
    ...headerSettings(sources),
    ...sources.filter(({ path }) => made.isMade(path)).flatMap((source) => oldFolderSetting(source, context)),
    ...commonAndOwn(inputs.filter(({ path }) => compiledLanguageOf(path))),
  ];
  const linking = link.rest
    .filter((argument) => !packages.brings(argument))
    .flatMap((argument) => linkSettingOf(argument, context) ?? [])
    .filter(({ key, value }) => key !== 'ldflags' || !isCompileFlag(value, compiling))
    .flatMap((each) => (each.key.endsWith('_script') ? scriptSetting(each, made, context) : each));
  const settings = [...entries, ...compiling, ...packages.names.map((name) => setting('pkg_config', name)), ...linking];
  if (!old.publicFlags) return settings;

  const users = usersSources(old, context).map((path) => ({ path, flags: old.publicFlags!, directory: old.directory }));
  const exported = [...headerSettings(users), ...users.flatMap(settingsFor)];
  if (old.type === 'interface') return [...exported, ...settings].map((each) => ({ ...each, isExported: true }));
  const identities = new Set(exported.map(identityOf));
  return settings.map((each) =>
    each.key === 'libs' ? each : { ...each, isExported: identities.has(identityOf(each)) },
  );
}

/** Stand-ins for the sources of a library's users, one for each language. */
function usersSources({ sources, publicFlags = [] }: OldTarget, { build }: Context): string[] {
  if (sources.length > 0) return unique(sources.map(({ path }) => `/user${extname(path)}`));
  const languages = build.targets.flatMap((target) => target.sources.map(({ path }) => compiledLanguageOf(path)));
  const isC = !languages.includes('cxx') && languages.includes('c') && !publicFlags.some((flag) => flag.includes('++'));
  return [isC ? '/user.c' : '/user.cpp'];
}

function mayNeed({ sources }: OldTarget, header: string, { locations }: Context): boolean {
  const isForced = ({ flags }: OldSource) => flags.some((flag) => /^-(?:include|imacros)|\.h\w*[">]$/.test(flag));
  return sources.some((source) => isForced(source) || locations.includes.mayInclude(source.path, header));
}

/** A header such as config.h, which only libraries' own sources include, is nothing for their users. */
function isInternal(header: string, context: Context): boolean {
  const { build, locations } = context;
  const isReached = ({ path }: { path: string }) =>
    path === header || (isHeader(path) && locations.includes.mayInclude(path, header));
  const needing = build.targets.filter((target) => mayNeed(target, header, context));
  return needing.length > 0 && needing.every(({ type }) => type !== 'executable') && !build.installs.some(isReached);
}

/** A source that was made inside the tree found the headers beside it, which it won't from the build folder. */
function oldFolderSetting({ path }: OldSource, { locations, treeFiles }: Context): Setting[] {
  const folder = locations.inTree(dirname(path));
  const hasHeaders = treeFiles.some((file) => isHeader(file) && folderOf(file) === folder);
  return folder !== undefined && hasHeaders ? [setting('includes', locations.text(folder))] : [];
}

/** Most builds repeat their compile flags in the link, where only those that choose the processor matter. */
function isCompileFlag(flag: string, compiling: Setting[]): boolean {
  return /^-f(?!use-ld|profile)/.test(flag) && compiling.some(({ value }) => value === flag);
}

function scriptSetting(script: Setting, made: MadeFiles, { locations }: Context): Setting[] {
  const maker = made.isMade(script.value) ? made.makerOf(script.value) : { path: locations.inTree(script.value)! };
  if (!maker) return [];
  return [{ ...script, value: 'path' in maker ? maker.path : `\${target:${maker.target.name}}` }];
}
