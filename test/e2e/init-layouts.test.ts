import { expect, test } from 'vitest';
import { adopted, checking, declaring, defining, printing } from '../init/adopting.ts';
import { needs } from '../support/tools.ts';

test('src/ at any depth, and include/', async () => {
  const project = await adopted({
    'include/one.h': declaring('one'),
    'src/deep/er/one.c': defining('one', 1, 'one.h'),
    'src/main.c': printing('one()', 'one.h'),
  });
  expect(project.targets).toEqual({ demo: { type: 'executable', sources: 'src', includes: 'include' } });
  expect(await project.program('demo')).toBe('1');
});

test('parts with their own src and inc, one with spaces in its name', async () => {
  const project = await adopted({
    'part1/inc/one.h': declaring('one'),
    'part1/src/one.cpp': defining('one', 1, 'one.h'),
    'part1/src/main.cpp': printing('one() + two()', 'one.h', 'two.h'),
    'part 2/inc/two.h': declaring('two'),
    'part 2/src/two.cpp': defining('two', 2, 'two.h'),
  });
  expect(Object.keys(project.targets)).toEqual(['demo']);
  expect(await project.program('demo')).toBe('3');
});

const CHAIN = {
  'libs/low/include/low.h': declaring('low'),
  'libs/low/src/low.c': defining('low', 1, 'low.h'),
  'libs/high/include/high.h': declaring('high'),
  'libs/high/src/high.c': defining('high', 'low() + 1', 'high.h', 'low.h'),
  'app/main.c': printing('high()', 'high.h'),
};

test('a chain of libraries under one main() is one program', async () => {
  const project = await adopted(CHAIN);
  expect(Object.keys(project.targets)).toEqual(['demo']);
  expect(await project.program('demo')).toBe('2');
});

test('a chain of libraries that two programs share', async () => {
  const project = await adopted({ ...CHAIN, 'tool/main.c': printing('high() + low()', 'low.h', 'high.h') });
  expect(project.targets.high).toEqual({
    type: 'static',
    sources: 'libs/high/src',
    uses: 'low',
    public: { includes: 'libs/high/include' },
  });
  expect([await project.program('app'), await project.program('tool')]).toEqual(['2', '3']);
});

test('one folder a lesson', async () => {
  const project = await adopted({
    'lessons/01-hello/main.c': printing(1),
    'lessons/02-more/main.c': printing('more()', 'more.h'),
    'lessons/02-more/more.h': declaring('more'),
    'lessons/02-more/more.c': defining('more', 2, 'more.h'),
    'lessons/03-last/last.cpp': printing(3),
    'lessons/04-notes/README': '',
  });
  expect(project.targets).toEqual({ lessons: { type: 'executable', each: 'directory', sources: 'lessons' } });
  expect(await Promise.all(['01-hello', '02-more', '03-last'].map(project.program))).toEqual(['1', '2', '3']);
});

test('every file a program, in chapters, with common helpers and a library', async (context) => {
  needs(context, 'pkg-config', '/usr/include/zlib.h');
  const project = await adopted({
    'common/help.h': declaring('help'),
    'common/help.c': defining('help', 'adler32(0, 0, 0)', 'help.h', '<zlib.h>'),
    'Chapter1/first.c': printing('help()', 'help.h'),
    'Chapter1/second.c': printing(2),
    'Chapter2/first.c': printing('help() + 2', 'help.h'),
  });
  expect(Object.keys(project.targets)).toEqual(['common', 'programs']);
  const names = ['Chapter1/first', 'Chapter1/second', 'Chapter2/first'];
  expect(await Promise.all(names.map(project.program))).toEqual(['1', '2', '3']);
});

test('two mains over the same other sources', async () => {
  const project = await adopted({
    'src/net.h': declaring('net'),
    'src/net.c': defining('net', 10, 'net.h'),
    'src/client.c': printing('net() + 1', 'net.h'),
    'src/server.c': printing('net() + 2', 'net.h'),
  });
  expect([await project.program('client'), await project.program('server')]).toEqual(['11', '12']);
});

test('a source that only registers itself stays in a program that has tests', async () => {
  const project = await adopted(
    {
      'src/count.h': 'extern int count;',
      'src/count.cpp': '#include "count.h"\nint count;',
      'src/plugin.cpp': '#include "count.h"\nstatic int registered = ++count;',
      'src/main.cpp': printing('count', 'count.h'),
      'tests/count_test.cpp': checking('count == 1', 'count.h'),
    },
    { needsCompiler: true },
  );
  expect(await project.program('demo')).toBe('1');
  await project.make('test');
});

test('headers alone are an interface library', async () => {
  const { targets } = await adopted({ 'include/demo/demo.hpp': '' });
  expect(targets).toEqual({ demo: { type: 'interface', public: { includes: 'include' } } });
});

test('a flex and bison parser, with their old output beside them', async (context) => {
  needs(context, 'flex', 'bison');
  const project = await adopted({
    'parse.y':
      '%{\nint yylex(void); void yyerror(const char *); int sum;\n%}\n%token N\n%%\nall: N N { sum = $1 + $2; };\n',
    'scan.l':
      '%option noyywrap\n%{\n#include "parse.tab.h"\n%}\n%%\n[0-9] { yylval = *yytext - 48; return N; }\n.|\\n ;\n',
    'lex.yy.c': '#define FLEX_SCANNER\nint yylex(void) { return 0; }',
    'main.c': `extern int sum; void yyerror(const char *s) {}\n${printing('(yyparse(), sum)', 'parse.tab.h')}`,
  });
  expect(await project.print('build/debug/bin/demo', [], { input: '3 4' })).toBe('7');
});

test('Fortran programs over one module', async (context) => {
  needs(context, 'gfortran');
  const program = (name, sum) => `program ${name}\nuse numbers\nprint '(i0)', ${sum}\nend program\n`;
  const project = await adopted({
    'src/numbers.f90': 'module numbers\ninteger :: one = 1\nend module\n',
    'app/first.f90': program('first', 'one'),
    'app/second.f90': program('second', 'one + one'),
  });
  expect([await project.program('first'), await project.program('second')]).toEqual(['1', '2']);
});
