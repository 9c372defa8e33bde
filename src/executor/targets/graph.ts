// Everything that the makefiles say about targets.
import type { Location } from '../errors.ts';
import type { Assignment } from '../expand/assign.ts';
import { patternText, type Pattern } from '../text/pattern.ts';
import { SearchPaths } from './search-paths.ts';
import { TargetTable } from './target-table.ts';
import { Mark, type Prerequisites, type Recipe, type Target } from './target.ts';

export interface PatternRule {
  targets: Pattern[];
  prerequisites: Pattern[];
  orderOnly: Pattern[];
  /** In place of the two lists, where they await a second expansion. */
  deferred?: string;
  /** A rule with none cancels a built-in one; with no prerequisites either, it only marks a kind of file as known. */
  recipe: Recipe | undefined;
  /** Written with `::`. Its prerequisites must exist, and are not made by other implicit rules. */
  terminal: boolean;
  location?: Location;
}

export interface PatternVariable {
  pattern: Pattern;
  assignment: Assignment;
}

export class Graph {
  readonly targets = new TargetTable();
  readonly searchPaths = new SearchPaths();
  /** From the least specific pattern to the most, which is the order in which they apply. */
  readonly patternVariables: PatternVariable[] = [];
  /** By their targets and prerequisites, in the order in which they are tried. */
  readonly patternRules = new Map<string, PatternRule>();
  /** The targets that have prerequisites to expand a second time. */
  readonly deferred = new Set<Target>();
  readonly doubleColonTargets = new Set<Target>();
  /** From the global .EXTRA_PREREQS, for the targets that an implicit rule makes. */
  extraPrerequisites: Prerequisites | undefined;
  suffixes: string[] = [];
  posix = false;
  secondExpansion = false;
  choosesDefaultGoal = true;
  /** Set once reading is over. */
  complete = false;
  /** The marks that a special target with no prerequisites gives to every target. */
  commonMarks = 0;

  target(name: string): Target {
    return this.targets.intern(name);
  }

  /** Whether a rule names this target: `.ONESHELL`, say. */
  declares(name: string): boolean {
    return this.targets.get(name)?.is(Mark.hasRule) ?? false;
  }

  hasMark(target: Target, mark: number): boolean {
    return ((target.marks | this.commonMarks) & mark) !== 0;
  }

  addPatternRule(rule: PatternRule, { replace }: { replace: boolean }): void {
    const prerequisites = rule.deferred ?? [...rule.prerequisites, ...rule.orderOnly].map(patternText).join(' ');
    const key = `${rule.targets.map(patternText).join(' ')}:${prerequisites}`;
    if (replace) this.patternRules.delete(key);
    if (!this.patternRules.has(key)) this.patternRules.set(key, rule);
  }

  addPatternVariable(pattern: Pattern, assignment: Assignment): void {
    const length = (each: Pattern) => each.prefix.length + each.suffix!.length;
    const before = this.patternVariables.findLastIndex((other) => length(other.pattern) <= length(pattern));
    this.patternVariables.splice(before + 1, 0, { pattern, assignment });
  }
}
