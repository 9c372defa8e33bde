// The options that a CMake project declares, with their values in this build.
import { unique } from '../../collections.ts';
import type { OldOption } from '../description.ts';
import type { Answer } from './answer.ts';
import { isTrue } from './file-api.ts';
import type { Call } from './trace.ts';

const SHARED = 'BUILD_SHARED_LIBS';

export function readOptions({ calls, replies: { cache } }: Answer): OldOption[] {
  const declared = calls.flatMap(({ command, words, isOwn }) => {
    const isOption =
      command === 'option' || command === 'cmake_dependent_option' || (command === 'set' && words.includes('CACHE'));
    // The module CTest declares BUILD_TESTING for the project.
    return isOption && (isOwn || words[0] === 'BUILD_TESTING') && !words.includes('FORCE') ? words[0]! : [];
  });
  const options = unique(declared).flatMap((name): OldOption[] => {
    const entry = cache.get(name);
    if (!entry || name.startsWith('CMAKE_')) return [];
    const property = (wanted: string) => entry.properties.find((each) => each.name === wanted)?.value;
    const help = property('HELPSTRING');
    if (entry.type === 'BOOL') return [{ name, value: isTrue(entry.value), help }];
    const isPlainText = entry.type === 'STRING' && !/[;/]/.test(entry.value);
    return isPlainText ? [{ name, value: entry.value, help, choices: property('STRINGS')?.split(';') }] : [];
  });
  const undeclared = { name: SHARED, value: isTrue(cache.get(SHARED)?.value) };
  return declared.includes(SHARED) || !leavesTypeOpen(calls) ? options : [...options, undeclared];
}

/** CMake heeds BUILD_SHARED_LIBS for a library without a type, whether or not the project declares it. */
function leavesTypeOpen(calls: Call[]): boolean {
  const own = calls.filter(({ isOwn }) => isOwn);
  const hasType = (words: string[]) => /^(?:STATIC|SHARED|MODULE|OBJECT|INTERFACE|ALIAS|UNKNOWN)$/.test(words[1] ?? '');
  return (
    own.some(({ command, words }) => command === 'add_library' && !hasType(words)) &&
    !own.some(({ command, words }) => command === 'set' && words[0] === SHARED)
  );
}
