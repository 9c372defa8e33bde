// Reads the settings of one block: includes, defines, flags, standards, libraries and packages.
import { FLAG_KEYS, type FlagKey, type Package, type Settings, type Text } from '../model.ts';
import { readPathText } from '../values/paths.ts';
import type { Scope, Site } from '../resolve/scope.ts';
import { quoted } from '../source-file.ts';
import { append, literalOf, readLiteral, readText, type Parts } from '../values/text.ts';
import { readSanitizers } from './sanitizers.ts';
import { asBoolean, entriesAt, scalarAt, scalarsAt, type Node, type Scalar } from '../yaml/tree.ts';
import { readWords } from '../values/words.ts';

const MACRO_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\([^()=]*\))?(=|$)/u;

export function readSettings(site: Site, node: Node | undefined): Settings {
  const each = <Value>(key: string, read: (site: Site, scalar: Scalar) => Value | Value[] | undefined) =>
    scalarsAt(node, key).flatMap((scalar) => read(site, scalar) ?? []);
  const settings = {
    includes: each('includes', readPathText),
    systemIncludes: each('system_includes', readPathText),
    libDirs: each('lib_dirs', readPathText),
    defines: [...each('defines', readDefine), ...readDefineMap(site, node)],
    libs: each('libs', readLibrary),
    frameworks: each('frameworks', readFramework),
    packages: each('pkg_config', readPackages),
    optionalFlags: readOptionalFlags(site, node),
    cStd: readStandard(site, scalarAt(node, 'c_std'), 'c'),
    cxxStd: readStandard(site, scalarAt(node, 'cxx_std'), 'c++'),
    sanitizers: readSanitizers(site.file, node),
    lto: asBoolean(scalarAt(node, 'lto')?.text ?? ''),
  } as Settings;
  for (const key of FLAG_KEYS) settings[key] = readFlags(site, node, key);
  return settings;
}

/** Flags whose argument is the next word, even if that starts with a dash. */
const TAKES_NEXT_WORD = /^-(?:X\w+|mllvm)$/;

function readOptionalFlags(site: Site, node: Node | undefined): string[][] {
  const flags: string[][] = [];
  for (const { parts, place } of readFlags(site, node, 'optional_flags')) {
    const [word, last] = [literalOf(parts), flags.at(-1)];
    if (word === undefined)
      site.file.reports.error(place, 'an optional flag takes no placeholder', "choose between flags with 'when'");
    // No compiler would accept it, so it would be left out without a word.
    else if (word.endsWith(','))
      site.file.reports.error(place, `${quoted(word)} ends in a comma`, 'separate flags by spaces, or put them in [ ]');
    else if (last?.length === 1 && (TAKES_NEXT_WORD.test(last[0]!) || !word.startsWith('-'))) last.push(word);
    else if (word.startsWith('-')) flags.push([word]);
    else site.file.reports.error(place, `${quoted(word)} isn't a flag`, "a flag starts with '-', as in -Wshadow");
  }
  return flags;
}

function readFlags(site: Site, node: Node | undefined, key: FlagKey | 'optional_flags'): Text[] {
  const scalars = scalarsAt(node, key);
  return scalars.flatMap((scalar, index) => {
    const next = scalars[index + 1];
    // [-Wall,-Wextra] is two flags, but [-Wl,-s] and [-fsanitize=address,undefined] are meant as one.
    const tight = scalar.plain && next?.plain && next.start === scalar.end + 1 && site.file.text[scalar.end] === ',';
    if (tight && scalar.text.startsWith('-') && (/(^|\s)-W[lap]$/.test(scalar.text) || !next.text.startsWith('-'))) {
      const hint = `put the whole flag in quotes, as in "${scalar.text},${next.text}"`;
      return (
        site.file.error({ start: scalar.start, end: next.end }, 'a comma inside [ ] splits this flag in two', hint) ??
        []
      );
    }
    const dash = /(?<=^|\s)[–—−]/.exec(scalar.text)?.[0];
    if (dash)
      return (
        site.file.error(site.file.narrow(scalar, dash), 'this flag starts with a long dash', "retype it as '-'") ?? []
      );
    return readWords(site, scalar).filter(({ parts }) => parts.length > 0);
  });
}

function withoutPrefix(scalar: Scalar, prefix: string): Scalar {
  return scalar.text.startsWith(prefix) ? { ...scalar, text: scalar.text.slice(prefix.length) } : scalar;
}

function readDefine(site: Site, scalar: Scalar): Text | undefined {
  const text = readText(site, withoutPrefix(scalar, '-D'));
  if (!text || MACRO_NAME.test(text.parts.map((part) => (typeof part === 'string' ? part : 'X')).join(''))) return text;
  const hint =
    site.file.text[scalar.start - 1] === ','
      ? 'a comma inside [ ] splits a value; put it in quotes'
      : 'write NAME or NAME=value; several go in a list, as in [A, B=1]';
  return site.file.error(scalar, `${quoted(scalar.text)} doesn't define a macro`, hint);
}

function readDefineMap(site: Site, node: Node | undefined): Text[] {
  return entriesAt(node, 'defines').flatMap(({ key, value }) => {
    if (value.kind !== 'scalar') return [];
    const [name, text] = [readDefine(site, key), readText(site, value)];
    if (!name || !text) return [];
    // Quotes around nothing define the macro as empty, which differs from the 1 that a bare name gets.
    if (value.plain && value.text === '') return name;
    return { parts: text.parts.reduce(append, append(name.parts, '=')), place: name.place };
  });
}

function readLibrary(site: Site, scalar: Scalar): Text | undefined {
  const name = withoutPrefix(scalar, '-l');
  if (name.text.startsWith('-')) {
    return site.file.error(
      scalar,
      `${quoted(scalar.text)} is a flag, not a library`,
      "put it under 'ldflags', or 'flags' if the compiler needs it too",
    );
  }
  if (/[\s,]/.test(name.text) && !/[/\\{]|\.(a|so|dylib|lib|o)$/.test(name.text)) {
    return site.file.error(
      scalar,
      `${quoted(scalar.text)} reads as one library's name`,
      'several go in a list, as in [m, dl]',
    );
  }
  return readPathText(site, name);
}

function readFramework(site: Site, scalar: Scalar): Text | undefined {
  if (!/^-|[\s,/]|\.framework$/.test(scalar.text)) return readText(site, scalar);
  const hint = "write bare names, as in [Cocoa, Metal]; a folder to search goes under 'flags', after -F";
  return site.file.error(scalar, `${quoted(scalar.text)} isn't the name of a framework`, hint);
}

function readStandard(site: Site, scalar: Scalar | undefined, language: 'c' | 'c++'): Text | undefined {
  const text = readText(site, scalar && withoutPrefix(scalar, '-std='));
  const typed = text && literalOf(text.parts)?.toLowerCase();
  if (!scalar || !text || typed === undefined) return text;
  const standard = /^\d[\da-z]$/.test(typed) ? language + typed : typed;
  const pattern = language === 'c' ? /^((c|gnu)\d[\dxy]|iso9899:\d+x?)$/ : /^(c|gnu)\+\+\d[\da-z]$/;
  if (pattern.test(standard)) return { parts: [standard] satisfies Parts, place: text.place };
  const hint =
    language === 'c'
      ? "write it like c11, gnu17 or 99; C++ has 'cxx_std'"
      : "write it like c++20, gnu++17 or 17; C has 'c_std'";
  return site.file.error(scalar, `${quoted(scalar.text)} isn't a ${language.toUpperCase()} standard`, hint);
}

/** As pkg-config reads them: separated by spaces or commas, each with an optional bound. */
export function readPackages(scope: Pick<Scope, 'file' | 'projectName'>, scalar: Scalar): Package[] {
  const text = readLiteral(scope, scalar);
  if (!text) return [];
  const packages: Package[] = [];
  const pattern = /([\p{L}\w][\p{L}\w.+@-]*)(?:\s*(==|[<>!]=|[<>=])\s*(\w[\w.+~:-]*))?(?:[\s,]+|$)/uy;
  const typed = text.value.trim();
  do {
    const [, name, operator, version] = pattern.exec(typed) ?? [];
    if (name === undefined || /^[\d.]+$/.test(name)) {
      scope.file.error(
        scalar,
        `${quoted(typed)} doesn't name a package`,
        'write a name and an optional bound, as in: libpng >= 1.6',
      );
      return [];
    }
    const bound = version && ({ operator: operator === '==' ? '=' : operator, version } as Package['bound']);
    packages.push({ name, place: text.place, ...(bound && { bound }) });
  } while (pattern.lastIndex < typed.length);
  return packages;
}
