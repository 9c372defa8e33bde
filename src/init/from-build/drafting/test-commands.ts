// Writes the shell command of a test, or of many runs of one program.
import { basename, posix } from 'node:path';
import { groupBy, lowest, unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import { foldersAround, folderOf } from '../../paths.ts';
import type { OldTest } from '../description.ts';
import { quoted } from './arguments.ts';
import { withGlobs } from './globs.ts';
import { escaped } from './locations.ts';

export interface Run {
  old: OldTest;
  words: string[];
  /** `uses`, `cwd`, `env` and `timeout`. */
  fields: Fields;
}

/** Marks a path that must be absolute when the test runs. */
export const FROM_HERE = '$PWD/';
/** What tells `make test` that a test was skipped. */
const SKIPPED = 77;
const FEWEST_IN_LOOP = 4;
/** A pattern with exceptions is worth it where it stands for this many paths for each of them. */
const FEWEST_FOR_EACH_SKIPPED = 4;
/** Stands for the word in which runs differ, and needs no quotes. */
const VARYING = '${in}';

export function isJudgedByStatus({ mustFail, mustPrint, mustNotPrint, skipStatus = SKIPPED }: OldTest): boolean {
  return !mustFail && !mustPrint && !mustNotPrint && skipStatus === SKIPPED;
}

/** An interpreter counts together with its script. */
export function programOf(words: string[]): string[] {
  if (words[0] === 'cmake' && words.includes('-P')) return ['cmake', words[words.indexOf('-P') + 1]!];
  return words.slice(
    0,
    /^(?:python|perl|ruby|node|(?:ba)?sh$)/.test(words[0]!) && !/^-e?c$/.test(words[1] ?? '') ? 2 : 1,
  );
}

function commandWord(word: string): string {
  return word.startsWith(FROM_HERE) ? `"$PWD"/${quoted(word.slice(FROM_HERE.length))}` : quoted(word);
}

export function commandOf({ words, old }: Pick<Run, 'words' | 'old'>): string {
  const { mustFail, mustPrint, mustNotPrint, skipStatus = SKIPPED } = old;
  const isShellLine = words.length === 3 && words[0] === 'sh' && /^-e?c$/.test(words[1]!);
  const plain = isShellLine ? words[2]! : words.map(commandWord).join(' ');
  const line = isShellLine && !isJudgedByStatus(old) ? `(${plain})` : plain;
  const grep = (patterns: string[]) => `grep -E ${patterns.map((each) => `-e ${quoted(escaped(each))}`).join(' ')}`;
  let judged = mustPrint ? `${line} 2>&1 | ${grep(mustPrint)}` : line;
  if (mustNotPrint) {
    const shown = `printf '%s\\n' "$output" |`;
    const rest = mustPrint ? ` || :; ${shown} ${grep(mustPrint)}` : '';
    judged = `{ output=$(${line} 2>&1)${rest} && ! ${shown} ${grep(mustNotPrint)}; } || false`;
  } else if (skipStatus !== SKIPPED && !mustPrint && !mustFail)
    judged = `${line} || exit $(($? == ${skipStatus} ? ${SKIPPED} : 1))`;
  return mustFail ? `if ${judged}; then exit 1; fi` : judged;
}

/** Runs that differ in one file of the tree become `each: file`. Others become loops, or else are listed. */
export function sharedCommand(runs: Run[], treeFiles: string[]): Fields {
  const groups = inLoops(runs);
  const known = new Set(treeFiles);
  const [{ command, values }] = groups as [Loop];
  const isAtTop = runs[0]!.fields.cwd === undefined;
  if (groups.length === 1 && isAtTop && values.length > 1 && values.every((path) => known.has(path)))
    return { each: 'file', inputs: withGlobs(values, treeFiles), command };
  return { command: unique(groups.map((group) => loopText(group, isAtTop ? treeFiles : []))) };
}

interface Loop {
  command: string;
  /** What `VARYING` stands for. Empty for a single run. */
  values: string[];
}

/** Takes out the largest set of runs that differ in one word, again and again. */
function inLoops(runs: Run[]): Loop[] {
  const loops: Loop[] = [];
  for (let rest = runs; rest.length > 0;) {
    const choices = rest.flatMap((run) =>
      run.words.slice(1).map((word, at) => {
        const start = word.startsWith(FROM_HERE) ? FROM_HERE : '';
        const words = run.words.with(at + 1, start + VARYING);
        return { run, value: word.slice(start.length), command: commandOf({ ...run, words }) };
      }),
    );
    const alike = [...groupBy(choices, ({ command }) => command).values()]
      .filter((group) => group.length >= FEWEST_IN_LOOP && group[0]!.run.words[1] !== '-c')
      .sort((one, other) => other.length - one.length);
    if (alike.length === 0) return [...loops, ...rest.map((run) => ({ command: commandOf(run), values: [] }))];
    const taken = new Set<Run>();
    for (const group of alike) {
      if (group.some(({ run }) => taken.has(run))) continue;
      for (const { run } of group) taken.add(run);
      loops.push({ command: group[0]!.command, values: unique(group.map(({ value }) => value)) });
    }
    rest = rest.filter((run) => !taken.has(run));
  }
  return loops;
}

function loopText({ command, values }: Loop, treeFiles: string[]): string {
  if (values.length === 0) return command;
  const body = command.replace(VARYING, () => '"$each"');
  const patterns = asShellPatterns(values, treeFiles);
  const words = patterns.flatMap((each) => each.words).join(' ');
  const skipped = patterns.flatMap((each) => each.skipped);
  const lines = words.length < 60 || /['"]/.test(words) ? [words] : words.match(/\S.{0,95}(?= |$)|\S+/g)!;
  const isLong = lines.length > 1 || skipped.length > 0 || words.length + body.length > 70;
  if (!isLong) return `for each in ${words}; do ${body} || exit; done`;
  const skipping = skipped.length > 0 ? `  case $each in ${skipped.join(' | ')}) continue ;; esac\n` : '';
  return `for each in ${lines.join(' \\\n    ')}\ndo\n${skipping}  ${body} || exit\ndone`;
}

/** Puts `folder/*` in place of paths that are all that the folder holds, or all but the few in `skipped`. */
function asShellPatterns(values: string[], treeFiles: string[]): { words: string[]; skipped: string[] }[] {
  const folders = groupBy(unique(treeFiles.flatMap(foldersAround)), folderOf);
  const visible = (paths: string[] = []) => paths.filter((path) => !basename(path).startsWith('.'));
  const files = groupBy(treeFiles, folderOf);
  return [...groupBy(values, folderOf)].map(([folder, members]) => {
    const subfolders = visible(folders.get(folder));
    const all = [...subfolders, ...visible(files.get(folder))];
    const ending = posix.extname(members[0]!);
    const fitting = [
      { pattern: '*', matched: all, end: '' },
      { pattern: '*/', matched: subfolders, end: '/' },
      { pattern: `*${quoted(ending)}`, matched: all.filter((path) => path.endsWith(ending)), end: '' },
    ].filter(({ matched }) => members.length > 1 && members.every((path) => matched.includes(path)));
    const best = lowest(fitting, ({ matched }) => matched.length);
    const others = best?.matched.filter((path) => !members.includes(path)) ?? [];
    if (!best || others.length * FEWEST_FOR_EACH_SKIPPED > members.length)
      return { words: members.map(quoted), skipped: [] };
    const skipped = others.map((path) => quoted(`${folder}/${basename(path)}${best.end}`));
    return { words: [`${quoted(folder)}/${best.pattern}`], skipped };
  });
}
