// Imports a small CMake project, and builds what init wrote.
import { parse } from 'yaml';
import { sandbox } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';

export function cmakeProject(context, lists, files = {}, languages = 'C') {
  needs(context, 'cmake');
  const head = `cmake_minimum_required(VERSION 3.16)\nproject(demo VERSION 2.3.1 LANGUAGES ${languages})\n`;
  const project = sandbox({ 'CMakeLists.txt': head + lists, ...files }, 'demo');
  project.env.CMAKE = process.env.CMAKE;
  return project;
}

/** The test builds the result itself, so init's own trial build is skipped. */
export async function imported(project, ...options) {
  const { stdout } = await project.genMake('init', '--from', 'cmake', '--no-compile', ...options);
  await project.genMake('configure');
  const yaml = project.read('project.yaml');
  return Object.assign(project, { said: stdout, yaml, parsed: parse(yaml) });
}

/** The files below the prefix. */
export async function installed(project, ...variables) {
  await project.make('-j2', 'install', `PREFIX=${project.path('../prefix')}`, ...variables);
  return project.files('../prefix');
}
