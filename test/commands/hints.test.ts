import { expect, test } from 'vitest';
import { undefinedSymbolsIn } from '../../src/hints/complaints.ts';
import { GEN_MAKE, sandbox } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

/** Each note with its hint, from a build that goes on after errors. */
async function hintsOf(demo, ...args) {
  const { status, stderr } = await demo.tryRun(process.execPath, [GEN_MAKE, 'build', '-k', ...args], {
    cwd: demo.exists('programs') ? 'programs' : '.',
  });
  expect(status).toBe(2);
  return [...stderr.matchAll(/^\S*project\.yaml:\d+:\d+: note: (.*)\n.*\n.*\n {2}hint: (.*)/gm)]
    .map(([, note, hint]) => `${note}: ${hint}`)
    .sort();
}

const calling = (name) => returning('main', `${name}()`, [name]);
const including = (header) => `#include ${header}\nint main(void) { return 0; }\n`;

test.for([
  ['gcc', 'bfd'],
  ['gcc', 'gold'],
  ['clang', 'lld'],
])('%s with %s: an undefined symbol is traced to a target or a library', async ([cc, linker], context) => {
  needs(context, cc, `ld.${linker}`);
  const demo = sandbox({
    'project.yaml': project(`app: {type: executable, sources: my app.c, uses: [middle, maths]}
middle: {type: static, sources: middle.c}
base: {type: static, sources: base.c}
shapes: {type: static, sources: shapes.cpp}
maths: {type: shared, sources: maths.c}
draw: {type: executable, sources: draw.cpp}`),
    'my app.c': returning('main', 'middle() + nowhere() + root()', ['middle', 'nowhere', 'root']),
    'middle.c': returning('middle', 'base()', ['base']),
    'base.c': returning('base', 0),
    'maths.c': '#include <math.h>\nvolatile double two = 2;\nint root(void) { return sqrt(two); }\n',
    'shapes.cpp': 'namespace geo { struct Box { int area() const; }; int Box::area() const { return 1; } }\n',
    'draw.cpp': 'namespace geo { struct Box { int area() const; }; }\nint main() { return geo::Box().area(); }\n',
  });
  const tools = [`CC=${cc}`, `LDFLAGS=-fuse-ld=${linker}`, 'app', 'draw'];
  const hints = [
    "'base' is defined in base.c, a source of 'base': add 'base' to the 'uses' of 'middle'",
    "'geo::Box::area' is defined in shapes.cpp, a source of 'shapes': add 'shapes' to the 'uses' of 'draw'",
  ];
  const sqrt = "'sqrt' is in the library m: add 'm' to the 'libs' of 'maths'";
  const found = await hintsOf(demo, ...tools);
  expect(found.filter((hint) => hint !== sqrt)).toEqual(hints);

  demo
    .replace('project.yaml', 'middle.c', 'middle.c, uses: base')
    .replace('project.yaml', 'draw.cpp', 'draw.cpp, uses: shapes');
  demo.replace('my app.c', ' + nowhere()', '');
  expect(await hintsOf(demo, ...tools)).toEqual([sqrt]);
  await demo.replace('project.yaml', 'maths.c', 'maths.c, libs: m').genMake('build', ...tools);
});

test("a symbol that is static, of the other language, another program's or in no target is explained", async () => {
  const demo = sandbox({
    'project.yaml': project(`hidden: {type: executable, sources: hidden}
mixed: {type: executable, sources: mixed}
unit: {type: test, sources: unit.c}
short: {type: executable, sources: short.c}`),
    'hidden/main.c': calling('secret'),
    'hidden/other.c': `static ${returning('secret', 0)}${returning('helper', 0)}`,
    'mixed/main.cpp': calling('plain'),
    'mixed/plain.c': returning('plain', 0),
    'unit.c': calling('helper'),
    'short.c': calling('extra'),
    'more/extra.c': returning('extra', 0),
  });
  expect(await hintsOf(demo, 'all', 'unit')).toEqual([
    "'extra' is defined in more/extra.c, which no target builds: add 'more/extra.c' to the 'sources' of 'short'",
    "'helper' is defined in hidden/other.c, which goes into another program, 'hidden': move what they share into a target of type 'objects', and add that to the 'uses' of 'hidden' and 'unit'",
    `'plain' is defined as C in mixed/plain.c, but called as C++: declare the functions of mixed/plain.c as extern "C" where C++ sees them`,
    "'secret' is static in hidden/other.c: remove 'static' there, so that other files can use 'secret'",
  ]);
});

test.for(['gcc', 'clang'])('%s: a missing header is traced to a target, a folder or a library', async (cc, context) => {
  needs(context, cc);
  const programs = {
    a: '<kit/kit.h>',
    b: '"inner.h"',
    c: '"table.h"',
    d: '"loose.h"',
    e: '"Loose.h"',
    f: '<libpq-fe.h>',
  };
  const demo = sandbox({
    'project.yaml': project(
      `inner: {type: static, sources: inner}
table: {type: generate, outputs: table.h, command: "touch \${out}"}
${Object.keys(programs)
  .map((name) => `${name}: {type: executable, sources: programs/${name}.c}`)
  .join('\n')}
typo: {type: executable, sources: [programs/typo.c, programs/syntax.c]}`,
      'subprojects: ../kit',
    ),
    ...Object.fromEntries(Object.entries(programs).map(([name, header]) => [`programs/${name}.c`, including(header)])),
    'programs/typo.c': including('"unheard-of.h"'),
    'programs/syntax.c': 'int broken(\n',
    'inner/inner.c': '',
    'inner/inner.h': '',
    'headers/loose.h': '',
    '../kit/project.yaml': 'name: kit\ntargets: {kit: {type: interface, includes: include}}\n',
    '../kit/include/kit/kit.h': '',
  });
  const flags = [`CC=${cc}`, 'CFLAGS=-nostdinc -Iprograms -fdiagnostics-color=always', 'PKG_CONFIG=false'];
  expect(await hintsOf(demo, ...flags)).toEqual([
    "'libpq-fe.h' comes with the library libpq: install the development files of libpq, and add 'libpq' to the 'pkg_config' of 'f'",
    "'table.h' is made by 'table': add 'table' to the 'uses' of 'c'",
    "../kit/include/kit/kit.h is a public header of 'kit/kit': add 'kit/kit' to the 'uses' of 'a'",
    "inner/inner.h belongs to 'inner', which doesn't make it public: write 'public: {includes: inner}' in 'inner', and add 'inner' to the 'uses' of 'b'",
    "there is a headers/loose.h, but 'd' doesn't search that folder: add 'headers' to the 'includes' of 'd'",
    "there is no 'Loose.h', but there is a headers/loose.h: write 'loose.h' in the #include: letter case matters here",
  ]);
  expect(await hintsOf(demo, 'typo', ...flags)).toEqual([]);
  expect(demo.files('build/debug/obj').filter((name) => /programs.*\.o$/.test(name))).toEqual([]);
});

test('on a terminal the compiler keeps its colours and speaks once, and the hint comes last', async (context) => {
  needs(context, 'script', '/proc/self');
  const demo = sandbox({
    'project.yaml': project(
      'app: {type: executable, sources: src}\nonce: {type: task, command: "echo ran >> runs; false"}',
    ),
    'src/main.c': including('"loose.h"'),
    'headers/loose.h': '',
  });
  const command = `'${process.execPath}' '${GEN_MAKE}' build -k all once`;
  const { status, stdout } = await demo.tryRun('script', ['-qec', command, '/dev/null'], { env: { TERM: 'xterm' } });
  expect(status).toBe(2);
  expect(stdout.split('fatal error')).toEqual([expect.stringMatching(/\[[\d;]+m(?:.\[K)?$/), expect.any(String)]);
  expect(stdout).toMatch(/hint:.\[0m add 'headers' to the 'includes' of 'app'\s*$/);
  expect(demo.read('runs')).toBe('ran\n');
});

test("Apple's linker names the symbol first, with an underscore", () => {
  const complaint = 'Undefined symbols for architecture arm64:\n  "_area", referenced from:\n      _main in main.c.o\n';
  expect(undefinedSymbolsIn(complaint, (line) => /\S+\.o$/.exec(line)?.[0])).toEqual([
    { symbol: 'area', user: 'main.c.o' },
  ]);
});
