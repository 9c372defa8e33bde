// The environment of a recipe's commands.
import type { Expander } from '../expand/expander.ts';
import type { Scope, Variable } from '../expand/variables.ts';

/** Tells a sub-make that other jobs are writing to the same place. */
export const SHARED_OUTPUT = 'GEN_MAKE_SHARED_OUTPUT';
/** Passes --explain to a sub-make. MAKEFLAGS can't, since that may be read by GNU make. */
export const EXPLAIN = 'GEN_MAKE_EXPLAIN';

const SHELL_NAME = /^[A-Za-z_]\w*$/;

/** To be called within the target's context. */
export function recipeEnvironment(expander: Expander, scope: Scope | undefined, level: number): Map<string, string> {
  const { globals, surroundings } = expander;
  const environment = new Map<string, string>();
  const consider = (name: string, variable: Variable | undefined) => {
    if (!variable || environment.has(name)) return;
    const exported = variable.exported ?? globals.table.get(name)?.exported;
    if (!(exported ?? isExportedByDefault(name, variable, globals.exportAll))) return;
    // What came from the environment goes back as it came, `$` and all.
    const verbatim = variable.origin.startsWith('environment') && name !== 'MAKEFLAGS';
    environment.set(name, verbatim ? variable.value : expander.valueOf(name, variable));
  };

  for (let each = scope; each; each = each.outer) for (const [name, variable] of each.table) consider(name, variable);
  for (const name of globals.exportAll ? [...globals.table.keys()] : globals.exportable)
    consider(name, globals.table.get(name));

  const usersShell = surroundings.environment.get('SHELL');
  if (usersShell !== undefined && !environment.has('SHELL')) environment.set('SHELL', usersShell);
  return environment.set('MAKELEVEL', String(level + 1));
}

function isExportedByDefault(name: string, { origin }: Variable, exportAll: boolean): boolean {
  if (origin === 'default' || origin === 'automatic' || name === 'SHELL' || !SHELL_NAME.test(name)) return false;
  return exportAll || origin === 'command line' || origin.startsWith('environment');
}
