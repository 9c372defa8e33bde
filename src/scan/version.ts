// Finds where a file states the project's version, so that make can read it from there each time.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Located, Path } from '../project/model.ts';

export interface VersionSource {
  file: string;
  /** For each part of the version, the text before it on its line. */
  prefixes: string[];
}

const ANY_VERSION = String.raw`\d+(?:\.\d+)+[\w.+~-]*`;

export function findVersion(path: Path, file: string, text: string, match?: Located): VersionSource | Diagnostic {
  const place = (match ?? path).place;
  const found = new RegExp(match?.value ?? ANY_VERSION, 'dm').exec(text);
  if (!found?.indices) {
    const message = match ? `nothing in '${path.value}' matches` : `there is no version number in '${path.value}'`;
    const hint = String.raw`'match' is a regular expression with the version in parentheses, such as VERSION "(.*)"`;
    return { severity: 'error', message, hint, place };
  }
  const spans = (found.length > 1 ? found.indices.slice(1) : found.indices).filter((span) => span !== undefined);
  const prefixes: string[] = [];
  let previousEnd = -1;
  for (const [start, end] of spans) {
    const part = text.slice(start, end);
    if (!/^[\w.+~-]+$/.test(part)) {
      const hint = 'put just the version in parentheses: letters, digits and . _ + ~ -';
      return { severity: 'error', message: `'${part}' in '${path.value}' isn't a version`, hint, place };
    }
    // make reads a whole dotted number at once.
    const continues = text.slice(previousEnd, start) === '.';
    if (!continues) prefixes.push(text.slice(start && text.lastIndexOf('\n', start - 1) + 1, start));
    previousEnd = end;
  }
  return { file, prefixes };
}
