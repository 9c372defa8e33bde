// Writes the graph as a Mermaid flowchart, which GitHub and GitLab draw in Markdown.
import { byProject, dependencyNotes, targetNotes, type GraphTarget, type TargetGraph } from './target-graph.ts';

export function drawMermaid(graph: TargetGraph): string {
  // Names can't serve as ids: `end` and `graph` are keywords, and a `-` may start an arrow.
  const ids = new Map(graph.targets.map(({ id }, index) => [id, `t${index}`]));
  const node = (target: GraphTarget) =>
    `${ids.get(target.id)}["${escape(target.id)}<br>${escape(targetNotes(target))}"]`;
  const lines: string[] = [];
  for (const [index, [project, targets]] of [...byProject(graph)].entries()) {
    if (project === graph.name) lines.push(...targets.map(node));
    else
      lines.push(`subgraph p${index} ["${escape(project)}"]`, ...targets.map((target) => `  ${node(target)}`), 'end');
  }
  for (const { id, dependencies } of graph.targets) {
    for (const dependency of dependencies) {
      const notes = dependencyNotes(dependency);
      const arrow = `${dependency.when ? '-.->' : '-->'}${notes && `|"${escape(notes)}"|`}`;
      lines.push(`${ids.get(id)} ${arrow} ${ids.get(dependency.target)}`);
    }
  }
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** Labels are read as Markdown and HTML, so all but the plainest characters are written as numeric entities. */
function escape(text: string): string {
  return text.replace(
    /[^\p{L}\p{M}\p{N} ,./=+!_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu,
    (character) => `#${character.codePointAt(0)};`,
  );
}
