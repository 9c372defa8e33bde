// All that planning needs to know about the disk.
import { posix } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { blocksIn, linkScriptsOf, blocksOf } from '../project/keys/blocks.ts';
import type { Block, Install, OtherBuild, Path, Project, Target, Text, Workspace } from '../project/model.ts';
import { literalOf } from '../project/values/text.ts';
import { wordsRead } from './command-words.ts';
import { refusedName } from './file-names.ts';
import { FileTree } from './file-tree.ts';
import { isHeader, isSource, languageOf, LANGUAGES, optInOf } from '../languages.ts';
import { otherLanguageWarnings } from './other-languages.ts';
import { PathFinder, type Match } from './path-finder.ts';
import { isGlob, matches, under, type Pattern } from './pattern.ts';
import { SourceFiles } from './source-files.ts';
import { findVersion, type VersionSource } from './version.ts';

export interface Facts {
  /** For each entry of `sources` and `inputs`, and each glob elsewhere. */
  matches: Map<Path | Text, Match>;
  /** For each entry of `sources`: the files that it would bring with another word under `languages`. */
  passedOver: Map<Path, string[]>;
  /** For each entry of `exclude` and `files`. */
  filters: Map<Path, Pattern>;
  /** The entries of an `install`'s `exclude` that name nothing on the disk. They may name a generated file. */
  absent: Set<Path>;
  /** The project's own files that a generator's command names: its scripts. */
  scripts: Map<Target, string[]>;
  /** C++ sources that declare or import a named module. */
  moduleSources: Set<string>;
  sourceFiles: SourceFiles;
  versions: Map<Project | Target, VersionSource>;
  skippedLinks: string[];
}

const MODULE_LINE = /^[ \t]*(?:export[ \t]+)?(?:module|import)[ \t]+[\w.:]+[ \t]*;/m;

export function scan(workspace: Workspace): { facts: Facts; diagnostics: Diagnostic[] } {
  const tree = new FileTree(workspace.root, buildFolders(workspace));
  const diagnostics: Diagnostic[] = [];
  const facts: Facts = {
    matches: new Map(),
    passedOver: new Map(),
    filters: new Map(),
    absent: new Set(),
    scripts: new Map(),
    moduleSources: new Set(),
    sourceFiles: new SourceFiles(workspace.root),
    versions: new Map(),
    skippedLinks: [],
  };
  const hasExternal = workspace.projects.some(({ targets }) => targets.some(({ type }) => type === 'external'));
  for (const project of workspace.projects) new ProjectScan(project, tree, facts, diagnostics, hasExternal).run();
  const { buildDir } = workspace.projects[0];
  if (tree.kindOf(buildDir) === 'file') {
    const message = `the build folder '${buildDir}' is a file`;
    diagnostics.push({ severity: 'error', message, hint: "rename it, or name another folder with 'build_dir'" });
  }
  for (const folder of tree.unreadable) {
    if ([...facts.filters.values()].some((filter) => matches(filter, folder))) continue;
    const message = `the folder '${folder}' can't be read, so no source is taken from it`;
    diagnostics.push({ severity: 'warning', message, hint: "change its permissions, or name it under 'exclude'" });
  }
  diagnostics.push(...otherLanguageWarnings(workspace, facts));
  findModuleSources(workspace, tree, facts);
  facts.skippedLinks = [...tree.skippedLinks].sort();
  return { facts, diagnostics };
}

export function buildFolders({ projects }: Workspace): string[] {
  return projects.map(({ directory, buildDir }) => under(directory, buildDir));
}

/** `m` is a library's name; `vendor/libm.a` and `libm.so.6` are files. */
export function isLibraryFile(text: string): boolean {
  return !text.startsWith(':') && /\/|\.(?:a|o|lib|dll|dylib|so(?:\.\d+)*)$/.test(text);
}

class ProjectScan {
  private readonly finder: PathFinder;

  constructor(
    private readonly project: Project,
    private readonly tree: FileTree,
    private readonly facts: Facts,
    private readonly diagnostics: Diagnostic[],
    /** If so, a missing folder or library is no error: that build may still make it. */
    private readonly hasExternal: boolean,
  ) {
    this.finder = new PathFinder(tree, project.directory, diagnostics);
  }

  run(): void {
    const { project } = this;
    for (const owner of [project, ...project.configs, ...project.targets]) {
      const isCertain = (block: Block) => block === owner || block === owner.public;
      const isOptional = 'condition' in owner && owner.condition !== undefined;
      const languages = 'type' in owner ? owner.languages : [];
      for (const block of blocksIn(owner)) this.block(block, !isOptional && isCertain(block), languages);
    }
    for (const target of project.targets) this.target(target);
    for (const path of project.makeIncludes) this.file(path);
    for (const owner of [project, ...project.targets]) this.version(owner);
  }

  private block(block: Block, isCertain: boolean, languages: string[]): void {
    for (const path of block.sources) this.sources(path, languages);
    for (const path of [...block.exclude, ...block.files.map(({ pattern }) => pattern)]) {
      this.facts.filters.set(path, this.finder.filter(path.value));
    }
    const { includes, systemIncludes, libDirs, libs } = block.settings;
    const mustExist = isCertain && !this.hasExternal;
    for (const text of [...includes, ...systemIncludes, ...libDirs]) this.setting(text, 'folder', mustExist);
    for (const text of libs) if (isLibraryFile(literalOf(text.parts) ?? '')) this.setting(text, 'library', mustExist);
  }

  private sources(path: Path, languages: string[]): void {
    const { value, place } = path;
    const { pattern, files, folders } = this.finder.find(value);
    const sources = files.filter((file) => isSource(file, languages));
    this.facts.passedOver.set(
      path,
      files.filter((file) => optInOf(file) && !isSource(file, languages)),
    );
    this.facts.matches.set(path, { pattern, files: sources, folders });
    if (pattern.kind === 'glob') {
      if (sources.length === 0 && !files.some(isHeader)) this.finder.noMatch(value, pattern, place, 'source file');
    } else if (this.finder.exists(value, place, value.includes('.') ? 'file' : 'folder')) {
      if (pattern.kind === 'folder' || sources.length > 0 || isHeader(value)) return;
      const known = Object.values(LANGUAGES).map(({ extensions: [first] }) => `.${first}`);
      const hint = `sources end in ${known.join(', ')} and the like; a prebuilt library goes under 'libs'`;
      this.diagnostics.push({ severity: 'error', message: `'${value}' isn't a source file`, hint, place });
    }
  }

  private setting(text: Text, what: 'folder' | 'library', mustExist: boolean): void {
    const value = literalOf(text.parts);
    if (value === undefined) return;
    if (this.finder.pattern(value).kind !== 'glob') {
      // An absolute path is a fact about the machine that runs make, which may be another one.
      if (mustExist && !posix.isAbsolute(value)) this.finder.exists(value, text.place, what);
      return;
    }
    const { pattern, files, folders } = this.finder.find(value);
    const match = { pattern, files: what === 'folder' ? [] : files, folders: what === 'folder' ? folders : [] };
    if (what === 'library') match.files = files.filter((file) => isLibraryFile(posix.basename(file)));
    this.facts.matches.set(text, match);
    if (match.files.length + match.folders.length === 0) this.finder.noMatch(value, pattern, text.place, what);
  }

  private target(target: Target): void {
    if (target.pch) this.file(target.pch);
    for (const path of target.inputs) this.inputs(path, path.value);
    for (const text of [...blocksIn(target).flatMap(linkScriptsOf), target.stdin, target.expectStdout]) {
      const value = text && literalOf(text.parts);
      if (!text || value === undefined) continue;
      if (text === target.stdin && isGlob(value)) this.inputs(text, value);
      else this.file({ value, place: text.place });
    }
    if (target.type === 'generate') this.facts.scripts.set(target, this.scriptsOf(target));
    if (target.otherBuild && !target.fetch) this.otherBuild(target.otherBuild);
    this.unusedFilters(target);
    if (target.install) this.install(target.install);
  }

  private install({ headers = [], exclude }: Install): void {
    for (const path of headers) if (path.value !== this.project.configHeader?.file.value) this.inputs(path, path.value);
    for (const path of exclude) {
      const pattern = this.finder.filter(path.value);
      this.facts.filters.set(path, pattern);
      if (pattern.kind !== 'glob' && !this.tree.kindOf(pattern.base)) this.facts.absent.add(path);
    }
  }

  /** Only a warning, since the folder may be a git submodule that isn't checked out, or isn't needed here. */
  private otherBuild({ system, folder: { value, place } }: OtherBuild): void {
    const refusal = refusedName(value, place);
    if (refusal) this.diagnostics.push(refusal);
    else if (!posix.isAbsolute(value))
      this.finder.exists(
        posix.join(value, system === 'cmake' ? 'CMakeLists.txt' : 'meson.build'),
        place,
        'file',
        'warning',
      );
  }

  private inputs(entry: Path | Text, value: string): void {
    const match = this.finder.find(value);
    this.facts.matches.set(entry, { ...match, folders: [] });
    if (match.pattern.kind !== 'glob') this.finder.exists(value, entry.place, 'file');
    else if (match.files.length === 0) this.finder.noMatch(value, match.pattern, entry.place, 'file');
  }

  private scriptsOf({ command, place }: Target): string[] {
    const text = command.map(({ parts }) => parts.map((part) => (typeof part === 'string' ? part : '\0')).join(''));
    const paths = wordsRead(text.join('\n')).flatMap((word) => {
      const path = under(this.project.directory, word);
      return word.startsWith('./') || /\.\w+$|\//.test(path) ? path : [];
    });
    const isScript = (path: string) =>
      !path.startsWith(`${under(this.project.directory, this.project.buildDir)}/`) && this.tree.kindOf(path) === 'file';
    return [...new Set(paths)].filter((path) => isScript(path) && !refusedName(path, place));
  }

  private unusedFilters(target: Target): void {
    const blocks = blocksIn(target);
    const entries = [...blocks.flatMap(({ sources }) => sources), ...target.inputs];
    const files = entries.flatMap((entry) => this.facts.matches.get(entry)?.files ?? []);
    for (const path of blocks.flatMap(({ exclude, files }) => [...exclude, ...files.map(({ pattern }) => pattern)])) {
      const pattern = this.facts.filters.get(path)!;
      if (pattern.kind === 'glob' || this.tree.kindOf(pattern.base)) continue;
      const namesake = files.find((file) => `${file}/`.includes(`/${path.value}/`));
      if (!namesake) this.finder.exists(path.value, path.place, 'path', 'warning');
      else {
        const meant = namesake.slice(0, `${namesake}/`.indexOf(`/${path.value}/`) + path.value.length + 1);
        const hint = `did you mean '${posix.relative(this.project.directory, meant)}'?`;
        const message = `the path '${path.value}' doesn't exist`;
        this.diagnostics.push({ severity: 'warning', message, hint, place: path.place });
      }
    }
  }

  private file({ value, place }: Path): boolean {
    const refusal = refusedName(value, place);
    if (refusal) this.diagnostics.push({ ...refusal, hint: 'rename it' });
    if (refusal || !this.finder.exists(value, place, 'file')) return false;
    const isFile = this.tree.kindOf(under(this.project.directory, value)) === 'file';
    if (!isFile) this.diagnostics.push({ severity: 'error', message: `'${value}' is a folder, not a file`, place });
    return isFile;
  }

  private version(owner: Project | Target): void {
    const { version } = owner;
    if (!version || !('file' in version) || !this.file(version.file)) return;
    const file = under(this.project.directory, version.file.value);
    const found = findVersion(version.file, file, this.tree.read(file) ?? '', version.match);
    if ('severity' in found) this.diagnostics.push(found);
    else this.facts.versions.set(owner, found);
  }
}

/** Reading every source is slow, so it is done only where a setting or an extension allows for modules. */
function findModuleSources(workspace: Workspace, tree: FileTree, facts: Facts): void {
  const blocks = workspace.projects.flatMap(blocksOf);
  const sources = blocks.flatMap((block) => block.sources.flatMap((entry) => facts.matches.get(entry)?.files ?? []));
  const standards = blocks.flatMap(({ settings }) => [settings.cxxStd, ...settings.cxxflags, ...settings.flags]);
  const isRecent = standards.some((text) => text && /\+\+2|modules/.test(literalOf(text.parts) ?? ''));
  if (!isRecent && !sources.some((source) => languageOf(source) === 'cxxModule')) return;
  for (const source of new Set(sources)) {
    const language = languageOf(source);
    if (language === 'cxxModule' || (language === 'cxx' && MODULE_LINE.test(tree.read(source) ?? ''))) {
      facts.moduleSources.add(source);
    }
  }
}
