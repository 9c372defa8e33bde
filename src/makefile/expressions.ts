// The plan's values and guards, in make's terms.
import { all, ALWAYS, keyOf, NEVER, type Guard, type Guarded } from '../plan/guard.ts';
import type { Plan, PlannedCheck, Slot, Value } from '../plan/model.ts';
import { shellWord } from '../shell-word.ts';
import { variableName } from './escape.ts';
import { forMachine, platformVariable } from './machine.ts';
import type { Condition, Expression, Statement } from './syntax.ts';
import { apply, call, conditional, inRule, inShell, path, text, variable } from './syntax.ts';

/** The variables behind the slots that depend on the machine. */
const MACHINE_SLOTS = {
  exe: 'exe-suffix',
  so: 'so-suffix',
  plugin: 'plugin-suffix',
  pic: 'pic-flag',
  lto: 'lto-flag',
  coverage: 'coverage-flags',
  'group-start': 'group-start',
  'group-end': 'group-end',
  'export-symbols': 'export-symbols',
};

/** Whether the check's answer is a size or a path, beyond yes or no. */
export const hasValue = (check: PlannedCheck) =>
  check.kind === 'program' || (check.kind === 'compiled' && check.test === 'size');

export class Expressions {
  private readonly checks: Map<string, PlannedCheck>;
  private readonly switches: Set<string>;

  constructor(readonly plan: Plan) {
    this.checks = new Map(plan.checks.map((check) => [check.name, check]));
    this.switches = new Set(plan.options.filter(({ kind }) => kind === 'boolean').map(({ name }) => name));
  }

  /** A word of one of make's lists of files. */
  path(value: Value, host = false, startsName = true): Expression {
    return value.map((piece, at): Expression => {
      // Only the start of a name must not be `-` or `@`.
      if (typeof piece === 'string') return (at > 0 || !startsName) && /^[\w./+@-]*$/.test(piece) ? piece : path(piece);
      const isFreeText =
        ['folder', 'check'].includes(piece.slot) || (piece.slot === 'option' && !this.switches.has(piece.name));
      if (!isFreeText) return this.slot(piece, host);
      return [{ kind: 'any-name' }, call('in-list', this.slot(piece, host))];
    });
  }

  /** Text that no shell will read. */
  text(value: Value): Expression {
    return value.map((piece) => (typeof piece === 'string' ? text(piece) : this.slot(piece, false)));
  }

  /** One argument of a command. */
  word(value: Value, host = false): Expression {
    if (value.length === 0) return "''";
    return value.map((piece) => (typeof piece === 'string' ? text(shellWord(piece)) : this.quoted(piece, host)));
  }

  quoted(slot: Slot, host: boolean): Expression {
    const value = this.slot(slot, host);
    if (slot.slot === 'check' && this.checks.get(slot.name)?.kind === 'program') return call('shell-quote', value);
    if (slot.slot === 'option' && slot.isUnquoted) return value;
    if (slot.slot === 'option' && slot.split)
      return apply('foreach', 'one-word', value, call('shell-quote', '$(one-word)'));
    if (slot.slot === 'option' && this.switches.has(slot.name)) return value;
    if (slot.slot === 'folder') return call('shell-quote', value);
    if (slot.slot === 'option' || slot.slot === 'version' || slot.slot === 'stem') return call('shell-quote', value);
    if (slot.slot === 'own-files') return call('in-shell', value);
    return slot.slot === 'input' || slot.slot === 'built' ? inShell(value) : value;
  }

  slot(slot: Slot, host: boolean): Expression {
    switch (slot.slot) {
      case 'config':
        return variable('CONFIG');
      case 'out':
        return variable('out');
      case 'arguments':
        return variable('ARGS');
      case 'own-files':
        return variable(`${slot.key}.own-files`);
      case 'stem':
      case 'input':
        return variable(`case-${slot.slot}`);
      case 'option':
        return this.switches.has(slot.name) ? apply('if', variable(`is-${slot.name}`), '1', '0') : variable(slot.name);
      case 'version': {
        const version = variable(this.versionVariable(slot));
        return slot.part ? call('version-part', String(slot.part), version) : version;
      }
      case 'folder':
        return variable(slot.name);
      case 'check':
        return this.answer(slot.name, slot.isNeeded);
      case 'optional': {
        const asked = slot.checks.filter((name) => this.checks.has(name));
        const flag = text(slot.words.map(shellWord).join(' '));
        return asked.length > 0 ? this.where(all(...asked.map((name): Guard => ({ kind: 'check', name }))), flag) : '';
      }
      case 'built':
        return variable(`${slot.key}.files`);
      case 'package': {
        const { name, bound } = slot.package;
        const wanted = text(bound ? `${name} ${bound.operator} ${bound.version}` : name);
        const tool = forMachine('PKG_CONFIG', slot.host);
        return call('pkg-config', slot.part, wanted, [tool, { kind: 'mention', name: tool }]);
      }
      default:
        return variable(forMachine(MACHINE_SLOTS[slot.slot], host));
    }
  }

  /**
   * A check's value. A needed program that wasn't found gives a word that starts with <missing>, which stops the step.
   */
  private answer(name: string, isNeeded = false): Expression {
    const check = this.checks.get(name)!;
    if (!hasValue(check)) return apply('if', variable(`is-${name}`), '1', '0');
    const value = variable(`value-of-${name}`);
    if (check.kind !== 'program' || !isNeeded) return value;
    return apply('or', value, text(`<missing>the?program?${check.names.join('?or?')}`));
  }

  versionVariable({ project, target }: { project: string; target?: string }): string {
    if (target) return `${target}.version`;
    return project === this.plan.name ? 'project-version' : `project-version@${variableName(project)}`;
  }

  /** Expands to something where the guard holds, and to nothing where it doesn't. */
  test(guard: Guard): Expression {
    switch (guard.kind) {
      case 'not':
        return apply('if', this.test(guard.operand), '', 'yes');
      case 'and':
      case 'or':
        if (guard.operands.length === 0) return guard.kind === 'and' ? 'yes' : '';
        return apply(guard.kind, ...guard.operands.map((operand) => this.test(operand)));
      case 'config':
        return apply('filter', this.configsLike(guard.name).join(' '), variable('CONFIG'));
      case 'equals': {
        const [actual, wanted] = [['<', this.optionOf(guard), '>'], text(`<${guard.value}>`)];
        return apply('if', [apply('subst', wanted, '', actual), apply('subst', actual, '', wanted)], '', 'yes');
      }
      case 'size':
        return apply('filter', guard.bytes, this.slot({ slot: 'check', name: guard.check }, false));
      case 'exists':
        return apply('wildcard', inRule(path(guard.path)));
      default:
        return variable(variableOf(guard)!);
    }
  }

  /** The expression where the guard holds, and nothing elsewhere. */
  where(guard: Guard, expression: Expression): Expression {
    return guard === ALWAYS ? expression : apply('if', this.test(guard), expression);
  }

  under(guard: Guard, body: Statement[]): Statement[] {
    if (guard === NEVER || body.length === 0) return [];
    return guard === ALWAYS ? body : [conditional(this.condition(guard), body)];
  }

  /** Neighbours with the same guard share one conditional. */
  underEach<Item>(items: Guarded<Item>[], write: (run: Item[]) => Statement[]): Statement[] {
    const runs: Guarded<Item[]>[] = [];
    for (const { guard, value } of items) {
      const last = runs.at(-1);
      if (last && (last.guard === guard || keyOf(last.guard) === keyOf(guard))) last.value.push(value);
      else runs.push({ guard, value: [value] });
    }
    return runs.flatMap(({ guard, value }) => this.under(guard, write(value)));
  }

  private condition(guard: Guard): Condition {
    const [inner, isNegated] = guard.kind === 'not' ? [guard.operand, true] : [guard, false];
    const defined = variableOf(inner);
    if (defined) return { defined, isNegated };
    if (inner.kind === 'config' && this.configsLike(inner.name).length === 1)
      return { equal: [variable('CONFIG'), inner.name], isNegated };
    if (inner.kind === 'equals' && /^[\w.+-]*$/.test(inner.value))
      return { equal: [this.optionOf(inner), inner.value], isNegated };
    return { equal: [this.test(inner), ''], isNegated: !isNegated };
  }

  private optionOf({ option }: { option: string }): Expression {
    return this.slot({ slot: 'option', name: option }, false);
  }

  /** The configuration and those that extend it. */
  private configsLike(name: string): string[] {
    const names = [name];
    for (const config of this.plan.configs)
      if (config.extends && names.includes(config.extends)) names.push(config.name);
    return names;
  }
}

function variableOf(guard: Guard): string | undefined {
  if (guard.kind === 'platform') return forMachine(platformVariable(guard.name), guard.host);
  if (guard.kind === 'half') return `builds-${guard.name}`;
  // Not `is-cross`, which belongs to an option or a check of that name.
  if (guard.kind === 'cross') return 'cross-compiling';
  return guard.kind === 'option' || guard.kind === 'check' ? `is-${guard.name}` : undefined;
}
