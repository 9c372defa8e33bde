// The user's files on the disk: written as the model says, and never touched by the build.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { expect } from 'vitest';
import { stateOf } from '../../support/file-states.ts';

const LONG_AGO = new Date('2001-02-03');

export const WAYS_TO_SAVE = {
  plainly: (path, text) => fs.writeFileSync(path, text),
  'by moving an older file in'(path, text) {
    fs.writeFileSync(`${path}~`, text);
    fs.utimesSync(`${path}~`, LONG_AGO, LONG_AGO);
    fs.renameSync(`${path}~`, path);
  },
  'with the time kept'(path, text) {
    const time = fs.statSync(path, { throwIfNoEntry: false })?.mtime ?? LONG_AGO;
    fs.writeFileSync(path, text);
    fs.utimesSync(path, time, time);
  },
};

const isLink = (contents) => typeof contents === 'object';
const isSame = (one, other) => (isLink(one) ? one.linkTo === other.linkTo : one === other);

export class WorkTree {
  /** For each path: its text or `{linkTo}`, its state on the disk, and a number that changes with every write. */
  files = new Map();
  writes = 0;

  constructor(project) {
    this.project = project;
  }

  versionOf = (path) => [path, this.files.get(path)?.version];

  /** Writes and removes files until the disk holds `wanted`, a map from path to contents. */
  update(wanted, way = 'plainly') {
    for (const path of this.files.keys()) if (!(path in wanted)) this.remove(path);
    for (const [path, contents] of Object.entries(wanted)) {
      const old = this.files.get(path)?.contents;
      if (old !== undefined && isSame(old, contents)) continue;
      const fullPath = this.project.path(path);
      fs.mkdirSync(dirname(fullPath), { recursive: true });
      if (old !== undefined && (isLink(old) || isLink(contents))) fs.unlinkSync(fullPath);
      if (isLink(contents)) fs.symlinkSync(contents.linkTo, fullPath);
      else WAYS_TO_SAVE[way](fullPath, contents);
      this.noteWritten(path, contents);
    }
  }

  noteWritten(path, contents) {
    this.files.set(path, { contents, state: stateOf(this.project.path(path)), version: ++this.writes });
  }

  remove(path) {
    fs.unlinkSync(this.project.path(path));
    this.files.delete(path);
  }

  /** The file keeps its modification time, as with mv. */
  move(from, to) {
    this.project.move(from, to);
    this.noteWritten(to, this.files.get(from).contents);
    this.files.delete(from);
  }

  expectUntouched() {
    const isTouched = ([path, { state }]) => {
      const fullPath = this.project.path(path);
      return !fs.lstatSync(fullPath, { throwIfNoEntry: false }) || stateOf(fullPath) !== state;
    };
    const touched = [...this.files].filter(isTouched).map(([path]) => path);
    expect(touched, "the user's files that are changed or gone").toEqual([]);
  }
}
