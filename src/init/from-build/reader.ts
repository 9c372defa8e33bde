// How init asks one kind of old build what it does.
import type { OldBuild } from './description.ts';
import type { TreeCopy } from './tree-copy.ts';

export interface Reader {
  /** For messages: `CMake`. */
  tool: string;
  /** The tree has one of these at its top, or it isn't copied at all. Empty where the reader needs none. */
  buildFiles: string[];
  /** Throws a `failure` for a tree that isn't worth copying, where `buildFiles` can't tell. */
  checkTree?(root: string, options: string[]): void;
  /**
   * Runs the old build in the copy, with the user's options for it. Throws a `failure` where the tool is missing, the
   * old build fails, or the reply makes no sense.
   */
  read(copy: TreeCopy, options: string[]): Promise<OldBuild>;
}
