// Reads options and checks, the names whose values are settled when `make` runs.
import { didYouMean } from '../../diagnostics/nearest.ts';
import type { Check, Option } from '../model.ts';
import { isVariableName } from '../values/names.ts';
import type { Scope } from '../resolve/scope.ts';
import { readPackages } from './settings.ts';
import { listed, quoted } from '../source-file.ts';
import { isClean, readLiteral, readProse } from '../values/text.ts';
import { asBoolean, entryAt, isDamaged, isEmpty, scalarAt, scalarsAt, type Entry } from '../yaml/tree.ts';

type Reading = Pick<Scope, 'file' | 'projectName'>;

const CHECK_KINDS = ['header', 'function', 'flag', 'pkg_config', 'compiles'] as const;

const SUBJECTS = {
  header: { pattern: /^[^<>"\s,]+$/, hint: 'name one header, as in sys/mman.h' },
  function: { pattern: /^[A-Za-z_]\w*$/, hint: "name one C function, as in strlcpy; for anything else use 'compiles'" },
  flag: { pattern: /^-/, hint: "a flag starts with '-', as in -Wshadow" },
  compiles: { pattern: /\S/, hint: 'write the source text to compile' },
};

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

export function readCheck(scope: Reading, { key, value }: Entry): Check | undefined {
  const { file } = scope;
  if (!isVariableName(file, key, 'a check')) return undefined;
  const [kind, rival] = CHECK_KINDS.filter((kind) => scalarAt(value, kind));
  if (rival) {
    const hint = "write two checks, and join them with 'and' in a condition";
    return file.error(entryAt(value, rival)!.key, `a check takes '${kind}' or '${rival}', not both`, hint);
  }
  if (!kind) {
    if (isDamaged(value)) return undefined;
    return file.error(key, `the check ${quoted(key.text)} asks nothing`, `give it one of ${listed(CHECK_KINDS)}`);
  }
  const common = { name: key.text, place: file.place(key) };
  const scalar = scalarAt(value, kind)!;
  if (kind === 'pkg_config') {
    const [first, second] = readPackages(scope, scalar);
    if (second) return file.error(scalar, 'a check asks for one package', 'write a check for each');
    return first && { ...common, kind, package: first };
  }
  if (!isClean(file, scalar, kind === 'compiles')) return undefined;
  const subject = kind === 'header' ? scalar.text.replace(/^<(.*)>$/, '$1') : scalar.text;
  if (!SUBJECTS[kind].pattern.test(subject))
    return file.error(scalar, `'${kind}' can't be ${quoted(subject)}`, SUBJECTS[kind].hint);
  const language = scalarAt(value, 'language')?.text;
  return { ...common, kind, subject, language: language === 'cpp' ? 'cxx' : language === 'c' ? 'c' : undefined };
}
