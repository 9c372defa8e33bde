// Hints for a failed build: where an undefined symbol or a missing header is to be had.
import { missingHeaderIn } from '../diagnostics/compiler-errors.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Plan } from '../plan/model.ts';
import { sourceNamedByGold, undefinedSymbolsIn } from './complaints.ts';
import { headerHint } from './missing-header.ts';
import { ProjectIndex } from './project-index.ts';
import { preprocessAgain, linkAgain, type FailedStep } from './run-again.ts';
import { symbolHints } from './undefined-symbol.ts';

const MOST_HINTS = 6;
const LONGEST_WAIT_MS = 10_000;

export function hintsFor(steps: FailedStep[], plan: Plan, root: string): Diagnostic[] {
  const project = new ProjectIndex(plan, root);
  const deadline = Date.now() + LONGEST_WAIT_MS;
  const hints = new Map<string, Diagnostic>();
  for (const step of steps) {
    if (hints.size >= MOST_HINTS || Date.now() >= deadline) break;
    for (const hint of hintsForStep(step, project, deadline)) if (!hints.has(hint.hint!)) hints.set(hint.hint!, hint);
  }
  return [...hints.values()].slice(0, MOST_HINTS);
}

function hintsForStep(step: FailedStep, project: ProjectIndex, deadline: number): Diagnostic[] {
  const compiled = project.ownerOfObject(step.target);
  if (compiled) {
    const header = missingHeaderIn(preprocessAgain(step, project.root, deadline));
    const hint = header === undefined ? undefined : headerHint(header, compiled, project, step);
    return hint ? [hint] : [];
  }
  const linked = project.ownerOfProduct(step.target);
  if (!linked) return [];
  const ownerIn = (line: string) => {
    const source = sourceNamedByGold(line);
    const owners = source === undefined ? [] : project.ownersOfSource(source);
    return (
      project.ownerOfObject(line) ?? project.ownerOfProduct(line) ?? (owners.includes(linked) ? linked : owners[0])
    );
  };
  const references = undefinedSymbolsIn(linkAgain(step, project.root, deadline), ownerIn);
  return symbolHints(
    references.map(({ symbol, user }) => ({ symbol, user: user ?? linked })),
    project,
    step.command,
  );
}
