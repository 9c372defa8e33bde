// A Makefile is bytes, not Unicode. Inside the executor a string holds one byte a character; these convert at its edge.

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

export function toBytes(text: string): string {
  return isAscii(text) ? text : Buffer.from(text).toString('latin1');
}

export function toUnicode(bytes: string): string {
  return isAscii(bytes) ? bytes : Buffer.from(bytes, 'latin1').toString();
}

export function isUtf8(bytes: string): boolean {
  return toBytes(toUnicode(bytes)) === bytes;
}

/** A name in the form that node:fs takes. */
export function toPath(bytes: string): string | Buffer {
  return isAscii(bytes) ? bytes : Buffer.from(bytes, 'latin1');
}
