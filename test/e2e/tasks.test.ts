import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BUNDLED, MAKE } from '../support/make-under-test.ts';
import { configured, sandbox } from '../support/sandbox.ts';
import { project, returning } from '../support/sources.ts';

test('a task that uses a test runs only after that has passed, and the test runs once', async () => {
  const demo = await configured({
    'project.yaml': project(`t: {type: test, command: "echo ran >> runs; test -e good"}
other: {type: test, command: "true"}
off: {type: test, if: release, command: "false"}
pack: {type: task, uses: [t, off], command: touch packed}
ship: {type: task, uses: pack, command: cp r.xml shipped}`),
  });
  const { status, stdout } = await demo.tryMake('-k', '-j2', 'ship', 'JUNIT=r.xml');
  expect([status, stdout]).toEqual([2, expect.stringContaining('0 passed, 1 failed: t')]);
  expect(demo.exists('packed')).toBe(false);
  demo.write({ good: '', runs: '' });
  await demo.make('-j2', 'ship', 'test-t', 'JUNIT=r.xml');
  expect(demo.read('runs')).toBe('ran\n');
  expect(demo.read('shipped')).toContain('tests="1" failures="0"');
});

test("${sources} are the project's own sources and headers as they are now", async () => {
  const list = 'for file in ${sources}; do echo "$(echo "$file")"; done > seen';
  const demo = await configured({
    'project.yaml': project(
      `table: {type: generate, outputs: [t.c, t.h], command: "touch \${out}"}
app:
  type: executable
  sources: [src, tools/one.c]
  exclude: src/vendor
  includes: [include, src/sub]
  system_includes: src/system
  uses: table
  when: {windows: {sources: win}}
list:
  type: task
  exclude: "*.pb.h"
  command: ${list}`,
      'subprojects: src/sub',
    ).replace('exclude: src/vendor', 'exclude: [src/vendor, src/sub]'),
    'src/sub/project.yaml': `name: sub
targets: {sub: {type: static, sources: .}, inner: {type: task, command: "ls \${sources} > seen"}}`,
    'src/main.c': returning('main', 0),
    ...Object.fromEntries(
      `src/a.pb.h src/deep/b.hpp src/vendor/v.h src/vendor/v.c src/system/s.h src/.hidden/h.h src/notes.txt src/sub/s.c
       src/sub/s.h include/api.h tools/one.c tools/one.h tools/more/no.h win/w.c other/no.h`
        .split(/\s+/)
        .map((name) => [name, '']),
    ),
  });
  const own = ['include/api.h', 'src/deep/b.hpp', 'src/main.c', 'tools/one.c', 'tools/one.h', 'win/w.c'];
  const seen = () => demo.read('seen').trim().split('\n').sort();
  await demo.make('all', 'list', 'inner');
  expect(seen()).toEqual(own);
  expect(demo.read('src/sub/seen')).toBe(`${demo.path('src/sub/s.c')}\n${demo.path('src/sub/s.h')}\n`);

  demo.write({ "src/it's $(a) b.h": '', 'src/new.c': '' }).remove('include/api.h');
  await demo.make('list');
  expect(seen()).toEqual([...own.slice(1), "src/it's $(a) b.h", 'src/new.c'].sort());
});

test('${sources} may be longer than one argument can be', async (context) => {
  const headers = Array.from({ length: 700 }, (_, at) => [`src/${'h'.repeat(200)}${at}.h`, '']);
  const demo = await configured({
    'project.yaml': project(
      'a: {type: static, sources: src}\ncount: {type: task, command: "set -- ${sources}; echo $#"}',
    ),
    'src/a.c': '',
    ...Object.fromEntries(headers),
  });
  if ((await demo.print('make', ['--version'])).startsWith('GNU Make 3.')) context.skip('make 3.81 writes no files');
  expect((await demo.make('-s', 'count')).stdout).toBe('701\n');
});

test("${compdb} holds this configuration's commands, and generated headers are there", async () => {
  const demo = await configured({
    'project.yaml': project(`table: {type: generate, outputs: t.h, command: "touch \${out}"}
app: {type: executable, sources: src, uses: table}
lint: {type: task, command: "cp \${compdb}/compile_commands.json seen; test -f build/\${config}/gen/table/t.h"}`),
    'src/main.c': returning('main', 0),
  });
  await demo.make('lint', 'CONFIG=release', 'CFLAGS=-DNOW');
  const [entry] = JSON.parse(demo.read('seen'));
  expect(entry.arguments).toEqual(expect.arrayContaining(['-O2', '-DNOW', 'src/main.c']));
  expect(demo.exists('build/release/bin/app')).toBe(false);
});

test('an option named sources wins, and elsewhere than in a task the placeholder is refused', async () => {
  const demo = await configured({
    'project.yaml': project('say: {type: task, command: "echo ${sources}"}', 'options: {sources: mine}'),
  });
  expect((await demo.make('-s', 'say')).stdout).toBe('mine\n');
  const wrong = sandbox({ 'project.yaml': project('t: {type: test, command: "ls ${compdb}"}') });
  expect((await wrong.tryGenMake('configure')).stderr).toContain("it stands in the command of a 'task'");
});

test.skipIf(BUNDLED)(
  "a command's `make` is the make that runs it, as another could not share its job slots",
  async () => {
    const demo = await configured({
      'project.yaml': 'name: demo\ntargets:\n  inner: {type: task, command: make -s -C inner}\n',
      'inner/Makefile': 'all: ; @echo inside\n',
      '../old/make': '#!/bin/sh\nexit 1\n',
    });
    fs.symlinkSync(MAKE, demo.path('../old/gmake'));
    demo.env.PATH = `${demo.path('../old')}:${demo.env.PATH}`;
    expect(await demo.print('gmake', ['-s', '-j2', 'inner'])).toBe('inside');
  },
);
