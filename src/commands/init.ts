// `gen-make init`: a starter in a folder without sources, or a project.yaml for the sources that are there.
import fs from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { paletteFor } from '../diagnostics/colour.ts';
import { failure } from '../diagnostics/diagnostic.ts';
import { adopt, hasCode } from '../init/from-sources/adopt.ts';
import type { Draft } from '../init/draft/draft.ts';
import { isValidName, nameFrom } from '../init/draft/names.ts';
import { PROJECT_FILE, projectFiles, writeNewFiles, type NewFiles } from '../init/output/new-files.ts';
import { projectYaml } from '../init/output/project-yaml.ts';
import { starterFiles, type Starter } from '../init/starter/starter.ts';
import { findings, isBroken, nextSteps, pointerToOldBuild } from '../init/output/summary.ts';
import type { Progress } from '../init/from-sources/compile/toolchain.ts';
import { readTree } from '../init/tree/tree.ts';
import { importBuild } from '../init/from-build/import-build.ts';
import { readerFor } from '../init/from-build/readers.ts';
import { withActivityLine } from './activity-line.ts';
import { print } from './print.ts';
import { report } from './report.ts';

export interface InitOptions extends Partial<Starter> {
  directory?: string;
  dryRun?: boolean;
  compile?: boolean;
  from?: string;
  /** What follows `--`. */
  toolOptions?: string[];
}

export async function init(folder: string | undefined, options: InitOptions): Promise<number> {
  if (options.name !== undefined && !isValidName(options.name)) {
    const hint = `a name is letters, digits and _ . + -, such as '${nameFrom(options.name, 'app')}'`;
    report([{ severity: 'error', message: `'${options.name}' can't be a project's name`, hint }]);
    return 2;
  }
  if (options.directory !== undefined && !fs.existsSync(options.directory)) {
    throw failure(`there is no folder ${options.directory}`, `\`gen-make init ${options.directory}\` would make it`);
  }
  const root = resolve(options.directory ?? '.', folder ?? '.');
  const shownRoot = relative('.', root).startsWith('../..') ? root : relative('.', root);
  const existing = [PROJECT_FILE, 'project.yml'].find((name) => fs.existsSync(join(root, name)));
  if (existing && !options.dryRun) {
    throw failure(
      `${join(shownRoot, existing)} is already there, and init never replaces a file`,
      '`gen-make build` builds it; `gen-make init --dry-run` prints what init would write today',
    );
  }

  const name = options.name ?? nameFrom(basename(root), 'app');
  const tree = readTree(root);
  let draft: Draft | undefined;
  let files: NewFiles;
  if (options.from !== undefined) {
    const reader = readerFor(options.from, options.directory ?? '.', root);
    const { name, toolOptions = [], compile = true } = options;
    draft = await unlessInterrupted((signal) =>
      withActivityLine((onActivity) => importBuild(tree, reader, { name, toolOptions, compile, onActivity, signal })),
    );
    if (!draft) return 130;
    files = new Map([...projectFiles(projectYaml(draft), tree.buildDir), ...(draft.keptFiles ?? [])]);
  } else if (hasCode(tree)) {
    if (options.lang ?? options.type) {
      report([
        { severity: 'note', message: '--lang and --type choose a starter, and this folder has sources already' },
      ]);
    }
    draft = await unlessInterrupted((signal) =>
      adopt(tree, { name, compile: options.compile, progress: showProgress, signal }),
    );
    if (!draft) return 130;
    files = projectFiles(projectYaml(draft), tree.buildDir);
  } else files = starterFiles({ name, lang: options.lang ?? 'c', type: options.type ?? 'executable' }, tree.buildDir);

  if (options.dryRun) {
    print(String(files.get(PROJECT_FILE)));
    return draft?.failures ? 1 : 0;
  }
  const written = writeNewFiles(root, files);
  const palette = paletteFor(process.stdout);
  const kept = [...files.keys()].filter((file) => !written.includes(file));
  const sections = [
    ...(draft ? findings(draft, palette) : []),
    ...nextSteps({ root, shownRoot, written, kept, draft }, palette),
    ...(draft && options.from === undefined ? pointerToOldBuild(root, palette) : []),
  ];
  print(`${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`);
  return draft && isBroken(draft) ? 1 : 0;
}

/** Ctrl-C ends the compilers and removes their temporary folder. */
async function unlessInterrupted(work: (signal: AbortSignal) => Promise<Draft>): Promise<Draft | undefined> {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.once(signal, interrupt);
  try {
    const draft = await work(interruption.signal);
    // A signal that came during the reading is only delivered now.
    await new Promise((done) => setTimeout(done));
    return interruption.signal.aborted ? undefined : draft;
  } catch (error) {
    if (interruption.signal.aborted) return undefined;
    throw error;
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
  }
}

const showProgress: Progress = (activity, done, total) => {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
    process.stderr.write(`\r\x1b[K${done < total ? `${activity} in a temporary folder: ${done}/${total}` : ''}`);
  } else if (done % 50 === 0 && done < total)
    process.stderr.write(`${activity} in a temporary folder: ${done}/${total}\n`);
};
