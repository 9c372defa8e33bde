// After any history of changes and mishaps, make gives what a build from scratch gives, and does no more than needed.
//   MODEL_HISTORIES=1000   how many histories to play, in batches of four
//   MODEL_SEED=7           the first batch's seed; the next has 8, and so on
//   MODEL_SHRINK=1         look for the shortest history that fails, which takes minutes
import fs from 'node:fs';
import fc from 'fast-check';
import { test } from 'vitest';
import { sandbox } from '../../support/sandbox.ts';
import { CHANGES } from './changes.ts';
import { History } from './history.ts';

const HISTORIES = Number(process.env.MODEL_HISTORIES || 8);
const FIRST_SEED = Number(process.env.MODEL_SEED || 1);
const SHRINKS = Boolean(process.env.MODEL_SHRINK);
const BATCH = 4;

const number = fc.nat(255);
const changeAmong = (names) => fc.tuple(fc.constantFrom(...names), number, number);
const change = changeAmong([...Object.keys(CHANGES), 'edit header', 'delete output', 'edit project.yaml']);

const shape = fc.record({
  library: fc.constantFrom('static', 'static', 'shared', 'objects'),
  hasEach: fc.boolean(),
  hasGenerator: fc.boolean(),
});
const start = fc.tuple(...['add header', 'add source', 'add header', 'edit source'].map((name) => changeAmong([name])));
const mishap = fc.record({
  by: fc.constantFrom('an error', 'failing', 'KILL', 'KILL', 'INT'),
  at: fc.constantFrom('compile', 'compile', 'archive', 'link', 'generator'),
  number,
  changes: fc.array(change, { maxLength: 2 }),
});
const round = fc.record({
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  mishap: fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary: mishap, weight: 1 }),
  regeneration: fc.constantFrom('none', 'none', 'none', 'configure', 'configure', 'by make'),
  jobs: fc.constantFrom(1, 4),
});
const rounds = fc.array(round, { minLength: 2, maxLength: 4 });

async function play(shape, start, rounds) {
  const history = new History(sandbox(), shape);
  try {
    await history.play(start, rounds);
  } catch (error) {
    error.message += `\nin ${history.project.root}, after:\n${history.log.join('\n')}`;
    throw error;
  }
  fs.rmSync(history.project.path('..'), { recursive: true });
}

for (let played = 0; played < HISTORIES; played += BATCH) {
  const seed = FIRST_SEED + played / BATCH;
  const numRuns = Math.min(BATCH, HISTORIES - played);
  test(`${numRuns} random histories from seed ${seed}`, { timeout: 900_000 }, () =>
    fc.assert(fc.asyncProperty(shape, start, rounds, play), {
      seed,
      numRuns,
      unbiased: true,
      includeErrorInReport: true,
      endOnFailure: !SHRINKS,
    }),
  );
}
