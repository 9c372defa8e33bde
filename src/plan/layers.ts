// Flattens a block and its `when` blocks into layers of settings, each under its guard.
import { builtInFlagCount } from '../project/keys/configs.ts';
import type { Block, Config, Project } from '../project/model.ts';
import { all, ALWAYS, guardOf, keyOf, NEVER, not, type Guard, type Viewpoint } from './guard.ts';

export interface Layer {
  block: Block;
  guard: Guard;
  project: Project;
}

export function ownLayers(block: Block, project: Project, viewpoint: Viewpoint, guard = ALWAYS): Layer[] {
  if (guard === NEVER) return [];
  const inner = block.when.flatMap((when) =>
    ownLayers(when.block, project, viewpoint, all(guard, guardOf(when.condition, viewpoint))),
  );
  return [{ block, guard, project }, ...inner];
}

export function publicLayers(block: Block, project: Project, viewpoint: Viewpoint, guard = ALWAYS): Layer[] {
  return ownLayers(block, project, viewpoint, guard).flatMap((layer) =>
    layer.block.public ? ownLayers(layer.block.public, project, viewpoint, layer.guard) : [],
  );
}

/** A target's settings for itself: its own, and those that it makes public. */
export function targetLayers(target: Block, project: Project, viewpoint: Viewpoint, guard = ALWAYS): Layer[] {
  return [...ownLayers(target, project, viewpoint, guard), ...publicLayers(target, project, viewpoint, guard)];
}

/** What applies to every target of a project: its own settings, then the configuration's. */
export function projectLayers(project: Project, top: Project, viewpoint: Viewpoint): Layer[] {
  return [...ownLayers(project, project, viewpoint), ...configLayers(project, top, viewpoint)];
}

export function configLayers(project: Project, top: Project, viewpoint: Viewpoint): Layer[] {
  // A configuration for another machine says nothing about a tool that runs on this one.
  const applies = viewpoint.host ? not({ kind: 'cross' }) : ALWAYS;
  return top.configs.flatMap((config) => {
    const guard = all(applies, { kind: 'config', name: config.name });
    const own = project === top ? undefined : project.configs.find(({ name }) => name === config.name);
    return [
      ...ownLayers(config, top, viewpoint, guard),
      ...(own ? ownLayers(additions(own), project, viewpoint, guard) : []),
    ];
  });
}

export function sameLayers(some: Layer[], others: Layer[]): boolean {
  const isSame = ({ block, guard }: Layer, at: number) =>
    block.when === others[at]!.block.when && keyOf(guard) === keyOf(others[at]!.guard);
  return some.length === others.length && some.every(isSame);
}

/** A subproject's config less its built-in flags: a second `-O2` would override the top project's own `-O3`. */
function additions(config: Config): Block {
  const builtIn = builtInFlagCount(config.name);
  return { ...config, settings: { ...config.settings, flags: config.settings.flags.slice(builtIn) } };
}
