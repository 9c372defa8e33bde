// Asks a makefile what it builds, by running it in the copy with the compilers and ar wrapped.
import fs from 'node:fs';
import { basename, join, relative } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { unique } from '../../collections.ts';
import { isWithin } from '../../paths.ts';
import { listed } from '../../wording.ts';
import { BuildLog } from '../calls/build-log.ts';
import { CodeText } from '../calls/code-text.ts';
import { targetsOf } from '../calls/old-targets.ts';
import { withSecondNames } from '../calls/second-names.ts';
import { withObjectsShared } from '../calls/shared-objects.ts';
import { dropUnaskedFlags } from '../calls/unasked-flags.ts';
import { emptyBuild, type OldBuild } from '../description.ts';
import type { Reader } from '../reader.ts';
import type { TreeCopy } from '../tree-copy.ts';
import { joinArchiveCircles } from './archive-circles.ts';
import { readConfiguration } from './autoconf.ts';
import { automakeFolders, automakeInstalls, automakeTests, listIn, type AutomakeFolder } from './automake.ts';
import { commandsFor } from './generated-files.ts';
import { installationIn, type Installation } from './install-goal.ts';
import { takeInstalled } from './installed-files.ts';
import { OldMake, type Recipe } from './old-make.ts';
import { backdate, filesIn, isBuildOutput, redirectBuildScripts, untrackedFiles } from './prepare-copy.ts';
import { isCode, rehearse } from './rehearsal.ts';
import { addExportedVariables } from './test-environment.ts';
import { filesLackedBy, markProgramsInPlace, scriptsThatRunMake, testsIn } from './test-goal.ts';
import { Wrappers } from './wrappers.ts';

export const makeReader: Reader = {
  tool: 'make',
  // The options may name a makefile of any name, in any folder.
  buildFiles: [],
  read: (copy, options) => new MakeImport(copy, options).read(),
};

class MakeImport {
  private readonly wrappers: Wrappers;
  private readonly make: OldMake;
  private readonly log = new BuildLog();
  private readonly build: OldBuild = emptyBuild();
  private readonly generating: Recipe[] = [];

  constructor(
    private readonly copy: TreeCopy,
    options: string[],
  ) {
    this.wrappers = new Wrappers(copy.scratch);
    this.make = new OldMake(copy, this.wrappers, options);
  }

  async read(): Promise<OldBuild> {
    const { make, build, log } = this;
    this.requireMakefile();
    await make.requireGnuMake();
    await this.undoEarlierBuild();
    const before = this.fileTimes();
    await make.build();
    for (const call of this.wrappers.newCalls()) log.add(call);
    const written = () => [...this.fileTimes()].flatMap(([path, time]) => (before.get(path) === time ? [] : path));
    await this.findGeneratingRecipes(written().filter(isCode));

    const automake = await automakeFolders(make);
    const installation = await this.readInstallation(automake);
    const isInstalledData = (path: string) =>
      !isCode(path) &&
      !path.endsWith('.pc') &&
      !log.productAt(path) &&
      installation.copied.some((file) => file.path === path);
    await this.findGeneratingRecipes(written().filter(isInstalledData));
    const programs = () => log.products.flatMap(({ type, file }) => (type === 'executable' ? file : []));
    const ordinary = programs();
    await this.readTests(automake);
    this.forgetProbes();
    const builtForTests = programs().filter((file) => !ordinary.includes(file));
    const everyName = log.products.flatMap((product) =>
      product.type === 'executable' ? [product.file, ...log.aliasesOf(product)] : [],
    );
    markProgramsInPlace(build.tests, everyName, builtForTests, this.copy.sourceDir);
    const code = new CodeText(this.copy.sourceDir);
    takeInstalled(installation, { build, log, copy: this.copy, note: this.note.bind(this) });
    await this.readNames(code);
    const generated = written().filter((path) => isCode(path) || isInstalledData(path));
    const isFilledIn = (path: string) => build.templates.some(({ output }) => output === path);
    build.commands.push(
      ...commandsFor(
        this.generating,
        generated.filter((path) => !isFilledIn(path)),
        this.copy.sourceDir,
      ),
    );
    this.note('These scripts run make, and may need goals of the old makefile', scriptsThatRunMake(build.tests));
    await addExportedVariables(build.tests, make, log, this.copy.sourceDir);
    // A library without a soname is loaded by its file's name.
    for (const product of log.products) product.soname ??= /^.*\.so\..*/.exec(basename(product.file))?.[0];
    await joinArchiveCircles(log.products, this.copy);
    const products = withObjectsShared(log);
    dropUnaskedFlags(products, code, generated.filter(isCode));
    build.targets = targetsOf(withSecondNames(products, log, (alias) => this.needsOwnProgram(alias)));
    this.note('No compiler that init knows made these objects', [...log.unexplained]);
    return build;
  }

  private requireMakefile(): void {
    const { directory } = this.make;
    if (!`${directory}/`.startsWith(`${this.copy.sourceDir}/`))
      throw failure('-C must name a folder inside the project');
    if (this.make.makefilesIn(directory).length > 0) return;
    const has = (name: string) => fs.existsSync(join(directory, name));
    const first = has('configure') ? './configure' : has('configure.ac') ? 'autoreconf -i && ./configure' : undefined;
    throw failure(
      'there is no Makefile to ask',
      first ? `run \`${first}\` first, with the options that you want` : 'name another with `--from make -- -f FILE`',
    );
  }

  /** What is up to date isn't compiled again, and so wouldn't be seen. */
  private async undoEarlierBuild(): Promise<void> {
    redirectBuildScripts(this.copy, this.wrappers);
    const outputs = () => filesIn(this.copy.sourceDir).filter(isBuildOutput);
    if (outputs().some((path) => path.endsWith('.o'))) {
      await this.make.attempt(['clean'], 'Cleaning the copy');
      // Many a `make clean` keeps generated sources.
      (await untrackedFiles(this.copy)).filter(isCode).forEach(backdate);
    }
    outputs().forEach(backdate);
    this.wrappers.newCalls();
  }

  private fileTimes(): Map<string, number> {
    return new Map(filesIn(this.copy.sourceDir).map((path) => [path, fs.statSync(path).mtimeMs]));
  }

  /** While the generated files look old, a dry run shows their recipes and prerequisites. */
  private async findGeneratingRecipes(generated: string[]): Promise<void> {
    if (generated.length === 0) return;
    const times = generated.map((path) => ({ path, stats: fs.statSync(path) }));
    generated.forEach(backdate);
    this.generating.push(...((await this.make.dryRun(this.make.goals)) ?? []));
    for (const { path, stats } of times) fs.utimesSync(path, stats.atimeMs / 1000, stats.mtimeMs / 1000);
  }

  /** Builds what the recipes need, and returns the rest of them. */
  private async rehearse(recipes: Recipe[], activity: string): Promise<Recipe[]> {
    const { generating, remaining, failed } = await rehearse(this.make, recipes, this.copy.sourceDir, activity);
    for (const call of this.wrappers.newCalls()) this.log.add(call, true);
    this.generating.push(...generating);
    this.note("Left out, since the old build couldn't make them here", unique(failed));
    return remaining;
  }

  /** Automake's variables tell what its own rules install, which leaves only the project's hooks to be read. */
  private async readInstallation(automake: AutomakeFolder[]): Promise<Installation> {
    const stage = join(this.copy.scratch, 'stage');
    // Some makefiles keep the prefix, or the folder for programs, in DESTDIR.
    const own = (await this.make.variables(['DESTDIR'])).get('DESTDIR') ?? '';
    const dryRun = async (goals: string[], directory?: string) =>
      goals.length > 0 ? ((await this.make.dryRun([...goals, `DESTDIR=${join(stage, own)}`], directory)) ?? []) : [];
    const recipes = automake.length > 0 ? [] : await dryRun(['install']);
    for (const { installHooks, directory } of automake) recipes.push(...(await dryRun(installHooks, directory)));
    const activity = 'Building what is installed';
    const remaining = await this.rehearse(recipes, activity);
    const { copied, written, links } = installationIn(remaining, stage, this.copy.sourceDir);
    const files = [...automake.flatMap(automakeInstalls), ...copied];
    // A manual page or a script may be made only when it is installed.
    for (const recipe of remaining) {
      const isWanted = files.some(({ path }) => path === recipe.target) && isWithin(recipe.target, this.copy.sourceDir);
      if (!isWanted || fs.existsSync(recipe.target)) continue;
      for (const line of recipe.lines) await this.make.runLine(line, recipe.directory, activity);
      this.generating.push(recipe);
    }
    return { copied: files, written, links };
  }

  private async readTests(automake: AutomakeFolder[]): Promise<void> {
    const activity = 'Building the tests';
    for (const folder of automake) {
      const files = ['LTLIBRARIES', 'LIBRARIES', 'PROGRAMS'].flatMap((primary) => listIn(folder, `check_${primary}`));
      if (files.length > 0 && !(await this.make.attempt(['-k', ...files], activity, folder.directory))) {
        this.note('Not every test could be built here, so some are left out of', [folder.directory]);
      }
      for (const call of this.wrappers.newCalls()) this.log.add(call, true);
      this.build.tests.push(
        ...automakeTests(folder, this.log).filter(({ command }) => fs.existsSync(command.at(-1) ?? '')),
      );
    }
    // With TESTS empty, what is left of Automake's goal is the project's own rules.
    for (const goal of automake.length > 0 ? [['check', 'TESTS=']] : [['check'], ['test'], ['tests']]) {
      // Where the goal is the test program itself, its recipe also runs it, but only if it is out of date.
      const program = this.log.productAt(join(this.make.directory, goal[0]!));
      if (program) backdate(program.file);
      const recipes = await this.rehearse((await this.make.dryRun(goal)) ?? [], activity);
      this.build.tests.push(...testsIn(recipes, this.log, this.copy.sourceDir));
      this.note('The tests read these, and nothing here makes them', filesLackedBy(this.build.tests, recipes));
      if (this.build.tests.length > 0) return;
    }
  }

  /** A makefile may compile a few lines to try the compiler, and then delete them. */
  private forgetProbes(): void {
    for (const product of this.log.products) {
      const isThere = [product.file, ...product.sources.map(({ path }) => path)].every((path) => fs.existsSync(path));
      const isEmpty = product.sources.length + product.uses.length === 0;
      if (!isThere || isEmpty || !product.file.startsWith(`${this.copy.sourceDir}/`)) this.log.forget(product);
    }
    if (this.log.products.length > 0) return;
    throw failure(
      'make succeeded, but no compiler or ar was seen to make a program or a library',
      'name the goal that builds them, as in `--from make -- all`',
    );
  }

  private async readNames(code: CodeText): Promise<void> {
    const variables = await this.make.variables(['prefix', 'PREFIX', 'VERSION', 'VER', 'PACKAGE_VERSION']);
    const versions = ['PACKAGE_VERSION', 'VERSION', 'VER'].map((name) => variables.get(name));
    const prefix = [variables.get('prefix'), variables.get('PREFIX')].find((path) => path?.startsWith('/'));
    const configuration = readConfiguration(this.make.directory, code, this.build.installs);
    Object.assign(this.build, configuration, { notes: [...this.build.notes, ...(configuration?.notes ?? [])] });
    this.build.prefix = prefix ?? this.build.prefix;
    this.build.version ??= versions.find((version) => /^\d+(?:\.\d+)+$/.test(version ?? ''));
  }

  /** A second name that is installed as a link needs no program of its own, unless a test runs it. */
  private needsOwnProgram(alias: string): boolean {
    const { installedLinks = [], tests } = this.build;
    const isRun = tests.some(({ command, programsInPlace = [] }) =>
      [...command, ...programsInPlace].some((word) => word.includes(alias)),
    );
    return isRun || !installedLinks.some(({ name }) => name === basename(alias));
  }

  private note(sentence: string, paths: string[]): void {
    const shown = paths.map((path) => (path.startsWith('/') ? relative(this.copy.sourceDir, path) || '.' : path));
    if (shown.length > 0) this.build.notes.push(`${sentence}: ${listed(shown, 5)}`);
  }
}
