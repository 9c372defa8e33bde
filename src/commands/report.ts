// Prints diagnostics to standard error.
import { paletteFor } from '../diagnostics/colour.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { formatDiagnostic } from '../diagnostics/format.ts';

export function report(diagnostics: readonly Diagnostic[]): void {
  const palette = paletteFor(process.stderr);
  for (const diagnostic of diagnostics) process.stderr.write(formatDiagnostic(diagnostic, palette));
}
