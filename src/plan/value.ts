// Text in the plan. A part of it that only make can know, such as an option's value, is a slot.
import type { InstallFolder } from '../install-folders.ts';
import type { Package } from '../project/model.ts';

export type Slot =
  /** The configuration's folder; its name; the endings of a program, a shared library and a plugin. */
  | { slot: 'out' | 'config' | 'exe' | 'so' | 'plugin' }
  /** Of the test case that is being run. */
  | { slot: 'stem' | 'input' }
  /** What the user gave as ARGS, which the shell splits. */
  | { slot: 'arguments' }
  /** The files that `${sources}` stands for in the task. */
  | { slot: 'own-files'; key: string }
  /** `split`: the option stands alone among flags, so each of its words is an argument. */
  | { slot: 'option'; name: string; split?: boolean; isUnquoted?: boolean }
  /** The version of the project, or of `target`. `part` is 1 for its major number. */
  | { slot: 'version'; project: string; target?: string; part?: number }
  | { slot: 'folder'; name: InstallFolder }
  | { slot: 'package'; package: Package; part: 'cflags' | 'libs'; host: boolean }
  /** A check's size or path, or else 1 or 0. `isNeeded`: a step can't run without the program. */
  | { slot: 'check'; name: string; isNeeded?: boolean }
  /** Arguments that are there only if all of the checks hold. Those for a language with no source aren't made. */
  | { slot: 'optional'; words: string[]; checks: string[] }
  /** What a product, generator or other build gives. */
  | { slot: 'built'; key: string }
  /** Flags that depend on the compiler. */
  | { slot: 'lto' | 'coverage' }
  /** Flags that depend on the linker. */
  | { slot: 'pic' | 'group-start' | 'group-end' | 'export-symbols' };

/** One argument, or one path. */
export type Value = (string | Slot)[];
