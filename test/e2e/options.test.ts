import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { compiled, steps } from '../support/steps.ts';

const APP = 'build/debug/bin/app';

const OPTIONAL = {
  'project.yaml': project(
    `extra: {type: static, sources: extra.c, if: EXTRA, public: {defines: HAS_EXTRA}}
app:
  type: executable
  sources: src
  exclude: src/backends
  uses: extra
  when:
    BACKEND == gl: {sources: src/backends/gl.c}
    BACKEND == soft and (linux or macos) and not windows: {sources: src/backends/soft.c}
    windows: {sources: src/win.c}
    checked: {defines: CHECKED=1}`,
    `configs: {checked: {extends: debug}, paranoid: {extends: checked}}
options:
  EXTRA: {default: false, help: Adds "extras" for $5}
  BACKEND: {default: soft, choices: [soft, gl]}`,
  ),
  'extra.c': returning('extra', 50),
  'src/backends/gl.c': returning('backend', 1),
  'src/backends/soft.c': returning('backend', 2),
  'src/win.c': '#error only on Windows\n',
  'src/main.c': `#ifndef HAS_EXTRA\n#define extra() 0\n#else\nint extra(void);\n#endif\n#ifndef CHECKED\n#define CHECKED 0\n#endif\n${printing('backend() + extra() + 100 * CHECKED', ['backend'])}`,
};

test('options, systems and configurations choose sources, targets and settings', async () => {
  const demo = await configured(OPTIONAL);
  const first = await demo.make('--warn-undefined-variables');
  expect([compiled(first), first.stderr, await demo.print(APP)]).toEqual([
    ['src/backends/soft.c', 'src/main.c'],
    '',
    '2',
  ]);
  expect(compiled(await demo.make('BACKEND=gl'))).toEqual(['src/backends/gl.c']);
  expect(await demo.print(APP)).toBe('1');
  await demo.make('EXTRA=yes');
  expect(await demo.print(APP)).toBe('52');
  await demo.make('paranoid', 'EXTRA=OFF');
  expect(await demo.print('build/paranoid/bin/app')).toBe('102');
  expect((await demo.tryMake('extra')).stderr).toContain("'extra' isn't built here");
});

test('help lists the options with their values, and a wrong value is refused', async () => {
  const demo = await configured(OPTIONAL);
  const { stdout } = await demo.make('help', 'BACKEND=gl');
  expect(stdout).toMatch(/EXTRA=0 +Adds "extras" for \$5\n +BACKEND=gl +\(soft, gl\)/);
  expect((await demo.tryMake('BACKEND=vk')).stderr).toContain("BACKEND is 'vk', but must be one of: soft, gl");
  expect((await demo.tryMake('EXTRA=maybe')).stderr).toContain("EXTRA is 'maybe', but must be 1 or 0");
  expect(demo.exists('build')).toBe(false);
});

test("an option's value stays text in defines and commands", async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: main.c, defines: 'TEXT="\${TEXT}"'}
say:
  type: task
  command: |
    # it's a comment
    printf '%s|' \${TEXT} "<\${TEXT}>" '<\${TEXT}>' '$\${x}'`,
      `options: {TEXT: {default: "a  b, #1 $(x) 'q' (;"}}`,
    ),
    'main.c': printing('TEXT', [], '%s'),
  });
  for (const [args, text] of [
    [[], "a  b, #1 $(x) 'q' (;"],
    [['TEXT=`touch x`; $$HOME *'], '`touch x`; $HOME *'],
  ]) {
    expect((await demo.make('-s', 'run', ...args)).stdout).toBe(`${text}\n`);
    expect((await demo.make('-s', 'say', ...args)).stdout).toBe(`${text}|<${text}>|<${text}>|\${x}|`);
  }
  expect(demo.exists('x')).toBe(false);
});

test('checks run once, feed conditions and the header, and run again when flags change', async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: src, when: {HAVE_WALL and not HAVE_NOPE_H and not HAVE_PACKAGE: {defines: CHOSEN=7}}}`,
      `config_header: config.h
cflags: -Wall -Werror
when: {HAVE_WALL: {defines: TOP}}
checks:
  HAVE_STDIO_H: {header: stdio.h}
  HAVE_NOPE_H: {header: no/such.h}
  HAVE_PUTS: {function: puts}
  HAVE_NOPE: {function: no_such_function}
  HAVE_WALL: {flag: -Wall}
  HAVE_WNOPE: {flag: -Wno-such-warning}
  HAVE_PACKAGE: {pkg_config: no-such-package}
  HAVE_MAGIC:
    compiles: |
      #ifndef MAGIC
      #error "it's $ missing"
      #endif
      int x;`,
    ),
    'src/main.c': `#include "config.h"\n${printing('CHOSEN + TOP')}`,
    'src/plain.c': returning('plain', 0),
  });
  const header = 'build/debug/include/config.h';
  const defined = () => demo.read(header).match(/(?<=^#define )\w+/gm);
  await demo.make('clean', 'help');
  expect(demo.exists('build')).toBe(false);
  const first = await demo.make('-j2', '--warn-undefined-variables');
  expect([first.stdout.match(/^CHECK /gm).length, first.stderr]).toEqual([7, '']);
  expect([defined(), await demo.print(APP)]).toEqual([['HAVE_STDIO_H', 'HAVE_PUTS', 'HAVE_WALL'], '8']);
  expect((await demo.make()).stdout).not.toMatch(/CHECK|CC/);
  expect((await demo.tryMake('-q')).status).toBe(0);

  const written = fs.statSync(demo.path(header)).mtimeMs;
  expect((await demo.make('-j2', 'CFLAGS=-DOTHER')).stdout).toContain('CHECK HAVE_MAGIC: no');
  expect(fs.statSync(demo.path(header)).mtimeMs).toBe(written);
  expect(steps(await demo.make('-j2', 'CFLAGS=-DMAGIC'))).toContain(`GEN ${header}`);
  expect(defined()).toContain('HAVE_MAGIC');
});

test("an option's command may span lines", async () => {
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: main.c, defines: 'X=\${X}'}`,
      'options:\n  X:\n    command: |\n      # a comment\n      if true; then\n        echo 7\n      fi',
    ),
    'main.c': printing('X'),
  });
  expect((await demo.make('-s', 'run')).stdout).toBe('7\n');
});

test('a config named cross keeps its settings beside a host tool', async () => {
  const demo = await configured({
    'project.yaml': project(
      'tool: {type: executable, sources: tool.c, host: true}\napp: {type: executable, sources: main.c}',
      'configs: {cross: {defines: X=7}}',
    ),
    'tool.c': printing('1'),
    'main.c': printing('X'),
  });
  expect((await demo.make('-s', 'CONFIG=cross', 'run')).stdout).toBe('7\n');
});

test('a configuration may be named like a system', async () => {
  const demo = await configured({
    'project.yaml': project(
      'app: {type: executable, sources: main.c}',
      'configs: {windows: {defines: N=1}, debug: {defines: N=2}}',
    ),
    'main.c': printing('N'),
  });
  await demo.make('windows', 'debug');
  expect([await demo.print('build/windows/bin/app'), await demo.print(APP)]).toEqual(['1', '2']);
});
