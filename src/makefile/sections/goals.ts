// The goals that a user can ask for.
import { literal } from '../../plan/context.ts';
import { not } from '../../plan/guard.ts';
import type { Plan, PlannedTarget } from '../../plan/model.ts';
import { TARGET_TYPES } from '../../target-types.ts';
import type { Expressions } from '../expressions.ts';
import type { Expression, Statement } from '../syntax.ts';
import { apply, assign, call, inRule, line, need, rule, spaced, variable } from '../syntax.ts';

const NOT_GOALS = ['Makefile', 'local.mk', 'project.yaml'];

export class Goals {
  /** Names that no program of an `each` target can have as a goal. */
  readonly taken: string[];
  private readonly plan: Plan;
  private readonly reserved: Set<string>;
  /** A goal with a file's name would make that file look new on every run. */
  private readonly files = new Set<string | undefined>();
  private readonly hasTests: boolean;
  private readonly lacksTests: boolean;

  constructor(
    private readonly expressions: Expressions,
    output: string,
  ) {
    const plan = (this.plan = expressions.plan);
    const ids = plan.targets.flatMap(({ names }) => names);
    this.hasTests = plan.targets.some(({ test }) => test);
    this.lacksTests = !this.hasTests && !ids.includes('test') && !ids.includes('check');
    this.reserved = new Set([
      ...['all', 'clean', 'distclean', 'help', 'compdb', ...NOT_GOALS, output],
      ...plan.configs.map(({ name }) => name),
      ...(this.hasPrograms() ? ['run'] : []),
      ...(this.hasTests || this.lacksTests ? ['test', 'check'] : []),
      ...(this.installs() ? ['install', 'uninstall'] : []),
      ...plan.targets.flatMap((planned) => goalPrefixesOf(planned).flatMap((verb) => withVerb(verb, planned))),
    ]);
    this.taken = [...this.reserved, ...ids];
    for (const { units, generators } of plan.targets) {
      for (const { path } of units[0]?.sources ?? []) this.files.add(path);
      for (const { needs } of generators) for (const { value } of needs) this.files.add(literal(value));
    }
  }

  /** The goals that build the target. */
  building(planned: PlannedTarget): string[] {
    const { id, type } = planned.target;
    return [
      ...(TARGET_TYPES[type].isOnRequest ? [] : ['all']),
      ...this.own(planned),
      ...(this.isForwarded(planned) ? [`build-${id}`] : []),
    ];
  }

  /** The rule that ends a target's section. */
  buildRule(planned: PlannedTarget): Statement[] {
    const [goals, made] = [this.building(planned), madeBy(planned)];
    if (goals.length === 0 || (made.length === 0 && this.own(planned).length === 0)) return [];
    return [rule({ targets: made.length > 0 ? goals : this.own(planned), prerequisites: made.map(inRule) })];
  }

  phony(planned: PlannedTarget): Statement[] {
    const names = [
      ...this.building(planned).filter((name) => name !== 'all'),
      ...goalPrefixesOf(planned).flatMap((verb) => withVerb(verb, planned)),
    ];
    if (this.isForwarded(planned)) names.push(`clean-${planned.target.id}`);
    if (planned.target.id === this.plan.mainProgram) names.push('run');
    return names.length > 0 ? [line('.PHONY:', ...names)] : [];
  }

  /** The goals that run, test and clean the target, whose recipes the bookkeeping has. */
  others(planned: PlannedTarget): Statement[] {
    const { target, guard, products, test } = planned;
    const { id } = target;
    const running = [...(id === this.plan.mainProgram ? ['run'] : []), ...withVerb('run', planned)];
    const runs = goalPrefixesOf(planned).includes('run');
    const own = products.filter(({ host }) => host === target.host).map(({ key }) => variable(`${key}.files`));
    const notes = products[0]?.copyTo === undefined ? [] : [call('.note-of', spaced(own))];
    const removal = call('.remove-outputs', spaced([...own, variable(`${id}.objects`), ...notes]));
    const off = [...this.own(planned), ...(runs ? running : []), ...(test ? withVerb('test', planned) : [])];
    const refusal = apply('error', `'${id}' isn't built here: its \`if\` is false`);
    return [
      ...this.expressions.under(guard, [
        ...(runs
          ? [rule({ targets: running, prerequisites: [inRule(variable(`${id}.files`))], recipe: [[variable('.run')]] })]
          : []),
        ...(test ? [assign(`${id}.test-goals`, ':=', ...withVerb('test', planned))] : []),
        ...(this.isForwarded(planned)
          ? [need('remove-outputs'), rule({ targets: [`clean-${id}`], recipe: [[removal]] })]
          : []),
      ]),
      ...this.expressions.under(not(guard), off.length > 0 ? [rule({ targets: off, recipe: [[refusal]] })] : []),
    ];
  }

  /** Goals that only say why they have nothing to do, and the project's rows of `make help`. */
  general(): Statement[] {
    const help = [
      ...(this.hasPrograms() ? ["'run, run-NAME' 'build and run a program, with ARGS=...'"] : []),
      ...(this.hasTests ? ["'test, test-NAME' 'build and run tests, with ARGS=... and JUNIT=FILE'"] : []),
      ...(this.installs() ? ["'install, uninstall' $(call .quote,with PREFIX=$(PREFIX) and DESTDIR)"] : []),
    ];
    const unclear = apply('error', `say which program to run, as in \`make ${this.firstRunGoal()}\``);
    return [
      ...(this.hasPrograms() && !this.plan.mainProgram
        ? [line('.PHONY: run'), rule({ targets: ['run'], recipe: [[unclear]] })]
        : []),
      ...(this.lacksTests
        ? [
            rule({
              targets: ['test check'],
              prerequisites: ['.force'],
              recipe: [["@echo 'This project has no tests.'"]],
            }),
          ]
        : []),
      ...(help.length > 0 ? [assign('.goal-help', '=', ...help)] : []),
    ];
  }

  private own({ names }: PlannedTarget): string[] {
    return names.filter((name) => !this.reserved.has(name) && !this.files.has(name));
  }

  private isForwarded({ units }: PlannedTarget): boolean {
    return this.plan.forwarders.length > 0 && units.length > 0;
  }

  private hasPrograms(): boolean {
    return this.plan.targets.some(({ products }) => products[0]?.kind === 'program');
  }

  private installs(): boolean {
    return this.plan.targets.some(({ installation }) => installation);
  }

  private firstRunGoal(): string {
    const programs = this.plan.targets.filter(({ products }) => products[0]?.kind === 'program');
    const { target, products } = programs.find(({ test }) => !test) ?? programs[0] ?? {};
    if (!products?.[0]?.programs) return `run-${target?.id}`;
    return `run-$(or $(firstword $(.programs/${target!.id})),NAME)`;
  }
}

function goalPrefixesOf({ products, test }: PlannedTarget): string[] {
  const isProgram = products[0]?.kind === 'program' && !products[0].programs;
  return [...(isProgram ? ['run'] : []), ...(test ? ['test'] : [])];
}

const withVerb = (verb: string, { names }: PlannedTarget) => names.map((name) => `${verb}-${name}`);

function madeBy({ target, products, units, task, external, data }: PlannedTarget): Expression[] {
  const { id, type } = target;
  if (data) return data.copies.map(({ key }) => variable(`${key}.files`));
  if (task ?? external) return [`${id}@run`];
  if (TARGET_TYPES[type].generates || (units.length > 0 && products.length === 0)) return [variable(`${id}.files`)];
  return products.filter(({ host }) => host === target.host).map(({ key }) => variable(`${key}.files`));
}
