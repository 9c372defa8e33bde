// Reads a target's `install`: true, false, a folder, or a map.
import { TARGET_TYPES, type TargetType } from '../../target-types.ts';
import type { CmakeSettings, Install, Located, PkgConfigSettings, Text } from '../model.ts';
import type { Scope } from '../resolve/scope.ts';
import { installTypesThatTake } from '../schema/schema.ts';
import { listed, quoted } from '../source-file.ts';
import { readPath, readPathText } from '../values/paths.ts';
import { readLiteral, readProse, readText } from '../values/text.ts';
import { asBoolean, entryAt, isEmpty, scalarAt, scalarsAt, valueAt } from '../yaml/tree.ts';
import type { Node, Scalar } from '../yaml/tree.ts';

const isOff = (node: Node | undefined) => node?.kind === 'scalar' && asBoolean(node.text) === false;

export function readInstall(scope: Scope, target: Node, type: TargetType): Install | undefined {
  const entry = entryAt(target, 'install');
  if (!entry || isOff(entry.value)) return undefined;
  const node = entry.value;
  dropMisfits(scope, node, type);
  const isFolder = node.kind === 'scalar' && asBoolean(node.text) === undefined;
  if (isFolder && !(TARGET_TYPES[type].installsFiles || /[/$]/.test(node.text))) {
    const hint = `write true or false, or a folder, as in "\${libexecdir}" or ./${node.text}`;
    return scope.file.error(node, `'install' can't be ${quoted(node.text)}`, hint);
  }
  if (isFolder && type === 'interface')
    return scope.file.error(node, 'a library of headers has no output', 'name its folder as {header_dir: FOLDER}');
  const to = isFolder ? node : scalarAt(node, 'to');
  if (!to && TARGET_TYPES[type].installsFiles && type !== 'data' && !(node.kind === 'map' && node.damaged))
    return scope.file.error(
      entry.key,
      'generated files have no usual place',
      'name a folder, as in "${datadir}/${name}"',
    );
  const paths = (key: string) => scalarsAt(node, key).flatMap((scalar) => readPath(scope, scalar) ?? []);
  return {
    place: scope.file.place(entry.key),
    to: readFolder(scope, to),
    headers: entryAt(node, 'headers') && paths('headers'),
    exclude: paths('exclude'),
    headerDirs: scalarsAt(node, 'header_dir').flatMap((scalar) => readFolder(scope, scalar) ?? []),
    links: scalarsAt(node, 'links').flatMap((scalar) => readLinkName(scope, scalar) ?? []),
    mode: readMode(scope, scalarAt(node, 'mode')),
    pkgConfig: readPkgConfig(scope, valueAt(node, 'pkg_config')),
    cmake: readCmakePackages(scope, valueAt(node, 'cmake')),
  };
}

function dropMisfits({ file }: Scope, node: Node, type: TargetType): void {
  if (node.kind !== 'map') return;
  for (const { key, value } of [...node.entries.values()]) {
    const types = installTypesThatTake(key.text);
    if (isEmpty(value) || isOff(value) || types.includes(type)) continue;
    file.error(key, `'${key.text}' does nothing in a target of type '${type}'`, `it is for the type ${listed(types)}`);
    node.entries.delete(key.text);
  }
}

/** Hand-written Makefiles say `$(libdir)`, which here would be a folder with that very name. */
function readFolder(scope: Scope, scalar: Scalar | undefined): Text | undefined {
  const [variable, name] = /\$\((\w+)\)/.exec(scalar?.text ?? '') ?? [];
  if (!scalar || !variable) return readPathText(scope, scalar);
  const hint = `write the placeholder \${${name!.toLowerCase()}}`;
  return scope.file.error(scope.file.narrow(scalar, variable), "make's variables aren't read here", hint);
}

function readLinkName(scope: Scope, scalar: Scalar): Text | undefined {
  if (scalar.plain && /[\s,]/.test(scalar.text)) {
    const hint = 'several go in a list, as in [unzip, zipinfo]; put one with a space in quotes';
    return scope.file.error(scalar, `${quoted(scalar.text)} reads as one link's name`, hint);
  }
  if (/^(?!\.\.?$)[^/\\]+$/.test(scalar.text)) return readText(scope, scalar);
  return scope.file.error(
    scalar,
    `${quoted(scalar.text)} can't be the name of a link`,
    'write a name with no folder in it',
  );
}

function readMode({ file }: Scope, scalar: Scalar | undefined): string | undefined {
  if (!scalar || /^[0-7]{3,4}$/.test(scalar.text)) return scalar?.text;
  return file.error(scalar, `'mode' can't be ${quoted(scalar.text)}`, 'write it in octal, as in 755');
}

/** The name goes into file names and into other tools' languages, so it has no sign that those would read. */
function readName(scope: Scope, node: Node | undefined, key: string, pattern = /^\w[\w.+-]*$/): Located | undefined {
  const scalar = scalarAt(node, key);
  const name = readLiteral(scope, scalar);
  if (!scalar || !name || pattern.test(name.value)) return name;
  return scope.file.error(scalar, `'${key}' can't be ${quoted(name.value)}`, 'use letters, digits and _ . + -');
}

function readPkgConfig(scope: Scope, node: Node | undefined): PkgConfigSettings | undefined {
  if (isOff(node)) return undefined;
  return {
    name: readName(scope, node, 'name')?.value.replace(/\.pc$/, ''),
    description: readProse(scalarAt(node, 'description')),
    url: readProse(scalarAt(node, 'url')),
    version: readText(scope, scalarAt(node, 'version')),
    to: readFolder(scope, scalarAt(node, 'to')),
  };
}

function readCmakeFile(scope: Scope, node: Node, key: string): string | undefined {
  const name = readName(scope, node, key)?.value;
  if (name === undefined || name.endsWith('.cmake')) return name;
  return scope.file.error(scalarAt(node, key)!, `'${key}' can't be ${quoted(name)}`, 'name a file that ends in .cmake');
}

function readCmakePackages(scope: Scope, value: Node | undefined): CmakeSettings[] {
  const packages: CmakeSettings[] = [];
  for (const node of value?.kind === 'list' ? value.items : [value]) {
    if (!node || isEmpty(node) || isOff(node)) continue;
    const settings = readCmake(scope, node);
    if (packages.some((other) => other.package === settings.package))
      scope.file.error(
        node,
        `the target is already in ${quoted(settings.package)}`,
        "give this entry another 'package'",
      );
    else packages.push(settings);
  }
  return packages;
}

function readCmake(scope: Scope, node: Node): CmakeSettings {
  const name = readName(scope, node, 'package')?.value ?? scope.projectName.replace(/[^\w.+-]/g, '_');
  const namespace = readName(scope, node, 'namespace', /^(?:\w[\w.+-]*(?:::\w[\w.+-]*)*(?:::)?)?$/)?.value ?? name;
  const file = readCmakeFile(scope, node, 'file') ?? `${name}Config.cmake`;
  return {
    package: name,
    file,
    isConfigFile: [`${name}Config.cmake`, `${name.toLowerCase()}-config.cmake`].includes(file),
    versionFile: isOff(valueAt(node, 'version_file')) ? false : readCmakeFile(scope, node, 'version_file'),
    namespace: namespace && namespace.replace(/(?:::)?$/, '::'),
    name: readName(scope, node, 'name')?.value,
    staticName: readName(scope, node, 'static_name')?.value,
    version: readText(scope, scalarAt(node, 'version')),
    compatibility: scalarAt(node, 'compatibility')?.text as CmakeSettings['compatibility'],
    to: readFolder(scope, scalarAt(node, 'to')),
  };
}
