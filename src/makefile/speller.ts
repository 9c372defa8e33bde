// Spells the plan's values, guards and scripts in make's words, and notes what the Makefile must define for them.
import { outline } from '../plan/context.ts';
import type { Guard } from '../plan/guard.ts';
import type { Plan, Script, Slot, Value } from '../plan/model.ts';
import { isPlain } from '../scan/file-names.ts';
import { shellWord } from '../shell-word.ts';
import { argument, assigned, definedLines, listed, recipeWord, variableName } from './escape.ts';

export const FOR_BUILD = '_FOR_BUILD';

export class Speller {
  /** Whether some path needs quoting. Most projects have none, and their Makefiles are simpler for it. */
  sawOddName = false;
  sawPackage = false;
  /** The variables about the system that are used, such as `is-linux` and `so_FOR_BUILD`. */
  readonly systemFacts = new Set<string>();
  private readonly switches: Set<string>;
  /** A library's name is always plain, so the machinery can pick it out of a link's flags. */
  private readonly libraries: Set<string>;

  constructor(
    private readonly plan: Plan,
    private readonly quotesNames: boolean,
  ) {
    const products = plan.targets.flatMap((target) => target.products);
    this.libraries = new Set(products.filter(({ prefix }) => prefix === 'lib').map(({ key }) => key));
    this.switches = new Set(plan.options.filter(({ kind }) => kind === 'boolean').map(({ name }) => name));
  }

  /** A word of one of make's lists of files. */
  path(value: Value | string, host = false): string {
    const pieces = typeof value === 'string' ? [value] : value;
    if (!isPlain(outline(pieces))) this.sawOddName = true;
    const spell = (piece: string | Slot) => {
      if (typeof piece === 'string') return /[ $#]/.test(piece) ? assigned(listed(piece)) : piece;
      if (piece.slot !== 'option' || this.switches.has(piece.name)) return this.slot(piece, host);
      this.sawOddName = true;
      return `$(call encoded,$(${piece.name}))`;
    };
    return pieces.map(spell).join('');
  }

  /** Text that no shell will read. */
  text(value: Value): string {
    return value.map((piece) => (typeof piece === 'string' ? assigned(piece) : this.slot(piece, false))).join('');
  }

  /** One argument of a command, on the right of an assignment. */
  word(value: Value, host = false): string {
    if (value.length === 0) return "''";
    return value
      .map((piece) => (typeof piece === 'string' ? assigned(shellWord(piece)) : this.quoted(piece, host)))
      .join('');
  }

  /** The body of a `define`. Where the script leaves the top folder, `isAway`, built files are named in full. */
  script(script: Script, isAway: boolean): string {
    let openQuote = '';
    const parts = script.map((part) => {
      if (typeof part === 'string') {
        openQuote = quoteAfter(part, openQuote);
        return part.replaceAll('$', '$$$$');
      }
      // Inside the user's quotes a list is one argument, and a value still can't break out of them.
      const words = part.map((value) => this.scriptWord(value, isAway, openQuote !== ''));
      return openQuote + words.join(openQuote ? "' '" : ' ') + openQuote;
    });
    return definedLines(parts.join('').replace(/\n+$/, ''));
  }

  /** Expands to something where the guard holds, and to nothing where it doesn't. */
  test(guard: Guard): string {
    switch (guard.kind) {
      case 'not':
        return `$(if ${this.test(guard.operand)},,yes)`;
      case 'and':
      case 'or':
        if (guard.operands.length === 0) return guard.kind === 'and' ? 'yes' : '';
        return `$(${guard.kind} ${guard.operands.map((operand) => this.test(operand)).join(',')})`;
      case 'equals': {
        const [actual, wanted] = [
          `<${this.slot({ slot: 'option', name: guard.option }, false)}>`,
          `<${argument(guard.value)}>`,
        ];
        return `$(if $(subst ${wanted},,${actual})$(subst ${actual},,${wanted}),,yes)`;
      }
      case 'exists': {
        const path = argument(listed(guard.path));
        return `$(wildcard ${isPlain(guard.path) ? path : `$(call for-rule,${path})`})`;
      }
      default:
        return `$(${this.variableOf(guard)})`;
    }
  }

  /** The line that opens a conditional block. */
  opening(guard: Guard): string {
    const [inner, isNegated] = guard.kind === 'not' ? [guard.operand, true] : [guard, false];
    const variable = this.variableOf(inner);
    if (variable) return `${isNegated ? 'ifndef' : 'ifdef'} ${variable}`;
    if (inner.kind === 'equals' && /^[\w.+-]*$/.test(inner.value)) {
      return `${isNegated ? 'ifneq' : 'ifeq'} (${this.slot({ slot: 'option', name: inner.option }, false)},${inner.value})`;
    }
    return `${isNegated ? 'ifeq' : 'ifneq'} (${this.test(inner)},)`;
  }

  system(fact: string, host: boolean): string {
    const variable = fact + (host ? FOR_BUILD : '');
    this.systemFacts.add(variable);
    return variable;
  }

  versionVariable(project: string): string {
    return project === this.plan.name ? 'project-version' : `project-version@${variableName(project)}`;
  }

  private variableOf(guard: Guard): string | undefined {
    if (guard.kind === 'platform') return this.system(`is-${guard.name}`, guard.host);
    // Not `is-cross`, which belongs to a config, an option or a check of that name.
    if (guard.kind === 'cross') return 'cross-compiling';
    // A configuration may be named like a system.
    if (guard.kind === 'config') return `is-config-${guard.name}`;
    return 'name' in guard ? `is-${guard.name}` : undefined;
  }

  private scriptWord(value: Value, isAway: boolean, isInQuotes: boolean): string {
    const [first] = value;
    const slot = typeof first === 'object' ? first.slot : undefined;
    if (isAway && slot === 'out') return `$(call rooted,$(out))${this.scriptWord(value.slice(1), isAway, isInQuotes)}`;
    const spell = (piece: string | Slot) => {
      if (typeof piece === 'string') return recipeWord(piece);
      if (piece.slot === 'built' || (piece.slot === 'input' && isAway))
        return `$(call rooted,${this.slot(piece, false)})`;
      return this.quoted(piece.slot === 'option' && isInQuotes ? { ...piece, split: false } : piece, false);
    };
    return value.map(spell).join('') || "''";
  }

  private quoted(slot: Slot, host: boolean): string {
    const text = this.slot(slot, host);
    if (slot.slot === 'option' && slot.split) return `$(foreach word,${text},$(call quote,$(word)))`;
    if (slot.slot === 'option' && this.switches.has(slot.name)) return text;
    if (slot.slot === 'option' || slot.slot === 'version' || slot.slot === 'stem') return `$(call quote,${text})`;
    const isProgram = slot.slot === 'input' || (slot.slot === 'built' && !this.libraries.has(slot.key));
    return isProgram && this.quotesNames ? `$(call for-shell,${text})` : text;
  }

  private slot(slot: Slot, host: boolean): string {
    switch (slot.slot) {
      case 'config':
        return '$(CONFIG)';
      case 'out':
      case 'stem':
      case 'input':
        return `$(${slot.slot})`;
      case 'option':
        return this.switches.has(slot.name) ? `$(if $(is-${slot.name}),1,0)` : `$(${slot.name})`;
      case 'version':
        return `$(${this.versionVariable(slot.project)})`;
      case 'built':
        return `$(${slot.key}.files)`;
      case 'package': {
        this.sawPackage = true;
        const { name, bound } = slot.package;
        const wanted = argument(bound ? `${name} ${bound.operator} ${bound.version}` : name);
        return `$(call package,${slot.part},${wanted},PKG_CONFIG${slot.host ? FOR_BUILD : ''})`;
      }
      default:
        return `$(${this.system(slot.slot, host)})`;
    }
  }
}

/** Which of the shell's quotes is open after the text. */
function quoteAfter(text: string, open: string): string {
  let quote = open;
  for (let at = 0; at < text.length; at++) {
    const sign = text[at]!;
    if (sign === '\\' && quote !== "'") at++;
    else if (sign === quote) quote = '';
    else if (quote === '' && (sign === "'" || sign === '"')) quote = sign;
    else if (quote === '' && sign === '#' && /\s/.test(text[at - 1] ?? ' ')) at = `${text}\n`.indexOf('\n', at);
  }
  return quote;
}
