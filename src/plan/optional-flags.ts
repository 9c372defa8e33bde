// `optional_flags`: each is tried on each compiler, and goes to those that accept it.
import { createHash } from 'node:crypto';
import { COMPILED_LANGUAGES, compilerOf, type CompiledLanguage } from '../languages.ts';
import type { Project } from '../project/model.ts';
import type { Value } from './model.ts';

export interface FlagTrial {
  /** The name of its check. */
  name: string;
  project: Project;
  host: boolean;
  language: CompiledLanguage;
  /** The flag, and its argument if that is a word of its own. */
  words: string[];
  stage: 'compile' | 'link' | 'both';
}

const LINKER_FLAG = /^-(?:Wl,|Xlinker$|z$|fuse-ld=|(?:no-)?pie$|static|rdynamic$|s$)/;
const COMPILER_FLAG = /^-(?:[WDUI]|std=|pedantic|include$|Xclang$|Xassembler$|Xpreprocessor$|mllvm$)/;

const LANGUAGES_TO_TRY = COMPILED_LANGUAGES.filter((language) => compilerOf(language).emptyProgram);

export class OptionalFlags {
  private readonly trials = new Map<string, FlagTrial>();

  constructor(private readonly projects: Project[]) {}

  /** In every language, whether or not the project has sources in it. */
  all(): FlagTrial[] {
    return [...this.trials.values()];
  }

  forCompile(flags: string[][], project: Project, host: boolean, language: CompiledLanguage): Value[] {
    if (!LANGUAGES_TO_TRY.includes(language)) return [];
    return flags.flatMap((words) => (stageOf(words) === 'link' ? [] : [this.word(words, project, host, [language])]));
  }

  /** Any driver may do the link, so all must accept the flag. */
  forLink(flags: string[][], project: Project, host: boolean): Value[] {
    return flags.flatMap((words) =>
      stageOf(words) === 'compile' ? [] : [this.word(words, project, host, LANGUAGES_TO_TRY)],
    );
  }

  private word(words: string[], project: Project, host: boolean, languages: CompiledLanguage[]): Value {
    const checks = languages.map((language) => {
      const at = this.projects.indexOf(project);
      const name = [language, inFileName(words.join(' ')), ...(host ? ['host'] : []), ...(at > 0 ? [at] : [])].join(
        '@',
      );
      this.trials.set(name, { name, project, host, language, words, stage: stageOf(words) });
      return name;
    });
    return [{ slot: 'optional', words, checks }];
  }
}

function stageOf([flag]: string[]): FlagTrial['stage'] {
  return LINKER_FLAG.test(flag!) ? 'link' : COMPILER_FLAG.test(flag!) ? 'compile' : 'both';
}

/** A flag as part of a file's name. Where punctuation had to be replaced, a checksum keeps different flags apart. */
function inFileName(flag: string): string {
  const plain = flag.replace(/[^\w+-]+/g, '-').slice(0, 60);
  return plain === flag ? flag : `${plain}-${createHash('sha256').update(flag).digest('hex').slice(0, 4)}`;
}
