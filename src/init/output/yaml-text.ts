// Writes text as YAML scalars, quoted only where a plain one would read differently.

const NOT_TEXT = /^(?:null|true|false|yes|no|on|off|[-+]?\.inf|\.nan|[\d.+_-]+|0[xo]\w+|[\d.]+e[+-]?\d+)$/i;
const PLAIN = /^(?:[\p{L}\p{N}_./]|-\w)[\p{L}\p{N}_./*+=<> -]*$/u;

export function scalar(text: string): string {
  return PLAIN.test(text) && !NOT_TEXT.test(text) && !text.endsWith(' ') ? text : JSON.stringify(text);
}
