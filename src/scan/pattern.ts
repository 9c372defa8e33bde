// What a file, folder or glob in project.yaml matches. The Makefile looks for new files with grep, so a glob becomes
// a regular expression that JavaScript and POSIX read alike. picomatch's expressions have lookaheads, which POSIX lacks.
import { posix } from 'node:path';

export interface Pattern {
  kind: 'file' | 'folder' | 'glob';
  /** The file, the folder, or the folder before a glob's first wildcard; relative to the top project. */
  base: string;
  /** Matches the named paths themselves, and has no anchors. */
  expression: string;
  /** Whether a folder that matches brings all that is below it. `*.c` names files alone. */
  descends: boolean;
  /** How many levels below `base` a match can lie. */
  depth: number;
}

const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;

export function isGlob(text: string): boolean {
  return WILDCARD.test(text);
}

export function under(folder: string, path: string): string {
  return posix.isAbsolute(path) ? path : posix.join(folder, path);
}

export function below(folder: string, path: string): string {
  return folder === '.' ? path : path.slice(folder.length + 1);
}

export function literalPattern(path: string, kind: 'file' | 'folder'): Pattern {
  const descends = kind === 'folder';
  return { kind, base: path, expression: path === '.' ? '[^/]*' : escaped(path), descends, depth: Infinity };
}

export function globPattern(folder: string, glob: string): Pattern {
  const segments = glob.split('/');
  const firstWild = segments.findIndex((segment) => /[*?[{]/.test(segment));
  const base = under(folder, segments.slice(0, firstWild).join('/') || (glob.startsWith('/') ? '/' : '.'));
  const wild = segments.slice(firstWild).join('/');
  const prefix = base === '.' ? '' : escaped(base.replace(/\/?$/, '/'));
  const descends = !/\.(?:[\w+]+|\{[^/]*\}|\[[^/]*\])$/.test(wild);
  const depth = wild.includes('**') ? Infinity : segments.length - firstWild;
  return { kind: 'glob', base, expression: prefix + translated(wild), descends, depth };
}

/** The anchored expression for every file that the pattern brings. */
export function fileExpression({ expression, descends }: Pattern): string {
  return `^${expression}${descends ? '(/.*)?' : ''}$`;
}

const tests = new WeakMap<Pattern, RegExp>();

export function matches(pattern: Pattern, path: string): boolean {
  if (pattern.kind === 'file') return path === pattern.base;
  if (pattern.kind === 'folder') return pattern.base === '.' || `${path}/`.startsWith(`${pattern.base}/`);
  if (!tests.has(pattern)) tests.set(pattern, new RegExp(fileExpression(pattern), 's'));
  return tests.get(pattern)!.test(path);
}

function escaped(text: string): string {
  return text.replace(/[.+*?(){|^$[\\]/g, '\\$&');
}

function translated(glob: string): string {
  let expression = '';
  let openBraces = 0;
  const tokens = /(?<=^|[/{,])(?:\*\*\/)+|\*+|\[[!^]?[^\]/\\[]+\]|[^]/g;
  for (const { 0: token, index } of glob.matchAll(tokens)) {
    if (token.endsWith('*/')) expression += '(.*/)?';
    else if (token.startsWith('*')) expression += token === '*' ? '[^/]*' : '.*';
    else if (token === '?') expression += '[^/]';
    else if (token.length > 1) expression += characterClass(token);
    else if (token === '{' && closes(glob, index)) [expression, openBraces] = [`${expression}(`, openBraces + 1];
    else if (token === ',' && openBraces > 0) expression += '|';
    else if (token === '}' && openBraces > 0) [expression, openBraces] = [`${expression})`, openBraces - 1];
    else expression += escaped(token);
  }
  return expression;
}

function characterClass(token: string): string {
  const backwards = [...token.matchAll(/(.)-([^\]])/g)].some(([, from, to]) => from! > to!);
  return backwards ? escaped(token) : token.replace(/^\[[!^](?!\])/, '[^/');
}

function closes(glob: string, start: number): boolean {
  let depth = 0;
  for (const character of glob.slice(start)) {
    if (character === '{') depth++;
    if (character === '}' && --depth === 0) return true;
  }
  return false;
}
