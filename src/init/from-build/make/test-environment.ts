// Gives tests the variables that the makefile exports, such as a PATH that leads to the programs under test.
import fs from 'node:fs';
import { delimiter, relative, resolve } from 'node:path';
import { shellWord } from '../../../shell-word.ts';
import { remember, unique } from '../../collections.ts';
import { isWithin } from '../../paths.ts';
import type { BuildLog } from '../calls/build-log.ts';
import type { OldTest } from '../description.ts';
import type { OldMake } from './old-make.ts';

/** They describe the old build, and mean nothing in the new one. */
const OF_THE_OLD_BUILD = /^(?:CC|CXX|AR|\w*FLAGS|\w*LIBS|(?:DY)?LD_LIBRARY_PATH|PATH)$/;

export async function addExportedVariables(tests: OldTest[], make: OldMake, log: BuildLog, sourceDir: string) {
  const byFolder = new Map<string, Promise<Map<string, string>>>();
  const exportedIn = (folder: string) => remember(byFolder, folder, () => make.exported(folder));
  for (const test of tests) {
    const own = make.makefilesIn(test.directory).length > 0 ? await exportedIn(test.directory) : [];
    const exported = new Map([...(await exportedIn(make.directory)), ...own]);
    if (exported.size === 0) continue;
    // A makefile may export all that it has, so only what the test speaks of is kept.
    const words = new Set(textOf(test, log, sourceDir).match(/\w+/g));
    const read = [...exported].filter(([name]) => words.has(name) && !OF_THE_OLD_BUILD.test(name));
    test.env = { ...Object.fromEntries(read), ...test.env };
    const folders = (test.env.PATH ?? exported.get('PATH') ?? '')
      .split(delimiter)
      .filter((entry) => /^[^$]+$/.test(entry));
    searchFirst(
      test,
      unique(folders.map((entry) => resolve(test.directory, entry))).filter((path) => isWithin(path, sourceDir)),
    );
  }
}

/** Its command, its scripts, and the sources of its programs. */
function textOf({ command }: OldTest, log: BuildLog, sourceDir: string): string {
  const paths = command.filter((word) => isWithin(word, sourceDir));
  const files = paths.flatMap((path) => log.productAt(path)?.sources.map((source) => source.path) ?? path);
  const texts = files
    .filter((path) => fs.statSync(path, { throwIfNoEntry: false })?.isFile())
    .map((path) => fs.readFileSync(path, 'latin1'));
  return [...command, ...texts].join('\n');
}

/** `env` holds only text, so a PATH that goes on with the user's must be set in the command. */
function searchFirst(test: OldTest, folders: string[]): void {
  if (folders.length === 0) return;
  const entries = folders
    .map((path) => relative(test.directory, path))
    .map((path) => (path ? `"$PWD"/${shellWord(path)}` : '"$PWD"'));
  const [, option, script] = test.command;
  const lines = option === '-ec' ? script : test.command.map(shellWord).join(' ').replace(`${test.directory}/`, './');
  test.command = ['sh', '-ec', `PATH=${entries.join(':')}:"$PATH"\n${lines}`];
}
