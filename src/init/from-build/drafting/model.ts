// A project between the old build's description and the draft. Each setting stands alone here, so that the stages can
// compare targets, give a setting a condition, and move it to where it is said only once.
import type { Fields } from '../../draft/draft.ts';

/** Terms such as `WITH_PNG`, `not HAVE_MMAP` and `BACKEND == poll`, all of which must hold. */
export type Condition = string[];

export type Half = 'static' | 'shared';

export interface Setting {
  /** A key of project.yaml: a setting, `sources`, `uses` or `values`. */
  key: string;
  /** One entry of that key's list. For `values`, a name and its value as JSON. */
  value: string;
  when: Condition;
  /** A define as the compiler got it, where it has a path of the old build. */
  withPaths?: string;
  /** Set where it applies to one source alone. */
  file?: string;
  /** Set where it applies to one half of a `library`. */
  half?: Half;
  /** Whether the old build passes it on to the target's users. Absent where it doesn't tell. */
  isExported?: boolean;
  isPublic?: boolean;
}

export interface Target {
  name: string;
  type: string;
  if: Condition;
  settings: Setting[];
  /** The keys that take no condition, such as `output` and `install`. */
  fields: Fields;
  comments: string[];
  /** The tree's headers that are installed with it. How to name them depends on what turns out to be public. */
  headers?: Installed[];
  /** The files that a template or a generator makes, by their paths below its folder. */
  made?: string[];
}

export interface Installed {
  /** In the project. */
  path: string;
  /** Such as `${includedir}/zip/zip.h`. */
  destination: string;
  /** Where it must be made executable. */
  mode?: string;
}

export interface Project {
  settings: Setting[];
  fields: Fields;
  targets: Target[];
  /** Copies of files that the old build wrote, by their path in the project. */
  keptFiles: Map<string, Buffer>;
  notes: string[];
}

export function setting(key: string, value: string): Setting {
  return { key, value, when: [] };
}

export function newTarget(name: string, type: string, fields: Fields = {}, settings: Setting[] = []): Target {
  return { name, type, if: [], settings, fields, comments: [] };
}

/** Equal for settings that say the same, whatever their conditions. */
export function identityOf({ key, value, file, half }: Setting): string {
  return [key, value, file, half].join('\0');
}

/** Equal for settings that say the same under the same condition. */
export function signatureOf(each: Setting): string {
  return `${identityOf(each)}\0${each.when.join(' and ')}`;
}

export function withoutRepeats(settings: Setting[]): Setting[] {
  const seen = new Set<string>();
  return settings.filter((each) => !seen.has(signatureOf(each)) && seen.add(signatureOf(each)));
}

export function valuesOf({ settings }: Pick<Target, 'settings'>, key: string): string[] {
  return [...new Set(settings.filter((each) => each.key === key).map(({ value }) => value))];
}

export function negated(term: string): string {
  if (/ [=!]= /.test(term)) return term.replace(/ ([=!])= /, (_, sign) => (sign === '=' ? ' != ' : ' == '));
  return term.startsWith('not ') ? term.slice('not '.length) : `not ${term}`;
}

export function isCompiled({ type }: Target): boolean {
  return !['template', 'generate', 'data', 'interface', 'external'].includes(type);
}

export function hasSources(target: Target): boolean {
  return isCompiled(target) && (target.type !== 'test' || target.fields.command === undefined);
}

export function isLibrary({ type }: { type: string }): boolean {
  return ['static', 'shared', 'library'].includes(type);
}

/** Whether its users can take settings from it. */
export function hasUsers(target: { type: string }): boolean {
  return isLibrary(target) || target.type === 'interface';
}

export const LINK_KEYS = ['ldflags', 'libs', 'lib_dirs', 'version_script', 'linker_script'];
