// The flags that all targets of a project share. Each set is written into the Makefile once.
import type { Project } from '../project/model.ts';
import { inBuildFolder, joined, type Context } from './context.ts';
import { entries, FlagReader, namedFiles, withoutRepeats } from './flags.ts';
import { ALWAYS, mentionsCheck, type Viewpoint } from './guard.ts';
import { coverageEntries } from './instrumentation.ts';
import { configLayers, ownLayers, projectLayers, sameLayers, type Layer } from './layers.ts';
import type { Entry, ProjectFlags, Value } from './model.ts';

export class ProjectFlagSets {
  private readonly byQualifier = new Map<string, ProjectFlags>();
  private readonly byViewpoint = new Map<string, ProjectFlags>();

  constructor(private readonly context: Context) {}

  all(): ProjectFlags[] {
    return [...this.byQualifier.values()];
  }

  forTargets(project: Project, viewpoint: Viewpoint): ProjectFlags {
    const { top } = this.context;
    const { host, variant } = viewpoint;
    const key = `${project.name} ${host} ${variant}`;
    if (!this.byViewpoint.has(key)) {
      const differs = !sameLayers(projectLayers(project, top, viewpoint), projectLayers(project, top, { host }));
      const header = configHeaderEntries(project, this.context);
      this.byViewpoint.set(
        key,
        this.add(project, viewpoint, [host && 'host', differs && variant], header, () => true),
      );
    }
    return this.byViewpoint.get(key)!;
  }

  /** A check is run with the project's flags, less those that depend on checks. */
  forChecks(project: Project): ProjectFlags {
    const viewpoint = { host: false };
    const isKnown = ({ guard }: Layer) => !mentionsCheck(guard);
    if (projectLayers(project, this.context.top, viewpoint).every(isKnown)) return this.forTargets(project, viewpoint);
    return this.add(project, viewpoint, ['checks'], [], isKnown);
  }

  private add(
    project: Project,
    viewpoint: Viewpoint,
    qualifiers: (string | false | undefined)[],
    first: Entry[],
    applies: (layer: Layer) => boolean,
  ): ProjectFlags {
    const { top } = this.context;
    const owner = project !== top && `in-${project.name.replace(/[^\w.+-]/g, '_')}`;
    const qualifier = [owner, ...qualifiers].flatMap((word) => (word ? `@${word}` : [])).join('');
    const reader = new FlagReader(this.context, viewpoint.host);
    const read = (layers: Layer[]) =>
      layers.filter(applies).flatMap((layer) => {
        const compile = [...reader.includes(layer, 'cppflags'), ...reader.compile(layer)];
        return [...compile, ...namedFiles(compile), ...reader.link(layer), ...reader.libs(layer)];
      });
    if (!this.byQualifier.has(qualifier)) {
      const own = withoutRepeats([...first, ...read(ownLayers(project, project, viewpoint))]);
      // A tool that runs during the build is no part of what the tests cover.
      const coverage = viewpoint.host ? [] : coverageEntries(top.configs);
      const ofConfig = [...read(configLayers(project, top, viewpoint)), ...coverage];
      this.byQualifier.set(qualifier, { qualifier, host: viewpoint.host, own, ofConfig });
    }
    return this.byQualifier.get(qualifier)!;
  }
}

/** What lets a source include the project's configuration header, if it has one. */
export function configHeaderEntries(project: Project, context: Context): Entry[] {
  const header = configHeaderOf(project, context);
  if (!header) return [];
  const folder = joined(['-I', ...configHeaderFolder(project, context)]);
  return [...entries('cppflags', ALWAYS, [folder]), ...entries('generated', ALWAYS, [header])];
}

export function configHeaderOf(project: Project, context: Context): Value | undefined {
  return project.configHeader && joined([...configHeaderFolder(project, context), `/${project.configHeader.value}`]);
}

function configHeaderFolder(project: Project, context: Context): Value {
  return inBuildFolder(project === context.top ? 'include' : `include@${context.workspace.projects.indexOf(project)}`);
}
