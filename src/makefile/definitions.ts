// The fixed functions that rules above the line may call. Each is a file under templates/makefile/definitions.
import { readTemplate } from './templates.ts';

interface Definition {
  /** The variables by which rules ask for it. */
  provides: string[];
  /** The definitions that it uses, which stand before it. */
  uses?: string[];
  /** A long recipe, which make needs only when a step runs. It stands after the targets, so a reader meets those first. */
  isLong?: boolean;
}

const DEFINITIONS: Record<string, Definition> = {
  signs: { provides: ['comma-sign', 'one-space'] },
  'line-break': { provides: [] },
  quote: { provides: ['shell-quote'] },
  names: { provides: ['in-list', 'in-rule', 'in-shell'], uses: ['signs', 'quote'] },
  'among-inputs': { provides: ['among-inputs'], uses: ['names'] },
  relative: { provides: ['relative-path'], uses: ['signs'] },
  'version-parts': { provides: ['version-part'] },
  'static-link': { provides: ['static-link'] },
  'files-in': { provides: ['files-in'], uses: ['signs'] },
  switch: { provides: ['switched-on'] },
  packages: { provides: ['pkg-config'], uses: ['signs', 'quote'] },
  usage: { provides: ['with-passed-on', 'taken-from'] },
  'object-paths': { provides: ['objects-of'] },
  tables: { provides: ['programs-in', 'sources-in'] },
  searched: { provides: ['holding-shared'], uses: ['names'] },
  'argument-file': { provides: ['argument-file'], uses: ['names', 'line-break'] },
  rooted: { provides: ['from-root'], uses: ['names'] },
  commands: { provides: [], uses: ['names', 'line-break'] },
  generate: { provides: ['run-generator'], uses: ['commands'] },
  always: { provides: ['run-always'], uses: ['commands'] },
  tasks: { provides: ['run-task'], uses: ['commands'] },
  'other-builds': { provides: ['run-other-build'], uses: ['tasks', 'rooted'], isLong: true },
  cmake: { provides: ['configure-with-cmake'], isLong: true },
  meson: { provides: ['configure-with-meson'], isLong: true },
  fetch: { provides: ['run-fetch'], uses: ['line-break', 'names'], isLong: true },
  'fetch-url': { provides: ['fetch-url'], isLong: true },
  'fetch-git': { provides: ['fetch-git'], isLong: true },
  translators: { provides: ['run-translator'], uses: ['quote'] },
  templates: { provides: ['fill-template'], uses: ['names', 'line-break'], isLong: true },
  'package-init': { provides: ['package-init'], uses: ['templates', 'relative'], isLong: true },
  answers: { provides: [] },
  checks: { provides: ['run-check'], uses: ['answers'] },
  sizes: { provides: ['read-size'] },
  'link-if-able': { provides: ['link-if-able'] },
  'optional-flags': { provides: ['accepts-flag'] },
  'check-packages': { provides: ['or-failing'] },
  programs: { provides: ['find-program'], uses: ['answers', 'names'] },
  requirements: { provides: ['stop-build'] },
  pch: { provides: ['include-header'], uses: ['quote', 'relative'] },
  nasm: { provides: ['for-nasm'] },
  nvcc: { provides: ['for-nvcc'], uses: ['signs'] },
  windres: { provides: ['run-windres'], uses: ['names'] },
  modules: { provides: ['module-flags'] },
};

/** The text of the definitions that the variables call for. */
export function definitionsFor(variables: Set<string>): { functions: string; longRecipes: string } {
  const wanted = new Set<string>();
  for (const [name, { provides, uses = [] }] of Object.entries(DEFINITIONS).reverse()) {
    if (!wanted.has(name) && !provides.some((provided) => variables.has(provided))) continue;
    for (const each of [name, ...uses]) wanted.add(each);
  }
  const textOf = (areLong: boolean) =>
    Object.entries(DEFINITIONS)
      .filter(([name, { isLong = false }]) => wanted.has(name) && isLong === areLong)
      .map(([name]) => readTemplate(`definitions/${name}.mk`))
      .join('');
  return { functions: textOf(false), longRecipes: textOf(true) };
}
