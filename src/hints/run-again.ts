// A failed command wrote straight to the user's terminal, in colour and in the user's language. To read its complaint
// without changing any of that, it is run once more: quietly, in English, and with its output thrown away.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { shellWord } from '../shell-word.ts';

export interface FailedStep {
  /** The file that it was to make. */
  target: string;
  command: string;
  environment: Record<string, string>;
}

/** Only the preprocessor runs, so this is quick even where the compile was not. */
export function preprocessAgain(step: FailedStep, root: string, deadline: number): string {
  for (const depfile of spellings(`${step.target}.d`)) {
    const command = withOutput(step, '/dev/null');
    const flags = ` -MD -MF ${depfile} -c `;
    if (command?.includes(flags)) return complaintOf(command.replace(flags, ' -E '), step, root, deadline);
  }
  return '';
}

export function linkAgain(step: FailedStep, root: string, deadline: number): string {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(join(tmpdir(), 'gen-make-link-'));
    const command = withOutput(step, join(folder, 'output'));
    return command === undefined ? '' : complaintOf(command, step, root, deadline);
  } catch {
    // With no temporary folder there is just no hint.
    return '';
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A Makefile quotes file names only in a project where some name needs it. */
function spellings(path: string): string[] {
  const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;
  return [path, quoted(path), path.replace(/^(.*)\.d$/s, (_, object: string) => `${quoted(object)}.d`)];
}

function withOutput({ command, target }: FailedStep, output: string): string | undefined {
  const flag = spellings(target)
    .map((spelled) => ` -o ${spelled} `)
    .find((each) => `${command} `.includes(each));
  return flag && `${command} `.replace(flag, () => ` -o ${shellWord(output)} `);
}

function complaintOf(command: string, { environment }: FailedStep, root: string, deadline: number): string {
  const { stderr } = spawnSync('/bin/sh', ['-c', command], {
    cwd: root,
    env: { ...environment, LC_ALL: 'C' },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: Math.max(1, deadline - Date.now()),
    maxBuffer: 1 << 24,
  });
  // Flags may force colour.
  return stripVTControlCharacters(stderr ?? '');
}
