// Entries of the plan as make variables: one for each list that has any, filled under its conditions.
import { COMPILED_LANGUAGES, compilerOf, type CompiledLanguage } from '../../languages.ts';
import { isPathList } from '../../plan/flags.ts';
import { ALWAYS } from '../../plan/guard.ts';
import type { Entry, List, ProjectFlags, Value } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { assign, variable, type Expression, type Statement } from '../syntax.ts';
import { languagesOf } from './tools.ts';

const COMMON_LISTS = ['includes', 'cppflags', 'ldflags', 'libs'];

/** The key of project.yaml for a language's flags, and the list's own name otherwise. */
export function listName(list: List): string {
  if (isPathList(list) || COMMON_LISTS.includes(list)) return list;
  const { flagsKey } = compilerOf(list as CompiledLanguage);
  const isFirstWithKey = COMPILED_LANGUAGES.find((language) => compilerOf(language).flagsKey === flagsKey) === list;
  return flagsKey && isFirstWithKey ? flagsKey : `${list}-flags`;
}

export interface Variables {
  statements: Statement[];
  /** The variable that holds the list, if it has any entry. */
  of(list: List): Expression[];
}

export class Lists {
  readonly languages: CompiledLanguage[];
  private readonly ofProjects = new Map<ProjectFlags, Variables>();

  constructor(readonly expressions: Expressions) {
    this.languages = languagesOf(expressions.plan);
  }

  isWritten(list: List): boolean {
    return isPathList(list) || COMMON_LISTS.includes(list) || this.languages.includes(list as CompiledLanguage);
  }

  spell(list: List, values: Value[], host: boolean): Expression[] {
    return values.map((value) =>
      isPathList(list) ? this.expressions.path(value, host) : this.expressions.word(value, host),
    );
  }

  /**
   * If the lists in `alike` have the same entries, as when only the key `flags` fills them, they share one variable,
   * `flags`.
   */
  variables(entries: Entry[], nameOf: (list: string) => string, host: boolean, alike: List[] = []): Variables {
    const byList = new Map<List, Entry[]>();
    for (const entry of entries) {
      if (this.isWritten(entry.list)) byList.set(entry.list, [...(byList.get(entry.list) ?? []), entry]);
    }
    const signature = (list: List) => JSON.stringify(byList.get(list)?.map(({ guard, value }) => [guard, value]));
    const isShared = alike.length > 1 && byList.has(alike[0]!) && new Set(alike.map(signature)).size === 1;
    const name = (list: List) => nameOf(isShared && alike.includes(list) ? 'flags' : listName(list));
    const written = [...byList].filter(([list]) => !isShared || !alike.includes(list) || list === alike[0]);
    const later = new Set<Entry>();
    const first = written.map(([list, some]) => {
      const conditionalFrom = some.findIndex(({ guard }) => guard !== ALWAYS);
      const leading = conditionalFrom < 0 ? some : some.slice(0, conditionalFrom);
      for (const entry of some.slice(leading.length)) later.add(entry);
      return assign(name(list), '=', ...leading.flatMap(({ value }) => this.spell(list, value, host)));
    });
    const additions = this.expressions.underEach(
      entries.filter((entry) => later.has(entry)).map((entry) => ({ guard: entry.guard, value: entry })),
      (run) => run.map(({ list, value }) => assign(name(list), '+=', ...this.spell(list, value, host))),
    );
    return { statements: [...first, ...additions], of: (list) => (byList.has(list) ? [variable(name(list))] : []) };
  }

  get drivers(): CompiledLanguage[] {
    return this.languages.filter((language) => compilerOf(language).isDriver);
  }

  /** The flags of a project, then those of the configuration. */
  ofProject(flags: ProjectFlags): Variables {
    if (!this.ofProjects.has(flags)) {
      const { qualifier, host } = flags;
      const alike: List[] = [...this.drivers, 'ldflags'];
      const own = this.variables(flags.own, (list) => `project-${list}${qualifier}`, host, alike);
      const ofConfig = this.variables(flags.ofConfig, (list) => `config-${list}${qualifier}`, host, alike);
      this.ofProjects.set(flags, {
        statements: [...own.statements, ...ofConfig.statements],
        of: (list) => [...own.of(list), ...ofConfig.of(list)],
      });
    }
    return this.ofProjects.get(flags)!;
  }
}
