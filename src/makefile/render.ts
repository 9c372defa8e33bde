// Plan → the text of the Makefile and of the forwarding Makefiles.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ejs from 'ejs';
import { Failure } from '../diagnostics/diagnostic.ts';
import { packageFile } from '../package-files.ts';
import type { Forwarder, Plan, Value } from '../plan/model.ts';
import { HEADER_EXTENSIONS } from '../languages.ts';
import { assigned, comment, recipeWord } from './escape.ts';
import { featuresOf } from './features.ts';
import { Speller } from './speller.ts';
import { BLANK_STAMP, stamped } from './stamp.ts';
import { freshnessOf } from './view-freshness.ts';
import { goalsOf, helpText } from './view-goals.ts';
import { emptyVariablesOf, languagesOf, listsOf, sectionsOf, syntaxOf } from './view-machinery.ts';
import { checkLines, configLines, machinesOf, optionLines, toolLines } from './view-settings.ts';
import { commonLines, targetSection } from './view-targets.ts';

export interface RenderOptions {
  /** The Makefile's path from the project's folder. */
  output: string;
  defaultConfig: string;
}

const RULE_WIDTH = 100;

/** Which helpers are needed shows only once the rest is written. No text of a user's can hold this. */
const HELPERS_MARK = '\0helpers';
/** A conditional, or an assignment that expands at once: make needs its answer as it reads the line. */
const EARLY_NEED = /^if|:= .*\$\(/m;
const SIGNS = { comma: ',', hash: '\\#', open: '(', close: ')' };

/** Each file's text by its path from the project's folder; the Makefile comes first. */
export function render(plan: Plan, options: RenderOptions): Map<string, string> {
  const plain = viewOf(plan, options, false);
  const view = plain.needsQuoting ? viewOf(plan, options, true) : plain;
  const body = fill('makefile', view);
  const mentions = (name: string) => mentioned(body, name);
  const signs = Object.entries(SIGNS).flatMap(([name, sign]) => (mentions(name) ? [{ name, sign }] : []));
  const makefile = body.replace(HELPERS_MARK, () => fill('helpers', { ...view, mentions, signs }));
  refuseTakenOptions(plan, makefile);
  const forwarders = plan.forwarders.map(
    (each) => [`${each.folder}/Makefile`, forwarder(each, plan, options)] as const,
  );
  return new Map([[options.output, stamped(makefile)], ...forwarders]);
}

function viewOf(plan: Plan, { output, defaultConfig }: RenderOptions, quotesNames: boolean) {
  const speller = new Speller(plan, quotesNames);
  const features = featuresOf(plan);
  const syntax = syntaxOf(quotesNames, features.host);
  const sections = plan.targets
    .map((planned) => targetSection(planned, speller, features))
    .filter(({ lines }) => lines);
  const lists = listsOf(features);
  const project = {
    checkLines: checkLines(plan, speller),
    commonLines:
      commonLines(plan, speller, features) +
      (lists.length > 0 ? `\n${lists.map((list) => `${list} :=\n`).join('')}` : ''),
    targets: sections,
    configHeaderLines: plan.configHeaders
      .map(({ path, checks }) => `$(call config-header,${speller.path(path)},${checks.join(' ')})\n`)
      .join(''),
    makeIncludeLines: plan.makeIncludes.map((path) => `include ${assigned(path.replaceAll(' ', '\\ '))}\n`).join(''),
    goals: goalsOf(plan, speller, features, syntax.names, output),
    freshness: freshnessOf(plan, speller, output, quotesNames),
  };
  const text = [project.commonLines, ...sections.map(({ lines }) => lines)].join('');
  const mentions = (name: string) => mentioned(text, name);
  const options = optionLines(plan, speller, mentions);
  const configGuards = new Set(
    plan.configs.flatMap(({ name }) => [`ifdef is-config-${name}`, `ifndef is-config-${name}`]),
  );
  const withoutConfigGuards = text.replace(/^ifn?def .*/gm, (line) => (configGuards.has(line) ? '' : line));
  return {
    ...project,
    ...syntax,
    sections: sectionsOf(features),
    helpersMark: HELPERS_MARK,
    // The targets come first, unless make needs more than the configuration to read them.
    setsUpFirst: options !== '' || project.checkLines !== '' || quotesNames || EARLY_NEED.test(withoutConfigGuards),
    needsQuoting: speller.sawOddName,
    has: { ...features, oddNames: quotesNames, packages: speller.sawPackage },
    name: comment(plan.name),
    stamp: BLANK_STAMP,
    defaultConfig,
    buildDir: plan.buildDir,
    configs: plan.configs.map(({ name }) => name).join(' '),
    emptyVariables: emptyVariablesOf(features).join(' '),
    configLines: configLines(plan, speller),
    optionLines: options,
    toolLines: toolLines(plan, features, speller, mentions),
    machines: machinesOf(features, speller),
    languages: languagesOf(features),
    common: plan.commons.some(({ key }) => key !== 'common' && !key.endsWith('@checks'))
      ? '$(or $(value $(t).common),common)'
      : 'common',
    modules: { tools: toolsWithModules(plan).join(' ') },
    install: { headerNames: HEADER_EXTENSIONS.map((extension) => `-name '*.${extension}'`).join(' -o ') },
    help: helpText(plan, project.goals.builtIn, features),
    mentions,
    rule: (title: string) => `# ---- ${title} `.padEnd(RULE_WIDTH, '-'),
  };
}

/** The units with modules that go into the programs that generators run. They are ordered before the rest is scanned. */
function toolsWithModules({ targets }: Plan): string[] {
  const keysIn = (values: Value[]) =>
    values.flat().flatMap((piece) => (typeof piece === 'object' && piece.slot === 'built' ? [piece.key] : []));
  const products = new Map(targets.flatMap(({ products }) => products.map((product) => [product.key, product])));
  const needs = targets.flatMap(({ generators }) => generators.flatMap(({ needs }) => needs));
  const reached = new Set(keysIn(needs.map(({ value }) => value)));
  for (const key of reached) {
    const { units = [], flags = [] } = products.get(key) ?? {};
    for (const { value } of units) reached.add(value);
    for (const linked of keysIn(flags.flatMap(({ value }) => value))) reached.add(linked);
  }
  const units = targets.flatMap(({ units }) => units).filter(({ key, modules }) => modules && reached.has(key));
  return [...new Set(units.flatMap(({ key, modules }) => [key, ...modules!.visible]))];
}

function mentioned(text: string, variable: string): boolean {
  return text.includes(`$(${variable})`) || text.includes(`$(call ${variable},`);
}

/** An option is a make variable, so it can't share a name with one of the Makefile's own. */
function refuseTakenOptions({ options }: Plan, body: string): void {
  const taken = options.filter(({ name }) =>
    new RegExp(`^(?:define ${name}$|${name} [:+]?=)|\\(foreach ${name},`, 'm').test(body),
  );
  if (taken.length === 0) return;
  throw new Failure(
    taken.map(({ name, place }) => ({
      severity: 'error',
      message: `'${name}' is a variable of the Makefile's own`,
      hint: `call the option ${name.toUpperCase() === name ? `WITH_${name}` : name.toUpperCase()}`,
      place,
    })),
  );
}

function forwarder({ folder, goals }: Forwarder, plan: Plan, { output }: RenderOptions): string {
  const withVerb = (verb: string) => goals.map((goal) => recipeWord(`${verb}-${goal}`)).join(' ');
  const owner = plan.targets.find(({ target, products }) =>
    products[0]?.programs ? goals[0]?.startsWith(`${target.id}/`) : goals[0] === target.id,
  );
  const text = fill('forwarder', {
    stamp: BLANK_STAMP,
    top: posix.relative(`/${folder}`, '/'),
    makefile: recipeWord(output),
    configs: plan.configs.map(({ name }) => name).join(' '),
    build: withVerb('build'),
    clean: withVerb('clean'),
    run: goals.length === 1 && owner?.products[0]?.kind === 'program' && withVerb('run'),
  });
  return stamped(text);
}

function fill(template: string, view: object): string {
  const filename = packageFile(`templates/makefile/${template}.ejs`);
  return ejs.render(readFileSync(filename, 'utf8'), view, { filename, compileDebug: false });
}
