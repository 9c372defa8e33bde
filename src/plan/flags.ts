// Turns layers of settings into the arguments of each tool.
import { posix } from 'node:path';
import type { Package, Project, Text } from '../project/model.ts';
import { literalOf } from '../project/text.ts';
import { isLibraryFile } from '../scan/facts.ts';
import { under } from '../scan/pattern.ts';
import { builtFilesIn, joined, literal, outline, type Context } from './context.ts';
import { ALWAYS, keyOf } from './guard.ts';
import type { Layer } from './layers.ts';
import type { FlagList, Flags, Value } from './model.ts';

export interface Library {
  word: Value;
  isFile: boolean;
}

export class FlagReader {
  constructor(
    private readonly context: Context,
    private readonly host: boolean,
  ) {}

  includes({ block: { settings }, guard, project }: Layer, list: FlagList): Flags[] {
    const system = this.paths(settings.systemIncludes, project).map((path) => joined(['-isystem', ...path]));
    const value = [...this.paths(settings.includes, project).map((path) => joined(['-I', ...path])), ...system];
    return value.length > 0 ? [{ list, guard, value }] : [];
  }

  compile({ block: { settings }, guard, project }: Layer): Flags[] {
    const words = (texts: Text[]) => this.words(texts, project);
    const prefixed = (prefix: string, texts: (Text | undefined)[]) =>
      texts.flatMap((text) => (text ? [joined([prefix, ...this.context.valueOf(text, project)])] : []));
    const flags = words(settings.flags);
    const lists: [FlagList, Value[]][] = [
      ['cpp', [...prefixed('-D', settings.defines), ...this.packages(settings.packages, 'cflags')]],
      ['c', [...prefixed('-std=', [settings.cStd]), ...flags, ...words(settings.cflags)]],
      ['cxx', [...prefixed('-std=', [settings.cxxStd]), ...flags, ...words(settings.cxxflags)]],
      ['fortran', [...flags, ...words(settings.fflags)]],
      ['assembly', [...flags, ...words(settings.asflags)]],
      ['nasm', words(settings.nasmflags)],
    ];
    return lists.filter(([, value]) => value.length > 0).map(([list, value]) => ({ list, guard, value }));
  }

  link({ block: { settings }, guard, project }: Layer): Flags[] {
    const folders = this.paths(settings.libDirs, project).map((path) => joined(['-L', ...path]));
    const value = [...this.words([...settings.flags, ...settings.ldflags], project), ...folders];
    return value.length > 0 ? [{ list: 'ldflags', guard, value }] : [];
  }

  libs(layer: Layer): Flags[] {
    const { block, guard } = layer;
    const libraries = this.libraries(layer).map(({ word }) => word);
    const value = [...libraries, ...this.packages(block.settings.packages, 'libs')];
    return value.length > 0 ? [{ list: 'libs', guard, value }] : [];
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

/** Drops include folders, packages and libraries that are there anyway. A library counts where it stands last. */
export function withoutRepeats(flags: Flags[]): Flags[] {
  const seen = new Set<string>();
  const isFirst = ({ list, guard }: Flags, word: Value) => {
    const [first] = word;
    if (typeof first === 'string' ? !/^-(?:I|isystem|l)./.test(first) : first?.slot !== 'package') return true;
    const identity = JSON.stringify(word, (key, value: unknown) => (key === 'place' ? undefined : value));
    const spelled = (when: typeof guard) => `${list === 'libs'} ${keyOf(when)} ${identity}`;
    const isNew = !seen.has(spelled(ALWAYS)) && !seen.has(spelled(guard));
    seen.add(spelled(guard));
    return isNew;
  };
  const kept = new Map<Flags, Value[]>();
  for (const entry of flags) {
    if (entry.list === 'includes' || entry.list === 'cpp')
      kept.set(
        entry,
        entry.value.filter((word) => isFirst(entry, word)),
      );
  }
  for (const entry of flags.toReversed()) {
    if (entry.list === 'libs')
      kept.set(
        entry,
        entry.value
          .toReversed()
          .filter((word) => isFirst(entry, word))
          .reverse(),
      );
  }
  return flags
    .map((entry) => ({ ...entry, value: kept.get(entry) ?? entry.value }))
    .filter(({ value }) => value.length > 0);
}
