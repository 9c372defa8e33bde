// What init tells its user: what it found, what it left out, and what to type next.
import fs from 'node:fs';
import { join } from 'node:path';
import type { Palette } from '../../diagnostics/colour.ts';
import { shellWord } from '../../shell-word.ts';
import type { Draft } from '../draft/draft.ts';
import { wouldNotBeCommitted } from '../tree/gitignore.ts';
import { oldBuildIn } from '../tree/old-builds.ts';
import { readText } from '../tree/read-text.ts';
import { listed, printable, reasonLines, wrapped } from '../wording.ts';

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

/** The result won't build, or lacks a part of the project. */
export function isBroken({ problems, lost, failures }: Draft): boolean {
  return failures !== undefined || problems.size > 0 || Boolean(lost?.size);
}

export function findings(draft: Draft, palette: Palette): Section[] {
  const { targets, problems, lost = new Map<string, string>(), comments, unchecked } = draft;
  const leftOut = new Map([...draft.leftOut].filter(([path]) => !lost.has(path)));
  const width = Math.max(...targets.map(({ name }) => name.length));
  const found = targets.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}`);
  const guessed = unchecked === 'all' ? 'every source' : printable(listed(unchecked, 3));
  const caution = `Read but not compiled, so check the guesses in project.yaml: ${guessed}`;
  return [
    section(palette.yellow('A trial in a copy of the tree failed.'), (draft.failures ?? []).map(printable)),
    section(palette.yellow('To mend before this builds:'), reasonLines(problems, 6)),
    section(palette.yellow('Missing, though other sources need it:'), reasonLines(lost, 6)),
    section(palette.bold('Found:'), found),
    section(palette.bold('Left out:'), reasonLines(leftOut, 6)),
    section(palette.bold('Unlike the old build:'), (draft.notCarriedOver ?? []).flatMap(wrapped)),
    [...comments, ...(guessed ? [caution] : []), ...(draft.trial ? [draft.trial] : [])],
  ].filter((lines) => lines.length > 0);
}

export function nextSteps({ root, shownRoot, written, kept, draft }: Outcome, palette: Palette): Section[] {
  const notes = [`Wrote ${written.join(', ')}`];
  for (const name of kept) {
    const line = WANTED_LINES[name];
    const lacksLine = line !== undefined && !readText(join(root, name)).text.includes(line);
    notes.push(`Kept your ${name}${lacksLine ? `; it could do with the line \`${line}\`` : ''}`);
  }
  if (wouldNotBeCommitted(root, 'Makefile')) {
    notes.push(
      palette.yellow('git ignores the Makefile, which is meant to be committed: add `!/Makefile` to .gitignore'),
    );
  }
  if (draft && isBroken(draft)) {
    notes.push(palette.yellow('This project.yaml does not build the whole project yet: see the top of this report'));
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

/** For plain init, which can only guess at what an old build knows. */
export function pointerToOldBuild(root: string, palette: Palette): Section[] {
  const old = oldBuildIn(root);
  if (!old) return [];
  const heading = `This is a guess from the sources. The build in ${old.file} knows the defines, names, versions and tests.`;
  return [[palette.bold(heading), ...section('To import that instead:', ['rm project.yaml', ...old.commands])]];
}

function section(heading: string, lines: string[]): Section {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];
}
