// Reads from the commands of `make install` what would be copied where. They are never run, since a makefile that
// knows no DESTDIR would write into the system.
import fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import glob from 'fast-glob';
import { unique } from '../../collections.ts';
import { commandsIn } from '../calls/shell-line.ts';
import type { InstalledFile } from '../description.ts';
import type { Recipe } from './old-make.ts';
import { filesIn } from './prepare-copy.ts';

const COPIER = /^(?:g?install|install-sh|install\.sh|cp)$/;
export const PROGRAM_FOLDER = /\/s?bin$/;
const USUAL_FOLDER = /\/(?:s?bin|lib(?:32|64|exec)?|include|man\d|pkgconfig)$/;

export interface WrittenFile {
  destination: string;
  /** The destination as the lines spell it. */
  staged: string;
  lines: string[];
  directory: string;
}

export interface Installation {
  copied: InstalledFile[];
  /** What a command such as `sed` writes straight to its destination. */
  written: WrittenFile[];
  /** `path` is the installed file that each leads to. */
  links: InstalledFile[];
}

/** `stage` is the DESTDIR that make was given. */
export function installationIn(recipes: Recipe[], stage: string, sourceDir: string): Installation {
  const installation: Installation = { copied: [], written: [], links: [] };
  const folders = new Set<string>();
  const unstaged = (path: string) => (path.startsWith(stage) ? resolve('/', `./${path.slice(stage.length)}`) : path);
  const isOutside = (path: string) => !`${path}/`.startsWith(`${sourceDir}/`) && !/^\/dev\/|[$`]/.test(path);
  const commands = recipes.flatMap(({ lines, directory }) =>
    lines.flatMap((line) => commandsIn(line, directory).map((command) => ({ ...command, line }))),
  );
  for (const { words, directory, stdout, line } of commands) {
    if (stdout !== undefined && isOutside(stdout)) {
      const file = installation.written.find(({ staged }) => staged === stdout);
      if (file) file.lines = unique([...file.lines, line]);
      else installation.written.push({ destination: unstaged(stdout), staged: stdout, lines: [line], directory });
    }
    const start = words.findIndex((word) => COPIER.test(basename(word)) || /^(?:mkdir|ln)$/.test(basename(word)));
    if (start === -1 || /^(?:echo|printf)$/.test(words[0] ?? '')) continue;
    const tool = basename(words[start] ?? '');
    const { flags, operands, targetFolder } = argumentsOf(words.slice(start + 1), tool);
    const place = (word: string) => unstaged(resolve(directory, word.replace(/^~/, '/usr/local')));
    if (tool === 'ln') {
      const [from = '', to = basename(from)] = operands;
      const link = folders.has(place(to)) ? join(place(to), basename(from)) : place(to);
      const path = flags.includes('s') ? unstaged(resolve(dirname(link), from)) : place(from);
      if (isOutside(link)) installation.links.push({ path, destination: link });
      continue;
    }
    if (tool === 'mkdir' || (tool !== 'cp' && flags.includes('d'))) {
      for (const operand of operands) folders.add(place(operand));
      continue;
    }
    const last = targetFolder ?? operands.pop() ?? '.';
    const destination = place(last);
    if (!isOutside(destination)) continue;
    const paths = operands.flatMap((operand) => matchesOf(operand, directory));
    const isFolder =
      targetFolder !== undefined ||
      paths.length > 1 ||
      last.endsWith('/') ||
      folders.has(destination) ||
      USUAL_FOLDER.test(destination);
    for (const path of paths) {
      const to = isFolder ? join(destination, basename(path)) : destination;
      const files = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesIn(path) : [path];
      installation.copied.push(
        ...files.map((file) => ({
          path: file,
          destination: join(to, relative(path, file)),
          isProgram: PROGRAM_FOLDER.test(dirname(to)),
        })),
      );
    }
  }
  return installation;
}

function argumentsOf(words: string[], tool: string) {
  const parsed = { flags: '', operands: [] as string[], targetFolder: undefined as string | undefined };
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    const takesValue = tool === 'cp' || tool === 'ln' ? /^-\w*t$/ : /^-[A-Za-z]*[mogt]$|^--(?:mode|owner|group)$/;
    if (/^-\w/.test(word)) parsed.flags += word;
    if (takesValue.test(word)) index++;
    if (takesValue.test(word) && word.endsWith('t')) parsed.targetFolder = words[index];
    if (!word.startsWith('-')) parsed.operands.push(word);
  }
  return parsed;
}

function matchesOf(operand: string, directory: string): string[] {
  if (!/[*?[]/.test(operand)) return [resolve(directory, operand)];
  return glob.sync(operand, { cwd: directory, absolute: true, onlyFiles: false }).sort();
}

/** The folder that holds `bin`, `lib`, `include` or `share`. */
export function prefixOf(destinations: string[]): string | undefined {
  const prefixes = destinations.map((path) =>
    /^(.*?)\/(?:s?bin|lib(?:64)?|include|share|man)\//.exec(`${dirname(path)}/`),
  );
  return prefixes.find(Boolean)?.[1];
}
