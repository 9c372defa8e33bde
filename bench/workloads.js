// The workloads by name: a tree, and the measures that apply to it.
import { existsSync } from 'node:fs';
import { MEASURES } from './measures.js';
import { BenchError } from './processes.js';
import { GOOGLETEST, googletest, libraries, programs } from './trees.js';

export const DEFAULT_WORKLOADS = ['1000', '10000', 'programs'];

const ALL = Object.keys(MEASURES);
const allBut = (...names) => ALL.filter((name) => !names.includes(name));

export function workloadNamed(name) {
  if (name === '1000') return { tree: libraries(20, 50), measures: allBut('init') };
  if (name === '10000') return { tree: libraries(100, 100), measures: ALL, cleanRounds: 1 };
  if (name === '100000') {
    return { tree: libraries(1000, 100), measures: ['configure', 'configure-memory'], withoutPeers: true };
  }
  if (name === 'googletest') {
    if (!existsSync(GOOGLETEST)) return { missing: GOOGLETEST };
    return { tree: googletest(), measures: ['clean'] };
  }
  const many = /^programs([1-9]\d*)?$/.exec(name);
  if (many) return { tree: programs(Number(many[1] ?? 1000)), measures: allBut('init', 'header') };
  const shape = /^([1-9]\d*)x([1-9]\d*)$/.exec(name);
  if (shape) return { tree: libraries(Number(shape[1]), Number(shape[2])), measures: ALL };
  throw new BenchError(`there is no workload '${name}'; see --help`);
}
