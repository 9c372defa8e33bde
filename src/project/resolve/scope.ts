// The names that one project file may use, gathered before any of its values is read.
import type { Check, Option, TargetType } from '../model.ts';
import type { SourceFile } from '../source-file.ts';
import type { Scalar } from '../yaml/tree.ts';

export interface TargetName {
  id: string;
  /** Absent where the target is faulty: it was reported, and its users drop it quietly. */
  type?: TargetType;
}

export interface Scope {
  file: SourceFile;
  projectName: string;
  hasVersion: boolean;
  /** Inside a target with a version of its own: its id. */
  versionedTarget?: string;
  /** Whether that target's is the only version. */
  lacksProjectVersion?: boolean;
  /** A faulty option or check maps to undefined, so that using its name gives no second error. */
  options: Map<string, Option | undefined>;
  checks: Map<string, Check | undefined>;
  configs: string[];
  /** Reports a name that it can't resolve. */
  findTarget(name: string, where: Scalar): TargetName | undefined;
}

export type RunPlaceholder = 'in' | 'out' | 'out_dir' | 'stem' | 'file' | 'depfile' | 'source_dir';

/** Where a value stands, which decides what it may refer to. */
export interface Site extends Scope {
  inTarget?: boolean;
  /** The id of the `external` target in which it stands. */
  external?: string;
  inTask?: boolean;
  /** Under `values`, where a check that is only true or false can be named too. */
  inValues?: boolean;
  run?: readonly RunPlaceholder[];
}
