// What Linux tells of processes under /proc. Elsewhere every answer is empty.
import fs from 'node:fs';
import { readFile } from './disk.ts';

export function processIds(): string[] {
  return fs.existsSync('/proc') ? fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
}

export function readProc(pid: string | number, name: string): string {
  try {
    return readFile(`/proc/${pid}/${name}`);
  } catch {
    return '';
  }
}

/** The files that this user's processes have as their standard output or error. */
export function outputsInUse(): Set<string> {
  const files = new Set<string>();
  for (const link of processIds().flatMap((pid) => [`/proc/${pid}/fd/1`, `/proc/${pid}/fd/2`])) {
    try {
      files.add(fs.readlinkSync(link));
    } catch {
      // The process has ended, or is another user's.
    }
  }
  return files;
}
