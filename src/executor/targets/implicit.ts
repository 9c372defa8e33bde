// Finds the pattern rule that makes a target, through a chain of intermediate files if need be.
import type { Expander } from '../expand/expander.ts';
import { resolveName } from '../system/names.ts';
import { fillPattern, matchPattern, patternText, type Pattern } from '../text/pattern.ts';
import type { Graph, PatternRule } from './graph.ts';
import { prerequisiteLists, referToStem, splitPrerequisites, type Names } from './rules.ts';
import { targetContext } from './target-context.ts';
import { Mark, Target } from './target.ts';

interface Entry {
  rule: PatternRule;
  pattern: Pattern;
  hasSlash: boolean;
  matchesAnything: boolean;
}

interface Candidate extends Entry {
  /** A pattern with no slash matches the file's name alone, and this goes before the stem and the prerequisites. */
  directory: string;
  stem: string;
  names?: Names;
}

export interface Match extends Required<Candidate> {
  /** How to make those prerequisites that neither exist nor are mentioned. */
  chain: Map<string, Match>;
}

export class ImplicitRules {
  private readonly entries: Entry[] = [];
  /** The entries that could match, by a name's last character. */
  private readonly byEnding = new Map<string, Entry[]>();
  private readonly inUse = new Set<PatternRule>();
  private readonly impossible = new Set<string>();

  constructor(
    private readonly graph: Graph,
    private readonly expander: Expander,
  ) {
    for (const rule of graph.patternRules.values()) {
      const cancelled = !rule.recipe && (rule.deferred ?? rule.prerequisites[0] ?? rule.orderOnly[0]) !== undefined;
      for (const pattern of cancelled ? [] : rule.targets) {
        const text = patternText(pattern);
        this.entries.push({ rule, pattern, hasSlash: text.includes('/'), matchesAnything: text === '%' });
      }
    }
  }

  /** Gives a target that has no recipe the one of a pattern rule, or of .DEFAULT. */
  supplyRecipe(target: Target): void {
    if (target.recipe || target.is(Mark.phony)) return;
    const match = this.find(target);
    target.marks |= Mark.searched;
    if (match) return this.apply(match, target);
    if (target.is(Mark.hasRule)) return;
    target.recipe = this.graph.targets.get('.DEFAULT')?.recipe;
    if (target.recipe) target.marks |= Mark.byDefault;
  }

  /** Changes nothing in the graph. */
  find(target: Target): Match | undefined {
    if (this.entries.length === 0 || target.is(Mark.searched | Mark.phony)) return undefined;
    if (this.impossible.size > 0) this.impossible.clear();
    return this.search(target, false);
  }

  /** What the nearest rule of the Makefile's own lacks, for the message that no rule makes a target. */
  nearMiss(target: Target): { rule: PatternRule; missing: string } | undefined {
    for (const candidate of this.candidates(target.name, true)) {
      if (!candidate.rule.location || candidate.rule.deferred) continue;
      const names = this.prerequisiteNames(candidate, target).flat();
      const missing = names.find((name) => !this.oughtToExist(name));
      if (missing !== undefined) return { rule: candidate.rule, missing };
    }
    return undefined;
  }

  private search(target: Target, inChain: boolean): Match | undefined {
    const candidates = this.candidates(target.name, inChain);
    for (const chaining of [false, true]) {
      for (const candidate of candidates) {
        if (chaining && candidate.rule.terminal) continue;
        const names = (candidate.names ??= this.prerequisiteNames(candidate, target));
        const chain = new Map<string, Match>();
        const available = (name: string) => {
          if (this.oughtToExist(name)) return true;
          const link = chaining ? this.searchLink(name, candidate.rule) : undefined;
          if (link) chain.set(name, link);
          return link !== undefined;
        };
        if (names[0].every(available) && names[1].every(available)) return { ...candidate, names, chain };
      }
    }
    return undefined;
  }

  private searchLink(name: string, user: PatternRule): Match | undefined {
    if (this.impossible.has(name)) return undefined;
    this.inUse.add(user);
    const match = this.search(new Target(name), true);
    this.inUse.delete(user);
    if (!match) this.impossible.add(name);
    return match;
  }

  /** The rules whose targets match, shortest stem first. */
  private candidates(name: string, inChain: boolean): Candidate[] {
    const ending = name.slice(-1);
    let entries = this.byEnding.get(ending);
    if (!entries) {
      entries = this.entries.filter(({ pattern }) => pattern.suffix === '' || pattern.suffix!.endsWith(ending));
      this.byEnding.set(ending, entries);
    }
    const baseStart = name.lastIndexOf('/', name.length - 2) + 1;
    const base = name.slice(baseStart);
    let found: Candidate[] = [];
    let knownKind = false;
    for (const entry of entries) {
      const { rule, pattern, hasSlash, matchesAnything } = entry;
      if (matchesAnything && !rule.terminal && (inChain || knownKind)) continue;
      const stem = matchPattern(pattern, hasSlash ? name : base);
      if (stem === undefined || (stem === '' && (hasSlash || baseStart === 0)) || this.inUse.has(rule)) continue;
      if (!matchesAnything) knownKind = true;
      const directory = hasSlash ? '' : name.slice(0, baseStart);
      if (rule.recipe) found.push({ rule, pattern, hasSlash, matchesAnything, stem, directory });
    }
    if (knownKind) found = found.filter(({ matchesAnything, rule }) => !matchesAnything || rule.terminal);
    return found.sort((a, b) => a.directory.length + a.stem.length - (b.directory.length + b.stem.length));
  }

  private prerequisiteNames({ rule, stem, directory }: Candidate, target: Target): Names {
    const { expander } = this;
    const { directories } = expander.surroundings;
    const fill = (each: Pattern) =>
      each.suffix === undefined
        ? each.prefix
        : resolveName(directory + fillPattern(each, stem), directories, expander.home);
    if (rule.deferred === undefined) return [rule.prerequisites.flatMap(fill), rule.orderOnly.flatMap(fill)];

    const names: Names = [[], []];
    const { stem: stemBefore } = target;
    target.stem = directory + stem;
    expander.location = rule.location;
    const context = targetContext(target, this.graph, expander);
    let kind: 0 | 1 = 0;
    for (const word of unexpandedWords(rule.deferred)) {
      const text = expander.within(context, () => expander.expand(referToStem(word, directory ? '$(*F)' : '$*')));
      const [normal, orderOnly] = splitPrerequisites(text, expander, rule.location);
      const place = (name: string) => (word.includes('%') ? directory + name : name);
      names[kind].push(...normal.map(place));
      names[1].push(...orderOnly.map(place));
      if (text.includes('|')) kind = 1;
    }
    expander.location = undefined;
    target.stem = stemBefore;
    return names;
  }

  private oughtToExist(name: string): boolean {
    const { directories } = this.expander.surroundings;
    const exists = (path: string) => this.graph.targets.has(path) || directories.has(path);
    return exists(name) || this.graph.searchPaths.find(name, exists) !== undefined;
  }

  private apply({ rule, pattern, stem, directory, names, chain }: Match, target: Target): void {
    const { graph } = this;
    const isPrecious = (each: Pattern) => graph.targets.get(patternText(each))?.is(Mark.precious) ?? false;
    const lists = prerequisiteLists(names, graph, rule.location);
    const extra = graph.extraPrerequisites;
    target.prerequisites = [
      ...lists,
      ...(extra && !extra.targets.includes(target) ? [extra] : []),
      ...target.prerequisites,
    ];
    target.recipe = rule.recipe;
    target.stem = directory + stem;
    target.marks |= Mark.hasRule | Mark.searched | (isPrecious(pattern) ? Mark.precious : 0);
    if (rule.terminal) for (const list of lists) for (const each of list.targets) each.marks |= Mark.searched;

    for (const [name, link] of chain) {
      const intermediate = graph.target(name);
      if (intermediate.recipe) continue;
      intermediate.marks |= Mark.intermediate;
      this.apply(link, intermediate);
    }
    if (rule.targets.length === 1 || target.group) return;
    const members = rule.targets.map((each) => {
      const member = each === pattern ? target : graph.target(directory + fillPattern(each, stem));
      member.marks |= Mark.hasRule | (isPrecious(each) ? Mark.precious : 0);
      return member;
    });
    const group = { members };
    for (const member of members) if (!member.recipe || member === target) member.group ??= group;
  }
}

/** Splits at spaces outside references. */
function unexpandedWords(text: string): string[] {
  const found = [''];
  let depth = 0;
  for (const character of text) {
    if ('({'.includes(character)) depth++;
    else if (')}'.includes(character)) depth--;
    if (depth <= 0 && ' \t'.includes(character) && !found.at(-1)!.endsWith('\\')) found.push('');
    else found[found.length - 1] += character;
  }
  return found.filter(Boolean);
}
