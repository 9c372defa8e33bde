// Asks for file times on a second thread while a large makefile is still being read. A build with nothing to do spends a
// third of its time on them otherwise.
import type { Worker } from 'node:worker_threads';
import type { Directories } from './disk.ts';
import { workerThreads } from './lazy-modules.ts';

/** With fewer files, starting a thread costs more than it saves. */
const FEWEST_FILES = 5000;
const BYTES_PER_NAME = 20;
const BATCH = 500;

/**
 * By default, Node 20 spends as long on optimising code and collecting garbage as on reading a large graph. Only its V8
 * gets these flags, since another prints a warning for one it doesn't know. The worker sets them once it has started:
 * changing a flag invalidates the cached bytecode of Node's own modules, which would slow the worker's start.
 */
const V8_FLAGS = '--no-turbo-inlining --interrupt-budget=250000 --semi-space-growth-factor=16';

/** A batch is dropped once files may have changed. A time left at 0 is one that the main thread must ask for itself. */
const WORKER_SOURCE = `
  if (process.versions.v8.startsWith('11.3.')) require('node:v8').setFlagsFromString('${V8_FLAGS}');
  const { statSync } = require('node:fs');
  const quietly = { throwIfNoEntry: false };
  require('node:worker_threads').parentPort.on('message', ({ names, times, changes, version }) => {
    const list = names.split('\\0');
    if (list.length !== times.length) return;
    const isAscii = !/[^\\0 -~]/.test(names);
    for (let index = 0; index < list.length && changes[0] === version; index++) {
      try {
        times[index] = statSync(isAscii ? list[index] : Buffer.from(list[index], 'latin1'), quietly)?.mtimeMs ?? 0;
      } catch {}
    }
  });`;

export class MtimePrefetcher {
  private worker: Worker | undefined;
  private batches: Float64Array[] = [];
  /** Each batch's names, which are handed over again after a command. */
  private readonly names: string[] = [];
  private version = 0;

  constructor(
    private readonly files: readonly { name: string }[],
    private readonly directories: Directories,
  ) {}

  /** Starts the thread ahead of need, if a makefile of this length is likely to name many files. */
  expect(makefileLength: number): void {
    if (makefileLength >= FEWEST_FILES * BYTES_PER_NAME) this.worker ??= startWorker();
  }

  /** Hands over the files that have been added since the last call. */
  catchUp(): void {
    if (this.files.length < (this.worker ? BATCH : FEWEST_FILES)) return;
    const { changes } = this.directories;
    if (this.version !== changes[0]) [this.version, this.batches] = [changes[0]!, []];
    for (let start; (start = this.batches.length * BATCH) + BATCH <= this.files.length;) {
      const names = (this.names[this.batches.length] ??= joinNames(this.files.slice(start, start + BATCH)));
      const times = new Float64Array(new SharedArrayBuffer(8 * BATCH));
      this.batches.push(times);
      (this.worker ??= startWorker()).postMessage({ names, times, changes, version: this.version });
    }
  }

  /** The time of the file at an index, if it is known and no command has run since. */
  timeAt(index: number): number | undefined {
    if (this.version !== this.directories.changes[0]) return undefined;
    return this.batches[Math.floor(index / BATCH)]?.[index % BATCH] || undefined;
  }

  close(): void {
    void this.worker?.terminate();
  }
}

function joinNames(files: { name: string }[]): string {
  return files.map(({ name }) => name).join('\0');
}

function startWorker(): Worker {
  // Without streams of its own, a worker would have Node set up process.stdout, and make it non-blocking for the children.
  const worker = new (workerThreads().Worker)(WORKER_SOURCE, {
    eval: true,
    execArgv: [],
    env: {},
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
    stdout: true,
    stderr: true,
  });
  // The main thread gets by without its answers.
  worker.on('error', () => {}).unref();
  return worker;
}
