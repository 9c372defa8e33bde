import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileScopeOf, mainIn } from '../../src/scan/c-definitions.ts';
import { evaluate } from '../../src/scan/c-expression.ts';
import { codeOf, preprocess } from '../../src/scan/c-preprocess.ts';
import { decodeSource, withoutCommentsAndStrings } from '../../src/scan/c-text.ts';
import { sandbox } from '../support/sandbox.ts';

function read(text) {
  const code = withoutCommentsAndStrings(decodeSource(Buffer.from(text)));
  const file = preprocess(code, { macro: () => undefined });
  return { ...file, ...fileScopeOf(codeOf(code, file.spans)) };
}

const MAINS = {
  plain: 'int main(void) { return 0; }',
  'on several lines': 'int\nmain\n(int argc,\n char **argv)\n{ return 0; }',
  'under #else': '#ifdef SELF_TEST\nint other(void)\n#else\nint main(void)\n#endif\n{ return 0; }',
  'after a macro': '#define API(x)\n#define CDECL\nAPI(1) int CDECL main(void) { return 0; }',
  'after an unbalanced conditional': 'void f() {\n#if A\nif (1) {\n#else\nif (2) {\n#endif\n} }\nint main() {}',
  'after braces in literals': `char a = '{', b = '\\''; const char *c = "{\\"{"; int main() {}`,
  'after digit separators': "int a = 1'000; int main() { return 0x1'0 + 'a'; }",
  'after a raw string': 'const char *s = R"x( )" { /* )x"; int main() {}',
  'after prose': "#if 0\nit's {\n#endif\nint main() {}",
  'with a trailing type': 'auto main() -> int { return 0; }',
  'with a try block': 'int main() try { return 0; } catch (...) { return 1; }',
  'in extern "C"': 'extern "C" { int main() { return 0; } }',
  'after a constructor': 'struct A { int a, b; A(); };\nA::A() : a{1}, b(2) {}\nint main() {}',
  'with CR line ends': '// comment\r#define A 1\r#if A\rint main() {}\r#endif\r',
};

const NOT_MAINS = {
  'a comment': '/* int main() {} */ // int main() {}',
  'a continued comment': '// \\\nint main() {}',
  'a string': 'const char *s = "int main() {}";',
  'a raw string': 'const char *s = R"(\nint main() {}\n)";',
  'a self-test': '#ifdef SELF_TEST\nint main() {}\n#endif',
  'a macro': '#define RUN \\\n int main() {}',
  'a declaration': 'int main(); int f() { return 0; }',
  'a namespace': 'namespace app { int main() { return 0; } }',
  'a method': 'struct A { int main(); }; int A::main() { return 0; } struct B { int main() { return 0; } };',
  'a longer name': 'int domain() { return 0; } int main_loop() { return 0; }',
  'a later branch': '#if 1\n#elif 1\nint main() {}\n#else\nint main() {}\n#endif',
};

describe('main()', () => {
  test.for(Object.entries(MAINS))('is found %s', ([, text]) => {
    const { offset } = mainIn(read(text));
    expect(text.slice(offset, offset + 4)).toBe('main');
  });

  test.for(Object.entries(NOT_MAINS))('is not found in %s', ([, text]) => {
    expect(mainIn(read(text))).toBeUndefined();
  });

  test('is found in old-style C', () => {
    expect(mainIn(read('main(argc, argv)\nint argc;\nchar **argv;\n{ return 0; }'))).toBeDefined();
  });

  test('the compiler agrees with both tables', async () => {
    const project = sandbox();
    for (const [name, text] of Object.entries({ ...MAINS, ...NOT_MAINS })) {
      const assembly = await project.write({ 'a.cpp': text }).print('c++', ['-std=c++17', '-w', '-S', '-o-', 'a.cpp']);
      expect(/^_?main:/m.test(assembly), name).toBe(name in MAINS);
    }
  });
});

test('definitions are told from declarations, and external ones from the rest', () => {
  const { definitions } = read(`
    int counter = 0; extern int other; struct Shape; int table[] = {1, 2};
    static int hidden(void); int hidden(void) { return 0; }
    template <class T> T twice(T x) { return x + x; }
    namespace { void local() {} }
    double Shape::area() const noexcept(true) { return 0; }`);
  expect(definitions.filter(({ external }) => external).map(({ name }) => name)).toEqual([
    'counter',
    'table',
    'Shape::area',
  ]);
});

test('includes say whether they are active, and whether that is a guess', () => {
  const { includes } = read(
    '#ifndef G\n#define G\n#include <a//a.h> // "x"\n/*\n#include "no.h"\n*/\n#if 0\n#include "b.h"\n#elif X\n' +
      '#include "c.h"\n#else\n # include "d.h"\n#endif\n#endif',
  );
  expect(includes.map(({ name, active, certain }) => [name, active, certain])).toEqual([
    ['a//a.h', true, true],
    ['b.h', false, true],
    ['c.h', false, false],
    ['d.h', true, false],
  ]);
});

test('#if expressions have the value that the preprocessor gives them', async () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('0', '1', '010', '0x1fL', 'TWO', 'UNKNOWN', 'defined TWO', 'defined(UNKNOWN)'),
      fc
        .tuple(tie('expression'), fc.constantFrom(...'|| && | ^ & == != < > <= >= + - *'.split(' ')), tie('expression'))
        .map((parts) => parts.join(' ')),
      fc.tuple(fc.constantFrom('!', '-', '~', ''), tie('expression')).map(([sign, inner]) => `${sign}(${inner})`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
    ),
  }));
  const cases = fc.sample(expression, { numRuns: 500, seed: 1 });
  const project = sandbox({ 'a.c': cases.map((text) => `#if ${text}\ntrue\n#else\nfalse\n#endif\n`).join('') });
  const expected = (await project.print('cc', ['-E', '-P', '-w', '-DTWO=2', 'a.c'])).split(/\s+/);
  const macro = (name) => (name === 'TWO' ? '2' : undefined);
  expect(cases.map((text) => String(evaluate(text, macro).value))).toEqual(expected);
});

test('UTF-16 is decoded, and a binary file is refused', () => {
  const little = Buffer.from('\uFEFFint a;\r\n', 'utf16le');
  expect(decodeSource(little)).toBe('int a;\n');
  expect(decodeSource(Buffer.from(little).swap16())).toBe('int a;\n');
  expect(decodeSource(Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1]))).toBeUndefined();
});

test('any text can be read, and keeps its offsets', () => {
  const pieces = [
    '/*',
    '*/',
    '//',
    '\\',
    '\n',
    '"',
    "'",
    'R"(',
    ')"',
    '#if ',
    '#else',
    '#endif',
    '(',
    '{',
    '}',
    'a',
    '1',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40 }), (parts) => {
      const text = parts.join('');
      expect(withoutCommentsAndStrings(text)).toHaveLength(text.length);
      read(text);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(evaluate('('.repeat(100_000), () => undefined).exact).toBe(false);
});
