// Compiles the entries of a compilation database again, to learn what each source defines, needs and includes.
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { failure } from '../../../diagnostics/diagnostic.ts';
import { nmCommand, symbolTableFrom, type SymbolTable } from '../../symbol-table.ts';
import { counted } from '../../wording.ts';
import { optionsIn } from '../calls/tool-call.ts';
import type { OldSource } from '../description.ts';
import type { TreeCopy } from '../tree-copy.ts';

export interface Compilation {
  compiler: string;
  source: OldSource;
  /** Where the old build put the object. */
  output: string;
}

export interface CompiledUnit extends Compilation, SymbolTable {
  object: string;
  /** The headers from outside the project that it includes. */
  systemHeaders: string[];
}

export async function compileAll(copy: TreeCopy, compilations: Compilation[]): Promise<CompiledUnit[]> {
  const units: CompiledUnit[] = [];
  const queue = compilations.entries();
  const worker = async () => {
    for (const [index, compilation] of queue) {
      const activity = `Compiling ${counted(compilations.length, 'source')}`;
      units[index] = await compile(copy, compilation, join(copy.buildDir, `${index}.o`), activity);
    }
  };
  // Every worker must have ended before the copy is removed.
  const results = await Promise.allSettled(Array.from({ length: availableParallelism() }, worker));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  return units;
}

async function compile(copy: TreeCopy, compilation: Compilation, object: string, activity: string) {
  const { path, flags, directory } = compilation.source;
  if (!fs.existsSync(path)) {
    throw failure(
      `the database names ${relative(copy.sourceDir, path)}, which isn't there`,
      'run the old build first, so that the database is current and generated sources exist',
    );
  }
  const cwd = directory.startsWith(copy.sourceDir) || fs.existsSync(directory) ? directory : copy.buildDir;
  fs.mkdirSync(cwd, { recursive: true });
  const kept = optionsIn(flags).filter(([flag]) => !/^-(?:M|Wp,-M|flto|save-temps)/.test(flag));
  const depfile = `${object}.d`;
  const depfileFlags = /\.(?:c|cc|cpp|cxx|C)$/.test(path) ? ['-MD', '-MF', depfile] : [];
  await copy.run([compilation.compiler, ...kept.flat(), '-w', ...depfileFlags, '-c', path, '-o', object], {
    activity,
    cwd,
  });
  const included = fs.existsSync(depfile) ? (fs.readFileSync(depfile, 'utf8').match(/(?<=\s)\/\S+/g) ?? []) : [];
  const systemHeaders = included.filter((header) => !header.startsWith(copy.scratch));
  return { ...compilation, object, systemHeaders, ...symbolTableFrom(await copy.run([...nmCommand(), object])) };
}
