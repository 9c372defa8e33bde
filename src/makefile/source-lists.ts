// The lines that name scanned sources. They are left out of the checksum, so that branches which add sources merge.
// Each list's heading names the folders that were scanned, and only the lines for files in those folders are left out.
import type { PlannedTarget } from '../plan/model.ts';
import { isPlain } from '../scan/file-names.ts';
import { comment, type Statement } from './syntax.ts';

const HEADING = /^# .+ found in ([^:]+):$/;
const ITEM = /^ {4}(?:[^\s:$]+:)?([^\s:$]+) \\$/;
const OBJECT_RULE = /^\$\(out\)\/[^\s:]+: \$\(out\)\/obj\/([^\s:$]+)\.o$/;
/** A heading must fit on a line. Lists from more folders than that count toward the checksum. */
const LONGEST_FOLDERS = 70;

export interface SourceLists {
  /** The Makefile without the lines. */
  rest: string;
  /** The files that each list names. */
  lists: string[][];
}

export function foundIn({ scan }: PlannedTarget, subject: string): Statement[] {
  const bases =
    scan?.sources.filter(({ kind, base }) => kind !== 'file' && isPlain(base)).map(({ base }) => base) ?? [];
  const folders = [...new Set(bases)];
  const named =
    folders.join(', ').length > LONGEST_FOLDERS
      ? [...new Set(folders.map((folder) => folder.split('/')[0] || folder))]
      : folders;
  const listed = named.join(', ').length > LONGEST_FOLDERS ? '.' : named.join(', ');
  return listed ? [comment(`${subject} found in ${listed}:`)] : [];
}

export function sourceListsIn(makefile: string): SourceLists {
  const [rest, lists]: [string[], SourceLists['lists']] = [[], []];
  let folders: string[] = [];
  for (const line of makefile.split('\n')) {
    const heading = line.startsWith('# ') ? HEADING.exec(line) : null;
    if (heading) lists.push([]);
    if (heading || line === '') folders = heading?.[1]!.split(', ') ?? [];
    const file = folders.length > 0 ? fileIn(line, folders) : undefined;
    if (file === undefined) rest.push(line);
    else lists.at(-1)!.push(file);
  }
  return { rest: rest.join('\n'), lists };
}

function fileIn(line: string, folders: string[]): string | undefined {
  const item = ITEM.exec(line)?.[1];
  if (item) return folders.some((folder) => folder === '.' || item.startsWith(`${folder}/`)) ? item : undefined;
  // The object's path is its unit's folder and then the source's.
  const object = OBJECT_RULE.exec(line)?.[1];
  const starts = folders
    .map((folder) => object?.indexOf(folder === '.' ? '/' : `/${folder}/`) ?? -1)
    .filter((at) => at >= 0);
  return starts.length > 0 ? object!.slice(Math.min(...starts) + 1) : undefined;
}
