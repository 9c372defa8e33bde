// Adopts a small tree with and without a compiler, and builds what init wrote.
import { expect } from 'vitest';
import { parse } from 'yaml';
import { adopt } from '../../src/init/from-sources/adopt.ts';
import { projectYaml } from '../../src/init/output/project-yaml.ts';
import { readTree } from '../../src/init/tree/tree.ts';
import { sandbox } from '../support/sandbox.ts';

export async function draftOf(project, compile) {
  return projectYaml(await adopt(readTree(project.root), { name: 'demo', compile, progress() {} }));
}

/** Unless `needsCompiler`, reading alone must give the same project as compiling. */
export async function adopted(files, { needsCompiler = false } = {}) {
  const project = sandbox(files, 'demo');
  const yaml = await draftOf(project, true);
  if (!needsCompiler) expect(parse(await draftOf(project, false))).toEqual(parse(yaml));
  project.write({ 'project.yaml': yaml });
  expect((await project.genMake('configure')).stderr).toBe('');
  await project.make();
  return Object.assign(project, {
    yaml,
    targets: parse(yaml).targets,
    program: (name) => project.print(`build/debug/bin/${name}`),
  });
}

const includes = (headers) => headers.map((name) => `#include ${name.startsWith('<') ? name : `"${name}"`}\n`).join('');

/** A program that prints a number. */
export function printing(expression, ...headers) {
  return `${includes(['<stdio.h>', ...headers])}int main(void) { printf("%d\\n", (int)(${expression})); return 0; }\n`;
}

/** A test that passes where the expression holds. */
export function checking(expression, ...headers) {
  return `${includes(headers)}int main(void) { return !(${expression}); }\n`;
}

export function defining(name, expression, ...headers) {
  return `${includes(headers)}int ${name}(void) { return ${expression}; }\n`;
}

export function declaring(...names) {
  return names.map((name) => `int ${name}(void);\n`).join('');
}
