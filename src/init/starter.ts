// The files of a new project.
import { libraryName } from './names.ts';
import { projectFiles, renderTemplate, type NewFiles } from './new-files.ts';
import { scalar } from './yaml-text.ts';

const LANGUAGES = {
  c: { source: 'c', header: 'h', standard: 'c_std: gnu17', flagsKey: 'cflags' },
  cpp: { source: 'cpp', header: 'hpp', standard: 'cxx_std: c++17', flagsKey: 'cxxflags' },
};

export interface Starter {
  name: string;
  lang: keyof typeof LANGUAGES;
  type: 'executable' | 'library';
}

export function starterFiles({ name, lang, type }: Starter, buildDir: string): NewFiles {
  const language = LANGUAGES[lang];
  const isLibrary = type === 'library';
  const library = libraryName(name);
  const identifier = library.replace(/\W/g, '_').replace(/^(?=\d)/, 'lib');
  const greet = isLibrary ? `${identifier}_greeting` : 'greeting';
  const header = `${isLibrary ? `${library}/` : ''}greeting.${language.header}`;
  const values = { name, buildDir, library, language, greet, header, guard: `${greet.toUpperCase()}_H`, scalar };
  const render = (part: string) => renderTemplate(`${lang}/${part}`, values);
  return new Map([
    ...projectFiles(renderTemplate(`common/${type}.yaml`, values), buildDir),
    [`${isLibrary ? 'include' : 'src'}/${header}`, render('header')],
    [`src/greeting.${language.source}`, render('source')],
    [`${isLibrary ? 'demo' : 'src'}/main.${language.source}`, render('main')],
    [`tests/greeting_test.${language.source}`, render('test')],
  ]);
}
