// Which compiler drives a link, and which other languages' libraries it needs. Conditions may leave that to make.
import {
  COMPILED_LANGUAGES,
  compiledLanguageOf,
  compilerOf,
  extensionOf,
  inLink,
  type CompiledLanguage,
} from '../../languages.ts';
import { ALWAYS } from '../../plan/guard.ts';
import type { Product, Unit } from '../../plan/model.ts';
import type { Expressions } from '../expressions.ts';
import { forMachine, fromTable } from '../machine.ts';
import { apply, spaced, variable, type Expression } from '../syntax.ts';
import { toolOf } from './tools.ts';

/** The languages that can drive a link, the preferred one first. */
const DRIVERS = COMPILED_LANGUAGES.filter((language) => compilerOf(language).linking?.rank !== undefined).sort(
  (one, other) => compilerOf(other).linking!.rank! - compilerOf(one).linking!.rank!,
);

export class LinkLanguages {
  constructor(
    private readonly product: Product,
    private readonly unit: Unit,
    private readonly expressions: Expressions,
  ) {}

  driver([language, ...others] = DRIVERS): Expression {
    const { tool, flagsVariable } = compilerOf(language!);
    const { host } = this.product;
    const own = spaced([variable(toolOf(tool, host)), variable(forMachine(flagsVariable!, host))]);
    const hasCode = others.length === 0 || this.hasCodeIn(language!);
    return hasCode === true
      ? own
      : hasCode === false
        ? this.driver(others)
        : apply('if', hasCode, own, this.driver(others));
  }

  /** The driver brings its own language's libraries, and is given those of the others. */
  runtimes(): Expression[] {
    const { host, programs, languages } = this.product;
    const own = new Set([...this.unit.languages].flatMap(inLink));
    const has = (language: CompiledLanguage): Expression | boolean => {
      const guard = languages.get(language);
      return (
        guard === ALWAYS ||
        (programs !== undefined && own.has(language)) ||
        (guard !== undefined && this.expressions.test(guard))
      );
    };
    const guests = COMPILED_LANGUAGES.flatMap((language) => {
      const [{ as, runtime } = {}, isThere] = [compilerOf(language).linking, has(language)];
      if (!as || !runtime || isThere === false) return [];
      return [isThere === true ? fromTable(runtime, host) : apply('if', isThere, fromTable(runtime, host))];
    });
    const ofDrivers = DRIVERS.flatMap((language, at) => {
      const { runtime } = compilerOf(language).linking!;
      const [isThere, preferred] = [
        has(language),
        DRIVERS.slice(0, at)
          .map(has)
          .filter((test) => test !== false),
      ];
      if (!runtime || isThere === false || preferred.length === 0) return [];
      const tests = [isThere, preferred.includes(true) || (preferred as Expression)].filter((test) => test !== true);
      return [
        tests.length > 0 ? apply('if', apply('and', ...tests), fromTable(runtime, host)) : fromTable(runtime, host),
      ];
    });
    return [...guests, ...ofDrivers];
  }

  /** Expands to something where the link has code in the language. An `each` target's own objects are `$2`. */
  private hasCodeIn(language: CompiledLanguage): Expression | boolean {
    const { languages, programs } = this.product;
    const guard = languages.get(language);
    if (guard === ALWAYS) return true;
    const own = programs ? this.unit : undefined;
    if (own?.languages.size === 1 && own.languages.has(language)) return true;
    const endings =
      own?.sources
        .filter(({ path: name }) => inLink(compiledLanguageOf(name)).includes(language))
        .map(({ path: name }) => `%.${extensionOf(name)}.o`) ?? [];
    const tests = [
      ...(guard ? [this.expressions.test(guard)] : []),
      ...(endings.length > 0 ? [apply('filter', [...new Set(endings)].sort().join(' '), '$2')] : []),
    ];
    return tests.length > 0 && tests;
  }
}
