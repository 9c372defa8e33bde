// From an old build's description to a draft: translate the build and its variants, merge them, then say each thing once.
import { compiledLanguageOf } from '../../../languages.ts';
import { isFreeVariableName } from '../../../project/values/names.ts';
import { append, unique } from '../../collections.ts';
import type { Draft, DraftTarget, Fields } from '../../draft/draft.ts';
import { SourceIndex } from '../../draft/source-entries.ts';
import { languageOf } from '../../tree/languages.ts';
import type { Tree } from '../../tree/tree.ts';
import { counted, listed } from '../../wording.ts';
import type { OldBuild, OldVariant } from '../description.ts';
import { TargetNames, type Context } from './context.ts';
import { declarationFields, fixInTemplates } from './declarations.ts';
import { aimDefinesFromTests } from './define-paths.ts';
import { joinFamilies } from './families.ts';
import { settingFields, targetFields } from './fields.ts';
import { describeHeaders } from './install/headers.ts';
import { translateInstalls } from './install/installs.ts';
import { packageFilesOf } from './install/package-files.ts';
import { libraryNameOf } from './link-settings.ts';
import { escaped, Locations, type Folders } from './locations.ts';
import { MadeFiles } from './made-files.ts';
import { valuesOf, type Project, type Target } from './model.ts';
import { keepProjectVersionInInstalls, keepProjectVersionInSettings } from './own-versions.ts';
import { Packages } from './packages.ts';
import { addRunTimeFiles } from './run-time-files.ts';
import { groupSharedSettings, hoistCommonSettings, shareThroughUses, dropIdleInterfaces } from './sharing.ts';
import { nameTargets, translateTargets, versionOf } from './targets.ts';
import { translateTests } from './tests.ts';
import { mergeVariants } from './variants.ts';

export function draftFromBuild(build: OldBuild, name: string, tree: Tree, folders: Folders): Draft {
  const builds = [build, ...build.variants.map((variant) => variant.build)];
  const ownLibraries = build.targets.flatMap(({ file }) => (file && libraryNameOf(file)) ?? []);
  const shared = {
    locations: new Locations(folders, build.prefix),
    packages: new Packages(unique(builds.flatMap(({ packages }) => packages)), ownLibraries),
    names: new TargetNames(),
    treeFiles: tree.files,
    buildsWithTest: testPresence(builds),
    declaredFiles: new Set(
      builds.flatMap(({ templates, commands }) => [
        ...templates.map(({ output }) => output),
        ...commands.flatMap(({ outputs }) => outputs),
      ]),
    ),
    name,
    version: projectVersion(build),
    description: build.description ?? packageFilesOf(build)[0]?.field('Description'),
  };
  const project = translated({ ...shared, build });
  const variants = build.variants
    .filter((variant) => isFreeVariableName(variant.name))
    .map((variant) => ({
      term: termOf(variant, build),
      project: translated({ ...shared, build: variant.build }),
    }));
  const { switches, unfit } = mergeVariants(project, variants);
  const isUnfit = (name: string) => unfit.some(({ term }) => term === name || term === `not ${name}`);
  const fixed = build.options.filter((option) => option.isFixed || isUnfit(option.name));
  fixInTemplates(project, fixed, shared.locations);
  keepProjectVersionInSettings(project, shared.version);
  hoistCommonSettings(project);
  shareThroughUses(project);
  describeHeaders(project, { ...shared, treeFiles: [...tree.files, ...project.keptFiles.keys()] });
  keepProjectVersionInInstalls(project, shared.version);
  dropIdleInterfaces(project);
  joinFamilies(project, shared.names);
  groupSharedSettings(project, shared.names);

  const index = new SourceIndex([...tree.files.filter(languageOf), ...tree.unusable.keys()], tree.unreadable);
  const targets = inReadingOrder(project.targets).map((target) => draftTarget(target, index));
  const { config_header: header, ...others } = project.fields;
  const [values, settings] = [true, false].map((isValue) =>
    settingFields(
      project.settings.filter(({ key }) => (key === 'values') === isValue),
      { index },
    ),
  );
  const body = {
    ...others,
    ...settings,
    config_header: typeof header === 'object' ? { ...header, ...values } : undefined,
  };
  const followed = variants.filter((each) => !unfit.includes(each) && !switches.includes(each)).map(({ term }) => term);
  const replaced = switches.map(({ term }) => term.replace(/^not /, ''));
  const declared = declarationFields(
    withChoicesOf(build, followed),
    [body, ...targets.map(({ fields }) => fields)],
    replaced,
    shared.locations,
  );
  const { when, ...unconditional } = body as Fields;
  return {
    name,
    buildDir: tree.buildDir,
    comments: [],
    settings: {
      version: shared.version,
      description: shared.description && escaped(shared.description),
      ...unconditional,
      ...declared.fields,
      when,
    },
    targets,
    leftOut: new Map(),
    problems: new Map(),
    unchecked: [],
    notCarriedOver: unique([...build.notes, ...declared.notes, ...project.notes, ...keptFilesNote(project)]),
    keptFiles: project.keptFiles,
  };
}

function translated(given: Omit<Context, 'project'>): Project {
  const project: Project = { settings: [], fields: {}, targets: [], keptFiles: new Map(), notes: [] };
  const context = { ...given, project };
  const named = nameTargets(context);
  const builtFiles = new Map(
    [...named].flatMap(([{ file }, name]) => (file === undefined ? [] : [[file, name] as const])),
  );
  const made = new MadeFiles(context, builtFiles);
  project.targets.push(...translateTargets(named, made, context));
  translateInstalls(named, made, context);
  translateTests(builtFiles, made, context);
  aimDefinesFromTests(builtFiles, context);
  addRunTimeFiles(named, made, context);
  return project;
}

/** The project's version names every shared library's file, so a project with an unversioned one can't have it. */
function projectVersion(build: OldBuild): string | undefined {
  const { targets, templates } = build;
  const version =
    build.version ??
    packageFilesOf(build)[0]?.field('Version') ??
    targets.flatMap(({ cmakePackages = [] }) => cmakePackages).find((each) => each.version)?.version;
  const versions = unique(targets.filter(({ type }) => type === 'shared').map(({ file }) => versionOf(file)));
  const filledIn = templates
    .flatMap(({ values }) => Object.entries(values))
    .find(
      ([name, value]) =>
        /VERSION(?:_STRING)?$/.test(name) && !name.startsWith('CMAKE') && /^\d+\.\d/.test(String(value)),
    );
  const chosen = version ?? (versions.length === 1 ? versions[0] : undefined) ?? filledIn?.[1].toString();
  return versions.includes(undefined) || !/^[A-Za-z\d][\w.+~-]*$/.test(chosen ?? '') ? undefined : chosen;
}

function testPresence(builds: OldBuild[]): Map<string, number[]> {
  const presence = new Map<string, number[]>();
  for (const [at, { tests }] of builds.entries()) for (const { name } of tests) append(presence, name, at);
  return presence;
}

function termOf({ name, choice }: OldVariant, build: OldBuild): string {
  if (choice !== undefined) return `${name} == ${choice}`;
  return isOn(name, build) ? `not ${name}` : name;
}

/** Of an option whose choices were tried, only those that the project can follow are offered. */
function withChoicesOf(build: OldBuild, terms: string[]): OldBuild {
  const options = build.options.map((option) => {
    const isKnown = (choice: string) => choice === option.value || terms.includes(`${option.name} == ${choice}`);
    const wereTried = build.variants.some(({ name, choice }) => name === option.name && choice !== undefined);
    return wereTried ? { ...option, choices: option.choices?.filter(isKnown) } : option;
  });
  return { ...build, options };
}

function isOn(name: string, { options, checks }: OldBuild): boolean {
  return (
    options.some((each) => each.name === name && each.value) || checks.some((each) => each.name === name && each.holds)
  );
}

function inReadingOrder(targets: Target[]): Target[] {
  const order = [
    ['external'],
    ['template', 'generate'],
    ['interface'],
    ['objects'],
    ['library', 'shared', 'static'],
    ['module'],
    ['executable'],
    ['test'],
  ];
  const rank = ({ type }: Target) => [...order, [type]].findIndex((types) => types.includes(type));
  return targets.toSorted((one, other) => rank(one) - rank(other));
}

function draftTarget(target: Target, index: SourceIndex): DraftTarget {
  const fields = targetFields(target, index);
  const sources = valuesOf(target, 'sources').filter(compiledLanguageOf).length;
  const what = fields.each && sources > 0 ? counted(sources, target.type) : target.type;
  const size = sources > 0 && !fields.each ? `, ${counted(sources, 'source')}` : '';
  const condition = target.if.length > 0 ? `, if ${target.if.join(' and ')}` : '';
  return { name: target.name, summary: what + size + condition, comments: target.comments, fields };
}

function keptFilesNote({ keptFiles }: Project): string[] {
  if (keptFiles.size === 0) return [];
  const files = listed([...keptFiles.keys()], 4);
  return [`Copies of what the old build wrote on this machine, which nothing here writes again: ${files}`];
}
