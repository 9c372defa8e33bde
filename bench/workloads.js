// The workloads by name: a tree, the measures that apply to it, and the tools that run unless others are asked for.
import { existsSync } from 'node:fs';
import { MEASURES } from './measures.js';
import { BenchError } from './processes.js';
import { GOOGLETEST, googletest, libraries, programs } from './trees.js';

export const DEFAULT_WORKLOADS = ['1000', '10000', '100000', 'programs', 'googletest'];

const ALL = Object.keys(MEASURES);
const allBut = (...names) => ALL.filter((name) => !names.includes(name));
const BESIDE_NINJA = ['make', 'bundled', 'ninja'];
const QUICK_TOOLS = [...BESIDE_NINJA, 'meson', 'premake'];
const EVERY_TOOL = [...QUICK_TOOLS, 'cmake-make'];

export function workloadNamed(name) {
  if (name === '1000') return { tree: libraries(20, 50), measures: allBut('init'), tools: EVERY_TOOL };
  // CMake's Makefiles take minutes for a no-op at this size.
  if (name === '10000') return { tree: libraries(100, 100), measures: ALL, tools: QUICK_TOOLS, cleanRounds: 1 };
  if (name === '100000') {
    return { tree: libraries(1000, 100), measures: ['configure', 'configure-memory'], tools: ['make'] };
  }
  if (name === 'googletest') {
    if (!existsSync(GOOGLETEST)) return { missing: GOOGLETEST };
    return { tree: googletest(), measures: ['clean'], tools: BESIDE_NINJA };
  }
  const many = /^programs([1-9]\d*)?$/.exec(name);
  if (many) return { tree: programs(Number(many[1] ?? 1000)), measures: allBut('init', 'header'), tools: BESIDE_NINJA };
  const shape = /^([1-9]\d*)x([1-9]\d*)$/.exec(name);
  if (shape) return { tree: libraries(Number(shape[1]), Number(shape[2])), measures: ALL, tools: EVERY_TOOL };
  throw new BenchError(`there is no workload '${name}'; see --help`);
}
