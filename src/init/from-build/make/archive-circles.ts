// A makefile links archives that need one another by naming them twice, or in a group. project.yaml says it with `uses`.
import { unique } from '../../collections.ts';
import { nmCommand, symbolTableFrom, type SymbolTable } from '../../symbol-table.ts';
import type { Product } from '../calls/build-log.ts';
import type { TreeCopy } from '../tree-copy.ts';

export async function joinArchiveCircles(products: Product[], copy: TreeCopy): Promise<void> {
  const links = products.map(({ uses }) => uses.filter(({ type }) => type === 'static'));
  const tables = new Map<Product, SymbolTable>();
  for (const archive of unique(links.filter(({ length }) => length > 1).flat()))
    tables.set(archive, symbolTableFrom((await copy.attempt([...nmCommand(), archive.file])).stdout));
  const needs = (user: Product, used: Product) => {
    const [own, other] = [tables.get(user), tables.get(used)];
    // A library that is sometimes linked with a stand-in must not bring the real one.
    const isAlwaysThere = links.every((archives) => !archives.includes(user) || archives.includes(used));
    return (
      isAlwaysThere && [...(own?.needs ?? [])].some((name) => !own?.provides.has(name) && other?.provides.has(name))
    );
  };
  for (const archives of links) {
    const needsEarlierOne = archives.some((user, at) => archives.slice(0, at).some((used) => needs(user, used)));
    for (const user of needsEarlierOne ? archives : [])
      user.uses = unique([...user.uses, ...archives.filter((used) => needs(user, used))]);
  }
}
