// What make's process was started with and must pass on to its commands. Node passes on none of it by itself.
import type { StdioOptions } from 'node:child_process';
import fs from 'node:fs';
import { readProc } from './proc.ts';

/** Tells a sub-make that its parent ignores SIGHUP. */
export const HANGUP_VARIABLE = 'GEN_MAKE_IGNORES_HANGUP';
/** POSIX shells redirect only descriptors of one digit. */
export const LAST_SHELL_DESCRIPTOR = 9;

const { S_IFMT, S_IRUSR, S_IWUSR } = fs.constants;

/** The descriptors above 2. They are found on loading, before the process opens any of its own. */
const DESCRIPTORS = inheritedDescriptors();
/** Whether SIGHUP was ignored, as it is under `nohup`. */
export const HANGUP_IS_IGNORED = wasHangupIgnored();

/** The lowest numbers that a child's further descriptors can take. */
export function spareDescriptors(count: number): number[] {
  const spare: number[] = [];
  for (let number = 3; spare.length < count; number++) if (!DESCRIPTORS.includes(number)) spare.push(number);
  return spare;
}

/** A child's descriptors: three streams, the inherited ones under their own numbers, and `further` under spare ones. */
export function childDescriptors(streams: (number | 'pipe' | 'ignore')[], further: number[]): StdioOptions {
  const all = [...streams];
  for (const descriptor of DESCRIPTORS) all[descriptor] = descriptor;
  for (const [index, number] of spareDescriptors(further.length).entries()) all[number] = further[index]!;
  return Array.from(all, (each) => each ?? 'ignore');
}

/** Node's own descriptors are event queues, which have no file type, and pipes of which it holds both ends. */
function inheritedDescriptors(): number[] {
  const open = (fs.existsSync('/dev/fd') ? fs.readdirSync('/dev/fd') : []).flatMap((name) => {
    // The listing includes the descriptor that read it, which is closed by now.
    const access = fs.lstatSync(`/dev/fd/${name}`, { throwIfNoEntry: false });
    if (!access || Number(name) <= 2) return [];
    return { descriptor: Number(name), access: access.mode & (S_IRUSR | S_IWUSR), file: fs.fstatSync(Number(name)) };
  });
  const holdsEnd = (pipe: fs.Stats, end: number) =>
    open.some(({ file, access }) => file.ino === pipe.ino && access === end);
  // Only Linux shows which ends belong together.
  const isOwnPipe = (pipe: fs.Stats) =>
    process.platform !== 'linux' || (holdsEnd(pipe, S_IRUSR) && holdsEnd(pipe, S_IWUSR));
  return open
    .filter(({ file }) => (file.mode & S_IFMT) !== 0 && !(file.isFIFO() && isOwnPipe(file)))
    .map(({ descriptor }) => descriptor);
}

/** Node resets every ignored signal as it starts, so the answer has to come from indirect signs. */
function wasHangupIgnored(): boolean {
  // bash, zsh and ksh put the program that they start in `_`.
  if (HANGUP_VARIABLE in process.env || /(^|\/)nohup$/.test(process.env._ ?? '')) return true;
  // SIGHUP is the lowest bit of the parent's ignored signals.
  if (/^SigIgn:.*[13579bdf]$/m.test(readProc(process.ppid, 'status'))) return true;
  // GNU nohup replaces a terminal on standard input by /dev/null, opened for writing alone.
  return /^flags:.*1$/m.test(readProc('self', 'fdinfo/0'));
}
