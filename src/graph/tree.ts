// Draws the graph as indented text, from the targets that nothing depends on.
import type { Palette } from '../diagnostics/colour.ts';
import { dependencyNotes, targetNotes, type GraphTarget, type TargetGraph } from './target-graph.ts';

/** A deeper chain is cut here, and continues below as a tree of its own. */
const MAX_DEPTH = 20;

export function drawTree({ targets }: TargetGraph, palette: Palette): string {
  const byId = new Map(targets.map((target) => [target.id, target]));
  const needed = new Set(targets.flatMap(({ dependencies }) => dependencies.map(({ target }) => target)));
  const roots = targets.filter(({ id }) => !needed.has(id));
  const drawn = new Set<string>();
  const lines: string[] = [];

  const draw = (target: GraphTarget, prefix: string, indent: string, notes: string, depth: number): void => {
    const { id, dependencies } = target;
    const elsewhere =
      dependencies.length === 0 ? '' : drawn.has(id) ? 'see above' : depth === MAX_DEPTH ? 'see below' : '';
    const remarks = [notes, elsewhere].filter(Boolean).join('; ');
    lines.push(
      `${palette.dim(prefix)}${palette.bold(id)} (${targetNotes(target)})${remarks && palette.dim(` [${remarks}]`)}\n`,
    );
    if (elsewhere === 'see below') roots.push(target);
    else drawn.add(id);
    if (elsewhere) return;
    for (const [index, dependency] of dependencies.entries()) {
      const [branch, below] = index === dependencies.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      draw(byId.get(dependency.target)!, indent + branch, indent + below, dependencyNotes(dependency), depth + 1);
    }
  };

  // Static libraries that only use each other have no root above them, so every target gets a turn in the end.
  for (let next = 0, leftover = 0; next < roots.length || leftover < targets.length;) {
    const root = next < roots.length ? roots[next++]! : targets[leftover++]!;
    if (!drawn.has(root.id)) draw(root, '', '', '', 0);
  }
  return lines.join('');
}
