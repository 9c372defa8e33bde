// Writes the graph for Graphviz.
import { TARGET_TYPES, type TargetType } from '../target-types.ts';
import { byProject, dependencyNotes, targetNotes, type GraphTarget, type TargetGraph } from './target-graph.ts';

export function drawDot(graph: TargetGraph): string {
  const lines = [
    'rankdir=LR;',
    'fontname="Helvetica";',
    'node [shape=box, style="rounded,filled", fontname="Helvetica"];',
    'edge [fontname="Helvetica", fontsize=10];',
  ];
  for (const [project, targets] of byProject(graph)) {
    if (project === graph.name) lines.push(...targets.map(node));
    else {
      const inside = [`label=${quote(project)};`, 'color=gray;', ...targets.map(node)];
      lines.push(`subgraph ${quote(`cluster_${project}`)} {`, ...inside.map((line) => `  ${line}`), '}');
    }
  }
  for (const { id, dependencies } of graph.targets) {
    for (const dependency of dependencies) {
      const notes = dependencyNotes(dependency);
      const attributes = notes && ` [label=${quote(notes)}${dependency.when ? ', style=dashed' : ''}]`;
      lines.push(`${quote(id)} -> ${quote(dependency.target)}${attributes};`);
    }
  }
  return `digraph ${quote(graph.name)} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

function node(target: GraphTarget): string {
  return `${quote(target.id)} [label=${quote(target.id, targetNotes(target))}, ${styleOf(target.type)}];`;
}

function styleOf(type: TargetType): string {
  const { products, runsCommand, isOnRequest } = TARGET_TYPES[type];
  if (runsCommand) return 'shape=note, style=filled, fillcolor="#fdebc8"';
  if (!products) return 'fillcolor="#f2f2f2"';
  if (!products.includes('program')) return 'fillcolor="#d9f0d3"';
  return isOnRequest ? 'fillcolor="#e9dcf2"' : 'fillcolor="#cfe2f7"';
}

/** Graphviz reads HTML entities even in a quoted label. */
function quote(...lines: string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}
