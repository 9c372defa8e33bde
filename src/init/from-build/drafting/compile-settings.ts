// Turns the flags of each source into a target's settings.
import { resolve } from 'node:path';
import { compiledLanguageOf, compilerOf } from '../../../languages.ts';
import { groupBy, lowest } from '../../collections.ts';
import type { OldBuild, OldSource } from '../description.ts';
import { quoted, readArguments, type Argument } from './arguments.ts';
import type { Context } from './context.ts';
import { versionPart } from './locations.ts';
import { identityOf, setting, withoutRepeats, type Setting } from './model.ts';
import { SYSTEM_FOLDER } from './packages.ts';

/** What the Makefile adds by itself, or leaves to its configurations. */
const SUPPLIED =
  /^-(?:[coJ]|M[DFTQP]?|MMD|Wp,-MM?D,.*|g(?:gdb)?\d?|f(?:PIC|pic|PIE|pie)|pipe|f(?:diagnostics-color.*|color-diagnostics)|Winvalid-pch|isysroot|arch|f(?:file|debug|macro)-prefix-map=.*)$/;
const OPTIMISATION = /^-O[0-3sgz]?$/;
/** Flags that the link needs as well. */
export const FOR_BOTH_STEPS =
  /^-(?:pthread|fopenmp.*|f(?:no-)?sanitize.*|flto.*|-?coverage|fprofile-arcs|pg|m32|m64|stdlib=.*)$/;
export const FOLDER_OPTIONS = ['-I', '-isystem', '-iquote', '-idirafter'];

/** With absolute paths. */
export function argumentsOf({ flags, directory }: Pick<OldSource, 'flags' | 'directory'>): Argument[] {
  return readArguments(flags).map(({ option, value }) => ({
    option,
    value: FOLDER_OPTIONS.includes(option) ? resolve(directory, value!) : value,
  }));
}

export function flagsKeyOf(path: string): string {
  return compilerOf(compiledLanguageOf(path) ?? 'c').flagsKey ?? 'cflags';
}

/** The level that most sources get. It belongs to the old build's configuration; any other belongs to its source. */
export function usualOptimisation({ targets }: OldBuild): string | undefined {
  const levels = groupBy(
    targets.flatMap(({ sources }) => sources),
    ({ flags }) => flags.findLast((flag) => OPTIMISATION.test(flag)),
  );
  return lowest(levels, ([, sources]) => -sources.length)?.[0];
}

export function settingsOfSource(source: OldSource, given: Argument[], usual: string | undefined, context: Context) {
  const level = source.flags.findLast((flag) => OPTIMISATION.test(flag));
  const kept = given.filter(({ option }) => !OPTIMISATION.test(option) || (option === level && level !== usual));
  const lastStandard = kept.findLast(({ option }) => option.startsWith('-std='));
  return withoutRepeats(
    kept
      .filter((argument) => !argument.option.startsWith('-std=') || argument === lastStandard)
      .flatMap((argument) => settingOf(argument, source, context) ?? []),
  );
}

function settingOf({ option, value }: Argument, source: OldSource, context: Context): Setting | undefined {
  const { locations, build } = context;
  const flagsKey = flagsKeyOf(source.path);
  if (option === '' || SUPPLIED.test(option) || option === '-l' || option === '-L') return undefined;
  if (FOLDER_OPTIONS.includes(option)) return folderSetting(option, value!, flagsKey, context);
  if (option === '-D') return defineSetting(value!, context);
  if (option === '-U') return setting(flagsKey, quoted(`-U${locations.text(value!)}`));
  if (option.startsWith('-std=') && flagsKey === (option.includes('++') ? 'cxxflags' : 'cflags'))
    return setting(flagsKey === 'cflags' ? 'c_std' : 'cxx_std', option.slice('-std='.length));
  if (option === '-include' || option === '-imacros') {
    const path = resolve(source.directory, value!);
    // A header that the build makes is found by its name, in the folder of the target that makes it.
    const name = locations.inTree(path) ?? (locations.madeFiles.has(path) ? path.replace(/.*\//, '') : value!);
    return setting(flagsKey, `${option} ${quoted(locations.text(name))}`);
  }
  const words = [option, ...(value === undefined ? [] : [value])].map((word) => quoted(locations.text(word))).join(' ');
  if (build.optionalFlags.includes(option)) return setting('optional_flags', words);
  return setting(FOR_BOTH_STEPS.test(option) ? 'flags' : flagsKey, words);
}

function folderSetting(option: string, folder: string, flagsKey: string, context: Context): Setting | undefined {
  const { locations, project } = context;
  const path = locations.inTree(folder);
  if (path === undefined) {
    if (locations.inCopy(folder) === undefined && !SYSTEM_FOLDER.test(folder))
      project.notes.push(`Only this machine has the headers in ${folder}: name that folder in CPPFLAGS or local.mk`);
    return undefined;
  }
  if (option === '-I') return setting('includes', locations.text(path));
  if (option === '-isystem') return setting('system_includes', locations.text(path));
  return setting(flagsKey, `${option} ${quoted(locations.text(path))}`);
}

function defineSetting(define: string, { locations, build, version }: Context): Setting | undefined {
  const [, name = '', quote = '', text] = /^([^=]*)(?:=("?)(.*)\2)?$/s.exec(define) ?? [];
  const isUnusedExportMacro =
    name.endsWith('_EXPORTS') && text === undefined && !locations.includes.exportMacros.has(name);
  if (name === 'NDEBUG' || isUnusedExportMacro) return undefined;
  if (locations.withRelativePaths(define) !== define)
    return { ...setting('defines', locations.value(define)), withPaths: define };
  const part = /version/i.test(name) ? versionPart(name, text, version) : undefined;
  if (part) return setting('defines', `${name}=${quote}${part}${quote}`);
  const option = build.options.find((each) => each.value === text && each.name.endsWith(name));
  const placeholder = option?.name ?? (text !== undefined && text === version && text.includes('.') && 'version');
  return setting('defines', placeholder ? `${name}=${quote}\${${placeholder}}${quote}` : locations.value(define));
}

/** A setting is the target's where every source that it could apply to has it, and otherwise those sources' own. */
export function commonAndOwn(sources: { path: string; isMade: boolean; settings: Setting[] }[]): Setting[] {
  const held = sources.map(({ path, settings }) => ({ path, identities: new Set(settings.map(identityOf)) }));
  const isCommon = (each: Setting) =>
    held.every(({ path, identities }) => !appliesTo(each, path) || identities.has(identityOf(each)));
  const common = new Map<string, boolean>();
  return withoutRepeats(
    sources.flatMap(({ path, isMade, settings }) =>
      settings.flatMap((each) => {
        if (!common.has(identityOf(each))) common.set(identityOf(each), isCommon(each));
        if (common.get(identityOf(each))) return each;
        // `files` can name only what is in the tree.
        return isMade ? (each.key === 'defines' || each.key === 'includes' ? each : []) : { ...each, file: path };
      }),
    ),
  );
}

/** Whether the setting would reach the source, were it the whole target's. */
export function appliesTo({ key }: Setting, source: string): boolean {
  const flagsKey = key.replace(/_std$/, 'flags');
  return !/^(?!ld)[a-z]+flags$/.test(flagsKey) || flagsKey === flagsKeyOf(source);
}
