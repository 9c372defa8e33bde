// The stamp is a Makefile's second line. It shows that gen-make wrote the file, and whether it was edited since.
import { createHash } from 'node:crypto';
import { sourceListsIn } from './source-lists.ts';

export const FORMAT = 2;

const STAMP = /^# gen-make format (\d+), checksum ([0-9a-f]*)\r?$/m;
const STAMP_WITHIN = 2000;

export const BLANK_STAMP = `# gen-make format ${FORMAT}, checksum `;

export type Authorship = 'generated' | 'edited' | 'foreign' | 'newer';

export function stamped(text: string): string {
  return text.replace(STAMP, BLANK_STAMP + checksumOf(text, FORMAT));
}

export function isStamped(text: string): boolean {
  return STAMP.test(text.slice(0, STAMP_WITHIN));
}

/** The checksum says nothing of the lists of sources: see edited-lists.ts. */
export function authorshipOf(text: string): Authorship {
  const [, format, checksum] = STAMP.exec(text.slice(0, STAMP_WITHIN)) ?? [];
  if (format === undefined) return 'foreign';
  if (Number(format) > FORMAT) return 'newer';
  return checksum === checksumOf(text, Number(format)) ? 'generated' : 'edited';
}

export function defaultConfigIn(text: string): string | undefined {
  return isStamped(text) ? /^CONFIG \?= (\S+)/m.exec(text)?.[1] : undefined;
}

/** A checkout that changed the line ends has edited nothing. In format 1 the lists of sources counted too. */
function checksumOf(text: string, format: number): string {
  const whole = text.replaceAll('\r\n', '\n').replace(STAMP, '');
  return createHash('sha256')
    .update(format === 1 ? whole : sourceListsIn(whole).rest)
    .digest('hex')
    .slice(0, 16);
}
