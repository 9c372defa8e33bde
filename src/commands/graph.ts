// `gen-make graph`: prints the targets and what they depend on.
import { paletteFor } from '../diagnostics/colour.ts';
import { failure } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/nearest.ts';
import { drawDot } from '../graph/dot.ts';
import { drawMermaid } from '../graph/mermaid.ts';
import { reachedFrom, targetGraph, type TargetGraph } from '../graph/target-graph.ts';
import { drawTree } from '../graph/tree.ts';
import { findProjectFile, loadWorkspace } from '../project/load.ts';
import { print } from './print.ts';
import { report } from './report.ts';

const FORMATS = {
  tree: (graph: TargetGraph) => drawTree(graph, paletteFor(process.stdout)),
  dot: drawDot,
  mermaid: drawMermaid,
  json: (graph: TargetGraph) => `${JSON.stringify(graph, null, 2)}\n`,
};

export interface GraphOptions {
  directory?: string;
  format: keyof typeof FORMATS;
}

export function graph(names: string[], options: GraphOptions): number {
  const { workspace, diagnostics } = loadWorkspace(findProjectFile(options.directory ?? '.'));
  report(diagnostics);
  if (!workspace || diagnostics.some(({ severity }) => severity === 'error')) return 1;
  const whole = targetGraph(workspace);
  const ids = names.flatMap((name) => idsNamed(whole, name));
  print(FORMATS[options.format](names.length > 0 ? reachedFrom(whole, ids) : whole));
  return 0;
}

function idsNamed({ targets }: TargetGraph, name: string): string[] {
  const ids = targets.map(({ id }) => id);
  const found = ids.includes(name) ? [name] : ids.filter((id) => id.endsWith(`/${name}`));
  if (found.length > 0) return found;
  throw failure(`unknown target '${name}'`, didYouMean(name, ids) ?? "'gen-make graph' shows them all");
}
