// How the Makefile finds out that sources have come or gone, or that project.yaml has changed.
import { posix } from 'node:path';
import type { Plan, Scan } from '../plan/model.ts';
import { LANGUAGES } from '../languages.ts';
import { fileExpression, type Pattern } from '../scan/pattern.ts';
import { shellWord } from '../shell-word.ts';
import { argument, assigned, listed, recipeWord } from './escape.ts';
import { fingerprint } from './fingerprint.ts';
import { onePerLine } from './lines.ts';
import type { Speller } from './speller.ts';

/** Linux takes 128 KiB for the one argument of `sh -c`; a character may need three bytes. */
const LONGEST_COMMAND = 30_000;

/** What a path may not have even where the Makefile quotes names, and what it may not have where it doesn't. */
const REFUSED_SIGNS = ': ; = % | \\ * [';
const QUOTED_SIGNS = '? $$ $(hash) $(comma) $(open) $(close) \' " ` & < > { } ! ~ ^';

/** A function of make that picks, from its argument, the files that belong to the target. */
export function matchFunction({ sources, excluded, broughtBack }: Scan): string {
  const kept = without(excluded, among(sources, '$1'));
  return broughtBack.length > 0 ? `${kept} ${among(broughtBack, '$1')}` : kept;
}

export function specialFunction({ special }: Scan): string | undefined {
  if (special === 'all') return '$1';
  return special.length > 0 ? among(special, '$1') : undefined;
}

export function freshnessOf(plan: Plan, speller: Speller, output: string, quotesNames: boolean) {
  const scans = plan.targets.flatMap(({ scan }) => scan ?? []);
  const patterns = scans.flatMap(({ sources, excluded, special }) => [
    ...sources,
    ...excluded,
    ...(special === 'all' ? [] : special),
  ]);
  const watches = (['files', 'folders'] as const)
    .filter((kind) => plan.watched[kind].patterns.length > 0)
    .map((kind) => {
      const { patterns, paths } = plan.watched[kind];
      const expressions = patterns.map((pattern) =>
        kind === 'files' ? fileExpression(pattern) : `^${pattern.expression}$`,
      );
      return {
        known: onePerLine(paths.map((path) => assigned(listed(path)))),
        listing: listingOf(patterns, kind === 'files' ? 'f' : 'd'),
        expressions: forGrep(expressions),
      };
    });
  const others = Object.entries(LANGUAGES).filter(([language]) => language !== 'c' && language !== 'cxx');
  return {
    otherExtensions: others.flatMap(([, { extensions }]) => extensions).join(' '),
    usesGrep: watches.length > 0 || patterns.some(({ kind }) => kind === 'glob'),
    hasSpecial: scans.some(specialFunction),
    listing: listingOf(
      scans.flatMap(({ sources }) => sources),
      'f',
    ),
    unscanned: prunedOf(plan),
    oddSigns: quotesNames ? REFUSED_SIGNS : `${REFUSED_SIGNS} ${QUOTED_SIGNS}`,
    watches,
    projectFiles: plan.projectFiles.map(({ path, bytes }) => {
      // Either name gives the same Makefile.
      const names = ['project.yaml', 'project.yml'].map((name) => posix.join(posix.dirname(path), name));
      const present = names.map(
        (name) => `$(if ${speller.test({ kind: 'exists', path: name })},${argument(listed(name))})`,
      );
      const isPlain = speller.path(path) === path;
      return {
        path: isPlain ? `$(firstword $(wildcard ${names.join(' ')}))` : `$(or ${present.join(',')})`,
        sum: fingerprint(bytes),
      };
    }),
    self: assigned(output.replaceAll(' ', '\\ ')),
    selfForShell: recipeWord(output),
    options: output === 'Makefile' ? '' : ` --output ${recipeWord(output)}`,
  };
}

function among(patterns: Pattern[], files: string): string {
  const globs = patterns.filter(({ kind }) => kind === 'glob');
  const picks: string[] = [];
  const literals = patterns.filter(({ kind, base }) => kind !== 'glob' && base !== '.');
  if (literals.length > 0) picks.push(`$(filter ${makePatterns(literals)},${files})`);
  if (patterns.some(({ kind, base }) => kind === 'folder' && base === '.'))
    picks.push(`$(filter-out ../% /%,${files})`);
  if (globs.length > 0) {
    const near = `$(filter ${makePatterns(globs)},${files})`;
    picks.push(`$(call matching,${forGrep(globs.map(fileExpression))},${near})`);
  }
  return picks.join(' ');
}

function without(patterns: Pattern[], files: string): string {
  const globs = patterns.filter(({ kind }) => kind === 'glob');
  const literals = patterns.filter(({ kind }) => kind !== 'glob');
  const rest = literals.length > 0 ? `$(filter-out ${makePatterns(literals)},${files})` : files;
  return globs.length > 0 ? `$(call not-matching,${forGrep(globs.map(fileExpression))},${rest})` : rest;
}

function makePatterns(patterns: Pattern[]): string {
  const spelled = patterns.map(({ kind, base }) => {
    const path = argument(listed(base)).replaceAll('%', '\\%');
    return kind === 'file' ? path : base === '.' ? '%' : `${path}/%`;
  });
  return [...new Set(spelled)].join(' ');
}

function forGrep(expressions: string[]): string {
  return expressions.map((expression) => `-e ${argument(shellWord(expression.replaceAll(' ', '[?]')))}`).join(' ');
}

/** Lists the files or folders below the fewest paths that hold all that the patterns can match. */
function listingOf(patterns: Pattern[], type: 'f' | 'd'): string {
  const bases = new Set(patterns.map(({ base }) => base));
  const isInside = (base: string) => {
    for (let path = base; !/^(?:\.|\/|\.\.)$/.test(path) && !posix.basename(path).startsWith('.');) {
      path = posix.dirname(path);
      if (bases.has(path)) return true;
    }
    return false;
  };
  const folders = new Set(patterns.filter(({ kind }) => kind !== 'file').map(({ base }) => base));
  const roots = [...bases].filter((base) => !isInside(base)).sort();
  // The scan skips what starts with a dot, but not where project.yaml names it.
  const spelled = roots.map((root) => {
    const isHidden = root !== '.' && posix.basename(root).startsWith('.') && folders.has(root);
    return argument(shellWord((/^[-(!]/.test(root) ? './' : '') + root + (isHidden ? '/.' : '')));
  });
  const batches: string[][] = [];
  let room = 0;
  for (const root of spelled) {
    if (room < root.length) {
      batches.push([]);
      room = LONGEST_COMMAND;
    }
    batches.at(-1)!.push(root);
    room -= root.length + 1;
  }
  return batches
    .map((batch) => `$(call find,${batch.length > 6 ? onePerLine(batch) : batch.join(' ')},${type})`)
    .join(' ');
}

/** find's tests for the skipped paths that a scan would otherwise reach. Below `.` it puts ./ before each path. */
function prunedOf({ unscanned, targets, watched }: Plan): string {
  const patterns = [
    ...targets.flatMap(({ scan }) => scan?.sources ?? []),
    ...watched.files.patterns,
    ...watched.folders.patterns,
  ];
  const bases = [...new Set(patterns.map(({ base }) => base))];
  const reached = unscanned.flatMap((path) => {
    if (bases.includes('.') && !/^(?:\/|\.\.\/)/.test(path)) return [`./${path}`];
    return bases.some((base) => path.startsWith(`${base}/`)) ? [path] : [];
  });
  return reached.map((path) => `-o -path ${argument(shellWord(path))} `).join('');
}
