// `gen-make init`: a starter in a folder without sources, or a project.yaml for the sources that are there.
import { existsSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { failure } from '../diagnostics/diagnostic.ts';
import { isValidName, nameFrom } from '../init/names.ts';
import { PROJECT_FILE, writeNewFiles } from '../init/new-files.ts';
import { starterFiles, type Starter } from '../init/starter.ts';
import { report } from './report.ts';

export interface InitOptions extends Partial<Starter> {
  directory?: string;
  dryRun?: boolean;
}

export function init(folder: string | undefined, options: InitOptions): number | Promise<number> {
  if (options.name !== undefined && !isValidName(options.name)) {
    const hint = `a name is letters, digits and _ . + -, such as '${nameFrom(options.name, 'app')}'`;
    report([{ severity: 'error', message: `'${options.name}' can't be a project's name`, hint }]);
    return 2;
  }
  const root = resolve(options.directory ?? '.', folder ?? '.');
  const existing = [PROJECT_FILE, 'project.yml'].find((name) => existsSync(join(root, name)));
  if (existing && !options.dryRun) {
    throw failure(
      `${join(relative('.', root), existing)} is already there, and init never replaces a file`,
      '`gen-make build` builds it; `gen-make init --dry-run` prints what init would write today',
    );
  }
  const name = options.name ?? nameFrom(basename(root), 'app');
  const files = starterFiles({ name, lang: options.lang ?? 'c', type: options.type ?? 'executable' });
  if (options.dryRun) {
    process.stdout.write(files.get(PROJECT_FILE) ?? '');
    return 0;
  }
  const written = writeNewFiles(root, files);
  const path = relative('.', root);
  const steps = [...(path ? [`cd ${path}`] : []), 'gen-make configure', 'make run', 'make test'];
  process.stdout.write(`Wrote ${written.join(', ')}\n\nNext:\n${steps.map((step) => `  ${step}\n`).join('')}`);
  return 0;
}
