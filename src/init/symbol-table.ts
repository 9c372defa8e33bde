// What an object defines and needs, as nm lists it.

export interface Symbols {
  provides: Set<string>;
  /** What no other source of the same program may define. */
  exclusive: Set<string>;
  needs: Set<string>;
}

export interface SymbolTable extends Symbols {
  /** Tentative definitions, such as `int count;` in C. */
  common: string[];
}

/** The object's path goes after it. */
export function nmCommand(): string[] {
  return [...(process.env.NM?.match(/\S+/g) ?? ['nm']), '-P', '-g'];
}

/** Reads the output of `nm -P`: a name and a type letter on each line. */
export function symbolTableFrom(listing: string): SymbolTable {
  const object: SymbolTable = { provides: new Set(), exclusive: new Set(), needs: new Set(), common: [] };
  const isMachO = process.platform === 'darwin';
  for (const [, symbol = '', type = ''] of listing.matchAll(/^(\S+) (\S)/gm)) {
    const name = isMachO ? symbol.replace(/^_/, '') : symbol;
    if (type === 'U') object.needs.add(name);
    else if (!'wv'.includes(type)) object.provides.add(name);
    if (type === 'C') object.common.push(name);
    // On macOS this listing shows inline functions like any others, so C++ names can't be said to clash.
    if ('TDBRSG'.includes(type) && !(isMachO && name.startsWith('_Z'))) object.exclusive.add(name);
  }
  return object;
}
