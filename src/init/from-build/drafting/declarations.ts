// Declares the old build's options and checks, as far as the new project has a use for them.
import fs from 'node:fs';
import { join } from 'node:path';
import { isFreeVariableName } from '../../../project/values/names.ts';
import type { Fields } from '../../draft/draft.ts';
import { listed } from '../../wording.ts';
import type { OldBuild, OldOption } from '../description.ts';
import { escaped, type Locations } from './locations.ts';
import { setting, valuesOf, type Project } from './model.ts';

/** `body` is the rest of the project. `replaced` are the options that chose between static and shared libraries. */
export function declarationFields(build: OldBuild, body: Fields[], replaced: string[], locations: Locations) {
  const builds = [build, ...build.variants.map((variant) => variant.build)];
  const mentioned = new Set(body.flatMap((fields) => namesIn(fields, locations)));
  const holdsEveryCheck = body.some((fields) => fields.config_header !== undefined);
  const byName = <Item extends { name: string }>(all: Item[]) =>
    all.filter((item) => item === all.find(({ name }) => name === item.name) && isFreeVariableName(item.name));
  const options = byName(builds.flatMap((each) => each.options)).filter(({ name }) => mentioned.has(name));
  const checks = byName(builds.flatMap((each) => each.checks)).filter(
    ({ name }) => holdsEveryCheck || mentioned.has(name) || build.requirements?.has(name),
  );
  const required = [...(build.requirements ?? [])].filter(([name]) => isFreeVariableName(name));

  const dropped = build.options.filter((option) => typeof option.value === 'boolean' && !options.includes(option));
  const [switches, fixed] = [true, false].map((isSwitch) =>
    dropped
      .filter(({ name }) => (replaced.includes(name) && body.some(({ type }) => type === 'library')) === isSwitch)
      .map(({ name, value }) => (isSwitch ? name : `${name}=${value ? 'on' : 'off'}`)),
  ) as [string[], string[]];
  const halfReplaced = options.map(({ name }) => name).filter((name) => replaced.includes(name));
  return {
    fields: {
      options: Object.fromEntries(options.map((option) => [option.name, optionFields(option, locations)])),
      checks: Object.fromEntries(checks.map(({ name, question }) => [name, withoutProjectDefines(question, body[0])])),
      require: Object.fromEntries(required.map(([name, message]) => [name, locations.withRelativePaths(message)])),
    },
    notes: [
      ...(switches.length > 0 ? [`LIBRARY_TYPE=static, shared or both takes the place of ${listed(switches, 5)}`] : []),
      ...halfReplaced.map((name) => `${name} only fills in templates, and doesn't choose the kind of library`),
      ...(fixed.length > 0
        ? [`Options that keep their value, unless you import again with another: ${listed(fixed, 40)}`]
        : []),
    ],
  };
}

/** Were such an option declared for a template's sake, it would change the template and nothing else. */
export function fixInTemplates({ targets }: Project, fixed: OldOption[], locations: Locations): void {
  for (const target of targets.filter(({ type }) => type === 'template')) {
    const given = valuesOf(target, 'values').map((pair) => (JSON.parse(pair) as [string])[0]);
    const wanted = namesFilledIn(target.fields, locations).filter((name) => !given.includes(name));
    for (const { name, value } of fixed.filter((option) => wanted.includes(option.name)))
      target.settings.push(setting('values', JSON.stringify([name, value])));
  }
}

/** Every check gets those anyway. */
function withoutProjectDefines(question: Fields, project: Fields = {}): Fields {
  const [own, given] = [question.defines, project.defines] as (string[] | undefined)[];
  if (!own || !given) return question;
  return { ...question, defines: own.filter((define) => !given.includes(define)) };
}

function optionFields({ value, help, choices }: OldOption, locations: Locations): Fields {
  return {
    default: typeof value === 'string' ? locations.text(value) : value,
    choices: typeof value === 'string' && choices?.includes(value) ? choices : undefined,
    help: help && escaped(help.replace(/\s+/g, ' ').trim().replace(/\.$/, '')),
  };
}

/** The words of its conditions and placeholders, and of a template's text. */
function namesIn(fields: Fields, locations: Locations): string[] {
  const conditions = (block: Fields): string[] => Object.keys(block.when ?? {});
  const placeholders = JSON.stringify(fields).match(/(?<=\$\{)\w+/g) ?? [];
  const header = typeof fields.config_header === 'object' ? conditions(fields.config_header as Fields) : [];
  const filledIn = fields.type === 'template' ? namesFilledIn(fields, locations) : [];
  const given = Object.keys(fields.values ?? {});
  const words = [fields.if as string | undefined, ...conditions(fields), ...header].join(' ').match(/\w+/g) ?? [];
  return [...words, ...placeholders, ...filledIn.filter((name) => !given.includes(name))];
}

function namesFilledIn({ inputs, syntax }: Fields, locations: Locations): string[] {
  if (typeof inputs !== 'string' || syntax === 'copy') return [];
  const text = fs.readFileSync(join(locations.folders.root, inputs), 'latin1');
  const uses = [...text.matchAll(/(@|\$\{|#\s*(?:cmakedefine(?:01)?|mesondefine|undef)\s+)(\w+)/g)];
  return uses.filter(([, start]) => start !== '${' || syntax === undefined).map(([, , name]) => name!);
}
