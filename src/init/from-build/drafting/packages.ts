// Names the pkg-config packages behind flags that hold this machine's paths.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { remember, unique } from '../../collections.ts';
import { readArguments, shellWords, type Argument } from './arguments.ts';

interface Package {
  name: string;
  /** As `keyOf` gives them. */
  flags: Set<string>;
  /** The flag by which a target is seen to use it: its first library, or else its first include folder. */
  mark?: string;
}

/** Where a compiler or a linker looks by itself. */
export const SYSTEM_FOLDER = /^(?:\/usr(?:\/local)?)?\/(?:include|lib(?:32|64)?)(?:\/\w+-linux-\w+)?$/;

export class Packages {
  private readonly known = new Map<string, Package | undefined>();
  private readonly byFolder = new Map<string, Package[]>();

  /** `own` are the names of the project's libraries, whose installed copies must never be taken. */
  constructor(
    private readonly asked: string[],
    private readonly own: string[],
  ) {}

  /** The packages that a target with these arguments uses, and a test for the arguments that they bring. */
  behind(all: Argument[], isForeign: (folder: string) => boolean) {
    const present = new Set(all.map(keyOf));
    const links = all.some(({ option }) => option === '-l');
    const ownsNone = (found: Package) => !this.own.some((name) => found.flags.has(`-l${name}`));
    const isUsed = (found: Package) =>
      present.has(found.mark ?? '') || (!links && [...found.flags].some((f) => f.startsWith('-I') && present.has(f)));
    const used = this.asked.flatMap((name) => this.named(name) ?? []).filter((each) => isUsed(each) && ownsNone(each));
    const brings = (argument: Argument) => used.some(({ flags }) => flags.has(keyOf(argument)));
    for (const argument of all) {
      if (!keyOf(argument).startsWith('-I') || !isForeign(argument.value!) || brings(argument)) continue;
      const fitting = this.providing(resolve(argument.value!)).filter(ownsNone);
      const best = fitting.find(({ mark }) => present.has(mark ?? '')) ?? fitting[0];
      if (best) used.push(best);
    }
    const isPartOfAnother = (one: Package) =>
      used.some(({ flags }) => flags.size > one.flags.size && [...one.flags].every((flag) => flags.has(flag)));
    return { names: unique(used.filter((each) => !isPartOfAnother(each)).map(({ name }) => name)), brings };
  }

  private named(name: string): Package | undefined {
    return remember(this.known, name, () => {
      const answer = pkgConfig('--cflags', '--libs', name);
      if (answer === undefined) return undefined;
      const flags = readArguments(shellWords(answer)).map(keyOf);
      const mark = flags.find((flag) => flag.startsWith('-l')) ?? flags.find((flag) => flag.startsWith('-I'));
      return { name, flags: new Set(flags), mark };
    });
  }

  /** The packages that bring an include folder, the one with the fewest flags first. */
  private providing(folder: string): Package[] {
    return remember(this.byFolder, folder, () =>
      packageFiles()
        .filter((file) => fs.readFileSync(file, 'latin1').includes(basename(folder)))
        .flatMap((file) => this.named(basename(file, '.pc')) ?? [])
        .filter(({ flags }) => flags.has(`-I${folder}`))
        .sort((one, other) => one.flags.size - other.flags.size || one.name.length - other.name.length),
    );
  }
}

function keyOf({ option, value = '' }: Argument): string {
  if (option === '-I' || option === '-isystem') return `-I${resolve(value)}`;
  return option === '-L' ? `-L${resolve(value)}` : option + value;
}

function pkgConfig(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(process.env.PKG_CONFIG || 'pkg-config', args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

function packageFiles(): string[] {
  const searched = [process.env.PKG_CONFIG_PATH, pkgConfig('--variable=pc_path', 'pkg-config')].join(':').split(':');
  return searched
    .filter((folder) => fs.statSync(folder || '\n', { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) => fs.readdirSync(folder).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.pc') && fs.existsSync(file));
}
