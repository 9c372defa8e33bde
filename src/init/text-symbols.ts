// Guesses from a source's text what it defines and needs, for where there is no symbol table to read.
import { fileScopeOf, isSurelyExternalFunction, type Definition } from '../scan/c-definitions.ts';
import type { CFile } from './include-graph.ts';
import { isHeader, languageOf } from './languages.ts';
import { baseOf, stemOf } from './paths.ts';
import type { Source, Symbols } from './source.ts';

const GENERATED = {
  flex: ['yylex', 'yyin', 'yyout', 'yytext', 'yylineno', 'yyrestart', 'yy_scan_string'],
  bison: ['yyparse', 'yylval', 'yylloc', 'yydebug'],
};

const known = new WeakMap<Source, Symbols>();

export function textSymbolsOf(source: Source): Symbols {
  let symbols = known.get(source);
  if (!symbols) known.set(source, (symbols = read(source)));
  return symbols;
}

function read(source: Source): Symbols {
  const { language, file, survey } = source;
  const symbols: Symbols = { provides: new Set(), exclusive: new Set(), needs: new Set() };
  const provide = (names: Iterable<string>) => [...names].forEach((name) => symbols.provides.add(name));
  const captured = (pattern: RegExp, code = file.code) => Array.from(code.matchAll(pattern), ([, name = '']) => name);

  if (language === 'fortran') {
    const code = file.code.toLowerCase().replace(/!.*/g, '');
    const names = captured(/^(?![ \t]*end)[^\n]*?\b(?:module|subroutine|function)[ \t]+(?!procedure\b)(\w+)/gm, code);
    provide(names.flatMap((name) => [name, `${name}_`]));
    return { ...symbols, needs: new Set(code.match(/\w+/g)) };
  }
  if (language === 'assembly' || language === 'nasm') provide(captured(/^[ \t]*\.?globa?l[ \t]+(\w+)/gim));
  if (language === 'flex' || language === 'bison') {
    provide([...GENERATED[language], ...captured(/^[a-z][\w *]*?\b(\w+)\s*\([^;{]*\{/gm)]);
    if (language === 'bison') symbols.needs.add('yylex').add('yyerror');
  }
  for (const part of [file, ...whollyIncludedSources(source)]) {
    for (const [name] of part.code.matchAll(/\b[A-Za-z_]\w*/g)) symbols.needs.add(name);
    if (language === 'c' || language === 'cxx') addDefinitions(part, language === 'cxx', symbols);
  }
  // Whoever includes list.h is taken to need list.c.
  for (const { path } of survey.files) {
    if (isHeader(path)) (stemOf(path) === stemOf(source.path) ? symbols.provides : symbols.needs).add(`"${path}"`);
  }
  // `#define STB_IMAGE_IMPLEMENTATION` makes a source stand for the header that it includes.
  if (file.defined.some((name) => /_IMPL(?:EMENTATION)?$/.test(name))) {
    provide(file.includes.flatMap(({ file: header }) => (header ? `"${header.path}"` : [])));
  }
  return symbols;
}

function addDefinitions({ code, path }: CFile, overloads: boolean, symbols: Symbols): void {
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
export function whollyIncludedSources({ survey }: Source): CFile[] {
  const parts: CFile[] = [];
  for (const { includes, defined } of survey.files) {
    for (const { include, file } of includes) {
      if (!file || isHeader(file.path) || !languageOf(file.path) || file === survey.files[0]) continue;
      if (!defined.slice(0, include.definedBefore).some((name) => file.tested.has(name))) parts.push(file);
    }
  }
  return parts;
}
