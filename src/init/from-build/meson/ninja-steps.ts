// Reads targets and custom commands from the commands that Meson wrote for Ninja, which hold what introspection lacks:
// how each target is linked, and what a generator runs.
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { unique } from '../../collections.ts';
import { BuildLog } from '../calls/build-log.ts';
import type { DatabaseEntry } from '../calls/compilation-database.ts';
import { stepsOf } from '../calls/tool-call.ts';
import type { OldCommand } from '../description.ts';
import type { MesonTarget } from './introspection.ts';

/** Meson adds these to every command, and no meson.build asks for them. */
const MESONS_OWN_FLAG =
  /^(?:-fdiagnostics-color=.*|-fcolor-diagnostics|-Winvalid-pch|-pipe|-D_GLIBCXX_ASSERTIONS=1|-D_LIBCPP_\w+=.*|-Wl,(?:--(?:start|end)-group|--as-needed|--no-undefined|--allow-shlib-undefined|-O1|-rpath-link,.*|-rpath,.*\$ORIGIN.*))$/;

export function isCompiled({ type }: MesonTarget): boolean {
  return /^(?:executable|(?:static|shared) (?:library|module))$/.test(type);
}

export function buildLogOf(entries: DatabaseEntry[], targets: MesonTarget[], generated: string[]): BuildLog {
  const files = new Set(targets.filter(isCompiled).flatMap(({ filename }) => filename));
  const log = new BuildLog();
  // Each target has a private folder, such as `prog.p`, which matters only if a generator writes to it.
  const isIdleFolder = (word: string, directory: string) =>
    /^-I.*\.p$/.test(word) && !generated.some((path) => path.startsWith(`${resolve(directory, word.slice(2))}/`));
  const lastCalls = (wanted: (output: string) => boolean) =>
    entries.flatMap(({ output = '', calls }) => {
      const call = calls.findLast(({ words }) => !/^(?:rm|ranlib)$/.test(basename(words[0] ?? '')));
      if (!call || !wanted(output)) return [];
      const words = call.words.filter((word) => !MESONS_OWN_FLAG.test(word) && !isIdleFolder(word, call.directory));
      return [{ words, directory: call.directory }];
    });
  for (const call of lastCalls((output) => /\.p\/.*\.o(?:bj)?$/.test(output))) log.add(call);
  // Ninja's file lists targets as meson.build declares them, so each comes after those that it links.
  for (const call of lastCalls((output) => files.has(output))) if (stepsOf(call).length > 0) log.add(call);
  return log;
}

/** The inputs and outputs of each custom command in build.ninja, by its first output. */
export function customEdgesIn(buildDir: string): Map<string, Pick<OldCommand, 'inputs' | 'outputs'>> {
  const text = fs.readFileSync(resolve(buildDir, 'build.ninja'), 'utf8');
  const pathsIn = (list: string) =>
    (list.match(/(?:\$.|[^\s$])+/g) ?? [])
      .filter((word) => !/^\|+$|^PHONY$/.test(word))
      .map((word) => resolve(buildDir, word.replace(/\$(.)/g, '$1')));
  const edges = text.matchAll(/^build (?!meson-)((?:\$.|[^$:\n])+): CUSTOM_COMMAND\w*(.*)/gm);
  return new Map(
    Array.from(edges, ([, outputs = '', inputs = '']) => [
      pathsIn(outputs)[0] ?? '',
      { outputs: pathsIn(outputs), inputs: unique(pathsIn(inputs)) },
    ]),
  );
}

/** Undefined for a command that only Meson itself can run. */
export function customCommand(
  entry: DatabaseEntry,
  edge: Pick<OldCommand, 'inputs' | 'outputs'>,
): OldCommand | undefined {
  const { directory } = entry;
  let words = entry.calls.flatMap((call, index) => [...(index > 0 ? ['&&'] : []), ...call.words]);
  // `meson --internal exe --capture FILE --feed FILE -- COMMAND` stands for the shell's redirections.
  if (words[1] === '--internal' && words[2] === 'exe' && words.includes('--')) {
    const options = words.slice(3, words.indexOf('--'));
    const redirections = options.map((word) => ({ '--capture': '>', '--feed': '<' })[word] ?? word);
    words = [...words.slice(words.indexOf('--') + 1), ...redirections];
  }
  if (words[1] === '--internal' && words[2] === 'copy') words = ['cp', ...words.slice(3)];
  if (words.length === 0 || words.includes('--internal')) return undefined;
  const known = new Set([...edge.inputs, ...edge.outputs]);
  const line = words.map((word, at) => {
    const [, option = '', value = ''] = /^(--?[\w-]+=)?(.*)/s.exec(word) ?? [];
    const path = resolve(directory, value);
    const isPath = (at > 0 || word.includes('/')) && value !== '' && (known.has(path) || /^\.\.?(?:\/|$)/.test(value));
    return isPath ? option + path : word;
  });
  return { ...edge, lines: [line], directory };
}
