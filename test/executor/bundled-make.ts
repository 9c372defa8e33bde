// Runs the bundled make in a sandbox.
import { spawn } from 'node:child_process';
import { GEN_MAKE } from '../support/sandbox.ts';

export const make = (project, ...args) => project.tryGenMake('make', ...args);

/** For a test that acts while make runs. `ended` gives its status or signal, and all that it printed. */
export function startMake(project, args, options = {}) {
  const child = spawn(process.execPath, [GEN_MAKE, 'make', ...args], {
    cwd: project.root,
    env: project.env,
    ...options,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, output })));
  return { child, ended, output: () => output };
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
}

/** A recipe line that waits for another job to write a file. */
export const awaitFile = (name) => `until [ -e ${name} ]; do sleep 0.01; done`;

/** Rules for a goal `warm` that runs enough commands for later ones to go through a launcher. */
export const WARM_UP = 'warm: ; @$(foreach n,$(shell seq 20),true$(newline))\ndefine newline\n\n\nendef\n';
