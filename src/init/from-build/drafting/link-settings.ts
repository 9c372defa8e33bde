// Turns a link's arguments into a target's settings, and finds the project's own libraries among them.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { OldTarget } from '../description.ts';
import { quoted, readArguments, type Argument } from './arguments.ts';
import { FOR_BOTH_STEPS } from './compile-settings.ts';
import type { Context } from './context.ts';
import { setting, type Setting } from './model.ts';
import { SYSTEM_FOLDER } from './packages.ts';

export interface Link {
  used: OldTarget[];
  /** The libraries among `used` that go in whole. */
  whole: OldTarget[];
  soname?: string;
  /** What is left, with every library from outside the tree as `-l`. */
  rest: Argument[];
}

const LIBRARY_FILE = /^lib(.+?)(?:(?:\.\d+)*\.dylib|\.so(?:\.[\w+~-]+)*|\.a|\.la|\.tbd)$/;
/** What the Makefile adds by itself, or what has no effect on a link. */
const SUPPLIED =
  /^-(?:[oDUI]|O.?|g(?:gdb)?\d?|f(?:PIC|pic|PIE|pie)|shared|dynamiclib|bundle|pipe|std=.*|W(?!l,).*|w|pedantic.*|M.*|i(?:system|quote|nclude|sysroot)|arch|rpath|(?:compatibility|current)_version|f(?:no-)?(?:visibility|diagnostics|strict|common|omit|exceptions|rtti|builtin|stack-protector).*)$/;
const SUPPLIED_TO_LINKER = /^(?:--(?:start|end)-group|-[()]|-O\d|--(?:en|dis)able-new-dtags|-search_paths_first)$/;
const LINKER_OPTION_WITH_VALUE = /^(?:--?(?:soname|rpath|rpath-link|version-script|script|install_name)|-[hRT])$/;

/** `z` for `/lib/libz.so.1`. */
export function libraryNameOf(file: string): string | undefined {
  return LIBRARY_FILE.exec(basename(file))?.[1];
}

export function readLink(target: OldTarget, { build, locations }: Context): Link {
  const link: Link = { used: [], whole: [], soname: target.soname, rest: [] };
  const libraries = build.targets.filter((other) => other !== target && other.file !== undefined);
  let isWhole = false;
  const use = (library: OldTarget) => {
    link.used.push(library);
    if (isWhole && library.type === 'static') link.whole.push(library);
  };
  const named = (name: string | undefined) => {
    const all = libraries.filter(({ file }) => name !== undefined && libraryNameOf(file!) === name);
    return all.find(({ type }) => type === 'shared') ?? all[0];
  };
  for (const { option, value = '' } of linkerArguments(target.linkArguments)) {
    const path = resolve(target.directory, value);
    if (/^-Wl,(?:--?soname|-h|-install_name)$|^-install_name$/.test(option)) link.soname ??= basename(value);
    else if (/^-Wl,--(?:no-)?whole-archive$/.test(option)) isWhole = !option.includes('no-');
    else if (option === '-l') {
      const own = named(value);
      if (own) use(own);
      else link.rest.push({ option, value });
    } else if (option === '') {
      const isInCopy = locations.inCopy(path) !== undefined;
      const own = libraries.find(({ file }) => file === path) ?? (isInCopy ? named(libraryNameOf(path)) : undefined);
      if (own) use(own);
      else if (isInCopy || !libraryNameOf(path)) link.rest.push({ option, value: path });
      else link.rest.push({ option: '-L', value: dirname(path) }, { option: '-l', value: libraryNameOf(path) });
    } else if (/^-L$|^-T$|^-Wl,(?:--?version-script|--?script|-T)$/.test(option))
      link.rest.push({ option, value: path });
    else link.rest.push({ option, value: value || undefined });
  }
  // In the old build's order, since an archive may need a later one without saying so.
  link.used.push(
    ...target.uses.flatMap((used) => build.targets.filter(({ name }) => name === used && name !== target.name)),
  );
  return link;
}

/** Gives the linker's options that name a file one form, whether they came as `-Wl,a,b`, `-Wl,a=b` or `-Wl,a -Wl,b`. */
function linkerArguments(words: string[]): Argument[] {
  const found: Argument[] = [];
  let waiting: Argument | undefined;
  for (const argument of readArguments(words)) {
    const { option, value } = argument;
    const passed = option === '-Xlinker' ? [value!] : option.startsWith('-Wl,') ? option.split(',').slice(1) : [];
    if (passed.length === 0) {
      if (waiting && option === '') waiting.value = value;
      else found.push(argument);
      waiting = undefined;
    }
    let others: Argument | undefined;
    for (const word of passed) {
      const [, name = '', joined] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      if (waiting) [waiting.value, waiting] = [word, undefined];
      else if (LINKER_OPTION_WITH_VALUE.test(name) || name.endsWith('whole-archive')) {
        found.push({ option: `-Wl,${name}`, value: joined });
        if (joined === undefined && LINKER_OPTION_WITH_VALUE.test(name)) waiting = found.at(-1);
      } else if (SUPPLIED_TO_LINKER.test(word)) continue;
      else if (others) others.option += `,${word}`;
      else found.push((others = { option: `-Wl,${word}` }));
    }
  }
  return found;
}

export function linkSettingOf({ option, value }: Argument, context: Context): Setting | undefined {
  const { locations, project, build } = context;
  if (SUPPLIED.test(option) || /^-Wl,(?:--?rpath(?:-link)?|-R)$/.test(option)) return undefined;
  if (option === '-l') return value === 'c' ? undefined : setting('libs', locations.text(value!));
  if (option === '-L') {
    const folder = locations.inTree(value!);
    if (folder !== undefined) return holdsLibraries(folder, context) ? setting('lib_dirs', folder) : undefined;
    if (locations.inCopy(value!) === undefined && !SYSTEM_FOLDER.test(value!) && !value!.includes('/gcc/'))
      project.notes.push(`Only this machine has the libraries in ${value}: name that folder in LDFLAGS or local.mk`);
    return undefined;
  }
  if (/^-T$|^-Wl,(?:--?version-script|--?script|-T)$/.test(option))
    return setting(option.includes('version') ? 'version_script' : 'linker_script', value!);
  if (option === '') {
    const file = locations.inTree(value!);
    if (file === undefined) project.notes.push(`Not carried over: linking ${locations.text(value!)}`);
    return file === undefined ? undefined : setting('libs', locations.text(file.includes('/') ? file : `./${file}`));
  }
  const words = [option, ...(value === undefined ? [] : [value])].map((word) => quoted(locations.text(word))).join(' ');
  if (build.optionalFlags.includes(option) && !option.startsWith('-Wl,')) return undefined;
  return setting(FOR_BOTH_STEPS.test(option) ? 'flags' : 'ldflags', words);
}

/** Otherwise the folder was searched only for libraries that the old build made there. */
function holdsLibraries(folder: string, { locations, build }: Context): boolean {
  const own = build.targets.map(({ file }) => file && libraryNameOf(file));
  const path = resolve(locations.folders.root, folder);
  const names = fs.statSync(path).isDirectory() ? fs.readdirSync(path).map(libraryNameOf) : [];
  return names.some((name) => name !== undefined && !own.includes(name));
}
