// After any history of changes and mishaps, make gives what a build from scratch gives, does no more than needed,
// and harms no file of the user's. Each seed is one history and one test, so a run shows every seed that fails.
//   MODEL_HISTORIES=2000            how many histories to play
//   MODEL_SEED=7                    the first one's seed; the next has 8, and so on
//   MODEL_WITHOUT='install,a save'  events to pass over, to look past a known fault; the rest of a history stays
//   MODEL_SHRINK=1                  look for the shortest history that fails, which takes minutes
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import fc from 'fast-check';
import { test } from 'vitest';
import { sandbox } from '../../support/sandbox.ts';
import { History } from './history.ts';
import { EVENTS, randomScript } from './script.ts';

const HISTORIES = Number(process.env.MODEL_HISTORIES || 16);
const FIRST_SEED = Number(process.env.MODEL_SEED || 1);
const SHRINKS = Boolean(process.env.MODEL_SHRINK);
const LEFT_OUT = new Set(process.env.MODEL_WITHOUT?.split(',').filter(Boolean));

for (const event of LEFT_OUT) {
  if (!EVENTS.includes(event))
    throw new Error(`MODEL_WITHOUT has '${event}', but the events are: ${EVENTS.join(', ')}`);
}

async function play(script) {
  const history = new History(sandbox(), script.shape, LEFT_OUT);
  try {
    await history.play(script);
  } catch (error) {
    error.message += `\nin ${history.project.root}, after:\n${history.log.join('\n')}`;
    throw error;
  }
  if (!process.env.KEEP_SANDBOX) fs.rmSync(history.project.path('..'), { recursive: true });
}

/** Small seeds give fast-check patterns of like draws, so a short run would miss whole kinds of project. */
const scrambled = (seed) => createHash('sha256').update(String(seed)).digest().readInt32BE();

function playSeed(seed) {
  const options = { seed: scrambled(seed), numRuns: 1, unbiased: true };
  if (!SHRINKS) return play(fc.sample(randomScript, options)[0]);
  return fc.assert(fc.asyncProperty(randomScript, play), { ...options, includeErrorInReport: true });
}

/** Vitest gives each file a process, so two files that each take half of the seeds keep two cores busy. */
export function testSeeds(isMine) {
  const seeds = Array.from({ length: HISTORIES }, (_, index) => FIRST_SEED + index).filter(isMine);
  if (seeds.length === 0) test.skip('no seed of this run falls to this file');
  for (const seed of seeds) {
    test(`the history with seed ${seed}`, { timeout: SHRINKS ? 3_600_000 : 120_000 }, () => playSeed(seed));
  }
}
