// The goals that a user can ask for, and the text of `make help`.
import { literal } from '../plan/context.ts';
import { not } from '../plan/guard.ts';
import type { Plan, PlannedTarget } from '../plan/model.ts';
import { definedLines } from './escape.ts';
import type { Features } from './features.ts';
import { Lines } from './lines.ts';
import type { Speller } from './speller.ts';
import { kindOf } from './view-targets.ts';

const NOT_GOALS = ['Makefile', 'local.mk', 'project.yaml', 'unfinished', 'regenerate', 'output-missing'];

export function goalsOf(plan: Plan, speller: Speller, has: Features, names: (files: string) => string, output: string) {
  const ids = plan.targets.flatMap((planned) => planned.names);
  const hasStub = !has.tests && !ids.includes('test') && !ids.includes('check');
  const builtIn = [
    ...(has.programs ? ['run'] : []),
    ...(has.tests || hasStub ? ['test', 'check'] : []),
    ...(has.install ? ['install', 'uninstall'] : []),
    ...(has.compiling ? ['compdb'] : []),
  ];
  const runGoals = plan.targets.flatMap((planned) =>
    planned.names.flatMap((name) => verbsOf(planned).map((verb) => `${verb}-${name}`)),
  );
  const reserved = new Set([
    'all',
    'clean',
    'distclean',
    'help',
    ...plan.configs.map(({ name }) => name),
    ...builtIn,
    ...runGoals,
    ...NOT_GOALS,
    output,
  ]);
  // A goal with a file's name would make that file look new on every run.
  const files = new Set(
    plan.targets.flatMap(({ units, generators }) => [
      ...(units[0]?.sources.map(({ path }) => path) ?? []),
      ...generators.flatMap(({ needs }) => needs.map(({ value }) => literal(value))),
    ]),
  );
  const phony = [...builtIn, ...runGoals];
  const lines = new Lines(speller);

  for (const planned of plan.targets) {
    const { target, guard, products } = planned;
    const { id, type } = target;
    const own = planned.names.filter((name) => !reserved.has(name) && !files.has(name));
    const isForwarded = has.forwarders && planned.units.length > 0;
    const goals = [
      ...(type === 'test' || type === 'task' ? [] : ['all']),
      ...own,
      ...(isForwarded ? [`build-${id}`] : []),
    ];
    const made = madeBy(planned);
    phony.push(...own, ...(isForwarded ? [`build-${id}`, `clean-${id}`] : []));
    if (goals.length > 0 && made.length > 0) lines.add(`${goals.join(' ')}: ${names(made.join(' '))}`, guard);
    else if (own.length > 0) lines.add(`${own.join(' ')}:`, guard);
    const withVerb = (verb: string) => planned.names.map((name) => `${verb}-${name}`).join(' ');
    if (verbsOf(planned).includes('run')) {
      lines.add(
        `${id === plan.mainProgram ? 'run ' : ''}${withVerb('run')}: ${names(`$(${id}.files)`)} ; $(run-program)`,
        guard,
      );
    }
    if (planned.test) lines.add(`${withVerb('test')}: $(${id}.logs) ; $(sum-up)`, guard);
    if (isForwarded) {
      const removed = [
        ...made.slice(0, products.length),
        `$(${id}.objects)`,
        ...(products[0]?.copyTo ? [`$(foreach note,$(${id}.notes),$($(note).copies))`] : []),
      ];
      lines.add(`clean-${id}: ; $(call in-batches,remove-files,${removed.join(' ')})`, guard);
    }
    const off = [...own, ...verbsOf(planned).map(withVerb), ...(id === plan.mainProgram ? ['run'] : [])];
    if (off.length > 0)
      lines.add(`${off.join(' ')}: ; $(error '${id}' isn't built here: its \`if\` is false)`, not(guard));
  }
  for (const { products, guard } of plan.targets) {
    const keys = products.filter(({ programs, host }) => programs && host === products[0]!.host).map(({ key }) => key);
    if (keys.length > 0) lines.add(`$(call program-goals,${keys[0]})`, guard);
  }
  if (has.programs && !plan.mainProgram)
    lines.add(`run: ; $(error say which program to run, as in \`make ${firstRunGoal(plan)}\`)`);
  if (hasStub) lines.add("test check: ; @echo 'This project has no tests.'");
  return { lines: lines.toString(), phony: phony.join(' '), taken: [...reserved, ...ids].join(' '), builtIn };
}

function verbsOf({ products, test }: PlannedTarget): string[] {
  const isProgram = products[0]?.kind === 'program' && !products[0].programs;
  return [...(isProgram ? ['run'] : []), ...(test ? ['test'] : [])];
}

/** Its products come first. */
function madeBy({ target, products, units, generators, task, external }: PlannedTarget): string[] {
  const { id } = target;
  if (task ?? external) return [`${id}@run`];
  const own = products.filter(({ host }) => host === target.host);
  const isLinkedWhole = own.some(({ kind }) => kind !== 'static') && !target.each;
  const isArchived = own.some(({ kind }) => kind === 'static') && !target.each;
  return [
    ...own.map(({ key }) => `$(${key}.files)`),
    ...(isArchived ? [`$($(${id}.files).summaries)`] : []),
    ...(units.length > 0 && !isLinkedWhole && !isArchived ? [`$(out)/state/${id}/headers.d`] : []),
    ...own.filter(({ copyTo }) => copyTo !== undefined).map(({ key }) => `$(call get,${key}.notes)`),
    ...(target.type === 'generate' && generators.length > 0 ? [`$(call get,${id}.files)`] : []),
  ];
}

function firstRunGoal({ targets }: Plan): string {
  const programs = targets.filter(({ products }) => products[0]?.kind === 'program');
  const { target, products } = programs.find(({ test }) => !test) ?? programs[0]!;
  const name = products[0]!.programs?.toSorted().find((program) => /^[\w/.+-]+$/.test(program));
  return `run-${products[0]!.programs ? (name ?? 'NAME') : target.id}`;
}

export function helpText(plan: Plan, builtIn: string[], has: Features): string {
  const text = (words: string) => words.replace(/\s+/g, ' ').trim().replaceAll('$', '$$$$');
  const when = (goal: string, ...rows: [string, string][]) => (builtIn.includes(goal) ? rows : []);
  const table = (title: string, rows: [string, string][]) =>
    rows.length > 0
      ? `${title}\n${rows.map(([name, meaning]) => `  ${name.padEnd(22)} ${meaning}`.trimEnd()).join('\n')}\n`
      : '';
  const goals: [string, string][] = [
    ['all', 'everything but tests and tasks (the default)'],
    [plan.configs.map(({ name }) => name).join(', '), 'all, in that configuration'],
    ...when('run', ['run, run-NAME', 'build and run a program, with ARGS=...']),
    ...(has.tests ? when('test', ['test, test-NAME', 'build and run tests']) : []),
    ...when('install', ['install, uninstall', 'with PREFIX=$(or $(value PREFIX),/usr/local) and DESTDIR']),
    ...when(
      'compdb',
      ['SOURCE.o, .s, .i', 'one source: compiled, as assembly, preprocessed'],
      ['compdb', 'write $(BUILD_DIR)/compile_commands.json'],
    ),
    ['clean, distclean', "remove this configuration's files; those of all"],
  ];
  const targets = plan.targets.map((planned): [string, string] => {
    const { id, description } = planned.target;
    return [id, text(description ? `${kindOf(planned)}: ${description}` : kindOf(planned))];
  });
  const options = plan.options.map((option): [string, string] => {
    const choices = option.kind === 'text' && option.choices ? ` (${option.choices.join(', ')})` : '';
    return [`${option.name}=$(${option.name})`, text((option.help ?? '') + choices)];
  });
  const variables = [
    'Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)',
    '  CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.',
    '  V=1 shows whole commands, and WHY=1 why each step runs.',
  ];
  const title = text(plan.description ? `${plan.name}: ${plan.description}` : plan.name);
  return definedLines(
    [
      `${title}\n`,
      table('Goals:', goals),
      table('Targets:', targets),
      table('Options:', options),
      `${variables.join('\n')}\n`,
    ]
      .filter(Boolean)
      .join('\n'),
  );
}
