// What make asks of the compiler, of pkg-config and of PATH, and the headers that hold the answers.
import { compilerOf } from '../languages.ts';
import type { Check, Probe, Project } from '../project/model.ts';
import { under } from '../scan/pattern.ts';
import type { Context } from './context.ts';
import { FlagReader } from './flags.ts';
import { ALWAYS } from './guard.ts';
import type { CompiledCheck, ConfigHeader, PlannedCheck, PlannedTarget, Value } from './model.ts';
import { macroOfCheck, macrosIn, withoutReplaced } from './named-values.ts';
import type { FlagTrial } from './optional-flags.ts';
import { positiveForm, probeSource } from './probes.ts';
import { configHeaderOf, type ProjectFlagSets } from './project-flags.ts';

export function checksOf(targets: PlannedTarget[], flagSets: ProjectFlagSets, context: Context): PlannedCheck[] {
  const units = targets.flatMap((planned) => planned.units);
  const hasC = units.some(({ languages }) => languages.has('c'));
  const declared = context.workspace.projects.flatMap((project) =>
    project.checks.map((check) => plannedCheck(check, project, hasC, flagSets, context)),
  );
  const trials = context.optionalFlags
    .all()
    .filter(({ host, language }) => units.some((unit) => unit.host === host && unit.languages.has(language)));
  return [...declared, ...trials.map((trial) => flagCheck(trial, flagSets))];
}

function plannedCheck(
  check: Check,
  project: Project,
  hasC: boolean,
  flagSets: ProjectFlagSets,
  context: Context,
): PlannedCheck {
  const { name } = check;
  if (check.kind === 'pkg_config') return { kind: 'package', name, package: check.package };
  if (check.kind === 'program') {
    const inProject = (path: string) => (path.startsWith('/') ? path : `./${under(project.directory, path)}`);
    return { kind: 'program', name, names: check.names.map((each) => (each.includes('/') ? inProject(each) : each)) };
  }
  const language = languageOf(check, hasC);
  const { source, flags, test } = probeSource(check, language);
  const reader = new FlagReader(context, false);
  const layer = { block: { ...project, settings: check.settings }, guard: ALWAYS, project };
  const own = [
    ...reader.includes(layer, 'cppflags'),
    ...reader.compile(layer),
    ...reader.link(layer),
    ...reader.libs(layer),
  ];
  const among = (...lists: string[]) => own.flatMap(({ list, value }) => (lists.includes(list) ? value : []));
  return {
    kind: 'compiled',
    name,
    language,
    host: false,
    projectFlags: flagSets.forChecks(project, false),
    source,
    test,
    compileFlags: [...among('cppflags', language), ...asWords(flags)],
    linkFlags: among('ldflags', 'libs'),
  };
}

function flagCheck(
  { name, project, host, language, words, stage }: FlagTrial,
  flagSets: ProjectFlagSets,
): CompiledCheck {
  const tried = words.map(positiveForm);
  return {
    kind: 'compiled',
    name,
    language,
    host,
    projectFlags: flagSets.forChecks(project, host),
    source: [compilerOf(language).emptyProgram!.text],
    test: stage === 'compile' ? 'compile' : stage === 'link' ? 'link' : 'link-if-able',
    compileFlags: stage === 'link' ? [] : asWords(tried),
    linkFlags: stage === 'link' ? asWords(tried) : [],
    optionalFlag: words,
  };
}

const asWords = (flags: string[]): Value[] => flags.map((flag) => [flag]);

function languageOf({ language, kind, subject, headers }: Probe, hasC: boolean): 'c' | 'cxx' {
  if (language) return language;
  const hasCxxHeader = [...headers, ...(kind === 'header' ? [subject] : [])].some((name) => !name.endsWith('.h'));
  const hasCxxName = ['symbol', 'member', 'type', 'sizeof'].includes(kind) && subject.includes('::');
  return hasC && !hasCxxHeader && !hasCxxName ? 'c' : 'cxx';
}

export function configHeadersOf(context: Context): ConfigHeader[] {
  return context.workspace.projects.flatMap((project) => {
    const { configHeader, checks } = project;
    if (!configHeader) return [];
    context.accepts(configHeader.file.value, configHeader.file.place);
    const answers = checks.map((check) => ({ guard: ALWAYS, value: macroOfCheck(check) }));
    const macros = withoutReplaced([...answers, ...macrosIn(configHeader, project, context)]);
    return [{ path: configHeaderOf(project, context)!, macros }];
  });
}
