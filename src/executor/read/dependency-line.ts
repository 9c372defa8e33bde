// The quick way through `target: name name ...`, with nothing to expand or unquote. Most of the text that a large build
// reads is such lines, written by the compiler.
import type { Location } from '../errors.ts';
import type { Rule } from '../targets/rules.ts';
import { addToHash, type TargetTable } from '../targets/target-table.ts';
import { Mark, type Prerequisites, type Target } from '../targets/target.ts';

export interface DependencyLine extends Prerequisites {
  target: Target;
}

const ORDINARY = new Uint8Array(256).fill(1, 33);
for (const character of '$#;=\\&:%|*?[~()') ORDINARY[character.charCodeAt(0)] = 0;

const [TAB, NEWLINE, SPACE, DOT, SLASH, COLON, BACKSLASH] = [9, 10, 32, 46, 47, 58, 92];

/** The start, end and hash of each name on the line. */
const found: number[] = [];

/** Undefined, with no target added, for a line that needs the general treatment. */
export function readDependencyLine(
  line: string,
  table: TargetTable,
  location: Location | undefined,
): DependencyLine | undefined {
  const count = findNames(line);
  if (count === 0) return undefined;
  const target = table.intern(line, found[0], found[1], found[2]);
  const prerequisites = new Array<Target>(count - 1);
  for (let index = 1; index < count; index++) {
    prerequisites[index - 1] = table.intern(line, found[3 * index], found[3 * index + 1], found[3 * index + 2]);
  }
  return { targets: prerequisites, orderOnly: false, location, target };
}

export function addDependencies(line: DependencyLine): void {
  const { target } = line;
  target.marks |= Mark.hasRule;
  if (line.targets.length > 0) target.prerequisites = [...target.prerequisites, line];
}

export function asRule({ target, targets, location }: DependencyLine): Rule {
  const prerequisites = targets.map(({ name }) => name).join(' ');
  return {
    targets: [target.name],
    prerequisites,
    doubleColon: false,
    grouped: false,
    pattern: undefined,
    recipe: undefined,
    location,
  };
}

function findNames(line: string): number {
  const { length } = line;
  // A special target, such as .SUFFIXES, may change how the line is read.
  if (/^\.[A-Z]/.test(line)) return 0;
  let size = 0;
  for (let at = 0; at < length; at++) {
    const start = at;
    let hash = 0;
    let code = line.charCodeAt(at);
    if (code === DOT && at + 1 < length && line.charCodeAt(at + 1) === SLASH) return 0;
    while (ORDINARY[code] === 1) {
      hash = addToHash(hash, code);
      code = ++at < length ? line.charCodeAt(at) : SPACE;
    }
    if (start === 0) {
      if (at === 0 || code !== COLON) return 0;
    } else if (code !== SPACE && code !== TAB && code !== NEWLINE) {
      if (code !== BACKSLASH || at + 1 === length || line.charCodeAt(at + 1) !== NEWLINE) return 0;
    }
    if (at === start) continue;
    found[size++] = start;
    found[size++] = at;
    found[size++] = hash;
  }
  return size / 3;
}
