// Lays a draft out as project.yaml.
import type { Draft, DraftTarget, Fields } from '../draft/draft.ts';
import { printable, reasonLines, wrapped } from '../wording.ts';
import { scalar } from './yaml-text.ts';

type Value = Exclude<Fields[string], undefined>;

const WIDEST_LINE = 110;
const MOST_REASONS = 30;
/** With more targets than this, each that fits on one line gets only that. */
const MOST_ROOMY_TARGETS = 8;
/** A longer list fills its lines. */
const MOST_LISTED_ITEMS = 4;
/** Maps whose keys are the user's own, so that each entry gets a line. */
const TABLES = ['when', 'files', 'options', 'checks', 'require'];
/** Keys that take `true` for a map of defaults. */
const TRUE_WHEN_EMPTY = ['install', 'cmake'];
/** Keys whose empty value differs from their default. */
const KEPT_EMPTY = ['install.headers', 'cmake.namespace'];

export function projectYaml(draft: Draft): string {
  const { name, buildDir, comments, settings, targets, leftOut, problems, notCarriedOver = [], failures = [] } = draft;
  const laidOut = targets.map((target) => targetLines(target, targets.length > MOST_ROOMY_TARGETS));
  const isApart = (at: number) => at > 0 && laidOut[at]!.length + laidOut[at - 1]!.length > 2;
  const top = fieldLines({ name, build_dir: buildDir === 'build' ? undefined : buildDir, ...settings }, '');
  const lines = [
    ...top.flatMap((line) => (TABLES.some((key) => line === `${key}:`) ? ['', line] : line)),
    ...comments.map((comment) => `# ${comment}`),
    '',
    'targets:',
    ...laidOut.flatMap((target, at) => (isApart(at) ? ['', ...target] : target)),
    ...commentBlock('A trial build failed.', failures.map(printable)),
    ...commentBlock('To mend before this builds:', reasonLines(problems, 3)),
    ...commentBlock('Left out:', reasonLines(leftOut, 3)),
    ...commentBlock('Unlike the old build:', notCarriedOver.flatMap(wrapped)),
  ];
  return `${lines.join('\n')}\n`;
}

function targetLines({ name, comments, fields }: DraftTarget, isBrief: boolean): string[] {
  const start = `  ${scalar(name)}:`;
  const line = `${start} ${inline(fields)}`;
  const body = isBrief && line.length <= WIDEST_LINE ? [line] : [start, ...fieldLines(fields, '    ')];
  return [...comments.map((comment) => `  # ${comment}`), ...body];
}

function commentBlock(heading: string, lines: string[]): string[] {
  const more = lines.length > MOST_REASONS ? [`and ${lines.length - MOST_REASONS} more`] : [];
  return lines.length === 0
    ? []
    : ['', `# ${heading}`, ...[...lines.slice(0, MOST_REASONS), ...more].map((line) => `#   ${line}`)];
}

function fieldLines(fields: Fields, indent: string, parent = ''): string[] {
  return filled(fields, parent).flatMap(([key, value]) => {
    const start = `${indent}${scalar(key)}:`;
    if (isListOfMaps(value)) return [start, ...value.flatMap((item) => itemLines(item, `${indent}  `, key))];
    const line = `${start} ${inline(value, false, key)}`;
    if (Array.isArray(value) && value.length === 1) return textLines(start, value[0]!, indent);
    if (typeof value !== 'object' || value === null)
      return typeof value === 'string' ? textLines(start, value, indent) : [line];
    const isTable = TABLES.includes(key) && (indent === '' || filled(value as Fields, key).length > 1);
    if (line.length <= WIDEST_LINE && !isTable && !line.includes('\\n')) return [line];
    if (!Array.isArray(value)) return [start, ...fieldLines(value, `${indent}  `, key)];
    if (key !== 'command' && value.length > MOST_LISTED_ITEMS) return bracketedLines(start, value, indent);
    return [start, ...value.flatMap((item) => textLines(`${indent}  -`, item, `${indent}  `))];
  });
}

function isListOfMaps(value: Value): value is Fields[] {
  return Array.isArray(value) && typeof value[0] === 'object';
}

function itemLines(item: Fields, indent: string, key: string): string[] {
  const line = `${indent}- ${inline(item, true, key)}`;
  if (line.length <= WIDEST_LINE) return [line];
  const [first = '', ...rest] = fieldLines(item, `${indent}  `, key);
  return [`${indent}- ${first.trimStart()}`, ...rest];
}

function bracketedLines(start: string, items: string[], indent: string): string[] {
  const lines = [`${indent} `];
  for (const item of items.map((each) => ` ${scalar(each)},`)) {
    if (lines.at(-1)!.trim() && lines.at(-1)!.length + item.length > WIDEST_LINE) lines.push(`${indent} `);
    lines[lines.length - 1] += item;
  }
  return [`${start} [`, ...lines, `${indent}]`];
}

/** Source text keeps its lines, and a long run of flags is folded. */
function textLines(start: string, text: string, indent: string): string[] {
  const line = `${start} ${scalar(text, false)}`;
  const block = (style: string, lines: string[]) => [
    `${start} ${style}`,
    ...lines.map((each) => each && `${indent}  ${each}`),
  ];
  if (/^\S[^]*\S$/.test(text) && text.includes('\n') && !/[^\P{Cc}\n\t]/u.test(text))
    return block('|-', text.split('\n'));
  if (line.length <= WIDEST_LINE || !/flags:$/.test(start) || !/^\S+(?: \S+)*$/.test(text)) return [line];
  return block('>-', text.match(new RegExp(`\\S.{0,${WIDEST_LINE - indent.length - 3}}(?= |$)|\\S+`, 'g'))!);
}

function inline(value: Value, inBrackets = true, parent = ''): string {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? scalar(value, inBrackets) : String(value);
  if (isListOfMaps(value)) return `[${value.map((item) => inline(item, true, parent)).join(', ')}]`;
  if (Array.isArray(value))
    return value.length === 1 ? scalar(value[0]!, inBrackets) : `[${value.map((item) => scalar(item)).join(', ')}]`;
  return `{${filled(value, parent)
    .map(([key, inner]) => `${scalar(key)}: ${inline(inner, true, key)}`)
    .join(', ')}}`;
}

function filled(fields: Fields, parent: string): [string, Value][] {
  return Object.entries(fields).flatMap(([key, value]): [string, Value][] => {
    if (value !== undefined && KEPT_EMPTY.includes(`${parent}.${key}`)) return [[key, value]];
    if (value === undefined || value === '') return [];
    if (typeof value === 'object' && value && (Array.isArray(value) ? value : filled(value, key)).length === 0)
      return TRUE_WHEN_EMPTY.includes(key) ? [[key, true]] : [];
    // A backslash in a path would be read as a slash, so a wildcard stands for it.
    const isPaths = key === 'exclude' && Array.isArray(value) && !isListOfMaps(value);
    return [[key, isPaths ? value.map((path) => path.replace(/[\\\t\n]/g, '?')) : value]];
  });
}
