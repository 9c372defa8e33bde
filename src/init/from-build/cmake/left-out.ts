// What CMake's plain build and its install step pass over: the targets and folders with EXCLUDE_FROM_ALL.
import { resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import type { OldBuild } from '../description.ts';
import type { Answer } from './answer.ts';
import { isTrue } from './file-api.ts';
import { linkedBy, propertyOf } from './properties.ts';

export function isInExcludedFolder(folder: string, { calls }: Answer): boolean {
  return calls.some(
    ({ command, words, source }) =>
      command === 'add_subdirectory' &&
      words.includes('EXCLUDE_FROM_ALL') &&
      isWithin(folder, resolve(source, words[0]!)),
  );
}

/** The names of the targets that nothing needs. Since they are rarely built, many of them no longer do build. */
export function unneededTargets({ targets, tests, commands }: OldBuild, answer: Answer): string[] {
  const { callsByTarget, replies } = answer;
  const isExcluded = (name: string) => {
    const declaration = callsByTarget.get(name)?.[0];
    const property = propertyOf(name, 'EXCLUDE_FROM_ALL', answer);
    if (property !== undefined || !declaration) return isTrue(property);
    return declaration.words.includes('EXCLUDE_FROM_ALL') || isInExcludedFolder(declaration.source, answer);
  };
  const words = [...tests.flatMap(({ command }) => command), ...commands.flatMap(({ lines }) => lines.flat())];
  const isRun = (file: string | undefined) => file !== undefined && words.some((word) => word.includes(file));
  const needed = new Set(targets.filter(({ name, file }) => !isExcluded(name) || isRun(file)).map(({ name }) => name));
  const nameById = new Map(replies.targets.map(({ id, name }) => [id, name]));
  for (const name of needed) {
    const dependencies = replies.targets.find((reply) => reply.name === name)?.dependencies ?? [];
    for (const { id } of dependencies) needed.add(nameById.get(id) ?? id);
    for (const { word } of linkedBy(name, answer)) needed.add(word);
  }
  return targets.map(({ name }) => name).filter((name) => !needed.has(name));
}
