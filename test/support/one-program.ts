// The smallest project that shows which version of an input went into a build: one program that prints VALUE.
import { expect } from 'vitest';
import { printing, project } from './sources.ts';
import { steps } from './steps.ts';

export const APP = 'build/debug/bin/app';
export const COMPILE_AND_LINK = ['CC src/main.c', `LINK ${APP}`];

export const defining = (value) => `#define VALUE ${value}\n`;

/** `keys` are lines of the target `app`, `targets` are other targets, and `top` are top-level lines. */
export function oneProgram({ keys = '', targets = '', top = '' } = {}) {
  const app = `type: executable\nsources: src\n${keys}`.trim().replace(/^/gm, '  ');
  return {
    'project.yaml': project(`app:\n${app}\n${targets}`, top),
    'src/main.c': `#include "value.h"\n${printing('VALUE')}`,
  };
}

/** One make is enough for the program to print `text`, and the next has nothing to compile or link. */
export async function expectBuildToPrint(demo, text, ...args) {
  const result = await demo.make(...args);
  expect(await demo.print(APP)).toBe(String(text));
  const again = steps(await demo.make(...args)).filter((step) => !step.startsWith('RUN '));
  expect(again, 'the steps of a second make').toEqual([]);
  return result;
}
