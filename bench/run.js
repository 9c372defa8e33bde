// `npm run bench`: measures gen-make beside its peers. Tables go to stdout, and progress to stderr.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { remove, writeCopy } from './copies.js';
import { bringUpToDate, MEASURES } from './measures.js';
import { BenchError, versionOf } from './processes.js';
import { amount, growthReport, machineReport, workloadReport } from './report.js';
import { allTools } from './tools.js';
import { DEFAULT_WORKLOADS, workloadNamed } from './workloads.js';

const progress = (text) => process.stderr.write(text);
const skipped = (what, missing) => console.log(`Skipped ${what}: ${missing} is missing.\n`);
const oneForEachCopy = (subjects) =>
  subjects.filter((subject) => subject === subjects.find(({ folder }) => folder === subject.folder));

function readOptions() {
  const count = (text) => {
    if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
    return Number(text);
  };
  const someOf = (flags, names) =>
    new Option(flags, `some of ${names.join(',')}`).argParser((text) => {
      const unknown = text.split(',').find((name) => !names.includes(name));
      if (unknown !== undefined) throw new InvalidArgumentError(`'${unknown}' is none of ${names.join(',')}.`);
      return text.split(',');
    });
  return new Command('npm run -s bench --')
    .option('--workloads <LIST>', 'also LIBRARIESxFILES (3x4) and programsN (programs5)', DEFAULT_WORKLOADS.join(','))
    .addOption(someOf('--tools <LIST>', Object.keys(allTools())))
    .addOption(someOf('--measures <LIST>', Object.keys(MEASURES)))
    .option('--rounds <N>', 'rounds of each timed measure but clean (default: 5 to 15)', count)
    .option('--clean-rounds <N>', 'builds from clean (default: 3, and 1 at 10000)', count)
    .option('--keep <DIR>', 'keep the trees and their builds in DIR, and use those that are there')
    .option('--make <PROGRAM>', 'the GNU make to run: a name or an absolute path', 'make')
    .parse()
    .opts();
}

function roundsOf(measure, workload, options) {
  if (measure === MEASURES.clean) return options.cleanRounds ?? workload.cleanRounds ?? measure.rounds;
  return measure.memory ? measure.rounds : (options.rounds ?? measure.rounds);
}

function takeInTurn(measure, subjects, rounds) {
  const rows = subjects.map((subject) => ({ ...subject, measure, values: [] }));
  if (measure.warmUp) rows.forEach((row) => measure.take(row));
  for (let round = 0; round < rounds; round++) {
    // Each round starts with another tool, so that none always has the same place.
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
    .filter(({ id, description }) => (options.tools ?? workload.tools).includes(id) && tree.descriptions[description])
    .map((tool) => ({ tree, tool, folder: join(root, tool.copy) }));
  const measures = workload.measures.filter((name) => measureNames.includes(name)).map((name) => MEASURES[name]);
  if (measures.length === 0) return [];
  progress(`${tree.title}\n`);
  const mustBuild = measures.some(({ built }) => built) && !measures.includes(MEASURES.clean);
  for (const subject of oneForEachCopy(subjects)) {
    progress(`  preparing ${subject.folder}\n`);
    writeCopy(tree, subject.folder, subject.tool.description);
    if (mustBuild) bringUpToDate(subject);
  }
  return measures.flatMap((measure) => {
    const measured = subjects.filter(({ tool }) => !measure.onlyCopy || tool.copy === measure.onlyCopy);
    const rounds = roundsOf(measure, workload, options);
    return takeInTurn(measure, measure.generators ? oneForEachCopy(measured) : measured, rounds);
  });
}

function installedTools(options) {
  return Object.entries(allTools(options.make)).flatMap(([id, tool]) => {
    if (options.tools && !options.tools.includes(id)) return [];
    const missing = tool.needs.find((program) => versionOf(program) === undefined);
    if (missing) skipped(tool.label, missing);
    return missing ? [] : [{ ...tool, id }];
  });
}

function possibleMeasures({ measures = Object.keys(MEASURES) }) {
  const possible = measures.filter((name) => !MEASURES[name].memory || versionOf('time')?.includes('GNU'));
  if (possible.length < measures.length) skipped('peak memory', 'GNU time');
  return possible;
}

function main(options) {
  const workloads = options.workloads.split(',').map((name) => ({ name, ...workloadNamed(name) }));
  const tools = installedTools(options);
  const measureNames = possibleMeasures(options);
  console.log(machineReport([...new Set(['cc', ...tools.flatMap(({ needs }) => needs)])]));
  const results = {};
  for (const workload of workloads) {
    const { name, missing, tree } = workload;
    if (missing) {
      skipped(name, missing);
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
