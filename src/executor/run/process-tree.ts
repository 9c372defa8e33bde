// Finds the processes that make's children have started. They must stay in make's process group to use the terminal.
// Whatever started make may be in that group too, so they are signalled one by one.
import { childProcess } from '../system/lazy-modules.ts';
import { processIds, readProc } from '../system/proc.ts';

interface ProcessFacts {
  parent: number;
  group: number;
  /** The group that has its terminal. */
  foreground: number;
}

/** The living processes, by their ids. */
export type ProcessTable = Map<number, ProcessFacts>;

export function listProcesses(): ProcessTable {
  const table: ProcessTable = new Map();
  for (const [pid, state, parent, group, foreground] of process.platform === 'linux' ? rowsFromProc() : rowsFromPs()) {
    if (foreground === undefined || state!.startsWith('Z')) continue;
    table.set(Number(pid), { parent: Number(parent), group: Number(group), foreground: Number(foreground) });
  }
  return table;
}

function rowsFromProc(): (string | undefined)[][] {
  return processIds().map((pid) => {
    const stat = readProc(pid, 'stat');
    const [state, parent, group, , , foreground] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return [pid, state, parent, group, foreground];
  });
}

function rowsFromPs(): string[][] {
  const columns = ['pid', 'stat', 'ppid', 'pgid', 'tpgid'].flatMap((column) => ['-o', `${column}=`]);
  const { stdout } = childProcess().spawnSync('/bin/ps', ['-A', ...columns], { encoding: 'latin1' });
  return (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/));
}

/** The result includes the roots. */
export function descendants(roots: Iterable<number>, table: ProcessTable): Set<number> {
  const found = new Set(roots);
  for (const ancestor of found) for (const [pid, { parent }] of table) if (parent === ancestor) found.add(pid);
  return found;
}

/**
 * Background processes whose recipe has ended. On Linux they are those in make's process group that have MAKELEVEL set.
 * That holds only for a top-level make with a group of its own, so any other finds none.
 */
export function orphans(table: ProcessTable): number[] {
  const self = table.get(process.pid);
  const ownsGroup = self?.group === process.pid || self?.group === self?.foreground;
  if (!self || !ownsGroup || process.env.MAKELEVEL !== undefined) return [];
  const isOrphan = ([pid, { parent, group }]: [number, ProcessFacts]) =>
    group === self.group && table.get(parent)?.group !== group && /(^|\0)MAKELEVEL=/.test(readProc(pid, 'environ'));
  return [...table].filter(isOrphan).map(([pid]) => pid);
}

export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended, or belongs to another user.
  }
}
