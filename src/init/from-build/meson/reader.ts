// Asks Meson what a project builds, by setting up a build of the copy.
import fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import glob from 'fast-glob';
import { isHeader, languageOf } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import { listed } from '../../wording.ts';
import type { BuildLog } from '../calls/build-log.ts';
import { CodeText } from '../calls/code-text.ts';
import { readDatabase } from '../calls/compilation-database.ts';
import { targetsOf } from '../calls/old-targets.ts';
import { withObjectsShared } from '../calls/shared-objects.ts';
import { dropUnaskedFlags } from '../calls/unasked-flags.ts';
import { emptyBuild, type InstalledFile, type OldBuild, type OldOption } from '../description.ts';
import type { Reader } from '../reader.ts';
import type { TreeCopy } from '../tree-copy.ts';
import { acceptedFlagsIn, checksBehind, packagesIn } from './checks.ts';
import { failingTests } from './failing-tests.ts';
import { readIntrospection, type Introspection, type MesonOption } from './introspection.ts';
import { linksInstalledBy } from './links.ts';
import { buildLogOf, customCommand, customEdgesIn, isCompiled } from './ninja-steps.ts';
import { leaveToChecks, templatesAmong } from './templates.ts';
import { testsOf } from './tests.ts';

/** Each takes a run of Meson. */
const MOST_VARIANTS = 16;
/** Introspection doesn't tell what these do. */
const UNREPORTED_INSTALLS = /(?<=^[^#\n]*)\b(?:add_install_script|install_emptydir)(?=\s*\()/gm;

/** `folder` is where the top meson.build lies in the project. */
export const mesonReader = (folder: string): Reader => ({
  tool: 'Meson',
  buildFiles: [join(folder, 'meson.build')],
  async read(copy, options) {
    // A downloaded subproject would exist only in the copy. The user's own options come later, and so win.
    const setup = ['meson', 'setup', copy.buildDir, join(copy.sourceDir, folder)];
    const defaults = Object.entries({ libdir: 'lib', wrap_mode: 'nodownload' })
      .filter(([name]) => !options.some((option) => option.replaceAll('-', '_').includes(name)))
      .map(([name, value]) => `-D${name}=${value}`);
    await copy.run([...setup, ...defaults, ...options], { activity: 'Configuring with Meson' });
    const introspection = readIntrospection(copy.buildDir);
    const code = new CodeText(copy.sourceDir);
    const build = await describe(copy, introspection, code);

    const switches = introspection.options.filter(isProjectOption).flatMap((option) => flipped(option, introspection));
    const reconfigure = (settings: string[], activity: string) =>
      copy.attempt([...setup, '--reconfigure', ...settings], { activity });
    let restore: string[] = [];
    for (const { name, value, other, isOn } of switches.slice(0, MOST_VARIANTS)) {
      const { ok } = await reconfigure([...restore, `-D${name}=${other}`], `Trying Meson with ${name}=${other}`);
      restore = [...restore, `-D${name}=${value}`];
      if (!ok) continue;
      build.variants.push({ name, build: await describe(copy, readIntrospection(copy.buildDir), code) });
      build.options.push(optionOf(introspection, name, isOn));
    }
    if (restore.length > 0)
      await copy.run([...setup, '--reconfigure', ...restore], { activity: 'Configuring with Meson' });
    const fixed = introspection.options.filter(
      (option) => isProjectOption(option) && !build.options.some(({ name }) => name === option.name),
    );
    if (fixed.length > 0) {
      const settings = fixed.map(({ name, value }) => `${name}=${String(value)}`);
      build.notes.push(`These options of Meson are fixed at their values: ${listed(settings, 6)}`);
    }
    await makeUnexplainedFiles(copy, build);
    return build;
  },
});

function isProjectOption({ section, name }: MesonOption): boolean {
  return section === 'user' && !name.includes(':');
}

/** A feature left at `auto` is neither on nor off until the machine is known, so it can't become a boolean. */
function flipped({ name, value }: MesonOption, { options }: Introspection) {
  const effective = value === 'auto' ? options.find((option) => option.name === 'auto_features')?.value : value;
  const other = new Map<unknown, string>([
    [true, 'false'],
    [false, 'true'],
    ['enabled', 'disabled'],
    ['disabled', 'enabled'],
  ]).get(effective);
  return other ? [{ name, value: String(value), other, isOn: effective === true || effective === 'enabled' }] : [];
}

function optionOf({ options }: Introspection, name: string, value: boolean): OldOption {
  const help = options.find((option) => option.name === name)?.description;
  return { name, value, help: help === name ? undefined : help };
}

async function describe(copy: TreeCopy, introspection: Introspection, code: CodeText): Promise<OldBuild> {
  const { buildDir } = copy;
  const { project, log: mesonLog } = introspection;
  const ninja = /^Found \S+ at (.+)/m.exec(mesonLog.slice(mesonLog.lastIndexOf('Build targets in project')))?.[1];
  const reply = await copy.run([ninja ?? 'ninja', '-t', 'compdb', '-x'], { cwd: buildDir });
  const entries = readDatabase(reply, "ninja's reply", buildDir);
  const edges = customEdgesIn(buildDir);
  const generated = [...edges.values()].flatMap(({ outputs }) => outputs);
  const log = buildLogOf(entries, introspection.targets, generated);
  const targetOf = (file: string) => introspection.targets.find(({ filename }) => filename.includes(file));
  for (const product of log.products) if (targetOf(product.file)?.type === 'shared module') product.type = 'module';
  dropUnaskedFlags(log.products, code, generated);
  const installs = installedFiles(introspection, log, buildDir);

  const buildFiles = introspection.buildFiles.map((path) => resolve(copy.sourceDir, path));
  const isScript = (path: string) => /^meson(?:\.build|\.options|_options\.txt)$/.test(basename(path));
  const scripts = buildFiles
    .filter(isScript)
    .map((path) => fs.readFileSync(path, 'utf8'))
    .join('\n');
  const links = linksInstalledBy(scripts, introspection);
  const configured = new Set(
    Array.from(mesonLog.matchAll(/^(?:\S+\| )?Configuring (.+) using configuration/gm), ([, name]) => name),
  );
  const written = glob.sync('**', { cwd: buildDir, absolute: true, ignore: ['meson-*/**'] }).sort();
  const templates = templatesAmong(
    written.filter(
      (path) => configured.has(basename(path)) || isCode(path) || installs.some((file) => file.path === path),
    ),
    buildFiles.filter((path) => !isScript(path) && fs.statSync(path, { throwIfNoEntry: false })?.isFile()),
  );
  const checks = checksBehind(new Map(templates.flatMap(({ values }) => Object.entries(values))), mesonLog, scripts);
  for (const template of templates) leaveToChecks(template, checks, code);

  const prefix = introspection.options.find(({ name }) => name === 'prefix')?.value;
  const foreign = introspection.targets.filter(
    (target) => target.type === 'jar' || (isCompiled(target) && !log.productAt(target.filename[0] ?? '')),
  );
  return {
    ...emptyBuild(),
    name: project.descriptive_name,
    version: project.version === 'undefined' ? undefined : project.version,
    targets: targetsOf(withObjectsShared(log), ({ file }) => targetOf(file)?.name),
    templates,
    commands: entries.flatMap((entry) => {
      const edge = edges.get(entry.output ?? '');
      return (edge && customCommand(entry, edge)) ?? [];
    }),
    checks,
    tests: testsOf(introspection, await failingTests(copy, introspection, scripts), buildDir),
    installs,
    installedLinks: links.flatMap(({ name, original }) => (original === undefined ? [] : { name, original })),
    prefix: typeof prefix === 'string' ? prefix : undefined,
    packages: packagesIn(mesonLog),
    optionalFlags: acceptedFlagsIn(mesonLog),
    notes: [
      ...noteOn(
        "Left out, since init can't read how they are built",
        foreign.map(({ name }) => name),
      ),
      ...noteOn(
        'These links are not installed',
        links.flatMap(({ name, original }) => (original === undefined ? name : [])),
      ),
      ...noteOn('`make install` has nothing in the place of', unique(scripts.match(UNREPORTED_INSTALLS) ?? [])),
    ],
  };
}

function noteOn(sentence: string, names: string[]): string[] {
  return names.length > 0 ? [`${sentence}: ${listed(names, 5)}`] : [];
}

function isCode(path: string): boolean {
  return isHeader(path) || languageOf(path) !== undefined;
}

/** Marks the products that are installed, and returns the other files. */
function installedFiles({ installed }: Introspection, log: BuildLog, buildDir: string): InstalledFile[] {
  return Object.entries(installed).flatMap(([from, destination]) => {
    const path = resolve(buildDir, from);
    const product = log.productAt(path);
    if (product) product.installDir = dirname(destination);
    // The links to a shared library are listed by their bare names.
    if (product || !from.startsWith('/') || /\.(?:so(?:\.\d+)*|dylib)$/.test(from)) return [];
    if (!fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [{ path, destination }];
    const names = glob.sync('**', { cwd: path, dot: true }).sort();
    return names.map((name) => ({ path: join(path, name), destination: join(destination, name) }));
  });
}

/** A source or header from a command that can't be carried over must exist, so that a copy of it can be kept. */
async function makeUnexplainedFiles(copy: TreeCopy, { commands }: OldBuild): Promise<void> {
  const explained = new Set(commands.flatMap(({ outputs }) => outputs));
  const outputs = [...customEdgesIn(copy.buildDir).values()].flatMap((edge) => edge.outputs);
  const wanted = outputs.filter((path) => isCode(path) && !explained.has(path));
  if (wanted.length === 0) return;
  const args = wanted.map((path) => relative(copy.buildDir, path)).join(',');
  await copy.attempt(['meson', 'compile', '-C', copy.buildDir, `--ninja-args=${args}`], {
    activity: 'Generating sources',
  });
}
