// Where the bookkeeping looks for files that have come or gone, and which of them belong to which target.
import { posix } from 'node:path';
import type { Plan, Scan } from '../../plan/model.ts';
import { fileExpression, type Pattern } from '../../scan/pattern.ts';
import { shellWord } from '../../shell-word.ts';
import { fingerprint } from '../fingerprint.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, assignAny, call, list, need, path, spaced, text } from '../syntax.ts';

/** More folders than this are searched from their parents, so that the command stays short. */
const MOST_FOLDERS = 200;

/** Two functions of make over a list of new files: which belong to the target, and which need a new run of gen-make. */
export function matchStatements(
  key: string,
  { sources, excluded, broughtBack, special }: Scan,
  foreignEndings: string[],
): Statement[] {
  const files =
    foreignEndings.length > 0
      ? apply('filter-out', foreignEndings.map((ending) => `%.${ending}`).join(' '), '$1')
      : '$1';
  const kept = without(excluded, among(sources, files));
  const hasGlobs = [...sources, ...excluded, ...(special === 'all' ? [] : special)].some(isGlob);
  return [
    ...(hasGlobs ? [need('globs')] : []),
    assign(`${key}.match`, '=', kept, among(broughtBack, files)),
    ...(special.length > 0 ? [assign(`${key}.special`, '=', special === 'all' ? '$1' : among(special, '$1'))] : []),
  ];
}

export function searchStatements(plan: Plan): Statement[] {
  const { files, folders } = plan.watched;
  const patterns = [...plan.targets.flatMap(({ scan }) => scan?.sources ?? []), ...files.patterns, ...folders.patterns];
  const named = patterns.filter(({ kind }) => kind === 'file').map(({ base }) => base);
  const deep = outermost(
    [...patterns.filter(({ kind }) => kind !== 'file').map(({ base }) => base), ...plan.includeFolders],
    named,
  );
  const apart = [...new Set(named)].filter((file) => !isBelow(file, deep)).sort();
  // A header beside a source hides any other of its name.
  const beside = [...new Set(apart.map((file) => posix.dirname(file)))];
  const roots = [...deep].sort();
  const reached = plan.unscanned.flatMap((skipped) => {
    if (deep.has('.') && !/^(?:\/|\.\.\/)/.test(skipped)) return [`./${skipped}`];
    return roots.some((root) => skipped.startsWith(`${root}/`)) ? [skipped] : [];
  });
  // The search skips what starts with a dot, but not where project.yaml names it.
  const isHidden = (name: string) => name !== '.' && posix.basename(name).startsWith('.');
  const forFind = (root: string) =>
    text(shellWord((/^[-(!]/.test(root) ? './' : '') + root + (isHidden(root) ? '/.' : '')));
  const loose = [
    ...beside.map((folder) => text(`${shellWord(folder)} ${shellWord(folder)}/*`)),
    ...apart.filter(isHidden).map((file) => text(shellWord(file))),
  ];
  const globbed = [...new Set([...files.paths, ...folders.paths])];
  const matching = (name: string, expressions: string[]) =>
    assign(name, '=', expressions.length > 0 ? call('.matching', forGrep(expressions), '$1') : '');
  return [
    assign('.source-folders', ':=', ...roots.map(forFind)),
    ...assignAny('.loose-files', ':=', loose),
    ...assignAny(
      '.unscanned',
      ':=',
      reached.map((skipped) => ['-o -path ', text(shellWord(skipped))]),
    ),
    assign(
      '.project-files',
      ':=',
      ...plan.projectFiles.map(({ path: file, bytes }) => [
        path(file.replace(/\.yml$/, '.yaml')),
        `:${fingerprint(bytes)}`,
      ]),
    ),
    ...(globbed.length === 0
      ? []
      : [
          need('watched'),
          list(
            '.globbed',
            ':=',
            globbed.map((file) => text(file.replaceAll(' ', '?'))),
          ),
          matching('.globbed-files', files.patterns.map(fileExpression)),
          matching(
            '.globbed-folders',
            folders.patterns.map(({ expression }) => `^${expression}$`),
          ),
        ]),
  ];
}

function isBelow(start: string, folders: Set<string>): boolean {
  for (let name = start; !/^(?:\.|\/|\.\.)$/.test(name) && !posix.basename(name).startsWith('.');) {
    name = posix.dirname(name);
    if (folders.has(name)) return true;
  }
  return false;
}

/** The topmost of `folders`. If `files` lie in too many folders to name each, those folders are included. */
function outermost(folders: string[], files: string[]): Set<string> {
  const reduced = (some: string[]) => {
    const all = new Set(some);
    return new Set(some.filter((folder) => !isBelow(folder, all)));
  };
  const parents = new Set(files.map((file) => posix.dirname(file)));
  let roots = reduced(parents.size > MOST_FOLDERS ? [...folders, ...parents] : folders);
  for (let depth = 8; roots.size > MOST_FOLDERS && depth >= 0; depth--) {
    const shortened = (folder: string) =>
      /^\/|(?:^|\/)\./.test(folder) ? folder : folder.split('/').slice(0, depth).join('/') || '.';
    roots = reduced([...roots].map(shortened));
  }
  return roots;
}

const isGlob = ({ kind }: Pattern) => kind === 'glob';

function among(patterns: Pattern[], files: Expression): Expression {
  const globs = patterns.filter(isGlob);
  const literals = patterns.filter((pattern) => !isGlob(pattern) && pattern.base !== '.');
  return spaced([
    ...(literals.length > 0 ? [apply('filter', makePatterns(literals), files)] : []),
    ...(patterns.some(({ kind, base }) => kind === 'folder' && base === '.')
      ? [apply('filter-out', '../% /%', files)]
      : []),
    ...(globs.length > 0
      ? [call('.matching', forGrep(globs.map(fileExpression)), apply('filter', makePatterns(globs), files))]
      : []),
  ]);
}

export function without(patterns: Pattern[], files: Expression): Expression {
  const [globs, literals] = [patterns.filter(isGlob), patterns.filter((pattern) => !isGlob(pattern))];
  const rest = literals.length > 0 ? apply('filter-out', makePatterns(literals), files) : files;
  return globs.length > 0 ? call('.not-matching', forGrep(globs.map(fileExpression)), rest) : rest;
}

function makePatterns(patterns: Pattern[]): Expression {
  const spelled = patterns.map(({ kind, base }) => {
    const name = base.replaceAll(' ', '?').replaceAll('%', '\\%');
    return kind === 'file' ? name : base === '.' ? '%' : `${name}/%`;
  });
  return spaced([...new Set(spelled)].map(text));
}

function forGrep(expressions: string[]): Expression {
  return spaced(expressions.map((expression) => ['-e ', text(shellWord(expression.replaceAll(' ', '[?]')))]));
}
