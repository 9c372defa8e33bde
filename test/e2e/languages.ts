// What the tests of languages and machines share.
import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect } from 'vitest';
import { steps } from '../support/steps.ts';

/** Another make does nothing, and `make -q` agrees. */
export async function expectSettled(project, ...args) {
  const again = await project.make(...args);
  expect({ steps: steps(again), stderr: again.stderr }).toEqual({ steps: [], stderr: '' });
  expect((await project.tryMake('-q', ...args)).status).toBe(0);
}

export function outsideBuild(project) {
  return project.files().filter((name) => !name.startsWith('build/'));
}

export function useAwk(project, program) {
  mkdirSync(project.path('../awk'));
  symlinkSync(program, project.path('../awk/awk'));
  project.env.PATH = project.path('../awk') + delimiter + project.env.PATH;
}
