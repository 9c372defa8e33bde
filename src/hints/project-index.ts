// Answers what the hints ask about a project: which target a built file belongs to, and which files there are.
import { dirname, relative, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Plan, PlannedTarget } from '../plan/model.ts';
import { stemPath } from '../plan/outputs.ts';
import { blocksIn } from '../project/keys/blocks.ts';
import { FileTree } from '../scan/file-tree.ts';

export class ProjectIndex {
  readonly tree: FileTree;
  /** Parts of paths below a configuration's folder, the longest first. */
  private readonly objectFolders: [string, PlannedTarget][];
  private readonly productStems: [string, PlannedTarget][];
  private sourceOwners?: Map<string, PlannedTarget[]>;

  constructor(
    readonly plan: Plan,
    readonly root: string,
  ) {
    this.tree = new FileTree(root, plan.unscanned, ['node_modules']);
    const index = (partsOf: (planned: PlannedTarget) => string[]) =>
      plan.targets
        .flatMap((planned) => partsOf(planned).map((part): [string, PlannedTarget] => [part, planned]))
        .sort(([one], [other]) => other.length - one.length);
    this.objectFolders = index(({ units }) => units.map(({ key }) => `/obj/${key}/`));
    this.productStems = index(({ products }) =>
      products.flatMap((product) => (product.programs ?? [product.name]).map((name) => `/${stemPath(product, name)}`)),
    );
  }

  ownerOfObject(text: string): PlannedTarget | undefined {
    return this.objectFolders.find(([folder]) => text.includes(folder))?.[1];
  }

  ownerOfProduct(text: string): PlannedTarget | undefined {
    // `/bin/ld` in the linker's own name is no program of the project.
    const isBuilt = (stem: string) => this.plan.configs.some(({ name }) => text.includes(`/${name}${stem}`));
    return this.productStems.find(([stem]) => text.includes(stem) && isBuilt(stem))?.[1];
  }

  ownersOfSource(path: string): PlannedTarget[] {
    if (!this.sourceOwners) {
      this.sourceOwners = new Map();
      for (const planned of this.plan.targets)
        for (const source of sourcesOf(planned))
          this.sourceOwners.set(source, [...(this.sourceOwners.get(source) ?? []), planned]);
    }
    return this.sourceOwners.get(path) ?? this.sourceOwners.get(relative(this.root, resolve(this.root, path))) ?? [];
  }

  /** Every file of the project and its subprojects, whether or not a target has it. */
  files(): string[] {
    const folders = this.plan.projectFiles.map(({ path }) => dirname(path));
    return [...new Set(folders.flatMap((folder) => this.tree.list(folder).files))];
  }

  /** The folder of the target's project.yaml, from the top project's. */
  folderOf({ target }: PlannedTarget): string {
    return dirname(target.place.file);
  }

  /** A path as it is written in that file. */
  asWrittenIn(planned: PlannedTarget, path: string): string {
    return relative(resolve(this.root, this.folderOf(planned)), resolve(this.root, path)) || '.';
  }
}

export function usesDirectly(user: PlannedTarget, used: PlannedTarget): boolean {
  return blocksIn(user.target).some(({ uses }) => uses.some(({ value }) => value === used.target.id));
}

export function sourcesOf({ units }: PlannedTarget): string[] {
  return units[0]?.sources.flatMap(({ path, isGenerated }) => (isGenerated ? [] : path)) ?? [];
}

/** A note at the target that has to change. */
export function noteAt({ target }: PlannedTarget, message: string, hint: string): Diagnostic {
  return { severity: 'note', message, hint, place: target.place };
}

/** Advice such as `add 'm' to the 'libs' of 'app'`. */
export function addition(values: string[], key: string, { target }: PlannedTarget): string {
  return `add ${values.map((value) => `'${value}'`).join(' and ')} to the '${key}' of '${target.id}'`;
}
