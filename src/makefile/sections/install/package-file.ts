// The fields of a library's .pc file.
import { compilerOf } from '../../../languages.ts';
import { ALWAYS, type Guard } from '../../../plan/guard.ts';
import type { PackageFile, Requirement } from '../../../plan/install/model.ts';
import type { Value } from '../../../plan/model.ts';
import type { Target } from '../../../project/model.ts';
import type { Expressions } from '../../expressions.ts';
import { fromTable } from '../../machine.ts';
import { call, spaced, text, type Expression } from '../../syntax.ts';
import { addition, type Addition } from './additions.ts';

type Field = 'cflags' | 'libs' | 'requires' | 'lib-dirs';

export function packageFileAdditions(target: Target, file: PackageFile, expressions: Expressions): Addition[] {
  const set = (field: string, word: Expression, guard: Guard = ALWAYS) =>
    addition(`${target.id}.pc-${field}`, word, guard);
  const prose = (words: string) => text(words.replace(/\s+/g, ' ').replace(/\\+$/, '').trim());
  return [
    addition('.packages', target.id, ALWAYS),
    set('name', text(file.name)),
    set('description', prose(file.description)),
    ...(file.url ? [set('url', prose(file.url))] : []),
    set('version', expressions.text(file.version)),
    ...(file.to ? [set('folder', expressions.text(file.to))] : []),
    // Headers in a folder of their own are included by either spelling: <geo/shapes.h> or <shapes.h>.
    set('cflags', '-I$${includedir}'),
    ...file.requirements.flatMap(({ guard, value }) =>
      fieldsOf(value, target, expressions).map(([field, word]) =>
        set(value.isPublic || field === 'lib-dirs' ? field : `private-${field}`, word, guard),
      ),
    ),
    ...file.staticFlags.flatMap(({ guard, value }) =>
      fieldsOf(value, target, expressions).map(([, word]) => set('static-cflags', word, guard)),
    ),
    set('static-alone', 'yes', file.isStaticAlone),
  ];
}

function fieldsOf(needed: Requirement, { host }: Target, expressions: Expressions): [Field, Expression][] {
  const folder = (value: Value) => call('.pc-folder', expressions.text(value));
  const words = (values: Value[]) => spaced(values.map((value) => expressions.word(value)));
  switch (needed.kind) {
    case 'header-dir':
      return isIncludedir(needed.value) ? [] : [['cflags', ['-I', folder(needed.value)]]];
    case 'include':
      return [['cflags', ['-I', expressions.word(needed.value)]]];
    case 'define':
      return [['cflags', ['-D', expressions.word(needed.value)]]];
    case 'compile-flags':
      return [['cflags', words(needed.words)]];
    case 'link-flags':
      return [['libs', words(needed.words)]];
    case 'lib':
      return [['libs', expressions.word(needed.value)]];
    case 'library':
      return [
        ['lib-dirs', ['-L', needed.to ? folder(needed.to) : '$${libdir}']],
        ['libs', text(`-l${needed.name}`)],
      ];
    case 'external-library':
      return [
        ['lib-dirs', '-L$${libdir}'],
        ['libs', text(`-l${needed.library.name}`)],
      ];
    case 'runtime': {
      const runtime = compilerOf(needed.language).linking?.runtime;
      return runtime ? [['libs', fromTable(runtime, host)]] : [];
    }
    case 'package': {
      const { name, bound } = needed.package;
      return [['requires', text(bound ? `${name} ${bound.operator} ${bound.version}` : name)]];
    }
    case 'pc-file':
      return [['requires', text(needed.name)]];
    default:
      return [];
  }
}

function isIncludedir([first, ...rest]: Value): boolean {
  return rest.length === 0 && typeof first === 'object' && first.slot === 'folder' && first.name === 'includedir';
}
