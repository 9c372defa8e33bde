// Reads options, the make variables that users can set.
import { didYouMean } from '../../diagnostics/nearest.ts';
import type { Option } from '../model.ts';
import { isVariableName } from '../values/names.ts';
import type { Scope } from '../resolve/scope.ts';
import { listed, quoted } from '../source-file.ts';
import { readLiteral, readProse } from '../values/text.ts';
import { asBoolean, entryAt, isDamaged, isEmpty, scalarAt, scalarsAt, type Entry } from '../yaml/tree.ts';

type Reading = Pick<Scope, 'file' | 'projectName'>;

export function readOption(scope: Reading, { key, value }: Entry): Option | undefined {
  const { file } = scope;
  if (!isVariableName(file, key, 'an option')) return undefined;
  const common = { name: key.text, place: file.place(key), help: readProse(scalarAt(value, 'help')) };
  const command = scalarAt(value, 'command');
  if (command) {
    const rival = entryAt(value, 'default') ?? entryAt(value, 'choices');
    if (rival)
      return file.error(
        rival.key,
        `an option with a 'command' takes no '${rival.key.text}'`,
        "the command's output is its default",
      );
    const text = readLiteral(scope, command, true);
    return text && { ...common, kind: 'command', command: text.value };
  }
  const typed = value.kind === 'scalar' && !isEmpty(value) ? value : scalarAt(value, 'default');
  const choices = scalarsAt(value, 'choices').flatMap((choice) => readLiteral(scope, choice)?.value ?? []);
  const truth = typed?.plain && choices.length === 0 ? asBoolean(typed.text) : undefined;
  if (truth !== undefined) return { ...common, kind: 'boolean', default: truth };
  const text = typed ? readLiteral(scope, typed)?.value : (choices[0] ?? '');
  if (text === undefined || isDamaged(value)) return undefined;
  if (choices.length === 0) return { ...common, kind: 'text', default: text };
  if (choices.includes(text)) return { ...common, kind: 'text', default: text, choices };
  const hint = didYouMean(text, choices) ?? `write ${listed(choices)}`;
  return file.error(typed ?? key, `the default ${quoted(text)} isn't among the choices`, hint);
}
