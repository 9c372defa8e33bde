// Reads what a run of Autoconf's configure left behind: its templates, their values, and the checks behind them.
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { isHeader, languageOf } from '../../../languages.ts';
import type { Fields } from '../../draft/draft.ts';
import { listed } from '../../wording.ts';
import type { CodeText } from '../calls/code-text.ts';
import type { InstalledFile, OldBuild, OldCheck, OldTemplate } from '../description.ts';

type Configuration = Pick<OldBuild, 'name' | 'version' | 'templates' | 'checks' | 'packages' | 'notes'>;

/** Macros that configure sets in every project, whatever the machine. */
const SAME_EVERYWHERE = /^(?:PACKAGE(?:_\w+)?|VERSION|STDC_HEADERS|LT_OBJDIR|_\w+)$/;

/** Undefined where configure hasn't run in this folder, or isn't Autoconf's. */
export function readConfiguration(
  directory: string,
  code: CodeText,
  installs: InstalledFile[],
): Configuration | undefined {
  const status = textOf(join(directory, 'config.status'));
  if (!status.includes('ac_cs_version')) return undefined;
  const log = textOf(join(directory, 'config.log'));
  const substitutions = tableIn(status, 'S');
  // The header itself can't tell, since it also has defines under conditions that don't hold here.
  const defined = tableIn(status, 'D');
  const sourceDir = resolve(directory, /^srcdir='(.*)'$/m.exec(status)?.[1] ?? '.');
  const filesOf = (list: string) =>
    (new RegExp(`^${list}="(.*)"$`, 'm').exec(status)?.[1]?.match(/\S+/g) ?? []).flatMap((entry) => {
      const [output = '', input = `${output}.in`] = entry.split(':');
      const isCode = isHeader(output) || languageOf(output) !== undefined;
      const files = { output: resolve(directory, output), input: resolve(sourceDir, input) };
      const isInstalled = !output.endsWith('.pc') && installs.some(({ path }) => path === files.output);
      return (isCode || isInstalled) && fs.existsSync(files.input) ? [files] : [];
    });

  const questions = questionsIn(log, substitutions.get('LIBS') ?? '');
  const checks: OldCheck[] = [];
  const fixed: string[] = [];
  const headers = filesOf('config_headers').map(({ input, output }, index): OldTemplate => {
    const isInstalled = installs.some(({ path }) => path === output);
    // The system's headers read the names that start with an underscore.
    const isRead = (name: string) => isInstalled || name.startsWith('_') || code.readsMacro(name);
    const values: OldTemplate['values'] = {};
    for (const [, name = ''] of textOf(input).matchAll(/^\s*#\s*undef\s+(\w+)/gm)) {
      if (!isRead(name)) continue;
      const [question, value] = [questions.get(name), defined.get(name)?.trim()];
      if (question && !checks.some((check) => check.name === name)) {
        checks.push({ name, question, holds: value !== undefined });
      }
      if (question || value === undefined) continue;
      values[name] = value;
      if (!SAME_EVERYWHERE.test(name) && /^(?:HAVE|SIZEOF|WORDS|USE)_/.test(name)) fixed.push(name);
    }
    const needsTemplate = index > 0 || isInstalled || !isListOfMacros(textOf(input), textOf(output));
    return { input: needsTemplate ? input : undefined, output, syntax: 'autoconf', values };
  });
  const others = filesOf('config_files').map(({ input, output }): OldTemplate => {
    const names = Array.from(textOf(input).matchAll(/@(\w+)@/g), ([, name = '']) => name);
    const known = names.filter((name) => substitutions.has(name));
    fixed.push(...known.filter((name) => !SAME_EVERYWHERE.test(name)));
    const values = Object.fromEntries(known.map((name) => [name, substitutions.get(name) ?? '']));
    return { input, output, syntax: 'autoconf', values };
  });
  const packages = log.matchAll(/\$PKG_CONFIG --exists --print-errors "([^"$]*)"\n[^\n]*\$\? = 0/g);
  return {
    name: substitutions.get('PACKAGE_TARNAME') || undefined,
    version: substitutions.get('PACKAGE_VERSION') || undefined,
    templates: [...headers, ...others],
    checks,
    packages: [...new Set([...packages].flatMap(([, list = '']) => list.match(/(?<!\S)[A-Za-z]\S*/g) ?? []))],
    notes:
      fixed.length > 0
        ? [`These keep the values that configure found on this machine: ${listed([...new Set(fixed)], 8)}`]
        : [],
  };
}

function textOf(path: string): string {
  return fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
}

/** autoheader's template goes when Autoconf does, and isn't needed if all that comes of it is a list of macros. */
function isListOfMacros(template: string, header: string): boolean {
  const rest = header.replace(/\/\*[^]*?\*\//g, '').replace(/^\s*#\s*(?:if|ifn?def)\b.*\s*#\s*endif/gm, '');
  const isFilledIn = ([, name]: RegExpMatchArray) => new RegExp(`^#undef ${name}$`, 'm').test(template);
  const defines = /^#define (\w+)(?: .*)?$/gm;
  const isOnlyDefines = rest.replace(defines, '').trim() === '' && [...rest.matchAll(defines)].every(isFilledIn);
  return template.includes('by autoheader') && isOnlyDefines;
}

/** config.status holds substitutions (S) and defines (D) as awk strings, of which a long one goes on over several lines. */
function tableIn(status: string, table: 'S' | 'D'): Map<string, string> {
  const entries = status.replaceAll('"\\\n"', '').matchAll(new RegExp(String.raw`^${table}\["(\w+)"\]="(.*)"$`, 'gm'));
  const unescaped = (text: string) => text.replace(/\\(.)/g, (_, char: string) => (char === 'n' ? '\n' : char));
  return new Map(Array.from(entries, ([, name = '', value = '']) => [name, unescaped(value)]));
}

/** By the macro that Autoconf names after each. The log's cache variables tell a function from a type or a program. */
function questionsIn(log: string, libs: string): Map<string, Fields> {
  const questions = new Map<string, Fields>();
  const cached = new Set(Array.from(log.matchAll(/^ac_cv_(\w+)=/gm), ([, name]) => name));
  const libraries = libs.match(/(?<=(?:^|\s)-l)\S+/g) ?? [];
  for (const [, verb, subject = ''] of log.matchAll(/^configure:\d+: checking (for|size of) (.+)/gm)) {
    const word = subject.replaceAll('*', 'p').replace(/\W/g, '_');
    if (verb === 'size of' && cached.has(`sizeof_${word}`)) {
      const isBuiltIn = /^(?:(?:unsigned|char|short|int|long|float|double|void|\*) ?)+$/.test(subject);
      const headers = isBuiltIn ? [] : ['stddef.h', 'stdint.h', 'stdio.h', 'time.h', 'sys/types.h'];
      if (isBuiltIn || /^(?:s?size|off|time|ptrdiff|wchar|u?int\w+)_t$/.test(subject)) {
        questions.set(`SIZEOF_${word.toUpperCase()}`, { sizeof: subject, headers });
      }
    } else if (cached.has(`header_${word}`)) questions.set(`HAVE_${word.toUpperCase()}`, { header: subject });
    else if (cached.has(`func_${word}`))
      questions.set(`HAVE_${word.toUpperCase()}`, { function: subject, libs: libraries });
  }
  return questions;
}
