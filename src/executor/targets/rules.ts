// Enters a rule that has been read into the graph.
import { MakeError, unsupported, type Location } from '../errors.ts';
import type { Expander } from '../expand/expander.ts';
import { withoutDotSlash } from '../system/names.ts';
import { fillPattern, matchPattern, parsePattern, type Pattern } from '../text/pattern.ts';
import { cutUnquoted, trim, words } from '../text/words.ts';
import type { Graph } from './graph.ts';
import { Mark, Target, type Group, type Prerequisites, type Recipe } from './target.ts';

export interface Rule {
  targets: string[];
  doubleColon: boolean;
  grouped: boolean;
  /** The target pattern of a static pattern rule. */
  pattern: string | undefined;
  /** Expanded, but not yet split. */
  prerequisites: string;
  recipe: Recipe | undefined;
  location: Location | undefined;
}

const LONG_LIST = 200;

export type Names = [normal: string[], orderOnly: string[]];

export function splitPrerequisites(text: string, expander: Expander, location: Location | undefined): Names {
  let names: Names;
  if (text.includes('|')) {
    const { before, rest } = cutUnquoted(text, '|');
    names = [expander.fileNames(before), expander.fileNames(rest.slice(1))];
  } else {
    names = [text === '' ? [] : expander.fileNames(text), []];
  }
  if (text.includes(')')) refuseArchiveMembers(names.flat(), location);
  return names;
}

export function prerequisiteLists(names: Names, graph: Graph, location: Location | undefined): Prerequisites[] {
  const lists: Prerequisites[] = [];
  for (const list of names) {
    if (list.length === 0) continue;
    lists.push({ targets: list.map(graph.targets.intern), orderOnly: list === names[1], location });
  }
  return lists;
}

/** Makes the first `%` of each word refer to the stem, for a second expansion. */
export function referToStem(text: string, reference: string): string {
  return text.replace(/%([^ \t]*)/g, (_, rest: string) => reference + rest);
}

export function addRule(rule: Rule, graph: Graph, expander: Expander): void {
  const { targets, location } = rule;
  if (graph.complete) throw new MakeError('prerequisites cannot be defined in recipes', location);
  if (rule.grouped && !rule.recipe) throw new MakeError('grouped targets must provide a recipe', location);
  refuseArchiveMembers(targets, location);
  const deferred = graph.secondExpansion && rule.prerequisites.includes('$') ? trim(rule.prerequisites) : undefined;
  const isLazy = !deferred && hasLongPlainList(rule);
  const names: Names = deferred || isLazy ? [[], []] : splitPrerequisites(rule.prerequisites, expander, location);
  if (parsePattern(targets[0]!).suffix !== undefined) return addPatternRule(rule, names, deferred, graph);

  const pattern = rule.pattern === undefined ? undefined : targetPattern(rule.pattern, expander, location);
  const staticLists = pattern && !deferred ? listsByStem(names, graph, location) : undefined;
  let shared = pattern ? [] : prerequisiteLists(names, graph, location);
  if (isLazy) {
    shared = [
      graph.targets.lazily((text) => words(text).map(graph.targets.intern), rule.prerequisites, false, location),
    ];
  } else if (deferred) {
    shared = [{ targets: [], orderOnly: false, location, deferred: pattern ? referToStem(deferred, '$*') : deferred }];
  }
  const group: Group | undefined = rule.grouped ? { members: [] } : undefined;
  const { reporter } = expander.surroundings;

  for (let index = 0; index < targets.length; index++) {
    let name = targets[index]!;
    if (name.includes('%')) {
      const { prefix, suffix } = parsePattern(name);
      if (suffix === undefined) name = prefix;
      else reporter.warn('*** mixed implicit and normal rules: deprecated syntax', location);
    }
    if (name[0] === '.' && readSpecialTarget(name, names[0], graph, expander)) continue;
    const target = enterTarget(name, rule, graph, expander);
    let lists = shared;
    if (pattern) {
      const stem = (target.stem = matchPattern(pattern, name));
      if (stem === undefined) {
        reporter.warn(`target '${name}' doesn't match the target pattern`, location);
        [target.stem, lists] = [name, []];
      } else if (staticLists) {
        lists = staticLists(stem);
      }
    }
    // `$<` is the first prerequisite of the rule that has the recipe.
    if (target.prerequisites.length === 0) target.prerequisites = lists;
    else if (rule.recipe) target.prerequisites = lists.concat(target.prerequisites);
    else if (lists.length > 0) target.prerequisites = target.prerequisites.concat(lists);
    if (deferred) graph.deferred.add(target);
    if (group) (target.group = group).members.push(target);
  }
}

/** Whether the prerequisites mean the same whenever they are split: no wildcard, quoting or special target is in play. */
function hasLongPlainList({ targets, pattern, prerequisites }: Rule): boolean {
  if (prerequisites.length < LONG_LIST || pattern !== undefined || /[|)\\*?[~]|\.\//.test(prerequisites)) return false;
  return trim(prerequisites) !== '' && !targets.some((name) => name.startsWith('.') || name.includes('%'));
}

/** The prerequisites of a static pattern rule. A list with no `%` in it is made once, for all the targets. */
function listsByStem(names: Names, graph: Graph, location: Location | undefined): (stem: string) => Prerequisites[] {
  const maker = (list: string[], orderOnly: boolean): ((stem: string) => Prerequisites) => {
    const patterns = list.map(parsePattern);
    // Names with no `%` are looked up once.
    const fixed = patterns.map(({ prefix, suffix }) => (suffix === undefined ? graph.target(prefix) : undefined));
    const find = (stem: string): Target[] => {
      const targets = fixed.slice();
      for (let index = 0; index < fixed.length; index++) {
        if (fixed[index]) continue;
        const name = withoutDotSlash(fillPattern(patterns[index]!, stem));
        if (name !== '') targets[index] = graph.target(name);
      }
      return (stem === '' ? targets.filter(Boolean) : targets) as Target[];
    };
    const shared = fixed.every(Boolean) ? { targets: find(''), orderOnly, location } : undefined;
    return (stem) => shared ?? graph.targets.lazily(find, stem, orderOnly, location);
  };
  const [first, second] = names.flatMap((list, kind) => (list.length > 0 ? maker(list, kind === 1) : []));
  if (!first) return () => [];
  return second ? (stem) => [first(stem), second(stem)] : (stem) => [first(stem)];
}

function enterTarget(name: string, rule: Rule, graph: Graph, expander: Expander): Target {
  const { recipe, location } = rule;
  let target = graph.target(name);
  if (target.is(Mark.hasRule) && rule.doubleColon !== (target.doubleColonRules !== undefined)) {
    throw new MakeError(`target file '${name}' has both : and :: entries`, location);
  }
  target.marks |= Mark.hasRule;
  if (rule.doubleColon) {
    graph.doubleColonTargets.add(target);
    (target.doubleColonRules ??= []).push((target = new Target(name)));
    target.marks |= Mark.hasRule;
  }
  const { reporter } = expander.surroundings;
  if (recipe && target.recipe === recipe) {
    reporter.warn(`target '${name}' given more than once in the same rule`, location);
  } else if (recipe && target.recipe) {
    reporter.warn(`warning: overriding recipe for target '${name}'`, recipe[0]!.location);
    reporter.warn(`warning: ignoring old recipe for target '${name}'`, target.recipe[0]!.location);
  }
  if (recipe || (name === '.DEFAULT' && trim(rule.prerequisites) === '')) target.recipe = recipe;
  return target;
}

/** Handles the special targets that change how later lines are read. Returns true if nothing is left to enter. */
function readSpecialTarget(name: string, prerequisites: string[], graph: Graph, { globals }: Expander): boolean {
  if (name === '.SECONDEXPANSION') graph.secondExpansion = true;
  if (name === '.POSIX') {
    graph.posix = true;
    const values = { '.SHELLFLAGS': '-ec', CC: 'c99', CFLAGS: '-O1', FC: 'fort77', FFLAGS: '-O1', ARFLAGS: '-rv' };
    for (const [variable, value] of Object.entries(values)) globals.set(variable, value, 'default');
  }
  if (name !== '.SUFFIXES') return false;
  graph.suffixes = prerequisites.length === 0 ? [] : [...graph.suffixes, ...prerequisites];
  graph.target(name).marks |= Mark.hasRule;
  return true;
}

function targetPattern(text: string, expander: Expander, location: Location | undefined): Pattern {
  const [first, second] = expander.fileNames(text);
  if (first === undefined) throw new MakeError('missing target pattern', location);
  const hint = "a second colon makes a static pattern rule; a colon in a file's name is written '\\:'";
  if (second !== undefined) throw new MakeError('multiple target patterns', location, hint);
  const pattern = parsePattern(first);
  if (pattern.suffix === undefined) throw new MakeError("target pattern contains no '%'", location, hint);
  return pattern;
}

function addPatternRule(rule: Rule, [normal, orderOnly]: Names, deferred: string | undefined, graph: Graph): void {
  const { recipe, location } = rule;
  if (rule.pattern !== undefined) throw new MakeError('mixed implicit and static pattern rules', location);
  const targets = rule.targets.map(parsePattern);
  if (targets.some(({ suffix }) => suffix === undefined))
    throw new MakeError('mixed implicit and normal rules', location);
  const lists = { prerequisites: normal.map(parsePattern), orderOnly: orderOnly.map(parsePattern) };
  graph.addPatternRule(
    { targets, ...lists, deferred, recipe, terminal: rule.doubleColon, location },
    { replace: true },
  );
}

/** `lib.a(x.o)`, or `lib.a(x.o y.o)` across several words. */
function refuseArchiveMembers(names: string[], location: Location | undefined): void {
  for (let index = 0; index < names.length; index++) {
    const name = names[index]!;
    if (name[name.length - 1] !== ')') continue;
    const opened = !name.includes('(') && names.slice(0, index).some((earlier) => /^[^(]+\([^)]*$/.test(earlier));
    if (opened || /^[^(]+\(.+\)$/s.test(name)) throw unsupported('archive members are', location);
  }
}
