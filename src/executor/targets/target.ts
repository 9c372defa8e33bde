// A file or phony name in the graph: what the Makefile says of it, and how far this run has got with it.
import type { Location } from '../errors.ts';
import type { Program } from '../expand/program.ts';
import type { VariableTable } from '../expand/variables.ts';

export interface RecipeLine {
  text: string;
  /** Undefined in a built-in rule. */
  location: Location | undefined;
  parsed: Program | undefined;
}

export type Recipe = RecipeLine[];

/** The prerequisites that one rule gives. All the targets of the rule share the object, so it is never changed. */
export interface Prerequisites {
  readonly targets: readonly Target[];
  readonly orderOnly: boolean;
  readonly location: Location | undefined;
  /** Text that awaits its second expansion. */
  readonly deferred?: string;
  /** From .EXTRA_PREREQS: in no automatic variable. */
  readonly hidden?: boolean;
}

/** Targets that one run of a recipe makes together. */
export interface Group {
  members: Target[];
  /** The member on whose behalf the recipe runs. */
  maker?: Target;
}

export type Progress = 'new' | 'visiting' | 'waiting' | 'done' | 'failed';

/** What special targets and the search for rules say of a target. */
export const Mark = {
  /** It stands before the colon of some rule. */
  hasRule: 1,
  phony: 2,
  precious: 4,
  intermediate: 8,
  secondary: 16,
  silent: 32,
  ignoreErrors: 64,
  lowResolution: 128,
  /** No implicit rule is to be looked for, or one has been. */
  searched: 256,
  goal: 512,
  /** Its recipe is the one of .DEFAULT. */
  byDefault: 1024,
  /** Its recipe has run, with or without success, or would have but for -n or -t. */
  remade: 2048,
} as const;

const NONE: readonly Prerequisites[] = [];

export class Target {
  marks = 0;
  prerequisites = NONE;
  recipe: Recipe | undefined = undefined;
  stem: string | undefined = undefined;
  variables: VariableTable | undefined = undefined;
  group: Group | undefined = undefined;
  /** Each double-colon rule is a target of its own, under the same name. */
  doubleColonRules: Target[] | undefined = undefined;

  progress: Progress = 'new';
  /** Where the file is: its name, unless a search path led elsewhere. */
  path: string;
  /** Undefined until the disk has been asked. */
  time: number | undefined = undefined;
  /** The first target that needed this one, and whose variables it inherits. */
  parent: Target | undefined = undefined;

  constructor(readonly name: string) {
    this.path = name;
  }

  is(mark: number): boolean {
    return (this.marks & mark) !== 0;
  }

  get isIntermediate(): boolean {
    return (this.marks & (Mark.intermediate | Mark.phony)) === Mark.intermediate;
  }

  /** The prerequisites of one kind, in order, with repeats. */
  listPrerequisites(orderOnly = false): Target[] {
    return this.prerequisites.flatMap((list) => (list.orderOnly === orderOnly && !list.hidden ? list.targets : []));
  }
}
