// What init tells its user: what it found, what it left out, and what to type next.
import fs from 'node:fs';
import { join } from 'node:path';
import type { Palette } from '../../diagnostics/colour.ts';
import { shellWord } from '../../shell-word.ts';
import type { Draft } from '../draft/draft.ts';
import { readText } from '../tree/read-text.ts';
import { listed, printable, reasonLines } from '../wording.ts';

type Section = string[];

interface Outcome {
  root: string;
  /** As the user would type it; empty for the current folder. */
  shownRoot: string;
  written: string[];
  kept: string[];
  /** Absent for a starter. */
  draft?: Draft;
}

const WANTED_LINES: Record<string, string> = { '.gitignore': 'local.mk', '.gitattributes': 'Makefile text eol=lf' };

export function findings({ targets, leftOut, problems, comments, unchecked }: Draft, palette: Palette): Section[] {
  const width = Math.max(...targets.map(({ name }) => name.length));
  const found = targets.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}`);
  const guessed = unchecked === 'all' ? 'every source' : printable(listed(unchecked, 3));
  const caution = `Read but not compiled, so check the guesses in project.yaml: ${guessed}`;
  return [
    section(palette.bold('Found:'), found),
    section(palette.bold('Left out:'), reasonLines(leftOut, 6)),
    section(palette.yellow('To mend before this builds:'), reasonLines(problems, 6)),
    [...comments, ...(guessed ? [caution] : [])],
  ].filter((lines) => lines.length > 0);
}

export function nextSteps({ root, shownRoot, written, kept, draft }: Outcome, palette: Palette): Section[] {
  const notes = [`Wrote ${written.join(', ')}`];
  for (const name of kept) {
    const line = WANTED_LINES[name];
    const lacksLine = line !== undefined && !readText(join(root, name)).text.includes(line);
    notes.push(`Kept your ${name}${lacksLine ? `; it could do with the line \`${line}\`` : ''}`);
  }
  const types = draft?.targets.map(({ fields }) =>
    fields.each && fields.type === 'executable' ? 'many' : fields.type,
  );
  const hasOneProgram =
    !types || (types.filter((type) => type === 'executable').length === 1 && !types.includes('many'));
  const goals = [hasOneProgram ? 'run' : '', ...(!types || types.includes('test') ? ['test'] : [])];
  const enter = shownRoot ? [`cd ${shellWord(shownRoot.replace(/^-/, './-'))}`] : [];
  const commands = (configure: string, make: string) => [
    ...enter,
    configure,
    ...goals.map((goal) => `${make} ${goal}`.trim()),
  ];

  const present = fs.readdirSync(root);
  const old = ['GNUmakefile', 'makefile', 'Makefile'].find((name) => present.includes(name));
  if (!old) return [notes, section(palette.bold('Next:'), commands('gen-make configure', 'make'))];
  const replace =
    old === 'Makefile'
      ? section('Or, to replace it (a backup is kept):', ['gen-make configure --force'])
      : section(`Or, since make reads ${old} first, rename that and run:`, ['gen-make configure']);
  const beside = commands('gen-make configure --output gen.mk', 'make -f gen.mk');
  return [notes, [...section(palette.bold(`There is a ${old} already. To build beside it:`), beside), ...replace]];
}

function section(heading: string, lines: string[]): Section {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];
}
