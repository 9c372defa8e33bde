// The quick way through `names: names`, with nothing to expand or unquote. Most of the text that a large build reads is
// such lines, written by the compiler.
import type { Location } from '../errors.ts';
import type { Rule } from '../targets/rules.ts';
import type { TargetTable } from '../targets/target-table.ts';
import { Mark, type Prerequisites, type Target } from '../targets/target.ts';
import { trim, words } from '../text/words.ts';

export interface DependencyLine extends Prerequisites {
  /** The targets before the colon. */
  dependents: readonly Target[];
}

const SYNTAX = /[$#;=\\&%|*?[~()]/;
/** A special target, such as .SUFFIXES, may change how its line is read. */
const SPECIAL_NAME = /(?:^|[\s:])\.[A-Z/]/;

export class DependencyLines {
  private lastText = '';
  private lastTargets: readonly Target[] = [];
  private readonly specialStart: RegExp;

  /** A line that starts with one of the `keywords` is a directive, even if it has a colon. */
  constructor(
    private readonly table: TargetTable,
    keywords: string[],
  ) {
    this.specialStart = new RegExp(`^\\s*(?::|(?:${keywords.join('|')})\\s)`);
  }

  /** Undefined, with no target added, for a line that needs the general treatment. */
  read(raw: string, location: Location | undefined): DependencyLine | undefined {
    const line = raw.replaceAll('\\\n', ' ');
    const colon = line.indexOf(':');
    if (colon === -1 || SYNTAX.test(line) || line.includes(':', colon + 1)) return undefined;
    if (this.specialStart.test(line) || SPECIAL_NAME.test(line)) return undefined;
    const dependents = this.targetsIn(line.slice(0, colon));
    return { targets: this.targetsIn(line.slice(colon + 1)), orderOnly: false, location, dependents };
  }

  /** Headers are often listed twice in a row: as prerequisites, then as targets so that they may be deleted. */
  private targetsIn(names: string): readonly Target[] {
    const text = trim(names);
    if (text === '') return [];
    if (text !== this.lastText) this.lastTargets = words(text).map(this.table.intern);
    this.lastText = text;
    return this.lastTargets;
  }
}

/** Returns false, with nothing added, if a target has double-colon rules. */
export function addDependencies(line: DependencyLine): boolean {
  const { dependents } = line;
  if (dependents.some(hasDoubleColonRules)) return false;
  for (let index = 0; index < dependents.length; index++) {
    const target = dependents[index]!;
    target.marks |= Mark.hasRule;
    if (line.targets.length > 0) target.prerequisites = [...target.prerequisites, line];
  }
  return true;
}

function hasDoubleColonRules(target: Target): boolean {
  return target.doubleColonRules !== undefined;
}

export function asRule({ dependents, targets, location }: DependencyLine): Rule {
  return {
    targets: dependents.map(({ name }) => name),
    prerequisites: targets.map(({ name }) => name).join(' '),
    doubleColon: false,
    grouped: false,
    pattern: undefined,
    recipe: undefined,
    location,
  };
}
