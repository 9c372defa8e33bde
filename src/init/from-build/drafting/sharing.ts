// Says each setting once: in the project where all targets have it, and under `public` where a library's users do.
import { stronglyConnectedComponents } from '../../../graph-order.ts';
import { groupBy, unique } from '../../collections.ts';
import { folderOf } from '../../paths.ts';
import { appliesTo } from './compile-settings.ts';
import type { TargetNames } from './context.ts';
import {
  hasSources,
  hasUsers,
  identityOf,
  negated,
  newTarget,
  setting,
  signatureOf,
  valuesOf,
  withoutRepeats,
  type Project,
  type Setting,
  type Target,
} from './model.ts';

const TARGETS_OWN = ['sources', 'uses', 'values', 'version_script', 'linker_script'];
const FOLDER_KEYS = ['includes', 'system_includes'];
/** The least number of lines that a target of settings alone must save. */
const WORTHWHILE_SAVING = 8;

/** Whether the target would be built the same if it got `wanted` from elsewhere. */
function holds(target: Target, wanted: Setting): boolean {
  if (wanted.when.some((term) => target.if.includes(negated(term)))) return true;
  const sources = valuesOf(target, 'sources');
  if (sources.length > 0 && !sources.some((source) => appliesTo(wanted, source))) return true;
  // What it has in any case, it also has under a condition.
  return target.settings.some(
    (own) => isGivenBy(own, wanted, target) || isGivenBy(own, { ...wanted, when: [] }, target),
  );
}

function isGivenBy(own: Setting, given: Setting, target: Target): boolean {
  // A library's users see it as a system folder, as -isystem, while it doesn't see itself so.
  const isSameKey = own.key === given.key || (own.key === 'system_includes' && given.key === 'includes');
  if (!isSameKey || own.value !== given.value || own.file || (own.half && own.half !== given.half)) return false;
  return String(own.when) === String(given.when.filter((term) => !target.if.includes(term)));
}

function remove(target: Target, given: Setting[]): void {
  target.settings = target.settings.filter(
    (own) => own.isPublic || !given.some((each) => isGivenBy(own, each, target)),
  );
}

function isShareable({ key, file, half, isPublic }: Setting): boolean {
  return !TARGETS_OWN.includes(key) && !file && !half && !isPublic;
}

/** Moves to the project what every target has. */
export function hoistCommonSettings(project: Project): void {
  const targets = project.targets.filter(hasSources);
  const all = targets.flatMap(({ settings }) => settings.filter(isShareable));
  const repeated = [...groupBy(all, identityOf).values()].filter((alike) => alike.length > 1).flat();
  // What a library exports must stay with it, or other projects that use the library wouldn't get it.
  const exported = new Set(
    project.targets.flatMap(({ settings }) => settings.filter(({ isExported }) => isExported).map(identityOf)),
  );
  const common = withoutRepeats(repeated).filter(
    (each) => !exported.has(identityOf(each)) && targets.every((target) => holds(target, each)),
  );
  for (const target of targets) remove(target, common);
  project.settings.push(...common);
}

/** Makes public what a library's users repeat, and drops the uses that come by way of others. */
export function shareThroughUses({ targets }: Project): void {
  const byName = new Map(targets.map((target) => [target.name, target]));
  const usedBy = (target: Target) => valuesOf(target, 'uses').flatMap((name) => byName.get(name) ?? []);
  const order = stronglyConnectedComponents(targets, usedBy).reverse();
  const reach = new Map<Target, Set<Target>>();
  for (const group of order) {
    const reached = new Set(group.flatMap(usedBy).flatMap((used) => [used, ...(reach.get(used) ?? [])]));
    for (const member of group) reach.set(member, reached);
  }
  const leadsTo = (from: Target, to: Target) => hasUsers(from) && reach.get(from)!.has(to) && !reach.get(to)!.has(from);
  const directUsers = (library: Target) =>
    targets.filter((user) => usedBy(user).includes(library) && !usedBy(user).some((other) => leadsTo(other, library)));

  const passedOn = new Map<Target, Setting[]>();
  for (const library of order.flat().filter((target) => hasUsers(target) || target.type === 'objects')) {
    const users = directUsers(library);
    const allHold = (settings: Setting[]) => users.every((user) => settings.every((each) => holds(user, each)));
    library.settings.push(...ownFoldersWanted(library, users));
    for (const each of library.settings) {
      const used = each.key === 'uses' ? byName.get(each.value) : undefined;
      if (library.type === 'interface') each.isPublic = true;
      else if (used && hasUsers(used)) {
        const brought = passedOn.get(used) ?? [];
        each.isPublic =
          each.isExported === true || (users.length > 0 && brought.length > 0 && allHold([each, ...brought]));
      } else if (used?.type !== 'objects' && !each.file) {
        const isLinkedAgain = each.key === 'libs' && library.type !== 'static';
        // An installed library brings the headers of its public generators with it.
        const isHeaderForUsers = used !== undefined && (!library.fields.install || Boolean(used.fields.install));
        const isUsuallyPassedOn = FOLDER_KEYS.includes(each.key) || isHeaderForUsers || isLinkedAgain;
        const isWanted = each.isExported ?? (isUsuallyPassedOn && users.length > 0);
        each.isPublic = isWanted && (each.isExported === true || allHold([each]));
      }
    }
    const own = library.settings.filter(({ isPublic }) => isPublic);
    const further = own.flatMap(({ key, value, when }) => {
      const brought = key === 'uses' ? (passedOn.get(byName.get(value)!) ?? []) : [];
      return brought.map((each) => ({ ...each, when: unique([...when, ...each.when]) }));
    });
    passedOn.set(library, [...own, ...further]);
  }

  const linkedBy = new Map(targets.map((target) => [target, linkSettingsPassedOn(target)]));
  for (const target of targets) {
    const certain = target.settings.filter(({ key, when }) => key === 'uses' && when.length === 0);
    const used = certain
      .flatMap(({ value }) => byName.get(value) ?? [])
      .filter((each) => !reach.get(each)!.has(target));
    // Of libraries that bring one another, the target must still name one.
    const leadsBack = ({ key, value }: Setting, to: Target) => key === 'uses' && reach.get(byName.get(value)!)?.has(to);
    const given = used.flatMap((each) =>
      [...(passedOn.get(each) ?? []), ...linkedBy.get(each)!].filter((one) => !leadsBack(one, each)),
    );
    const isIdle = ({ key, value }: Setting) =>
      key !== 'uses' ||
      (hasUsers(byName.get(value)!) && !passedOn.get(byName.get(value)!)!.some((each) => holds(target, each)));
    const isOnlyLinked = (each: Setting) => !each.isPublic && each.key === 'uses';
    // What comes through a static library is linked, but brings no settings. That does for a library whose settings this target never had.
    remove(
      target,
      given.filter((each) => !isOnlyLinked(each) || isIdle(each)).map((each) => ({ ...each, half: undefined })),
    );
    const repeatedPublicly = used.filter((each) =>
      certain.some(({ value, isPublic }) => isPublic && value === each.name),
    );
    const again = new Set(repeatedPublicly.flatMap((each) => passedOn.get(each) ?? []).map(signatureOf));
    target.settings = target.settings.filter((each) => !again.has(signatureOf(each)));
  }
}

/** A library finds the headers beside its sources unasked, and is still the one to tell its users where they are. */
function ownFoldersWanted(library: Target, users: Target[]): Setting[] {
  const folders = unique(valuesOf(library, 'sources').map(folderOf)).map((folder) => setting('includes', folder));
  const isWanted = (folder: Setting) => users.length > 1 && users.every((user) => holds(user, folder));
  return folders.filter((folder) => isWanted(folder) && !holds(library, folder));
}

/** A static library is never linked, so what it links is linked into its users. */
function linkSettingsPassedOn({ type, settings }: Target): Setting[] {
  return type === 'static' ? settings.filter(({ key, isPublic }) => !isPublic && ['libs', 'uses'].includes(key)) : [];
}

/** Gives settings that many targets share, though not all, to an `interface` target that those use. */
export function groupSharedSettings(project: Project, names: TargetNames): void {
  const targets = project.targets.filter(hasSources);
  const all = withoutRepeats(targets.flatMap(({ settings }) => settings.filter(isShareable)));
  const holdersOf = (wanted: Setting) =>
    targets.filter(({ settings }) => settings.some((own) => !own.isPublic && signatureOf(own) === signatureOf(wanted)));
  for (const [key, settings] of groupBy(all, (each) => String(holdersOf(each).map(({ name }) => name)))) {
    const holders = holdersOf(settings[0]!);
    const lines = unique(settings.map((each) => [each.key, each.when].join())).length + Math.floor(settings.length / 8);
    if (holders.length * (lines - 1) - lines < WORTHWHILE_SAVING) continue;
    const areTests = holders.every(({ type }) => type === 'test');
    const name = names.of(`settings ${key}`, areTests ? 'test-settings' : 'common');
    for (const holder of holders) {
      remove(holder, settings);
      holder.settings.push(setting('uses', name));
    }
    project.targets.unshift(newTarget(name, 'interface', {}, settings));
  }
}

/** An `interface` may have held only what the Makefile supplies by itself, or only what other systems get. */
export function dropIdleInterfaces(project: Project): void {
  const used = new Set(project.targets.flatMap((target) => valuesOf(target, 'uses')));
  const isAlone = !project.targets.some(hasSources);
  const idle = project.targets
    .filter(({ type, fields }) => type === 'interface' && !fields.install && !isAlone)
    .filter(({ name, settings }) => settings.length === 0 || !used.has(name))
    .map(({ name }) => name);
  project.targets = project.targets.filter(({ name }) => !idle.includes(name));
  for (const target of project.targets)
    target.settings = target.settings.filter(({ key, value }) => key !== 'uses' || !idle.includes(value));
}
