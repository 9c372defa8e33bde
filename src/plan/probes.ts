// The small source that answers each kind of check.
import type { Probe } from '../project/model.ts';
import type { CompiledCheck } from './model.ts';

export type ProbeSource = Pick<CompiledCheck, 'source' | 'test'> & { flags: string[] };

const main = (body: string) => `int main(void) { ${body} }`;
const EMPTY_MAIN = main('return 0;');

/** CMake and Autoconf include these too, so that `size_t` and `off_t` need no `headers`. */
const TYPE_HEADERS = [
  '#include <stddef.h>',
  '#ifdef __has_include',
  ...['stdint.h', 'sys/types.h'].flatMap((name) => [`#if __has_include(<${name}>)`, `#include <${name}>`, '#endif']),
  '#endif',
];

export function probeSource(probe: Probe, language: 'c' | 'cxx'): ProbeSource {
  const { source, ...rest } = bodyOf(probe, language);
  return { ...rest, source: [...probe.headers.map((name) => `#include <${name}>`), ...source] };
}

/** The flag -w keeps the project's warnings from failing a probe that is otherwise sound. */
function bodyOf({ kind, subject, headers }: Probe, language: 'c' | 'cxx'): ProbeSource {
  if ((kind === 'function' || kind === 'symbol') && subject.startsWith('__builtin_')) return askingForBuiltin(subject);
  switch (kind) {
    case 'header':
      return { source: [`#include <${subject}>`, EMPTY_MAIN], flags: ['-w'], test: 'compile' };
    case 'compiles':
    case 'links': {
      const flags = ['-Wno-error', ...(language === 'c' ? ['-Werror=implicit-function-declaration'] : [])];
      return { source: subject.split('\n'), flags, test: kind === 'links' ? 'link' : 'compile' };
    }
    case 'function': {
      const declaration = `${language === 'cxx' ? 'extern "C" ' : ''}char ${subject}(void);`;
      const source = headers.length > 0 ? usingSymbol(subject, language) : [declaration, main(`return ${subject}();`)];
      return { source, flags: ['-w', '-fno-builtin'], test: 'link' };
    }
    case 'symbol':
      return { source: usingSymbol(subject, language), flags: ['-w'], test: 'link-if-able' };
    case 'member': {
      const [type, ...members] = subject.split('.');
      return {
        source: [main(`${type} *owner = 0; (void)owner->${members.join('.')};`)],
        flags: ['-w'],
        test: 'compile',
      };
    }
    case 'type': {
      // sizeof takes a variable too. Only a type can be followed by a star, so that tells the two apart.
      const pointer = /[([]/.test(subject) ? '' : ` + sizeof(${subject} *)`;
      return { source: [...TYPE_HEADERS, `int size = sizeof(${subject})${pointer};`], flags: ['-w'], test: 'compile' };
    }
    case 'sizeof':
      return { source: [...TYPE_HEADERS, ...sizeProbe(subject)], flags: ['-w', '-fno-lto'], test: 'size' };
    case 'flag':
      return { source: [EMPTY_MAIN], flags: ['-Werror', ...subject.split(/\s+/).map(positiveForm)], test: 'link' };
  }
}

/** A builtin has no address, and takes only the right arguments, so the preprocessor is asked. */
function askingForBuiltin(name: string): ProbeSource {
  const source = [`#if !defined ${name} && !__has_builtin(${name})`, '#error no such builtin', '#endif', EMPTY_MAIN];
  return { source, flags: ['-w'], test: 'compile' };
}

/** GCC accepts any -Wno-x in silence, so the positive form is tried. */
export const positiveForm = (flag: string) => flag.replace(/^-Wno-(?!error)/, '-W');

/** A call through a volatile pointer takes a function, a variable or a constant, and no optimizer can drop it. */
function usingSymbol(name: string, language: 'c' | 'cxx'): string[] {
  const use =
    language === 'c'
      ? [main(`int (*volatile use)(int, ...) = 0; return use(0, ${name});`)]
      : [
          'template <class T> int use(const T &it) { const T *volatile at = &it; return !at; }',
          main(`return use(${name});`),
        ];
  return name.includes(':') ? use : [`#ifdef ${name}`, EMPTY_MAIN, '#else', ...use, '#endif'];
}

/** The compiler spells the size out in the object file, so nothing has to run. */
function sizeProbe(type: string): string[] {
  const digits = [1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1].map((unit) => `D(${unit})`);
  return [
    `#define D(unit) (char)(48 + sizeof(${type}) / unit % 10)`,
    `char spelled[] = {91, 61, 91, ${digits.join(', ')}, 93, 61, 93};`,
  ];
}
