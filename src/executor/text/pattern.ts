// Patterns with one `%`, as in rules, vpath and patsubst.
import { cutUnquoted } from './words.ts';

export interface Pattern {
  /** The whole text, where there is no `%`. */
  prefix: string;
  suffix: string | undefined;
}

export function parsePattern(text: string): Pattern {
  const percent = text.indexOf('%');
  if (percent === -1) return { prefix: text, suffix: undefined };
  if (text[percent - 1] !== '\\') return { prefix: text.slice(0, percent), suffix: text.slice(percent + 1) };
  const { before, rest } = cutUnquoted(text, '%');
  return { prefix: before, suffix: rest ? rest.slice(1) : undefined };
}

/** What `%` stands for, or undefined if the name doesn't match. */
export function matchPattern({ prefix, suffix }: Pattern, name: string): string | undefined {
  if (suffix === undefined) return name === prefix ? '' : undefined;
  if (name.length < prefix.length + suffix.length || !name.endsWith(suffix) || !name.startsWith(prefix)) {
    return undefined;
  }
  return name.slice(prefix.length, name.length - suffix.length);
}

export function fillPattern({ prefix, suffix }: Pattern, stem: string): string {
  return suffix === undefined ? prefix : prefix + stem + suffix;
}

export function patternText(pattern: Pattern): string {
  return fillPattern(pattern, '%');
}
