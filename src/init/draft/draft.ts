// The project that init has worked out, in the shape of its project.yaml.

/** The reason by path. */
export type LeftOut = Map<string, string>;

/** Keys as project.yaml spells them, in the order in which they are written. An empty one is not written. */
export interface Fields {
  [key: string]: string | number | boolean | null | string[] | Fields | Fields[] | undefined;
}

export interface DraftTarget {
  name: string;
  /** For people: what the target makes. */
  summary: string;
  /** Where init guessed. */
  comments: string[];
  fields: Fields;
}

export interface Draft {
  name: string;
  buildDir: string;
  comments: string[];
  settings: Fields;
  targets: DraftTarget[];
  /** By file, or by folder or glob where all of it has the same reason. */
  leftOut: LeftOut;
  /** What will stop the build, in files that were kept all the same. */
  problems: LeftOut;
  /** The project's own sources that are left out though other code needs them, so that the result is not whole. */
  lost?: LeftOut;
  /** The sources in its targets that no compiler confirmed. */
  unchecked: 'all' | string[];
  /** Sentences on what an old build did and this project doesn't, or on what was true only of this machine. */
  notCarriedOver?: string[];
  /** Files that the project needs beside project.yaml, by their path in it. */
  keptFiles?: Map<string, Buffer>;
  /** What a trial build showed to be wrong, as lines of a report. */
  failures?: string[];
  /** What was tried, where nothing failed. */
  trial?: string;
}
