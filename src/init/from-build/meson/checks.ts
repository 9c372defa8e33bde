// Reads Meson's compiler checks from its log, and finds the macro that holds the answer to each.
import { unique } from '../../collections.ts';
import type { Fields } from '../../draft/draft.ts';
import type { OldCheck } from '../description.ts';

interface LoggedCheck {
  /** The header, function or type that meson.build names, or the name that it gave to a piece of code. */
  subject: string;
  question: Fields;
  answer: string;
  /** The macros that projects usually name after such a check. */
  usualNames: string[];
}

/** What the compiler was given for one check. */
interface Trial {
  code: string;
  context: Fields;
  headers: string[];
}

type Reading = (names: string[], trial: Trial) => Omit<LoggedCheck, 'answer'>;

const macro = (...parts: string[]) => parts.join('_').replaceAll('*', 'P').replace(/\W+/g, '_').toUpperCase();

/** By the line in which Meson reports the answer. */
const READINGS: [RegExp, Reading][] = [
  [
    /^(?:Has|Check usable) header "(.+?)"/,
    ([header = '']) => ({ subject: header, question: { header }, usualNames: [macro('HAVE', header)] }),
  ],
  [
    /^Checking for function "(.+?)"/,
    ([name = ''], { context, headers }) => ({
      subject: name,
      question: name.startsWith('__builtin_')
        ? { compiles: `#if !__has_builtin(${name})\n#error\n#endif\nint unused;` }
        : headers.length > 0
          ? { symbol: name, headers, ...context }
          : { function: name, libs: context.libs },
      usualNames: [macro('HAVE', name)],
    }),
  ],
  [
    /^Header "(.+?)" has symbol "(.+?)"/,
    ([header = '', symbol = ''], { context, headers }) => ({
      subject: symbol,
      question: { symbol, headers: unique([...headers, header]), ...context },
      usualNames: [macro('HAVE_DECL', symbol), macro('HAVE', symbol)],
    }),
  ],
  [
    /^Checking whether type "(.+?)" has member "(.+?)"/,
    ([type = '', member = ''], { context, headers }) => ({
      subject: member,
      question: { member: `${type}.${member}`, headers, ...context },
      usualNames: [macro('HAVE', type, member), macro('HAVE', member)],
    }),
  ],
  [
    /^Checking for type "(.+?)"/,
    ([type = ''], { context, headers }) => ({
      subject: type,
      question: { type, headers, ...context },
      usualNames: [macro('HAVE', type)],
    }),
  ],
  [
    /^Checking for size of "(.+?)"/,
    ([type = ''], { context, headers }) => ({
      subject: type,
      question: { sizeof: type, headers: headers.filter((name) => name !== 'stdio.h' || /_t$/.test(type)), ...context },
      usualNames: [macro('SIZEOF', type), macro('SIZEOF', type.replace('*', ' P'))],
    }),
  ],
  [
    /^Checking if "(.+?)".*?:? (compiles|links)/,
    ([name = '', verb = ''], { code, context }) => ({
      subject: name,
      question: { [verb]: code, ...context, defines: undefined },
      usualNames: [macro('HAVE', name), macro(name)],
    }),
  ],
];

export function acceptedFlagsIn(log: string): string[] {
  return unique(Array.from(log.matchAll(/^Compiler for \S+ supports arguments (\S+): YES/gm), ([, flag = '']) => flag));
}

export function packagesIn(log: string): string[] {
  const found = new Set(
    Array.from(log.matchAll(/^(?:Run-time )?[Dd]ependency (\S+) .*found: YES/gm), ([, name]) => name),
  );
  const asked = log.matchAll(/^Called:? `\S*pkg-?conf\S* --modversion (\S+)` -> 0/gm);
  return unique(Array.from(asked, ([, name = '']) => name)).filter(
    (name) => found.has(name) || found.has(name.toLowerCase()),
  );
}

/**
 * The log doesn't say where an answer went. A macro counts as a check's if it is named after it, or is set in the
 * statement that asks it, and if it also has that answer for its value.
 */
export function checksBehind(macros: Map<string, string | boolean>, log: string, scripts: string): OldCheck[] {
  const logged = checksIn(log);
  return [...macros].flatMap(([name, value]) => {
    const holds = value !== false && value !== '0' && value !== '-1';
    const agrees = ({ question, answer }: LoggedCheck) =>
      question.sizeof ? answer === value : (answer === 'YES') === holds && /^(?:true|false|0|1)$/.test(String(value));
    const statement = statementSetting(name, scripts);
    const inStatement = logged.filter(({ subject }) => statement.includes(`'${subject}'`));
    const check =
      logged.find((check) => check.usualNames.includes(name) && agrees(check)) ??
      inStatement
        .filter(agrees)
        .findLast(() => statement.match(/\.(?:has_\w+|check_header|sizeof|compiles|links)\(/g)?.length === 1);
    return check ? [{ name, question: check.question, holds }] : [];
  });
}

/** With the `if` just before it, if there is one. */
function statementSetting(name: string, scripts: string): string {
  const setting = new RegExp(String.raw`(?:^\s*if (?!not\b).*\n)?^.*'(?:-D)?${name}(?:=1)?'.*(?:(?<=[,(])\n.*)*`, 'm');
  return /^\w+$/.test(name) ? (setting.exec(scripts)?.[0] ?? '') : '';
}

function checksIn(log: string): LoggedCheck[] {
  return log.split(/^(?:Running|Using cached) compile:$/m).flatMap((block) =>
    block.split('\n').flatMap((line) => {
      const answer = /: (YES|NO|-?\d+)\b[^:]*$/.exec(line)?.[1];
      const [pattern, reading] = READINGS.find(([pattern]) => pattern.test(line)) ?? [];
      const names = pattern?.exec(line)?.slice(1);
      return answer && reading && names ? [{ ...reading(names, trialIn(block)), answer }] : [];
    }),
  );
}

function trialIn(block: string): Trial {
  const code = /^Code:\n([^]*?)\n(?:-{11}|(?:Cached c|C)ompiler stdout:)/m.exec(block)?.[1]?.trim() ?? '';
  const command = /^(?:Cached c|C)ommand line: .*/m.exec(block)?.[0] ?? '';
  // A header that stands under a condition may not exist here.
  const unconditional = code.replace(/^\s*#\s*if[^]*?^\s*#\s*endif/gm, '');
  const headers = Array.from(unconditional.matchAll(/^\s*#\s*include\s*<(.+?)>/gm), ([, name = '']) => name);
  const inCode = Array.from(unconditional.matchAll(/^\s*#\s*define (_[A-Z_]+SOURCE\w*) *(\w*)/gm), ([, name, value]) =>
    value ? `${name}=${value}` : `${name}`,
  );
  const asFlags = command.match(/(?<= -D)(?!_FILE_OFFSET_BITS)[\w=]+/g) ?? [];
  return {
    code,
    // Meson adds limits.h itself, to learn of the C library's stubs.
    headers: unique(headers).filter((name) => name !== 'limits.h'),
    context: {
      defines: unique([...asFlags, ...inCode]),
      libs: command.match(/(?<= -l)[\w+.-]+/g) ?? [],
      language: /testfile\.cpp/.test(command) ? 'cpp' : undefined,
    },
  };
}
