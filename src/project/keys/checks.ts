// Reads checks: the questions about the system that are answered when `make` runs.
import type { Check, ProbeKind } from '../model.ts';
import type { Site } from '../resolve/scope.ts';
import { listed, quoted, type SourceFile } from '../source-file.ts';
import { isVariableName } from '../values/names.ts';
import { isClean } from '../values/text.ts';
import { entryAt, isDamaged, scalarAt, scalarsAt, type Entry, type Node, type Scalar } from '../yaml/tree.ts';
import { readPackages, readSettings } from './settings.ts';

const C_TYPE = /^(?!sizeof\b)[A-Za-z_:][^;{}#]*$/;

const SUBJECTS: Record<ProbeKind, { pattern: RegExp; hint: string }> = {
  header: { pattern: /^[^<>"\s,]+$/, hint: 'name one header, as in sys/mman.h' },
  function: { pattern: /^[A-Za-z_]\w*$/, hint: "name one C function, as in strlcpy; for anything else use 'compiles'" },
  symbol: {
    pattern: /^[A-Za-z_]\w*(::\w+)*$/,
    hint: 'name one macro, function, variable or constant, as in O_CLOEXEC',
  },
  member: {
    pattern: /^[A-Za-z_][\w :<>,]*(\.[A-Za-z_]\w*)+$/,
    hint: 'write the type, a dot and the member, as in struct stat.st_mtim',
  },
  type: { pattern: C_TYPE, hint: 'name one type, as in ssize_t or struct timespec' },
  sizeof: { pattern: C_TYPE, hint: 'name one type, as in off_t or void *' },
  flag: { pattern: /^-/, hint: "a flag starts with '-', as in -Wshadow" },
  compiles: { pattern: /\S/, hint: 'write the source text to compile' },
  links: { pattern: /\S/, hint: 'write the source text of a program, with its main' },
};

const KINDS = [...(Object.keys(SUBJECTS) as ProbeKind[]), 'program' as const];
const CONTEXT_KEYS = ['headers', 'defines', 'includes', 'flags', 'libs', 'lib_dirs', 'pkg_config'];

export function readCheck(site: Site, { key, value: node }: Entry): Check | undefined {
  const { file } = site;
  if (!isVariableName(file, key, 'a check')) return undefined;
  // Beside another question, `pkg_config` is context for it.
  const [kind = scalarsAt(node, 'pkg_config').length > 0 ? 'pkg_config' : undefined, rival] = KINDS.filter(
    (each) => scalarsAt(node, each).length > 0,
  );
  if (rival) {
    const hint =
      kind === 'header'
        ? "to include a header first, write 'headers'; else write two checks, and join them with 'and' in a condition"
        : kind === 'member' && rival === 'type'
          ? SUBJECTS.member.hint
          : "write two checks, and join them with 'and' in a condition";
    return file.error(entryAt(node, rival)!.key, `a check takes '${kind}' or '${rival}', not both`, hint);
  }
  if (!kind) {
    if (isDamaged(node)) return undefined;
    const hint = `give it one of ${listed([...KINDS, 'pkg_config'])}`;
    return file.error(key, `the check ${quoted(key.text)} asks nothing`, hint);
  }
  const common = { name: key.text, place: file.place(key) };
  if (kind === 'pkg_config' || kind === 'program') {
    const needless = CONTEXT_KEYS.find((each) => each !== kind && entryAt(node, each));
    if (needless) {
      const hint = "it is context for a check that compiles, such as 'header' or 'symbol'";
      return file.error(entryAt(node, needless)!.key, `a '${kind}' check takes no '${needless}'`, hint);
    }
  }
  if (kind === 'program') {
    const names = scalarsAt(node, kind);
    return names.every((name) => isProgramName(file, name))
      ? { ...common, kind, names: names.map(({ text }) => text) }
      : undefined;
  }
  if (kind === 'pkg_config') {
    const scalars = scalarsAt(node, kind);
    const [first, second] = scalars.flatMap((scalar) => readPackages(site, scalar));
    if (second) return file.error(scalars.at(-1)!, 'a check asks for one package', 'write a check for each');
    return first && { ...common, kind, package: first };
  }
  const subject = readSubject(file, kind, kind, scalarAt(node, kind)!);
  const headers = scalarsAt(node, 'headers').flatMap((scalar) => readSubject(file, 'header', 'headers', scalar) ?? []);
  const settings = readSettings(site, node);
  return subject === undefined
    ? undefined
    : { ...common, kind, subject, headers, settings, language: languageIn(node) };
}

function readSubject(file: SourceFile, kind: ProbeKind, key: string, scalar: Scalar): string | undefined {
  if (!isClean(file, scalar, kind === 'compiles' || kind === 'links')) return undefined;
  const subject = kind === 'header' ? scalar.text.replace(/^<(.*)>$/, '$1') : scalar.text;
  if (SUBJECTS[kind].pattern.test(subject)) return subject;
  const hint = key === 'headers' ? 'several go in a list, as in [sys/types.h, unistd.h]' : SUBJECTS[kind].hint;
  return file.error(scalar, `'${key}' can't be ${quoted(subject)}`, hint);
}

function isProgramName(file: SourceFile, scalar: Scalar): boolean {
  if (/^[\p{L}\w./+@][\p{L}\w./+@-]*$/u.test(scalar.text)) return true;
  const hint = 'name a command without arguments; several to try go in a list, as in [gawk, awk]';
  return file.error(scalar, `'program' can't be ${quoted(scalar.text)}`, hint) ?? false;
}

function languageIn(node: Node): 'c' | 'cxx' | undefined {
  const language = scalarAt(node, 'language')?.text;
  return language === 'cpp' ? 'cxx' : language === 'c' ? 'c' : undefined;
}
