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

/** A special target, such as .SUFFIXES, may change how its line is read. */
const FIRST_WORD = /^(?!\.[A-Z])[^ :$]+:/;

/** Room for one line's bytes, and for the start, end and hash of each name on it. */
const bytes = Buffer.allocUnsafe(1 << 17);
const found = new Int32Array(3 * (bytes.length / 2));

/** Undefined, with no target added, for a line that needs the general treatment. */
export function readDependencyLine(
  line: string,
  table: TargetTable,
  location: Location | undefined,
): DependencyLine | undefined {
  const count = line.length < bytes.length && FIRST_WORD.test(line) ? findNames(bytes.write(line, 'latin1')) : 0;
  if (count === 0) return undefined;
  const target = targetAt(0, line, table);
  const targets = new Array<Target>(count - 1);
  for (let index = 1; index < count; index++) targets[index - 1] = targetAt(3 * index, line, table);
  return { targets, orderOnly: false, location, target };
}

function targetAt(index: number, line: string, table: TargetTable): Target {
  const start = found[index]!;
  const end = found[index + 1]!;
  const hash = found[index + 2]!;
  return table.getBytes(bytes, start, end, hash) ?? table.intern(line.slice(start, end), hash);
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

function findNames(length: number): number {
  bytes[length] = SPACE;
  let size = 0;
  for (let at = 0; at < length; at++) {
    const start = at;
    let hash = 0;
    let code = bytes[at]!;
    if (code === DOT && bytes[at + 1] === SLASH) return 0;
    for (; ORDINARY[code] === 1; code = bytes[++at]!) hash = addToHash(hash, code);
    if (start === 0) {
      if (code !== COLON) return 0;
    } else if (code !== SPACE && code !== TAB && code !== NEWLINE) {
      if (code !== BACKSLASH || bytes[at + 1] !== NEWLINE) return 0;
    }
    if (at === start) continue;
    found[size++] = start;
    found[size++] = at;
    found[size++] = hash;
  }
  return size / 3;
}
