import { expect, test } from 'vitest';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { steps } from '../support/steps.ts';

const APP = 'build/debug/bin/app';

test('a tool of the project writes a source and a header in one run', async () => {
  const demo = await configured({
    'project.yaml': project(`tool: {type: executable, sources: tool.c}
table: {type: generate, inputs: data.txt, outputs: [table.c, table.h], command: "\${target:tool} \${out} < \${in}"}
app: {type: executable, sources: main.c, uses: table}`),
    'tool.c': `#include <stdio.h>
int main(int count, char **paths) {
  int n = getchar() - '0';
  fprintf(fopen(paths[1], "w"), "int table = %d;\\n", n * 1);
  fputs("extern int table;\\n", fopen(paths[2], "w"));
}\n`,
    'data.txt': '4',
    'main.c': `#include "table.h"\n${printing('table')}`,
  });
  const runs = async () => steps(await demo.make('-j4')).filter((step) => step === 'GEN table').length;
  expect([await runs(), await demo.print(APP), await runs()]).toEqual([1, '4', 0]);
  expect((await demo.tryMake('-q')).status).toBe(0);
  demo.replace('tool.c', 'n * 1', 'n * 2');
  expect([await runs(), await demo.print(APP)]).toEqual([1, '8']);
  demo.remove('build/debug/gen/table/table.h');
  expect([await runs(), await runs()]).toEqual([1, 0]);
});

test('`each: file` runs a script once for each input, and again when the script changes', async () => {
  const demo = await configured({
    'project.yaml':
      project(`assets: {type: generate, each: file, inputs: assets/*.txt, outputs: "\${stem}.c", command: "./embed.sh \${in} > \${out}"}
app: {type: executable, sources: main.c, uses: assets}`),
    'embed.sh': '#!/bin/sh\necho "int $(cat "$1");"\n',
    'assets/a.txt': 'a = 1',
    "assets/it's b.txt": 'b = 2',
    'assets/spare.txt': 'spare = 0',
    'main.c': `extern int a, b;\n${printing('a + b')}`,
  });
  const generated = async () => steps(await demo.make('-j2')).filter((step) => step.startsWith('GEN'));
  expect([(await generated()).length, await demo.print(APP)]).toEqual([3, '3']);
  demo.write({ "assets/it's b.txt": 'b = 5' }).remove('assets/spare.txt');
  expect([await generated(), await demo.print(APP)]).toEqual([["GEN assets/it's b"], '6']);
  demo.replace('embed.sh', ');"', ') * 10;"');
  expect([(await generated()).length, await demo.print(APP)]).toEqual([2, '60']);
});

test.each([
  ['echo half > ${out_dir}/a.h; echo half > ${out_dir}/b.h; exit 3', 'Error 3'],
  ['echo one > ${out_dir}/a.h', "the command of 'gen' didn't write build/debug/gen/gen/b.h"],
])('a generator that fails leaves nothing that looks done: %s', async (command, message) => {
  const demo = await configured({
    'project.yaml': project(`gen: {type: generate, outputs: [a.h, b.h], command: '${command}'}`),
  });
  for (let run = 0; run < 2; run++) {
    const { status, stderr } = await demo.tryMake();
    expect([status, stderr, demo.files('build/debug/gen')]).toEqual([2, expect.stringContaining(message), []]);
  }
});

test('another build gets job slots and a folder, and is not run by -n', async () => {
  const meet = (own, other) =>
    `${own}:\n\t@touch ${own}.up; for i in $$(seq 600); do test -f ${other}.up && exit; sleep 0.05; done; exit 1\n`;
  const demo = await configured({
    'project.yaml':
      project(`other: {type: external, command: "make -C other a b; cc -c other/x.c -o \${out}", outputs: "\${out_dir}/x.o"}
app: {type: executable, sources: main.c, uses: other}`),
    'other/Makefile': meet('a', 'b') + meet('b', 'a'),
    'other/x.c': returning('x', 9),
    'main.c': printing('x()', ['x']),
  });
  await demo.make('-n');
  expect(demo.exists('other/a.up')).toBe(false);
  expect((await demo.make('-j3')).stderr).toBe('');
  expect(await demo.print(APP)).toBe('9');
});

test('a task runs after what it uses, only when asked, beside hand-written rules', async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: main.c}
first: {type: task, command: echo first}
show: {type: task, uses: first, command: ["cd /", "\${target:app}"]}`,
      'make_includes: extra.mk',
    ),
    'extra.mk': 'size: app\n\t@test -f $(out)/bin/app && echo mine\n',
    'main.c': printing(5),
  });
  expect((await demo.make('-s')).stdout).toBe('');
  expect((await demo.make('-s', 'show')).stdout).toBe('first\n5\n');
  expect((await demo.make('size')).stdout).toBe('mine\n');
});

test("a subproject's commands, tests, checks and version are its own", async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c, uses: part}',
      'subprojects: libs/my kit\nversion: 9.9',
    ),
    'main.c': `#include "part.h"\n${printing('part() + HAVE_STDIO_H')}`,
    'libs/my kit/project.yaml': `name: kit
version: 3
config_header: kit_config.h
checks: {HAVE_STDIO_H: {header: stdio.h}}
configs: {debug: {defines: BONUS=100}}
targets:
  value: {type: generate, inputs: value.txt, outputs: value.h, command: "test -f value.txt; cp \${in} \${out}"}
  part: {type: static, sources: part.c, uses: value, defines: "VERSION=\${version}", public: {includes: .}}
  unit: {type: test, sources: unit.c, uses: part, expect_stdout: unit.out}
`,
    'libs/my kit/value.txt': '#define VALUE 20\n',
    'libs/my kit/part.h': '#include "kit_config.h"\nint part(void);\n',
    'libs/my kit/part.c': `#include "value.h"\n${returning('part', 'VALUE + VERSION + BONUS')}`,
    'libs/my kit/unit.c': printing('part()', ['part']),
    'libs/my kit/unit.out': '123\n',
  });
  const { stdout, stderr } = await demo.make('-j2', 'all', 'test', '--warn-undefined-variables');
  expect([stdout, stderr, await demo.print(APP)]).toEqual([expect.stringContaining('PASS kit/unit'), '', '124']);
  expect(steps(await demo.make('kit/part', 'part'))).toEqual([]);
});

test('two programs of one name are an error that names both sources', async () => {
  const demo = sandbox({
    'project.yaml': project('all: {type: executable, each: file, sources: [a, b]}'),
    'a/x.c': printing(1),
    'b/x.cpp': printing(2),
  });
  const { status, stderr } = await demo.tryGenMake('configure');
  expect([status, stderr]).toEqual([1, expect.stringContaining("'a/x.c' and 'b/x.cpp' would both be bin/x")]);
});
