// Which templates, languages and lists the Makefile's machinery has, and how it spells files and tools.
import { LANGUAGES } from '../languages.ts';
import type { Features } from './features.ts';

/** How the machinery writes a list of files in a rule or a command, and names a tool. */
export function syntaxOf(quotesNames: boolean, hasHost: boolean) {
  const through = (call: string) => (files: string) => (quotesNames ? `${call}${files})` : files);
  const encoded = through('$(call encoded,');
  return {
    names: through('$(call for-rule,'),
    escapedNames: through('$$(call for-rule,'),
    shell: through('$(call for-shell,'),
    decoded: through('$(subst ?,$(space),'),
    at: encoded('$@'),
    first: encoded('$<'),
    tool: (variable: string) => (hasHost ? `$(${variable}$(for))` : `$(${variable})`),
  };
}

export function languagesOf(has: Features) {
  const languages = [
    { name: 'c', variable: 'CC', extensions: LANGUAGES.c.extensions, isUsed: true },
    {
      name: 'cxx',
      variable: 'CXX',
      extensions: [...LANGUAGES.cxx.extensions, ...(has.cxxModules ? LANGUAGES.cxxModule.extensions : [])],
      isUsed: true,
    },
    { name: 'assembly', variable: 'CC', extensions: LANGUAGES.assembly.extensions, isUsed: has.assembly },
    { name: 'nasm', variable: 'NASM', extensions: LANGUAGES.nasm.extensions, isUsed: has.nasm },
    { name: 'fortran', variable: 'FC', extensions: LANGUAGES.fortran.extensions, isUsed: has.fortran },
  ];
  return languages
    .filter(({ isUsed }) => isUsed)
    .map(({ name, variable, extensions }) => ({
      name,
      variable,
      patterns: extensions.map((extension) => `%.${extension}`).join(' '),
    }));
}

/** The templates of the machinery, in order. */
export function sectionsOf(has: Features): string[] {
  return namesWhere({
    steps: true,
    records: true,
    freshness: true,
    compile: has.compiling,
    headers: has.compiling,
    assembly: has.assembly || has.nasm,
    parsers: has.parsers,
    modules: has.modules,
    pch: has.pch,
    link: has.linking,
    shared: has.runPaths,
    each: has.each,
    copies: has.copies,
    checks: has.checks || has.configHeaders,
    commands: has.commands,
    tests: has.tests,
    install: has.install,
    'one-file': has.compiling,
    compdb: has.compiling,
  });
}

/** The lists to which targets add themselves. */
export function listsOf(has: Features): string[] {
  return namesWhere({
    scanned: has.scans,
    tabled: has.each,
    compiled: has.compiling,
    linked: has.linking,
    generators: has.generators,
    tasks: has.tasks,
    tests: has.tests,
    installed: has.install,
    packaged: has.packageFiles,
  });
}

export function emptyVariablesOf(has: Features): string[] {
  const always = [
    'CPPFLAGS',
    'CFLAGS',
    'CXXFLAGS',
    'LDFLAGS',
    'LDLIBS',
    'CROSS_COMPILE',
    'LAUNCHER',
    'EMULATOR',
    'ARGS',
    'V',
    'WHY',
  ];
  return [...always, ...namesWhere({ FFLAGS: has.fortran || has.host, ASFLAGS: has.assembly || has.host })];
}

function namesWhere(conditions: Record<string, boolean>): string[] {
  return Object.keys(conditions).filter((name) => conditions[name]);
}
