// Writes text as YAML scalars, quoted only where a plain one would read differently.

const NOT_TEXT = /^(?:null|true|false|yes|no|on|off|[-+]?\.inf|\.nan|[\d.+_-]+|0[xo]\w+|[\d.]+e[+-]?\d+)$/i;
/** A version of three parts is no number, and a whole number reads back as it is written. */
const SAFE_DIGITS = /^(?:\d+(?:\.\d+){2,}|0|[1-9]\d{0,8})$/;
const PLAIN = /^(?:[\p{L}\p{N}_./]|--?\w)[\p{L}\p{N}_./*+=<>() -]*$/u;
/** Outside `[ ]` and `{ }`, commas, quotes and placeholders mean nothing to YAML. */
const PLAIN_ON_ITS_OWN = /^(?:[\p{L}\p{N}_./$]|--?\w)(?:[\p{L}\p{N}_./*+=<>() ,;$|{}'"-]|:(?=\S))*$/u;

export function scalar(text: string, inBrackets = true): string {
  const isPlain = (inBrackets ? PLAIN : PLAIN_ON_ITS_OWN).test(text) && !NOT_TEXT.test(text) && !text.endsWith(' ');
  if (isPlain || SAFE_DIGITS.test(text)) return text;
  return /["\\]/.test(text) && !/['\p{Cc}\u2028\u2029]/u.test(text) ? `'${text}'` : JSON.stringify(text);
}
