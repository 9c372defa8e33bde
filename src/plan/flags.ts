// Turns layers of settings into the arguments of each tool.
import { posix } from 'node:path';
import { COMPILED_LANGUAGES, compilerOf } from '../languages.ts';
import { meaningOf, type Package, type Project, type Text } from '../project/model.ts';
import { literalOf } from '../project/values/text.ts';
import { isLibraryFile } from '../scan/facts.ts';
import { under } from '../scan/pattern.ts';
import { builtFilesIn, joined, literal, outline, type Context } from './context.ts';
import { all, ALWAYS, keyOf, NEVER, type Guard } from './guard.ts';
import { instrumentedLinkFlags, instrumentingFlags } from './instrumentation.ts';
import type { Layer } from './layers.ts';
import type { Entry, List, PathList, Value } from './model.ts';

export interface Library {
  word: Value;
  isFile: boolean;
}

export class FlagReader {
  constructor(
    private readonly context: Context,
    private readonly host: boolean,
  ) {}

  includes({ block: { settings }, guard, project }: Layer, list: List): Entry[] {
    const system = this.paths(settings.systemIncludes, project).map((path) => joined(['-isystem', ...path]));
    const plain = this.paths(settings.includes, project).map((path) => joined(['-I', ...path]));
    return entries(list, guard, [...plain, ...system]);
  }

  compile({ block: { settings }, guard, project }: Layer): Entry[] {
    const words = (texts: Text[]) => this.words(texts, project);
    const prefixed = (prefix: string, texts: (Text | undefined)[]) =>
      texts.flatMap((text) => (text ? [joined([prefix, ...this.context.valueOf(text, project)])] : []));
    const byLanguage = COMPILED_LANGUAGES.flatMap((language) => {
      const { standard, isDriver, flagsKey } = compilerOf(language);
      const flags = words([...(isDriver ? settings.flags : []), ...(flagsKey ? settings[flagsKey] : [])]);
      const instrumenting = isDriver ? instrumentingFlags(settings) : [];
      return entries(language, guard, [
        ...prefixed('-std=', [standard && settings[standard]]),
        ...instrumenting,
        ...flags,
        ...this.context.optionalFlags.forCompile(settings.optionalFlags, project, this.host, language),
      ]);
    });
    const preprocessor = [...prefixed('-D', settings.defines), ...this.packages(settings.packages, 'cflags')];
    return [...entries('cppflags', guard, preprocessor), ...byLanguage];
  }

  link({ block, guard, project }: Layer): Entry[] {
    const { settings } = block;
    const folders = this.paths(settings.libDirs, project);
    const flags = [...instrumentedLinkFlags(block), ...this.words([...settings.flags, ...settings.ldflags], project)];
    const optional = this.context.optionalFlags.forLink(settings.optionalFlags, project, this.host);
    return [
      ...entries('ldflags', guard, [...flags, ...optional, ...folders.map((path) => joined(['-L', ...path]))]),
      ...entries('inputs', guard, builtFilesIn([...flags, ...folders])),
      ...entries('lib-dirs', guard, folders),
    ];
  }

  libs(layer: Layer): Entry[] {
    const { block, guard } = layer;
    const libraries = this.libraries(layer);
    return [
      ...entries('libs', guard, [
        ...libraries.map(({ word }) => word),
        ...this.packages(block.settings.packages, 'libs'),
      ]),
      ...this.frameworks(layer),
      ...libraries.flatMap(({ word, isFile }) => (isFile ? prebuiltEntries(word, guard) : [])),
    ];
  }

  frameworks({ block, guard, project }: Layer): Entry[] {
    const words = block.settings.frameworks.map((text) =>
      joined(['-Wl,-framework,', ...this.context.valueOf(text, project)]),
    );
    return entries('libs', all(guard, { kind: 'platform', name: 'macos', host: this.host }), words);
  }

  libraries({ block, project }: Layer): Library[] {
    return block.settings.libs.flatMap((text): Library[] => {
      const value = this.context.valueOf(text, project);
      const isBuilt = builtFilesIn([value]).length > 0;
      if (!isBuilt && !isLibraryFile(outline(value))) return [{ word: joined(['-l', ...value]), isFile: false }];
      const paths = this.paths([text], project).filter((path) =>
        this.context.accepts(literal(path) ?? 'x', text.place),
      );
      return paths.map((word) => ({ word, isFile: true }));
    });
  }

  paths(texts: Text[], project: Project): Value[] {
    return texts.flatMap((text) => {
      const match = this.context.facts.matches.get(text);
      if (match) return [...match.folders, ...match.files].map((path) => [path]);
      const path = literalOf(text.parts);
      return [
        path === undefined ? this.context.pathOf(text, project) : [posix.normalize(under(project.directory, path))],
      ];
    });
  }

  words(texts: Text[], project: Project): Value[] {
    return texts.map((text) => {
      const value = this.context.valueOf(text, project);
      const [only] = value;
      const isOption = value.length === 1 && typeof only === 'object' && only.slot === 'option';
      return isOption ? [{ ...only, split: true }] : value;
    });
  }

  private packages(packages: Package[], part: 'cflags' | 'libs'): Value[] {
    return packages.map((each) => [{ slot: 'package', package: each, part, host: this.host }]);
  }
}

/** An entry, unless it would add nothing. */
export function entries(list: List, guard: Guard, value: Value[]): Entry[] {
  return value.length > 0 && guard !== NEVER ? [{ list, guard, value }] : [];
}

/** A library that the project doesn't link itself is an input of the link, and if it is shared, must be found later. */
export function prebuiltEntries(file: Value, guard: Guard): Entry[] {
  const at = file.findLastIndex((piece) => typeof piece === 'string' && piece.includes('/'));
  const folder = at < 0 ? ['.'] : [...file.slice(0, at), posix.dirname(`${file[at] as string}x`)];
  return [...entries('inputs', guard, [file]), ...entries('run-folders', guard, isSharedLibrary(file) ? [folder] : [])];
}

export function isSharedLibrary(file: Value): boolean {
  const last = file.at(-1)!;
  return typeof last === 'string' ? /\.(?:dylib|so(?:\.\d+)*)$/.test(last) : last.slot === 'so';
}

/** The built files that compile flags name must be there before anything compiles. */
export function namedFiles(flags: Entry[]): Entry[] {
  return flags.flatMap(({ guard, value }) => entries('generated', guard, builtFilesIn(value)));
}

/**
 * Drops repeated paths, include folders, packages and libraries. Of a library the last mention stays, for the link's
 * order.
 */
export function withoutRepeats(given: Entry[]): Entry[] {
  const seen = new Set<string>();
  const isFirst = ({ list, guard }: Entry, word: Value) => {
    const [first] = word;
    const isIdempotent = typeof first === 'string' ? /^-(?:I|isystem|l)./.test(first) : first?.slot === 'package';
    if (!isIdempotent && !isPathList(list)) return true;
    const identity = meaningOf(word);
    const spelled = (when: Guard) => `${list === 'includes' ? 'cppflags' : list} ${keyOf(when)} ${identity}`;
    const isNew = !seen.has(spelled(ALWAYS)) && !seen.has(spelled(guard));
    seen.add(spelled(guard));
    return isNew;
  };
  const kept = new Map<Entry, Value[]>();
  for (const entry of given.filter(({ list }) => list === 'includes' || list === 'cppflags' || isPathList(list))) {
    kept.set(
      entry,
      entry.value.filter((word) => isFirst(entry, word)),
    );
  }
  for (const entry of given.filter(({ list }) => list === 'libs').reverse()) {
    kept.set(
      entry,
      entry.value
        .toReversed()
        .filter((word) => isFirst(entry, word))
        .reverse(),
    );
  }
  return given.flatMap((entry) => entries(entry.list, entry.guard, kept.get(entry) ?? entry.value));
}

export function isPathList(list: List): list is PathList {
  return ['generated', 'inputs', 'lib-dirs', 'run-folders', 'loads'].includes(list);
}
