// The links that a CMake project installs. No command does that, so projects use scripts, or link first and install that.
import { basename } from 'node:path';
import { shellWords } from '../drafting/arguments.ts';
import type { InstalledFile, InstalledLink, OldTarget } from '../description.ts';
import type { Answer } from './answer.ts';
import type { Call } from './trace.ts';

const LINKING = /(?:create_(?:sym|hard)link|CREATE_LINK|\bln(?:\s+-\w+)*)\s+([^)]*)/g;

export function linksMadeBy({ command, args, words }: Call, targets: OldTarget[]): InstalledLink[] {
  const isScript = command === 'install' && words[0] === 'CODE';
  if (!isScript && !['execute_process', 'file', 'add_custom_command', 'add_custom_target'].includes(command)) return [];
  const text = args
    .join(' ')
    .replace(
      /\$<TARGET_(?:LINKER_|SONAME_)?FILE(?:_NAME)?:([^>]+)>/g,
      (whole, name) => targets.find((target) => target.name === name)?.file ?? whole,
    );
  return [...text.matchAll(LINKING)].flatMap(([, rest]) => {
    const [original, name] = shellWords(rest!).map((path) => basename(path));
    return original && name && !`${original}${name}`.includes('$') ? { name, original } : [];
  });
}

export function readInstalledLinks(
  { calls }: Answer,
  targets: OldTarget[],
  installs: InstalledFile[],
): InstalledLink[] {
  const installed = new Set(installs.map(({ destination }) => basename(destination)));
  return calls
    .filter(({ isOwn }) => isOwn)
    .flatMap((call) =>
      linksMadeBy(call, targets).filter(({ name }) => call.command === 'install' || installed.has(name)),
    )
    .filter(({ name, original }) => name !== original);
}
