// The Makefile's opening: the configuration, the build folder, options and versions.
import type { Option } from '../../project/model.ts';
import type { VersionSource } from '../../scan/version.ts';
import { shellWord } from '../../shell-word.ts';
import type { Expressions } from '../expressions.ts';
import { apply, assign, call, conditional, text, variable, type Statement } from '../syntax.ts';
import { linkageStatements } from './linkage.ts';

/** The goals that look at no source, and so work where a tool or a file is missing. */
export const IS_BUILDING = '$(filter-out clean distclean help,$(or $(value MAKECMDGOALS),all))';

export function optionStatements(expressions: Expressions, used: Set<string>): Statement[] {
  const { options, versions } = expressions.plan;
  return [
    ...options.flatMap(optionStatement),
    ...linkageStatements(expressions.plan, used),
    ...versions.flatMap(({ source, ...owner }) => {
      const name = expressions.versionVariable(owner);
      if (!used.has(name)) return [];
      return typeof source === 'string' ? [assign(name, ':=', text(source))] : versionStatements(name, source);
    }),
  ];
}

function optionStatement(option: Option): Statement[] {
  const { name } = option;
  if (option.kind === 'boolean') {
    return [assign(name, '?=', String(Number(option.default))), assign(`is-${name}`, ':=', call('switched-on', name))];
  }
  if (option.kind === 'command') {
    // An assignment holds one line, so the shell puts several together again.
    const script = option.command.trim().split('\n').map(shellWord);
    const command = `sh -ec ${script.length > 1 ? `"$(printf '%s\\n' ${script.join(' ')})"` : script[0]}`;
    const failed = shellWord(`<missing>the?output?of?the?command?of?${name}`);
    const isNeeded = '$(filter-out clean distclean,$(or $(value MAKECMDGOALS),all))';
    return [
      assign(`${name}-command`, ':=', text(`${command} || echo ${failed}`)),
      conditional({ equal: [apply('origin', name), 'undefined'] }, [
        assign(name, ':=', apply('if', isNeeded, apply('shell', variable(`${name}-command`)))),
      ]),
    ];
  }
  const byDefault = assign(name, '?=', text(option.default));
  if (!option.choices) return [byDefault];
  const choices = text(option.choices.map((choice) => `<${choice}>`).join(''));
  const refusal = [`${name} is '`, variable(name), "', but must be one of: ", text(option.choices.join(', '))];
  const isUnknown = apply('findstring', ['<', variable(name), '>'], choices);
  return [byDefault, conditional({ equal: [isUnknown, ''] }, [assign('bad-setting', ':=', refusal)])];
}

function versionStatements(name: string, { file, prefixes }: VersionSource): Statement[] {
  const reads = prefixes.map((prefix) => {
    const before = prefix
      .replace(/[.*^$[\\/]/g, '\\$&')
      .replace(/\s+/g, '[[:space:]]*')
      .replace(/[^ -~]+/g, '.*')
      .replace(/(?<![\w])\d+/g, '[0-9]*');
    const version = prefix === '' ? '[0-9]' : '[0-9A-Za-z]';
    const script = shellWord(`/^${before}\\(${version}[0-9A-Za-z.+~_-]*\\).*/{s//\\1/p;q;}`);
    return `sed -n ${script} ${shellWord(`./${file}`.replace('.//', '/'))}`;
  });
  const found = apply('subst', variable('one-space'), '.', apply('strip', apply('shell', variable(`${name}-command`))));
  const missing = apply('error', text(`there is no version where gen-make found one in ${file}`));
  return [
    assign(`${name}-command`, ':=', text(`export LC_ALL=C; ${reads.join('; ')}`)),
    assign(name, ':=', found),
    conditional({ equal: [variable(name), ''] }, [assign(name, ':=', apply('if', IS_BUILDING, missing))]),
  ];
}
