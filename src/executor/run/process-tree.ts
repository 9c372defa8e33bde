// Finds and stops the descendants of a process. They share make's process group, which the terminal needs, and so does
// whatever started make: the group as a whole can't be signalled.
import fs from 'node:fs';
import { childProcess } from '../system/lazy-modules.ts';

/** The parent of each living process. */
export function parentsOfProcesses(): Map<number, number> {
  const parents = new Map<number, number>();
  for (const line of process.platform === 'linux' ? linesFromProc() : linesFromPs()) {
    const [pid, state, parent] = line.trim().split(/\s+/);
    if (parent !== undefined && !state!.startsWith('Z')) parents.set(Number(pid), Number(parent));
  }
  return parents;
}

function linesFromProc(): string[] {
  const pids = fs.existsSync('/proc') ? fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  return pids.map((pid) => {
    try {
      const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
      return pid + stat.slice(stat.lastIndexOf(')') + 1);
    } catch {
      return '';
    }
  });
}

function linesFromPs(): string[] {
  const { stdout } = childProcess().spawnSync('/bin/ps', ['-A', '-o', 'pid=', '-o', 'stat=', '-o', 'ppid='], {
    encoding: 'latin1',
  });
  return stdout?.split('\n') ?? [];
}

export function descendants(roots: Iterable<number>, parents: Map<number, number>): Set<number> {
  const found = new Set(roots);
  for (const ancestor of found) for (const [pid, parent] of parents) if (parent === ancestor) found.add(pid);
  return found;
}

export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended, or belongs to another user.
  }
}
