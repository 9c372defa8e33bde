// The files of a new project.
import { compilerOf, LANGUAGES, type CompiledLanguage } from '../../languages.ts';
import { libraryName } from '../draft/names.ts';
import { projectFiles, renderTemplate, type NewFiles } from '../output/new-files.ts';
import { scalar } from '../output/yaml-text.ts';

function namesIn(language: CompiledLanguage) {
  return { source: LANGUAGES[language].extensions[0], flagsKey: compilerOf(language).flagsKey };
}

/** By the folder of templates/init that holds the starter's sources. */
const STARTERS = {
  c: { ...namesIn('c'), header: 'h', standard: 'c_std: gnu17' },
  cpp: { ...namesIn('cxx'), header: 'hpp', standard: 'cxx_std: c++17' },
};

export interface Starter {
  name: string;
  lang: keyof typeof STARTERS;
  type: 'executable' | 'library';
}

export function starterFiles({ name, lang, type }: Starter, buildDir: string): NewFiles {
  const language = STARTERS[lang];
  const isLibrary = type === 'library';
  const library = libraryName(name);
  const identifier = library.replace(/\W/g, '_').replace(/^(?=\d)/, 'lib');
  const greet = isLibrary ? `${identifier}_greeting` : 'greeting';
  const header = `${isLibrary ? `${library}/` : ''}greeting.${language.header}`;
  // Each config and task is a goal, as the project's own target is.
  const goal = (usual: string, other: string) =>
    [name, library].some((own) => own.toLowerCase() === usual) ? other : usual;
  const parts = { name, buildDir, library, language, greet, header, guard: `${greet.toUpperCase()}_H`, scalar };
  const values = {
    ...parts,
    configs: renderTemplate('common/configs.yaml', { goal }),
    tasks: renderTemplate('common/tasks.yaml', { goal }),
  };
  const render = (part: string) => renderTemplate(`${lang}/${part}`, values);
  return new Map([
    ...projectFiles(renderTemplate(`common/${type}.yaml`, values), buildDir),
    ['.clang-format', renderTemplate('common/clang-format')],
    ['.clang-tidy', renderTemplate('common/clang-tidy')],
    [`${isLibrary ? 'include' : 'src'}/${header}`, render('header')],
    [`src/greeting.${language.source}`, render('source')],
    [`${isLibrary ? 'demo' : 'src'}/main.${language.source}`, render('main')],
    [`tests/greeting_test.${language.source}`, render('test')],
  ]);
}
