// flex and bison sources, each of which becomes a generator and the C or C++ file that it writes.
import { posix } from 'node:path';
import { extensionOf, languageOf, withoutExtension } from '../languages.ts';
import { inBuildFolder } from './context.ts';
import { all, ALWAYS } from './guard.ts';
import type { Generator, Source, Value } from './model.ts';

export interface Parser {
  generator: Generator;
  source: Source;
  /** Its own folder, for the headers that it writes, and its grammar's, for those that the grammar includes. */
  includes: Value[];
}

const ENDINGS: Record<string, [source: string, header: string]> = {
  y: ['tab.c', 'tab.h'],
  yy: ['tab.cc', 'tab.hh'],
  l: ['yy.c', 'yy.h'],
  ll: ['yy.cc', 'yy.hh'],
};

export function parsersAmong(sources: Source[], unit: string): Parser[] {
  return sources.flatMap((grammar) => {
    const tool = languageOf(grammar.path);
    if (tool !== 'flex' && tool !== 'bison') return [];
    const stem = `gen/${unit}/${withoutExtension(grammar.path).replace(/^\//, '_/').replaceAll('../', '__/')}`;
    const [code, header] = ENDINGS[extensionOf(grammar.path)]!.map((ending) => `${stem}.${ending}`) as [string, string];
    const input = grammar.isGenerated ? inBuildFolder(grammar.path) : [grammar.path];
    const folder = posix.dirname(grammar.path);
    const guard = all(grammar.guard, grammar.isGenerated ? ALWAYS : { kind: 'exists', path: grammar.path });
    const generator: Generator = {
      key: `${unit}@${code.slice(`gen/${unit}/`.length)}`,
      label: grammar.path,
      guard,
      tool,
      script: [' ', [inBuildFolder(header), inBuildFolder(code), input]],
      folder: ['.'],
      needs: [{ guard: ALWAYS, value: input }],
      outputs: [inBuildFolder(code), inBuildFolder(header)],
    };
    const includes: Value[] = [
      ['-I', ...inBuildFolder(posix.dirname(stem))],
      grammar.isGenerated ? ['-I', ...inBuildFolder(folder)] : [`-iquote${folder}`],
    ];
    return [{ generator, includes, source: { path: code, isGenerated: true, guard, program: grammar.program } }];
  });
}
