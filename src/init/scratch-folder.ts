// A folder for init's trials, which leave the user's tree as it was.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failure } from '../diagnostics/diagnostic.ts';

/** `purpose` and `otherRemedy` complete the error and its hint. */
export function makeScratchFolder(purpose = '', otherRemedy = ''): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gen-make-init-')));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw failure(
      `can't make a folder in ${tmpdir()}${purpose} (${code})`,
      `set TMPDIR to a folder that can be written${otherRemedy}`,
    );
  }
}
