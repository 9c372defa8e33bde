// Runs the stages from project.yaml to the plan, and gathers what each has to say.
import { Failure, inFileOrder, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Plan } from '../plan/model.ts';
import { plan } from '../plan/plan.ts';
import { filledHeadersOf } from '../plan/filled-headers.ts';
import { linkedOutputsOf } from '../plan/linked-outputs.ts';
import { loadWorkspace } from '../project/load.ts';
import { scan } from '../scan/facts.ts';
import { hiddenHeaderWarnings } from '../scan/hidden-headers.ts';
import { sourceWarnings } from '../scan/source-warnings.ts';

/** Throws a Failure that holds every error of every stage. */
export function planProject(projectFile: string): { plan: Plan; warnings: Diagnostic[] } {
  const { workspace, diagnostics } = loadWorkspace(projectFile);
  const hasErrors = () => diagnostics.some(({ severity }) => severity === 'error');
  if (!workspace) throw new Failure(diagnostics);
  const loadedCleanly = !hasErrors();
  const scanned = scan(workspace);
  diagnostics.push(...scanned.diagnostics);
  // With parts of the file dropped, planning would only find faults that follow from those.
  const planned = loadedCleanly ? plan(workspace, scanned.facts) : undefined;
  diagnostics.push(...(planned?.diagnostics ?? []));
  if (!planned || hasErrors()) throw new Failure(inFileOrder(diagnostics));

  const { ignoredWarnings } = workspace.projects[0];
  const { sourceFiles } = scanned.facts;
  const warnings = [
    ...sourceWarnings(sourceFiles, linkedOutputsOf(planned.plan)),
    ...hiddenHeaderWarnings(sourceFiles, filledHeadersOf(planned.plan)),
  ].filter(({ name }) => !ignoredWarnings.includes(name));
  return { plan: planned.plan, warnings: [...inFileOrder(diagnostics), ...warnings] };
}
