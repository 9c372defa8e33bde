// The CMake packages, and the properties of the targets that they import.
import { compilerOf } from '../../../languages.ts';
import { all, ALWAYS, not, type Guard } from '../../../plan/guard.ts';
import type { CmakeExport, CmakeImport, Requirement } from '../../../plan/install/model.ts';
import type { PlannedTarget, Value } from '../../../plan/model.ts';
import type { CmakeSettings, Target } from '../../../project/model.ts';
import type { Expressions } from '../../expressions.ts';
import { fromTable } from '../../machine.ts';
import { assign, assignAny, call, mention, need, spaced, text, type Expression, type Statement } from '../../syntax.ts';
import { addition, type Addition } from './additions.ts';

const INCLUDEDIR: Value = [{ slot: 'folder', name: 'includedir' }];

/** The numbers of the version that must be those that a user asks for. */
const SAME = { newer: [], major: ['MAJOR'], minor: ['MAJOR', 'MINOR'], exact: ['MAJOR', 'MINOR', 'PATCH'] };

/** The standards that CMake's features name, by the ending of the compiler's name for them. */
const STANDARDS: Record<'c' | 'cxx', Record<string, string>> = {
  c: { 89: '90', 90: '90', 99: '99', 11: '11', 17: '11', 18: '11' },
  cxx: { 98: '98', '03': '98', 11: '11', 14: '14', 17: '17', 20: '20', '2a': '20', 23: '23', '2b': '23' },
};

/** Of the targets that share a package, the first to give a setting decides it. */
export function cmakePackageStatements(installing: PlannedTarget[], expressions: Expressions): Statement[] {
  const exports = installing.flatMap(({ installation }) => installation!.cmake);
  return [...new Set(exports.map(({ settings }) => settings.package))].flatMap((name) => {
    const members = exports.filter(({ settings }) => settings.package === name);
    const given = <Setting>(read: (member: CmakeExport) => Setting | undefined) => members.map(read).find(Boolean);
    const to = given((member) => member.to);
    const config = given(({ settings }) => (settings.isConfigFile ? settings.file : undefined));
    const versionFile =
      members.map(({ settings }) => settings.versionFile).find((file) => file !== undefined) ??
      (config ?? `${name}Config.cmake`)
        .replace(/Config(?=\.cmake$)/, '$&Version')
        .replace(/-config(?=\.cmake$)/, '$&-version');
    return [
      need('cmake-packages'),
      assign(`.cmake-version/${name}`, '=', [
        expressions.text(given((member) => member.version) ?? members[0]!.usualVersion),
        mention('cmakedir'),
      ]),
      ...assignAny(`.cmake-config/${name}`, ':=', config ? [config] : []),
      ...assignAny(`.cmake-version-file/${name}`, ':=', versionFile ? [versionFile] : []),
      assign(`.cmake-same/${name}`, ':=', ...SAME[given(({ settings }) => settings.compatibility) ?? 'major']),
      assign(`.cmake-namespace/${name}`, ':=', members[0]!.settings.namespace),
      ...assignAny(`.cmake-folder/${name}`, '=', to ? [expressions.text(to)] : []),
    ];
  });
}

export function cmakeAdditions(
  target: Target,
  { settings, imports }: CmakeExport,
  expressions: Expressions,
): Addition[] {
  const name = settings.package;
  return [
    addition('.cmake-packages', name, ALWAYS),
    addition(`.cmake-files/${name}`, settings.file, ALWAYS),
    ...imports.flatMap(({ guard, value: imported }) => {
      const set = (property: string, word: Expression, where: Guard = ALWAYS) =>
        addition(`${imported.key}.in-${name}.${property}`, word, where);
      return [
        addition(`.cmake-imports/${name}/${settings.file}`, imported.key, guard),
        ...imported.requirements.flatMap((each) => needsOf(each.value, all(guard, each.guard), imported, settings)),
        set('names', spaced(imported.names.map(text))),
        ...(imported.isShared ? [set('yields', 'yes', imported.hasTwin)] : []),
        ...imported.loads.map((each) => set('loads', call('.cmake-file', each.value), each.guard)),
        ...imported.requirements.flatMap((each) =>
          propertiesOf(each.value, target, name, expressions).map(([property, word]) =>
            set(property, word, each.guard),
          ),
        ),
      ];
    }),
  ];
}

function needsOf(
  needed: Requirement,
  guard: Guard,
  { hasTwin }: CmakeImport,
  { package: own, file }: CmakeSettings,
): Addition[] {
  const add = (word: Expression, where = ALWAYS) => addition(`.cmake-needs/${own}/${file}`, word, all(guard, where));
  if (needed.kind === 'cmake-target' && needed.package !== own) return [add(call('.cmake-other', needed.package))];
  if (needed.kind !== 'package') return [];
  const { name, bound } = needed.package;
  const version = bound && bound.operator !== '!=' ? text(bound.operator + bound.version) : '';
  const finding = (isRequired: boolean) => call('.cmake-pkg-config', text(name), version, isRequired ? 'yes' : '');
  return needed.isPublic ? [add(finding(true))] : [add(finding(false), hasTwin), add(finding(true), not(hasTwin))];
}

function propertiesOf(
  needed: Requirement,
  target: Target,
  packageName: string,
  expressions: Expressions,
): [string, Expression][] {
  const word = (value: Value) =>
    value.every((piece) => typeof piece === 'string' && /^[\w./+=-]+$/.test(piece))
      ? expressions.text(value)
      : call('.cmake-word', expressions.text(value));
  // Without SHELL:, CMake would drop a word that it has seen before, such as a second -Xlinker.
  const flags = (words: Value[]) =>
    call('.cmake-word', ['SHELL:', spaced(words.map((each) => expressions.word(each)))]);
  const linked = (name: string) => text(needed.isPublic ? name : `$<LINK_ONLY:${name}>`);
  switch (needed.kind) {
    case 'header-dir':
      return [INCLUDEDIR, needed.value].map((folder) => ['includes', call('.cmake-path', expressions.text(folder))]);
    case 'include':
      return [['includes', word(needed.value)]];
    case 'define':
      return [['defines', word(needed.value)]];
    case 'compile-flags':
      return [['options', flags(needed.words)]];
    case 'standard': {
      const number = STANDARDS[needed.language][needed.name.slice(-2)];
      return number ? [['features', `${needed.language}_std_${number}`]] : [];
    }
    case 'link-flags':
      return [['link-options', flags(needed.words)]];
    case 'lib':
      return [['links', word(needed.value)]];
    case 'library':
      return [['links', call('.cmake-file', needed.product)]];
    case 'external-library':
      return [['links', call('.cmake-path', call('.external-place', expressions.path(needed.library.file)))]];
    case 'runtime': {
      const runtime = compilerOf(needed.language).linking?.runtime;
      return runtime ? [['links', fromTable(runtime, target.host)]] : [];
    }
    case 'package':
      return [['links', linked(`PkgConfig::${packageName}_${needed.package.name}`)]];
    case 'cmake-target':
      return [['links', linked(needed.name)]];
    default:
      return [];
  }
}
