// A source's language, as far as init tells them apart.
import { languageOf as scannedLanguageOf, type Language as ScannedLanguage } from '../languages.ts';

export type Language = Exclude<ScannedLanguage, 'cxxModule'>;

export function languageOf(path: string): Language | undefined {
  const language = scannedLanguageOf(path);
  return language === 'cxxModule' ? 'cxx' : language;
}
