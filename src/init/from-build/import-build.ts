// `init --from`: asks the old build in a copy of the tree, drafts the project, and tries the result.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { failure } from '../../diagnostics/diagnostic.ts';
import type { Draft } from '../draft/draft.ts';
import { nameFrom } from '../draft/names.ts';
import type { Tree } from '../tree/tree.ts';
import { withAcceptedVariants } from './accepted-variants.ts';
import type { OldBuild } from './description.ts';
import { draftFromBuild } from './drafting/draft-from-build.ts';
import { accountForLeftovers } from './leftovers.ts';
import type { Reader } from './reader.ts';
import { TreeCopy } from './tree-copy.ts';
import { tryDraft, type TrialOptions } from './trial.ts';

export interface ImportOptions extends TrialOptions {
  /** The default is the old build's own, or else the folder's. */
  name?: string;
  /** For the old build's tool. */
  toolOptions: string[];
}

export async function importBuild(tree: Tree, reader: Reader, options: ImportOptions): Promise<Draft> {
  const { tool, buildFiles } = reader;
  if (buildFiles.length > 0 && !buildFiles.some((name) => fs.existsSync(join(tree.root, name)))) {
    throw failure(
      `there is no ${buildFiles[0]} in ${tree.root}`,
      `run init in the top folder of the ${tool} project, or name that folder`,
    );
  }
  reader.checkTree?.(tree.root, options.toolOptions);
  const copy = new TreeCopy(tree.root, options.onActivity, options.signal);
  try {
    const build = await reader.read(copy, options.toolOptions);
    if (build.targets.length === 0 && build.installs.length === 0) {
      throw failure(
        `the ${tool} build makes no program or library, so nothing was written`,
        'where an option turns them on, put it after --',
      );
    }
    const name = options.name ?? nameFrom(build.name ?? basename(tree.root), 'app');
    const tried = async (old: OldBuild, compile: boolean) => {
      const draft = draftFromBuild(old, name, tree, copy);
      accountForLeftovers(draft, build, tree, copy.sourceDir);
      await tryDraft(draft, old, copy, { ...options, compile });
      return draft;
    };
    const draft = await tried(build, options.compile);
    const simpler =
      draft.failures && (await withAcceptedVariants(build, async (old) => !(await tried(old, false)).failures));
    return simpler ? await tried(simpler, options.compile) : draft;
  } finally {
    copy.dispose();
  }
}
