// flex and bison sources, each of which becomes a generator and the C or C++ file that it writes.
import { posix } from 'node:path';
import { extensionOf, anyLanguageOf, LANGUAGES, withoutExtension } from '../languages.ts';
import { inBuildFolder } from './context.ts';
import { all, ALWAYS } from './guard.ts';
import type { Generator, Source, Value } from './model.ts';

export interface Parser {
  generator: Generator;
  source: Source;
  /** Its own folder, for the headers that it writes, and its grammar's, for those that the grammar includes. */
  includes: Value[];
}

export function parsersAmong(sources: Source[], unit: string): Parser[] {
  return sources.flatMap((grammar) => {
    const { translator } = LANGUAGES[anyLanguageOf(grammar.path)!];
    if (!translator) return [];
    const stem = `gen/${unit}/${withoutExtension(grammar.path).replace(/^\//, '_/').replaceAll('../', '__/')}`;
    const [code, header] = translator.outputs[extensionOf(grammar.path)]!.map((ending) => `${stem}.${ending}`) as [
      string,
      string,
    ];
    const input = grammar.isGenerated ? inBuildFolder(grammar.path) : [grammar.path];
    const folder = posix.dirname(grammar.path);
    const guard = all(grammar.guard, grammar.isGenerated ? ALWAYS : { kind: 'exists', path: grammar.path });
    const generator: Generator = {
      key: `${unit}@${code.slice(`gen/${unit}/`.length)}`,
      label: grammar.path,
      guard,
      translator,
      script: [[inBuildFolder(header), inBuildFolder(code), input]],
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
