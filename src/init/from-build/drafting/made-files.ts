// Gives each file that the old build made, and that a target needs, a maker: a template, a command, or a kept copy.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isHeader, languageOf } from '../../../languages.ts';
import { lowest, remember, unique } from '../../collections.ts';
import type { OldCommand, OldTarget, OldTemplate } from '../description.ts';
import { quoted } from './arguments.ts';
import { withBuiltFiles } from './command-text.ts';
import { argumentsOf, FOLDER_OPTIONS } from './compile-settings.ts';
import type { Context } from './context.ts';
import { withGlobs } from './globs.ts';
import { relativeTo } from './locations.ts';
import { newTarget, setting, type Setting, type Target } from './model.ts';
import { valueSettings } from './template-values.ts';

/** Hidden, so that no scan for sources takes what is in it. */
export const KEPT_FOLDER = '.imported';

const SHELL_OPERATORS = ['>', '>>', '<', '|', '&&', '2>'];

/** How a made file is reached: as the output of a target, or as a path in the project. */
export type Maker = { target: Target } | { path: string; folder: string };

export class MadeFiles {
  private readonly makers = new Map<string, Maker | undefined>();
  private readonly declared = new Map<string, OldTemplate | OldCommand>();
  private readonly generators = new Map<OldCommand, Target | undefined>();
  private readonly soleMakers = new Map<string, Maker | undefined>();
  /** The name by which `#include` lines find each made header. */
  private readonly headerNames = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly builtFiles: Map<string, string>,
  ) {
    const { build, locations } = context;
    for (const template of build.templates) this.declared.set(template.output, template);
    for (const command of build.commands) for (const output of command.outputs) this.declared.set(output, command);
    const sources = build.targets.flatMap((target) => target.sources);
    const folders = unique(sources.flatMap((source) => searchedFolders(source)));
    const forced = sources.flatMap((source) => forcedIncludes(source));
    for (const path of this.all()) {
      const names = folders.flatMap((folder) => relativeTo(folder, path) ?? []);
      const name = names.find((each) => locations.includes.names.has(each));
      if (name !== undefined || forced.includes(path)) this.headerNames.set(path, name ?? basename(path));
    }
  }

  /** Whether the old build has written them yet or not. */
  all(): string[] {
    const { locations, declaredFiles } = this.context;
    // The copy also holds what only the runs with other options have written.
    return [...this.declared.keys(), ...[...locations.madeFiles].filter((path) => !declaredFiles.has(path))];
  }

  isMade(path: string): boolean {
    return this.declared.has(path) || this.context.locations.inTree(path) === undefined;
  }

  /** The made headers that a source can find. */
  headersOf(source: Parameters<typeof searchedFolders>[0]): string[] {
    const reachable = [...forcedIncludes(source)];
    const folders = searchedFolders(source);
    return [...this.headerNames]
      .filter(([path, name]) => reachable.includes(path) || folders.some((folder) => join(folder, name) === path))
      .map(([path]) => path);
  }

  /** Adds the maker to the project, the first time that it is asked for. */
  makerOf(path: string): Maker | undefined {
    return remember(this.makers, path, () => {
      const declared = this.declared.get(path);
      const original = this.originalOf(path);
      if (original !== undefined) return this.treeFileAs(original, this.nameOf(path));
      if (declared && 'lines' in declared) {
        const target = remember(this.generators, declared, () => this.generator(declared));
        return target ? { target } : this.keptCopy(path);
      }
      return (declared && this.template(declared)) ?? this.keptCopy(path);
    });
  }

  /**
   * A maker of this one file. Where a command also makes others, it is run again by a target of its own, because to use
   * a generator is to compile all the sources that it makes.
   */
  soleMakerOf(path: string): Maker | undefined {
    const declared = this.declared.get(path);
    if (!declared || !('lines' in declared) || declared.outputs.length === 1) return this.makerOf(path);
    return remember(this.soleMakers, path, () => {
      const target = this.generator(declared, [path]);
      return target ? { target } : this.keptCopy(path);
    });
  }

  /** Whether the target must be built before the file can be made, and so can't be one that includes it. */
  isMadeWith(path: string, tool: OldTarget, seen = new Set<string>()): boolean {
    if (path === tool.file) return true;
    if (seen.has(path)) return false;
    seen.add(path);
    const { targets } = this.context.build;
    const declared = this.declared.get(path);
    const built = targets.find(({ file }) => file === path);
    const needed = [
      ...(declared && 'lines' in declared ? [...declared.inputs, ...declared.lines.flat()] : []),
      ...(built?.sources.map((source) => source.path) ?? []),
      ...targets.flatMap(({ name, file }) => (built?.uses.includes(name) ? (file ?? []) : [])),
    ];
    return needed.some((input) => this.isMadeWith(input, tool, seen));
  }

  /** The file of the tree that the old build copied to `path`, if that is all it did. */
  originalOf(path: string): string | undefined {
    const { locations, treeFiles } = this.context;
    const declared = this.declared.get(path);
    if (declared)
      return 'syntax' in declared && declared.syntax === 'copy' ? locations.inTree(declared.input ?? '') : undefined;
    if (!locations.madeFiles.has(path)) return undefined;
    const contents = () => fs.readFileSync(path);
    const same = treeFiles
      .filter((file) => basename(file) === basename(path))
      .filter((file) => fs.readFileSync(join(locations.folders.root, file)).equals(contents()));
    return lowest(same, (file) => (path.endsWith(`/${file}`) ? -file.length : file.length));
  }

  /** A new target that gives what `maker` gives for `path`, under another name. `key` tells it from other such. */
  copyOf(maker: { target: Target } | { path: string }, path: string, name: string, key: string): Target {
    const { project, names } = this.context;
    const targetName = names.of(`copy ${key}`, name.replaceAll('.', '_'), `${name.replaceAll('.', '_')}-copy`);
    const original = 'path' in maker ? undefined : (this.soleMakerOf(path) as { target?: Target }).target;
    const target =
      'path' in maker
        ? newTarget(targetName, 'template', { inputs: maker.path, outputs: name, syntax: 'copy' })
        : newTarget(targetName, 'generate', {
            outputs: name,
            command: `cp \${target:${(original ?? maker.target).name}} \${out}`,
          });
    project.targets.push(Object.assign(target, { made: [name] }));
    return target;
  }

  /** Where the name doesn't fit the file's place, a template copies it. Headers that move together share one. */
  private treeFileAs(original: string, name: string): Maker {
    const { project, names, treeFiles } = this.context;
    if (original === name || original.endsWith(`/${name}`))
      return { path: original, folder: original.slice(0, -name.length - 1) || '.' };
    if (basename(original) !== basename(name)) return { target: this.copyOf({ path: original }, original, name, name) };
    const folder = dirname(name);
    const targetName = names.of(`copies ${dirname(original)} ${folder}`, `${basename(folder)}-headers`);
    let target = project.targets.find((each) => each.name === targetName);
    if (!target) project.targets.push((target = newTarget(targetName, 'template')));
    target.made = [...(target.made ?? []), name];
    const inputs = target.made.map((each) => join(dirname(original), basename(each)));
    target.fields = { inputs: withGlobs(inputs, treeFiles), outputs: `${folder}/\${stem}`, syntax: 'copy' };
    return { target };
  }

  /** The file's path below its maker's folder. */
  nameOf(path: string): string {
    return this.headerNames.get(path) ?? basename(this.installedTemplateAt(path) ?? path);
  }

  /** A template's output may as well have the name under which it is installed. */
  private installedTemplateAt(path: string): string | undefined {
    const declared = this.declared.get(path);
    if (!declared || 'lines' in declared || isHeader(path) || languageOf(path)) return undefined;
    return this.context.build.installs.find((file) => file.path === path)?.destination;
  }

  private template(old: OldTemplate): Maker | undefined {
    const { input, output, syntax, numbers = [] } = old;
    const { locations, project, names } = this.context;
    const name = this.nameOf(output);
    const settings = valueSettings(old, this.context);
    // The parentheses make it text, where a check alone would be true or false.
    settings.push(...numbers.map((check) => setting('values', JSON.stringify([check, `(\${${check}})`]))));
    if (input === undefined) {
      if (project.fields.config_header) return undefined;
      project.fields.config_header = { file: name };
      project.settings.push(...settings);
      return { path: name, folder: '' };
    }
    const inputs = locations.inTree(input);
    if (inputs === undefined) return undefined;
    const isUsualName = basename(inputs).replace(/\.(?:in|cmake|cmakein)$/, '') === name;
    const targetName = names.of(`made ${locations.inCopy(output)}`, basename(name).replaceAll('.', '_'));
    const fields = { inputs, outputs: isUsualName ? undefined : name, syntax: syntax === 'cmake' ? undefined : syntax };
    const target = { ...newTarget(targetName, 'template', fields, settings), made: [name] };
    const rival = [output, join(dirname(input), name)].map((path) => locations.inTree(path)).find(Boolean);
    if (rival && rival !== inputs && isHeader(name))
      project.notes.push(
        `Delete ${rival}: the sources beside it include that one, and not the one that ${targetName} makes`,
      );
    project.targets.push(target);
    return { target };
  }

  /** Gives nothing for a command that needs a file or a tool that only the old build has. */
  private generator({ lines, directory, inputs, outputs }: OldCommand, wanted = outputs): Target | undefined {
    const { locations, project, names } = this.context;
    const read = new Set(
      inputs.flatMap((path) =>
        this.declared.has(path) || this.builtFiles.has(path) ? [] : (locations.inTree(path) ?? []),
      ),
    );
    let isPortable = true;
    const pathText = (path: string, isProgram: boolean) => {
      if (outputs.includes(path)) return outputs.length === 1 ? '${out}' : `\${out_dir}/${this.nameOf(path)}`;
      const holdsOutputs = outputs.some((output) => dirname(output) === path || output.startsWith(`${path}.`));
      const maker = this.declared.has(path) ? this.soleMakerOf(path) : undefined;
      if (maker && 'target' in maker) return `\${target:${maker.target.name}}`;
      const inTree = locations.inTree(path);
      if (inTree !== undefined) {
        if (fs.statSync(join(locations.folders.root, inTree)).isFile()) read.add(inTree);
        return isProgram && !inTree.includes('/') ? `./${inTree}` : inTree;
      }
      if (holdsOutputs) return dirname(outputs[0]!) === path ? '${out_dir}' : `\${out_dir}/${basename(path)}`;
      isPortable = false;
      return path;
    };
    const wordText = (word: string, at: number) => {
      if (SHELL_OPERATORS.includes(word)) return word;
      const whole = resolve(directory, word);
      const isPath = outputs.includes(whole) || this.builtFiles.has(whole) || (at > 0 && fs.existsSync(whole));
      const absolute = word !== '' && isPath && locations.inCopy(whole) !== undefined ? whole : word;
      return quoted(withBuiltFiles(absolute, at === 0, this.builtFiles, locations, (path) => pathText(path, at === 0)));
    };
    const command = lines.map((words) => words.map(wordText).join(' '));
    // A command that names none of its outputs writes them into the folder that it runs in.
    if (!isPortable || !command.some((line) => line.includes('${out'))) return undefined;
    const first = basename(wanted[0]!);
    const target = newTarget(
      names.of(`made ${wanted.map((path) => locations.inCopy(path)).join()}`, first.replaceAll('.', '_')),
      'generate',
      {
        inputs: [...read],
        outputs: wanted.map((output) => this.nameOf(output)),
        command,
      },
    );
    target.made = wanted.map((output) => this.nameOf(output));
    if (lines.some(([program = '']) => basename(program) === 'cmake'))
      project.notes.push(`${target.name} runs a script that still needs cmake`);
    project.targets.push(target);
    return target;
  }

  private keptCopy(path: string): Maker | undefined {
    const { project, locations, build } = this.context;
    const inTree = locations.inTree(path);
    if (inTree !== undefined) return { path: inTree, folder: '' };
    if (!fs.existsSync(path)) {
      project.notes.push(`Not carried over: the rule that makes ${this.nameOf(path)}, which needs a generate target`);
      return undefined;
    }
    const bytes = build.written?.get(path) ?? fs.readFileSync(path);
    // A shell looks for a bare name on PATH.
    const start = path.endsWith('.sh') ? './' : '';
    // The temporary copy's path must not get into the project.
    const contents =
      bytes.includes(0) || !isUtf8(bytes) ? bytes : Buffer.from(locations.withRelativePaths(bytes.toString(), start));
    const name = this.nameOf(path);
    const isFree = (folder: string) => project.keptFiles.get(`${folder}/${name}`)?.equals(contents) !== false;
    const folder = isFree(KEPT_FOLDER) ? KEPT_FOLDER : `${KEPT_FOLDER}/${project.keptFiles.size}`;
    project.keptFiles.set(`${folder}/${name}`, contents);
    return { path: `${folder}/${name}`, folder };
  }
}

/** The setting through which a target finds a made header. */
export function settingFor(maker: Maker): Setting[] {
  if ('target' in maker) return [setting('uses', maker.target.name)];
  return maker.folder === '' ? [] : [setting('includes', maker.folder)];
}

export function makesSources({ fields: { outputs } }: Target): boolean {
  return [outputs].flat().some((output) => typeof output === 'string' && languageOf(output) !== undefined);
}

function searchedFolders(source: { path: string; flags: string[]; directory: string }): string[] {
  const named = argumentsOf(source).filter(({ option }) => FOLDER_OPTIONS.includes(option));
  return [...named.map(({ value }) => value!), dirname(source.path)];
}

function forcedIncludes(source: { flags: string[]; directory: string }): string[] {
  const named = argumentsOf(source).filter(({ option }) => option === '-include' || option === '-imacros');
  return named.map(({ value }) => resolve(source.directory, value!));
}
