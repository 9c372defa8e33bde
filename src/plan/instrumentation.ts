// The flags for sanitizers, link-time optimisation and coverage.
import { COMPILED_LANGUAGES, compilerOf } from '../languages.ts';
import { blocksIn } from '../project/keys/blocks.ts';
import type { Block, Config, Settings } from '../project/model.ts';
import { all, not, type Guard } from './guard.ts';
import type { Entry, List, Value } from './model.ts';

const LTO: Value = [{ slot: 'lto' }];

/** Without recovery a finding stops the program, and with frame pointers its stack traces are whole. */
function sanitizing(names: string[]): Value[] {
  return names.length > 0
    ? [[`-fsanitize=${names.join(',')}`], ['-fno-sanitize-recover=all'], ['-fno-omit-frame-pointer']]
    : [];
}

export function instrumentingFlags({ sanitizers, lto }: Settings): Value[] {
  return [
    ...(sanitizers?.length === 0 ? [['-fno-sanitize=all']] : sanitizing(sanitizers ?? [])),
    ...(lto === undefined ? [] : [lto ? LTO : ['-fno-lto']]),
  ];
}

/** One instrumented object is enough for the link to need these, so `false` takes none away. */
export function instrumentedLinkFlags(block: Block): Value[] {
  return [...sanitizedLinkFlags(block), ...(withFiles(block).some(({ settings }) => settings.lto) ? [LTO] : [])];
}

export function sanitizedLinkFlags(block: Block): Value[] {
  const names = new Set(withFiles(block).flatMap(({ settings }) => settings.sanitizers ?? []));
  return sanitizing([...names]);
}

const withFiles = (block: Block) => [block, ...block.files.flatMap((files) => blocksIn(files.block))];

/** The configurations that count the lines that run. One follows the configuration that it extends. */
export function coveredConfigs(configs: Config[]): string[] {
  const names: string[] = [];
  for (const { name, coverage, extends: parent } of configs) {
    if (coverage ?? (parent !== undefined && names.includes(parent))) names.push(name);
  }
  return names;
}

export function coverageEntries(configs: Config[]): Entry[] {
  const covered = new Set<string | undefined>(coveredConfigs(configs));
  const inConfig = ({ name }: Config): Guard => ({ kind: 'config', name });
  const isBelow = (config: Config | undefined, ancestor: Config): boolean =>
    config !== undefined &&
    (config === ancestor ||
      isBelow(
        configs.find(({ name }) => name === config.extends),
        ancestor,
      ));
  const lists: List[] = [...COMPILED_LANGUAGES.filter((language) => compilerOf(language).isDriver), 'ldflags'];
  return configs
    .filter((config) => covered.has(config.name) && !covered.has(config.extends))
    .flatMap((first) => {
      const without = configs.filter((config) => config.coverage === false && isBelow(config, first));
      const guard = all(inConfig(first), ...without.map((config) => not(inConfig(config))));
      return lists.map((list) => ({ list, guard, value: [[{ slot: 'coverage' }]] }));
    });
}
