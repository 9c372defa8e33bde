// `gen-make completion`: prints a shell's completion script, and answers that script's questions.
import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { packageFile } from '../package-files.ts';
import { candidatesFor } from './completion-words.ts';
import { print } from './print.ts';

export function completion(shell: string): number {
  print(readFileSync(packageFile(`templates/completion/gen-make.${shell}`)));
  return 0;
}

/** Takes the command line up to the cursor. Prints a line for each candidate: the whole word, a tab, and what it is. */
export async function complete(program: Command, line: string): Promise<number> {
  const words = (line.match(/(?:\\.|"[^"]*"?|'[^']*'?|[^\s\\"'])+/g) ?? []).map((word) =>
    word.replace(/\\(.)|["']/g, '$1'),
  );
  const typed = /(?<!\\)\s$/.test(line) ? '' : (words.pop() ?? '');
  const candidates = new Map(await candidatesFor(program, words.slice(1), typed));
  // A word that the shell would need quoted is left out, so the scripts can take each as it is.
  const fitting = [...candidates].filter(([word]) => word.startsWith(typed) && /^[\p{L}\p{M}\w.+/=@-]+$/u.test(word));
  print(fitting.map(([word, meaning]) => `${word}\t${meaning}\n`).join(''));
  return 0;
}
