// Reads configurations, adds the built-in ones, and puts each after the one that it extends.
import { didYouMean } from '../../diagnostics/nearest.ts';
import { readBlock } from './blocks.ts';
import { LIMITS } from '../limits.ts';
import type { Config, Text } from '../model.ts';
import { isConfigName } from '../values/names.ts';
import type { Scope } from '../resolve/scope.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import { readLiteral } from '../values/text.ts';
import { asBoolean, namedEntriesAt, scalarAt, type Entry, type Mapping } from '../yaml/tree.ts';

const BUILT_IN = new Map([
  ['debug', { flags: ['-O0', '-g'], defines: [] }],
  ['release', { flags: ['-O2'], defines: ['NDEBUG'] }],
]);

/** How many of a config's `flags`, from the first on, are built in. */
export function builtInFlagCount(name: string): number {
  return BUILT_IN.get(name)?.flags.length ?? 0;
}

/** Letter case doesn't tell configs apart: they name folders, and people type `Release`. */
export function findConfigName(typed: string, names: Iterable<string>): string | undefined {
  return [...names].find((name) => name.toLowerCase() === typed.toLowerCase());
}

/** Every config's entry by name, the built-in ones first. `inherited` are the top project's names. */
export function declareConfigs(file: SourceFile, root: Mapping, inherited: string[]): Map<string, Entry | undefined> {
  const declared = new Map<string, Entry | undefined>([...BUILT_IN.keys()].map((name) => [name, undefined]));
  for (const entry of namedEntriesAt(root, 'configs')) {
    if (!isConfigName(file, entry.key)) continue;
    if (declared.size === LIMITS.configs) {
      file.error(entry.key, `there are more than ${LIMITS.configs} configs`, "use 'options' for what varies freely");
      break;
    }
    const name = findConfigName(entry.key.text, [...declared.keys(), ...inherited]) ?? entry.key.text;
    const first = declared.get(name);
    if (!first) declared.set(name, entry);
    else {
      const related = [{ message: 'the first is here', place: file.place(first.key) }];
      file.reports.error(
        file.place(entry.key),
        `the config ${quoted(name)} appears twice`,
        "letter case doesn't tell configs apart",
        related,
      );
    }
  }
  return declared;
}

export function readConfigs(scope: Scope, declared: Map<string, Entry | undefined>): Config[] {
  const ordered = new Map<string, Config>();
  const visit = (name: string, chain: string[]): void => {
    if (ordered.has(name)) return;
    const entry = declared.get(name);
    const config = readConfig(scope, name, entry);
    config.extends = readParent(scope, entry, [...chain, name]);
    if (config.extends) visit(config.extends, [...chain, name]);
    ordered.set(name, config);
  };
  for (const name of declared.keys()) visit(name, []);
  return [...ordered.values()];
}

function readParent({ file, configs }: Scope, entry: Entry | undefined, chain: string[]): string | undefined {
  const typed = scalarAt(entry?.value, 'extends');
  if (!typed) return undefined;
  const name = chain.at(-1)!;
  if (BUILT_IN.has(name)) {
    return file.error(
      typed,
      `the built-in config '${name}' can't extend another`,
      'settings for every config go at the top level',
    );
  }
  const parent = findConfigName(typed.text, configs);
  if (!parent) {
    return file.error(
      typed,
      `unknown config ${quoted(typed.text)}`,
      didYouMean(typed.text, configs) ?? `write ${listed(configs.filter((other) => other !== name))}`,
    );
  }
  if (!chain.includes(parent)) return parent;
  const cycle = [...chain.slice(chain.indexOf(parent)), parent].join(' -> ');
  return file.error(typed, `configs extend each other: ${cycle}`, "remove one 'extends'");
}

function readConfig(scope: Scope, name: string, entry: Entry | undefined): Config {
  const command = (key: string) => readLiteral(scope, scalarAt(entry?.value, key))?.value.trim() || undefined;
  const config: Config = {
    ...readBlock(scope, entry?.value),
    name,
    place: entry && scope.file.place(entry.key),
    cc: command('cc'),
    cxx: command('cxx'),
    crossCompile: command('cross_compile'),
    coverage: asBoolean(scalarAt(entry?.value, 'coverage')?.text ?? ''),
  };
  const text = (word: string): Text => ({
    parts: [word],
    place: config.place ?? scope.file.place({ start: 0, end: 0 }),
  });
  config.settings.flags.unshift(...(BUILT_IN.get(name)?.flags.map(text) ?? []));
  config.settings.defines.unshift(...(BUILT_IN.get(name)?.defines.map(text) ?? []));
  return config;
}
