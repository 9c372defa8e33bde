// Which options and checks are worth another run of CMake with the other value, and what such a run may do.
import fs from 'node:fs';
import { unique } from '../../collections.ts';
import type { OldBuild, OldCheck } from '../description.ts';
import type { Answer } from './answer.ts';
import { IS_BIG_ENDIAN } from './checks.ts';
import type { Call } from './trace.ts';

export interface Flip {
  name: string;
  choice?: string;
  /** What tells CMake. */
  option: string;
}

const MOST_FLIPS = 60;

/** curl, which CMake and git download with, refuses a proxy of an unknown kind before it opens a connection. */
const NO_PROXY = 'offline://gen-make.invalid';

/** The user has asked for one configuration. The others are init's own idea, so they must download nothing. */
export const OFFLINE = {
  options: ['-DFETCHCONTENT_FULLY_DISCONNECTED=ON'],
  env: {
    ...Object.fromEntries(
      ['http', 'https', 'ftp', 'all'].flatMap((kind) => [
        [`${kind}_proxy`, NO_PROXY],
        [`${kind.toUpperCase()}_PROXY`, NO_PROXY],
      ]),
    ),
    no_proxy: undefined,
    NO_PROXY: undefined,
    GIT_ALLOW_PROTOCOL: 'file',
  },
};

/** A check that only a template reads needs no second run. One that the CMake files name again may decide anything. */
export function flipsOf({ options, checks }: OldBuild, { calls }: Answer): Flip[] {
  const text = unique(calls.filter(({ isOwn }) => isOwn).map(({ file }) => file))
    .map((file) => (fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : ''))
    .join('\n');
  const decides = (name: string) =>
    new RegExp(`\\$\\{${name}\\}|\\b(?:else)?if\\s*\\([^)]*\\b${name}\\b`, 'i').test(text);
  return [
    ...options.flatMap(({ name, value }) =>
      typeof value === 'boolean' ? { name, option: `-D${name}=${value ? 'OFF' : 'ON'}` } : [],
    ),
    ...options.flatMap(({ name, value, choices = [] }) =>
      choices
        .filter((choice) => choice !== value && /^[\w.+-]+$/.test(choice))
        .map((choice) => ({ name, choice, option: `-D${name}=${choice}` })),
    ),
    ...checks
      .filter(({ name, question }) => /^\w+$/.test(name) && !question.sizeof && !question.program && decides(name))
      .map((check) => ({ name: check.name, option: optionFor(check) })),
  ].slice(0, MOST_FLIPS);
}

function optionFor({ name, question, holds }: OldCheck): string {
  if (question.compiles === IS_BIG_ENDIAN) return `-DGEN_MAKE_BYTE_ORDER=${holds ? 'LITTLE' : 'BIG'}_ENDIAN`;
  return `-D${name}=${holds ? '' : '1'}`;
}

/** CMake lets a project go on without a program that it looked for, and the build then fails. */
export function lacksProgram({ commands, tests }: OldBuild): boolean {
  const lines = [...commands.flatMap(({ lines }) => lines), ...tests.map(({ command }) => command)];
  return lines.some(([program = '']) => program.endsWith('-NOTFOUND'));
}

/**
 * A run that was refused a download has described only a part of its configuration. And a folder with a project() of its
 * own, which is off, would take much room for what few want.
 */
export function reachesFurther(variant: Answer, original: Answer): boolean {
  return [isDownload, isProject].some((is) => variant.calls.filter(is).length > original.calls.filter(is).length);
}

function isProject({ isOwn, command }: Call): boolean {
  return isOwn && command === 'project';
}

function isDownload({ isOwn, command, words }: Call): boolean {
  return (
    isOwn && (command === 'file' ? words[0] === 'DOWNLOAD' : /^(?:fetchcontent_|externalproject_add)/.test(command))
  );
}

/** The project's own words for why it stopped. */
export function reasonForStopping(calls: Call[]): string | undefined {
  const stop = calls.find(
    ({ command, words }) => command === 'message' && /^(?:FATAL|SEND)_ERROR$/.test(words[0] ?? ''),
  );
  return stop?.isOwn ? stop.args.slice(1).join('').replace(/\s+/g, ' ').trim() || undefined : undefined;
}
