// Divides the sources without a main() into the parts that a person would see: one for each would-be library.
import { append, groupBy } from '../../collections.ts';
import { baseOf, below, folderOf, foldersAround, inFolder } from '../../paths.ts';
import type { Source } from '../read/source.ts';

export interface Component {
  folder: string;
  sources: Source[];
}

const SOURCE_FOLDER = /^(?:srcs?|sources?)$/i;
const CONTAINER = /^(?:libs|libraries|modules|components|packages|projects)$/i;

export function componentsOf(sources: Source[], mains: Source[]): Component[] {
  const withMain = new Set(mains.flatMap(({ path }) => foldersAround(path)));
  const holdsMain = new Set(mains.map(({ path }) => folderOf(path)));
  const components: Component[] = [];

  function divide(folder: string, inside: Source[]): void {
    const own: Source[] = [];
    const children = new Map<string, Source[]>();
    for (const source of inside) {
      const [name = '', deeper] = below(folder, source.path).split('/', 2);
      if (deeper === undefined) own.push(source);
      else append(children, inFolder(folder, name), source);
    }
    const isProject = ([child, members]: [string, Source[]]) =>
      members.some(({ path }) => SOURCE_FOLDER.test(below(child, path).split('/')[0] ?? ''));
    const onlyHoldsParts =
      own.length === 0 &&
      !holdsMain.has(folder) &&
      (children.size === 1 || CONTAINER.test(baseOf(folder)) || withMain.has(folder) || [...children].some(isProject));
    for (const [child, members] of children) {
      if (onlyHoldsParts || withMain.has(child) || /^lib./i.test(baseOf(child))) divide(child, members);
      else for (const member of members) own.push(member);
    }
    if (own.length > 0) components.push({ folder, sources: own });
  }

  for (const [folder, inside] of groupBy(sources, ({ area }) => area.folder)) {
    if (inside[0]?.role === 'vendored') components.push({ folder, sources: inside });
    else divide(folder, inside);
  }
  return components;
}
