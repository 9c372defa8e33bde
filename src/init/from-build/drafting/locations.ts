// Turns the paths that the old build saw into the project's own, and knows which files the old build wrote.
import fs from 'node:fs';
import { join } from 'node:path';
import { below, isWithin } from '../../paths.ts';
import { IncludeGraph } from './include-graph.ts';

export interface Folders {
  /** The user's tree. */
  root: string;
  sourceDir: string;
  buildDir: string;
}

/** GNU's folders below a prefix, the most particular first. */
const INSTALL_FOLDERS: [RegExp, string][] = [
  [/^bin(?=\/|$)/, 'bindir'],
  [/^lib(?:32|64)?(?:\/\w+-linux-\w+)?(?=\/|$)/, 'libdir'],
  [/^sbin(?=\/|$)/, 'sbindir'],
  [/^libexec(?=\/|$)/, 'libexecdir'],
  [/^include(?=\/|$)/, 'includedir'],
  [/^(?:share\/)?man(?=\/|$)/, 'mandir'],
  [/^share(?=\/|$)/, 'datadir'],
  [/^etc(?=\/|$)/, 'sysconfdir'],
];

const TOOLS_OWN_FOLDERS = /^(?:\.git|\.cmake|CMakeFiles|meson-(?:private|info|logs)|autom4te\.cache|node_modules)$/;

export class Locations {
  /** Absolute: the files of the copy and its build folder that the user's tree doesn't have. */
  readonly madeFiles = new Set<string>();
  readonly includes: IncludeGraph;

  constructor(
    readonly folders: Folders,
    private readonly prefix = '/usr/local',
  ) {
    const files = [folders.sourceDir, folders.buildDir].flatMap(filesBelow);
    for (const path of files) if (this.inTree(path) === undefined) this.madeFiles.add(path);
    this.includes = new IncludeGraph(files);
  }

  /** The path in the project, where the user's tree has that file or folder. */
  inTree(path: string): string | undefined {
    const relative = relativeTo(this.folders.sourceDir, path) ?? relativeTo(this.folders.root, path);
    // What libtool left in the tree goes with the old build.
    if (relative?.split('/').includes('.libs')) return undefined;
    return relative !== undefined && fs.existsSync(join(this.folders.root, relative)) ? relative : undefined;
  }

  /** The path below the copy or its build folder, whether or not anything is there. */
  inCopy(path: string): string | undefined {
    const { buildDir, sourceDir, root } = this.folders;
    return relativeTo(buildDir, path) ?? relativeTo(sourceDir, path) ?? relativeTo(root, path);
  }

  /** `/usr/local/share/man/man3` gives `${mandir}/man3`. */
  installFolder(path: string): string {
    const relative = relativeTo(this.prefix, path);
    if (relative === undefined) return path.replace(/^\/etc(?=\/|$)/, '${sysconfdir}');
    const row = INSTALL_FOLDERS.find(([pattern]) => pattern.test(relative));
    if (row) return relative.replace(row[0], () => `\${${row[1]}}`);
    return relative === '.' ? '${prefix}' : `\${prefix}/${relative}`;
  }

  /** A flag or a value as project.yaml spells it. The project's folder is `.` there, and the build folder is too. */
  text(text: string): string {
    return this.withRelativePaths(escaped(text));
  }

  withRelativePaths(text: string, start = ''): string {
    const { buildDir, sourceDir, root } = this.folders;
    return [buildDir, sourceDir, root].reduce(
      (done, folder) =>
        done.replace(pathsBelow(folder), (path) => (path === folder ? '.' : start + relativeTo(folder, path)! || './')),
      text,
    );
  }

  /** Like `text`, for a define or a template's value, which may tell a program where it will be installed. */
  value(text: string): string {
    // In a system's own prefix, a path is as likely to be another package's.
    if (this.prefix === '/' || this.prefix === '/usr') return this.text(text);
    return this.text(text).replace(pathsBelow(this.prefix), (path) => this.installFolder(path));
  }
}

/** Keeps `${` from being read as a placeholder. */
export function escaped(text: string): string {
  return text.replaceAll('${', () => '$${');
}

/** Puts the placeholder where the text has the project's version, so that a release changes one line. */
export function withVersion(text: string, version: string | undefined): string {
  if (!version?.includes('.')) return text;
  // A version of two numbers is too easily some other number, unless it is all that there is or follows a name.
  const before = version.split('.').length > 2 ? '(?<![\\d.])' : '(?<=^"?|[A-Za-z][ -])';
  return text.replace(new RegExp(`${before}${version.replace(/\W/g, '\\$&')}(?!\\.?\\d)`, 'g'), () => '${version}');
}

/** The placeholder for a number of the project's version, where a macro of that name has it. */
export function versionPart(name: string, value: string | undefined, version: string | undefined): string | undefined {
  const part = [/major/i, /minor/i, /patch|micro|version_release/i].findIndex((word) => word.test(name));
  const isThatPart = value !== undefined && value === version?.split('.')[part];
  return isThatPart ? `\${version_${['major', 'minor', 'patch'][part]}}` : undefined;
}

export function relativeTo(folder: string, path: string): string | undefined {
  if (!isWithin(path, folder)) return undefined;
  return path === folder ? '.' : below(folder, path);
}

/** Finds the folder, and the paths below it, inside longer text. */
export function pathsBelow(folder: string): RegExp {
  const literal = folder.replace(/[^\w/]/g, '\\$&');
  return new RegExp(`(?:(?<![\\w./-])|(?<=(?:^|\\s)-\\w))${literal}(?:/[^\\s"':;,=\\\\]*|(?![\\w.-]))`, 'g');
}

export function filesBelow(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return TOOLS_OWN_FOLDERS.test(entry.name) ? [] : filesBelow(path);
    return entry.isFile() || (entry.isSymbolicLink() && fs.existsSync(path) && fs.statSync(path).isFile()) ? path : [];
  });
}
