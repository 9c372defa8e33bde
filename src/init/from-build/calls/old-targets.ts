// Names the products of a build, and turns them into the targets of its description.
import { basename, dirname } from 'node:path';
import { unique } from '../../collections.ts';
import type { OldTarget } from '../description.ts';
import type { Product } from './build-log.ts';
import { AS_CXX } from './tool-call.ts';

/** `givenName` is for builds that name their targets. Otherwise a target is named after its file. */
export function targetsOf(products: Product[], givenName?: (product: Product) => string | undefined): OldTarget[] {
  const names = new Map<Product, string>();
  // Where names clash, a shared library keeps the plain one, then a static one, then a program.
  const ranked = ['shared', 'static', 'module', 'objects', 'executable'];
  for (const product of products.toSorted((a, b) => ranked.indexOf(a.type) - ranked.indexOf(b.type))) {
    const taken = new Set(Array.from(names.values(), (name) => name.toLowerCase()));
    const plain = givenName?.(product) ?? nameInFile(product);
    const folder = basename(dirname(product.file.replace('/.libs/', '/')));
    const isTwin = [...names].some(([other, name]) => name === plain && other.type === product.type);
    const qualified = isTwin
      ? `${folder}-${plain}`
      : `${plain}-${product.type === 'executable' ? 'bin' : product.type}`;
    let name = taken.has(plain.toLowerCase()) ? qualified : plain;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${qualified}-${count}`;
    names.set(product, name);
  }
  const isTakenWhole = (product: Product) => products.some(({ takesWhole }) => takesWhole.includes(product));
  return products.map((product) => {
    const { takesWhole, uses, ...target } = product;
    // An archive that is a product in its own right stays one, and those who take it whole compile its sources too.
    const installed = takesWhole.filter(({ installDir }) => installDir !== undefined);
    return {
      ...target,
      name: names.get(product) ?? '',
      // What g++ links by itself, where no source's name will call for g++.
      linkArguments: [
        ...product.linkArguments,
        ...(product.sources.some(({ flags }) => flags.includes(AS_CXX)) ? ['-lstdc++', '-lm'] : []),
      ],
      type: isTakenWhole(product) && product.installDir === undefined ? 'objects' : product.type,
      sources: unique([...product.sources, ...installed.flatMap(({ sources }) => sources)]),
      uses: uses.flatMap((used) => (installed.includes(used) ? [] : (names.get(used) ?? []))),
    };
  });
}

function nameInFile({ file, type }: Product): string {
  const name = basename(file);
  if (type === 'executable') return name.replace(/\.exe$/, '');
  return name.replace(/(?:\.\d+)*\.(?:a|so|dylib|dll|bundle)(?:\.\d.*)?$/, '').replace(/^lib(?=.)/, '');
}
