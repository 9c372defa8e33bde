// The files that `meson setup` leaves in meson-info/, which are what `meson introspect` prints.
import fs from 'node:fs';
import { join } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';

export interface MesonTarget {
  name: string;
  id: string;
  type: string;
  filename: string[];
  target_sources: { sources?: string[] }[];
}

export interface MesonTest {
  name: string;
  cmd: string[];
  env: Record<string, string>;
  workdir: string | null;
  timeout: number;
  /** The ids of the targets that are built before it runs. */
  depends?: string[];
}

export interface MesonOption {
  name: string;
  section: string;
  type: string;
  value: string | number | boolean | string[];
  description: string;
  choices?: string[];
}

export interface Introspection {
  targets: MesonTarget[];
  tests: MesonTest[];
  options: MesonOption[];
  /** The installed path, by the path in the source or build folder. */
  installed: Record<string, string>;
  project: { descriptive_name: string; version: string };
  /** The meson.build files, and the inputs of `configure_file`. */
  buildFiles: string[];
  log: string;
}

export function readIntrospection(buildDir: string): Introspection {
  function read<Reply>(name: string, isSound: (reply: Reply) => boolean): Reply {
    try {
      const reply = JSON.parse(fs.readFileSync(join(buildDir, `meson-info/intro-${name}.json`), 'utf8')) as Reply;
      if (isSound(reply)) return reply;
    } catch {
      // A missing file, bad JSON and a reply of another shape all get the error below.
    }
    throw failure(
      `meson's reply on ${name} is missing, or isn't what init expects, so nothing was written`,
      'init is tested with Meson 1.0 and later',
    );
  }
  const log = join(buildDir, 'meson-logs/meson-log.txt');
  return {
    targets: read<MesonTarget[]>('targets', (all) =>
      all.every(({ name, filename }) => name && Array.isArray(filename)),
    ),
    tests: read<MesonTest[]>('tests', (all) => all.every(({ cmd }) => Array.isArray(cmd))),
    options: read<MesonOption[]>('buildoptions', (all) => all.every(({ name }) => name)),
    installed: read<Record<string, string>>('installed', (all) => Object.values(all).every((path) => path.length > 0)),
    project: read<Introspection['project']>('projectinfo', (project) => Boolean(project.descriptive_name)),
    buildFiles: read<string[]>('buildsystem_files', Array.isArray),
    log: fs.existsSync(log) ? fs.readFileSync(log, 'utf8') : '',
  };
}
