// Reads the files under templates/makefile.
import { readFileSync } from 'node:fs';
import ejs from 'ejs';
import { packageFile } from '../package-files.ts';

export function readTemplate(name: string): string {
  return readFileSync(packageFile(`templates/makefile/${name}`), 'utf8');
}

export function fillTemplate(name: string, view: object): string {
  return ejs.render(readTemplate(name), view, { compileDebug: false });
}
