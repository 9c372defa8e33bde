// A program and a library that print what went into them, for the tests of what make does after a change.
import { expect } from 'vitest';
import { configured, GEN_MAKE } from '../support/sandbox.ts';
import { steps } from '../support/steps.ts';

export const APP = 'build/debug/bin/app';
export const LIBRARY = 'build/debug/lib/libcore.a';
export const SOURCES = ['app/main.c', 'core/one.c', 'core/two.c'];
export const LINK = `LINK ${APP}`;
export const ARCHIVE = `AR ${LIBRARY}`;
export const EVERY_STEP = [ARCHIVE, ...SOURCES.map((source) => `CC ${source}`), LINK];
export const WITH_GEN_MAKE = `GEN_MAKE=${process.execPath} ${GEN_MAKE}`;

export const YAML = `name: demo
includes: include
targets:
  core:
    type: static
    sources: core
  app:
    type: executable
    sources: app
    uses: core
`;

/** The program prints `1 2 0`: ONE from a header two deep, a number in two.c, and the macro EXTRA. */
export const FILES = {
  'project.yaml': YAML,
  'include/outer.h': '#include "deep/inner.h"\n',
  'include/deep/inner.h': '#define ONE 1\n',
  'core/one.c': '#include "outer.h"\nint one(void) { return ONE; }\n',
  'core/two.c': 'int two(void) { return 2; }\n',
  'app/main.c': `#ifndef EXTRA
#define EXTRA 0
#endif
int printf(const char *, ...), one(void), two(void);
int main(void) { printf("%d %d %d\\n", one(), two(), EXTRA); return 0; }
`,
};

/** A source that prints a line before main starts, so that nothing else need change for it. */
export function announcing(text) {
  return `#include <stdio.h>\n__attribute__((constructor)) static void announce(void) { puts("${text}"); }\n`;
}

export async function built(files = {}) {
  const project = await configured({ ...FILES, ...files });
  await project.make('-j2');
  return project;
}

/** make runs just these steps, and then none. Returns the first run. */
export async function expectSteps(project, expected, ...args) {
  const result = await project.make(...args);
  expect(steps(result)).toEqual(expected.toSorted());
  expect(steps(await project.make(...args)), 'the steps of a second make').toEqual([]);
  return result;
}

export async function members(project, archive = LIBRARY) {
  return (await project.print('ar', ['t', archive])).match(/.+\.o$/gm)?.sort() ?? [];
}
