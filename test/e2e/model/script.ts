// The random script of a history: the project's shape, and what happens in each round of changing and building.
import fc from 'fast-check';
import { CHANGES } from './changes.ts';
import { GOALS } from './goals.ts';
import { MISHAPS } from './mishaps.ts';
import { WAYS_TO_SAVE } from './work-tree.ts';

export const EVENTS = [
  ...[CHANGES, WAYS_TO_SAVE, MISHAPS, GOALS].flatMap((table) => Object.keys(table)),
  'two makes',
  'external',
  'copy',
];

/** Takes a map from each choice to its weight. Shrinking leads to the first. */
const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([choice, weight]) => Array(weight).fill(choice)));
const oneIn = (count) => fc.nat(count - 1).map((number) => number === count - 1);
const evenly = (table) => Object.fromEntries(Object.keys(table).map((name) => [name, 1]));

const number = fc.nat(255);
const changeAmong = (weights) =>
  fc.tuple(weighted(weights), number, number, weighted({ ...evenly(WAYS_TO_SAVE), plainly: 3 }));
const change = changeAmong({
  ...evenly(CHANGES),
  'edit header': 2,
  'hide header': 2,
  'point link elsewhere': 2,
  'edit project.yaml': 2,
  'delete output': 2,
  'edit external': 3,
  'add or drop generator output': 2,
});

const shape = fc.record({
  library: weighted({ static: 2, shared: 1, objects: 1 }),
  hasEach: oneIn(4),
  hasGenerator: oneIn(2),
  extra: fc.nat(1),
  hasExternal: oneIn(3),
  hasCopy: oneIn(4),
  installs: oneIn(2),
  isLarge: oneIn(2),
});
const start = fc.tuple(
  ...['add header', 'add source', 'add header', 'edit source', 'turn header into link'].map((name) =>
    changeAmong({ [name]: 1 }),
  ),
);
const mishap = fc.record({
  name: weighted({ none: 16, ...evenly(MISHAPS), 'kill -9': 2, 'a save': 3 }),
  at: weighted({ compile: 2, archive: 1, link: 1, generator: 1 }),
  number,
  changes: fc.array(change, { maxLength: 2 }),
});
const round = fc.record({
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  mishap,
  // Starting gen-make as a program costs as much as a whole round, so make seldom does it.
  regeneration: weighted({ none: 6, configure: 7, 'by make': 1 }),
  jobs: fc.constantFrom(1, 4),
  hasTwoMakes: oneIn(8),
  goal: weighted({ none: 12, ...evenly(GOALS), install: 2, 'install and uninstall': 2 }),
});

export const randomScript = fc.record({
  shape,
  start,
  rounds: fc.array(round, { minLength: 2, maxLength: 4 }),
  endsFromScratch: oneIn(16),
});
