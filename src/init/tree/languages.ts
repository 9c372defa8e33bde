// A source's language as init sees it, and what the table of languages says about it.
import { LANGUAGES, languageOf as rowNameOf, type Language, type Syntax } from '../../languages.ts';
import type { CLanguage } from '../../scan/c-text.ts';

export type { Language };

/** A language that is compiled as another counts as that other: to init, a C++ module is C++. */
export function languageOf(path: string): Language | undefined {
  const language = rowNameOf(path);
  return language && ((LANGUAGES[language].compiledAs as Language | undefined) ?? language);
}

export function syntaxOf(language: Language): Syntax | undefined {
  return LANGUAGES[language].syntax;
}

export function hasCSyntax(language: Language): boolean {
  return syntaxOf(language) === 'c' || syntaxOf(language) === 'cxx';
}

/** Any source may hold #include lines, and all but C++ are preprocessed as C is. */
export function preprocessedAs(language: Language): CLanguage {
  return syntaxOf(language) === 'cxx' ? 'cxx' : 'c';
}

export function isGrammar(language: Language): boolean {
  return LANGUAGES[language].translator !== undefined;
}
