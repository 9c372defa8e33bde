// A target that the walk starts from: one that the user asked for, or a makefile.
import type { Location } from '../errors.ts';
import type { Target } from '../targets/target.ts';

export interface Goal {
  target: Target;
  /** A makefile from `-include`, which may fail in silence. */
  optional?: boolean;
  /** Why a makefile couldn't be read. It is said only if making it fails too. */
  unread?: { message: string; location: Location };
  /** Whether -n, -q and -t are off, as they are for makefiles. */
  forReal?: boolean;
  startedCommand?: boolean;
}
