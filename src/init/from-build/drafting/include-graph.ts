// Which of the old build's files include which names. It goes by the last part of a name, so it errs towards yes.
import fs from 'node:fs';
import { basename } from 'node:path';
import { anyLanguageOf, isHeader } from '../../../languages.ts';
import { append, groupBy, remember } from '../../collections.ts';

const INCLUDE_LINE = /^[ \t]*#[ \t]*(?:include|import|embed)[ \t]*["<]([^">\n]+)[">]/gm;
/** A name that `#include MACRO` may stand for. */
const HEADER_MACRO = /^[ \t]*#[ \t]*define[ \t]+\w+[ \t]+["<]([^">\n]+\.h\w*)[">]/gm;
const COMPUTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]+\w/m;

export class IncludeGraph {
  /** As the `#include` lines spell them. */
  readonly names = new Set<string>();
  /** Macros like CMake's `NAME_EXPORTS`, where a file mentions them. */
  readonly exportMacros = new Set<string>();
  private readonly includers = new Map<string, string[]>();
  /** Files that may include anything. */
  private readonly open: string[] = [];
  private readonly scanned: Set<string>;
  private readonly reaching = new Map<string, Set<string>>();

  constructor(files: string[]) {
    const byName = groupBy(files, (path) => basename(path));
    this.scanned = new Set(files.filter((path) => anyLanguageOf(path) !== undefined || isHeader(path)));
    for (const path of this.scanned) {
      const text = fs.readFileSync(path, 'latin1');
      for (const [, name = ''] of [...text.matchAll(INCLUDE_LINE), ...text.matchAll(HEADER_MACRO)]) {
        this.names.add(name.replace(/^\.\//, ''));
        append(this.includers, basename(name), path);
        for (const included of byName.get(basename(name)) ?? []) this.scanned.add(included);
      }
      if (COMPUTED_INCLUDE.test(text)) this.open.push(path);
      for (const [macro] of text.matchAll(/\b\w+_EXPORTS\b/g)) this.exportMacros.add(macro);
    }
  }

  /** Whether the file may include the header, itself or through others. One that isn't there yet may. */
  mayInclude(path: string, header: string): boolean {
    const files = remember(this.reaching, basename(header), () => {
      // A macro is taken to stand only for a header that no line spells out.
      const found = new Set(this.includers.get(basename(header)) ?? this.open);
      for (const file of found) for (const other of this.includers.get(basename(file)) ?? []) found.add(other);
      return found;
    });
    return files.has(path) || !this.scanned.has(path);
  }
}
