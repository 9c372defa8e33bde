// Runs each case in cases/ under GNU make and under the bundled make.
//   === NAME     starts a case; the lines after it are its Makefile
//   --- FILE     starts another file
//   $ COMMAND    is run by the shell; with none, the case runs `make`
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needs } from '../support/tools.ts';
import { expectSameAsGnuMake, needsGnuMake } from './both-makes.ts';

const CASES = new URL('cases/', import.meta.url);

function parseCase(text) {
  const [title, ...lines] = text.trimEnd().split('\n');
  const files = {};
  const commands = [];
  let file = 'Makefile';
  for (const line of lines) {
    if (line.startsWith('--- ')) files[(file = line.slice(4))] = '';
    else if (line.startsWith('$ ')) commands.push(line.slice(2));
    else files[file] = `${files[file] ?? ''}${line}\n`;
  }
  const tools = /\(needs (.*)\)$/.exec(title)?.[1].split(' ') ?? [];
  return { title, tools, files, commands: commands.length > 0 ? commands : ['make'] };
}

for (const name of fs.readdirSync(CASES)) {
  const cases = fs.readFileSync(new URL(name, CASES), 'utf8').split(/^=== /m).slice(1).map(parseCase);
  describe(name, () => {
    for (const { title, tools, files, commands } of cases) {
      test(title, async (context) => {
        needsGnuMake(context);
        needs(context, ...tools);
        const gnu = await expectSameAsGnuMake(files, commands);
        // A slip in a case would otherwise pass, as the same error from both.
        if (!/error/i.test(name + title)) expect(gnu.stderr).not.toMatch(/\*\*\*|not found/);
      });
    }
  });
}
