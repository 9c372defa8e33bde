// Tells whether files were written, replaced or removed, even where their contents are the same again.
import fs from 'node:fs';
import { join } from 'node:path';

/** From the name of each file below a folder to a text that changes with every write. Links aren't followed. */
export function fileStates(folder, isLeftOut = () => false) {
  const states = {};
  const visit = (prefix) => {
    for (const entry of fs.readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      if (isLeftOut(name)) continue;
      if (entry.isDirectory()) visit(`${name}/`);
      else states[name] = stateOf(join(folder, name));
    }
  };
  visit('');
  return states;
}

export function stateOf(path) {
  const { ino, size, mtimeNs, ctimeNs } = fs.lstatSync(path, { bigint: true });
  return `inode ${ino}, ${size} bytes, written ${mtimeNs}, changed ${ctimeNs}`;
}
