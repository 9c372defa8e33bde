import { expect, test } from 'vitest';
import { wantsColour } from '../../src/diagnostics/colour.ts';
import { placeAt } from '../../src/diagnostics/diagnostic.ts';
import { formatDiagnostic } from '../../src/diagnostics/format.ts';
import { nearest } from '../../src/diagnostics/nearest.ts';

test('a diagnostic shows its place, the line and the hint', () => {
  const place = placeAt('project.yaml', 'name: a\r\n  sorces: src\r\n', 11, 6);
  expect(formatDiagnostic({ severity: 'error', message: 'unknown key', place, hint: 'try sources' })).toBe(
    'project.yaml:2:3: error: unknown key\n  2 |   sorces: src\n    |   ^^^^^^\n  hint: try sources\n',
  );
});

test('a very long line is cut around the place', () => {
  const place = placeAt('f', `${'a'.repeat(5000)}X${'b'.repeat(5000)}`, 5000);
  const [, line, marker] = formatDiagnostic({ severity: 'error', message: 'm', place }).split('\n');
  expect(line.length).toBeLessThan(200);
  expect(line[marker.indexOf('^')]).toBe('X');
});

test('only a word that is close is offered', () => {
  expect(nearest('sorces', ['uses', 'sources'])).toBe('sources');
  expect(nearest('banana', ['uses', 'sources'])).toBeUndefined();
});

test('colour needs a terminal and yields to NO_COLOR', () => {
  expect(wantsColour({ isTTY: true }, {})).toBe(true);
  expect(wantsColour({ isTTY: true }, { NO_COLOR: '1' })).toBe(false);
  expect(wantsColour({}, {})).toBe(false);
});
