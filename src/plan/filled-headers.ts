// Lists the headers that templates give, with the folders in which their users would look first.
import { posix } from 'node:path';
import { isHeader } from '../languages.ts';
import { blocksIn } from '../project/keys/blocks.ts';
import type { FilledHeader } from '../scan/hidden-headers.ts';
import { literal } from './context.ts';
import type { Plan, PlannedTarget, Unit } from './model.ts';

export function filledHeadersOf({ targets }: Plan): FilledHeader[] {
  return targets
    .filter(({ target }) => target.type === 'template')
    .flatMap(({ target: { id, place }, generators }) => {
      const isUser = ({ target }: PlannedTarget) =>
        blocksIn(target).some(({ uses }) => uses.some(({ value }) => value === id));
      const searchedFirst = [...new Set(targets.filter(isUser).flatMap(({ units }) => units.flatMap(foldersOf)))];
      return generators.flatMap(({ outputs: [output], needs: [input] }) => {
        const name = literal(output!.slice(1))?.slice(`/gen/${id}/`.length);
        return name && isHeader(name) ? [{ name, template: literal(input!.value)!, place, searchedFirst }] : [];
      });
    });
}

function foldersOf({ sources, entries }: Unit): string[] {
  const includes = entries.flatMap(({ list, value }) => (list === 'includes' ? value : []));
  return [
    ...sources.flatMap(({ path, isGenerated }) => (isGenerated ? [] : posix.dirname(path))),
    ...includes.flatMap((word) => literal(word)?.match(/(?<=^-I).+/s) ?? []),
  ];
}
