// Guesses from a source's text what it defines and needs, for where there is no symbol table to read.
import { LANGUAGES } from '../../../languages.ts';
import { fileScopeOf, isSurelyExternalFunction, type Definition } from '../../../scan/c-definitions.ts';
import { remember } from '../../collections.ts';
import type { CFile } from './include-graph.ts';
import { hasCSyntax, syntaxOf } from '../../tree/languages.ts';
import { baseOf } from '../../paths.ts';
import type { Symbols } from '../../symbol-table.ts';
import type { Source } from './source.ts';

const definitions = new WeakMap<Source, Omit<Symbols, 'needs'>>();
const needs = new WeakMap<Source, Set<string>>();

export function textDefinitionsOf(source: Source): Omit<Symbols, 'needs'> {
  return remember(definitions, source, () => {
    const { language, file, closure } = source;
    const symbols = { provides: new Set(namesDefinedBy(source)), exclusive: new Set<string>() };
    if (!hasCSyntax(language)) return symbols;
    for (const part of [file, ...whollyIncludedSources(source)])
      addDefinitions(part, syntaxOf(language) === 'cxx', symbols);
    // Whoever includes list.h is taken to need list.c, or the source with `#define LIST_IMPLEMENTATION`.
    const implemented = file.defined.some((name) => /_IMPL(?:EMENTATION)?$/.test(name)) ? file.includes : [];
    for (const header of closure.files) {
      if (header.stem === file.stem || implemented.some((edge) => edge.file === header))
        symbols.provides.add(header.path);
    }
    return symbols;
  });
}

/** Every name that it mentions, and the path of every file that it includes. */
export function textNeedsOf(source: Source): Set<string> {
  return remember(needs, source, () => {
    const { language, file, closure } = source;
    const code = [file, ...whollyIncludedSources(source)].map((part) => part.code).join(' ');
    const names = new Set((syntaxOf(language) === 'fortran' ? fortranCode(code) : code).match(/\b[A-Za-z_]\w*/g));
    for (const name of LANGUAGES[language].translator?.symbols.needs ?? []) names.add(name);
    for (const { path } of closure.files) names.add(path);
    return names;
  });
}

/** Modules must be compiled in order, which is left to the real build. */
export function usesModules({ language, file }: Source): boolean {
  return language === 'cxx' && /^[ \t]*(?:export[ \t]+)?(?:module|import)\b[^\n(=]*;/m.test(file.code);
}

function namesDefinedBy({ language, file: { code } }: Source): string[] {
  const captured = (pattern: RegExp, text = code) => Array.from(text.matchAll(pattern), ([, name = '']) => name);
  const { syntax, translator } = LANGUAGES[language];
  if (hasCSyntax(language)) return captured(/^[ \t]*(?:export[ \t]+)?module[ \t]+[\w.:]*?(\w+)\s*;/gm);
  if (translator) {
    return [...translator.symbols.provides, ...captured(/^[a-z][\w *]*?\b(\w+)\s*\([^;{]*\{/gm)];
  }
  if (syntax === 'assembly') return captured(/^[ \t]*\.?globa?l[ \t]+(\w+)/gim);
  if (syntax !== 'fortran') return [];
  const heading = /^(?![ \t]*end)[^\n]*?\b(?:module|subroutine|function)[ \t]+(?!procedure\b)(\w+)/gm;
  return captured(heading, fortranCode(code)).flatMap((name) => [name, `${name}_`]);
}

function fortranCode(code: string): string {
  return code.toLowerCase().replace(/!.*/g, '');
}

function addDefinitions({ code, path }: CFile, overloads: boolean, symbols: Omit<Symbols, 'needs'>): void {
  const signatureOf = ({ offset, inNamespace }: Definition) =>
    (inNamespace ? baseOf(path) : '') + code.slice(offset, code.indexOf('{', offset)).replace(/\s+/g, ' ').trim();
  for (const definition of fileScopeOf(code).definitions) {
    const { name, external, kind } = definition;
    if (!external || name === 'main' || (kind === 'function' && !/[a-z]/.test(name))) continue;
    // A method is asked for by its class's name, and a function in a namespace by its own.
    const [last = '', owner] = name.split('::').reverse();
    symbols.provides.add(owner && /^[A-Z]/.test(owner) ? owner : last);
    if (isSurelyExternalFunction(definition)) symbols.exclusive.add(overloads ? signatureOf(definition) : name);
  }
}

/** An include is partial where the includer first defines a macro that the included source tests. */
export function whollyIncludedSources({ closure }: Source): CFile[] {
  const parts: CFile[] = [];
  for (const { includes, defined } of closure.files) {
    for (const { definedBefore, file } of includes) {
      if (!file?.isSource || file === closure.files[0]) continue;
      if (!defined.slice(0, definedBefore).some((name) => file.tested.has(name))) parts.push(file);
    }
  }
  return parts;
}
