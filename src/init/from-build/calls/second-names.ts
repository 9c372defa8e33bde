// A program may look at the name by which it is called, so each copy of it, or link to it, becomes a program too.
import { basename } from 'node:path';
import { newProduct, type BuildLog, type Product } from './build-log.ts';

/** Returns the products with the new ones. The namesakes share one set of objects. */
export function withSecondNames(products: Product[], log: BuildLog, isWanted: (path: string) => boolean): Product[] {
  return products.flatMap((program) => {
    const paths = program.type === 'executable' ? log.aliasesOf(program).filter(isWanted) : [];
    if (paths.length === 0) return [program];
    const { file, directory, sources, uses, takesWhole, linkArguments } = program;
    const objects = { ...newProduct('objects', `${file}-objects.a`, directory), sources };
    Object.assign(program, { sources: [], uses: [objects, ...uses] });
    const namesakes = paths
      .filter((path, at) => paths.findIndex((other) => basename(other) === basename(path)) === at)
      .map((path) => ({ ...newProduct('executable', path, directory), uses: program.uses, takesWhole, linkArguments }));
    return [objects, program, ...namesakes];
  });
}
