// Plays one history on a real project and on its model, and compares them after every build.
import fs from 'node:fs';
import { expect } from 'vitest';
import { prepare, writeUpdates } from '../../../src/commands/configure.ts';
import { MAKE } from '../../support/make-under-test.ts';
import { GEN_MAKE } from '../../support/sandbox.ts';
import { steps } from '../../support/steps.ts';
import { CHANGES, pick } from './changes.ts';
import { stoppedMake, useFaultyTools } from './faulty-tools.ts';
import { compileStep, Ledger } from './ledger.ts';
import * as modelled from './project.ts';

export class History {
  log = [];
  written = {};
  /** A number for each file that changes when it is written, and moves with it. */
  versions = new Map();
  writes = 0;
  ledgers = { debug: new Ledger(), release: new Ledger() };

  constructor(project, shape) {
    this.project = useFaultyTools(project);
    this.model = modelled.newModel(shape);
  }

  get ledger() {
    return this.ledgers[this.model.config];
  }

  async play(start, rounds) {
    this.change(start);
    await this.build({ regeneration: 'configure', jobs: 2 });
    for (const round of rounds) {
      this.change(round.changes);
      if (round.mishap) await this.suffer(round.mishap, round);
      await this.build(round);
    }
    await this.project.run(MAKE, [...this.arguments({ jobs: 2 }), 'BUILD_DIR=../fresh'], { env: this.environment() });
    await this.compareOutputs('../fresh');
  }

  change(changes) {
    for (const [name, a, b] of changes) {
      const what = CHANGES[name](this, a, b);
      if (what) this.log.push(`${name} ${what}`);
      this.writeFiles();
    }
  }

  writeFiles() {
    const files = modelled.filesOf(this.model);
    for (const path of Object.keys(this.written)) if (!(path in files)) this.project.remove(path);
    for (const [path, text] of Object.entries(files)) {
      if (this.written[path] === text) continue;
      this.project.write({ [path]: text });
      this.versions.set(path, ++this.writes);
    }
    this.written = files;
  }

  /** The file keeps its time, as with mv. */
  move = (from, to) => {
    if (from === to) return;
    this.project.move(from, to);
    this.written[to] = this.written[from];
    delete this.written[from];
    this.versions.set(to, this.versions.get(from));
    return `${from} to ${to}`;
  };

  deleteOutput = (number) => {
    const out = `build/${this.model.config}`;
    const files = this.project.exists(out) ? this.project.files(out).filter((file) => !file.startsWith('.')) : [];
    if (files.length === 0) return;
    const file = `${out}/${pick(files, number)}`;
    this.project.remove(file);
    this.ledger.noteDeleted(file);
    return file;
  };

  arguments({ jobs, regeneration }) {
    const { config, variables, variablesFrom } = this.model;
    const given = variablesFrom === 'arguments' ? Object.entries(variables).map((pair) => pair.join('=')) : [];
    const generator = regeneration === 'by make' ? [`GEN_MAKE=${process.execPath} ${GEN_MAKE}`] : [];
    return [...(jobs > 1 ? [`-j${jobs}`] : []), `CONFIG=${config}`, ...given, ...generator];
  }

  environment() {
    return this.model.variablesFrom === 'environment' ? this.model.variables : {};
  }

  /** Brings the model to where the next make must end, and returns that make's arguments. */
  beforeMake(round) {
    const { model } = this;
    this.writeFiles();
    if (round.regeneration === 'configure' && (!model.known || modelled.isOutOfDate(model))) {
      writeUpdates(prepare({ directory: this.project.root }));
      this.log.push('gen-make configure');
    }
    if (round.regeneration !== 'none') modelled.noteRegeneration(model);
    this.ledger.update(model, this.versions);
    const args = this.arguments(round);
    this.log.push(`make ${args.join(' ')}`);
    return args;
  }

  expectOnlyDueSteps(result) {
    const ran = steps(result);
    this.log.push(result.output.trimEnd().replace(/^/gm, '    '));
    expect(ran, 'steps that ran twice').toEqual([...new Set(ran)]);
    expect(
      ran.filter((step) => !this.ledger.due.has(step)),
      'steps that had no cause',
    ).toEqual([]);
    return ran;
  }

  /** A build that stops halfway, and the changes made before the next. */
  async suffer({ by, at, number, changes }, round) {
    const { model, project } = this;
    const target = at === 'archive' ? 'core' : 'app';
    const victim = pick(
      model.sources.filter((source) => modelled.targetOf(source) === target),
      number,
    );
    victim.value++;
    victim.isBroken = by === 'an error';
    if (at === 'generator') model.data++;
    const args = this.beforeMake(round);
    const isThere = { link: true, archive: model.known.yaml.library === 'static', generator: model.hasGenerator };
    const step = isThere[at] && !victim.isBroken ? at : modelled.sourcePath(victim);
    this.log.push(`    (stopped by ${by} at ${step})`);
    const result = victim.isBroken
      ? await project.tryRun(MAKE, args, { env: this.environment() })
      : await stoppedMake(project, { at: step, by }, args, this.environment());
    const ran = this.expectOnlyDueSteps(result);
    expect(result.status, 'the status of a build that was stopped').not.toBe(0);
    // The steps before an error are done. Under -j, a step prints its line while it still waits for a job slot.
    const done = victim.isBroken && round.jobs === 1 ? ran.filter((line) => line !== compileStep(victim)) : [];
    for (const line of done) this.ledger.due.delete(line);
    victim.isBroken = false;
    this.change(changes);
  }

  async build(round) {
    const args = this.beforeMake(round);
    const make = () => this.project.run(MAKE, args, { env: this.environment() });
    const result = await make();
    this.expectOnlyDueSteps(result);
    this.ledger.due.clear();
    const complaints = result.stderr.split('\n').filter(Boolean);
    const notice = modelled.isOutOfDate(this.model) ? [expect.stringContaining('out of date')] : [];
    expect(complaints, 'what make wrote to standard error').toEqual(notice);
    await this.compareOutputs('build');
    expect(steps(await make()), 'the steps of a second make').toEqual([]);
  }

  async compareOutputs(folder) {
    for (const [output, expected] of Object.entries(modelled.expectedLines(this.model))) {
      const path = `${folder}/${this.model.config}/${output}`;
      const text = path.endsWith('.a')
        ? fs.readFileSync(this.project.path(path), 'latin1')
        : await this.project.print(path);
      expect(text.match(/<<[a-z]+\d*=[ -~]*?>>/g)?.sort(), path).toEqual(expected);
    }
  }
}
