// Compares two forms of a project or a library, and turns their differences into conditions.
import { groupBy, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import {
  hasSources,
  identityOf,
  isLibrary,
  LINK_KEYS,
  negated,
  setting,
  signatureOf,
  valuesOf,
  withoutRepeats,
  type Half,
  type Project,
  type Setting,
  type Target,
} from './model.ts';

export interface Variant {
  /** What holds in the variant and not in the build that was imported: `WITH_PNG` or `not HAVE_MMAP`. */
  term: string;
  project: Project;
}

const MOST_ADDED_TARGETS = 8;
/** These take no condition. */
const UNCONDITIONAL = ['version_script', 'linker_script'];
const SAME_FOR_BOTH_HALVES = ['sources', 'uses', 'pkg_config', 'flags', ...LINK_KEYS];

/** A static and a shared library of the same sources as one `library`. */
export function joinHalves(one: Target, other: Target): Target {
  const [archive, shared] = one.type === 'static' ? [one, other] : [other, one];
  const marked = (own: Target, rest: Target) => {
    const common = new Set(rest.settings.map(identityOf));
    const isCommon = (each: Setting) => common.has(identityOf(each)) || SAME_FOR_BOTH_HALVES.includes(each.key);
    return own.settings.map((each) => (isCommon(each) ? each : { ...each, half: own.type as Half }));
  };
  const firsts = marked(one, other);
  const known = new Set(firsts.map(identityOf));
  const settings = [...firsts, ...marked(other, one).filter((each) => !known.has(identityOf(each)))];
  return {
    ...one,
    type: 'library',
    fields: { ...archive.fields, ...shared.fields, install: one.fields.install },
    settings,
  };
}

/** Changes `project`. `switches` only chose between static and shared libraries, and `unfit` are left out. */
export function mergeVariants(project: Project, variants: Variant[]): { switches: Variant[]; unfit: Variant[] } {
  const original = structuredClone({ settings: project.settings, targets: project.targets });
  const switches = variants.filter((variant) => switchesLibraryType(original.targets, variant.project));
  const newcomers: Target[] = [];
  const mergeable = variants.filter(
    (each) =>
      !switches.includes(each) &&
      fitsConditions(original.targets, each.project) &&
      needsNoOtherFiles(project, each.project),
  );
  for (const { term, project: variant } of mergeable) {
    mergeSettings(project.settings, original.settings, variant.settings, term);
    for (const [at, before] of original.targets.entries()) {
      const after = variant.targets.find(({ name }) => name === before.name);
      const target = project.targets[at]!;
      if (after) mergeSettings(target.settings, before.settings, after.settings, term);
      else target.if.push(negated(term));
    }
    const isKnown = ({ name }: Target) => [...original.targets, ...newcomers].some((other) => other.name === name);
    newcomers.push(...variant.targets.filter((each) => !isKnown(each)).map((each) => ({ ...each, if: [term] })));
  }
  for (const newcomer of newcomers.filter(hasSources)) borrowConditions(newcomer, project.targets, original.targets);
  project.targets.push(...newcomers);
  for (const newcomer of newcomers) requireUsedTargets(newcomer, project.targets);
  addOtherHalves(project, original.targets, switches);
  for (const target of project.targets) {
    const possible = target.settings.filter(({ when }) => !when.some((term) => target.if.includes(negated(term))));
    target.settings = withoutRepeats(
      possible.map((each) => ({ ...each, when: each.when.filter((term) => !target.if.includes(term)) })),
    );
    target.settings = withAnswersAsValues(target.settings);
  }
  return { switches, unfit: variants.filter((each) => !switches.includes(each) && !mergeable.includes(each)) };
}

/** A value that is true just where a check or an option holds is that check or option. */
function withAnswersAsValues(settings: Setting[]): Setting[] {
  const pairOf = ({ value }: Setting) => JSON.parse(value) as [string, unknown];
  const byName = groupBy(settings, (each) => (each.key === 'values' ? pairOf(each)[0] : each));
  return [...byName.values()].flatMap((alike) => {
    const [on, off] = [true, false].map((holds) =>
      alike.find(({ when }) => when.length === 1 && when[0]!.startsWith('not ') !== holds),
    );
    if (alike.length !== 2 || !on || !off || off.when[0] !== negated(on.when[0]!)) return alike;
    const [[name, whereOn], [, whereOff]] = [pairOf(on), pairOf(off)];
    const follows =
      !on.when[0]!.includes('=') && ((whereOn === true && whereOff === false) || (whereOn === '1' && whereOff === '0'));
    return follows ? setting('values', JSON.stringify([name, `\${${on.when[0]}}`])) : alike;
  });
}

/** A part of the project that is large and off is better imported on its own. */
function fitsConditions(targets: Target[], variant: Project): boolean {
  const byName = new Map(targets.map((target) => [target.name, target]));
  const added = variant.targets.filter(({ name }) => !byName.has(name));
  const removed = targets.filter(({ name }) => !variant.targets.some((other) => other.name === name));
  const sourcesOf = (target: Target) => String(valuesOf(target, 'sources'));
  const isRenamed = (library: Target) =>
    isLibrary(library) && added.some((other) => isLibrary(other) && sourcesOf(other) === sourcesOf(library));
  const isAltered = (after: Target) =>
    byName.has(after.name) && fixedPartOf(after) !== fixedPartOf(byName.get(after.name)!);
  if (removed.some(isRenamed) || variant.targets.some(isAltered)) return false;
  const becomesProgram = ({ name, type }: Target) => byName.get(name)?.type === 'test' && type !== 'test';
  return added.length <= MOST_ADDED_TARGETS && (added.length === 0 || !variant.targets.some(becomesProgram));
}

/** What no condition can change: a target's names, its scripts, and whether and where it is installed. */
function fixedPartOf(target: Target): string {
  const { output, version, soversion, install } = target.fields;
  const place = typeof install === 'object' ? [(install as Fields).to, (install as Fields).cmake] : install;
  return JSON.stringify([output, version, soversion, place, UNCONDITIONAL.map((key) => valuesOf(target, key))]);
}

/** Copies are kept only for the configuration that the user asked for. */
function needsNoOtherFiles(project: Project, variant: Project): boolean {
  return keepsSameFiles(project, variant) && [...variant.keptFiles.keys()].every((path) => project.keptFiles.has(path));
}

/** A kept copy can't follow an option. */
function keepsSameFiles({ keptFiles }: Project, variant: Project): boolean {
  return [...variant.keptFiles].every(([path, contents]) => keptFiles.get(path)?.equals(contents) !== false);
}

function mergeSettings(merged: Setting[], before: Setting[], after: Setting[], term: string): void {
  const [old, current] = [new Set(before.map(identityOf)), new Set(after.map(identityOf))];
  for (const each of merged)
    if (old.has(identityOf(each)) && !current.has(identityOf(each))) each.when = [...each.when, negated(term)];
  for (const each of after) if (!old.has(identityOf(each))) merged.push({ ...each, when: [term] });
}

/** A target that only one variant has was seen with every other option as it is, so it follows the other targets. */
function borrowConditions(newcomer: Target, merged: Target[], original: Target[]): void {
  const [first, ...others] = merged.filter((target) => hasSources(target) && target.if.length === 0);
  if (!first) return;
  const signatures = others.map(({ settings }) => new Set(settings.map(signatureOf)));
  const wasThere = new Set(original.find(({ name }) => name === first.name)!.settings.map(identityOf));
  for (const each of first.settings) {
    const isEverywhere = signatures.every((held) => held.has(signatureOf(each)));
    if (each.when.length === 0 || each.file || each.key === 'sources' || each.key === 'uses' || !isEverywhere) continue;
    const own = newcomer.settings.find((other) => identityOf(other) === identityOf(each));
    if (own && wasThere.has(identityOf(each))) own.when = each.when;
    else if (!own && !wasThere.has(identityOf(each))) newcomer.settings.push({ ...each, isExported: false });
  }
}

function requireUsedTargets(newcomer: Target, targets: Target[]): void {
  const text = JSON.stringify(newcomer.fields);
  const used = targets.filter(
    ({ name }) => valuesOf(newcomer, 'uses').includes(name) || text.includes(`\${target:${name}}`),
  );
  const terms = used.flatMap((target) => target.if).filter((term) => !newcomer.if.includes(negated(term)));
  newcomer.if = unique([...newcomer.if, ...terms]);
}

function switchesLibraryType(targets: Target[], variant: Project): boolean {
  return targets
    .filter(isLibrary)
    .some(({ name, type }) => variant.targets.some((other) => other.name === name && other.type !== type));
}

/**
 * An option such as BUILD_SHARED_LIBS becomes LIBRARY_TYPE. That is one choice for the whole project, so it needs all
 * the libraries to start alike, and headers that are the same for both kinds.
 */
function addOtherHalves(project: Project, original: Target[], switches: Variant[]): void {
  const templatesOf = (targets: Target[]) =>
    JSON.stringify(targets.filter(({ type }) => type === 'template').map(({ settings }) => settings));
  if (project.targets.some(({ type }) => type === 'library')) return;
  for (const { project: variant } of switches) {
    const pairs = original.filter(isLibrary).flatMap((before) => {
      const other = variant.targets.find(({ name, type }) => name === before.name && type !== before.type);
      return other ? [{ before, other: other.type === 'library' ? otherHalfOf(other, before) : other }] : [];
    });
    const kinds = unique(pairs.map(({ before }) => before.type));
    const areAlike = pairs.every(
      ({ before, other }) => String(valuesOf(before, 'sources')) === String(valuesOf(other, 'sources')),
    );
    if (!keepsSameFiles(project, variant)) continue;
    if (kinds.length > 1 || !areAlike || templatesOf(original) !== templatesOf(variant.targets)) continue;
    for (const { before, other } of pairs) {
      const at = project.targets.findIndex(({ name }) => name === before.name);
      const target = project.targets[at]!;
      // What other options add was in neither half as they were seen, and belongs to both.
      const seen = new Set(before.settings.map(identityOf));
      const added = target.settings.filter((each) => !seen.has(identityOf(each)));
      project.targets[at] = joinHalves(target, { ...other, settings: [...other.settings, ...added] });
    }
    // A library that only another option adds was seen in one form, and goes with the rest of what is installed.
    for (const target of project.targets)
      if (target.type === kinds[0] && target.fields.install && !original.some(({ name }) => name === target.name))
        target.type = 'library';
    project.fields.library_type = kinds[0];
    for (const [path, contents] of variant.keptFiles) project.keptFiles.set(path, contents);
    return;
  }
}

/** An option may add the other kind, rather than take its place. */
function otherHalfOf(whole: Target, known: Target): Target {
  const settings = whole.settings
    .filter(({ half }) => half !== known.type)
    .map((each) => ({ ...each, half: undefined }));
  return { ...whole, type: known.type === 'static' ? 'shared' : 'static', settings };
}
