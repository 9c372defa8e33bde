// Asks for and reads the replies of CMake's file API, as far as init uses them. See cmake-file-api(7).
import fs from 'node:fs';
import { join } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';

export interface TargetReply {
  id: string;
  name: string;
  type: string;
  paths: { source: string; build: string };
  artifacts?: { path: string }[];
  dependencies?: { id: string }[];
  sources: { path: string; compileGroupIndex?: number }[];
  compileGroups?: {
    language: string;
    compileCommandFragments?: { fragment: string }[];
    includes?: { path: string; isSystem?: boolean }[];
    defines?: { define: string }[];
  }[];
  link?: { commandFragments?: { fragment: string }[] };
  install?: { destinations: { path: string }[] };
}

export interface InstallerReply {
  type: string;
  destination?: string;
  paths?: (string | { from: string; to: string })[];
  exportName?: string;
  exportTargets?: { id: string }[];
  fileSetDirectories?: string[];
  isExcludeFromAll?: boolean;
}

export interface CacheEntry {
  name: string;
  value: string;
  type: string;
  properties: { name: string; value: string }[];
}

export interface Replies {
  /** The program that answered, and the ctest that belongs to it. */
  paths: { cmake: string; ctest: string; root: string };
  configuration: string;
  targets: TargetReply[];
  directories: { source: string; build: string; installers: InstallerReply[] }[];
  cache: Map<string, CacheEntry>;
}

interface Index {
  cmake: { paths: Replies['paths'] };
  objects: { kind: string; jsonFile: string }[];
}

interface Codemodel {
  configurations: {
    name: string;
    targets: { jsonFile: string }[];
    directories: { source: string; build: string; jsonFile: string }[];
  }[];
}

const API = '.cmake/api/v1';

export function writeQueries(buildDir: string): void {
  fs.mkdirSync(join(buildDir, API, 'query'), { recursive: true });
  for (const query of ['codemodel-v2', 'cache-v2']) fs.writeFileSync(join(buildDir, API, 'query', query), '');
}

export function readReplies(buildDir: string): Replies {
  const folder = join(buildDir, API, 'reply');
  const read = <Reply>(name: string | undefined, what: string): Reply => {
    if (name === undefined) throw new Error(`it has no ${what}`);
    return JSON.parse(fs.readFileSync(join(folder, name), 'utf8')) as Reply;
  };
  return understood("CMake's file API", () => {
    // Of several indexes, the one whose name sorts last is current.
    const indexes = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.startsWith('index-')) : [];
    const index = read<Index>(indexes.sort().at(-1), 'index');
    const object = <Reply>(kind: string) => read<Reply>(index.objects.find((o) => o.kind === kind)?.jsonFile, kind);
    const configuration = object<Codemodel>('codemodel').configurations[0]!;
    return {
      paths: index.cmake.paths,
      configuration: configuration.name,
      targets: configuration.targets.map(({ jsonFile }) => read<TargetReply>(jsonFile, 'file for a target')),
      directories: configuration.directories.map(({ source, build, jsonFile }) => ({
        source,
        build,
        installers: read<{ installers: InstallerReply[] }>(jsonFile, 'file for a folder').installers,
      })),
      cache: new Map(object<{ entries: CacheEntry[] }>('cache').entries.map((entry) => [entry.name, entry])),
    };
  });
}

/** Runs code that takes a tool's reply to have its documented shape. Where it hasn't, the user gets a plain error. */
export function understood<Result>(source: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw failure(
      `the reply of ${source} makes no sense, so nothing was written: ${(error as Error).message}`,
      'check that `cmake --version` is a release of CMake; plain `gen-make init` works from the sources alone',
    );
  }
}

/** As `if(VARIABLE)` sees it. */
export function isTrue(value: string | undefined): boolean {
  return value !== undefined && !/^(?:|0|off|no|false|n|ignore|(?:.*-)?notfound)$/i.test(value);
}
