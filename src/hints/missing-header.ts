// Says where a header that a compile didn't find is, and how the target can get it.
import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { libraryOfHeader } from '../init/system-libraries.ts';
import { outline } from '../plan/context.ts';
import type { PlannedTarget } from '../plan/model.ts';
import { blocksIn } from '../project/keys/blocks.ts';
import { literalOf } from '../project/values/text.ts';
import { globPattern, isGlob, matches, under } from '../scan/pattern.ts';
import { TARGET_TYPES } from '../target-types.ts';
import { addition, noteAt, sourcesOf, usesDirectly, type ProjectIndex } from './project-index.ts';
import type { FailedStep } from './run-again.ts';

export function headerHint(
  header: string,
  user: PlannedTarget,
  project: ProjectIndex,
  step: FailedStep,
): Diagnostic | undefined {
  const others = project.plan.targets.filter((planned) => planned !== user);
  const isHeader = (path: string) => `/${path}`.endsWith(`/${header}`);
  const maker = others.find(
    ({ units, generators }) =>
      units.length === 0 && generators.some(({ outputs }) => outputs.some((path) => isHeader(outline(path)))),
  );
  if (maker && !usesDirectly(user, maker))
    return noteAt(user, `'${header}' is made by '${maker.target.id}'`, addition([maker.target.id], 'uses', user));

  const folders = project.files().flatMap((path) => (isHeader(path) ? path.slice(0, -header.length - 1) || '.' : []));
  const offered = [...new Set([...folders, ...project.plan.includeFolders])].filter(
    (folder) => project.tree.kindOf(under(folder, header)) === 'file',
  );
  for (const folder of offered) {
    const offerer = others.find((planned) => searches(planned, folder, 'public', project));
    if (!offerer) continue;
    if (usesDirectly(user, offerer)) return undefined;
    const { id } = offerer.target;
    return noteAt(user, `${under(folder, header)} is a public header of '${id}'`, addition([id], 'uses', user));
  }
  const [folder] = offered;
  if (folder !== undefined) return privateHeaderHint(under(folder, header), folder, user, project);
  return spellingHint(header, user, project) ?? libraryHint(header, user, step);
}

function privateHeaderHint(path: string, folder: string, user: PlannedTarget, project: ProjectIndex): Diagnostic {
  const isBeside = (planned: PlannedTarget) =>
    sourcesOf(planned).some((source) => posix.dirname(source) === posix.dirname(path));
  const libraries = project.plan.targets.filter(
    (planned) => planned !== user && TARGET_TYPES[planned.target.type].isLibrary,
  );
  const owner = libraries.find(isBeside) ?? libraries.find((planned) => searches(planned, folder, 'own', project));
  if (!owner || isBeside(user)) {
    const hint = addition([project.asWrittenIn(user, folder)], 'includes', user);
    return noteAt(user, `there is a ${path}, but '${user.target.id}' doesn't search that folder`, hint);
  }
  const { id } = owner.target;
  const using = usesDirectly(user, owner) ? '' : `, and ${addition([id], 'uses', user)}`;
  const hint = `write 'public: {includes: ${project.asWrittenIn(owner, folder)}}' in '${id}'${using}`;
  return noteAt(owner, `${path} belongs to '${id}', which doesn't make it public`, hint);
}

/** Whether the target names the folder among its includes. */
function searches(planned: PlannedTarget, folder: string, where: 'public' | 'own', project: ProjectIndex): boolean {
  const blocks = blocksIn(planned.target).flatMap((block) =>
    where === 'own' ? block : block.public ? blocksIn(block.public) : [],
  );
  const base = project.folderOf(planned);
  return blocks
    .flatMap(({ settings }) => [...settings.includes, ...settings.systemIncludes])
    .flatMap(({ parts }) => literalOf(parts) ?? [])
    .some((typed) => (isGlob(typed) ? matches(globPattern(base, typed), folder) : under(base, typed) === folder));
}

/** Code that was written on Windows or macOS may have the letter case wrong. */
function spellingHint(header: string, user: PlannedTarget, project: ProjectIndex): Diagnostic | undefined {
  const path = project.files().find((file) => `/${file}`.toLowerCase().endsWith(`/${header}`.toLowerCase()));
  const hint = path && `write '${path.slice(-header.length)}' in the #include: letter case matters here`;
  return hint ? noteAt(user, `there is no '${header}', but there is a ${path}`, hint) : undefined;
}

function libraryHint(header: string, user: PlannedTarget, { environment }: FailedStep): Diagnostic | undefined {
  const library = libraryOfHeader(header);
  const name = library?.package ?? library?.libs[0];
  if (!library || name === undefined) return undefined;
  const message = `'${header}' comes with the library ${name}`;
  const install = `install the development files of ${name}`;
  if (library.package === undefined)
    return noteAt(user, message, `${install}, and ${addition(library.libs, 'libs', user)}`);
  const isNamed = blocksIn(user.target).some(({ settings }) => settings.packages.some((each) => each.name === name));
  if (isNamed) return undefined;
  const asked = spawnSync('/bin/sh', ['-c', '${PKG_CONFIG:-pkg-config} --exists "$0"', name], { env: environment });
  const using = addition([name], 'pkg_config', user);
  return noteAt(user, message, asked.status === 0 ? using : `${install}, and ${using}`);
}
