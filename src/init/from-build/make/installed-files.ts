// Sorts what `make install` places into programs and libraries, other files, and links.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unique } from '../../collections.ts';
import type { BuildLog, Product } from '../calls/build-log.ts';
import type { InstalledLink, OldBuild } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';
import { commandWriting } from './generated-files.ts';
import { prefixOf, PROGRAM_FOLDER, type Installation, type WrittenFile } from './install-goal.ts';

interface Findings {
  build: OldBuild;
  log: BuildLog;
  copy: TreeCopy;
  note: (sentence: string, paths: string[]) => void;
}

export function takeInstalled({ copied, written, links }: Installation, findings: Findings): void {
  const { build, log, note } = findings;
  takeWritten(written, findings);
  build.prefix = prefixOf(copied.map(({ destination }) => destination));
  const otherNames: InstalledLink[] = (build.installedLinks = []);
  const installed = new Map<string, Product>();
  const install = (product: Product, destination: string) => {
    installed.set(destination, product);
    product.installDir ??= dirname(destination);
    if (product.installDir !== dirname(destination)) return false;
    const [name, original] = [basename(destination), basename(product.file)];
    if (!usualNamesOf(product).includes(name) && !otherNames.some((link) => link.name === name))
      otherNames.push({ name, original });
    return true;
  };
  const missing = copied.filter((file) => {
    const product = log.productAt(file.path);
    if (product) install(product, file.destination);
    else if (fs.existsSync(file.path) || file.path.endsWith('.pc')) build.installs.push(file);
    else return true;
    return false;
  });
  note("Not installed, since the old build didn't make them here", unique(missing.map(({ path }) => path)));
  const lost = links.filter(({ path, destination }) => {
    const product = installed.get(path);
    if (product) return !install(product, destination);
    const isBeside = dirname(path) === dirname(destination);
    if (!isBeside || !build.installs.some((file) => file.destination === path)) return true;
    otherNames.push({ name: basename(destination), original: basename(path) });
    return false;
  });
  note(
    'These links are not installed',
    lost.map(({ destination }) => basename(destination)),
  );
}

/** What `make install` writes in place is made by a command here, and then installed. */
function takeWritten(files: WrittenFile[], { build, copy, note }: Findings): void {
  const lost = files.filter((file, index) => {
    const { destination } = file;
    const path = join(copy.buildDir, String(index), basename(destination));
    const command = destination.endsWith('.pc') ? undefined : commandWriting(file, path, copy.sourceDir);
    if (!command && !destination.endsWith('.pc')) return true;
    if (command) build.commands.push(command);
    build.installs.push({ path, destination, isProgram: PROGRAM_FOLDER.test(dirname(destination)) });
    return false;
  });
  note(
    'Not installed, since the old build writes them with a command',
    lost.map(({ destination }) => basename(destination)),
  );
}

/** The names under which the new build installs it anyway. */
function usualNamesOf({ type, file, soname = '' }: Product): string[] {
  const name = basename(file);
  return type === 'shared' ? [name, soname, name.replace(/\.so\..*/, '.so')] : [name];
}
