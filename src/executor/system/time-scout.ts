// Asks for file times on a second thread while a large makefile is still being read. A build with nothing to do spends a
// third of its time on them otherwise.
import type { Worker } from 'node:worker_threads';
import type { Directories } from './disk.ts';
import { workerThreads } from './lazy-modules.ts';

/** Below this, starting a thread costs more than it saves. */
const WORTHWHILE = 5000;
const BYTES_A_NAME = 20;
const BATCH = 500;

/** A batch's last element is set to call it off. A time left at 0 is one that the main thread must ask for itself. */
const SCOUT = `
  const { statSync } = require('node:fs');
  const quietly = { throwIfNoEntry: false };
  require('node:worker_threads').parentPort.on('message', ({ names, times }) => {
    const list = names.split('\\0');
    if (list.length !== times.length - 1) return;
    const isAscii = !/[^\\0 -~]/.test(names);
    for (let index = 0; index < list.length && times[list.length] === 0; index++) {
      try {
        times[index] = statSync(isAscii ? list[index] : Buffer.from(list[index], 'latin1'), quietly)?.mtimeMs ?? 0;
      } catch {}
    }
  });`;

export class TimeScout {
  private worker: Worker | undefined;
  private batches: Float64Array[] = [];
  private version = 0;

  constructor(
    private readonly files: readonly { name: string }[],
    private readonly directories: Directories,
  ) {}

  /** Starts the thread ahead of need, if a makefile of this length is likely to name many files. */
  expect(makefileLength: number): void {
    if (makefileLength >= WORTHWHILE * BYTES_A_NAME) this.worker ??= startWorker();
  }

  /** Hands over the files that have been added since the last call. */
  catchUp(): void {
    if (this.files.length < (this.worker ? BATCH : WORTHWHILE)) return;
    this.dropIfStale();
    for (let start; (start = this.batches.length * BATCH) + BATCH <= this.files.length;) {
      const names = this.files.slice(start, start + BATCH).map(({ name }) => name);
      const times = new Float64Array(new SharedArrayBuffer(8 * (BATCH + 1)));
      this.batches.push(times);
      (this.worker ??= startWorker()).postMessage({ names: names.join('\0'), times });
    }
  }

  /** The time of the file at an index, if it is known and no command has run since. */
  timeAt(index: number): number | undefined {
    this.dropIfStale();
    return this.batches[Math.floor(index / BATCH)]?.[index % BATCH] || undefined;
  }

  close(): void {
    void this.worker?.terminate();
  }

  private dropIfStale(): void {
    if (this.version === this.directories.version) return;
    this.version = this.directories.version;
    for (const times of this.batches) times[BATCH] = 1;
    this.batches = [];
  }
}

function startWorker(): Worker {
  // Without streams of its own, a worker would have Node set up process.stdout, and make it non-blocking for the children.
  const worker = new (workerThreads().Worker)(SCOUT, {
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
