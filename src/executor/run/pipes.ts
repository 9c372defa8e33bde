// Real pipes. What Node calls a pipe is a socket, which `echo >/dev/stderr` can't open and a jobserver can't use.
import fs from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../errors.ts';
import { childProcess, os } from '../system/lazy-modules.ts';

export interface Pipe {
  /** Never blocks. */
  reader: number;
  /** A second reading end, for a child that expects to block. */
  blockingReader: number;
  writer: number;
}

/** Where make's own helpers are looked for, whatever the user's PATH lacks. */
export const SYSTEM_PATH = `/usr/bin:/bin:${process.env.PATH}`;

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;

/** Empty where the machine has no mkfifo or no temporary folder. */
export function openPipes(count: number): Pipe[] {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(join(os().tmpdir(), 'gen-make-pipes-'));
    const paths = Array.from({ length: count }, (_, index) => join(folder!, String(index)));
    childProcess().execFileSync('mkfifo', paths, { stdio: 'ignore', env: { PATH: SYSTEM_PATH } });
    return paths.map((path) => {
      const reader = fs.openSync(path, O_RDONLY | O_NONBLOCK);
      const writer = fs.openSync(path, O_WRONLY);
      return { reader, writer, blockingReader: fs.openSync(path, O_RDONLY) };
    });
  } catch {
    return [];
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** How many bytes there were to read: 0 where the last writer has gone, and undefined where one would have to wait. */
export function readAvailable(descriptor: number, buffer: Buffer): number | undefined {
  try {
    return fs.readSync(descriptor, buffer, 0, buffer.length, null);
  } catch (error) {
    if (errorCode(error) === 'EAGAIN') return undefined;
    throw error;
  }
}

export function isSameFile(first: fs.Stats, second: fs.Stats): boolean {
  return first.dev === second.dev && first.ino === second.ino;
}
