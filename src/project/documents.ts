// Finds and opens the project files: the top one, and its subprojects at any depth.
import fs from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Place } from '../diagnostics/diagnostic.ts';
import { reasonFor } from '../diagnostics/system-error.ts';
import { decode, misdecodedSpan } from './yaml/decode.ts';
import { LIMITS } from './limits.ts';
import type { Path } from './model.ts';
import { isFileName, isGoalName } from './values/names.ts';
import { parse } from './yaml/parse.ts';
import { mayBeGlob, readPath } from './values/paths.ts';
import { quoted, SourceFile, type Reports } from './source-file.ts';
import { isClean } from './values/text.ts';
import { isEmpty, scalarAt, scalarsAt, type Mapping } from './yaml/tree.ts';
import { validateTree } from './schema/validate.ts';

/** A project file that has been parsed, and validated against the schema. */
export interface ProjectDocument {
  file: SourceFile;
  /** Relative to the top project's folder. */
  directory: string;
  bytes: Uint8Array;
  root: Mapping;
  projectName: string;
}

export function projectFileIn(folder: string): string | undefined {
  return ['project.yaml', 'project.yml'].map((name) => join(folder, name)).find((path) => fs.existsSync(path));
}

export class DocumentLoader {
  readonly documents: ProjectDocument[] = [];
  /** False once a subproject has failed to load. Unknown targets then go unreported, as they may be that project's. */
  complete = true;
  private readonly seen = new Set<string>();

  constructor(
    private readonly topFolder: string,
    private readonly reports: Reports,
  ) {}

  /** `chain` maps the real folder of each enclosing project to its name, to detect a cycle. */
  load(path: string, namedAt?: Place, chain = new Map<string, string>()): void {
    const bytes = this.read(path, namedAt);
    const document = bytes && this.open(path, bytes, namedAt);
    if (!document) {
      this.complete = false;
      return;
    }
    this.documents.push(document);
    const within = new Map(chain).set(fs.realpathSync(dirname(path)), document.projectName);
    for (const scalar of scalarsAt(document.root, 'subprojects')) {
      const entry = readPath(document, scalar);
      const subproject = entry && this.locate(resolve(dirname(path), entry.value), entry, within);
      if (!subproject) this.complete = false;
      else if (!this.seen.has(subproject.folder)) {
        this.seen.add(subproject.folder);
        this.load(subproject.path, entry.place, within);
      }
    }
  }

  private locate(
    folder: string,
    { value, place }: Path,
    chain: Map<string, string>,
  ): { path: string; folder: string } | undefined {
    const path = projectFileIn(folder);
    if (!path) {
      if (/\.ya?ml$/.test(value))
        return this.reports.error(place, 'a subproject is a folder', "leave out the file's name");
      if (!fs.existsSync(folder)) {
        const hint = mayBeGlob(value)
          ? 'name each folder; globs are not expanded here'
          : 'the path is relative to this file; a git submodule may need fetching';
        return this.reports.error(place, `the folder ${quoted(value)} doesn't exist`, hint);
      }
      const hint = "run 'gen-make init' there; for a folder with its own Makefile, write a target of type 'external'";
      return this.reports.error(place, `${quoted(value)} has no project.yaml`, hint);
    }
    const real = fs.realpathSync(folder);
    if (chain.has(real)) {
      const cycle = [...chain.values()].slice([...chain.keys()].indexOf(real));
      return this.reports.error(
        place,
        `subprojects include each other: ${[...cycle, cycle[0]].join(' -> ')}`,
        'remove this entry',
      );
    }
    if (chain.size > LIMITS.depth) {
      return this.reports.error(
        place,
        `subprojects are nested more than ${LIMITS.depth} levels deep`,
        'list them side by side in the top project',
      );
    }
    return { path, folder: real };
  }

  private nameOf(path: string): string {
    return relative(this.topFolder, path).split(sep).join('/') || '.';
  }

  private read(path: string, namedAt: Place | undefined): Buffer | undefined {
    const name = this.nameOf(path);
    try {
      const stats = fs.statSync(path);
      if (!stats.isFile()) return this.reports.error(namedAt, `${name} isn't a file`, 'move it out of the way');
      if (stats.size <= LIMITS.bytes) return fs.readFileSync(path);
      const hint = 'name folders or globs in place of single files';
      return this.reports.error(
        { file: name, line: 1, column: 1 },
        `the file is larger than ${LIMITS.bytes >> 20} MiB`,
        hint,
      );
    } catch (error) {
      return this.reports.error(
        namedAt,
        `can't read ${name}: ${reasonFor(error)}`,
        'check that it exists and that you may read it',
      );
    }
  }

  private open(path: string, bytes: Buffer, namedAt: Place | undefined): ProjectDocument | undefined {
    const text = decode(bytes);
    const file = new SourceFile(this.nameOf(path), text, this.reports);
    const misdecoded = misdecodedSpan(bytes, text);
    if (misdecoded) file.warn(misdecoded, "the file isn't UTF-8, so this was read as Windows-1252", 'save it as UTF-8');
    const root = parse(file);
    if (!root) return undefined;
    if (root.kind !== 'map') {
      const message = isEmpty(root) ? 'the file is empty' : 'the file must hold keys and values';
      return file.error(
        root,
        message,
        "start with 'name: NAME', with a space after the ':', or let 'gen-make init' write the file",
      );
    }
    if (path.endsWith('.yaml') && fs.existsSync(path.replace(/yaml$/, 'yml'))) {
      file.warn({ start: 0, end: 0 }, 'the project.yml beside this file is ignored', 'remove one of the two');
    }
    validateTree(file, root);
    const projectName = this.readName(file, root, namedAt);
    // A top project with a bad name is still read, so that its other errors are reported too.
    if (projectName === undefined && namedAt) return undefined;
    return { file, directory: this.nameOf(dirname(path)), bytes, root, projectName: projectName ?? 'project' };
  }

  private readName(file: SourceFile, root: Mapping, namedAt: Place | undefined): string | undefined {
    const name = scalarAt(root, 'name');
    if (!name || !isClean(file, name)) return undefined;
    if (!namedAt) return isFileName(file, name, name.text, 'a project') ? name.text : undefined;
    if (!isGoalName(file, name, name.text, 'a subproject')) return undefined;
    const namesake = this.documents.find(({ projectName }) => projectName.toLowerCase() === name.text.toLowerCase());
    if (!namesake) return name.text;
    const related = [
      { message: 'the other is here', place: namesake.file.place(scalarAt(namesake.root, 'name') ?? namesake.root) },
    ];
    return this.reports.error(
      file.place(name),
      `two projects are named ${quoted(name.text)}`,
      'rename one, or point both entries at one folder',
      related,
    );
  }
}
