// What `make install` puts in place for a target.
import { HEADER_EXTENSIONS } from '../../../languages.ts';
import { literal } from '../../../plan/context.ts';
import type { FileSet, Installation } from '../../../plan/install/model.ts';
import type { PlannedTarget } from '../../../plan/model.ts';
import { shellWord } from '../../../shell-word.ts';
import type { Expressions } from '../../expressions.ts';
import { assign, assignAny, BLANK, call, comment, mention, need, spaced, text, variable } from '../../syntax.ts';
import type { Expression, Statement } from '../../syntax.ts';
import { anyOf } from '../data.ts';
import { addition, additionStatements } from './additions.ts';
import { cmakeAdditions, cmakePackageStatements } from './cmake.ts';
import { packageFileAdditions } from './package-file.ts';

/** The variables above the line that install.mk and its kin read. */
const READ_BELOW = ['is-windows', 'is-macos', 'run-path-from', 'bindir', 'libdir', 'includedir', 'pkgconfigdir'];

/** `uninstall` removes none of these, even where it has emptied them. */
const LASTING_FOLDERS = ['prefix', 'bindir', 'libdir', 'includedir', 'pkgconfigdir', 'datadir', 'mandir', 'sysconfdir'];

const NAMES = {
  headers: variable('.header-names'),
  public: [variable('.header-names'), "'|/[^./]*$$'"],
  modules: "'[.]mod$$'",
  any: '',
};

export function installationStatements(expressions: Expressions): Statement[] {
  const { targets, buildDir } = expressions.plan;
  const installing = targets.filter(({ installation }) => installation);
  if (installing.length === 0) return [];
  const sets = installing.flatMap(({ installation }) => installation!.fileSets.map(({ value }) => value));
  const ownFolders = new Set(sets.flatMap(({ root }) => literal(root) ?? []));
  const named = new Set(
    sets.map(({ to: [first] }) => (typeof first === 'object' && 'name' in first ? first.name : '')),
  );
  const endings = HEADER_EXTENSIONS.join('|').replaceAll('+', '[+]');
  return [
    need('install'),
    BLANK,
    comment(
      'What `make install` puts in place. `pc-` starts a field of a .pc file, and `cmake-` or `in-` a part of a CMake package.',
    ),
    assign('.installed', ':=', READ_BELOW.map(mention)),
    ...(sets.length > 0
      ? [
          need('install-files'),
          assign('.header-names', ':=', `'[.](${endings})$$'`),
          assign('.default-build-dir', ':=', text(buildDir)),
          assign(
            '.own-folders',
            ':=',
            ...[...ownFolders].map((folder) => text(shellWord(folder.replace(/^-/, './-')))),
          ),
          assign('.lasting-folders', ':=', ...LASTING_FOLDERS.filter((name) => name === 'prefix' || named.has(name))),
        ]
      : []),
    ...cmakePackageStatements(installing, expressions),
    ...installing.flatMap((planned) => [
      comment(`For ${planned.target.id}:`),
      ...expressions.under(planned.guard, ofTarget(planned, planned.installation!, expressions)),
    ]),
    BLANK,
  ];
}

function ofTarget(planned: PlannedTarget, installation: Installation, expressions: Expressions): Statement[] {
  const { products, to, links, fileSets, externalLibraries, packageFile, cmake } = installation;
  const { mode } = planned.target.install!;
  const additions = [
    ...products.map(({ guard, value }) => addition('.installed', value, guard)),
    ...fileSets.flatMap(({ guard, value }) => [
      ...(value.needs ? [addition('.install-needs', expressions.path(value.needs), guard)] : []),
      addition('.place-files', installCall(value, expressions), guard),
    ]),
    ...externalLibraries.map(({ guard, value }) =>
      addition('.external-libraries', expressions.path(value.path), guard),
    ),
    ...(packageFile ? packageFileAdditions(planned.target, packageFile, expressions) : []),
    ...cmake.flatMap((each) => cmakeAdditions(planned.target, each, expressions)),
  ];
  return [
    ...(externalLibraries.length > 0 ? [need('install-external')] : []),
    ...(packageFile ? [need('package-files')] : []),
    ...links.flatMap(({ product, names }) => [
      ...assignAny(`${product}.install-to`, '=', to ? [expressions.text(to)] : []),
      ...assignAny(`${product}.install-mode`, ':=', mode ? [mode] : []),
      ...assignAny(
        `${product}.install-links`,
        '=',
        names.map((name) => expressions.path(name, planned.target.host)),
      ),
    ]),
    ...additionStatements(additions, expressions),
  ];
}

function installCall(
  { root, to, search, named, mode = '', links = [] }: FileSet,
  expressions: Expressions,
): Expression {
  const common = [expressions.path(root), expressions.text(to), mode];
  const file = named ? expressions.path(named) : '';
  if (!search) return call('.named-files', ...common, file, spaced(links.map((name) => expressions.path(name))));
  const { names, wanted, unwanted } = search;
  return call('.found-files', ...common, NAMES[names], anyOf(wanted ? [wanted] : []), anyOf(unwanted), file);
}
