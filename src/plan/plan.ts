// Workspace + facts → Plan.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Check, Target, TargetType, Workspace } from '../project/model.ts';
import { blocksIn } from '../project/blocks.ts';
import { buildFolders, type Facts } from '../scan/facts.ts';
import { under } from '../scan/pattern.ts';
import { reportClashes } from './clashes.ts';
import { Commands } from './commands.ts';
import { Commons, configHeaderOf } from './commons.ts';
import { Context, viewpointOf } from './context.ts';
import { forwardersOf } from './forwarders.ts';
import { installationOf } from './installation.ts';
import type { Plan, PlannedTarget, ProductKind } from './model.ts';
import { postOrder } from '../graph-order.ts';
import { Products } from './products.ts';
import { scanOf } from './sources.ts';
import { testOf } from './tests.ts';
import { Units } from './units.ts';
import { Uses } from './uses.ts';

/** What each type of target links its objects into. A type that isn't here compiles nothing. */
const PRODUCTS: Partial<Record<TargetType, ProductKind[]>> = {
  executable: ['program'],
  test: ['program'],
  static: ['static'],
  shared: ['shared'],
  library: ['static', 'shared'],
  module: ['module'],
  objects: [],
};

export function plan(workspace: Workspace, facts: Facts): { plan: Plan; diagnostics: Diagnostic[] } {
  const context = new Context(workspace, facts);
  return { plan: new Planner(context).plan(), diagnostics: context.diagnostics };
}

class Planner {
  private readonly uses: Uses;
  private readonly commons: Commons;
  private readonly commands: Commands;
  private readonly units: Units;
  private readonly products: Products;
  /** Libraries that the other machine of a cross build needs too. */
  private readonly builtTwice = new Set<Target>();
  /** The keys of the libraries that end up inside a shared one. */
  private readonly positionIndependent = new Set<string>();

  constructor(private readonly context: Context) {
    this.uses = new Uses(context);
    this.commons = new Commons(context);
    this.commands = new Commands(context, this.uses);
    this.units = new Units(context, this.uses, this.commons, this.commands);
    this.products = new Products(context, this.uses, this.commons, this.commands, this.units);
  }

  plan(): Plan {
    const { context } = this;
    const { top, workspace, facts } = context;
    const { projects } = workspace;
    const ordered = postOrder([...context.targets.values()], (target) =>
      this.uses.direct(target, target.host).map(({ value }) => value),
    );
    this.findExtraNeeds(ordered);
    const targets = ordered.map((target) => this.target(target));
    reportClashes(targets, context);
    const hasC = targets.some(({ units }) => units.some(({ languages }) => languages.has('c')));
    const checks = projects.flatMap((project) =>
      project.checks.map((check) => ({
        check,
        language: languageOfCheck(check, hasC),
        common: this.commons.keyForChecks(project),
      })),
    );
    return {
      name: top.name,
      description: top.description,
      buildDir: top.buildDir,
      projectFiles: projects.map(({ file, bytes }) => ({ path: file, bytes })),
      versions: projects.flatMap((project) => {
        const source =
          project.version && 'text' in project.version ? project.version.text : facts.versions.get(project);
        return source === undefined ? [] : [{ project: project.name, source }];
      }),
      configs: top.configs,
      options: firstOfEach(
        projects.flatMap(({ options }) => options),
        ({ name }) => name,
      ),
      checks: firstOfEach(checks, ({ check }) => check.name),
      configHeaders: projects.flatMap((project) => {
        const path = configHeaderOf(project, context);
        if (path) context.accepts(project.configHeader!.value, project.configHeader!.place);
        return path ? [{ path, checks: project.checks.map(({ name }) => name) }] : [];
      }),
      commons: this.commons.all(),
      targets,
      mainProgram: this.mainProgram(),
      makeIncludes: projects.flatMap(({ makeIncludes, directory }) =>
        makeIncludes.map(({ value }) => under(directory, value)),
      ),
      forwarders: forwardersOf(targets, this.units, context),
      unscanned: [...new Set([...buildFolders(workspace), ...facts.skippedLinks])],
      watched: this.watched(),
    };
  }

  private findExtraNeeds(targets: Target[]): void {
    const { context, uses } = this;
    const compiled = targets.filter(({ type }) => PRODUCTS[type]);
    for (const target of compiled.some(({ host }) => host) ? compiled : []) {
      for (const library of uses.libraries(target, target.host))
        if (library.host !== target.host) this.builtTwice.add(library);
    }
    for (const target of compiled.filter(({ type }) => ['shared', 'library', 'module'].includes(type))) {
      for (const host of this.machinesOf(target)) {
        for (const library of [target, ...uses.libraries(target, host)])
          this.positionIndependent.add(context.keyOf(library, host));
      }
    }
  }

  private machinesOf(target: Target): boolean[] {
    return this.builtTwice.has(target) ? [target.host, !target.host] : [target.host];
  }

  private target(target: Target): PlannedTarget {
    const { context, commands } = this;
    const { id, name, type, host } = target;
    const planned: PlannedTarget = {
      target,
      guard: context.guardOf(target),
      names: id !== name && context.hasUniqueName(target) ? [id, name] : [id],
      units: [],
      products: [],
      generators: type === 'generate' ? commands.generators(target) : [],
      external: type === 'external' ? commands.external(target) : undefined,
      task: type === 'task' ? commands.task(target) : undefined,
    };
    const isCommandTest =
      type === 'test' && target.command.length > 0 && blocksIn(target).every(({ sources }) => !sources.length);
    if (PRODUCTS[type] && !isCommandTest) {
      for (const machine of this.machinesOf(target)) this.compile(planned, machine);
      planned.scan = scanOf(target, this.units.inventory(target, host).scanned, context);
      this.requireSources(planned);
    }
    if (type === 'test') planned.test = testOf(target, !isCommandTest, commands, context);
    const own = planned.products.filter((product) => product.host === host);
    if (target.install) planned.installation = installationOf(target, own, context, this.uses, this.products);
    return planned;
  }

  private compile(planned: PlannedTarget, host: boolean): void {
    const { target } = planned;
    const key = this.context.keyOf(target, host);
    const isPositionIndependent = this.positionIndependent.has(key);
    const sharedUnit = target.type === 'library' && this.units.differsByVariant(target, host) ? `${key}@shared` : key;
    planned.units.push(this.units.plan(target, key, viewpointOf(target, host), isPositionIndependent));
    if (sharedUnit !== key) planned.units.push(this.units.plan(target, sharedUnit, { host, variant: 'shared' }, true));
    planned.generators.push(...this.units.inventory(target, host).parsers.map(({ generator }) => generator));
    for (const [at, kind] of PRODUCTS[target.type]!.entries()) {
      planned.products.push(this.products.plan(target, kind, at ? `${key}@shared` : key, at ? sharedUnit : key, host));
    }
  }

  private requireSources({ target, units, products }: PlannedTarget): void {
    const { facts } = this.context;
    const entries = blocksIn(target).flatMap(({ sources }) => sources);
    const matches = entries.map((entry) => facts.matches.get(entry)!);
    const isExplained = matches.some(({ files, folders }) => files.length + folders.length === 0);
    const hasLibraries = products[0]?.kind === 'program' && entries.length === 0 && products[0].flags.length > 0;
    if (units[0]!.sources.length > 0 || (products[0]?.units.length ?? 0) > 1 || isExplained || hasLibraries) return;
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

  private watched(): Plan['watched'] {
    const blocks = [...this.context.targets.values()].flatMap(blocksIn);
    const sourceEntries = new Set<unknown>(blocks.flatMap(({ sources }) => sources));
    const globs = [...this.context.facts.matches].filter(
      ([entry, { pattern }]) => !sourceEntries.has(entry) && pattern.kind !== 'file',
    );
    const of = (kind: 'files' | 'folders') => {
      const found = globs.map(([, match]) => match).filter((match) => match[kind].length > 0);
      return {
        patterns: found.map(({ pattern }) => pattern),
        paths: [...new Set(found.flatMap((match) => match[kind]))].sort(),
      };
    };
    return { files: of('files'), folders: of('folders') };
  }
}

function languageOfCheck(check: Check, hasC: boolean): 'c' | 'cxx' {
  if (check.kind !== 'pkg_config' && check.language) return check.language;
  const isCxxHeader = check.kind === 'header' && !check.subject.endsWith('.h');
  return hasC && !isCxxHeader ? 'c' : 'cxx';
}

/** The top project's word stands where a subproject uses the same name. */
function firstOfEach<Item>(items: Item[], nameOf: (item: Item) => string): Item[] {
  const firsts = new Map(items.toReversed().map((item) => [nameOf(item), item]));
  return items.filter((item) => firsts.get(nameOf(item)) === item);
}
