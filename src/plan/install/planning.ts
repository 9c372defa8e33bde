// What planning an installation needs from the rest of the plan.
import type { Target } from '../../project/model.ts';
import type { Commands } from '../commands.ts';
import type { Context } from '../context.ts';
import type { Guarded } from '../guard.ts';
import type { Uses } from '../uses.ts';

export interface Planning {
  context: Context;
  uses: Uses;
  commands: Commands;
  /** The keys of the units whose folders hold the library's Fortran modules: one for each half that may be built. */
  moduleUnitsOf(library: Target): Guarded<string>[];
}
