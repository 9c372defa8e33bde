// The way in: from a folder to its project file, and from that file to a workspace.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { failure, type Diagnostic } from '../diagnostics/diagnostic.ts';
import { declare, reconcile, type Declarations } from './resolve/declarations.ts';
import { DocumentLoader, projectFileIn } from './documents.ts';
import { LIMITS, withCommas } from './limits.ts';
import type { Workspace } from './model.ts';
import { readProject } from './keys/project.ts';
import { checkCycles } from './resolve/references.ts';
import { Reports } from './source-file.ts';
import { TargetIndex } from './resolve/target-index.ts';
import { isDamaged, valueAt } from './yaml/tree.ts';

/** The absolute path of the nearest project file, in the folder or above it. */
export function findProjectFile(startFolder: string): string {
  if (!existsSync(startFolder)) throw failure(`the folder ${startFolder} doesn't exist`);
  for (let folder = resolve(startFolder); ; folder = dirname(folder)) {
    const path = projectFileIn(folder);
    if (path) return path;
    if (folder === dirname(folder)) break;
  }
  throw failure(`there is no project.yaml in ${resolve(startFolder)} or above it`, "run 'gen-make init' to write one");
}

/** Never throws for bad input. Where there are errors the workspace lacks the faulty parts, or is absent. */
export function loadWorkspace(projectFile: string): { workspace?: Workspace; diagnostics: Diagnostic[] } {
  const reports = new Reports();
  const workspace = readWorkspace(resolve(projectFile), reports);
  return { workspace, diagnostics: reports.inOrder() };
}

function readWorkspace(projectFile: string, reports: Reports): Workspace | undefined {
  const root = dirname(projectFile);
  const loader = new DocumentLoader(root, reports);
  loader.load(projectFile);

  const declarations: Declarations[] = [];
  const index = new TargetIndex(loader.complete);
  let count = 0;
  for (const document of loader.documents) {
    const own = declare(document, declarations[0]);
    declarations.push(own);
    for (const target of own.targets.values()) {
      index.add(document.projectName, target.name, target);
      if (++count <= LIMITS.entries) continue;
      const hint = "one target with 'each: file' builds any number of programs";
      return document.file.error(target.key, `there are more than ${withCommas(LIMITS.entries)} targets`, hint);
    }
  }
  reconcile(declarations, reports);

  const [top, ...subprojects] = loader.documents.map((document, at) => {
    const [inherited, own] = [declarations[0]!, declarations[at]!];
    const { file, projectName, root } = document;
    return readProject(document, own, {
      file,
      projectName,
      hasVersion: valueAt(root, 'version') !== undefined || isDamaged(root.entries.get('version')?.value),
      options: new Map([...inherited.options, ...own.options]),
      checks: own.checks,
      configs: [...new Set([...own.configs.keys(), ...inherited.configs.keys()])],
      findTarget: (name, where) => index.find(file, projectName, name, where),
    });
  });
  if (!top) return undefined;
  const projects: Workspace['projects'] = [top, ...subprojects];
  checkCycles(
    projects.flatMap(({ targets }) => targets),
    reports,
  );
  return { root, projects };
}
