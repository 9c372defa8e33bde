// What `make install` puts in place for a target.
import { COMPILED_LANGUAGES, compilerOf, HEADER_EXTENSIONS } from '../../languages.ts';
import { ALWAYS, type Guarded } from '../../plan/guard.ts';
import type { Installation, PlannedTarget } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { fromTable } from '../machine.ts';
import { assign, mention, need, text, variable, type Expression, type Statement } from '../syntax.ts';

type Addition = Guarded<{ name: string; word: Expression }>;

const USUAL_FOLDERS = ['bindir', 'libdir', 'includedir', 'pkgconfigdir'].map(mention);

export function installationStatements(expressions: Expressions): Statement[] {
  const { targets, buildDir } = expressions.plan;
  const installing = targets.filter(({ installation }) => installation);
  if (installing.length === 0) return [];
  const hasHeaders = installing.some(({ installation }) => installation!.headerFolders.length > 0);
  const relinks = targets.some(({ products }) =>
    products.some(
      ({ entries, uses, projectFlags }) =>
        [...entries, ...projectFlags.own, ...projectFlags.ofConfig].some(
          ({ list }) => list === 'run-folders' || list === 'lib-dirs',
        ) || uses.some(({ value }) => value.lists.has('run-folders') || value.lists.has('lib-dirs')),
    ),
  );
  return [
    need('install'),
    assign('.installed', ':=', [mention('is-windows'), relinks ? mention('installed-run-paths') : '', USUAL_FOLDERS]),
    ...(hasHeaders
      ? [
          need('install-headers'),
          assign(
            '.header-names',
            ':=',
            ...HEADER_EXTENSIONS.map((extension, at) => `${at > 0 ? '-o ' : ''}-name '*.${extension}'`),
          ),
          assign('.default-build-dir', ':=', text(buildDir)),
        ]
      : []),
    ...installing.flatMap((planned) =>
      expressions.under(planned.guard, ofTarget(planned, planned.installation!, expressions)),
    ),
  ];
}

function ofTarget(planned: PlannedTarget, installation: Installation, expressions: Expressions): Statement[] {
  const { products, headerFolders, generators, packageFile } = installation;
  const into = <Item>(name: string, items: Guarded<Item>[], spell: (item: Item) => Expression): Addition[] =>
    items.map(({ guard, value }) => ({ guard, value: { name, word: spell(value) } }));
  const additions = [
    ...into('.installed', products, (key) => key),
    ...into('.header-folders', headerFolders, (folder) => expressions.path(folder)),
    ...into('.installed-headers', generators, (key) => variable(`${key}.files`)),
    ...(packageFile ? packageAdditions(planned, packageFile, expressions) : []),
  ];
  const statements = expressions.underEach(additions, (run) =>
    [...new Set(run.map(({ name }) => name))].map((name) =>
      assign(name, '+=', ...run.filter((each) => each.name === name).map(({ word }) => word)),
    ),
  );
  return [...(packageFile ? [need('package-files')] : []), ...statements];
}

function packageAdditions(
  { target, products }: PlannedTarget,
  file: NonNullable<Installation['packageFile']>,
  expressions: Expressions,
): Addition[] {
  const set = (field: string, word: Expression, guard = ALWAYS): Addition => ({
    guard,
    value: { name: `${target.id}.pc-${field}`, word },
  });
  const runtimes = COMPILED_LANGUAGES.flatMap((language) => {
    const [runtime, guard] = [compilerOf(language).linking?.runtime, products[0]?.languages.get(language)];
    return runtime && guard
      ? [set(target.type === 'static' ? 'libs' : 'private-libs', fromTable(runtime, target.host), guard)]
      : [];
  });
  return [
    { guard: ALWAYS, value: { name: '.packages', word: target.id } },
    set('name', text(file.name)),
    set('description', text(file.description.replace(/\s+/g, ' ').replace(/\\+$/, '').trim())),
    set('version', expressions.text(file.version)),
    ...(products.length > 0 ? [set('libs', text(`-l${file.name}`))] : []),
    ...file.fields.flatMap(({ guard, value: { field, words } }) =>
      words.map((word) =>
        set(field, field.endsWith('requires') ? expressions.text(word) : expressions.word(word), guard),
      ),
    ),
    ...runtimes,
  ];
}
