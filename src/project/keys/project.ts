// Reads a project's own keys, and puts the project together.
import { readBlock } from './blocks.ts';
import { readConfigs } from './configs.ts';
import type { Declarations } from '../resolve/declarations.ts';
import type { ProjectDocument } from '../documents.ts';
import type { LibraryType, Path, Project, WarningName } from '../model.ts';
import { leavesItsFolder, readPath } from '../values/paths.ts';
import type { Scope } from '../resolve/scope.ts';
import { quoted } from '../source-file.ts';
import { readRequirements } from './requirements.ts';
import { readTarget } from './targets.ts';
import { readVersion } from './version.ts';
import { readProse } from '../values/text.ts';
import { booleanAt, scalarAt, scalarsAt, valueAt, type Node, type Scalar } from '../yaml/tree.ts';

export function readProject({ root, directory, bytes }: ProjectDocument, own: Declarations, scope: Scope): Project {
  const languages = scalarsAt(root, 'languages').map(({ text }) => text);
  return {
    ...readBlock(scope, root),
    name: scope.projectName,
    file: scope.file.name,
    directory,
    bytes,
    version: readVersion(scope, valueAt(root, 'version')),
    description: readProse(scalarAt(root, 'description')),
    buildDir: readBuildDir(scope, scalarAt(root, 'build_dir')) ?? 'build',
    libraryType: (scalarAt(root, 'library_type')?.text ?? 'both') as LibraryType,
    targets: [...own.targets.values()]
      .flatMap((target) => readTarget(scope, target) ?? [])
      .map((target) => ({ ...target, languages: [...languages, ...target.languages] })),
    configs: readConfigs(scope, own.configs),
    options: [...own.options.values()].filter((option) => option !== undefined),
    checks: [...own.checks.values()].filter((check) => check !== undefined),
    configHeader: readConfigHeader(scope, valueAt(root, 'config_header')),
    requirements: readRequirements(scope, root),
    makeIncludes: scalarsAt(root, 'make_includes').flatMap((scalar) => readPath(scope, scalar) ?? []),
    forwardingMakefiles: booleanAt(root, 'forwarding_makefiles'),
    ignoredWarnings: scalarsAt(root, 'ignore_warnings').map(({ text }) => text as WarningName),
  };
}

/** A path that the Makefile writes as it stands, with no escaping. */
function readPlainPath(scope: Scope, scalar: Scalar | undefined, key: string): Path | undefined {
  const path = readPath(scope, scalar);
  const odd = path && /^[-@]|[^\w./+@\u0080-\uffff-]/.exec(path.value)?.[0];
  if (!scalar || !odd) return path;
  const message = `${key} has a character that make can't take there: ${quoted(odd)}`;
  return scope.file.error(scalar, message, 'use letters, digits and _ . + - /');
}

function readBuildDir(scope: Scope, scalar: Scalar | undefined): string | undefined {
  const path = readPlainPath(scope, scalar, 'build_dir')?.value;
  if (!scalar || path === undefined || !/^(\/|\.|\.\.(\/\.\.)*)$/.test(path)) return path;
  const hint = "name a folder of its own; 'copy_to: .' puts a program beside the sources";
  return scope.file.error(scalar, `the build folder can't be ${quoted(path)}`, hint);
}

function readConfigHeader(scope: Scope, node: Node | undefined): Project['configHeader'] {
  const file = readHeaderName(scope, node?.kind === 'scalar' ? node : scalarAt(node, 'file'));
  const block = readBlock(scope, node);
  return file && { ...block, file };
}

function readHeaderName(scope: Scope, scalar: Scalar | undefined): Path | undefined {
  const path = readPlainPath(scope, scalar, 'config_header');
  if (!scalar || !path || (!leavesItsFolder(path.value) && path.value !== '.')) return path;
  return scope.file.error(
    scalar,
    'the config header is written inside the build folder',
    'name it as sources include it, as in config.h',
  );
}
