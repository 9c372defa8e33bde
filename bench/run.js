// `npm run bench`: measures gen-make beside its peers. Tables go to stdout, and progress to stderr.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { remove, writeCopy } from './copies.js';
import { bringUpToDate, MEASURES } from './measures.js';
import { readOptions } from './options.js';
import { BenchError, versionOf } from './processes.js';
import { amount, growthReport, machineReport, workloadReport } from './report.js';
import { workloadNamed } from './workloads.js';

const progress = (text) => process.stderr.write(text);
const skipped = (what, missing) => console.log(`Skipped ${what}: ${missing}.\n`);
const oneForEachGenerator = (subjects) =>
  subjects.filter((subject) => subject === subjects.find(({ tool }) => tool.generator === subject.tool.generator));

function roundsOf(measure, workload, options) {
  if (measure === MEASURES.clean) return options.cleanRounds ?? workload.cleanRounds ?? measure.rounds;
  return measure.memory ? measure.rounds : (options.rounds ?? measure.rounds);
}

function takeInTurn(measure, subjects, rounds) {
  const rows = subjects.map((subject) => ({ ...subject, measure, values: [] }));
  if (measure.warmUp) rows.forEach((row) => measure.take(row));
  for (let round = 0; round < rounds; round++) {
    // Each round starts with another tool, so that the order favours none.
    for (let turn = 0; turn < rows.length; turn++) {
      const row = rows[(round + turn) % rows.length];
      progress(`  ${measure.label} ${round + 1}/${rounds}, ${row.tool.id}: `);
      row.values.push(measure.take(row));
      progress(`${amount(row.values.at(-1), measure)}\n`);
    }
  }
  return rows;
}

function runWorkload(workload, root, tools, measureNames, options) {
  const { tree } = workload;
  const subjects = tools
    .filter(({ description, genMake }) => tree.descriptions[description] && (genMake || !workload.withoutPeers))
    .map((tool) => ({ tree, tool, folder: join(root, tool.copy) }));
  const measures = workload.measures.filter((name) => measureNames.includes(name)).map((name) => MEASURES[name]);
  if (measures.length === 0) return [];
  progress(`${tree.title}\n`);
  for (const { folder, tool } of subjects) writeCopy(tree, folder, tool.description);
  const buildAll = () => {
    for (const subject of subjects) {
      progress(`  bringing ${subject.folder} up to date\n`);
      bringUpToDate(subject);
    }
  };
  if (options.prepare) {
    if (measures.some(({ generators }) => !generators)) buildAll();
    return [];
  }
  return measures.flatMap((measure) => {
    if (measure === measures.find(({ built }) => built)) buildAll();
    const measured = subjects.filter(({ tool }) => tool.genMake || !measure.withoutPeers);
    const rounds = roundsOf(measure, workload, options);
    return takeInTurn(measure, measure.generators ? oneForEachGenerator(measured) : measured, rounds);
  });
}

function installedTools({ tools }) {
  return tools.filter(({ label, needs }) => {
    const missing = needs.find((program) => versionOf(program) === undefined);
    if (missing) skipped(label, `there is no '${missing}' on PATH`);
    return !missing;
  });
}

function possibleMeasures({ measures = Object.keys(MEASURES) }) {
  const possible = measures.filter((name) => !MEASURES[name].memory || versionOf('time')?.includes('GNU'));
  if (possible.length < measures.length) skipped('peak memory', 'GNU time is missing');
  return possible;
}

function main(options) {
  const workloads = options.workloads.split(',').map((name) => ({ name, ...workloadNamed(name) }));
  const tools = installedTools(options);
  const measureNames = possibleMeasures(options);
  console.log(machineReport([...new Set(['cc', ...tools.flatMap(({ needs }) => needs)])], options));
  const results = {};
  for (const workload of workloads) {
    const { name, missing, tree } = workload;
    if (missing) {
      skipped(name, `${missing} is missing`);
      continue;
    }
    const root = options.keep ? resolve(options.keep, name) : mkdtempSync(join(tmpdir(), 'gen-make-bench-'));
    try {
      results[name] = runWorkload(workload, root, tools, measureNames, options);
    } finally {
      if (!options.keep) remove(root);
    }
    if (results[name].length > 0) console.log(workloadReport(tree.title, results[name]));
  }
  process.stdout.write(growthReport(results['10000'], results['100000']));
}

try {
  main(readOptions());
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  progress(`\nbench: ${error.message}\n`);
  process.exitCode = 1;
}
