// The names that a template or a configuration header can put in, each with its text and its truth.
import type { Block, Check, NamedValue, Option, Project } from '../project/model.ts';
import type { Context } from './context.ts';
import { all, ALWAYS, NEVER, not, type Guard, type Guarded } from './guard.ts';
import { ownLayers } from './layers.ts';
import type { Macro } from './model.ts';

/** In their order, in which a later one of a name replaces an earlier. */
export function macrosIn(block: Block, project: Project, context: Context): Guarded<Macro>[] {
  return ownLayers(block, project, { host: false }).flatMap(({ block: { values }, guard }) =>
    values.map((value) => ({ guard, value: macroOf(value, project, context) })),
  );
}

/** Narrows each macro's guard, so that it is defined only where no later macro of the same name is. */
export function withoutReplaced(macros: Guarded<Macro>[]): Guarded<Macro>[] {
  return macros
    .map(({ guard, value }, at) => {
      const later = macros.slice(at + 1).filter((other) => other.value.name === value.name);
      return { value, guard: all(guard, ...later.map((other) => not(other.guard))) };
    })
    .filter(({ guard }) => guard !== NEVER);
}

export function macroOfCheck({ name, kind }: Check): Macro {
  const isOn: Guard = { kind: 'check', name };
  const form = kind === 'sizeof' ? 'text' : kind === 'program' ? 'path' : 'switch';
  return { name, form, isOn, text: [{ slot: 'check', name }] };
}

export function macroOfOption({ name, kind }: Option): Macro {
  const text: Macro['text'] = [{ slot: 'option', name }];
  return kind === 'boolean'
    ? { name, form: 'switch', isOn: { kind: 'option', name }, text }
    : { name, form: 'text', isOn: ALWAYS, text };
}

function macroOf({ name, text, truth }: NamedValue, project: Project, context: Context): Macro {
  if (!text) return { name, form: 'unset', isOn: NEVER, text: [] };
  const value = context.valueOf(text, project);
  if (truth !== undefined) return { name, form: 'switch', isOn: truth ? ALWAYS : NEVER, text: value };
  // A value that is a check or an option alone is another name for it.
  const [only] = text.parts.length === 1 ? text.parts : [];
  if (typeof only === 'object' && only.kind === 'check')
    return { ...macroOfCheck(project.checks.find((check) => check.name === only.name)!), name };
  if (typeof only === 'object' && only.kind === 'option')
    return { ...macroOfOption(optionsOf(project, context).find((option) => option.name === only.name)!), name };
  return { name, form: 'text', isOn: ALWAYS, text: value };
}

/** A subproject sees the top project's options too. */
export function optionsOf(project: Project, { top }: Context): Option[] {
  return [...new Map([...top.options, ...project.options].map((option) => [option.name, option])).values()];
}
