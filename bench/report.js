// Writes the figures and the machine as Markdown.
import { cpus, availableParallelism, loadavg, machine, totalmem, type } from 'node:os';
import { versionOf } from './processes.js';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const rounded = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

export function amount(value, { memory }) {
  if (memory) return `${rounded(value)} MB`;
  return value < 1 ? `${rounded(value * 1000)} ms` : `${rounded(value)} s`;
}

/** The median of the rounds' own ratios, since a machine's speed drifts less within a round than over a run. */
function ratio(row, base) {
  return base ? median(row.values.map((value, round) => value / base.values[round])).toFixed(2) : '';
}

const table = (rows) => [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |`);

/** Configuring is compared with CMake's, and building with the faster of Meson and CMake, each with Ninja. */
function baselineAmong(rows, { generators }) {
  const peers = rows.filter(({ tool }) => tool.id === 'cmake' || (tool.id === 'meson' && !generators));
  return peers.toSorted((a, b) => median(a.values) - median(b.values))[0];
}

const COLUMNS = ['measure', 'tool', 'median', 'range', 'rounds', '÷ baseline', '÷ old', '÷ GNU make'];

/** `rows` hold a measure, a tool, and the value that each round gave. */
export function workloadReport(title, rows) {
  const cells = rows.map((row) => {
    const { measure, tool, values } = row;
    const alike = rows.filter((other) => other.measure === measure);
    const beside = (id) => alike.find((other) => other.tool.id === id);
    const baseline = baselineAmong(alike, measure);
    const spread = [Math.min(...values), Math.max(...values)].map((value) => amount(value, measure));
    return [
      measure.label,
      measure.generators ? tool.generator : tool.label,
      amount(median(values), measure),
      values.length > 1 ? spread.join(' to ') : '',
      values.length,
      row === baseline ? 'baseline' : ratio(row, baseline),
      ratio(row, beside(tool.old)),
      ratio(row, beside(tool.gnu)),
    ];
  });
  const isFilled = (_, column) => cells.some((row) => row[column] !== '');
  const shown = [COLUMNS, ...cells].map((row) => row.filter(isFilled));
  return [`## ${title}`, '', ...table(shown), '', ...baselineNote(rows)].join('\n');
}

function baselineNote(rows) {
  const builds = rows.filter(({ measure }) => !measure.generators);
  const absent = ['meson', 'cmake'].filter((id) => !builds.some(({ tool }) => tool.id === id));
  if (builds.length === 0 || absent.length === 0) return [];
  if (absent.length === 2) return ['There is no baseline, since neither meson nor cmake was measured.', ''];
  return [`The baseline may be too slow, since ${absent[0]} wasn't measured.`, ''];
}

export function growthReport(smallRows = [], largeRows = []) {
  const cells = largeRows.flatMap((row) => {
    const base = smallRows.find(({ measure, tool }) => measure === row.measure && tool === row.tool);
    return base ? [[row.measure.label, row.tool.generator, (median(row.values) / median(base.values)).toFixed(2)]] : [];
  });
  if (cells.length === 0) return '';
  return ['## From 10,000 to 100,000 sources', '', ...table([['measure', 'of', 'growth'], ...cells]), ''].join('\n');
}

export function machineReport(programs, { jobs, against }) {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  return [
    '## The machine',
    '',
    `- ${hardware}; ${type()} ${machine()}; load ${loadavg()[0].toFixed(2)} at the start`,
    `- Node ${process.versions.node}`,
    ...programs.map((program) => `- \`${program}\`: ${versionOf(program)}`),
    ...(against ? [`- The old gen-make: ${against}`] : []),
    '',
    `Debug builds with \`-j${jobs}\`. Times are of whole processes, taken in turn. Memory is the largest process's.`,
    "A ratio is the median of the rounds' ratios. The baseline is the faster of Meson and CMake, each with Ninja,",
    'and CMake for configuring.',
    '',
  ].join('\n');
}
