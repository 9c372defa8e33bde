// What the bundled make says beyond GNU make: excerpts, hints, refusals, --explain and --profile.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.ts';
import { make } from './bundled-make.ts';

test.for([
  [
    'spaces for a tab',
    'all:\n    echo hi\n',
    [],
    'Makefile:2: *** missing separator.  Stop.\n  2 |     echo hi\n' +
      '  hint: a recipe line starts with a tab, and this one starts with spaces\n',
  ],
  [
    'a mistyped goal',
    'install: ; @:\n',
    ['isntall'],
    "make: *** No rule to make target 'isntall'.  Stop.\n  hint: did you mean 'install'?\n",
  ],
  [
    'a pattern rule but no goal',
    '%.pdf: %.md ; cp $< $@\n',
    [],
    "make: *** No targets.  Stop.\n  hint: a pattern rule ('%.pdf') is not a goal: run 'make NAME.pdf', or add a rule 'all: NAME.pdf'\n",
  ],
  [
    "a pattern rule's missing source",
    'all: obj/a.o\nobj/%.o: src/%.c ; cp $< $@\n',
    [],
    "make: *** No rule to make target 'obj/a.o', needed by 'all'.  Stop.\n" +
      "  hint: the pattern rule at Makefile:2 would make it, but needs 'src/a.c'\n",
  ],
  [
    'a dropped cycle',
    'a: b\nb: c\nc: a\n',
    [],
    'make: Circular c <- a dependency dropped.\n  hint: the cycle is a -> b -> c -> a; its last step is at Makefile:3\n',
  ],
  [
    'the true line of a failed command',
    'all:\n\t@true \\\n\t  x\n# note\n\t@false\n',
    [],
    'make: *** [Makefile:5: all] Error 1\n',
  ],
  ["the Makefile's own error", '$(error set CC)\n', [], 'Makefile:1: *** set CC.  Stop.\n'],
  [
    'a mistyped option',
    '',
    ['--dry-rum'],
    "make: unrecognized option '--dry-rum'; did you mean '--dry-run'?\nRun 'gen-make make --help' for the options.\n",
  ],
])('%s', async ([, Makefile, args, message]) => {
  expect((await make(sandbox({ Makefile }), ...args)).stderr).toBe(message);
});

test.for([
  ['load ext.so', "the 'load' directive is"],
  ['x := $(guile (+ 1 2))', "the 'guile' function is"],
  ['lib.a: lib.a(x.o)', 'archive members are'],
  ['lib.a: lib.a(x.o y.o)', 'archive members are'],
  ['lib.a(%.o): %.o', 'archive members are'],
])('%s is refused', async ([line, what]) => {
  const { status, stderr } = await make(sandbox({ Makefile: `all:\n${line}\n` }));
  expect(stderr).toContain(`Makefile:2: *** ${what} not supported by gen-make's make.  Stop.\n  2 | ${line}\n`);
  expect(status).toBe(2);
});

test.for([
  ['a call', 'f = $(call f,$1)\n$(call f)', "Makefile:1: *** expansion of 'f' never ends"],
  ['a call that doubles its argument', 'f = $(call f,$1 $1)\n$(call f,a)', "expansion of 'f' never ends"],
  ['a call that doubles its words', 'f = $(call f,$(strip $1 $1))\n$(call f,a)', "expansion of 'f' never ends"],
  ['a call that adds a word', 'f = $(call f,$(sort $1 x$(words $1)))\n$(call f,a)', "expansion of 'f' never ends"],
  ['an eval', 'f = $(eval $(value f))\n$(call f)', "expansion of 'f' never ends"],
  ['an include', 'include Makefile', "Makefile:1: *** 'Makefile' is included without end"],
  [
    'a restart',
    'include x\nx: FORCE ; @touch -t 2001010100$$((10 + 0$(MAKE_RESTARTS:%=+%) % 2)) x\nFORCE:',
    "makefile 'x' is remade every time",
  ],
])('runaway recursion in %s is an error', async ([, Makefile, message]) => {
  const { status, stderr } = await make(sandbox({ Makefile }));
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('sub-makes that nest without end are stopped', async () => {
  const project = sandbox({ Makefile: 'all: ; @$(MAKE)\n' });
  project.env.MAKELEVEL = '63';
  expect((await make(project)).stderr).toContain('make[65]: *** sub-makes are nested more than 64 deep.  Stop.');
});

test('--explain says why each recipe runs, in a sub-make too', async () => {
  const Makefile = '.PHONY: all\nall: top ; @$(MAKE) -s new\ntop: mid ; @touch $@\nmid: src ; @touch $@\nnew: ; @:\n';
  const project = sandbox({ Makefile, top: '', mid: '', src: '' });
  for (const name of ['top', 'mid']) fs.utimesSync(project.path(name), 1000, 1000);
  expect((await make(project, '--explain')).stdout.split('\n')).toEqual([
    "Makefile:4: making 'mid' because 'src' is newer",
    "Makefile:3: making 'top' because 'mid' was remade",
    "Makefile:2: making 'all' because it is phony",
    "Makefile:5: making 'new' because it doesn't exist",
    '',
  ]);
});

test('--profile writes a trace in which parallel jobs have rows of their own', async () => {
  const project = sandbox({ 'sub/Makefile': 'all: a "é" ; @:\na "é": ; @sleep 0.05\n' });
  await make(project, '-C', 'sub', '-j2', '--profile', 'trace.json');
  const events = JSON.parse(project.read('trace.json')).traceEvents.filter(({ cat }) => cat === 'recipe');
  const { a, all, '"é"': other } = Object.fromEntries(events.map((event) => [event.name, event]));
  expect([a.tid, other.tid]).toEqual([0, 1]);
  expect(a.dur).toBeGreaterThanOrEqual(50_000);
  expect(all.ts).toBeGreaterThanOrEqual(a.ts + a.dur);
});
