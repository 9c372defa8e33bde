// What the stages of drafting share while they translate one old build.
import { nameFrom } from '../../draft/names.ts';
import type { OldBuild } from '../description.ts';
import type { Locations } from './locations.ts';
import type { Project } from './model.ts';
import type { Packages } from './packages.ts';

export interface Context {
  build: OldBuild;
  locations: Locations;
  packages: Packages;
  names: TargetNames;
  project: Project;
  /** By their path in the project. */
  treeFiles: string[];
  /** By a test's name, which of the build and its variants have it. */
  buildsWithTest: Map<string, number[]>;
  /** What a template or a command makes, in the build or in any of its variants. */
  declaredFiles: Set<string>;
  /** The project's own. */
  name: string;
  version?: string;
  description?: string;
}

/** One of these serves a build and all its variants, so that a target has the same name in each. */
export class TargetNames {
  private readonly byKey = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** The name of whatever `key` stands for: the first of `wishes` that is free, or else the last with a number. */
  of(key: string, ...wishes: string[]): string {
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    const valid = wishes.map((wish) => nameFrom(wish, 'target'));
    let name = valid.find((wish) => this.isFree(wish));
    for (let number = 2; name === undefined; number++) {
      if (this.isFree(`${valid.at(-1)}-${number}`)) name = `${valid.at(-1)}-${number}`;
    }
    this.byKey.set(key, name);
    this.taken.add(name.toLowerCase());
    return name;
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name.toLowerCase());
  }
}
