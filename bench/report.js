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

const ratio = (row, base) => (base ? (median(row.values) / median(base.values)).toFixed(2) : '');
const table = (rows) => [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |`);

/** `rows` hold a measure, a tool, and the values that were taken. */
export function workloadReport(title, rows) {
  const cells = rows.map((row) => {
    const { measure, tool, values } = row;
    const beside = (id) => rows.find((other) => other.measure === measure && other.tool.id === id);
    const spread = [Math.min(...values), Math.max(...values)].map((value) => amount(value, measure));
    return [
      measure.label,
      measure.generators && tool.copy === 'gen-make' ? 'gen-make' : tool.label,
      amount(median(values), measure),
      values.length > 1 ? spread.join(' to ') : '',
      values.length,
      ratio(row, beside('ninja')),
      tool.id === 'bundled' ? ratio(row, beside('make')) : '',
    ];
  });
  const heading = ['measure', 'tool', 'median', 'range', 'rounds', '÷ Ninja', '÷ GNU make'];
  return [`## ${title}`, '', ...table([heading, ...cells]), ''].join('\n');
}

export function growthReport(smallRows = [], largeRows = []) {
  const cells = largeRows.flatMap((row) => {
    const base = smallRows.find(({ measure, tool }) => measure === row.measure && tool === row.tool);
    return base ? [[row.measure.label, row.tool.description, ratio(row, base)]] : [];
  });
  if (cells.length === 0) return '';
  return ['## From 10,000 to 100,000 sources', '', ...table([['measure', 'of', 'growth'], ...cells]), ''].join('\n');
}

export function machineReport(programs) {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  return [
    '## The machine',
    '',
    `- ${hardware}; ${type()} ${machine()}; load ${loadavg()[0].toFixed(2)} at the start`,
    `- Node ${process.versions.node}`,
    ...programs.map((program) => `- \`${program}\`: ${versionOf(program)}`),
    '',
    "Debug builds with `-j2`. Times are of whole processes, taken in turn. Memory is the largest process's.",
    '',
  ].join('\n');
}
