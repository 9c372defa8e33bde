// Workspace + facts → Plan.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { postOrder } from '../graph-order.ts';
import { languageOf } from '../languages.ts';
import { blocksIn, blocksOf } from '../project/keys/blocks.ts';
import type { Target, Workspace } from '../project/model.ts';
import { buildFolders, type Facts } from '../scan/facts.ts';
import { under } from '../scan/pattern.ts';
import { TARGET_TYPES } from '../target-types.ts';
import { checksOf, configHeadersOf } from './checks.ts';
import { reportClashes } from './clashes.ts';
import { Commands } from './commands.ts';
import { compileRequirements } from './compile-requirements.ts';
import { Context, viewpointOf } from './context.ts';
import { dataOf, placeData } from './data.ts';
import { externalOf } from './external.ts';
import { forwardersOf } from './forwarders.ts';
import { installationOf } from './install/installation.ts';
import type { Planning } from './install/planning.ts';
import { reportPackageClashes } from './install/packages.ts';
import { Inventories } from './inventory.ts';
import { ALWAYS } from './guard.ts';
import { builds, SHARED_ALONE } from './library-halves.ts';
import { LinkRequirements } from './link-requirements.ts';
import type { External, Plan, PlannedTarget } from './model.ts';
import { Products } from './products.ts';
import { ProjectFlagSets } from './project-flags.ts';
import { unmetIn, waitForRequirements } from './requirements.ts';
import { scanOf } from './sources.ts';
import { inDefinitionOrder } from './target-order.ts';
import { taskOf } from './tasks.ts';
import { templateOf } from './templates.ts';
import { testOf } from './tests.ts';
import { Units } from './units.ts';
import { UsageGraph } from './usage.ts';
import { leadsToLibraries, Uses } from './uses.ts';
import { includeFoldersOf, watchedGlobsOf } from './watched.ts';

export function plan(workspace: Workspace, facts: Facts): { plan: Plan; diagnostics: Diagnostic[] } {
  const context = new Context(workspace, facts);
  return { plan: new Planner(context).plan(), diagnostics: context.diagnostics };
}

class Planner {
  private readonly uses: Uses;
  private readonly projectFlags: ProjectFlagSets;
  private readonly inventories: Inventories;
  private readonly usageGraphs: [compile: UsageGraph, link: UsageGraph];
  private readonly commands: Commands;
  private readonly units: Units;
  private readonly products: Products;
  /** Libraries that the other machine of a cross build needs too. */
  private readonly builtTwice = new Set<Target>();
  /** The keys of the libraries that end up inside a shared one. */
  private readonly positionIndependent = new Set<string>();

  constructor(private readonly context: Context) {
    const uses = (this.uses = new Uses(context));
    const projectFlags = (this.projectFlags = new ProjectFlagSets(context));
    const commands = (this.commands = new Commands(context, uses));
    const inventories = (this.inventories = new Inventories(context, uses, commands));
    const compileUsage = new UsageGraph(context, compileRequirements(context, uses, inventories));
    const linkUsage = new UsageGraph(context, new LinkRequirements(context, uses, commands));
    this.usageGraphs = [compileUsage, linkUsage];
    this.units = new Units(context, uses, inventories, projectFlags, compileUsage);
    this.products = new Products(context, uses, commands, inventories, projectFlags, linkUsage);
  }

  plan(): Plan {
    const { context } = this;
    const { top, workspace, facts } = context;
    const { projects } = workspace;
    const declared = [...context.targets.values()];
    this.findSecondBuilds(declared);
    const targets = inDefinitionOrder(
      declared.map((target) => this.target(target)),
      this.uses,
      new Map(this.usageGraphs.flatMap(({ owners }) => [...owners])),
    );
    reportClashes(targets, context);
    reportPackageClashes(context);
    placeData(targets, this.uses, context);
    const checks = checksOf(targets, this.projectFlags, context);
    return {
      name: top.name,
      description: top.description,
      buildDir: top.buildDir,
      libraryType: top.libraryType,
      projectFiles: projects.map(({ file, bytes }) => ({ path: file, bytes })),
      versions: projects.flatMap((project) =>
        [project, ...project.targets].flatMap((owner) => {
          const source = owner.version && 'text' in owner.version ? owner.version.text : facts.versions.get(owner);
          const target = 'id' in owner ? owner.id : undefined;
          return source === undefined ? [] : [{ project: project.name, target, source }];
        }),
      ),
      configs: top.configs,
      options: firstOfEach(
        projects.flatMap(({ options }) => options),
        ({ name }) => name,
      ),
      checks: firstOfEach(checks, ({ name }) => name),
      configHeaders: configHeadersOf(context),
      unmet: projects.flatMap((project) => unmetIn(project, project, context)),
      projectFlags: this.projectFlags.all(),
      targets,
      usesLto: projects.flatMap(blocksOf).some(({ settings }) => settings.lto),
      optedIn: [...new Set(declared.flatMap(({ languages }) => languages))],
      mainProgram: this.mainProgram(),
      makeIncludes: projects.flatMap(({ makeIncludes, directory }) =>
        makeIncludes.map(({ value }) => under(directory, value)),
      ),
      forwarders: forwardersOf(targets, this.inventories, context),
      unscanned: [...new Set([...buildFolders(workspace), ...facts.skippedLinks])],
      includeFolders: includeFoldersOf(context),
      watched: watchedGlobsOf(context),
    };
  }

  /** Finds the libraries that are built for both machines, and those that must be position-independent. */
  private findSecondBuilds(targets: Target[]): void {
    const compiled = targets.filter(({ type }) => TARGET_TYPES[type].products);
    for (const host of [false, true]) {
      const libraries = this.librariesOf(
        compiled.filter((target) => target.host === host),
        host,
      );
      for (const library of libraries)
        if (library.host !== host && library.type !== 'external') this.builtTwice.add(library);
    }
    const loadable = compiled.filter(({ type }) =>
      TARGET_TYPES[type].products!.some((kind) => kind === 'shared' || kind === 'module'),
    );
    for (const host of [false, true]) {
      const users = loadable.filter((target) => this.machinesOf(target).includes(host));
      for (const target of [...users, ...this.librariesOf(users, host)])
        this.positionIndependent.add(this.context.keyOf(target, host));
    }
  }

  /** Every library that any of the users depends on, at any depth. */
  private librariesOf(users: Target[], host: boolean): Target[] {
    const used = (target: Target) => this.uses.direct(target, host).map(({ value }) => value);
    const reached = postOrder(users.flatMap(used), (target) => (leadsToLibraries(target) ? used(target) : []));
    return reached.filter(({ type }) => TARGET_TYPES[type].isLibrary || type === 'external');
  }

  private machinesOf(target: Target): boolean[] {
    return this.builtTwice.has(target) ? [target.host, !target.host] : [target.host];
  }

  private target(target: Target): PlannedTarget {
    const { context, commands } = this;
    const { id, name, type, host } = target;
    const generators = TARGET_TYPES[type].generates ? commands.generators(target) : [];
    const planned: PlannedTarget = {
      target,
      guard: context.guardOf(target),
      names: id !== name && context.hasUniqueName(target) ? [id, name] : [id],
      units: [],
      products: [],
      usages: [],
      isInCycle: false,
      unmet: unmetIn(target, context.projectOf(target), context),
      generators,
      template: type === 'template' ? templateOf(target, generators, context) : undefined,
      external: type === 'external' ? this.external(target) : undefined,
      data: type === 'data' ? dataOf(target, context) : undefined,
      task: type === 'task' ? taskOf(target, commands, context) : undefined,
    };
    const isCommandTest =
      type === 'test' && target.command.length > 0 && blocksIn(target).every(({ sources }) => !sources.length);
    if (TARGET_TYPES[type].products && !isCommandTest) {
      for (const machine of this.machinesOf(target)) this.compile(planned, machine);
      planned.scan = scanOf(target, this.inventories.of(target, host).scanned, context);
      this.requireSources(planned);
    }
    if (type === 'test') planned.test = testOf(target, !isCommandTest, commands, context);
    waitForRequirements(planned, context);
    const own = planned.products.filter((product) => product.host === host);
    if (target.install) planned.installation = installationOf(target, target.install, own, this.planning());
    return planned;
  }

  private external(target: Target): External {
    return {
      ...externalOf(target, this.commands, this.context),
      projectFlags: this.projectFlags.forExternal(this.context.projectOf(target)),
      isPositionIndependent: this.positionIndependent.has(target.id),
    };
  }

  private planning(): Planning {
    const { context, uses, commands, inventories, units } = this;
    const moduleUnitsOf = (library: Target) => {
      const { id, type, host } = library;
      const sources = TARGET_TYPES[type].isLibrary ? inventories.of(library, host).sources : [];
      if (!sources.some(({ path }) => languageOf(path) === 'fortran')) return [];
      if (type !== 'library' || !units.differsByVariant(library, host)) return [{ guard: ALWAYS, value: id }];
      return [
        { guard: builds('static'), value: id },
        { guard: SHARED_ALONE, value: `${id}@shared` },
      ];
    };
    return { context, uses, commands, moduleUnitsOf };
  }

  private compile(planned: PlannedTarget, host: boolean): void {
    const { target } = planned;
    const key = this.context.keyOf(target, host);
    const isPositionIndependent = this.positionIndependent.has(key);
    const sharedUnit = target.type === 'library' && this.units.differsByVariant(target, host) ? `${key}@shared` : key;
    planned.units.push(this.units.plan(target, key, viewpointOf(target, host), isPositionIndependent));
    if (sharedUnit !== key) planned.units.push(this.units.plan(target, sharedUnit, { host, variant: 'shared' }, true));
    planned.generators.push(...this.inventories.of(target, host).parsers.map(({ generator }) => generator));
    for (const [at, kind] of TARGET_TYPES[target.type].products!.entries()) {
      planned.products.push(this.products.plan(target, kind, at ? `${key}@shared` : key, at ? sharedUnit : key, host));
    }
  }

  private requireSources({ target, units, products }: PlannedTarget): void {
    const { facts } = this.context;
    const entries = blocksIn(target).flatMap(({ sources }) => sources);
    const matches = entries.map((entry) => facts.matches.get(entry)!);
    const isExplained = matches.some(({ files, folders }) => files.length + folders.length === 0);
    const [product] = products;
    const hasLibraries =
      product?.kind === 'program' && entries.length === 0 && product.entries.length + product.uses.length > 0;
    if (units[0]!.sources.length > 0 || (product?.units.length ?? 0) > 1 || isExplained || hasLibraries) return;
    const hint = matches.some(({ files }) => files.length > 0)
      ? "'exclude' leaves none of them"
      : "name its folders or files under 'sources'; a library of headers alone has 'type: interface'";
    this.context.error(entries[0]?.place ?? target.place, `'${target.id}' has no source files`, hint);
  }

  private mainProgram(): string | undefined {
    const { top } = this.context;
    const programs = top.targets.filter(({ type }) => type === 'executable');
    const forUsers = programs.some(({ host }) => !host) ? programs.filter(({ host }) => !host) : programs;
    const main = forUsers.length === 1 ? forUsers[0] : forUsers.find(({ name }) => name === top.name);
    return main?.each ? undefined : main?.id;
  }
}

/** Where a subproject uses the same name as the top project, the top project's definition wins. */
function firstOfEach<Item>(items: Item[], nameOf: (item: Item) => string): Item[] {
  const firsts = new Map(items.toReversed().map((item) => [nameOf(item), item]));
  return items.filter((item) => firsts.get(nameOf(item)) === item);
}
