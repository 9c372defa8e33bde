// Targets that fill in templates, such as config.h.in.
import type { Project, Target } from '../project/model.ts';
import { inBuildFolder, joined, outline, type Context } from './context.ts';
import { ALWAYS } from './guard.ts';
import { folderOf } from './install/folders.ts';
import type { Command, Generator, Macro, Template, Value } from './model.ts';
import { macroOfCheck, macroOfOption, macrosIn, optionsOf } from './named-values.ts';

const TEMPLATE_ENDING = /(?<=[^/])\.(?:in|cmake|cmakein)$/;

export function templateOf(target: Target, runs: Generator[], context: Context): Template {
  const project = context.projectOf(target);
  if (target.syntax === 'copy') return { syntax: 'copy', projectNames: [], values: [] };
  return {
    syntax: target.syntax ?? 'cmake',
    projectNames: [
      ...builtInNames(project, context.versionOf(target)),
      ...optionsOf(project, context).map(macroOfOption),
      ...project.checks.map(macroOfCheck),
    ],
    values: macrosIn(target, project, context),
    packageFolder: packageFolderOf(target, runs, context),
  };
}

function packageFolderOf(target: Target, runs: Generator[], context: Context): Value | undefined {
  const output = runs.map(({ outputs }) => outline(outputs[0]!)).find((path) => path.endsWith('.cmake'));
  const to = output && folderOf(target.install?.to, 'prefix', target, context);
  if (!to) return undefined;
  const root = outline(inBuildFolder(`gen/${target.id}`));
  return joined([...to, output.slice(root.length, output.lastIndexOf('/'))]);
}

function builtInNames({ name, description }: Project, version: Value | undefined): Macro[] {
  const part = (at: number) => version?.map((piece) => (typeof piece === 'string' ? piece : { ...piece, part: at }));
  const texts = {
    name: [name],
    description: description === undefined ? undefined : [description],
    config: [{ slot: 'config' }],
    version,
    version_major: part(1),
    version_minor: part(2),
    version_patch: part(3),
  } as Record<string, Value | undefined>;
  return Object.entries(texts).flatMap(([key, text]) =>
    text ? [{ name: key, form: 'text', isOn: ALWAYS, text }] : [],
  );
}

/** One run for each input. `command` holds what all of them wait for. */
export function templateRuns(
  target: Target,
  inputs: { file: string; input: string }[],
  command: Command,
  context: Context,
): Generator[] {
  const { id, outputs } = target;
  const project = context.projectOf(target);
  const isPattern =
    outputs.length === 1 &&
    outputs[0]!.parts.some((part) => typeof part !== 'string' && ['stem', 'file'].includes(part.kind));
  if (outputs.length > 0 && !isPattern && outputs.length !== inputs.length) {
    const hint = 'give one output for each input, in their order, or one with ${stem} in its name';
    context.error(outputs[0]!.place, `'${id}' has ${counted(inputs, 'input')} but ${counted(outputs, 'output')}`, hint);
    return [];
  }
  const named = new Set(target.inputs.map((entry) => context.facts.matches.get(entry)!.pattern.base));
  return inputs.flatMap(({ file, input }, at) => {
    const plainName = file.replace(TEMPLATE_ENDING, '');
    const output = outputs[isPattern ? 0 : at];
    const name = output ? context.valueOf(output, project, { stem: [plainName], file: [file] }) : [plainName];
    if (output && !context.accepts(outline(name), output.place)) return [];
    const key = inputs.length === 1 ? id : `${id}/${outline(name)}`;
    return {
      ...command,
      key,
      label: key,
      // A file that a glob or a folder brought may go again.
      guard: named.has(input) ? ALWAYS : { kind: 'exists', path: input },
      needs: [{ guard: ALWAYS, value: [input] }, ...command.needs],
      outputs: [joined([...inBuildFolder(`gen/${id}/`), ...name])],
    };
  });
}

const counted = ({ length }: unknown[], noun: string) => `${length} ${noun}${length === 1 ? '' : 's'}`;
