// Plays one history on a real project and on its model, and compares them after every build.
import fs from 'node:fs';
import { expect } from 'vitest';
import { prepare, writeUpdates } from '../../../src/commands/configure.ts';
import { GEN_MAKE } from '../../support/sandbox.ts';
import { steps } from '../../support/steps.ts';
import { CHANGES, pick } from './changes.ts';
import { expectedLines } from './expected.ts';
import { useFaultyTools } from './faulty-tools.ts';
import { GOALS } from './goals.ts';
import { Ledger } from './ledger.ts';
import { MISHAPS } from './mishaps.ts';
import { COPY, filesOf, isOutOfDate, newModel, noteRegeneration } from './project.ts';
import { WorkTree } from './work-tree.ts';

/** An external build is asked on every make, so its line says nothing about what was out of date. */
const builtSteps = (result) => steps(result).filter((step) => step !== 'RUN vendor');

export class History {
  log = [];
  ledgers = { debug: new Ledger(), release: new Ledger() };

  constructor(project, shape, leftOut) {
    this.project = useFaultyTools(project);
    this.tree = new WorkTree(project);
    this.leftOut = leftOut;
    this.model = newModel({
      ...shape,
      hasExternal: shape.hasExternal && !leftOut.has('external'),
      hasCopy: shape.hasCopy && !leftOut.has('copy'),
    });
    this.log.push(JSON.stringify(shape));
  }

  get ledger() {
    return this.ledgers[this.model.config];
  }

  async play({ start, rounds, endsFromScratch }) {
    const unlessLeftOut = (table, name) => (this.leftOut.has(name) ? undefined : table[name]);
    this.tree.update(filesOf(this.model));
    this.change(start);
    await this.build({ regeneration: 'configure', jobs: 2 });
    for (const round of rounds) {
      this.change(round.changes);
      const suffer = unlessLeftOut(MISHAPS, round.mishap.name);
      if (suffer) {
        await suffer(this, round.mishap, round);
        this.change(round.mishap.changes);
      }
      await this.build(round);
      await unlessLeftOut(GOALS, round.goal)?.(this);
    }
    // Every history starts with a build from scratch, so only some pay for another.
    if (endsFromScratch) await this.buildFromScratch();
  }

  change(changes) {
    this.tree.update(filesOf(this.model));
    for (const [name, a, b, chosenWay] of changes) {
      if (this.leftOut.has(name)) continue;
      const way = this.leftOut.has(chosenWay) ? 'plainly' : chosenWay;
      const what = CHANGES[name](this, a, b);
      if (what) this.log.push(`${name} ${what}${way === 'plainly' ? '' : `, saved ${way}`}`);
      this.tree.update(filesOf(this.model), way);
    }
  }

  move = (from, to) => {
    if (from === to) return;
    this.tree.move(from, to);
    return `${from} to ${to}`;
  };

  deleteOutput = (number) => {
    const { project } = this;
    const out = `build/${this.model.config}`;
    const files = project.exists(out) ? project.files(out).filter((file) => !file.startsWith('.')) : [];
    if (files.length === 0) return;
    const file = pick(files, number);
    fs.unlinkSync(project.path(`${out}/${file}`));
    this.ledger.noteDeleted(`${out}/${file}`);
    // A build that has lost its note of the copy would be right to take that for the user's file.
    if (!/^(obj|bin|lib|gen)\//.test(file) && project.exists(COPY)) project.remove(COPY);
    return `${out}/${file}`;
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
    const { model, tree } = this;
    tree.update(filesOf(model));
    if (round.regeneration === 'configure' && (!model.known || isOutOfDate(model))) {
      writeUpdates(prepare({ directory: this.project.root }));
      this.log.push('gen-make configure');
    }
    if (round.regeneration !== 'none') noteRegeneration(model);
    tree.update(filesOf(model));
    this.ledger.update(model, tree.versionOf);
    const args = this.arguments(round);
    const settings = Object.entries(this.environment()).map((pair) => pair.join('='));
    this.log.push([...settings, 'make', ...args].join(' '));
    return args;
  }

  async tryMake(args, env = this.environment()) {
    return this.noteResult(await this.project.tryRun('make', args, { env }));
  }

  /** However a make ends, it has left the user's files alone. */
  noteResult(result) {
    if (result.output) this.log.push(result.output.trimEnd().replace(/^/gm, '    '));
    this.tree.expectUntouched();
    return result;
  }

  expectOnlyDueSteps(result, alsoDue = []) {
    const ran = builtSteps(result);
    expect(ran, 'steps that ran twice').toEqual([...new Set(ran)]);
    // The configurations share the copy, so no one ledger can tell when that is due.
    const hasCause = (step) => this.ledger.due.has(step) || alsoDue.includes(step) || step === `COPY ${COPY}`;
    expect(
      ran.filter((step) => !hasCause(step)),
      'steps that had no cause',
    ).toEqual([]);
    return ran;
  }

  expectNothingBuilt(result, who) {
    expect(builtSteps(result), `the steps of ${who}`).toEqual([]);
  }

  async build(round) {
    const args = this.beforeMake(round);
    const hasTwoMakes = round.hasTwoMakes && !this.leftOut.has('two makes');
    if (hasTwoMakes) this.log.push('    (twice at once)');
    const results = await Promise.all([this.tryMake(args), ...(hasTwoMakes ? [this.tryMake(args)] : [])]);
    for (const { status } of results) expect(status, 'the status of make').toBe(0);
    this.expectOnlyDueSteps({ stdout: results.map(({ stdout }) => stdout).join('') });
    this.ledger.due.clear();
    // A make that has to wait may say so.
    if (!hasTwoMakes) {
      const notice = isOutOfDate(this.model) ? [expect.stringContaining('out of date')] : [];
      expect(results[0].stderr.split('\n').filter(Boolean), 'what make wrote to standard error').toEqual(notice);
    }
    await this.compareOutputs('build');
    const second = await this.tryMake(args);
    expect(second.status, 'the status of a second make').toBe(0);
    this.expectNothingBuilt(second, 'a second make');
  }

  async buildFromScratch() {
    this.log.push('make BUILD_DIR=../fresh');
    // The copy belongs to the other build folder, so this build would be right to refuse its place.
    if (this.project.exists(COPY)) this.project.remove(COPY);
    const { status } = await this.tryMake([...this.arguments({ jobs: 2 }), 'BUILD_DIR=../fresh']);
    expect(status, 'the status of a build from scratch').toBe(0);
    await this.compareOutputs('../fresh');
  }

  async compareOutputs(folder) {
    const outputs = expectedLines(this.model);
    const out = `${folder}/${this.model.config}`;
    for (const [output, lines] of Object.entries(outputs)) await this.expectLines(`${out}/${output}`, lines);
    if (this.model.hasCopy) await this.expectLines(COPY, outputs['bin/app']);
  }

  async expectLines(path, lines) {
    const { project } = this;
    const text = path.endsWith('.a') ? fs.readFileSync(project.path(path), 'latin1') : await project.print(path);
    expect(text.match(/<<[a-z]+\d*=[ -~]*?>>/g)?.sort(), path).toEqual(lines);
  }
}
