// Tells a source's language by its extension.
import { cLanguageOf, type CLanguage } from '../scan/c-text.ts';

export type Language = CLanguage | 'assembly' | 'nasm' | 'fortran' | 'flex' | 'bison';

const OTHERS: [RegExp, Language][] = [
  [/\.(?:cppm|ixx)$/, 'cxx'],
  [/\.[sS]$/, 'assembly'],
  [/\.(?:asm|nasm)$/, 'nasm'],
  [/\.(?:f|for|f77|f90|f95|f03|f08|f18)$/i, 'fortran'],
  [/\.(?:l|ll|lpp)$/, 'flex'],
  [/\.(?:y|yy|ypp)$/, 'bison'],
];

export function languageOf(path: string): Language | undefined {
  return cLanguageOf(path) ?? OTHERS.find(([extension]) => extension.test(path))?.[1];
}

export function isHeader(path: string): boolean {
  return /\.(?:h|hh|hpp|hxx|h\+\+)$/i.test(path);
}
