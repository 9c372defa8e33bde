// Finds a target by the name that a project file gives it.
import { didYouMean } from '../../diagnostics/nearest.ts';
import type { TargetName } from './scope.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import type { Scalar } from '../yaml/tree.ts';

export class TargetIndex {
  /** By bare name, and by `PROJECT/TARGET`. */
  private readonly byName = new Map<string, TargetName[]>();

  /** `complete` is false if a project failed to load. An unknown name may then be its target, and isn't reported. */
  constructor(private readonly complete: boolean) {}

  add(projectName: string, name: string, target: TargetName): void {
    for (const key of [name, `${projectName}/${name}`]) this.byName.set(key, [...(this.byName.get(key) ?? []), target]);
  }

  find(file: SourceFile, projectName: string, name: string, where: Scalar): TargetName | undefined {
    const found = this.byName.get(`${projectName}/${name}`) ?? this.byName.get(name);
    if (found?.length === 1) return found[0];
    const span = file.narrow(where, name);
    if (found)
      return file.error(
        span,
        `several projects have a target ${quoted(name)}`,
        `write ${listed(found.map(({ id }) => id))}`,
      );
    return this.complete ? file.error(span, `unknown target ${quoted(name)}`, () => this.hintFor(name)) : undefined;
  }

  private hintFor(name: string): string {
    if (/[\s,]/.test(name)) return 'several targets go in a list, as in [a, b]';
    const names = [...this.byName.keys()];
    const inside = names.filter((known) => known.startsWith(`${name}/`));
    if (inside.length > 0) return `that is a project; name one of its targets: ${listed(inside)}`;
    const alike = names.filter((known) => known.includes('/') === name.includes('/'));
    return didYouMean(name, alike) ?? "a system library goes under 'libs', and an installed package under 'pkg_config'";
  }
}
