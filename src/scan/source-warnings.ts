// Explains, before the linker fails, two main()s, no main(), and a source that is both compiled and included.
// A false warning is worse than none, so each check stays silent where a macro or an unseen file could matter.
import { posix } from 'node:path';
import { placeAt, type Diagnostic, type Place } from '../diagnostics/diagnostic.ts';
import type { WarningName } from '../project/model.ts';
import { isSurelyExternalFunction, mainIn, type Definition } from './c-definitions.ts';
import { codeOf } from './c-preprocess.ts';
import { isStandardHeader } from './c-standard-headers.ts';
import { cLanguageOf } from './c-text.ts';
import type { ParsedSource, SourceFiles } from './source-files.ts';

/** A program or library, with what the warnings need to know of it. */
export interface LinkedOutput {
  name: string;
  place: Place;
  needsMain: boolean;
  /** Its unconditional sources, relative to the root. */
  sources: string[];
  /** Those of the libraries and objects that it links. */
  linkedSources: string[];
  /** `NAME` or `NAME=value`. */
  defines: string[];
  /** A package, a prebuilt library, a generated or conditional source or another language may bring main(). */
  mayGetMainElsewhere: boolean;
}

export type Warning = Diagnostic & { name: WarningName };

const ENTRY_POINT = /\b(?:w?main|_tmain|w?WinMain|_start|asm|__asm__)\b|##/;
const HEADER_FOLDERS = ['.', 'include', 'inc', 'includes', 'src'];

export function sourceWarnings(files: SourceFiles, outputs: LinkedOutput[]): Warning[] {
  return outputs.flatMap((output) => [...mainWarnings(output, files), ...includedSources(output, files)]);
}

function mainWarnings(output: LinkedOutput, files: SourceFiles): Warning[] {
  if (!output.needsMain || output.defines.some((define) => /\bmain\b/.test(define))) return [];
  const candidates = output.sources.filter((path) => files.quickScan(path).main);
  const [first, ...others] =
    candidates.length > 1 ? candidates.flatMap((path) => certainMain(path, output, files)) : [];
  if (first && others.length > 0) {
    const more = others.length > 1 ? ` and ${others.length - 1} more` : '';
    return [
      {
        name: 'two-mains',
        severity: 'warning',
        message: `'${output.name}' has more than one main(): in ${first.file}, ${others[0]?.file}${more}`,
        place: output.place,
        related: [first, ...others].slice(0, 4).map((place) => ({ message: 'main() is defined here', place })),
        hint: 'put all but one under `exclude`, or set `each: file` or `each: directory` to get a program for each',
      },
    ];
  }
  if (output.mayGetMainElsewhere || output.sources.length === 0) return [];
  if (candidates.some((path) => looksLikeMain(files.quickScan(path).text))) return [];
  if (mayHaveMain([...candidates, ...output.sources, ...output.linkedSources], files)) return [];
  return [
    {
      name: 'no-main',
      severity: 'warning',
      message: `'${output.name}' is a program, but none of its sources defines main()`,
      place: output.place,
      hint: 'add the file with main() to `sources`, or use `type: static` for a library',
    },
  ];
}

/** A cheap test that saves parsing most programs. A false yes only means that a warning is missed. */
function looksLikeMain(text = ''): boolean {
  const at = text.search(/^(?:int )?main\b/m);
  return at !== -1 && text.lastIndexOf('/*', at) <= text.lastIndexOf('*/', at) && !text.includes('#if 0');
}

function certainMain(path: string, output: LinkedOutput, files: SourceFiles): Place[] {
  const file = files.read(path, output.defines);
  const main = file && mainIn(file);
  if (!main?.external || !file || !isCertain(main, file) || file.defined.includes('main')) return [];
  // A macro may open a namespace, or make this one weak.
  if (/\b[A-Z_]*(?:NAMESPACE|BEGIN)[A-Z_]*\b/.test(file.code) || /weak/i.test(file.code)) return [];
  return [placeAt(path, file.text, main.offset, 'main'.length)];
}

function isCertain({ offset }: Definition, file: ParsedSource): boolean {
  return file.balanced && file.spans.some(({ start, end, certain }) => certain && start <= offset && offset < end);
}

/** False only if every source, and every header that they may include, was read and never names an entry point. */
function mayHaveMain(sources: string[], files: SourceFiles): boolean {
  const queue = new Set(sources);
  if (sources.some((path) => !cLanguageOf(path))) return true;
  for (const path of queue) {
    const file = files.read(path, []);
    if (!file) return true;
    const possible = codeOf(file.code, file.spans, ({ active, certain }) => active || !certain);
    const macros = file.code.match(/^[ \t]*#[ \t]*(?:define|pragma)\b.*/gm) ?? [];
    if ([possible, ...macros].some((code) => ENTRY_POINT.test(code))) return true;
    for (const { name, active, certain } of file.includes) {
      if (!active && certain) continue;
      const headers = headersFor(name, path, files);
      if (headers.length === 0 && !isStandardHeader(name)) return true;
      for (const header of headers) queue.add(header);
    }
  }
  return false;
}

/** The include directories aren't known here, so every usual place counts. */
function headersFor(name: string, includer: string, files: SourceFiles): string[] {
  const headers: string[] = [];
  for (let folder = posix.dirname(includer); ; folder = posix.dirname(folder)) {
    headers.push(
      ...HEADER_FOLDERS.map((place) => posix.join(folder, place, name)).filter((path) => files.isFile(path)),
    );
    if (folder === posix.dirname(folder)) return headers;
  }
}

function includedSources(output: LinkedOutput, files: SourceFiles): Warning[] {
  if (output.sources.length < 2) return [];
  const warnings: Warning[] = [];
  for (const path of output.sources) {
    const file = files.quickScan(path).includes ? files.read(path, output.defines) : undefined;
    for (const { name, quoted, offset, active, certain, definedBefore } of file?.includes ?? []) {
      // After a #define, the included text may mean something else: a part of the file, or other names.
      if (!file || !active || !certain || definedBefore > 0 || !cLanguageOf(name)) continue;
      const beside = posix.join(posix.dirname(path), name);
      const isBeside = quoted && files.isFile(beside);
      const [included, ...namesakes] = output.sources.filter((source) =>
        isBeside ? source === beside : `/${source}`.endsWith(`/${name}`),
      );
      const part = included && included !== path && namesakes.length === 0 && files.read(included, output.defines);
      const clash = part && part.definitions.find((definition) => surelyClashes(definition, part));
      if (!part || !clash) continue;
      warnings.push({
        name: 'included-source',
        severity: 'warning',
        message: `'${output.name}' compiles ${part.path} twice: by itself, and included in ${path}`,
        place: placeAt(path, file.text, offset, name.length + 2),
        related: [
          {
            message: `so ${clash.name}() is defined twice`,
            place: placeAt(part.path, part.text, clash.offset, clash.name.length),
          },
        ],
        hint: `include a header instead, or put one of the two files under the target's \`exclude\``,
      });
    }
  }
  return warnings;
}

function surelyClashes(definition: Definition, file: ParsedSource): boolean {
  return isSurelyExternalFunction(definition) && !file.defined.includes(definition.name) && isCertain(definition, file);
}
