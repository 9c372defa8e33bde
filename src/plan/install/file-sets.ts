// The files that are installed as they are: headers, Fortran's modules, data and generated files.
import { posix } from 'node:path';
import type { Install, Path, Target } from '../../project/model.ts';
import { globPattern, isGlob, literalPattern, matches, type Pattern } from '../../scan/pattern.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import { inBuildFolder, literal, outline, viewpointOf } from '../context.ts';
import { FlagReader } from '../flags.ts';
import { all, ALWAYS, merged, type Guard, type Guarded } from '../guard.ts';
import { publicLayers } from '../layers.ts';
import type { Value } from '../model.ts';
import { configHeaderOf } from '../project-flags.ts';
import { folderOf, headerFoldersOf } from './folders.ts';
import type { Planning } from './planning.ts';
import { hasLibraryFile } from './libraries.ts';
import type { FileSet } from './model.ts';

type Selection = Omit<FileSet, 'to'>;

export const isInProject = ([first]: Value) => typeof first === 'string' && !first.startsWith('/');

const isInBuildFolder = ([first]: Value) => typeof first === 'object' && first.slot === 'out';

const generates = ({ type }: Target) => TARGET_TYPES[type].generates === true;

export class FileSets {
  constructor(
    private readonly target: Target,
    private readonly install: Install,
    private readonly planning: Planning,
  ) {}

  all(links: Value[]): Guarded<FileSet>[] {
    const { target, install } = this;
    const { context, uses } = this.planning;
    if (TARGET_TYPES[target.type].installsFiles) return this.ownFiles(links).map((value) => ({ guard: ALWAYS, value }));
    const hasUsers = hasLibraryFile(target) || target.type === 'interface';
    const passedOn = hasUsers ? uses.passedOn(target, target.host) : [];
    const owners = [{ guard: ALWAYS, value: target }, ...passedOn];
    if (!hasUsers && !install.headers) return [];
    this.reportIdleExclusions(owners.map(({ value }) => value));
    // A used target with its own `install` installs its own headers. A generator's `install` may send them elsewhere,
    // so they stay.
    const sets = owners
      .filter(({ value }) => value === target || !value.install || generates(value))
      .flatMap(({ guard, value: owner }) =>
        this.headersOf(owner, guard).flatMap((selection) =>
          headerFoldersOf(generates(owner) ? target : owner, target, context).map((to) => ({
            guard: selection.guard,
            value: { ...selection.value, to, mode: '644' },
          })),
        ),
      );
    return merged(sets, (set) => JSON.stringify(set));
  }

  private ownFiles(links: Value[]): FileSet[] {
    const { target, install } = this;
    const { context, commands } = this.planning;
    const usual: Value = [{ slot: 'folder', name: 'datadir' }, `/${context.projectOf(target).name}`];
    const common = { to: folderOf(install.to, 'prefix', target, context) ?? usual, mode: install.mode };
    const unwanted = [...target.exclude, ...install.exclude].map((path) => context.facts.filters.get(path)!);
    const selections: Selection[] =
      target.type === 'data'
        ? target.inputs.flatMap((entry) => this.entry(entry, [], 'any', unwanted))
        : commands
            .generators(target)
            .flatMap(({ outputs }) => outputs)
            .filter((output) => !this.generatedExclusions().some((each) => matches(each, nameOf(output, target))))
            .map((named) => ({ root: inBuildFolder(`gen/${target.id}`), named, needs: named }));
    if (links.length > 0 && (selections.length !== 1 || selections[0]!.search))
      context.error(
        install.links[0]!.place,
        "'links' names one file, but this target has more",
        'give that file a target of its own',
      );
    return selections.map((selection) => ({ ...selection, ...common, links }));
  }

  private headersOf(owner: Target, guard: Guard): Guarded<Selection>[] {
    const { context, commands } = this.planning;
    const { install } = this;
    if (generates(owner)) {
      const built: Value = [{ slot: 'built', key: owner.id }];
      const search = { names: 'headers' as const, unwanted: this.generatedExclusions() };
      const isSome = commands.generators(owner).length > 0;
      const value = { root: inBuildFolder(`gen/${owner.id}`), search, named: built, needs: built };
      return [...(isSome ? [{ guard, value }] : []), ...this.publicHeaders(owner, guard)];
    }
    if (TARGET_TYPES[owner.type].standsAlone && owner !== this.target) return [];
    const search = { names: 'modules' as const, unwanted: this.generatedExclusions() };
    const modules = this.planning
      .moduleUnitsOf(owner)
      .map((unit) => ({ guard: all(guard, unit.guard), value: { root: inBuildFolder(`mod/${unit.value}`), search } }));
    if (owner !== this.target || !install.headers) return [...this.publicHeaders(owner, guard), ...modules];
    const folders = this.includeFolders(owner, guard).flatMap(({ value }) => literal(value) ?? []);
    const project = context.projectOf(owner);
    const chosen = install.headers.flatMap((entry): Selection[] => {
      if (entry.value !== project.configHeader?.file.value)
        return this.entry(entry, folders, 'headers', this.exclusions());
      const named = configHeaderOf(project, context)!;
      return [{ root: [named[0]!, literal(named.slice(1))!.slice(0, -entry.value.length - 1)], named, needs: named }];
    });
    return [...chosen.map((value) => ({ guard, value })), ...modules];
  }

  private publicHeaders(owner: Target, guard: Guard): Guarded<Selection>[] {
    return this.includeFolders(owner, guard).map(({ guard, value: root }) => {
      // The C++ habit of headers with no extension is only told from other files by the folder's name.
      const names = posix.basename(outline(root)) === 'include' ? 'public' : 'headers';
      const needs = isInBuildFolder(root) ? [`${owner.id}@run`] : undefined;
      return { guard, value: { root, needs, search: { names, unwanted: this.exclusions() } } };
    });
  }

  private includeFolders(owner: Target, guard: Guard): Guarded<Value>[] {
    const { context } = this.planning;
    const { host } = this.target;
    const reader = new FlagReader(context, host);
    const viewpoints = [
      viewpointOf(owner, host),
      ...(owner.type === 'library' ? [{ host, variant: 'shared' as const }] : []),
    ];
    return viewpoints
      .flatMap((viewpoint) => publicLayers(owner, context.projectOf(owner), viewpoint))
      .flatMap(({ block: { settings }, project, guard: own }) =>
        reader
          .paths([...settings.includes, ...settings.systemIncludes], project)
          .filter((path) => isInProject(path) || (owner.type === 'external' && isInBuildFolder(path)))
          .map((value) => ({ guard: all(guard, own), value })),
      );
  }

  /** A file keeps its path below the nearest of `roots` that holds the entry, or else below the entry's fixed part. */
  private entry(entry: Path, roots: string[], inFolder: 'headers' | 'any', unwanted: Pattern[]): Selection[] {
    const { pattern } = this.planning.context.facts.matches.get(entry)!;
    const base = pattern.kind === 'file' ? posix.dirname(pattern.base) : pattern.base;
    const holds = (root: string) =>
      root === '.' ? !/^(?:\.\.(?:\/|$)|\/)/.test(base) : `${base}/`.startsWith(`${root}/`);
    const root = [roots.filter(holds).sort((one, other) => other.length - one.length)[0] ?? base];
    if (pattern.kind !== 'file')
      return [{ root, search: { names: pattern.kind === 'folder' ? inFolder : 'any', wanted: pattern, unwanted } }];
    const isLeftOut = unwanted.some((each) => matches(each, pattern.base));
    return !isLeftOut && this.planning.context.accepts(pattern.base, entry.place)
      ? [{ root, named: [pattern.base] }]
      : [];
  }

  private exclusions(): Pattern[] {
    return this.install.exclude.map((path) => this.planning.context.facts.filters.get(path)!);
  }

  /** A generated file is named by its path below its own folder. */
  private generatedExclusions(): Pattern[] {
    return this.install.exclude.map(({ value }) =>
      isGlob(value) ? globPattern('.', value.includes('/') ? value : `**/${value}`) : literalPattern(value, 'folder'),
    );
  }

  /** A slip in `exclude` would publish a private header. */
  private reportIdleExclusions(owners: Target[]): void {
    const { context, commands } = this.planning;
    const generated = owners
      .filter(generates)
      .flatMap((owner) =>
        commands.generators(owner).flatMap(({ outputs }) => outputs.map((each) => nameOf(each, owner))),
      );
    const patterns = this.generatedExclusions();
    for (const [at, path] of this.install.exclude.entries()) {
      if (!context.facts.absent.has(path) || path.value.endsWith('.mod')) continue;
      if (generated.some((name) => matches(patterns[at]!, name))) continue;
      const hint = "write its path from the project's folder";
      context.report({
        severity: 'warning',
        message: `the path '${path.value}' doesn't exist`,
        hint,
        place: path.place,
      });
    }
  }
}

const nameOf = (output: Value, { id }: Target) => literal(output.slice(1))?.slice(`/gen/${id}/`.length) ?? '';
