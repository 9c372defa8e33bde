// Reads a compiler's complaint for what would mend it.
import { unique } from '../../collections.ts';
import type { Language } from '../../tree/languages.ts';
import type { OldDefine } from '../read/old-build-files.ts';

/** Tried in turn where the complaint itself suggests nothing. */
export const DIALECTS: Partial<Record<Language, string[]>> = {
  c: ['-D_GNU_SOURCE', '-std=gnu2x', '-std=gnu89'],
  cxx: ['-std=gnu++20', '-std=gnu++2b', '-std=gnu++14', '-std=gnu++98', '-fpermissive'],
};

/** One standard library's headers bring these along, and code written against it forgets to include them. */
const OFTEN_FORGOTTEN = Object.entries({
  algorithm:
    'sort|stable_sort|find|find_if|remove_if|count_if|for_each|reverse|shuffle|transform|clamp|m(?:ax|in)_element',
  array: 'array',
  chrono: 'chrono',
  climits: '(?:U?INT|U?L?LONG|CHAR|SHRT|PATH)_M(?:AX|IN)',
  cmath: 'sqrtf?|powf?|floorf?|ceilf?|roundf?|fabsf?|sinf?|cosf?|isnan|isinf|M_PI',
  cstdint: 'u?int(?:\\d+|ptr)_t',
  cstdio: 'f?printf|sn?printf|s?scanf',
  cstdlib: 's?rand|atoi|exit|malloc',
  cstring: 'strlen|strn?cmp|strn?cpy|strerror|strtok|memset|memcpy|memcmp',
  ctime: 'time|localtime|strftime',
  functional: 'function',
  limits: 'numeric_limits',
  memory: '(?:shared|unique|weak)_ptr|make_(?:shared|unique)',
  sstream: '(?:basic_)?[io]?stringstream',
  stdexcept: '(?:runtime|logic)_error|invalid_argument|out_of_range',
  string: 'string|to_string',
  vector: 'vector',
}).map(([header, names]) => ({ header, quoted: new RegExp(`'(?:std::)?(?:${names})['< ]`) }));

export function firstError(complaint: string): string {
  const line = /^.*\berror:.*/im.exec(complaint)?.[0] ?? complaint.split('\n')[0] ?? '';
  return line.replace(/:\d+: (?:fatal )?error:/, ':').slice(0, 160);
}

/** A standard header that the source forgot, or a macro from the old build file. */
export function suggestedOptions(complaint: string, language: Language, oldDefines: Map<string, OldDefine>): string[] {
  const undeclared = complaint.match(
    /error: .*(?:not a member|declared|not name a|incomplete|no \w+ named|undefined templ).*/g,
  );
  const forgotten = OFTEN_FORGOTTEN.filter(
    ({ quoted }) => language === 'cxx' && undeclared?.some((line) => quoted.test(line)),
  );
  const hinted = Array.from(complaint.matchAll(/is defined in header '<([\w./]+)>'/g), ([, name]) => name);
  const headers = hinted.length > 0 ? hinted : forgotten.map(({ header }) => header);
  const named =
    complaint
      .match(/error: .*/g)
      ?.join(' ')
      .match(/\w+/g) ?? [];
  const defines = named.flatMap((name) => oldDefines.get(name)?.define ?? []);
  return unique([...headers.map((name) => `-include ${name}`), ...defines.map((define) => `-D${define}`)]);
}
