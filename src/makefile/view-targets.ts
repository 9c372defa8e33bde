// One section of the Makefile for each target: the variables that the machinery reads.
import { posix } from 'node:path';
import { joined } from '../plan/context.ts';
import { ALWAYS, not, type Guard } from '../plan/guard.ts';
import type { Command, FlagList, Flags, Generator, Plan, PlannedTarget, Product, Source, Unit } from '../plan/model.ts';
import { stemPath } from '../plan/products.ts';
import type { TargetType } from '../project/model.ts';
import { assigned, comment, listed, variableName } from './escape.ts';
import type { Features } from './features.ts';
import { Lines } from './lines.ts';
import { FOR_BUILD, type Speller } from './speller.ts';
import { matchFunction, specialFunction } from './view-freshness.ts';

const KINDS: Record<TargetType, string> = {
  executable: 'program',
  static: 'static library',
  shared: 'shared library',
  library: 'static and shared library',
  module: 'plugin',
  objects: 'objects',
  interface: 'settings',
  test: 'test',
  generate: 'generated files',
  external: 'another build',
  task: 'task',
};

/** A command finds these in its environment, so that it works in a cross build too. */
const TOOLS = ['CC', 'CXX', 'AR', 'OBJCOPY', 'CROSS_COMPILE'];

export function kindOf({ target }: PlannedTarget): string {
  return KINDS[target.type] + (target.each ? ` for each ${target.each}` : '');
}

function addFlags(
  lines: Lines,
  flags: Flags[],
  variableOf: (list: FlagList) => string,
  speller: Speller,
  has: Features,
  host: boolean,
): void {
  for (const { list, guard, value } of flags) {
    const isUnused = (list === 'fortran' || list === 'assembly' || list === 'nasm') && !has[list];
    if (!isUnused)
      lines.append(
        variableOf(list),
        value.map((word) => speller.word(word, host)),
        guard,
      );
  }
}

export function commonLines({ commons }: Plan, speller: Speller, has: Features): string {
  const lines = new Lines(speller);
  for (const { key, flags } of commons)
    addFlags(lines, flags, (list) => `${key}-${list}`, speller, has, key.includes('@host'));
  return lines.toString();
}

export function targetSection(planned: PlannedTarget, speller: Speller, has: Features) {
  const { id, description } = planned.target;
  const lines = new TargetSection(planned, speller, has).toString();
  return {
    title: `${id}: ${kindOf(planned)}`,
    lines: lines && `${description ? `# ${comment(description)}\n` : ''}\n${lines}`,
  };
}

class TargetSection {
  private readonly lines: Lines;

  constructor(
    private readonly planned: PlannedTarget,
    private readonly speller: Speller,
    private readonly has: Features,
  ) {
    this.lines = new Lines(speller);
  }

  toString(): string {
    const { planned, lines } = this;
    const { target, guard } = planned;
    for (const unit of planned.units) this.unit(unit);
    for (const product of planned.products) this.product(product);
    if (target.type === 'objects') lines.add(`${target.id}.files = $(${target.id}.objects)`);
    for (const generator of planned.generators) this.generator(generator);
    this.task();
    this.test();
    this.installation();
    // The files are listed whatever the condition, so that none of them is ever taken for new.
    const outer = this.sourceList().add(lines.toString(), guard);
    return (guard === ALWAYS || !lines.toString() ? outer : outer.add(`${target.id}.files :=`, not(guard))).toString();
  }

  private sourceList(): Lines {
    const { target, scan, units } = this.planned;
    const { id } = target;
    const lines = new Lines(this.speller);
    const scanned =
      units[0]?.sources
        .filter(({ isGenerated }) => !isGenerated)
        .sort((one, other) => (one.path < other.path ? -1 : 1)) ?? [];
    if (units.length > 0 && scanned.length === 0) lines.add(`${id}.sources :=${target.each ? `\n${id}.table :=` : ''}`);
    else if (target.each && units.length > 0) {
      lines.list(
        `${id}.table :=`,
        scanned.map((source) => this.row(source)),
      );
      lines.add(`${id}.sources = $(call column,2,$(${id}.table))`);
    } else
      lines.list(
        `${id}.sources :=`,
        scanned.map((source) => this.path(source)),
      );
    if (!scan) return lines;
    const special = specialFunction(scan);
    lines.add(`${id}.match = ${matchFunction(scan)}`);
    if (special) lines.add(`${id}.special = ${special}`);
    return lines.append('scanned', [id]);
  }

  private unit(unit: Unit): void {
    const { lines, speller, has } = this;
    const { id, each } = this.planned.target;
    const { key, host } = unit;
    if (key !== id) lines.add(`${key}.sources = $(${id}.sources)${each ? `\n${key}.table = $(${id}.table)` : ''}`);
    const generated = unit.sources.filter(({ isGenerated }) => isGenerated);
    for (const source of unit.sources) {
      if (!source.isGenerated && source.guard !== ALWAYS)
        lines.list(`${key}.skipped +=`, [this.path(source)], not(source.guard));
    }
    for (const source of new Map(generated.map((source) => [source.path, source])).values()) {
      lines.list(`${key}.generated +=`, [this.path(source)], source.guard);
    }
    for (const source of each ? generated : [])
      lines.list(`${key}.generated-table +=`, [this.row(source)], source.guard);
    this.machine(key, unit);
    addFlags(lines, unit.flags, (list) => `${key}.${list}`, speller, has, host);
    for (const group of unit.groups) {
      lines.list(`${group.key}.sources =`, [...new Set(group.sources.map((source) => this.path(source)))]);
      addFlags(lines, group.flags, (list) => `${group.key}.${list}`, speller, has, host);
    }
    lines.append(
      `${key}.groups`,
      unit.groups.map((group) => group.key),
    );
    lines.appendEach(`${key}.waits`, unit.waitsFor, (file) => speller.path(file));
    if (unit.pch) lines.add(`${key}.pch := ${speller.path(unit.pch)}`);
    if (unit.modules?.cxx) lines.add(`${key}.cxx-modules := yes`);
    lines.append(`${key}.visible`, unit.modules?.visible ?? []);
    lines.append('compiled', [key]);
    if (each) lines.append('tabled', [key]);
  }

  private product(product: Product): void {
    const { lines, speller, has } = this;
    const { key, host, programs, units } = product;
    const ending = speller.path(['x', ...product.ending], host).slice(1);
    if (programs) {
      const inLibraryForm = `$(foreach name,$1,$(patsubst ./%,%,$(dir $(name)))${product.prefix}$(notdir $(name)))`;
      lines.add(
        `${key}.file = $(patsubst %,$(out)/${product.folder}/%${ending},${product.prefix ? inLibraryForm : '$1'})`,
      );
      lines.add(`${key}.files = $(call ${key}.file,$(${units[0]!.value}.programs))`);
      if (this.planned.target.each === 'directory') lines.add(`${key}.by-folder := yes`);
    } else lines.add(`${key}.files = $(out)/${speller.path(stemPath(product, product.name))}${ending}`);
    lines.add(`${key}.kind := ${product.kind}`);
    if (!this.planned.units.some((unit) => unit.key === key)) this.machine(key, product);
    if (units.length > 1 || units[0]!.value !== key) lines.appendEach(`${key}.units`, units, String);
    if (product.version && !programs) lines.add(`${key}.version = ${speller.text(product.version)}`);
    if (product.soversion && !programs) lines.add(`${key}.soversion := ${assigned(product.soversion)}`);
    addFlags(lines, product.flags, (list) => `${key}.${list}`, speller, has, host);
    lines.appendEach(`${key}.needs`, product.needs, (file) => speller.path(file));
    lines.appendEach(`${key}.after`, product.after, (file) => speller.path(file));
    lines.appendEach(`${key}.loads`, product.loads, (loaded) => `$(${loaded}.files)`);
    lines.appendEach(`${key}.run-paths`, product.runPaths, (folder) => speller.path(folder));
    const { names, folders } = product.searched;
    const candidates = folders.flatMap((folder) =>
      names.flatMap((name) =>
        ['a', 'so', 'dylib'].map((ending) => speller.path(joined([...folder, `/lib${name}.${ending}`]))),
      ),
    );
    lines.append(`${key}.searched`, [...new Set(candidates)]);
    if (product.copyTo !== undefined)
      lines.add(`${key}.folder = $(out)/${product.folder}\n${key}.copy-to := ${speller.path(product.copyTo)}`);
    lines.append('linked', [key]);
  }

  private machine(key: string, { host, common }: Unit | Product): void {
    if (host) this.lines.add(`${key}.machine := ${FOR_BUILD}`);
    if (common !== 'common') this.lines.add(`${key}.common := ${common}`);
  }

  private generator(generator: Generator): void {
    const { speller } = this;
    const { id, type } = this.planned.target;
    const key = variableName(generator.key);
    const lines = new Lines(speller);
    const tool = generator.tool?.toUpperCase();
    lines.add(`${key}.label := ${assigned(generator.label)}`);
    if (tool) lines.add(`${key}.tool := ${tool}`);
    this.command(lines, key, generator, tool ? `$(call run-parser,${tool})` : '');
    lines.append(
      `${key}.files`,
      generator.outputs.map((output) => speller.path(output)),
    );
    if (type === 'generate' && key !== id) lines.append(`${id}.files`, [`$(${key}.files)`]);
    this.lines.add(lines.append('generators', [key]).toString(), generator.guard);
  }

  private task(): void {
    const { target, task, external } = this.planned;
    const command = task ?? external;
    if (!command) return;
    this.command(this.lines, target.id, command);
    this.lines.add(
      `${target.id}.files = ${external?.outputs.map((output) => this.speller.path(output)).join(' ') ?? ''}`.trimEnd(),
    );
    this.lines.append('tasks', [target.id]);
  }

  private test(): void {
    const { lines, speller } = this;
    const { target, test } = this.planned;
    if (!test) return;
    const { id } = target;
    this.command(lines, id, test);
    if (test.cases === 'programs') lines.add(`${id}.each-program := yes`);
    else if (test.cases !== 'one')
      lines.list(
        `${id}.cases :=`,
        test.cases.map(({ stem, input }) => `${assigned(listed(stem))}:${speller.path(input)}`),
      );
    if (test.stdin) lines.add(`${id}.stdin = ${speller.word(test.stdin)}`);
    if (test.expected) lines.add(`${id}.expected = ${speller.word(test.expected)}`);
    if (test.timeout) lines.add(`${id}.timeout := ${test.timeout}`);
    lines.append('tests', [id]);
  }

  private command(lines: Lines, key: string, { script, folder, needs }: Command, lead = ''): void {
    const { speller } = this;
    const isAway = folder.length !== 1 || folder[0] !== '.';
    const text = script.filter((part) => typeof part === 'string').join(' ');
    const isExternal = this.planned.target.type === 'external';
    const tools = TOOLS.filter(
      (tool) =>
        (isExternal && tool !== 'OBJCOPY' && tool !== 'CROSS_COMPILE') || new RegExp(`\\$\\{?${tool}\\b`).test(text),
    );
    const opening = [
      ...(tools.length > 0 ? [`export ${tools.map((tool) => `${tool}=$(call quote,$(${tool}))`).join(' ')}; `] : []),
      ...(isAway ? [`${speller.script(['cd -- ', [folder]], false)}; `] : []),
    ];
    lines.define(`${key}.command`, opening.join('') + lead + speller.script(script, isAway));
    lines.appendEach(`${key}.needs`, needs, (file) => speller.path(file));
  }

  private installation(): void {
    const { lines, speller } = this;
    const { target, installation, products } = this.planned;
    if (!installation) return;
    const { headerFolders, packageFile } = installation;
    lines.appendEach('installed', installation.products, String);
    lines.appendEach('header-folders', headerFolders, (folder) => speller.path(folder));
    for (const { guard, value } of headerFolders) {
      const maker = typeof value[0] === 'object' && typeof value[1] === 'string' && posix.relative('/gen', value[1]);
      if (maker) lines.append('installed-headers', [`$(${maker}.files)`], guard);
    }
    if (!packageFile) return;
    const { id } = target;
    const set = (field: string, text: string, guard: Guard = ALWAYS) =>
      lines.append(`${id}.pc-${field}`, [text], guard);
    set('name', assigned(packageFile.name));
    set('description', assigned(comment(packageFile.description)));
    set('version', speller.text(packageFile.version));
    if (products.length > 0) set('libs', `-l${packageFile.name}`);
    if (target.type === 'static') set('static', 'yes');
    for (const { guard, value } of packageFile.fields) {
      const isPackages = value.field.endsWith('requires');
      for (const word of value.words) set(value.field, isPackages ? speller.text(word) : speller.word(word), guard);
    }
    lines.append('packaged', [id]);
  }

  private path({ path, isGenerated }: Source): string {
    return (isGenerated ? '$(out)/' : '') + this.speller.path(path);
  }

  private row(source: Source): string {
    return `${this.speller.path(source.program!)}:${this.path(source)}`;
  }
}
