// Builds and tests an imported project in a fresh copy of the tree, and compares what it makes with the old build.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packageFile } from '../../package-files.ts';
import type { Draft } from '../draft/draft.ts';
import { PROJECT_FILE } from '../output/new-files.ts';
import { projectYaml } from '../output/project-yaml.ts';
import { listed } from '../wording.ts';
import type { OldBuild } from './description.ts';
import { TreeCopy, type ActivityListener } from './tree-copy.ts';

const MOST_COMPLAINTS = 6;
const COMPLAINT = /\berror\b(?!s| \d)|undefined reference|multiple definition|cannot find|No rule to make|not found/i;
/** Apart from the tree's own Makefile and build folder, which the old build may have left there. */
const MAKEFILE = 'gen-make-trial.mk';
const BUILD_DIR = 'gen-make-trial';

export interface TrialOptions {
  /** Whether the result is built and tested, or only configured. */
  compile: boolean;
  onActivity: ActivityListener;
  signal?: AbortSignal;
}

/** Adds what is wrong to the draft's problems, and says in its comments what was tried. */
export async function tryDraft(draft: Draft, old: OldBuild, oldCopy: TreeCopy, options: TrialOptions): Promise<void> {
  const copy = new TreeCopy(oldCopy.root, options.onActivity, options.signal);
  const genMake = (activity: string, ...args: string[]) =>
    copy.attempt([process.execPath, packageFile('dist/main.js'), ...args, '--output', MAKEFILE], {
      activity,
      env: { NO_COLOR: '1', BUILD_DIR: undefined, CONFIG: undefined },
    });
  const fail = (what: string, output: string) => {
    const lines = copy.asUsersPaths(output).replaceAll(BUILD_DIR, draft.buildDir).trim().split('\n');
    const complaints = [...new Set(lines.filter((line) => COMPLAINT.test(line)))];
    const shown = complaints.length > 0 ? complaints.slice(0, MOST_COMPLAINTS) : lines.slice(-MOST_COMPLAINTS);
    draft.failures = [...(draft.failures ?? []), what, ...shown.map((line) => `  ${line.trim().slice(0, 200)}`)];
  };
  try {
    writeProject({ ...draft, buildDir: BUILD_DIR }, copy.sourceDir);
    const configured = await genMake('Configuring the new project', 'configure');
    if (!configured.ok) return fail('`gen-make configure` refuses it:', configured.output);
    if (!options.compile) return void (draft.trial = 'It configures, and was not built: --no-compile');

    const built = await genMake('Building the new project', 'build', '--keep-going', 'all');
    draft.notCarriedOver = [...(draft.notCarriedOver ?? []), ...notesOnAnswers(old, copy)];
    if (!built.ok) return fail('It does not build:', built.output);
    const hasTests = draft.targets.some(({ fields }) => fields.type === 'test');
    const tested = hasTests ? await genMake('Running its tests', 'build', '--keep-going', 'test') : undefined;
    if (tested?.ok === false)
      fail('Its tests fail, which they may also do in the old build:', failedTests(tested.output));
    const differences = await differencesFrom(old, copy);
    if (differences.length > 0) draft.failures = [...(draft.failures ?? []), ...differences];
    const tally = /\d+ passed.*/.exec(tested?.output.slice(-500) ?? '')?.[0];
    if (!draft.failures) draft.trial = `It builds in a copy of the tree${tally ? `; tests: ${tally}` : ''}`;
  } finally {
    copy.dispose();
  }
}

function writeProject(draft: Draft, folder: string): void {
  fs.rmSync(join(folder, 'project.yml'), { force: true });
  for (const [name, contents] of [[PROJECT_FILE, projectYaml(draft)] as const, ...(draft.keptFiles ?? [])]) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.rmSync(join(folder, name), { force: true });
    fs.writeFileSync(join(folder, name), contents);
  }
}

/** A check isn't asked in just the old build's way, and another answer may change the code with no error. */
function notesOnAnswers({ checks }: OldBuild, copy: TreeCopy): string[] {
  const differing = checks.filter(({ name, question, holds }) => {
    const file = join(copy.sourceDir, BUILD_DIR, 'debug/checks', `${name}.mk`);
    if (question.sizeof !== undefined || !fs.existsSync(file)) return false;
    return /^is-\w+ := yes$/m.test(fs.readFileSync(file, 'utf8')) !== holds;
  });
  const answers = differing.map(({ name, holds }) => `${name} (now ${holds ? 'no' : 'yes'})`);
  return answers.length > 0 ? [`Checks that answer differently on this machine: ${listed(answers, 6)}`] : [];
}

function failedTests(output: string): string {
  return output.match(/^\s*FAIL.*/gm)?.join('\n') ?? output;
}

/** Libraries that are missing, and symbols that differ where the old build has made its own library. */
async function differencesFrom(old: OldBuild, copy: TreeCopy): Promise<string[]> {
  const folder = join(copy.sourceDir, BUILD_DIR, 'debug/lib');
  const differences = [];
  for (const { type, file } of old.targets) {
    if (file === undefined || type !== 'shared' || !basename(file).startsWith('lib')) continue;
    const made = join(folder, basename(file));
    if (!fs.existsSync(made)) differences.push(`It does not make ${basename(file)}, as the old build does`);
    if (!fs.existsSync(made) || !fs.existsSync(file)) continue;
    const [before, after] = [await exportsOf(file, copy), await exportsOf(made, copy)];
    const lost = [...before].filter((symbol) => !after.has(symbol));
    const gained = [...after].filter((symbol) => !before.has(symbol));
    if (lost.length > 0) differences.push(`${basename(file)} no longer exports ${listed(lost, 4)}`);
    if (gained.length > 0) differences.push(`${basename(file)} now also exports ${listed(gained, 4)}`);
  }
  return differences;
}

/** Without weak symbols, since which inline functions are left depends on the optimisation. */
async function exportsOf(library: string, copy: TreeCopy): Promise<Set<string>> {
  const { stdout } = await copy.attempt(['sh', '-c', '${NM:-nm} -D -P "$0"', library]);
  return new Set(stdout.match(/^\S+(?= [TDBR] )/gm));
}
