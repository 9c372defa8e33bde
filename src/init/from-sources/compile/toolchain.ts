// Runs the machine's compiler, nm and pkg-config, with every output in a temporary folder.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { LANGUAGES, type Compiler } from '../../../languages.ts';
import type { CLanguage } from '../../../scan/c-text.ts';
import { remember } from '../../collections.ts';
import { nmCommand, symbolTableFrom } from '../../symbol-table.ts';
import type { CompiledObject, Source } from '../read/source.ts';
import type { SystemLibrary } from '../../system-libraries.ts';
import { makeScratchFolder } from '../../scratch-folder.ts';

export type Progress = (activity: string, done: number, total: number) => void;

interface Outcome {
  ok: boolean;
  stdout: string;
  stderr: string;
}

const LONGEST_STEP_MS = 120_000;

export class Toolchain {
  private readonly scratch = makeScratchFolder(' for trial compiles', ', or use --no-compile');
  private readonly packages = new Map<string, Promise<{ cflags: string[]; libs: string[] } | undefined>>();
  private outputs = 0;

  constructor(
    private readonly root: string,
    private readonly progress: Progress,
    private readonly signal?: AbortSignal,
  ) {}

  dispose(): void {
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Whether it can compile the language and read the result. */
  async works(language: CLanguage): Promise<boolean> {
    const path = join(this.scratch, `probe.${LANGUAGES[language].extensions[0]}`);
    fs.writeFileSync(path, 'int probe = 1;\n');
    const result = await this.compile({ path, language }, []);
    return typeof result !== 'string' && result.provides.has('probe');
  }

  /** Returns the object, or the compiler's complaint. */
  async compile(
    { path, language }: Pick<Source, 'path' | 'language'>,
    options: string[],
  ): Promise<CompiledObject | string> {
    const output = join(this.scratch, `${this.outputs++}.o`);
    const input = /^[-@]/.test(path) ? `./${path}` : path;
    const compiler = LANGUAGES[language].compiler!;
    const flags = compiler.isDriver ? ['-c', '-w', '-fcommon', '-fmax-errors=5', ...options] : [];
    const compiled = await this.run([...commandOf(compiler), ...flags, '-o', output, input]);
    if (!compiled.ok) return compiled.stderr;
    const listed = await this.run([...nmCommand(), output]);
    return listed.ok ? { path: output, ...symbolTableFrom(listed.stdout) } : listed.stderr;
  }

  /** Returns the linker's complaint, if it has one. The program is never run. */
  async link(sources: Source[], libraries: SystemLibrary[]): Promise<string | undefined> {
    const output = join(this.scratch, `${this.outputs++}.out`);
    const driver = commandOf(linkerOf(sources));
    const objects = sources.flatMap(({ object }) => object?.path ?? []);
    const linked = await this.run([...driver, '-o', output, ...objects, ...(await this.flagsOf(libraries, 'libs'))]);
    fs.rmSync(output, { force: true });
    return linked.ok ? undefined : linked.stderr;
  }

  async hasPackage(name: string): Promise<boolean> {
    return (await this.packageFlags(name)) !== undefined;
  }

  async flagsOf(libraries: SystemLibrary[], kind: 'cflags' | 'libs'): Promise<string[]> {
    const flags = [];
    for (const library of libraries) {
      const found = library.package === undefined ? undefined : await this.packageFlags(library.package);
      const plain = kind === 'libs' ? library.libs.map((name) => (name.includes('/') ? name : `-l${name}`)) : [];
      flags.push(...(found?.[kind] ?? plain), ...(library.flag ? [library.flag] : []));
    }
    return flags;
  }

  /** Works through the items on every core. */
  async forEach<Item>(activity: string, items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
    const queue = items.values();
    let done = 0;
    const worker = async () => {
      for (const item of queue) {
        await work(item);
        this.progress(activity, ++done, items.length);
      }
    };
    if (items.length > 0) this.progress(activity, 0, items.length);
    const results = await Promise.allSettled(Array.from({ length: availableParallelism() }, worker));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }

  private packageFlags(name: string) {
    return remember(this.packages, name, async () => {
      const ask = (option: string) => this.run([...commandIn('PKG_CONFIG', 'pkg-config'), option, name]);
      const [cflags, libs] = await Promise.all([ask('--cflags'), ask('--libs')]);
      return cflags.ok && libs.ok ? { cflags: wordsIn(cflags.stdout), libs: wordsIn(libs.stdout) } : undefined;
    });
  }

  private async run([command = '', ...args]: string[]): Promise<Outcome> {
    this.signal?.throwIfAborted();
    const env = { ...process.env, LC_ALL: 'C', TMPDIR: this.scratch };
    const options = { cwd: this.root, env, timeout: LONGEST_STEP_MS, maxBuffer: 1 << 28, signal: this.signal };
    const outcome = await new Promise<Outcome>((resolve) => {
      execFile(command, args, options, (error, stdout, stderr) => {
        const silence = error?.killed ? `${command} took too long` : `${command} can't be run`;
        resolve({ ok: !error, stdout, stderr: stderr || `error: ${silence}` });
      }).stdin?.end();
    });
    this.signal?.throwIfAborted();
    return outcome;
  }
}

function wordsIn(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function commandIn(variable: string, usual: string): string[] {
  return wordsIn(process.env[variable]?.trim() || usual);
}

function commandOf({ tool, trial }: Compiler): string[] {
  return [...commandIn(tool.variable, trial!.program), ...(trial!.flags ?? [])];
}

/** The driver of the highest rank among those that init runs. */
function linkerOf(sources: Source[]): Compiler {
  const rankOf = (compiler: Compiler) => (compiler.trial && compiler.linking?.rank) ?? -1;
  return sources
    .flatMap(({ language }) => LANGUAGES[language].compiler ?? [])
    .reduce((best, compiler) => (rankOf(compiler) > rankOf(best) ? compiler : best), LANGUAGES.c.compiler!);
}
