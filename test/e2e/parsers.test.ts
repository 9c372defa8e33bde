// flex and bison sources, and generators that the project builds first.
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { compiled, steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { expectSettled, outsideBuild } from './languages.ts';

const APP = 'build/debug/bin/app';
const ONE_TARGET = 'name: demo\ntargets:\n  app: {type: executable, sources: src}\n';

const grammar = (scale) => `%{
#include <stdio.h>
#include "scale.h"
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%token NUMBER
%%
top: sum { printf("%d", $1 * ${scale}); };
sum: NUMBER | sum '+' NUMBER { $$ = $1 + $3; };
`;
const SCANNER = `%option noyywrap
%{
#include "sum.tab.h"
%}
%%
[0-9]+ { yylval = atoi(yytext); return NUMBER; }
. return *yytext;
`;
const MAIN =
  '#include "sum.tab.h"\n#include "words.yy.h"\nint main(void) { yy_scan_string("1+2"); return yyparse(); }\n';
const parserIn = (folder, scale) => ({
  [`${folder}/a.c`]: MAIN,
  [`${folder}/scale.h`]: `#define SCALE ${scale}\n`,
  [`${folder}/sum.y`]: grammar('SCALE'),
  [`${folder}/words.l`]: SCANNER,
});

async function built(context, files) {
  needs(context, 'flex', 'bison');
  const project = await configured({ 'project.yaml': ONE_TARGET, ...files });
  expect((await project.make('-j8')).stderr).toBe('');
  return project;
}

test('a parser is written under the build folder, and follows its grammar and headers', async (context) => {
  const files = parserIn("src/it's here", 1);
  const project = await built(context, files);
  const generated = "build/debug/gen/app/src/it's here";
  expect(await project.print(APP)).toBe('3');
  expect(outsideBuild(project)).toEqual(['Makefile', 'project.yaml', ...Object.keys(files)]);
  await expectSettled(project);

  project.replace("src/it's here/scale.h", '1', '10');
  expect(compiled(await project.make('-j8'))).toEqual([`${generated}/sum.tab.c`]);

  project.replace("src/it's here/sum.y", '%token NUMBER', '%token EARLIER NUMBER');
  const after = steps(await project.make('-j8'));
  expect(after.filter((step) => /^(BISON|FLEX)/.test(step))).toEqual(["BISON src/it's here/sum.y"]);
  expect(await project.print(APP)).toBe('30');

  project.remove(`${generated}/sum.tab.h`);
  await project.make('-j8');
  expect(project.exists(`${generated}/sum.tab.h`)).toBe(true);
  await expectSettled(project);

  project.replace("src/it's here/sum.y", 'top: sum', 'top: unknown');
  for (const attempt of [await project.tryMake(), await project.tryMake()]) {
    expect(attempt.stderr).toMatch(/sum\.y:9.*unknown/);
  }
  expect((await project.tryMake('BISON=no-bison')).stderr).toMatch(/sum\.y.*no-bison.*not found/);
});

test("a library's parser header is ready for its users", async (context) => {
  const { 'lib/a.c': main, ...library } = parserIn('lib', 2);
  const project = await built(context, {
    'project.yaml': `${ONE_TARGET.replace('src}', 'src, uses: lib}')}  lib: {type: library, sources: lib}\n`,
    'src/main.c': main,
    ...library,
  });
  expect(await project.print(APP)).toBe('6');
});

test('each program of a folder has its own parser', async (context) => {
  const project = await built(context, {
    'project.yaml': ONE_TARGET.replace('sources', 'each: directory, sources'),
    ...parserIn('src/one', 1),
    ...parserIn('src/two', 2),
    'src/two/sum.y': grammar('SCALE').replace('%token', '%token EARLIER'),
  });
  expect(await project.print('build/debug/bin/one')).toBe('3');
  expect(await project.print('build/debug/bin/two')).toBe('6');
  await expectSettled(project);
});

test('.yy and .ll are C++', async (context) => {
  const project = await built(context, {
    'src/sum.yy': grammar('int{4}').replace('#include "scale.h"\n', ''),
    'src/words.ll': `${SCANNER.replace('tab.h', 'tab.hh')}%%\n${MAIN.split('\n')[2].replace('return', 'delete new int; return')}\n`,
  });
  expect(await project.print(APP)).toBe('12');
});

test('a grammar that names its own outputs writes nothing into the tree', async (context) => {
  const files = {
    ...parserIn('src', 1),
    'src/a.c': MAIN.replace('sum.tab.h', 'parser.h').replace('words.yy.h', 'lexer.h'),
    'src/sum.y': `%output "parser.c"\n%defines "parser.h"\n${grammar('SCALE')}`,
    'src/words.l': `%option outfile="lexer.c" header-file="lexer.h"\n${SCANNER.replace('sum.tab.h', 'parser.h')}`,
  };
  const project = await built(context, files);
  expect(await project.print(APP)).toBe('3');
  expect(outsideBuild(project)).toEqual(['Makefile', 'project.yaml', ...Object.keys(files)]);
  await expectSettled(project);
});

test('a generator that the project builds writes C and assembly', async () => {
  const project = await configured({
    'project.yaml': `name: demo
targets:
  tool: {type: executable, sources: tool.c}
  tables:
    type: generate
    command: \${target:tool} \${out}
    outputs: [low.c, high.s]
  app: {type: executable, sources: main.c, uses: tables, ldflags: -z noexecstack}
`,
    'tool.c': `#include <stdio.h>
int main(int count, char **paths) {
  fprintf(fopen(paths[1], "w"), "char low = 1;\\n");
  fprintf(fopen(paths[2], "w"), ".data\\n.globl high\\nhigh: .byte 20\\n");
}
`,
    'main.c': '#include <stdio.h>\nextern char low, high;\nint main(void) { printf("%d", low + high); }\n',
  });
  await project.make('-j8');
  project.replace('tool.c', '20', '30');
  await project.make('-j8');
  expect(await project.print(APP)).toBe('31');
  await expectSettled(project);
});
