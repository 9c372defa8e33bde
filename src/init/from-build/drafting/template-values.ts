// A template's `values`: what it doesn't know by itself, with placeholders for the version and the install folders.
import { resolve } from 'node:path';
import type { OldTemplate } from '../description.ts';
import type { Context } from './context.ts';
import { versionPart, withVersion } from './locations.ts';
import { setting, type Setting } from './model.ts';

type Pair = [name: string, value: string | boolean | null];

/** How CMake's package helper starts the value of `@PACKAGE_X@`. */
const PACKAGE_PREFIX = /^\$\{PACKAGE_PREFIX_DIR\}\/*/;

export function valueSettings({ input, output, values }: OldTemplate, context: Context): Setting[] {
  const isPackage = output.endsWith('.cmake');
  const pairs = Object.entries(values).flatMap(([name, value]): Pair[] => {
    if (typeof value !== 'string') return [[name, value]];
    if (isPackage && name === 'PACKAGE_INIT') return [];
    if (isPackage && PACKAGE_PREFIX.test(value)) {
      const own = name.replace(/^PACKAGE_/, '');
      const folder = value.replace(PACKAGE_PREFIX, '');
      return own in values || isUsualFolder(own, folder, context)
        ? []
        : [[own, withVersion(installFolder(folder, context), context.version)]];
    }
    const text = valueText(name, value, context) || null;
    const isKnown = isBuiltIn(name, text, context) || isUsualFolder(name, value, context);
    return input !== undefined && isKnown ? [] : [[name, text]];
  });
  return pairs.map((pair) => setting('values', JSON.stringify(pair)));
}

function valueText(name: string, value: string, { version, locations }: Context): string {
  return versionPart(name, value, version) ?? withVersion(locations.value(value), version);
}

/** A template knows the project's name and version under CMake's names. */
function isBuiltIn(name: string, text: string | null, context: Context): boolean {
  if (name === 'PROJECT_NAME') return text === context.name;
  return name.startsWith('PROJECT_VERSION') && text === `\${${name.slice('PROJECT_'.length).toLowerCase()}}`;
}

/** It knows those of GNUInstallDirs too. */
function isUsualFolder(name: string, value: string, context: Context): boolean {
  const folder = /^CMAKE_INSTALL_(?:FULL_)?(\w+DIR|PREFIX)$/.exec(name)?.[1]?.toLowerCase();
  const isSet = value !== '' || folder === 'prefix';
  return isSet && installFolder(value, context) === `\${${folder === 'datarootdir' ? 'datadir' : folder}}`;
}

function installFolder(path: string, { build, locations }: Context): string {
  return locations.installFolder(resolve(build.prefix ?? '/usr/local', path));
}
