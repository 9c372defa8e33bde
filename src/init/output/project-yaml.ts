// Lays a draft out as project.yaml.
import type { Draft, Fields } from '../draft/draft.ts';
import { reasonLines } from '../wording.ts';
import { scalar } from './yaml-text.ts';

const WIDEST_LINE = 110;
const MOST_REASONS = 30;

export function projectYaml({ name, buildDir, comments, settings, targets, leftOut, problems }: Draft): string {
  const lines = [
    ...fieldLines({ name, build_dir: buildDir === 'build' ? undefined : buildDir, ...settings }, ''),
    ...comments.map((comment) => `# ${comment}`),
    '',
    'targets:',
    ...targets.flatMap((target, index) => [
      ...(index > 0 ? [''] : []),
      ...target.comments.map((comment) => `  # ${comment}`),
      `  ${scalar(target.name)}:`,
      ...fieldLines(target.fields, '    '),
    ]),
    ...commentBlock('To mend before this builds:', reasonLines(problems, 3)),
    ...commentBlock('Left out:', reasonLines(leftOut, 3)),
  ];
  return `${lines.join('\n')}\n`;
}

function commentBlock(heading: string, lines: string[]): string[] {
  const more = lines.length > MOST_REASONS ? [`and ${lines.length - MOST_REASONS} more`] : [];
  return lines.length === 0
    ? []
    : ['', `# ${heading}`, ...[...lines.slice(0, MOST_REASONS), ...more].map((line) => `#   ${line}`)];
}

function fieldLines(fields: Fields, indent: string): string[] {
  return filled(fields).flatMap(([key, value]) => {
    const start = `${indent}${scalar(key)}:`;
    const line = `${start} ${inline(value)}`;
    if (typeof value === 'string') return [line];
    if (Array.isArray(value)) {
      return line.length <= WIDEST_LINE || value.length === 1
        ? [line]
        : [start, ...value.map((item) => `${indent}  - ${scalar(item)}`)];
    }
    const isFlat = key !== 'when' && key !== 'files' && line.length <= WIDEST_LINE;
    return isFlat ? [line] : [start, ...fieldLines(value, `${indent}  `)];
  });
}

function inline(value: string | string[] | Fields): string {
  if (typeof value === 'string') return scalar(value);
  if (Array.isArray(value)) return value.length === 1 ? scalar(value.join('')) : `[${value.map(scalar).join(', ')}]`;
  return `{${filled(value)
    .map(([key, inner]) => `${scalar(key)}: ${inline(inner)}`)
    .join(', ')}}`;
}

function filled(fields: Fields): [string, string | string[] | Fields][] {
  return Object.entries(fields).flatMap(([key, value]): [string, string | string[] | Fields][] => {
    if (value === undefined) return [];
    const size = typeof value === 'string' || Array.isArray(value) ? value.length : filled(value).length;
    if (size === 0) return [];
    // A backslash in a path would be read as a slash, so a wildcard stands for it.
    return [
      [key, key === 'exclude' && Array.isArray(value) ? value.map((path) => path.replace(/[\\\t\n]/g, '?')) : value],
    ];
  });
}
