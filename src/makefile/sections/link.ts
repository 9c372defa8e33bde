// A product's files, its link or archive command, and its rule.
import { posix } from 'node:path';
import { compiledLanguageOf } from '../../languages.ts';
import type { List, PlannedTarget, Product, Unit } from '../../plan/model.ts';
import { stemPath } from '../../plan/outputs.ts';
import type { Expressions } from '../expressions.ts';
import { forMachine } from '../machine.ts';
import { foundIn } from '../source-lists.ts';
import type { Expression, Statement } from '../syntax.ts';
import {
  apply,
  argument,
  assign,
  assignAny,
  BLANK,
  byNames,
  call,
  comment,
  inRule,
  inShell,
  listed,
} from '../syntax.ts';
import { need, path, rule, shown, spaced, step, text, variable } from '../syntax.ts';
import { LinkLanguages } from './link-languages.ts';
import { staticFlag } from './linkage.ts';
import type { Lists, Variables } from './lists.ts';
import { inOrder, objectName } from './sources.ts';
import { takenBy } from './usage.ts';

/** Past this, objects reach the linker in a file. The limit on a command is far higher, and leaves room for new sources. */
const MANY_OBJECTS = 200;

const endingOf = ({ ending, host }: Product, expressions: Expressions) => expressions.path(ending, host, false);

/** Its files are named before any rule, since a target's usage requirements name them. */
export function fileStatements(product: Product, expressions: Expressions): Statement[] {
  const { key, folder, prefix, programs, units } = product;
  const ending = endingOf(product, expressions);
  if (!programs) return [assign(`${key}.files`, ':=', ['$(out)/', path(stemPath(product, product.name)), ending])];
  const named = prefix
    ? `$(foreach one-name,$1,$(patsubst ./%,%,$(dir $(one-name)))${prefix}$(notdir $(one-name)))`
    : '$1';
  return [
    assign(`${key}.file`, '=', apply('patsubst', '%', [`$(out)/${folder}/%`, ending], named)),
    assign(
      `${key}.files`,
      ':=',
      call(`${key}.file`, apply('sort', call('programs-in', variable(`${units[0]!.value}.rows`)))),
    ),
  ];
}

export class LinkSection {
  private readonly expressions: Expressions;
  private readonly own: Variables;
  private readonly taken: Variables;
  private readonly project: Variables;
  private readonly languages: LinkLanguages;

  constructor(
    private readonly planned: PlannedTarget,
    private readonly product: Product,
    private readonly lists: Lists,
    private readonly units: Map<string, Unit>,
  ) {
    const { key, host } = product;
    this.expressions = lists.expressions;
    this.languages = new LinkLanguages(product, units.get(product.units[0]!.value)!, lists.expressions);
    this.own = lists.variables(product.entries, (list) => `${key}.own-${list}`, host);
    this.taken = takenBy(key, 'link', product.uses, lists, product.ownProjectUsage);
    this.project = product.kind === 'static' ? { statements: [], of: () => [] } : lists.ofProject(product.projectFlags);
  }

  statements(): Statement[] {
    const { key, kind, host, programs, builtFirst } = this.product;
    const [inputs, loads, runFolders] = [this.all('inputs'), this.all('loads'), this.runFolders()];
    const isVersioned = this.isVersioned();
    return [
      ...this.versionedNames(),
      ...this.own.statements,
      ...this.taken.statements,
      ...(this.hasLinkedList() ? [assign(`${key}.linked`, '=', ...this.linked())] : []),
      assign(`${key}.link`, '=', ...(kind === 'static' ? [variable(forMachine('AR', host)), 'qc'] : this.command())),
      ...assignAny(
        `${key}.libs`,
        '=',
        kind === 'static'
          ? []
          : [...this.libraries(), variable(forMachine('LDLIBS', host)), ...this.languages.runtimes()],
      ),
      ...assignAny(`${key}.inputs`, '=', inputs),
      ...assignAny(`${key}.loads`, '=', loads),
      ...assignAny(`${key}.run-folders`, '=', runFolders),
      ...(isVersioned ? [need('versions')] : []),
      ...(kind === 'shared' || loads.length > 0 ? [need('windows')] : []),
      ...this.programPrerequisites(),
      rule({
        targets: [inRule(variable(`${key}.${isVersioned ? 'real-file' : 'files'}`))],
        prerequisites: [
          ...(programs && this.linked().length === 0 ? [] : [this.objects()]),
          ...(inputs.length > 0 ? [variable(`${key}.inputs`)] : []),
        ].map(inRule),
        orderOnly: builtFirst.map(({ guard, value }) =>
          inRule(this.expressions.where(guard, this.expressions.path(value))),
        ),
        recipe: this.recipe(),
      }),
      ...(isVersioned ? [this.symbolicLink('soname', 'real-file'), this.symbolicLink('files', 'soname')] : []),
      BLANK,
    ];
  }

  private all(list: List): Expression[] {
    return [...this.own.of(list), ...this.taken.of(list), ...this.project.of(list)];
  }

  /** A linker passes over a library that nothing has asked for yet, so its own are named again after the archives that it uses. */
  private libraries(): Expression[] {
    const [own, taken] = [this.own.of('libs'), this.taken.of('libs')];
    const again = own.length > 0 && taken.length > 0 ? [apply('filter', '-l%', spaced(own))] : [];
    return [...own, ...taken, ...again, ...this.project.of('libs')];
  }

  private isVersioned(): boolean {
    const { version, soversion, programs } = this.product;
    return !programs && (version ?? soversion) !== undefined;
  }

  private versionedNames(): Statement[] {
    const { key, host, version, soversion } = this.product;
    if (!this.isVersioned()) return [];
    const full = version ? this.expressions.text(version) : text(soversion!);
    const major = soversion ? text(soversion) : apply('firstword', apply('subst', '.', ' ', full));
    const named = (number: Expression) => call(forMachine('with-version', host), variable(`${key}.files`), number);
    return [
      comment('Those who link it use `files`, a link to `soname`, which is a link to `real-file`.'),
      assign(`${key}.soname`, ':=', named(major)),
      assign(`${key}.real-file`, ':=', named(full)),
    ];
  }

  /** The rule has no target if both names are equal, as they are on Windows or with a one-number version. */
  private symbolicLink(from: string, to: string): Statement {
    const [link, file] = [variable(`${this.product.key}.${from}`), variable(`${this.product.key}.${to}`)];
    return rule({
      targets: [apply('filter-out', file, link)],
      prerequisites: [file],
      recipe: [['$(Q)ln -sf $(<F) $@']],
    });
  }

  private hasLinkedList(): boolean {
    const { key, units, programs } = this.product;
    return programs !== undefined || units.length > 1 || units[0]!.value !== key;
  }

  /** The objects that go into each of its files. */
  private linked(): Expression[] {
    const { units, programs } = this.product;
    return units
      .slice(programs ? 1 : 0)
      .map(({ guard, value }) => this.expressions.where(guard, variable(`${value}.objects`)));
  }

  private objects(): Expression {
    return variable(`${this.product.key}.${this.hasLinkedList() ? 'linked' : 'objects'}`);
  }

  /** In an `each` target, the objects of the program that is being linked. */
  private ownObjects(): Expression {
    const all = variable(`${this.product.units[0]!.value}.objects`);
    return byNames(apply('filter', all, '$^'), call('among-inputs', all));
  }

  private programPrerequisites(): Statement[] {
    const { planned, product, expressions } = this;
    if (!product.programs) return [];
    const unit = this.units.get(product.units[0]!.value)!;
    const ending = endingOf(product, expressions);
    const compiled = unit.sources.filter(({ path: name }) => compiledLanguageOf(name));
    const rules = [
      ...inOrder(compiled.filter(({ isGenerated }) => !isGenerated)),
      ...compiled.filter(({ isGenerated }) => isGenerated),
    ].map((source) => ({
      guard: source.guard,
      value: rule({
        targets: [inRule(['$(out)/', path(stemPath(product, source.program!)), ending])],
        prerequisites: [inRule([`$(out)/obj/${unit.key}/`, path(objectName(source))])],
      }),
    }));
    return [
      BLANK,
      need('each'),
      ...foundIn(planned, "Each one's objects, from the sources"),
      ...expressions.underEach(rules, (run) => run),
      BLANK,
    ];
  }

  private command(): Expression[] {
    const { key, kind, host, programs } = this.product;
    const file = programs ? '$1' : variable(`${key}.files`);
    const soname = this.isVersioned() ? variable(`${key}.soname`) : file;
    const loads = this.all('loads').length > 0 ? variable(`${key}.loads`) : undefined;
    const ofKind: Partial<Record<typeof kind, Expression>> = {
      shared: call(forMachine('shared-flags', host), inShell(apply('notdir', soname)), inShell(file)),
      module: variable(forMachine('plugin-flags', host)),
      program: host ? '' : staticFlag(this.expressions.plan, loads),
    };
    const flags = [this.project, this.taken, this.own].flatMap((from) => from.of('ldflags'));
    return [
      this.languages.driver(),
      ofKind[kind] ?? '',
      this.runPaths(),
      ...flags,
      variable(forMachine('LDFLAGS', host)),
    ];
  }

  private runFolders(): Expression[] {
    const searched = this.all('lib-dirs');
    const found =
      searched.length > 0 ? [call('holding-shared', spaced(searched), variable(`${this.product.key}.libs`))] : [];
    return [...this.all('run-folders'), ...found];
  }

  /** They come before all other flags, so that no run path of the user's leads to an installed copy first. */
  private runPaths(): Expression {
    const { key, host, folder, name, programs, copyTo } = this.product;
    if (this.runFolders().length === 0) return '';
    const inner = posix.dirname(name);
    const own = programs ? apply('dir', '$1') : ['$(out)/', path(posix.join(folder, inner))];
    const copied = (to: string) =>
      programs ? apply('patsubst', `$(out)/${folder}%`, [path(to), '%'], own) : path(posix.join(to, inner));
    const places = spaced([own, ...(copyTo === undefined ? [] : [copied(copyTo)])]);
    return call(forMachine('run-paths', host), places, variable(`${key}.run-folders`));
  }

  private recipe(): Expression[][] {
    const { key, kind, host, programs, units } = this.product;
    const objects = spaced([
      ...(programs ? [this.ownObjects()] : []),
      ...(programs && units.length === 1 ? [] : [this.objects()]),
    ]);
    const isLong = this.objectCount() > MANY_OBJECTS;
    const preparation = isLong ? [[call('write-arguments', apply('strip', objects))]] : [];
    const given = isLong ? ['@', variable('argument-file')] : inShell(objects);
    const output = argument('$@');
    if (kind === 'static') {
      // Apple's ar reads no file of arguments. `q` keeps objects of one name from different folders.
      const isApple = variable(forMachine('is-macos', host));
      const members = isLong ? apply('if', isApple, ['< ', variable('argument-file')], given) : given;
      return step(
        'AR',
        '$@',
        ...preparation,
        shown([
          'rm -f',
          output,
          '&&',
          isLong ? apply('if', isApple, 'xargs') : '',
          variable(`${key}.link`),
          output,
          members,
          host ? '' : variable(this.expressions.plan.usesLto ? 'lto-archive-flags' : 'archive-flags'),
        ]),
      );
    }
    const link = programs ? call(`${key}.link`, listed('$@'), this.ownObjects()) : variable(`${key}.link`);
    return step('LINK', '$@', ...preparation, shown([link, '-o', output, given, variable(`${key}.libs`)]));
  }

  private objectCount(): number {
    const [own, ...borrowed] = this.product.units.map(({ value }) => this.units.get(value)!.sources);
    const counts = new Map<string | undefined, number>();
    for (const { program } of own!) counts.set(program, (counts.get(program) ?? 0) + 1);
    return (
      [...counts.values()].reduce((most, count) => Math.max(most, count), 0) +
      borrowed.reduce((sum, { length }) => sum + length, 0)
    );
  }
}
