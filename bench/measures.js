// What is measured, in the order in which it runs. `take` gives one checked figure for one tool on one tree.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkPrograms, edit, remove, watchOutputs, writeCopy } from './copies.js';
import { BenchError, megabytes, run, timed } from './processes.js';

const seconds = (command, folder) => timed(command, folder).seconds;

/** Configures from scratch in a separate folder, so that the build stays as it is. */
const configuring = (meter) => (subject) => {
  const { tool, folder } = subject;
  remove(folder, tool.writes('scratch'));
  const value = meter(tool.configure('scratch'), folder);
  remove(folder, 'scratch');
  return value;
};

/** gen-make always configures, since the checkout may have changed since its Makefile was written. */
export function bringUpToDate(subject) {
  const { tool, folder } = subject;
  if (!tool.buildFile || !existsSync(join(folder, tool.buildFile))) run(tool.configure('build'), folder);
  const value = seconds(tool.build, folder);
  checkPrograms(subject);
  return value;
}

function fromClean(subject) {
  remove(subject.folder, 'build');
  return bringUpToDate(subject);
}

const doingNothing = (meter) => (subject) => {
  const { tool, folder } = subject;
  const { value, rebuilt } = watchOutputs(subject, () => meter(tool.build, folder));
  if (rebuilt.length > 0) throw new BenchError(`${tool.label}: a no-op rebuilt ${rebuilt.length}, as ${rebuilt[0]}`);
  return value;
};

const editing = (kind) => (subject) => {
  const { tree, tool, folder } = subject;
  edit(join(folder, tree.edits[kind]));
  const { value, rebuilt } = watchOutputs(subject, () => seconds(tool.build, folder));
  const compiled = rebuilt.filter((path) => path.endsWith('.o')).length;
  if (compiled === 0) throw new BenchError(`${tool.label}: an edited ${kind} compiled nothing`);
  checkPrograms(subject);
  process.stderr.write(`(${compiled} compiled) `);
  return value;
};

/** This one learns what the edit's steps read, which a repeated no-op need not. */
function afterAnEdit(subject) {
  editing('source')(subject);
  return doingNothing(seconds)(subject);
}

/** This one tries to repeat the no-op before it finds the edit. */
function afterANoOp(subject) {
  doingNothing(seconds)(subject);
  return editing('source')(subject);
}

const secondsForAll = (command, folder) => seconds([...command, 'all'], folder);

function adopt({ tree, tool, folder }) {
  const bare = join(folder, '../init');
  writeCopy(tree, bare);
  const result = timed([...tool.genMake, 'init', '--no-compile', '--dry-run'], bare);
  const found = result.stdout.match(/type: executable/g)?.length ?? 0;
  if (found !== tree.programs.length) throw new BenchError(`init found ${found} programs in ${bare}`);
  return result.seconds;
}

// `generators`: the copy's generator is measured, not its make. `built`: the build must be up to date first.
export const MEASURES = {
  configure: { label: 'configure', rounds: 9, generators: true, warmUp: true, take: configuring(seconds) },
  'configure-memory': {
    label: 'configure, peak memory',
    rounds: 1,
    generators: true,
    memory: true,
    take: configuring(megabytes),
  },
  init: { label: 'init', rounds: 5, generators: true, withoutPeers: true, take: adopt },
  clean: { label: 'from clean', rounds: 3, take: fromClean },
  noop: { label: 'no-op', rounds: 15, built: true, warmUp: true, take: doingNothing(seconds) },
  'noop-all': { label: 'no-op with the goal all', rounds: 15, built: true, take: doingNothing(secondsForAll) },
  'noop-memory': { label: 'no-op, peak memory', rounds: 1, built: true, memory: true, take: doingNothing(megabytes) },
  source: { label: 'one source edited', rounds: 9, built: true, take: editing('source') },
  'first-noop': { label: 'first no-op after an edit', rounds: 5, built: true, take: afterAnEdit },
  'source-after-noop': { label: 'one source edited after a no-op', rounds: 9, built: true, take: afterANoOp },
  header: { label: 'one header edited', rounds: 5, built: true, take: editing('header') },
};
