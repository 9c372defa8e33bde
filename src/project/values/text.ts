// Reads scalars as text: refuses stray characters, and resolves placeholders.
import { didYouMean } from '../../diagnostics/nearest.ts';
import { INSTALL_FOLDER_NAMES, isInstallFolder } from '../../install-folders.ts';
import { hasBuiltFile } from '../../target-types.ts';
import type { Located, Placeholder, Text } from '../model.ts';
import type { RunPlaceholder, Scope, Site } from '../resolve/scope.ts';
import { quoted, type SourceFile } from '../source-file.ts';
import type { Scalar } from '../yaml/tree.ts';

export type Parts = Text['parts'];

const PLACEHOLDER = /\$\$\{|\$\{([^{}]*)(\}?)/g;

const RUN_PLACEHOLDERS: Record<RunPlaceholder, string> = {
  in: "it stands in the command of a 'generate', a test or a task that has 'inputs'",
  out: "it stands in the command of a 'generate', or of an 'external' with 'outputs'",
  out_dir: "it stands in the command of a 'generate', in an 'external', and in how a test is run",
  source_dir: "it stands in an 'external' with 'fetch'",
  stem: "it stands in the command and outputs of a 'generate' with 'inputs', and in a test that runs once for each file",
  file: "it stands in the command and outputs of a 'generate' with 'inputs'",
  depfile: "it stands in the command of a 'generate'",
};

/** The names that no option or check can have. One that has another placeholder's name hides it. */
export const PLACEHOLDER_NAMES = ['name', 'version', 'config', 'in', 'out', 'out_dir', 'stem'];

const VERSION_PARTS = ['version_major', 'version_minor', 'version_patch'];

/** Reports a control character and returns false if the scalar has one. `lines` allows line breaks. */
export function isClean(file: SourceFile, scalar: Scalar, lines = false): boolean {
  const control = (lines ? /[^\P{Cc}\t\n]|\p{Cs}/u : /[^\P{Cc}\t]|\p{Cs}/u).exec(scalar.text)?.[0];
  if (control !== undefined) {
    const code = control.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const hint =
      file.text[scalar.start] === '"'
        ? 'a backslash in double quotes starts an escape; use single quotes, or forward slashes in a path'
        : control === '\n'
          ? "write it on one line; several values go in a list, each after '- '"
          : 'remove it';
    file.error(
      scalar,
      `this value holds ${control === '\n' ? 'a line break' : `the control character U+${code}`}`,
      hint,
    );
    return false;
  }
  const curly = scalar.plain ? /(?<=^|=)[“”‘’„]/.exec(scalar.text)?.[0] : undefined;
  if (curly) {
    const hint = `retype them as " or '; to keep them as text, put straight quotes around the value`;
    file.error(file.narrow(scalar, curly), "curly quotes don't quote anything", hint);
  }
  return !curly;
}

/** Text for people to read, on one line. */
export function readProse(scalar: Scalar | undefined): string | undefined {
  return scalar?.text.replace(/[\s\p{Cc}]+/gu, ' ').trim() || undefined;
}

/** Text that is needed before `make` runs, so that `${name}` is its only placeholder. */
export function readLiteral(
  scope: Pick<Scope, 'file' | 'projectName'>,
  scalar: Scalar | undefined,
  lines = false,
): Located | undefined {
  if (!scalar || !isClean(scope.file, scalar, lines)) return undefined;
  const parts = split(scope, scalar, (_, typed) =>
    scope.file.error(
      scope.file.narrow(scalar, typed),
      `${quoted(typed)} can't stand here`,
      "this value takes no placeholder but ${name}; choose between values with 'when', or write $${ for a literal ${",
    ),
  );
  return parts && { value: literalOf(parts) ?? '', place: scope.file.place(scalar) };
}

export function readText(site: Site, scalar: Scalar | undefined, lines = false): Text | undefined {
  if (!scalar || !isClean(site.file, scalar, lines)) return undefined;
  const parts = split(site, scalar, (name, typed) => resolve(site, scalar, name, typed));
  return parts && { parts, place: site.file.place(scalar) };
}

/** The text, if it has no placeholder. */
export function literalOf(parts: Parts): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}

/** Adds a part. Empty text is dropped, and text that follows text is joined to it. */
export function append(parts: Parts, part: Parts[number]): Parts {
  const last = parts.at(-1);
  if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
  else if (part !== '') parts.push(part);
  return parts;
}

function split(
  { file, projectName }: Pick<Scope, 'file' | 'projectName'>,
  scalar: Scalar,
  lookUp: (name: string, typed: string) => Placeholder | undefined,
): Parts | undefined {
  if (!scalar.text.includes('${')) return append([], scalar.text);
  const parts: Parts = [];
  let [from, faults] = [0, 0];
  for (const { 0: typed, 1: name, 2: closer, index } of scalar.text.matchAll(PLACEHOLDER)) {
    let part: Parts[number] | undefined;
    if (name === undefined) part = '${';
    else if (!closer)
      file.error(file.narrow(scalar, typed), "this placeholder has no '}'", 'close it, or write $${ for a literal ${');
    else part = name === 'name' ? projectName : lookUp(name, typed);
    if (part !== undefined) append(append(parts, scalar.text.slice(from, index)), part);
    else if (++faults === 10) break;
    from = index + typed.length;
  }
  return faults === 0 ? append(parts, scalar.text.slice(from)) : undefined;
}

function resolve(site: Site, scalar: Scalar, name: string, typed: string): Placeholder | undefined {
  const refuse = (message: string, hint: string) => site.file.error(site.file.narrow(scalar, typed), message, hint);
  if (name === 'config') return { kind: name };
  // An option or a check may be named like a folder or a part of the version, and then wins.
  const isDeclared = site.options.has(name) || site.checks.has(name);
  if (isInstallFolder(name) && !isDeclared) return { kind: 'folder', name };
  if (name === 'project_version' && !isDeclared) {
    if (site.hasVersion && !site.lacksProjectVersion) return { kind: 'version' };
    return refuse('the project has no version', "add 'version' at the top level");
  }
  if (name === 'version' || (VERSION_PARTS.includes(name) && !isDeclared)) {
    if (!site.hasVersion) return refuse('the project has no version', "add 'version' at the top level");
    return { kind: 'version', target: site.versionedTarget, part: VERSION_PARTS.indexOf(name) + 1 || undefined };
  }
  if (Object.hasOwn(RUN_PLACEHOLDERS, name) && !isDeclared) {
    const kind = name as RunPlaceholder;
    if (!site.run?.includes(kind)) return refuse(`${quoted(typed)} means nothing here`, RUN_PLACEHOLDERS[kind]);
    return kind === 'source_dir' || (kind === 'out_dir' && site.external) ? { kind, owner: site.external! } : { kind };
  }
  if (name.startsWith('target:')) {
    if (!site.inTarget)
      return refuse(`${quoted(typed)} can stand only in a target`, 'here it would make that target depend on itself');
    const target = site.findTarget(name.slice('target:'.length).trim(), scalar);
    if (target?.type && !hasBuiltFile(target.type)) {
      return refuse(`${quoted(target.id)} has no built file, as its type is '${target.type}'`, "name it under 'uses'");
    }
    return target?.type && { kind: 'target', id: target.id };
  }
  if (site.options.has(name)) return site.options.get(name) && { kind: 'option', name };
  if (site.checks.has(name)) {
    const check = site.checks.get(name);
    if (!check || site.inValues || check.kind === 'sizeof' || check.kind === 'program')
      return check && { kind: 'check', name };
    return refuse(`${quoted(name)} is a check, which has no text`, "use it as a condition under 'when'");
  }
  if (name === 'sources' || name === 'compdb') {
    if (site.inTask) return { kind: name };
    return refuse(`${quoted(typed)} means nothing here`, "it stands in the command of a 'task'");
  }
  return refuse(
    `unknown placeholder ${quoted(typed)}`,
    didYouMean(name, [
      ...PLACEHOLDER_NAMES,
      ...(site.run ?? []),
      ...(site.inTask ? ['sources', 'compdb'] : []),
      ...VERSION_PARTS,
      ...INSTALL_FOLDER_NAMES,
      ...site.options.keys(),
    ]) ?? "declare it under 'options', or write $${ for a literal ${, as a shell variable needs",
  );
}
