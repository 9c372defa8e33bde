// Bytes to text, in whichever encoding an editor saved the file.
import { isUtf8 } from 'node:buffer';

/** Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f. Some releases of Node 20 decode these wrongly. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The result has no byte-order mark, and its lines end in a line feed. */
export function decode(bytes: Buffer): string {
  return characters(bytes)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
}

/** Finds text that was read as Windows-1252 but looks like another code page, or like UTF-8 with a stray byte. */
export function misdecodedSpan(bytes: Buffer, text: string): { start: number; end: number } | undefined {
  if (isUtf8(bytes) || bytes.includes(0)) return undefined;
  const found = /[^\0-\x7f]{3,}|[ÂÃ][^\0-\x7f]|(?:[^\0-\x7f][@-~]){3,}/.exec(text);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}

function characters(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return bytes.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
