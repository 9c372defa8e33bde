// `init --from make`: what a makefile builds, tests and installs, and what goes wrong.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { checking, declaring, defining, printing } from '../init/adopting.ts';
import { installed } from '../init/importing-cmake.ts';
import { importedFrom, refusal } from '../init/importing.ts';
import { BUNDLED } from '../support/make-under-test.ts';
import { sandbox } from '../support/sandbox.ts';
import { findTool, needs } from '../support/tools.ts';

/** The bundled make can build the result, but can't be asked about the old build. */
function makeProject(files, folderName) {
  const project = sandbox(files, folderName);
  if (BUNDLED) project.env.MAKE = findTool('make');
  return project;
}

const LIBRARY = {
  'pack.h': declaring('pack'),
  'pack.c': defining('pack', 'LEVEL', 'pack.h'),
  'tool.c': printing('pack()', 'pack.h'),
  'tool.1': '.TH TOOL 1\n',
  't.c': checking('pack() == 5', 'pack.h'),
  Makefile: `PREFIX = /usr/local
CFLAGS = -O2 -fPIC -DLEVEL=$(shell expr 2 + 3)
all: libpack.a libpack.so.2.1 tool
libpack.a: pack.o ; $(AR) rcs $@ $^
libpack.so.2.1: pack.o ; $(CC) -shared -Wl,-soname,libpack.so.2 -o $@ $^
tool: tool.o libpack.a
t: t.o libpack.a
check: t ; $(SHELL) ./libtool --mode=execute ./t
install: all
\tmkdir -p $(addprefix $(DESTDIR)$(PREFIX)/,bin lib include share/man/man1)
\tinstall libpack.a libpack.so.2.1 $(DESTDIR)$(PREFIX)/lib
\tcd $(DESTDIR)$(PREFIX)/lib && ln -s libpack.so.2.1 libpack.so.2 && ln -s libpack.so.2 libpack.so
\tinstall tool $(DESTDIR)$(PREFIX)/bin
\tln -s tool $(DESTDIR)$(PREFIX)/bin/untool
\tcp pack.h $(DESTDIR)$(PREFIX)/include
\tcp tool.1 $(DESTDIR)$(PREFIX)/share/man/man1
\tln -s tool.1 $(DESTDIR)$(PREFIX)/share/man/man1/untool.1
`,
};

test('a library keeps its soname, defines, test and installed files, links included', async () => {
  const project = await importedFrom('make', makeProject(LIBRARY, 'demo'));
  expect(project.parsed.targets.pack.type).toBe('library');
  expect((await project.make('-j2', 'all', 'test')).output).toContain('1 passed');
  expect(await project.print('build/debug/bin/tool')).toBe('5');
  expect(await installed(project)).toEqual([
    'bin/tool',
    'bin/untool',
    'include/pack.h',
    ...['a', 'so', 'so.2', 'so.2.1'].map((ending) => `lib/libpack.${ending}`),
    'share/man/man1/tool.1',
    'share/man/man1/untool.1',
  ]);
});

test('a tree that is built already is imported whole, tried, and left as it was', async () => {
  const project = makeProject({ ...LIBRARY, '.gitignore': 'Makefile\n' }, 'demo');
  await project.make();
  const states = (names) => names.map((name) => [name, fs.statSync(project.path(name)).ctimeMs]);
  const names = project.files();
  const before = states(names);
  const { stdout } = await project.genMake('init', '--from', 'make');
  expect(stdout).toContain('It builds in a copy of the tree; tests: 1 passed');
  expect(stdout).toContain('git ignores the Makefile');
  expect(states(names)).toEqual(before);
  expect(project.files()).toEqual([...names, '.gitattributes', '.project.schema.json', 'project.yaml'].sort());
});

test('a makefile may keep the folder for programs in DESTDIR', async () => {
  const Makefile = 'DESTDIR = /usr/local/bin\napp: app.o\ninstall: app\n\tinstall app $(DESTDIR)/app\n';
  const project = await importedFrom('make', makeProject({ Makefile, 'app.c': printing(1) }));
  expect(await installed(project)).toEqual(['bin/app']);
});

test('a makefile of any name and folder may call as and ld itself, and spell -shared with two dashes', async () => {
  const makefile = `libboth.so: both.o ; $(CC) --shared -o $@ $^
both.o: one.o two.o ; ld -r -o $@ $^
one.o: ../one.c ; $(CC) -fPIC -c $<
two.o: ../two.s ; as -o $@ $<
`;
  const files = {
    'unix/Makefile.gcc': makefile,
    'one.c': defining('one', 1),
    'two.s': '.data\n.globl two\ntwo: .long 2\n',
  };
  const project = await importedFrom('unix/Makefile.gcc', makeProject(files));
  await project.make();
  expect(await project.print('nm', ['-D', 'build/debug/lib/libboth.so'])).toMatch(/T one\n[^]*D two/);
});

test('a link to a program stays a program of that name, which a test can run', async () => {
  const project = makeProject({
    Makefile: 'pack: pack.o\n\t$(CC) -o $@ $^\n\tln -f pack unpack\ntest: pack ; ./unpack\n',
    'pack.c': '#include <string.h>\nint main(int n, char **words) { return !strstr(words[0], "unpack"); }\n',
  });
  await importedFrom('make', project);
  expect((await project.make('all', 'test')).output).toContain('1 passed');
  expect(project.files('build/debug/bin')).toContain('pack');
});

test('a script finds the programs that only the test goal builds where it always did', async () => {
  const project = makeProject({
    Makefile: 'app: app.o\ncheck: cases/a cases/b cases/c ; ./run.sh\n',
    'run.sh': '#!/bin/sh\nfor source in cases/*.c; do ${source%.c} || exit; done\n',
    ...Object.fromEntries(['app', 'cases/a', 'cases/b', 'cases/c'].map((name) => [`${name}.c`, checking(1)])),
  });
  await importedFrom('make', project);
  expect((await project.make('-j2', 'test')).output).toContain('1 passed');
});

test('a test gets what the makefile exports for it, a PATH into the tree included', async () => {
  const project = makeProject({
    Makefile:
      'export WANTED = 4\nexport IDLE = 1\nPATH := tools:$(PATH)\ntools/four: tools/four.o\ncheck: tools/four ; ./run.sh\n',
    'run.sh': '#!/bin/sh\ntest "$(four)" -eq "$WANTED"\n',
    'tools/four.c': printing(4),
  });
  await importedFrom('make', project);
  expect(project.yaml).not.toContain('IDLE');
  expect((await project.make('test')).output).toContain('1 passed');
});

test('files that are made as they are installed are still made from their inputs', async () => {
  const project = makeProject({
    Makefile: `app: app.o
start: start.in ; sed s/NAME/app/ start.in > start
install: app start
\tinstall app start $(DESTDIR)/usr/bin
\tsed "s/VERSION/1.2/" < app.1 > $(DESTDIR)/usr/share/man/man1/app.1
`,
    'app.c': printing(1),
    'start.in': 'exec NAME\n',
    'app.1': 'old\n',
  });
  await importedFrom('make', project);
  project.write({ 'app.1': 'app VERSION\n', 'start.in': 'NAME &\n' });
  expect(await installed(project)).toEqual(['bin/app', 'bin/start', 'share/man/man1/app.1']);
  expect(project.read('../prefix/share/man/man1/app.1')).toBe('app 1.2\n');
  expect(project.read('../prefix/bin/start')).toBe('app &\n');
  expect(fs.statSync(project.path('../prefix/bin/start')).mode & 0o111).toBe(0o111);
});

test('a generated header that is included through ../ is kept in its place', async () => {
  const project = makeProject({
    Makefile: 'src/app: src/app.o\nsrc/app.o: config.h\nconfig.h: ; cp config.def.h $@\n',
    'config.def.h': '#define N 6\n',
    'src/app.c': printing('N', '../config.h'),
  });
  expect((await importedFrom('make', project)).said).toContain('include them through ../: config.h');
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('6');
});

test('archives are linked in the order in which they need one another, or in a circle', async () => {
  const declared = declaring('a', 'b', 'c', 'd', 'e');
  const project = makeProject({
    Makefile: `app: app.o liba.a libb.a libc2.a libd.a ; $(CC) -o $@ app.o libd.a libc2.a liba.a libb.a liba.a
liba.a: a.o e.o
libb.a: b.o
libc2.a: c.o
libd.a: d.o
two: two.o libc2.a libd.a ; $(CC) -o $@ two.o libd.a libc2.a
%.a: ; $(AR) rcs $@ $^
`,
    ...Object.fromEntries(
      Object.entries({ a: 'b()', b: 'e()', e: 2, d: 'c()', c: 3 }).map(([name, value]) => [
        `${name}.c`,
        declared + defining(name, value),
      ]),
    ),
    'app.c': declared + printing('a()'),
    'two.c': declared + printing('d()'),
  });
  await importedFrom('make', project, 'app', 'two');
  await project.make('-j2');
  expect([await project.print('build/debug/bin/app'), await project.print('build/debug/bin/two')]).toEqual(['2', '3']);
});

test('a test goal that is a program runs it, and a .c file that g++ compiled stays C++', async () => {
  const project = makeProject({
    Makefile: 'test: t.c\n\tg++ -std=c++11 -o $@ t.c\n\t./$@\n',
    't.c': checking('*new int(__cplusplus) == 201103'),
  });
  await importedFrom('make', project);
  expect((await project.make('test')).output).toContain('1 passed');
});

test('a header that an earlier build left in a repository is generated again', async (context) => {
  needs(context, 'git');
  const project = makeProject({
    Makefile: 'app: app.o\napp.o: n.h\nn.h: n.txt ; sed "s/^/enum { N = /; s/;/ };/" n.txt > n.h\n',
    'n.txt': '4;\n',
    'app.c': printing('N', 'n.h'),
  });
  await project.run('sh', ['-c', 'git init -q && git add .']);
  await project.make();
  expect((await importedFrom('make', project)).said).toMatch(/Delete these.*: n\.h/);
  project.write({ 'n.txt': '5;\n' }).remove('n.h');
  await project.make();
  expect(await project.print('build/debug/bin/app')).toBe('5');
});

test('what only this copy of the tree has is named: an ignored header, and goals that a script makes', async () => {
  const { said } = await importedFrom(
    'make',
    makeProject({
      '.gitignore': 'config.h\nnotes.h\n',
      'config.h': '#define N 1\n',
      'notes.h': '',
      'app.c': printing('N', 'config.h'),
      'run.sh': '#!/bin/sh\nmake helper && ./app\n',
      Makefile: 'app: app.o\ncheck: app ; ./run.sh\n',
    }),
  );
  expect(said).toMatch(/git ignores them .*: config\.h$/m);
  expect(said).toMatch(/These scripts run make.*: run\.sh$/m);
});

test('a failing test is no success', async () => {
  const project = makeProject({ Makefile: 't: t.o\ntest: t ; ./t\n', 't.c': checking(0) });
  const { status, stdout } = await project.tryGenMake('init', '--from', 'make');
  expect(status).toBe(1);
  expect(stdout).toContain('Its tests fail');
});

test("Autoconf's checks stay live, and Automake's tests and installed files come over", async (context) => {
  needs(context, 'autoreconf', 'automake');
  const project = makeProject({
    'configure.ac': `AC_INIT([count], [1.4])
AM_INIT_AUTOMAKE([foreign no-dependencies])
AC_PROG_CC
AC_CONFIG_HEADERS([config.h])
AC_CHECK_FUNCS([strdup])
AC_C_BIGENDIAN
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
`,
    'Makefile.am': 'bin_PROGRAMS = count\ncheck_PROGRAMS = t\nTESTS = t\n',
    'count.c': printing('HAVE_STRDUP + sizeof PACKAGE_VERSION', 'config.h'),
    't.c': `${checking('HAVE_STRDUP', 'config.h')}#if defined WORDS_BIGENDIAN != (__BYTE_ORDER__ == 4321)\n#error\n#endif\n`,
  });
  await project.run('autoreconf', ['-i']);
  expect((await refusal(project, 'make')).stderr).toContain('run `./configure` first');
  await project.run('./configure');
  await importedFrom('make', project);
  expect(project.parsed).toMatchObject({ name: 'count', checks: { HAVE_STRDUP: { function: 'strdup' } } });
  project.remove('config.h');
  expect((await project.make('-j2', 'all', 'test')).output).toContain('1 passed');
  expect(await project.print('build/debug/bin/count')).toBe('5');
  expect(await installed(project)).toEqual(['bin/count']);
});

test("a make that isn't GNU's gets an error, and nothing is written", async () => {
  const project = makeProject({ ...LIBRARY, bsdmake: '#!/bin/sh\necho usage >&2; exit 2\n' });
  project.env.MAKE = project.path('bsdmake');
  const { status, stderr, added } = await refusal(project, 'make');
  expect(stderr).toContain("isn't GNU make");
  expect({ status, added }).toEqual({ status: 1, added: [] });
});

test.for([
  ['no makefile', { 'a.c': printing(1) }, 'there is no Makefile to ask'],
  ['a build that fails', { Makefile: 'a: a.o\n', 'a.c': '#error out of tune\n' }, 'out of tune'],
  ['a default goal that builds nothing', { Makefile: 'help: ; @echo make linux\n' }, 'name the goal'],
])('%s gets an error, and nothing is written', async ([, files, message]) => {
  const { status, stderr, added } = await refusal(makeProject(files), 'make');
  expect(stderr).toContain(message);
  expect({ status, added }).toEqual({ status: 1, added: [] });
});
