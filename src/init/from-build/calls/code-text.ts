// What the project's sources and headers say, which shows the macros and folders that they have no use for.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import glob from 'fast-glob';
import { compiledLanguageOf, isHeader } from '../../../languages.ts';

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\*[^]*?\*\/|\/\/.*/g;
const SETTING = /^[ \t]*#[ \t]*(?:define|undef|mesondefine|cmakedefine(?:01)?)[ \t]+\w+/gm;
const DEFINITION_TEST = /(?:#[ \t]*(?:el)?ifn?def|\bdefined)[ \t(]+(\w+)/g;
const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)\b[ \t]*(?:(["<])([^">\n]+))?/gm;

export class CodeText {
  /** The macros of which some line asks whether they are defined. */
  readonly tested = new Set<string>();
  /** Every other word, outside comments and the lines that set it. One that `##` follows ends with that. */
  readonly used = new Set<string>();
  /** The names in `#include` lines that aren't found beside the file that has the line. */
  readonly searchedNames = new Set<string>();
  /** The last part of the name in each `#include` line. */
  readonly includedFileNames = new Set<string>();
  /** The files that an `#include` line reaches from its own folder, by a name that starts with `../`. */
  readonly includedFromBelow = new Set<string>();
  /** Whether a macro names some header, which could then be any. */
  hasComputedInclude = false;

  constructor(folder: string) {
    const files = glob.sync('**', { cwd: folder, absolute: true, suppressErrors: true, followSymbolicLinks: false });
    for (const path of files.filter(mayHoldCode)) this.read(path);
  }

  readsMacro(name: string): boolean {
    const isPasted = [...name].some((char, at) => char === '_' && at > 0 && this.used.has(`${name.slice(0, at)}_##`));
    return this.tested.has(name) || this.used.has(name) || isPasted;
  }

  private read(path: string): void {
    const text = fs.readFileSync(path, 'latin1').replace(STRING_OR_COMMENT, '$1');
    for (const [, opening, name] of text.matchAll(INCLUDE)) {
      if (name !== undefined) this.includedFileNames.add(basename(name));
      if (name?.startsWith('../')) this.includedFromBelow.add(resolve(dirname(path), name));
      if (name === undefined) this.hasComputedInclude = true;
      else if (opening === '<' || !fs.existsSync(resolve(dirname(path), name))) this.searchedNames.add(name);
    }
    for (const [, name = ''] of text.matchAll(DEFINITION_TEST)) this.tested.add(name);
    const rest = text.replace(SETTING, '').replace(DEFINITION_TEST, '');
    for (const [, word = '', pasting] of rest.matchAll(/(\w+)(\s*##)?/g)) this.used.add(pasting ? `${word}##` : word);
  }
}

function mayHoldCode(path: string): boolean {
  const name = path.replace(/\.in$/, '');
  return isHeader(name) || compiledLanguageOf(name) !== undefined || /\.(?:y+|l+|inc|inl|def|tcc|ipp)$/.test(name);
}
