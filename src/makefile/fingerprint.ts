// The checksum by which the Makefile notices an edit to project.yaml. make gets it from `tr` and `cksum`.

/** NUL, CR and the bytes of byte-order marks, so that line ends and UTF-16 don't count as a change. */
const IGNORED = new Set([0x00, 0x0d, 0xef, 0xbb, 0xbf, 0xfe, 0xff]);

const POLYNOMIAL = 0x04c11db7;

const TABLE = Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 24;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? POLYNOMIAL : 0);
  return remainder;
});

/** POSIX cksum: a CRC of the bytes and then of their count. Node's zlib has a different one. */
export function fingerprint(bytes: Uint8Array): number {
  const kept = bytes.filter((byte) => !IGNORED.has(byte));
  let sum = 0;
  const feed = (byte: number) => (sum = (sum << 8) ^ TABLE[(sum >>> 24) ^ byte]!);
  kept.forEach(feed);
  for (let length = kept.length; length > 0; length >>>= 8) feed(length & 0xff);
  return ~sum >>> 0;
}
