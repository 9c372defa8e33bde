// The settings that make gen-make's .pc files stand in for the old build's.
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Fields } from '../../../draft/draft.ts';
import type { OldBuild } from '../../description.ts';
import type { Context } from '../context.ts';
import { setting, valuesOf, type Target } from '../model.ts';

export interface PackageFile {
  name: string;
  folder: string;
  /** A line such as `Version: 1.2`, unless it needs one of the file's variables. */
  field(name: string): string | undefined;
  /** The first library that it links. */
  library?: string;
  /** The parts of the C library that it has every user link. */
  systemLibraries: string[];
}

export function packageFilesOf({ installs }: OldBuild): PackageFile[] {
  return installs
    .filter(({ destination }) => destination.endsWith('.pc'))
    .map(({ path, destination }) => {
      const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
      return {
        name: basename(destination, '.pc'),
        folder: dirname(destination),
        field: (name) => new RegExp(`^${name}:[ \\t]*([^$\\n]*\\S)\\s*$`, 'm').exec(text)?.[1],
        systemLibraries: /^Libs:.*/m.exec(text)?.[0].match(/(?<=\s-l)(?:m|pthread|dl|rt)(?=\s|$)/g) ?? [],
        library: /^Libs:.*?\s-l(\S+)/m.exec(text)?.[1],
      };
    });
}

/** The .pc files that gen-make writes have only one name, so one with a link to it stays the project's own. */
export function isOwnPackageFile(name: string, { installedLinks = [] }: OldBuild): boolean {
  return name.endsWith('.pc') && installedLinks.some(({ original }) => original === name);
}

export function pkgConfigFields(libraries: Target[], context: Context): Map<Target, Fields | false> {
  const { build, locations, project, version, description } = context;
  const free = new Set(packageFilesOf(build).filter(({ name }) => !isOwnPackageFile(`${name}.pc`, build)));
  const fields = new Map<Target, Fields | false>(libraries.map((library) => [library, false]));
  const outputOf = ({ fields, name }: Target) => (typeof fields.output === 'string' ? fields.output : name);
  const fits: ((file: PackageFile, library: Target) => boolean)[] = [
    (file, library) => file.library === outputOf(library),
    (file, library) => [outputOf(library), `lib${outputOf(library)}`, library.name].includes(file.name),
    () => libraries.length === 1,
  ];
  for (const fit of fits) {
    for (const library of libraries.filter((each) => !fields.get(each))) {
      const file = [...free].find((each) => fit(each, library));
      if (!file) continue;
      free.delete(file);
      // A static library's own build may get by without naming them.
      const unnamed = file.systemLibraries.filter((name) => !valuesOf(library, 'libs').includes(name));
      library.settings.push(...unnamed.map((name) => ({ ...setting('libs', name), isExported: true })));
      const unless = (usual: string | undefined, value: string | undefined) => (value === usual ? undefined : value);
      fields.set(library, {
        name: unless(outputOf(library), file.name),
        description: unless(description, file.field('Description')),
        url: file.field('URL'),
        version: unless(version, file.field('Version')),
        to: unless('${libdir}/pkgconfig', locations.installFolder(file.folder)),
      });
    }
  }
  for (const { name } of free) project.notes.push(`Not carried over: ${name}.pc, which belongs to no one library`);
  return fields;
}
