import { expect, test } from 'vitest';
import { MEASURES } from '../bench/measures.js';
import { workloadReport } from '../bench/report.js';
import { allTools } from '../bench/tools.js';

const tools = allTools({ make: 'make', jobs: 2, against: 'old' });

function report(measure, valuesById) {
  const rows = Object.entries(valuesById).map(([id, values]) => ({
    measure,
    tool: tools.find((tool) => tool.id === id),
    values,
  }));
  return workloadReport('title', rows);
}

/** The cells of a tool's row that follow the number of rounds. */
function ratios(text, label) {
  const cellsBeside = (cell) =>
    text
      .split('\n')
      .find((line) => line.includes(`| ${cell} |`))
      .split('|')
      .map((each) => each.trim());
  return cellsBeside(label).slice(cellsBeside('rounds').indexOf('rounds') + 1, -1);
}

test('a build is set against the faster peer, the old checkout and GNU make', () => {
  const text = report(MEASURES.noop, { make: [3], bundled: [9], old: [6], meson: [2], cmake: [4] });
  expect(ratios(text, 'gen-make + GNU make')).toEqual(['1.50', '0.50', '']);
  expect(ratios(text, 'gen-make + bundled make')).toEqual(['4.50', '', '3.00']);
  expect(ratios(text, 'Meson + Ninja')).toEqual(['baseline', '', '']);
  expect(ratios(report(MEASURES.noop, { make: [3], meson: [2], cmake: [1] }), 'gen-make + GNU make')).toEqual(['3.00']);
});

test('configure is set against CMake, even where Meson is faster', () => {
  expect(ratios(report(MEASURES.configure, { make: [1], meson: [2], cmake: [4] }), 'gen-make')).toEqual(['0.25']);
});

test("a ratio is the median of the rounds' ratios, and a missing peer is named", () => {
  const text = report(MEASURES.noop, { make: [2, 3, 20], cmake: [1, 3, 10] });
  expect(ratios(text, 'gen-make + GNU make')).toEqual(['2.00']);
  expect(text).toContain("meson wasn't measured");
});
