// Says who defines a symbol that a link didn't find, and how the target can get it.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { PlannedTarget } from '../plan/model.ts';
import type { Definition } from '../scan/c-definitions.ts';
import { cLanguageOf } from '../scan/c-text.ts';
import { SourceFiles } from '../scan/source-files.ts';
import { TARGET_TYPES } from '../target-types.ts';
import type { Reference } from './complaints.ts';
import { libraryOfSymbol } from './library-symbols.ts';
import { addition, noteAt, sourcesOf, usesDirectly, type ProjectIndex } from './project-index.ts';

const MOST_SYMBOLS = 50;

interface Definer {
  path: string;
  definition: Definition;
  /** Absent for a source that no target has. */
  owner?: PlannedTarget;
}

/** `command` is the link that failed. */
export function symbolHints(
  references: Reference<PlannedTarget>[],
  project: ProjectIndex,
  command: string,
): Diagnostic[] {
  const distinct = [...new Map(references.map((each) => [`${each.user.target.id} ${each.symbol}`, each])).values()];
  const wanted = distinct.slice(0, MOST_SYMBOLS);
  const definers = definersOf(
    wanted.map(({ symbol }) => nameIn(symbol)),
    project,
  );
  return wanted.flatMap((reference) => {
    const own = definers.filter(({ definition }) => defines(definition, reference.symbol));
    const inTarget = projectHint(
      reference,
      own.filter(({ owner, definition }) => owner && definition.external),
      project,
    );
    return inTarget ?? libraryHint(reference, command) ?? projectHint(reference, own, project) ?? [];
  });
}

/** Less its parameters and ABI tag. A class's table of virtual functions goes by the class's name. */
function nameIn(symbol: string): string {
  return symbol.replace(/^(?:vtable|typeinfo) for |\[abi:\w+\]|\(.*/g, '');
}

function defines({ name }: Definition, symbol: string): boolean {
  if (name === 'main') return false;
  const isOfClass = /^(?:vtable|typeinfo) for /.test(symbol);
  return `::${nameIn(symbol)}`.endsWith(`::${isOfClass ? name.replace(/(?:^|::)[^:]*$/, '') : name}`);
}

/** The libraries may not have been built yet, so their sources are read. */
function definersOf(names: string[], project: ProjectIndex): Definer[] {
  const words = names.flatMap((name) => /\w+$/.exec(name) ?? []);
  if (words.length === 0) return [];
  const mention = new RegExp(`\\b(?:${words.join('|')})\\b`);
  const sources = new SourceFiles(project.root);
  return [...new Set([...project.plan.targets.flatMap(sourcesOf), ...project.files()])]
    .filter((path) => cLanguageOf(path) && mention.test(project.tree.read(path) ?? ''))
    .flatMap((path) => {
      const owners = project.ownersOfSource(path);
      return (sources.read(path, [])?.definitions ?? []).flatMap((definition) =>
        (owners.length > 0 ? owners : [undefined]).map((owner) => ({ path, definition, owner })),
      );
    });
}

function projectHint({ symbol, user }: Reference<PlannedTarget>, definers: Definer[], project: ProjectIndex) {
  const isLinked = ({ owner }: Definer) =>
    owner === user ? !user.target.each : owner !== undefined && isLibrary(owner) && usesDirectly(user, owner);
  const reachable = definers.filter(({ definition }) => definition.external);
  const definer =
    reachable.find(isLinked) ??
    reachable.find(({ owner }) => owner && isLibrary(owner)) ??
    reachable[0] ??
    definers.find(isLinked);
  if (!definer) return undefined;
  const { path, owner } = definer;
  const found = `'${nameIn(symbol)}' is defined in ${path}`;
  if (isLinked(definer)) return mismatchHint(symbol, definer, user);
  if (!owner)
    return noteAt(
      user,
      `${found}, which no target builds`,
      addition([project.asWrittenIn(user, path)], 'sources', user),
    );
  const { id } = owner.target;
  if (isLibrary(owner)) return noteAt(user, `${found}, a source of '${id}'`, addition([id], 'uses', user));
  const users = owner === user ? `'${id}'` : `'${id}' and '${user.target.id}'`;
  const hint = `move what they share into a target of type 'objects', and add that to the 'uses' of ${users}`;
  return noteAt(user, `${found}, which goes into another program${owner === user ? '' : `, '${id}'`}`, hint);
}

const isLibrary = ({ target }: PlannedTarget) => TARGET_TYPES[target.type].isLibrary === true;

/** The source is in the link, so its definition goes by another name or is hidden. */
function mismatchHint(symbol: string, { path, definition }: Definer, user: PlannedTarget): Diagnostic | undefined {
  const name = nameIn(symbol);
  if (/\bstatic\b/.test(definition.prefix))
    return noteAt(
      user,
      `'${name}' is static in ${path}`,
      `remove 'static' there, so that other files can use '${name}'`,
    );
  if (definition.kind !== 'function' || name !== definition.name || name.includes('::')) return undefined;
  const [asked, defined] = [symbol.includes('(') ? 'C++' : 'C', cLanguageOf(path) === 'c' ? 'C' : 'C++'];
  if (asked === defined) return undefined;
  const hint = `declare the functions of ${path} as extern "C" where C++ sees them`;
  return noteAt(user, `'${name}' is defined as ${defined} in ${path}, but called as ${asked}`, hint);
}

function libraryHint({ symbol, user }: Reference<PlannedTarget>, command: string): Diagnostic | undefined {
  const given = new Set(command.split(' '));
  const library = libraryOfSymbol(symbol, given);
  if (!library || given.has(library.flag ?? `-l${library.libs[0]}`)) return undefined;
  const [key, values] = library.flag
    ? ['flags', [library.flag]]
    : library.package
      ? ['pkg_config', [library.package]]
      : ['libs', library.libs];
  const name = library.flag ? `what ${library.flag} links` : `the library ${values[0]}`;
  return noteAt(user, `'${nameIn(symbol)}' is in ${name}`, addition(values, key, user));
}
