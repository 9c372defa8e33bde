// A temporary copy of the user's tree, in which an old build's scripts may run and write.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { failure } from '../../diagnostics/diagnostic.ts';
import { makeScratchFolder } from '../scratch-folder.ts';

export interface RunOptions {
  /** Shown while it runs: `Configuring with CMake`. */
  activity?: string;
  /** The default is `sourceDir`. */
  cwd?: string;
  env?: Record<string, string | undefined>;
}

export interface RunResult {
  ok: boolean;
  stdout: string;
  /** Both streams, in the order in which they came. */
  output: string;
}

/** Told what is being done, and then each line that the tool prints. */
export type ActivityListener = (activity: string, lastLine?: string) => void;

const SHOWN_LINES = 20;
/** A make above gen-make must not hand its flags and job slots to the old build. */
const WITHOUT_MAKE = { MAKEFLAGS: undefined, MFLAGS: undefined, MAKELEVEL: undefined };

export class TreeCopy {
  /** For a reader's own files. */
  readonly scratch = makeScratchFolder();
  readonly sourceDir: string;
  /** An empty folder, for a tool that builds apart from its sources. */
  readonly buildDir = join(this.scratch, 'build');

  constructor(
    /** The user's tree, which is only ever read. */
    readonly root: string,
    readonly onActivity: ActivityListener,
    private readonly signal?: AbortSignal,
  ) {
    // Some builds take their name from their folder.
    this.sourceDir = join(this.scratch, 'source', basename(root) || 'project');
    try {
      fs.mkdirSync(this.buildDir);
      this.copyFolder(root, this.sourceDir);
    } catch (error) {
      this.dispose();
      throw failure(
        `can't copy the tree to ${tmpdir()}: ${(error as Error).message}`,
        'set TMPDIR to a folder with room for a copy and a build',
      );
    }
  }

  dispose(): void {
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Puts the user's own paths in place of the copy's, for messages. */
  asUsersPaths(text: string): string {
    return text.replaceAll(`${this.sourceDir}/`, '').replaceAll(this.sourceDir, '.').replaceAll(this.buildDir, 'BUILD');
  }

  /** Returns the standard output. A failure becomes an error that ends with the tool's last lines. */
  async run(command: string[], options: RunOptions & { hint?: string } = {}): Promise<string> {
    const { ok, stdout, output } = await this.attempt(command, options);
    if (ok) return stdout;
    const lines = this.asUsersPaths(output).trimEnd().split('\n').slice(-SHOWN_LINES);
    const said = output.trim() ? `:\n${lines.map((line) => `    ${line}`.trimEnd()).join('\n')}` : '';
    throw failure(
      `${basename(command[0] ?? '')} failed in a copy of the tree, so nothing was written${said}`,
      options.hint,
    );
  }

  /** Like `run`, for a command that may fail. A missing program is an error all the same. */
  async attempt([program = '', ...args]: string[], { activity, cwd, env }: RunOptions = {}): Promise<RunResult> {
    this.signal?.throwIfAborted();
    if (activity) this.onActivity(activity);
    const directory = cwd ?? this.sourceDir;
    // In a process group of its own, so that an interruption also ends the compilers that it has started.
    const child = spawn(program, args, {
      cwd: directory,
      env: { ...process.env, ...WITHOUT_MAKE, LC_ALL: 'C', PWD: directory, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    const stop = () => endProcessGroup(child.pid);
    this.signal?.addEventListener('abort', stop);
    const result = { ok: false, stdout: '', output: '' };
    const collect = (text: string) => {
      result.output += text;
      if (activity) this.onActivity(activity, this.asUsersPaths(text.trimEnd().split('\n').at(-1) ?? ''));
    };
    child.stdout.setEncoding('utf8').on('data', (text: string) => (result.stdout += text));
    child.stdout.on('data', collect);
    child.stderr.setEncoding('utf8').on('data', collect);
    try {
      result.ok = await new Promise((done, fail) => child.on('error', fail).on('close', (code) => done(code === 0)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw failure(
        code === 'ENOENT' ? `${program} isn't installed, or isn't on PATH` : `${program} can't be run (${code})`,
        'init --from needs it to ask the old build; plain `gen-make init` works from the sources alone',
      );
    } finally {
      this.signal?.removeEventListener('abort', stop);
    }
    this.signal?.throwIfAborted();
    return result;
  }

  /** Keeps file times, so that make doesn't take a checked-in `configure` for stale. */
  private copyFolder(from: string, to: string): void {
    fs.mkdirSync(to, { recursive: true });
    for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
      const [source, copy] = [join(from, entry.name), join(to, entry.name)];
      if (source === this.scratch) continue;
      if (entry.isSymbolicLink()) fs.symlinkSync(this.linkTargetInCopy(source, copy), copy);
      else if (!isReadable(source)) continue;
      else if (entry.isDirectory()) this.copyFolder(source, copy);
      else if (entry.isFile()) {
        const { atime, mtime, mode } = fs.statSync(source);
        fs.copyFileSync(source, copy, fs.constants.COPYFILE_FICLONE);
        fs.chmodSync(copy, mode | 0o200);
        fs.utimesSync(copy, atime, mtime);
      }
    }
  }

  /** A link to a place in the tree must lead to that place in the copy, or the old build could write through it. */
  private linkTargetInCopy(link: string, copy: string): string {
    const target = resolve(dirname(link), fs.readlinkSync(link));
    const inTree = relative(this.root, target);
    if (inTree === '..' || inTree.startsWith('../') || isAbsolute(inTree)) return target;
    return relative(dirname(copy), join(this.sourceDir, inTree)) || '.';
  }
}

function isReadable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

function endProcessGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) process.kill(-leader, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}
