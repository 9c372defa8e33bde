// Plan → statements → the text of the Makefile and of the forwarding Makefiles.
import { posix } from 'node:path';
import type { Forwarder, Plan } from '../plan/model.ts';
import { shellWord } from '../shell-word.ts';
import { bookkeepingFor } from './bookkeeping.ts';
import { definitionsFor } from './definitions.ts';
import { escaped } from './escape.ts';
import { Expressions } from './expressions.ts';
import { Printer } from './print.ts';
import { checkStatements } from './sections/checks.ts';
import { foldersAmong, folderStatements } from './sections/folders.ts';
import { Goals } from './sections/goals.ts';
import { indexStatements, languageStatements } from './sections/index.ts';
import { Lists } from './sections/lists.ts';
import { requirementStatements, WHOLE_PROJECT } from './sections/requirements.ts';
import { optionStatements } from './sections/settings.ts';
import { legendOf, targetStatements, titleOf } from './sections/target.ts';
import { templateNameStatements } from './sections/templates.ts';
import { toolsAmong, toolStatements } from './sections/tools.ts';
import { BLANK_STAMP, stamped } from './stamp.ts';
import { assign, assignAny, folderOf, inShell, line, type Statement } from './syntax.ts';
import { fillTemplate, readTemplate } from './templates.ts';
import { needsOf } from './walk.ts';

export interface RenderOptions {
  /** The Makefile's path from the project's folder. */
  output: string;
  defaultConfig: string;
}

interface Section {
  title: string;
  statements: Statement[];
}

/** Each file's text by its path from the project's folder; the Makefile comes first. */
export function render(plan: Plan, options: RenderOptions): Map<string, string> {
  const forwarders = plan.forwarders.map(
    (each) => [`${each.folder}/Makefile`, forwarder(each, plan, options)] as const,
  );
  return new Map([[options.output, stamped(makefile(plan, options))], ...forwarders]);
}

function makefile(plan: Plan, { output, defaultConfig }: RenderOptions): string {
  const expressions = new Expressions(plan);
  const rules = ruleSections(expressions, output);
  const plain = needsOf(statementsIn(rules), false);
  const { hasOddNames } = plain;
  const { variables, parts } = hasOddNames ? needsOf(statementsIn(rules), true) : plain;
  const tools = toolStatements(expressions, variables);
  for (const name of needsOf(tools, hasOddNames).variables) variables.add(name);
  const opening = [
    { title: 'Options', statements: optionStatements(expressions, variables) },
    { title: 'Folders to install into', statements: folderStatements(plan, variables) },
    { title: 'Tools', statements: tools },
  ];
  for (const name of needsOf(opening[0]!.statements, hasOddNames).variables) variables.add(name);
  if (opening[1]!.statements.length > 0) parts.add('whole-paths');
  if (hasOddNames) {
    variables.add('in-shell');
    rules.at(-1)!.statements.push(assign('.quotes-names', ':=', 'yes'));
  }
  if (parts.has('install')) {
    // If a build step uses an install folder, as `${datadir}` in a macro does, `make install` must keep the last
    // build's folders.
    const isBuiltIn = foldersAmong(needsOf(statementsIn(rules.slice(0, -1)), false).variables, plan).length > 0;
    rules.at(-1)!.statements.push(...assignAny('.tools', ':=', toolsAmong(variables)));
    rules.at(-1)!.statements.push(...assignAny('.folders', ':=', isBuiltIn ? foldersAmong(variables, plan) : []));
  }

  const printer = new Printer(hasOddNames);
  const printed = [...opening, ...rules].map(({ title, statements }) => ({ title, text: printer.print(statements) }));
  const { functions, longRecipes } = definitionsFor(variables);
  return fillTemplate('makefile.ejs', {
    name: escaped(plan.name, 'comment'),
    stamp: BLANK_STAMP,
    defaultConfig,
    buildDir: plan.buildDir,
    configs: plan.configs.map(({ name }) => name).join(' '),
    lastBuild: parts.has('install') ? readTemplate('definitions/last-build.mk') : '',
    folder: printer.print([line(inShell(folderOf('$@')))]).trim(),
    sections: [
      { title: 'Functions', text: functions },
      ...printed.slice(0, -1),
      { title: 'Long recipes that the rules above call', text: longRecipes },
      printed.at(-1)!,
    ].filter(({ text }) => text),
    languages: printer.print(languageStatements(plan)),
    bookkeeping: bookkeepingFor(parts),
  });
}

function ruleSections(expressions: Expressions, output: string): Section[] {
  const { plan } = expressions;
  const [lists, goals] = [new Lists(expressions), new Goals(expressions, output)];
  const units = new Map(plan.targets.flatMap((planned) => planned.units.map((unit) => [unit.key, unit])));
  return [
    { title: 'Checks', statements: checkStatements(lists) },
    { title: 'Requirements', statements: requirementStatements(WHOLE_PROJECT, plan.unmet, ['all'], expressions) },
    {
      title: 'Flags for every target',
      statements: plan.projectFlags.flatMap((flags) => lists.ofProject(flags).statements),
    },
    { title: 'Names that templates may use', statements: templateNameStatements(expressions) },
    { title: 'How to read the targets', statements: legendOf(plan) },
    ...plan.targets.map((planned) => ({
      title: `${planned.target.id}: ${titleOf(planned)}`,
      statements: targetStatements(planned, lists, goals, units),
    })),
    { title: 'For the bookkeeping', statements: indexStatements(expressions, goals, output) },
  ];
}

const statementsIn = (sections: Section[]) => sections.flatMap(({ statements }) => statements);

function forwarder({ folder, goals }: Forwarder, plan: Plan, { output }: RenderOptions): string {
  const inRecipe = (word: string) => escaped(shellWord(word), 'recipe');
  const withVerb = (verb: string) => goals.map((goal) => inRecipe(`${verb}-${goal}`)).join(' ');
  const owner = plan.targets.find(({ target, products }) =>
    products[0]?.programs ? goals[0]?.startsWith(`${target.id}/`) : goals[0] === target.id,
  );
  const text = fillTemplate('forwarder.ejs', {
    stamp: BLANK_STAMP,
    top: posix.relative(`/${folder}`, '/'),
    makefile: inRecipe(output),
    configs: plan.configs.map(({ name }) => name).join(' '),
    build: withVerb('build'),
    clean: withVerb('clean'),
    run: goals.length === 1 && owner?.products[0]?.kind === 'program' && withVerb('run'),
  });
  return stamped(text);
}
