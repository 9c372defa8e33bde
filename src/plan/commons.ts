// The flags that whole projects share. Each set is written into the Makefile once.
import type { Project } from '../project/model.ts';
import { inBuildFolder, joined, type Context } from './context.ts';
import { FlagReader } from './flags.ts';
import { ALWAYS, keyOf, mentionsCheck, type Viewpoint } from './guard.ts';
import { commonLayers, type Layer } from './layers.ts';
import type { Common, Flags, Value } from './model.ts';

export class Commons {
  private readonly sets = new Map<string, Common>();
  private readonly keys = new Map<string, string>();

  constructor(private readonly context: Context) {}

  all(): Common[] {
    return [...this.sets.values()];
  }

  layers(project: Project, viewpoint: Viewpoint): Layer[] {
    return commonLayers(project, this.context.top, viewpoint);
  }

  keyFor(project: Project, viewpoint: Viewpoint): string {
    const { host, variant } = viewpoint;
    const asked = `${project.name} ${host} ${variant}`;
    if (!this.keys.has(asked)) {
      const layers = this.layers(project, viewpoint);
      const differs = !sameLayers(layers, this.layers(project, { host }));
      const key = this.add(project, [host && 'host', differs && variant], this.flags(layers, host, project));
      this.keys.set(asked, key);
    }
    return this.keys.get(asked)!;
  }

  /** A check is run with the project's flags, less those that hang on checks. */
  keyForChecks(project: Project): string {
    const layers = this.layers(project, { host: false });
    const unchecked = layers.filter(({ guard }) => !mentionsCheck(guard));
    if (unchecked.length === layers.length) return this.keyFor(project, { host: false });
    return this.add(project, ['checks'], this.flags(unchecked, false));
  }

  private add(project: Project, qualifiers: (string | false | undefined)[], flags: Flags[]): string {
    const owner = project !== this.context.top && `in-${project.name.replace(/[^\w.+-]/g, '_')}`;
    const key = ['common', owner, ...qualifiers].filter(Boolean).join('@');
    if (!this.sets.has(key)) this.sets.set(key, { key, flags });
    return key;
  }

  /** With `project`, its configuration header can be found too. */
  private flags(layers: Layer[], host: boolean, project?: Project): Flags[] {
    const reader = new FlagReader(this.context, host);
    const header = project?.configHeader && joined(['-I', ...configHeaderFolder(project, this.context)]);
    return [
      ...(header ? [{ list: 'cpp' as const, guard: ALWAYS, value: [header] }] : []),
      ...layers.flatMap((layer) => [
        ...reader.includes(layer, 'cpp'),
        ...reader.compile(layer),
        ...reader.link(layer),
        ...reader.libs(layer),
      ]),
    ];
  }
}

export function configHeaderFolder(project: Project, context: Context): Value {
  return inBuildFolder(project === context.top ? 'include' : `include@${context.workspace.projects.indexOf(project)}`);
}

export function configHeaderOf(project: Project, context: Context): Value | undefined {
  return project.configHeader && joined([...configHeaderFolder(project, context), `/${project.configHeader.value}`]);
}

export function sameLayers(some: Layer[], others: Layer[]): boolean {
  const isSame = ({ block, guard }: Layer, at: number) =>
    block.when === others[at]!.block.when && keyOf(guard) === keyOf(others[at]!.guard);
  return some.length === others.length && some.every(isSame);
}
