// The fixed text below the line: files under templates/makefile/bookkeeping, each included whole or not at all.
import { readTemplate } from './templates.ts';

/** What a rule can ask for, and what that brings with it. */
const PARTS = {
  'all-files': [],
  assembly: ['depfiles', 'locate'],
  'built-inputs': [],
  checks: ['restarts'],
  'config-headers': ['built-inputs'],
  copies: [],
  coverage: [],
  cuda: [],
  'cxx-modules': ['modules'],
  depfiles: [],
  each: ['remove-outputs'],
  'embedded-files': ['assembly'],
  externals: ['tasks', 'side-outputs'],
  fortran: ['modules', 'locate'],
  generators: ['side-outputs'],
  globs: [],
  groups: [],
  'input-lists': [],
  install: ['lines'],
  'install-headers': [],
  lines: [],
  'listed-inputs': ['input-lists'],
  locate: [],
  'make-includes': ['built-inputs'],
  modules: ['restarts', 'depfiles', 'built-inputs'],
  nasm: ['depfiles'],
  'own-files': ['globs'],
  'package-files': [],
  pch: ['built-inputs'],
  'remove-outputs': [],
  resources: ['depfiles', 'locate'],
  restarts: [],
  'side-outputs': ['built-inputs'],
  'task-compdb': [],
  tasks: [],
  tests: ['lines'],
  versions: [],
  watched: ['globs', 'all-files'],
  windows: [],
} as const;

export type Part = keyof typeof PARTS;

/** The files in the order in which make reads them. One with no part is in every Makefile. */
const FILES: [file: string, part?: Part][] = [
  ['setup.mk'],
  ['lines.mk', 'lines'],
  ['old-copies.mk', 'copies'],
  ['lock.sh'],
  ['folder.mk'],
  ['survey.mk'],
  ['survey.sh'],
  ['survey.awk'],
  ['built-inputs.mk', 'built-inputs'],
  ['built-inputs.awk', 'built-inputs'],
  ['all-files.mk', 'all-files'],
  ['last-build.mk', 'install'],
  ['restarts.mk', 'restarts'],
  ['globs.mk', 'globs'],
  ['follow.mk'],
  ['watched.mk', 'watched'],
  ['regenerate.mk'],
  ['steps.mk'],
  ['records.mk'],
  ['named-files.awk'],
  ['compile.mk'],
  ['coverage-counts.mk', 'coverage'],
  ['link.mk'],
  ['built-rules.mk', 'built-inputs'],
  ['groups.mk', 'groups'],
  ['pch.mk', 'pch'],
  ['depfile-names.awk', 'depfiles'],
  ['locate.awk', 'locate'],
  ['assembly.mk', 'assembly'],
  ['assembly.awk', 'assembly'],
  ['embedded-files.mk', 'embedded-files'],
  ['nasm.mk', 'nasm'],
  ['resources.mk', 'resources'],
  ['resources.awk', 'resources'],
  ['cuda.mk', 'cuda'],
  ['fortran.mk', 'fortran'],
  ['fortran.awk', 'fortran'],
  ['cxx-modules.mk', 'cxx-modules'],
  ['cxx-modules.awk', 'cxx-modules'],
  ['modules.mk', 'modules'],
  ['scan.awk', 'modules'],
  ['each.mk', 'each'],
  ['versions.mk', 'versions'],
  ['copies.mk', 'copies'],
  ['copies.sh', 'copies'],
  ['windows.mk', 'windows'],
  ['track.mk'],
  ['module-order.mk', 'modules'],
  ['module-order.awk', 'modules'],
  ['checks.mk', 'checks'],
  ['checks.awk', 'checks'],
  ['config-headers.mk', 'config-headers'],
  ['generators.mk', 'generators'],
  ['input-lists.mk', 'input-lists'],
  ['input-lists.awk', 'input-lists'],
  ['listed-inputs.mk', 'listed-inputs'],
  ['side-outputs.mk', 'side-outputs'],
  ['tasks.mk', 'tasks'],
  ['own-files.mk', 'own-files'],
  ['task-compdb.mk', 'task-compdb'],
  ['one-file.mk'],
  ['compdb.mk'],
  ['compdb.awk'],
  ['leftovers.mk'],
  ['goals.mk'],
  ['tests.mk', 'tests'],
  ['tests.sh', 'tests'],
  ['remove-outputs.mk', 'remove-outputs'],
  ['program-goals.mk', 'each'],
  ['junit.sh', 'tests'],
  ['junit.awk', 'tests'],
  ['junit.mk', 'tests'],
  ['coverage.mk', 'coverage'],
  ['coverage.sh', 'coverage'],
  ['coverage.awk', 'coverage'],
  ['install.mk', 'install'],
  ['install-guard.sh', 'install'],
  ['install-headers.mk', 'install-headers'],
  ['install-headers.sh', 'install-headers'],
  ['package-files.mk', 'package-files'],
  ['make-includes.mk', 'make-includes'],
];

export function isPart(name: string): name is Part {
  return name in PARTS;
}

/** The text of each file that the parts call for. A script becomes a variable: survey.awk is `.survey-awk`. */
export function bookkeepingFor(asked: Set<Part>): string[] {
  const parts = new Set(asked);
  for (const part of parts) for (const other of PARTS[part]) parts.add(other);
  return FILES.filter(([, part]) => !part || parts.has(part)).map(([file]) => {
    const content = readTemplate(`bookkeeping/${file}`);
    return file.endsWith('.mk')
      ? content.startsWith('#')
        ? `\n${content}`
        : content
      : `define .${file.replace('.', '-')}\n${content}endef\n`;
  });
}
