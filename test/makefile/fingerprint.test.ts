import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprint } from '../../src/makefile/fingerprint.ts';

test('the sum is the one that tr and cksum give', () => {
  const agrees = (input) => {
    const printed = execFileSync('sh', ['-c', String.raw`LC_ALL=C tr -d '\000\r\357\273\277\376\377' | cksum`], {
      input,
    });
    expect(fingerprint(input)).toBe(parseInt(String(printed)));
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 700, size: 'max' }), agrees), { seed: 1, numRuns: 30 });
});
