// The Makefile's opening sections: configurations, options, versions, tools and checks.
import type { Plan } from '../plan/model.ts';
import type { Check, Option } from '../project/model.ts';
import type { VersionSource } from '../scan/version.ts';
import { shellWord } from '../shell-word.ts';
import { argument, assigned } from './escape.ts';
import type { Features } from './features.ts';
import { Lines } from './lines.ts';
import { FOR_BUILD, type Speller } from './speller.ts';

const YES = '1 y yes true on Y YES TRUE ON Yes True On';
const NO = '0 n no false off N NO FALSE OFF No False Off';

export function configLines({ configs }: Plan, speller: Speller): string {
  const lines = new Lines(speller);
  for (const { name, extends: parent } of configs.toReversed()) {
    if (parent) lines.add(`is-config-${parent} := yes`, { kind: 'config', name });
  }
  return lines.toString();
}

export function optionLines(
  { options, versions }: Plan,
  speller: Speller,
  usesVersion: (variable: string) => boolean,
): string {
  const lines = new Lines(speller);
  if (options.some(({ kind }) => kind === 'boolean')) {
    lines.add(
      `\nswitch = $(if $(filter-out ${YES} ${NO},$($1)),$(error $1 is '$($1)', but must be 1 or 0),$(filter ${YES},$($1)))`,
    );
  }
  for (const option of options) lines.add(linesOf(option).join('\n'));
  for (const { project, source } of versions) {
    const variable = speller.versionVariable(project);
    if (usesVersion(variable))
      lines.add(typeof source === 'string' ? `${variable} := ${assigned(source)}` : versionLines(variable, source));
  }
  return lines.toString();
}

function linesOf(option: Option): string[] {
  const { name } = option;
  if (option.kind === 'boolean')
    return [`${name} ?= ${Number(option.default)}`, `is-${name} := $(call switch,${name})`];
  if (option.kind === 'command') {
    // An assignment holds one line, so the shell puts several together again.
    const script = option.command.trim().split('\n').map(shellWord);
    const command = `sh -ec ${script.length > 1 ? `"$(printf '%s\\n' ${script.join(' ')})"` : script[0]}`;
    const failed = shellWord(`<missing>the?output?of?the?command?of?${name}`);
    return [
      `${name}-command := ${assigned(`${command} || echo ${failed}`)}`,
      `${name} ?= $(call once,${name}-output,$(${name}-command))`,
    ];
  }
  const lines = [`${name} ?= ${assigned(option.default)}`.trimEnd()];
  if (!option.choices) return lines;
  const choices = option.choices.map((choice) => `<${argument(choice)}>`).join('');
  const message = `${name} is '$(${name})'$(comma) but must be one of: ${argument(option.choices.join(', '))}`;
  return [...lines, `ifeq ($(findstring <$(${name})>,${choices}),)`, `$(call refuse,${message})`, 'endif'];
}

function versionLines(variable: string, { file, prefixes }: VersionSource): string {
  const reads = prefixes.map((prefix) => {
    const before = prefix
      .replace(/[.*^$[\\/]/g, '\\$&')
      .replace(/\s+/g, '[[:space:]]*')
      .replace(/[^ -~]+/g, '.*')
      .replace(/(?<![\w])\d+/g, '[0-9]*');
    const version = prefix === '' ? '[0-9]' : '[0-9A-Za-z]';
    return `sed -n ${shellWord(`/^${before}\\(${version}[0-9A-Za-z.+~_-]*\\).*/{s//\\1/p;q;}`)} ${shellWord(`./${file}`.replace('.//', '/'))}`;
  });
  const missing = `$(error there is no version where gen-make found one in ${argument(file)})`;
  return [
    `${variable}-command := ${assigned(`export LC_ALL=C; ${reads.join('; ')}`)}`,
    `${variable} := $(or $(subst $(space),.,$(strip $(shell $(${variable}-command)))),$(if $(filter-out clean distclean help,$(goals)),${missing}))`,
  ].join('\n');
}

export function toolLines(
  plan: Plan,
  has: Features,
  speller: Speller,
  mentions: (variable: string) => boolean,
): string {
  const lines = new Lines(speller);
  const defaults: [string, string, boolean][] = [
    ['PKG_CONFIG', '$(CROSS_COMPILE)pkg-config', speller.sawPackage],
    ['OBJCOPY', '$(CROSS_COMPILE)objcopy', mentions('OBJCOPY')],
    ['NASM', 'nasm', has.nasm],
    ['FLEX', 'flex', has.flex],
    ['BISON', 'bison', has.bison],
  ];
  for (const [name, value, isUsed] of defaults) if (isUsed) lines.add(`${name} ?= ${value}`);
  for (const { name, cc, cxx, crossCompile } of plan.configs) {
    const guard = { kind: 'config', name } as const;
    if (crossCompile !== undefined)
      lines.add(`CROSS_COMPILE := ${assigned(crossCompile)}\nAR = $(CROSS_COMPILE)ar`, guard);
    if (cc ?? crossCompile) lines.add(`CC = ${cc ? assigned(cc) : '$(CROSS_COMPILE)gcc'}`, guard);
    if (cxx ?? cc ?? crossCompile) lines.add(`CXX = ${cxx ? assigned(cxx) : '$(default-cxx)'}`, guard);
  }
  return lines.toString();
}

/** What the Makefile can tell from the compiler's own words, in an order in which each may use those before it. */
const SYSTEM_FACTS: Record<string, string> = {
  'is-windows': '$(strip $(foreach name,mingw windows cygwin msys,$(findstring $(name),$(system@))))',
  'is-macos': '$(findstring apple,$(system@))',
  'is-linux': '$(findstring linux,$(system@))',
  'is-freebsd': '$(findstring freebsd,$(system@))',
  'is-unix':
    '$(strip $(foreach name,linux apple bsd dragonfly solaris aix cygwin -gnu,$(if $(findstring windows,$(system@)),,$(findstring $(name),$(system@)))))',
  'is-x86_64': '$(filter Target:x86_64-% Target:amd64-%,$(system@))',
  'is-aarch64': '$(filter Target:aarch64% Target:arm64%,$(system@))',
  'is-arm': '$(filter-out Target:arm64%,$(filter Target:arm% Target:thumb%,$(system@)))',
  'is-clang': '$(findstring clang version,$(call identity,COMPILER@))',
  'is-gcc': '$(findstring gcc version,$(call identity,COMPILER@))',
  exe: '$(if $(is-windows@),.exe)',
  so: '$(if $(is-windows@),.dll,$(if $(is-macos@),.dylib,.so))',
  plugin: '$(if $(is-windows@),.dll,.so)',
  pic: '$(if $(is-windows@),,-fPIC)',
  'group-start': '$(if $(is-macos@),,-Wl$(comma)--start-group)',
  'group-end': '$(if $(is-macos@),,-Wl$(comma)--end-group)',
  'export-symbols': '$(if $(is-windows@),-Wl$(comma)--export-all-symbols,-rdynamic)',
};

export function machinesOf(has: Features, speller: Speller) {
  const compiler = has.c || has.assembly ? 'CC' : has.cxx ? 'CXX' : has.fortran ? 'FC' : 'CC';
  return (has.host ? ['', FOR_BUILD] : ['']).map((suffix) => {
    const used = new Set([...speller.systemFacts].filter((fact) => fact.endsWith(FOR_BUILD) === (suffix !== '')));
    if (has.runPaths || has.nasm || has.install) for (const fact of ['is-windows', 'is-macos']) used.add(fact + suffix);
    const lines: string[] = [];
    for (const [fact, text] of Object.entries(SYSTEM_FACTS).toReversed()) {
      if (!used.has(fact + suffix)) continue;
      const value = text.replaceAll('COMPILER', compiler).replaceAll('@', suffix);
      for (const [, needed] of value.matchAll(/\$\((is-\w+)\)/g)) used.add(needed!);
      lines.unshift(`${fact}${suffix} := ${value}\n`);
    }
    return { suffix, compiler: compiler + suffix, lines: lines.join('') };
  });
}

export function checkLines({ checks }: Plan, speller: Speller): string {
  const lines = new Lines(speller);
  const compiled = checks.filter(({ check }) => check.kind !== 'pkg_config');
  for (const { check, language, common } of checks) {
    if (check.kind === 'pkg_config') {
      const flags = speller.word([{ slot: 'package', package: check.package, part: 'libs', host: false }]);
      lines.add(`is-${check.name} := $(if $(findstring <missing>,${flags}),,yes)`);
      continue;
    }
    const { source, flags } = probeOf(check, language);
    lines.add(`check@${check.name}.language := ${language}\ncheck@${check.name}.common := ${common}`);
    lines.append(
      `check@${check.name}.source`,
      source.map((line) => speller.word([line])),
    );
    lines.append(
      `check@${check.name}.flags`,
      flags.map((flag) => speller.word([flag])),
    );
  }
  if (compiled.length > 0) lines.add(`checks := ${compiled.map(({ check }) => check.name).join(' ')}`);
  return lines.toString();
}

function probeOf(
  { kind, subject }: Check & { subject: string },
  language: 'c' | 'cxx',
): { source: string[]; flags: string[] } {
  const main = (body: string) => `int main(void) { return ${body}; }`;
  // The project's warnings must not fail a probe that is otherwise sound.
  if (kind === 'header') return { source: [`#include <${subject}>`, main('0')], flags: ['-w', '-c'] };
  if (kind === 'compiles')
    return {
      source: subject.split('\n'),
      flags: ['-Wno-error', '-Werror=implicit-function-declaration', '-c'].filter(
        (flag) => language === 'c' || !flag.includes('implicit'),
      ),
    };
  if (kind === 'function') {
    const declaration = `${language === 'cxx' ? 'extern "C" ' : ''}char ${subject}(void);`;
    return { source: [declaration, main(`${subject}()`)], flags: ['-w', '-fno-builtin'] };
  }
  // GCC accepts any -Wno-x in silence, so the positive form is tried.
  const flags = subject.split(/\s+/).map((flag) => flag.replace(/^-Wno-(?!error)/, '-W'));
  return { source: [main('0')], flags: ['-Werror', ...flags] };
}
