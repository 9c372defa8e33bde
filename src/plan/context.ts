// The lookups and the error reporting that all of planning shares.
import type { Diagnostic, Place } from '../diagnostics/diagnostic.ts';
import type { Project, Target, Text, Workspace } from '../project/model.ts';
import type { Facts } from '../scan/facts.ts';
import { refusedName } from '../scan/file-names.ts';
import { TARGET_TYPES } from '../target-types.ts';
import { guardOf, type Guard, type Viewpoint } from './guard.ts';
import type { Value } from './model.ts';
import { OptionalFlags } from './optional-flags.ts';

export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly top: Project;
  readonly targets = new Map<string, Target>();
  readonly optionalFlags: OptionalFlags;
  private readonly projects = new Map<Target, Project>();
  private readonly namesakes = new Map<string, number>();
  private readonly reported = new Set<string>();

  constructor(
    readonly workspace: Workspace,
    readonly facts: Facts,
  ) {
    this.top = workspace.projects[0];
    this.optionalFlags = new OptionalFlags(workspace.projects);
    for (const project of workspace.projects) {
      for (const target of project.targets) {
        this.targets.set(target.id, target);
        this.projects.set(target, project);
        this.namesakes.set(target.name, (this.namesakes.get(target.name) ?? 0) + 1);
      }
    }
  }

  projectOf(target: Target): Project {
    return this.projects.get(target)!;
  }

  /** The target's own version, or else its project's. */
  versionOf(target: Target): Value | undefined {
    const { name: project, version } = this.projectOf(target);
    if (target.version) return [{ slot: 'version', project, target: target.id }];
    return version && [{ slot: 'version', project }];
  }

  hasUniqueName(target: Target): boolean {
    return this.namesakes.get(target.name) === 1;
  }

  guardOf(target: Target, host = target.host): Guard {
    return guardOf(target.condition, { host });
  }

  /** A library is built once more where both machines of a cross build need it. */
  keyOf(target: Target, host: boolean): string {
    return host === target.host ? target.id : `${target.id}@${host ? 'host' : 'cross'}`;
  }

  /** A target is planned for each machine and variant, but its fault is reported once. */
  report(diagnostic: Diagnostic): void {
    const key = JSON.stringify(diagnostic);
    if (!this.reported.has(key)) this.diagnostics.push(diagnostic);
    this.reported.add(key);
  }

  error(place: Place, message: string, hint?: string): void {
    this.report({ severity: 'error', message, hint, place });
  }

  /** Reports a path that a Makefile can't hold. */
  accepts(path: string, place: Place): boolean {
    const refusal = refusedName(path, place);
    if (refusal) this.report(refusal);
    return !refusal;
  }

  /** `given` holds the values of `${in}`, `${out}` and the other placeholders of one run. */
  valueOf({ parts }: Text, project: Project, given: Partial<Record<string, Value>> = {}): Value {
    return parts.flatMap((part): Value => {
      if (typeof part === 'string') return [part];
      if (part.kind === 'option') return [{ slot: 'option', name: part.name }];
      if (part.kind === 'check') return [{ slot: 'check', name: part.name }];
      if (part.kind === 'target') return [{ slot: 'built', key: part.id }];
      if ('owner' in part) return part.kind === 'out_dir' ? outDirOf(part.owner) : sourceDirOf(part.owner);
      if (part.kind === 'folder') return [{ slot: 'folder', name: part.name }];
      if (part.kind === 'version')
        return [{ slot: 'version', project: project.name, target: part.target, part: part.part }];
      return part.kind === 'config' ? [{ slot: 'config' }] : (given[part.kind] ?? []);
    });
  }

  /** As `valueOf`, for a path that is relative to the project's folder unless a placeholder leads it. */
  pathOf(text: Text, project: Project, given?: Partial<Record<string, Value>>): Value {
    const [first] = text.parts;
    const value = this.valueOf(text, project, given);
    const isRelative = typeof first === 'string' ? !first.startsWith('/') : first?.kind === 'stem';
    return isRelative && project.directory !== '.' ? joined([`${project.directory}/`, ...value]) : value;
  }
}

export function viewpointOf(target: Target, host: boolean): Viewpoint {
  return { host, variant: TARGET_TYPES[target.type].variant };
}

export function inBuildFolder(path: string): Value {
  return [{ slot: 'out' }, `/${path}`];
}

export const outDirOf = (id: string) => inBuildFolder(`gen/${id}`);
export const sourceDirOf = (id: string) => inBuildFolder(`src/${id}`);

export function literal(value: Value): string | undefined {
  return value.every((piece) => typeof piece === 'string') ? value.join('') : undefined;
}

/** The text with a letter in place of each slot, for judging its shape. */
export function outline(value: Value): string {
  return value.map((piece) => (typeof piece === 'string' ? piece : 'x')).join('');
}

/** Joins neighbouring strings into one. */
export function joined(value: Value): Value {
  const pieces: Value = [];
  for (const piece of value) {
    const last = pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
    else pieces.push(piece);
  }
  return pieces;
}

/** The built files that a value names. */
export function builtFilesIn(values: Value[]): Value[] {
  return values.flat().flatMap((piece) => (typeof piece !== 'string' && piece.slot === 'built' ? [[piece]] : []));
}
