// Which folders get a small Makefile that builds just what is in them.
import { posix } from 'node:path';
import type { Context } from './context.ts';
import type { Inventories } from './inventory.ts';
import type { Forwarder, PlannedTarget } from './model.ts';
import { fixedFolder } from './sources.ts';

export function forwardersOf(targets: PlannedTarget[], inventories: Inventories, context: Context): Forwarder[] {
  if (!context.top.forwardingMakefiles) return [];
  const projectFolders = new Set(context.workspace.projects.map(({ directory }) => directory));
  const goals = new Map<string, Set<string>>();
  const add = (folder: string, goal: string) => {
    if (projectFolders.has(folder) || /^(?:\/|\.\.)/.test(folder)) return;
    goals.set(folder, (goals.get(folder) ?? new Set()).add(goal));
  };
  for (const { target } of targets) {
    const entries = target.each ? target.sources : target.sources.slice(0, 1);
    for (const entry of entries) {
      const folder = fixedFolder(context.facts.matches.get(entry)!.pattern);
      const parent = posix.dirname(folder);
      add(posix.basename(folder) === 'src' && !projectFolders.has(parent) ? parent : folder, target.id);
    }
    const { scanned } = inventories.of(target, target.host);
    for (const { folder } of scanned) if (folder) goals.get(folder)?.delete(target.id);
    for (const { folder, program } of scanned) if (folder) add(folder, `${target.id}/${program}`);
  }
  return [...goals].map(([folder, names]) => ({ folder, goals: [...names] }));
}
