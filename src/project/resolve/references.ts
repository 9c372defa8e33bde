// How targets refer to each other, and the cycles among those references.
import type { Place } from '../../diagnostics/diagnostic.ts';
import { stronglyConnectedComponents } from '../../graph-order.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { blocksIn, linkScriptsOf, textsOf } from '../keys/blocks.ts';
import type { Block, Target } from '../model.ts';
import { quoted, type Reports } from '../source-file.ts';

export interface Reference {
  id: string;
  place: Place;
  /** `file` is a `${target:…}` placeholder. */
  kind: 'uses' | 'file';
  /** Where it stands: the target itself, or a block inside it. */
  block: Block;
}

/** Under every condition. */
export function referencesOf(target: Target): Reference[] {
  const { command, args, env, cwd, stdin, expectStdout } = target;
  const ownTexts = [...command, ...args, ...env.map(({ value }) => value), cwd, stdin, expectStdout];
  const references: Reference[] = [];
  for (const block of blocksIn(target)) {
    for (const { value, place } of block.uses) references.push({ id: value, place, kind: 'uses', block });
    for (const text of [...textsOf(block), ...linkScriptsOf(block), ...(block === target ? ownTexts : [])]) {
      for (const part of text?.parts ?? []) {
        if (typeof part === 'string' || part.kind !== 'target') continue;
        references.push({ id: part.id, place: text!.place, kind: 'file', block });
      }
    }
  }
  return references;
}

/** Static libraries may use each other, since the linker can search them as a group. Any other cycle is reported and cut. */
export function checkCycles(targets: Target[], reports: Reports): void {
  const byId = new Map(targets.map((target) => [target.id, target]));
  const edges = new Map(targets.map((target) => [target.id, referencesOf(target)]));
  const needs = (id: string) => edges.get(id)!.flatMap((edge) => (edges.has(edge.id) ? edge.id : []));
  const position = new Map(targets.map(({ id }, index) => [id, index]));
  for (const group of stronglyConnectedComponents([...edges.keys()], needs)) {
    // A cycle is reported at the first of its targets in the file.
    const members = new Set(group.sort((a, b) => position.get(a)! - position.get(b)!));
    for (const id of members) {
      const target = byId.get(id)!;
      const archive = TARGET_TYPES[target.type].products?.includes('static');
      const fault = edges
        .get(id)!
        .find((edge) => members.has(edge.id) && (!archive || edge.kind === 'file' || edge.id === id));
      if (!fault) continue;
      reportCycle(id, [fault, ...shortestPath(fault.id, id, edges)], reports);
      for (const block of [...members].flatMap((member) => blocksIn(byId.get(member)!))) {
        block.uses = block.uses.filter(({ value }) => !members.has(value));
      }
      break;
    }
  }
}

function reportCycle(start: string, steps: Reference[], reports: Reports): void {
  const ids = [start, ...steps.map(({ id }) => id)];
  const { place } = steps[0]!;
  if (steps.length === 1) return reports.error(place, `the target ${quoted(start)} depends on itself`, 'remove this');
  const shown = ids.length > 12 ? [...ids.slice(0, 8), '...', ...ids.slice(-3)] : ids;
  reports.error(
    place,
    `targets depend on each other: ${shown.join(' -> ')}`,
    'only static libraries may use each other; move what these share into a target of its own',
    steps
      .slice(1, 8)
      .map((step, index) => ({ message: `${quoted(ids[index + 1]!)} needs ${quoted(step.id)}`, place: step.place })),
  );
}

function shortestPath(from: string, to: string, edges: Map<string, Reference[]>): Reference[] {
  const reached = new Map<string, { previous: string; edge: Reference } | undefined>([[from, undefined]]);
  for (const id of reached.keys()) {
    if (id === to) break;
    for (const edge of edges.get(id) ?? []) if (!reached.has(edge.id)) reached.set(edge.id, { previous: id, edge });
  }
  const path: Reference[] = [];
  for (let step = reached.get(to); step; step = reached.get(step.previous)) path.push(step.edge);
  return path.reverse();
}
