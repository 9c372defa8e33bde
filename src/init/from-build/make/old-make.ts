// Runs the old build's make: for real, as a dry run, or to read its variables.
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import type { TreeCopy } from '../tree-copy.ts';
import type { Wrappers } from './wrappers.ts';

/** The commands that make would run for one target. */
export interface Recipe {
  target: string;
  directory: string;
  lines: string[];
  /** Those that are newer than the target, if it exists. */
  prerequisites: string[];
}

export const MAKEFILE_NAMES = ['GNUmakefile', 'makefile', 'Makefile'];

const PROGRAM = process.env.MAKE?.match(/^\S+$/)?.[0] ?? 'make';
const TAKES_VALUE = /^(?:-[CfIoW]|--directory|--file|--makefile|--include-dir)$/;
const SET_FOR_ANY_RECIPE = /^(?:MAKE\w*|MFLAGS|(?:OLD)?PWD|SHLVL|SHELL|LC_ALL|AWK\w*PATH|_)$/;
/** What `--debug=b` adds to the recipes. make 3.81 opens a quotation with a backquote. */
const TRACE_LINE =
  /^(?:\s*(?:File [`']|Prerequisite [`']|Failed to remake|Target [`'].* is double-colon)|\S*make(?:\[\d+\])?: )/;

export class OldMake {
  readonly goals: string[] = [];
  /** Where the top makefile runs. */
  readonly directory: string;
  private readonly settings: string[] = [];
  private readonly makefiles: string[] = [];

  constructor(
    private readonly copy: TreeCopy,
    private readonly wrappers: Wrappers,
    options: string[],
  ) {
    this.directory = copy.sourceDir;
    for (let index = 0; index < options.length; index++) {
      const word = options[index] ?? '';
      const hasValue = TAKES_VALUE.test(word) || (word === '-j' && /^\d+$/.test(options[index + 1] ?? ''));
      const option = hasValue ? `${word}${word.startsWith('--') ? '=' : ''}${options[++index] ?? ''}` : word;
      const folder = /^(?:-C|--directory=)(.+)/.exec(option)?.[1];
      const makefile = /^(?:-f|--(?:make)?file=)(.+)/.exec(option)?.[1];
      if (folder) this.directory = resolve(this.directory, this.inCopy(folder));
      else if (makefile) this.makefiles.push(this.inCopy(makefile));
      else if (/^-|=/.test(option)) this.settings.push(wrappers.inPlaceOfAbsoluteTools(option));
      else this.goals.push(option);
    }
  }

  /** The makefiles that make reads first in a folder. */
  makefilesIn(directory: string): string[] {
    if (directory === this.directory && this.makefiles.length > 0) return this.makefiles;
    const present = fs.existsSync(directory) ? fs.readdirSync(directory) : [];
    return MAKEFILE_NAMES.filter((name) => present.includes(name)).slice(0, 1);
  }

  /** Tests and installed files are read from the trace that only GNU make gives. */
  async requireGnuMake(): Promise<void> {
    const { stdout } = await this.copy.attempt([PROGRAM, '--debug=b', '-n', '-f', '/dev/null']);
    if (!stdout.includes('Reading makefiles'))
      throw failure(
        `${PROGRAM} isn't GNU make, which init needs to ask a makefile`,
        'set MAKE to it, as in MAKE=gmake',
      );
  }

  /** Many old makefiles lack a dependency or two, so a parallel build that fails is finished one job at a time. */
  async build(): Promise<void> {
    const options = { activity: 'Building with make', cwd: this.directory, env: this.wrappers.env };
    const { ok } = await this.copy.attempt(this.command([`-j${availableParallelism()}`, ...this.goals]), options);
    const hint =
      'the old build must work as it is; give it a goal or variables after `--`, as in `--from make -- linux`';
    if (!ok) await this.copy.run(this.command(this.goals), { ...options, hint });
  }

  async attempt(args: string[], activity: string, directory = this.directory): Promise<boolean> {
    const command = this.command([`-j${availableParallelism()}`, ...args], directory);
    return (await this.copy.attempt(command, { activity, cwd: directory, env: this.wrappers.env })).ok;
  }

  /** Runs one line of a recipe as make would. */
  async runLine(line: string, directory: string, activity: string): Promise<boolean> {
    return (await this.copy.attempt(['sh', '-c', line], { activity, cwd: directory, env: this.wrappers.env })).ok;
  }

  /** What make would run, in its order. Undefined where it has no rule for the goal. */
  async dryRun(args: string[], directory = this.directory): Promise<Recipe[] | undefined> {
    const command = this.command(['-j1', '-n', '-k', '-w', '--debug=b', ...args], directory);
    const { stdout, output } = await this.copy.attempt(command, { cwd: directory, env: this.wrappers.env });
    const unknown = /^\S*make: \*\*\* No rule to make target [`'](.*?)'\./m.exec(output)?.[1];
    return unknown !== undefined && args.includes(unknown) ? undefined : recipesIn(stdout, directory);
  }

  /** The values of the variables whose names match make's patterns. */
  async variables(patterns: string[], directory = this.directory): Promise<Map<string, string>> {
    const print = `$(foreach name,$(filter ${patterns.join(' ')},$(.VARIABLES)),$(info gen-make $(name)=$(strip $($(name)))))`;
    return answersIn(await this.ask(`: ${print}`, directory));
  }

  /** What the makefile adds to the environment of its recipes, or changes there. */
  async exported(directory = this.directory): Promise<Map<string, string>> {
    const inherited = { ...process.env, ...this.wrappers.env };
    const stdout = await this.ask(
      `awk 'BEGIN { for (name in ENVIRON) print "gen-make " name "=" ENVIRON[name] }'`,
      directory,
    );
    return new Map(
      [...answersIn(stdout)].filter(([name, value]) => inherited[name] !== value && !SET_FOR_ANY_RECIPE.test(name)),
    );
  }

  /** Runs one more recipe among the makefile's own. */
  private async ask(recipe: string, directory: string): Promise<string> {
    const query = join(this.copy.scratch, 'question.mk');
    fs.writeFileSync(query, `gen-make-question: ; @${recipe}\n`);
    const files = [...this.makefilesIn(directory), query].flatMap((file) => ['-f', file]);
    const command = [PROGRAM, ...this.settings, ...files, 'gen-make-question'];
    return (await this.copy.attempt(command, { cwd: directory, env: this.wrappers.env })).stdout;
  }

  private command(args: string[], directory = this.directory): string[] {
    const files = directory === this.directory ? this.makefiles.flatMap((file) => ['-f', file]) : [];
    return [PROGRAM, ...files, ...this.settings, ...args];
  }

  private inCopy(path: string): string {
    const { root, sourceDir } = this.copy;
    return `${path}/`.startsWith(`${root}/`) ? sourceDir + path.slice(root.length) : path;
  }
}

function answersIn(output: string): Map<string, string> {
  return new Map(
    Array.from(output.matchAll(/^gen-make ([^=\n]+)=(.*)/gm), ([, name = '', value = '']) => [name, value]),
  );
}

/** A recipe that calls make is cut in two there, so that the parts keep their place in the order. */
export function recipesIn(trace: string, top: string): Recipe[] {
  const recipes: Recipe[] = [];
  const directories = [top];
  const open: { target: string; prerequisites: string[] }[] = [];
  let newer: [prerequisite: string, target: string][] = [];
  let current: Recipe | undefined;
  let inBanner = false;
  for (const line of trace.split(/(?<!\\)\n/)) {
    const [, move, folder = ''] = /^\S*make(?:\[\d+\])?: (Entering|Leaving) directory [`'](.*)'$/.exec(line) ?? [];
    const started = /^\s*Must remake target [`'](.*)'\.$/.exec(line)?.[1];
    const ended = /^\s*(?:Successfully remade|Failed to remake) target file [`'](.*)'\.$/.exec(line)?.[1];
    const [, prerequisite, of = ''] = /^\s*Prerequisite [`'](.*)' is newer than target [`'](.*)'\.$/.exec(line) ?? [];
    if (move === 'Entering') directories.push(folder);
    if (move === 'Leaving') directories.pop();
    if (prerequisite !== undefined) newer.push([prerequisite, of]);
    if (started !== undefined) {
      const prerequisites = newer.filter(([, target]) => target === started).map(([name]) => name);
      open.push({ target: started, prerequisites });
      newer = [];
    }
    if (ended !== undefined)
      open.length = Math.max(
        0,
        open.findLastIndex(({ target }) => target === ended),
      );
    // Each make starts with its version and licence.
    if (line.startsWith('GNU Make ')) inBanner = true;
    if (move ?? started ?? ended) current = undefined;
    else if (inBanner) inBanner = !line.startsWith('Updating goal targets');
    else if (line.trim() && !TRACE_LINE.test(line)) {
      const rule = open.at(-1);
      const directory = directories.at(-1) ?? top;
      if (rule && !current) {
        const prerequisites = rule.prerequisites.map((name) => resolve(directory, name));
        recipes.push((current = { target: resolve(directory, rule.target), directory, lines: [], prerequisites }));
      }
      current?.lines.push(line.replace(/\\\n\t?/g, '').trim());
    }
  }
  return recipes;
}
