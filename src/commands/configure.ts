// `gen-make configure`: validates project.yaml, scans for sources and writes the Makefile.
import { readdirSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { failure, type Diagnostic } from '../diagnostics/diagnostic.ts';
import { didYouMean } from '../diagnostics/nearest.ts';
import { hasEditedLists } from '../makefile/edited-lists.ts';
import { render } from '../makefile/render.ts';
import { authorshipOf, defaultConfigIn, isStamped } from '../makefile/stamp.ts';
import { backUp, readIfThere, writeAtomically } from '../makefile/write.ts';
import type { Plan } from '../plan/model.ts';
import { findConfigName } from '../project/keys/configs.ts';
import { findProjectFile } from '../project/load.ts';
import { refusedName } from '../scan/file-names.ts';
import { planProject } from './plan-project.ts';
import { print } from './print.ts';
import { report } from './report.ts';
import { tuneForShortRun } from './short-run.ts';

export interface ConfigureOptions {
  directory?: string;
  config?: string;
  check?: boolean;
  output?: string;
  force?: boolean;
}

/** One generated file; `path` is relative to the project's folder. */
interface Update {
  path: string;
  text: string;
  old: string | undefined;
}

export interface Configured {
  root: string;
  plan: Plan;
  /** The Makefile's path from `root`. */
  output: string;
  defaultConfig: string;
  /** The files that differ from what is on the disk. */
  updates: Update[];
}

export async function configure(options: ConfigureOptions): Promise<number> {
  tuneForShortRun();
  const configured = prepare(options);
  const { root, output, defaultConfig, updates } = configured;
  if (options.check) return check(configured);
  writeUpdates(configured, options.force);
  const name = relative('.', join(root, output));
  const state = updates.length > 0 ? `Wrote ${name}` : `${name} is up to date`;
  print(`${state} (default configuration: ${defaultConfig})\n`);
  return 0;
}

/** Works out the files and prints the warnings, but writes nothing. */
export function prepare(options: ConfigureOptions): Configured {
  const projectFile = findProjectFile(options.directory ?? '.');
  const root = dirname(projectFile);
  const output = outputIn(root, options);
  const { plan, warnings } = planProject(projectFile);
  const oldMakefile = readIfThere(resolve(root, output));
  const oldDefault = defaultConfigIn(oldMakefile ?? '');
  const kept = plan.configs.find(({ name }) => name === oldDefault)?.name;
  const defaultConfig = options.config === undefined ? (kept ?? 'debug') : configNamed(options.config, plan);
  if (oldDefault && !kept && options.config === undefined) {
    warnings.push({
      severity: 'note',
      message: `there is no configuration '${oldDefault}' any more, so the default is debug`,
    });
  }
  const files = [...render(plan, { output, defaultConfig })].map(([path, text]) => ({
    path,
    text,
    old: path === output ? oldMakefile : readIfThere(resolve(root, path)),
  }));
  const [makefile, ...forwarders] = files as [Update, ...Update[]];
  const isOurs = ({ old }: Update) => old === undefined || isStamped(old);
  for (const { path } of forwarders.filter((forwarder) => !isOurs(forwarder))) {
    warnings.push({
      severity: 'warning',
      message: `${path} wasn't written by gen-make, so it stays, and that folder gets no forwarding Makefile`,
    });
  }
  report([...warnings, ...shadowedMakefileWarnings(root, output)]);
  const updates = [makefile, ...forwarders.filter(isOurs)].filter(({ text, old }) => text !== old);
  return { root, plan, output, defaultConfig, updates };
}

export function writeUpdates({ root, updates }: Configured, force = false): void {
  for (const { path, text, old } of updates) {
    const file = resolve(root, path);
    const stamped = old === undefined ? 'generated' : authorshipOf(old);
    const isEdited = stamped === 'generated' && old !== undefined && hasEditedLists(old, text, file, root);
    const authorship = isEdited ? 'edited' : stamped;
    if (authorship === 'foreign' && !force) {
      throw failure(
        `${path} wasn't written by gen-make, so it stays`,
        '--force replaces it and keeps a backup; --output FILE writes another file beside it',
      );
    }
    if (authorship === 'newer' && !force) {
      throw failure(
        `${path} was written by a newer gen-make`,
        'upgrade gen-make; --force replaces the file and keeps a backup',
      );
    }
    if (authorship !== 'generated') {
      const what = authorship === 'edited' ? 'was edited by hand' : "wasn't written by this gen-make";
      const hint =
        authorship === 'edited'
          ? "put your own rules in a file that 'make_includes' names, and settings in local.mk"
          : undefined;
      report([{ severity: 'note', message: `${path} ${what}, and is kept as ${relative(root, backUp(file))}`, hint }]);
    }
    writeAtomically(file, text);
  }
}

export function configNamed(typed: string, { configs }: Plan): string {
  const names = configs.map(({ name }) => name);
  const name = findConfigName(typed, names);
  if (name) return name;
  throw failure(`there is no configuration '${typed}'`, didYouMean(typed, names) ?? `there are: ${names.join(', ')}`);
}

async function check({ output, updates }: Configured): Promise<number> {
  if (updates.length === 0) {
    print(`${output} is up to date\n`);
    return 0;
  }
  const { createTwoFilesPatch } = await import('diff');
  for (const { path, text, old } of updates) {
    const patch =
      old === undefined
        ? undefined
        : createTwoFilesPatch(path, `${path} (as it should be)`, old, text, undefined, undefined, {
            context: 2,
            timeout: 2000,
          });
    print(patch?.replace(/^=+\n/, '') ?? '');
    report([
      {
        severity: 'error',
        message: `${path} is ${old === undefined ? 'missing' : 'out of date'}`,
        hint: "run 'gen-make configure'",
      },
    ]);
  }
  return 1;
}

function outputIn(root: string, { output }: ConfigureOptions): string {
  const path = relative(root, resolve(root, output ?? 'Makefile'))
    .split(sep)
    .join('/');
  const refusal = refusedName(path, { file: '', line: 0 });
  if (refusal) throw failure(refusal.message, 'give --output another name');
  if (/^project\.ya?ml$/.test(path)) throw failure(`--output would replace ${path}`, 'give it another name');
  return path;
}

/** make reads the first of GNUmakefile, makefile and Makefile that it finds. */
function shadowedMakefileWarnings(root: string, output: string): Diagnostic[] {
  const preferred = ['GNUmakefile', 'makefile', 'Makefile'];
  const present = readdirSync(root);
  return preferred
    .slice(0, Math.max(0, preferred.indexOf(output)))
    .filter((name) => present.includes(name))
    .map((name) => ({
      severity: 'warning',
      message: `make reads ${name} instead of ${output}`,
      hint: `remove ${name}, or run 'make -f ${output}'`,
    }));
}
