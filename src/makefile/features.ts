// Which parts of the Makefile's machinery a plan needs. The rest leaves no trace.
import { ALWAYS } from '../plan/guard.ts';
import type { Plan, Source } from '../plan/model.ts';
import type { Language } from '../languages.ts';

/** Past this, links can pass objects in a file, which they do from 200 on. The gap leaves room for new sources. */
const MANY_OBJECTS = 150;

export function featuresOf(plan: Plan) {
  const { targets } = plan;
  const units = targets.flatMap((target) => target.units);
  const products = targets.flatMap((target) => target.products);
  const generators = targets.flatMap((target) => target.generators);
  const installations = targets.flatMap(({ installation }) => installation ?? []);
  const sourceCounts = new Map(units.map(({ key, sources }) => [key, sources.length]));
  const speaks = (language: Language) => units.some(({ languages }) => languages.has(language));
  const anySource = (test: (source: Source) => boolean) => units.some(({ sources }) => sources.some(test));
  const shared = products.some(({ kind }) => kind === 'shared' || kind === 'module');
  const archives = products.some(({ kind }) => kind === 'static');
  const tasks = targets.some(({ task, external }) => task ?? external);
  const tests = targets.some(({ test }) => test);
  const modules = units.some((unit) => unit.modules);
  const checks = plan.checks.some(({ check }) => check.kind !== 'pkg_config');
  const searchedLibraries = products.some(({ searched }) => searched.names.length > 0 && searched.folders.length > 0);
  const cxxModules = units.some((unit) => unit.modules?.cxx);
  return {
    archives,
    assembly: speaks('assembly'),
    bison: speaks('bison'),
    borrowedObjects: products.some(({ key, units }) => units.length > 1 || units[0]!.value !== key),
    builtFirst: products.some(({ after }) => after.length > 0),
    c: speaks('c'),
    checks,
    commands: generators.length > 0 || tasks || tests,
    compiling: units.length > 0,
    conditionalSources: anySource(({ guard, isGenerated }) => guard !== ALWAYS && !isGenerated),
    configHeaders: plan.configHeaders.length > 0,
    copies: products.some(({ copyTo }) => copyTo !== undefined),
    cxx: speaks('cxx') || speaks('cxxModule'),
    cxxModules,
    each: products.some(({ programs }) => programs),
    flex: speaks('flex'),
    /** Rules that gen-make didn't write may change any header of the project during a build. */
    foreignRules: plan.makeIncludes.length > 0 || targets.some(({ external }) => external),
    fortran: speaks('fortran'),
    forwarders: plan.forwarders.length > 0,
    generatedSources: anySource(({ isGenerated }) => isGenerated),
    generators: generators.length > 0,
    groups: units.some(({ groups }) => groups.length > 0),
    host: units.some(({ host }) => host),
    install: installations.length > 0,
    installedHeaders: installations.some(({ headerFolders }) => headerFolders.length > 0),
    libraries: archives || shared,
    linking: products.length > 0,
    linkNeeds: products.some(({ needs }) => needs.length > 0),
    longLinks: products.some(
      ({ units }) => units.reduce((sum, { value }) => sum + sourceCounts.get(value)!, 0) > MANY_OBJECTS,
    ),
    modules,
    nasm: speaks('nasm'),
    otherCompilers: speaks('assembly') || speaks('nasm') || modules,
    outsideSources:
      anySource(({ isGenerated, path }) => isGenerated || /^(?:\/|\.\.\/)/.test(path)) ||
      targets.some(({ scan }) => scan?.sources.some(({ base }) => /^(?:\/|\.\.)/.test(base))),
    packageFiles: installations.some(({ packageFile }) => packageFile),
    parsers: speaks('flex') || speaks('bison'),
    pathMap: installations.length > 0,
    pch: units.some(({ pch }) => pch),
    plugins: products.some(({ kind }) => kind === 'module'),
    programs: products.some(({ kind }) => kind === 'program'),
    restarts: checks || modules,
    runPaths: shared || searchedLibraries || products.some(({ runPaths }) => runPaths.length > 0),
    scans: targets.some(({ scan }) => scan),
    searchedLibraries,
    shared,
    tasks,
    tests,
    waits: units.some(({ waitsFor }) => waitsFor.length > 0),
  };
}

export type Features = ReturnType<typeof featuresOf>;
