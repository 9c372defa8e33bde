// Reads paths and globs into one spelling, however they were typed.
import { posix } from 'node:path';
import { LIMITS, withCommas } from '../limits.ts';
import type { Path, Text } from '../model.ts';
import type { Scope, Site } from '../resolve/scope.ts';
import type { SourceFile } from '../source-file.ts';
import { append, readLiteral, readText, type Parts } from './text.ts';
import type { Scalar } from '../yaml/tree.ts';

/** Stands for a placeholder while a path is tidied. No value can hold it. */
const HOLE = '\0';

export function readPath(scope: Pick<Scope, 'file' | 'projectName'>, scalar: Scalar | undefined): Path | undefined {
  const path = readLiteral(scope, scalar);
  if (!scalar || !path || !isUsable(scope.file, scalar, path.value)) return undefined;
  return { value: tidy(path.value), place: path.place };
}

export function readPathText(site: Site, scalar: Scalar | undefined): Text | undefined {
  const text = readText(site, scalar);
  if (!scalar || !text) return undefined;
  const path = text.parts.map((part) => (typeof part === 'string' ? part : HOLE)).join('');
  if (!isUsable(site.file, scalar, path)) return undefined;
  const placeholders = text.parts.filter((part) => typeof part !== 'string');
  const parts: Parts = [];
  for (const [index, literal] of tidy(path).split(HOLE).entries()) {
    append(parts, literal);
    if (placeholders[index]) parts.push(placeholders[index]);
  }
  return { parts, place: text.place };
}

/** By its characters alone. The scan decides, since a path that exists is literal. */
export function mayBeGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

export function leavesItsFolder(path: string): boolean {
  return /^(\/|[A-Za-z]:\/|\.\.(\/|$))/.test(path);
}

function tidy(typed: string): string {
  const path = typed.replaceAll('\\', '/');
  // A '..' can't cancel a part whose depth is unknown.
  if (!mayBeGlob(path) && !path.includes(HOLE)) return posix.normalize(path).replace(/(?<=.)\/$/, '');
  const steps = path.split('/').filter((step) => step !== '' && step !== '.');
  return (path.startsWith('/') ? '/' : '') + steps.join('/');
}

function isUsable(file: SourceFile, scalar: Scalar, path: string): boolean {
  if (path === '') file.error(scalar, 'this path is empty', "write '.' for the project's own folder");
  else if (path.includes('\t'))
    file.error(scalar, 'this path holds a tab', 'in double quotes \\t is a tab; use forward slashes');
  else if (path.length > LIMITS.pathLength) {
    file.error(
      scalar,
      `this path is longer than ${withCommas(LIMITS.pathLength)} characters`,
      'several paths go in a list',
    );
  } else if (path.includes('{') && braceExpansions(path) > LIMITS.braceExpansions) {
    file.error(
      scalar,
      `these braces expand to more than ${withCommas(LIMITS.braceExpansions)} patterns`,
      "use '*' in their place",
    );
  } else return true;
  return false;
}

/** How many patterns the braces give, worked out without making them. */
function braceExpansions(glob: string): number {
  const outer: { finished: number; current: number }[] = [];
  let group = { finished: 0, current: 1 };
  for (const [token, from, to, step] of glob.matchAll(/\{(-?\d+|[^{}])\.\.(-?\d+|[^{}])(?:\.\.-?(\d+))?\}|[{},]/g)) {
    if (from !== undefined && to !== undefined) {
      const numeric = /\d/.test(from) && /\d/.test(to);
      const distance = numeric ? Number(to) - Number(from) : to.charCodeAt(0) - from.charCodeAt(0);
      group.current *= Number.isFinite(distance) ? Math.floor(Math.abs(distance) / (Number(step) || 1)) + 1 : Infinity;
    } else if (token === '{') {
      outer.push(group);
      group = { finished: 0, current: 1 };
    } else if (token === ',' && outer.length > 0) {
      group = { finished: group.finished + group.current, current: 1 };
    } else if (token === '}' && outer.length > 0) {
      const count = group.finished + group.current;
      group = outer.pop()!;
      group.current *= count;
    }
  }
  return [...outer, group].reduce((count, { finished, current }) => count * (finished + current), 1);
}
