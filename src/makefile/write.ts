// Puts a generated file in place without ever losing what was there.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { failure } from '../diagnostics/diagnostic.ts';
import { reasonFor } from '../diagnostics/system-error.ts';

export function readIfThere(path: string): string | undefined {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    throw failure(`can't read ${path}: ${reasonFor(error)}`);
  }
}

/**
 * A reader sees the old file or the new one, whatever happens in between. The packages write-file-atomic (7.0) and
 * atomically (2.1) overlook a short write, so on a full disk they would put a cut-off file in place and report success.
 */
export function writeAtomically(path: string, text: string): void {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && fs.existsSync(path);
  const destination = isLink ? fs.realpathSync(path) : path;
  const temporary = join(dirname(destination), `.${basename(destination)}.${process.pid}.part`);
  try {
    fs.mkdirSync(dirname(destination), { recursive: true });
    fs.writeFileSync(temporary, text, { flush: true });
    fs.renameSync(temporary, destination);
  } catch (error) {
    try {
      fs.rmSync(temporary, { force: true });
    } catch {
      // The first fault is the one to report.
    }
    throw failure(`can't write ${path}: ${reasonFor(error)}`, 'any file that was there is unchanged');
  }
}

/** Returns the copy's path. An earlier backup is never replaced. */
export function backUp(path: string): string {
  for (let number = 0; ; number++) {
    const backup = `${path}.bak${number > 0 ? `.${number}` : ''}`;
    try {
      fs.copyFileSync(path, backup, fs.constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') continue;
      throw failure(`can't keep a copy of ${path}: ${reasonFor(error)}`, 'it is unchanged');
    }
  }
}
