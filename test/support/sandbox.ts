// A temporary project folder, and the commands that a user would type in it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { MAKE, TOOL_PATH } from './make-under-test.ts';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const GEN_MAKE = join(REPOSITORY, 'dist/main.js');

/** Runs a command to its end. `output` is both streams together. */
export function runCommand(command, args, { cwd, env, input = '' }) {
  return new Promise((done, fail) => {
    const child = spawn(command, args, { cwd, env });
    const result = { stdout: '', stderr: '', output: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        result[stream] += text;
        result.output += text;
      });
    }
    child.stdin.on('error', () => {}).end(input);
    child.on('error', fail).on('close', (status, signal) => done({ ...result, status, signal }));
  });
}

function succeeded(result, words) {
  if (result.status === 0) return result;
  throw new Error(`${words.join(' ')} ended with ${result.status ?? result.signal}:\n${result.output}`);
}

export class Sandbox {
  /** The user's own CFLAGS and the like must not reach a test, so the environment starts almost empty. */
  env = { PATH: TOOL_PATH, HOME: process.env.HOME, LC_ALL: 'C.UTF-8' };

  constructor(root) {
    this.root = root;
    fs.mkdirSync(root, { recursive: true });
  }

  path(name = '.') {
    return resolve(this.root, name);
  }

  /** Takes a map from name to contents. A file that starts with #! is made executable. */
  write(files) {
    for (const [name, contents] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), contents);
      if (typeof contents === 'string' && contents.startsWith('#!')) fs.chmodSync(this.path(name), 0o755);
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  replace(name, from, to) {
    const before = this.read(name);
    if (!before.includes(from)) throw new Error(`${name} lacks ${from}`);
    return this.write({ [name]: before.replace(from, () => to) });
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  move(from, to) {
    fs.mkdirSync(dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
  }

  /** Every file below a folder, sorted. */
  files(folder = '.') {
    const names = fs.readdirSync(this.path(folder), { recursive: true });
    return names.filter((name) => !fs.lstatSync(join(this.path(folder), name)).isDirectory()).sort();
  }

  /** The `try` forms return whatever happened; the others throw unless the command succeeds. */
  tryRun(command, args = [], { cwd, env, input } = {}) {
    const program = command.includes('/') ? this.path(command) : command;
    return runCommand(program, args, { cwd: this.path(cwd), env: { ...this.env, ...env }, input });
  }

  async run(command, args = [], options = {}) {
    return succeeded(await this.tryRun(command, args, options), [command, ...args]);
  }

  /** What a program prints, trimmed. */
  async print(command, args = [], options = {}) {
    return (await this.run(command, args, options)).stdout.trim();
  }

  tryGenMake(...args) {
    return this.tryRun(process.execPath, [GEN_MAKE, ...args]);
  }

  genMake(...args) {
    return this.run(process.execPath, [GEN_MAKE, ...args]);
  }

  tryMake(...args) {
    return this.tryRun(MAKE, args);
  }

  make(...args) {
    return this.run(MAKE, args);
  }
}

/** A folder with these files, removed when the test ends. */
export function sandbox(files = {}, folderName = 'project') {
  const parent = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gen-make-')));
  onTestFinished(() => {
    if (!process.env.KEEP_SANDBOX) fs.rmSync(parent, { recursive: true, force: true });
  });
  return new Sandbox(join(parent, folderName)).write(files);
}

/** A sandbox in which `gen-make configure` has run. */
export async function configured(files, folderName) {
  const project = sandbox(files, folderName);
  await project.genMake('configure');
  return project;
}
