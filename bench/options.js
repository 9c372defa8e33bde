// The benchmark's command line.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { MEASURES } from './measures.js';
import { BenchError } from './processes.js';
import { allTools, entryPointOf } from './tools.js';
import { DEFAULT_WORKLOADS } from './workloads.js';

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function builtCheckout(folder) {
  if (existsSync(entryPointOf(folder))) return resolve(folder);
  throw new InvalidArgumentError(`There is no ${entryPointOf(folder)}; run 'npm ci' in that checkout.`);
}

function someOf(flags, names, unlessGiven) {
  return new Option(flags, `some of ${names.join(',')} (default: ${unlessGiven})`).argParser((text) => {
    const unknown = text.split(',').find((name) => !names.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`'${unknown}' is none of ${names.join(',')}.`);
    return text.split(',');
  });
}

/** `tools` in the result holds the tools that --tools names, and those that other options imply. */
export function readOptions() {
  const ids = allTools({}).map(({ id }) => id);
  const options = new Command('npm run -s bench --')
    .option(
      '--workloads <LIST>',
      'also 100000, googletest, LIBRARIESxFILES (3x4) and programsN (programs5)',
      DEFAULT_WORKLOADS.join(','),
    )
    .addOption(someOf('--measures <LIST>', Object.keys(MEASURES), 'all that the workload has'))
    .option('--rounds <N>', 'rounds of each timed measure but clean (default: 5 to 15)', count)
    .option('--clean-rounds <N>', 'builds from clean (default: 3, and 1 at 10000)', count)
    .option('--against <DIR>', 'also measure the built checkout of gen-make in DIR, as the tool "old"', builtCheckout)
    .option('--bundled', "also measure 'gen-make make', and set it against GNU make")
    .addOption(someOf('--tools <LIST>', ids, 'make,meson,cmake, and old with --against'))
    .option('--keep <DIR>', 'keep the trees and their builds in DIR, and use those that are there')
    .option('--prepare', 'only write and build the trees in the folder of --keep')
    .option('--jobs <N>', 'steps that each build runs at once', count, 2)
    .option('--make <PROGRAM>', 'the GNU make to run: a name or an absolute path', 'make')
    .parse()
    .opts();
  if (options.prepare && !options.keep) throw new BenchError('--prepare needs --keep DIR');
  const named = options.tools ?? ['make', 'meson', 'cmake', ...(options.against ? ['old'] : [])];
  const tools = allTools(options).filter(
    ({ id, gnu }) => named.includes(id) || (options.bundled && named.includes(gnu)),
  );
  if (!options.against && tools.some(({ isOld }) => isOld)) throw new BenchError('the old tools need --against DIR');
  return { ...options, tools };
}
