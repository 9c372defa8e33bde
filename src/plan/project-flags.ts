// The flags that all targets of a project share. Each set is written into the Makefile once.
import type { Project } from '../project/model.ts';
import { inBuildFolder, joined, type Context } from './context.ts';
import { forOtherBuilds, suitsOtherBuilds } from './external-flags.ts';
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
      this.byViewpoint.set(key, this.add(project, viewpoint, [host && 'host', differs && variant], header));
    }
    return this.byViewpoint.get(key)!;
  }

  /** A check is run with the project's flags, less those that depend on checks. */
  forChecks(project: Project, host: boolean): ProjectFlags {
    const usual = this.forTargets(project, { host });
    const known = (all: Entry[]) =>
      all.flatMap(({ list, guard, value }) =>
        mentionsCheck(guard) ? [] : entries(list, guard, value.filter(isKnownBeforeChecks)),
      );
    const words = (all: Entry[]) => all.flatMap(({ value }) => value).length;
    const [own, ofConfig] = [known(usual.own), known(usual.ofConfig)];
    if (words([...own, ...ofConfig]) === words([...usual.own, ...usual.ofConfig])) return usual;
    const qualifier = `${usual.qualifier}@checks`;
    if (!this.byQualifier.has(qualifier)) this.byQualifier.set(qualifier, { qualifier, host, own, ofConfig });
    return this.byQualifier.get(qualifier)!;
  }

  forExternal(project: Project): ProjectFlags {
    const flags = this.forTargets(project, { host: false });
    if (suitsOtherBuilds([...flags.own, ...flags.ofConfig])) return flags;
    const qualifier = `${flags.qualifier}@external`;
    if (!this.byQualifier.has(qualifier))
      this.byQualifier.set(qualifier, {
        qualifier,
        host: false,
        own: forOtherBuilds(flags.own),
        ofConfig: forOtherBuilds(flags.ofConfig),
      });
    return this.byQualifier.get(qualifier)!;
  }

  private add(
    project: Project,
    viewpoint: Viewpoint,
    qualifiers: (string | false | undefined)[],
    first: Entry[],
  ): ProjectFlags {
    const { top } = this.context;
    const owner = project !== top && `in-${project.name.replace(/[^\w.+-]/g, '_')}`;
    const qualifier = [owner, ...qualifiers].flatMap((word) => (word ? `@${word}` : [])).join('');
    const reader = new FlagReader(this.context, viewpoint.host);
    const read = (layers: Layer[]) =>
      layers.flatMap((layer) => {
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

const isKnownBeforeChecks = (word: Value) =>
  word.every((piece) => typeof piece === 'string' || (piece.slot !== 'check' && piece.slot !== 'optional'));

/** What lets a source include the project's configuration header, if it has one. */
export function configHeaderEntries(project: Project, context: Context): Entry[] {
  const header = configHeaderOf(project, context);
  if (!header) return [];
  const folder = joined(['-I', ...configHeaderFolder(project, context)]);
  return [...entries('cppflags', ALWAYS, [folder]), ...entries('generated', ALWAYS, [header])];
}

export function configHeaderOf(project: Project, context: Context): Value | undefined {
  return (
    project.configHeader && joined([...configHeaderFolder(project, context), `/${project.configHeader.file.value}`])
  );
}

function configHeaderFolder(project: Project, context: Context): Value {
  return inBuildFolder(project === context.top ? 'include' : `include@${context.workspace.projects.indexOf(project)}`);
}
