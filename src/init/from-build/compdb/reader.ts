// Imports a compile_commands.json. It tells how each source is compiled, and symbols settle the rest.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { reasonFor } from '../../../diagnostics/system-error.ts';
import { compiledLanguageOf } from '../../../languages.ts';
import { unique } from '../../collections.ts';
import { libraryOfHeader, undefinedIn, USUAL_LIBRARIES } from '../../system-libraries.ts';
import type { Product } from '../calls/build-log.ts';
import { CodeText } from '../calls/code-text.ts';
import { readDatabase, type DatabaseEntry } from '../calls/compilation-database.ts';
import { targetsOf } from '../calls/old-targets.ts';
import { stepsOf, withoutLauncher } from '../calls/tool-call.ts';
import { dropUnaskedFlags } from '../calls/unasked-flags.ts';
import { emptyBuild } from '../description.ts';
import type { Reader } from '../reader.ts';
import type { TreeCopy } from '../tree-copy.ts';
import { leaveBuildFolder } from './build-folder.ts';
import { groupsOf, type Group } from './links.ts';
import { compileAll, type Compilation, type CompiledUnit } from './objects.ts';

const LIMITS =
  'A compilation database has no link commands, tests, versions or installed files: the links come from symbols';

export function compdbReader(path: string): Reader {
  return {
    tool: basename(path),
    buildFiles: [],
    async read(copy, options) {
      if (options.length > 0) throw failure(`a compilation database takes no options, but got ${options.join(' ')}`);
      const entries = readDatabase(textOf(path), path, dirname(resolve(path)));
      const compilations = compilationsIn(entries, copy);
      if (compilations.length === 0) throw failure(`${path} compiles no source of this project`);
      const groups = groupsOf(await compileAll(copy, compilations), basename(copy.root));
      const notes = [LIMITS];
      const products = new Map(groups.map((group) => [group, productOf(group, copy.buildDir)]));
      for (const [group, product] of products) {
        product.uses = group.uses.flatMap((used) => products.get(used) ?? []);
        if (group.type === 'static') continue;
        const { flags, missing } = await systemLibrariesFor(group, copy);
        product.linkArguments = flags;
        if (missing) notes.push(`${group.name} needs a library that defines ${missing}`);
      }
      leaveBuildFolder(
        compilations.map(({ source }) => source),
        copy,
      );
      dropUnaskedFlags([...products.values()], new CodeText(copy.sourceDir), []);
      const names = new Map(Array.from(products, ([{ name }, product]) => [product, name]));
      return { ...emptyBuild(), targets: targetsOf([...products.values()], (product) => names.get(product)), notes };
    },
  };
}

function textOf(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    throw failure(
      `can't read ${path}: ${reasonFor(error)}`,
      '--from takes cmake, meson, make or a compile_commands.json',
    );
  }
}

function compilationsIn(entries: DatabaseEntry[], { root, sourceDir }: TreeCopy): Compilation[] {
  const oldRoot = rootIn(entries, root);
  const pattern = new RegExp(`${oldRoot.replace(/[^\w/]/g, '\\$&')}(?=/|$)`, 'g');
  const inCopy = (text: string) => text.replace(pattern, () => sourceDir);
  const compilations = entries.flatMap(({ calls, file, output: given }) =>
    calls.flatMap((call) => {
      const [compiler = ''] = withoutLauncher(call.words);
      const steps = stepsOf({ words: call.words.map(inCopy), directory: inCopy(call.directory) });
      return steps.flatMap((step) => {
        const sources = step.kind === 'compile' ? [step.source] : step.kind === 'link' ? step.sources : [];
        const own = sources.filter(({ path }) => path === inCopy(file));
        // The database may come from a machine that keeps its compiler elsewhere.
        const program = compiler.startsWith('/') && !fs.existsSync(compiler) ? basename(compiler) : compiler;
        return own.map((source) => ({ compiler: program, source, output: given ?? step.output }));
      });
    }),
  );
  return [...new Map(compilations.map((one) => [`${one.source.path}\0${one.output}`, one])).values()];
}

/** Where the project stood when the database was written, which needn't be where it stands now. */
function rootIn(entries: DatabaseEntry[], root: string): string {
  const files = entries.map(({ file }) => file);
  const here = [root, fs.realpathSync(root)].find((path) => files.some((file) => file.startsWith(`${path}/`)));
  if (here) return here;
  for (const file of files) {
    const parts = file.split('/');
    const depth = parts.findIndex((_, at) => at > 1 && fs.existsSync(join(root, ...parts.slice(at))));
    if (depth !== -1) return parts.slice(0, depth).join('/');
  }
  return root;
}

function productOf({ name, type, units, fileName }: Group, directory: string): Product {
  const file = fileName ?? (type === 'executable' ? name : `lib${name}.${type === 'shared' ? 'so' : 'a'}`);
  const sources = units.map(({ source }) => source);
  return { type, file: join(directory, file), directory, sources, uses: [], takesWhole: [], linkArguments: [] };
}

/** Links the objects, and adds each likely library that leaves fewer symbols undefined. Nothing is run. */
async function systemLibrariesFor(group: Group, copy: TreeCopy): Promise<{ flags: string[]; missing?: string }> {
  const groups = [group];
  for (const { uses } of groups) groups.push(...uses.filter((used) => !groups.includes(used)));
  const units = groups.flatMap((member) => member.units);
  const rankOf = ({ source }: Compilation) => ['fortran', 'cxx'].indexOf(compiledLanguageOf(source.path) ?? '');
  const [driver] = units.toSorted((a, b) => rankOf(b) - rankOf(a));
  // These need a run-time library, or choose the machine, so the link must have them too.
  const needed = /^-(?:pthread|fopenmp|fsanitize=.*|-coverage|m.*)$/;
  const flags = unique(units.flatMap(({ source }) => source.flags.filter((flag) => needed.test(flag))));
  const command = [
    driver?.compiler ?? 'cc',
    ...(group.type === 'shared' ? ['-shared', '-Wl,--no-undefined'] : []),
    ...['-Wl,--allow-multiple-definition', '-o', join(copy.buildDir, 'trial'), ...units.map(({ object }) => object)],
  ];
  const missingWith = async (extra: string[]) => {
    const { ok, output } = await copy.attempt([...command, ...flags, ...extra], { activity: `Linking ${group.name}` });
    return ok ? [] : undefinedIn(output).length > 0 ? undefinedIn(output) : undefined;
  };
  let missing = (await missingWith([])) ?? [];
  for (const libraries of missing.length > 0 ? likelyLibraries(units) : []) {
    const left = missing.length > 0 ? await missingWith(libraries) : undefined;
    if (!left || left.length >= missing.length) continue;
    flags.push(...libraries);
    missing = left;
  }
  return { flags, missing: missing[0] };
}

/** Only a header from outside the tree suggests a library, so an installed copy of the project never does. */
function likelyLibraries(units: CompiledUnit[]): string[][] {
  const endings = unique(units.flatMap(({ systemHeaders }) => systemHeaders)).flatMap((path) => {
    const name = path.replace(/^.*\/include\/(?:\w+-\w+-\w+\/)?/, '');
    return [name, name.replace(/^[^/]*[\d.]+\//, '')];
  });
  const named = unique(endings.flatMap((name) => libraryOfHeader(name) ?? [])).map(({ libs }) => libs);
  return [...named, ...USUAL_LIBRARIES.map((name) => [name])].map((names) => names.map((name) => `-l${name}`));
}
