// Imports a small project from its makefile, its Meson files or a compilation database, and builds what init wrote.
import { parse } from 'yaml';

/** The test builds the result itself, so init's own trial build is skipped. */
export async function importedFrom(from, project, ...toolOptions) {
  const { stdout } = await project.genMake('init', '--from', from, '--no-compile', '--', ...toolOptions);
  await project.genMake('configure', '--force');
  const yaml = project.read('project.yaml');
  return Object.assign(project, { said: stdout, yaml, parsed: parse(yaml) });
}

/** What init says as it gives up, and the files that it added all the same. */
export async function refusal(project, ...options) {
  const before = project.files();
  const { status, stderr } = await project.tryGenMake('init', '--from', ...options);
  return { status, stderr, added: project.files().filter((name) => !before.includes(name)) };
}
