// The files that init adds, and writing them without replacing any.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import ejs from 'ejs';
import { failure } from '../../diagnostics/diagnostic.ts';
import { reasonFor } from '../../diagnostics/system-error.ts';
import { packageFile } from '../../package-files.ts';

/** Contents by path, relative to the project's folder. */
export type NewFiles = Map<string, string | Buffer>;

export const PROJECT_FILE = 'project.yaml';
const SCHEMA_COPY = '.project.schema.json';

export function renderTemplate(name: string, values: object = {}): string {
  return ejs.render(fs.readFileSync(packageFile(`templates/init/${name}.ejs`), 'utf8'), values);
}

/** project.yaml, and what goes beside it in any project. */
export function projectFiles(yaml: string, buildDir: string): NewFiles {
  return new Map<string, string | Buffer>([
    [PROJECT_FILE, `# yaml-language-server: $schema=./${SCHEMA_COPY}\n${yaml}`],
    [SCHEMA_COPY, fs.readFileSync(packageFile('schemas/project.schema.json'), 'utf8')],
    ['.gitignore', renderTemplate('common/gitignore', { buildDir })],
    ['.gitattributes', renderTemplate('common/gitattributes')],
  ]);
}

/** Returns the paths that were written. If one can't be, those before it are removed again. */
export function writeNewFiles(root: string, files: NewFiles): string[] {
  const written: string[] = [];
  for (const [name, contents] of files) {
    const path = join(root, name);
    try {
      fs.mkdirSync(dirname(path), { recursive: true });
      if (fs.lstatSync(path, { throwIfNoEntry: false })) continue;
      const descriptor = fs.openSync(path, 'wx');
      written.push(name);
      fs.writeFileSync(descriptor, contents);
      fs.closeSync(descriptor);
    } catch (error) {
      for (const done of written) fs.rmSync(join(root, done), { force: true });
      throw failure(`can't write ${path}: ${reasonFor(error)}`);
    }
  }
  return written;
}
