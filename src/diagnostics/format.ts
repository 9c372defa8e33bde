// Lays a diagnostic out the way compilers do, so that editors can jump to it.
import { PLAIN, type Palette } from './colour.ts';
import type { Diagnostic, Place } from './diagnostic.ts';

const WIDEST_EXCERPT = 160;

export function formatDiagnostic(diagnostic: Diagnostic, palette: Palette = PLAIN): string {
  const paint = { error: palette.red, warning: palette.yellow, note: palette.cyan }[diagnostic.severity];
  const lines = located(diagnostic.place, `${paint(`${diagnostic.severity}:`)} ${diagnostic.message}`, palette);
  for (const { message, place } of diagnostic.related ?? []) {
    lines.push(...located(place, `${palette.cyan('note:')} ${message}`, palette));
  }
  if (diagnostic.hint) lines.push(`  ${palette.cyan('hint:')} ${diagnostic.hint}`);
  return `${lines.join('\n')}\n`;
}

function located(place: Place | undefined, message: string, palette: Palette): string[] {
  if (!place) return [`${palette.bold('gen-make:')} ${message}`];
  const position = [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
  return [`${palette.bold(`${position}:`)} ${message}`, ...excerpt(place, palette)];
}

function excerpt({ line, column, length = 1, text }: Place, palette: Palette): string[] {
  if (text === undefined) return [];
  const skipped = Math.max(0, (column ?? 1) - WIDEST_EXCERPT / 2);
  const from = text.length > WIDEST_EXCERPT ? skipped : 0;
  // A control character in the file must not drive the terminal.
  const shown = text.slice(from, from + WIDEST_EXCERPT).replace(/(?!\t)\p{Cc}/gu, '?');
  const gutter = `  ${line} | `;
  const lines = [palette.dim(gutter) + shown];
  if (column !== undefined) {
    const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/gu, ' ');
    const width = Math.max(1, Math.min(length, shown.length - (column - 1 - from)));
    lines.push(palette.dim('| '.padStart(gutter.length)) + indent + palette.green('^'.repeat(width)));
  }
  return lines;
}
