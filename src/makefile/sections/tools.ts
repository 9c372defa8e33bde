// The tools, and what the compiler says about the machine that it builds for.
import {
  MATCHING_CXX,
  COMPILED_LANGUAGES,
  compilerOf,
  inLink,
  LANGUAGES,
  type CompiledLanguage,
  type Tool,
} from '../../languages.ts';
import { literal } from '../../plan/context.ts';
import type { Guard } from '../../plan/guard.ts';
import type { Plan } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { factsAmong, FOR_BUILD, forMachine, fromTable } from '../machine.ts';
import { apply, assign, comment, text, variable, type Expression, type Statement } from '../syntax.ts';

type Program = Omit<Tool, 'versionFlag'>;

const LANGUAGE_TOOLS = Object.values(LANGUAGES).flatMap(({ compiler, translator }) =>
  [compiler?.tool, compiler?.finisher?.tool, translator?.tool].filter((tool) => tool !== undefined),
);

const PROGRAMS: Program[] = [
  ...new Set(LANGUAGE_TOOLS),
  { variable: 'AR', default: '$(value CROSS_COMPILE)ar', forBuild: 'ar' },
  { variable: 'PKG_CONFIG', default: '$(value CROSS_COMPILE)pkg-config', forBuild: 'pkg-config' },
  { variable: 'OBJCOPY', default: '$(CROSS_COMPILE)objcopy' },
];

/** make gives these a value of its own, so `?=` wouldn't set them. */
const PREDEFINED = ['CC', 'CXX', 'FC', 'AR'];

const DEFAULTS: Statement[] = [
  comment('Unless you set them, CC is cc and CXX matches it: c++ for cc, clang++ for clang, g++ for gcc.'),
  assign('if-unset', '=', '$(if $(filter default undefined,$(origin $1)),$1,unused-default)'),
  assign(
    'cxx-for-cc',
    '=',
    '$(foreach cc-word,$(CC),$(if $(filter -%,$(cc-word)),$(cc-word),$(call cxx-for,$(notdir $(cc-word)))))',
  ),
  assign('cxx-for', '=', '$(patsubst %$1,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$1))),$(cc-word))'),
];

/** The languages whose flags the Makefile holds. C and C++ always count, as make builds new ones without gen-make. */
export function languagesOf({ targets }: Plan): CompiledLanguage[] {
  const used = new Set(targets.flatMap(({ units }) => units.flatMap(({ languages }) => [...languages])));
  return COMPILED_LANGUAGES.filter((language) => used.has(language) || language === 'c' || language === 'cxx');
}

export function flagVariablesOf(plan: Plan): string[] {
  return [
    'CPPFLAGS',
    ...languagesOf(plan).flatMap((language) => {
      const { flagsVariable, finisher } = compilerOf(language);
      return flagsVariable ?? finisher?.flagsVariable ?? [];
    }),
    'LDFLAGS',
    'LDLIBS',
  ];
}

export function hasHostTools({ targets }: Plan): boolean {
  return targets.some(({ units }) => units.some(({ host }) => host));
}

export function toolOf({ variable: name, forBuild }: Pick<Tool, 'variable' | 'forBuild'>, host: boolean): string {
  return forMachine(name, host && forBuild !== undefined);
}

/** The variables of the tools that the rules name. */
export function toolsAmong(used: Set<string>): string[] {
  return PROGRAMS.flatMap(({ variable: name }) => [name, name + FOR_BUILD]).filter((name) => used.has(name));
}

export function toolStatements(expressions: Expressions, used: Set<string>): Statement[] {
  const { plan } = expressions;
  const isCross = hasHostTools(plan);
  const programs = PROGRAMS.filter(
    ({ variable: name }) => ['CC', 'CXX'].includes(name) || used.has(name) || used.has(name + FOR_BUILD),
  );
  const forBuild = programs.flatMap(({ variable: name, forBuild }) =>
    forBuild ? [assign(name + FOR_BUILD, '?=', forBuild)] : [],
  );
  return [
    ...DEFAULTS,
    ...programs.map(defaultOf),
    ...plan.configs.flatMap(({ name, cc, cxx, crossCompile }) =>
      expressions.under({ kind: 'config', name }, [
        ...(crossCompile === undefined
          ? []
          : [assign('CROSS_COMPILE', ':=', text(crossCompile)), assign('AR', '=', '$(CROSS_COMPILE)ar')]),
        ...((cc ?? crossCompile) ? [assign('CC', '=', cc ? text(cc) : '$(CROSS_COMPILE)gcc')] : []),
        ...((cxx ?? cc ?? crossCompile) ? [assign('CXX', '=', cxx ? text(cxx) : MATCHING_CXX)] : []),
      ]),
    ),
    ...(isCross || used.has('cross-compiling') || used.has(`PKG_CONFIG${FOR_BUILD}`)
      ? [comment('Tools that run during the build are made for this machine.'), ...forBuild]
      : []),
    ...(isCross
      ? flagVariablesOf(plan).map((name) => assign(name + FOR_BUILD, '?=', `$(if $(cross-compiling),,$(${name}))`))
      : []),
    ...machineStatements(expressions, used),
  ];
}

function defaultOf({ variable: name, default: value }: Program): Statement {
  if (!PREDEFINED.includes(name)) return assign(name, '?=', fromTable(value, false));
  return assign(`$(call if-unset,${name})`, '=', fromTable(value, false));
}

function machineStatements(expressions: Expressions, used: Set<string>): Statement[] {
  const { plan } = expressions;
  const spoken = new Set(plan.targets.flatMap(({ units }) => units.flatMap(({ languages }) => [...languages])));
  const drivers = COMPILED_LANGUAGES.filter((language) => spoken.has(language) && compilerOf(language).isDriver);
  const tools = drivers.map((language) => compilerOf(inLink(language).at(-1)!).tool);
  const tool = tools.find(({ variable: name }) => name === 'CC') ?? tools[0] ?? compilerOf('c').tool;
  const isCross = hasHostTools(plan) || used.has('cross-compiling');
  const wanted = new Set([...used, ...(isCross ? ['target-system', `target-system${FOR_BUILD}`] : [])]);
  const machines = [false, true].flatMap((host) => {
    const name = toolOf(tool, host);
    const facts = factsAmong(wanted, host, name);
    if (facts.length === 0) return [];
    const flags = host ? [] : [variable('target-flag'), ' '];
    const question = apply('shell', ['LC_ALL=C ', variable(name), ' ', flags, '-v 2>&1 || echo status:$$?']);
    const given = ['CPPFLAGS', name === 'CXX' ? 'CXXFLAGS' : 'CFLAGS'].map((flag) => `$(value ${flag})`).join(' ');
    return [
      ...(host ? [] : targetFlagStatements(expressions, given)),
      assign(`answer-${name}`, ':=', question),
      ...facts,
    ];
  });
  if (!isCross) return machines;
  const system = (host: boolean): Expression => `$(call without-vendor,$(${forMachine('target-system', host)}))`;
  return [
    ...machines,
    assign('without-vendor', '=', '$(subst -pc-,-,$(subst -unknown-,-,$1))'),
    assign('cross-compiling', ':=', apply('filter-out', system(true), system(false))),
  ];
}

/** One Clang builds for many machines, so it is asked with the flag that chooses one. */
function targetFlagStatements(expressions: Expressions, given: string): Statement[] {
  const { own = [], ofConfig = [] } = expressions.plan.projectFlags.find(({ qualifier }) => qualifier === '') ?? {};
  const chosen = [...own, ...ofConfig].flatMap(({ list, guard, value }) => {
    if ((list !== 'c' && list !== 'cxx') || !isKnownEarly(guard)) return [];
    const words = value.filter(
      (word, at) => isTargetFlag(word[0]) || /^--?target$/.test(literal(value[at - 1] ?? []) ?? ''),
    );
    return words.map((word) => expressions.where(guard, expressions.word(word)));
  });
  const flags = [...chosen.map((word) => [word, ' ']), given];
  const joined = apply('subst', '---', '--', apply('subst', '-target ', '--target=', flags));
  return [assign('target-flag', '=', apply('filter', '--target=%', joined))];
}

function isTargetFlag(first: unknown): boolean {
  return typeof first === 'string' && /^--?target(?:=|$)/.test(first);
}

/** Whether the guard can be decided before the compiler is asked. */
function isKnownEarly(guard: Guard): boolean {
  if (guard.kind === 'not') return isKnownEarly(guard.operand);
  return 'operands' in guard ? guard.operands.every(isKnownEarly) : ['config', 'option', 'equals'].includes(guard.kind);
}
