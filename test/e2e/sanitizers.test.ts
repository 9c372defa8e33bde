import { expect, test } from 'vitest';
import { configured, sandbox } from '../support/sandbox.ts';
import { printing, project, returning } from '../support/sources.ts';
import { needs } from '../support/tools.ts';

const overflowing = (name) => `int ${name}(void) { volatile int big = 2147483647; big += 1; return 0; }\n`;
const OVERRUN = '#include <stdlib.h>\nint overrun(void) { volatile char *p = malloc(1); p[1] = 0; return 0; }\n';

test.for(['gcc', 'clang'])("with %s, a sanitizer's finding fails the test", async (cc, context) => {
  needs(context, cc);
  const demo = await configured({
    'project.yaml': project(
      `app: {type: executable, sources: overflow.c}
plain: {type: test, sources: overflow.c}
own-options: {type: test, command: "\${target:app} 2> /dev/null", env: {UBSAN_OPTIONS: verbosity=0}}
piped: {type: test, command: "\${target:app} | cat"}
unchecked: {type: test, sources: overflow.c, sanitize: false}`,
      `configs:
  san: {extends: debug, sanitize: [address, undefined]}
  flagged: {extends: debug, flags: -fsanitize=undefined}`,
    ),
    'overflow.c': overflowing('main'),
  });
  for (const config of ['san', 'flagged']) {
    const { status, stdout } = await demo.tryMake('-j2', `CC=${cc}`, config, 'test');
    expect([status, stdout]).toEqual([2, expect.stringMatching(/^1 passed, 3 failed/m)]);
    expect(stdout).toMatch(/^FAIL plain \(a sanitizer's finding\).*\n.*signed integer overflow/m);
    expect(stdout).toContain('PASS unchecked');
  }
  expect((await demo.tryRun('build/san/bin/app')).status).toBe(1);
});

test.for(['gcc', 'clang'])(
  'with %s, a program is linked for the sanitizer of a library or a file',
  async (cc, context) => {
    needs(context, cc);
    const demo = await configured({
      'project.yaml': project(`inner: {type: static, sources: overrun.c, sanitize: address}
outer: {type: shared, sources: outer.c, uses: inner}
loads: {type: test, sources: main.c, uses: outer}
one-file: {type: test, sources: [main.c, outer.c, overrun.c], files: {overrun.c: {sanitize: address}}}`),
      'overrun.c': OVERRUN,
      'outer.c': returning('outer', 'overrun()', ['overrun']),
      'main.c': returning('main', 'outer()', ['outer']),
    });
    await demo.tryMake('-j2', `CC=${cc}`, 'test');
    for (const name of ['loads', 'one-file'])
      expect(demo.read(`build/debug/log/${name}.log`)).toContain('heap-buffer-overflow');
  },
);

test('a wrong list of sanitizers is refused with its place', async () => {
  const demo = sandbox({
    'project.yaml': `name: x
configs:
  a: {sanitize: ubsan}
  b: {sanitize: "address,thread"}
  c: {sanitize: true}
coverage: true
`,
  });
  const { stderr } = await demo.tryGenMake('configure');
  expect(stderr).toMatch(/project.yaml:3:17: error: unknown sanitizer 'ubsan'[^]*did you mean 'undefined'/);
  expect(stderr).toContain("project.yaml:4:17: error: 'address' and 'thread' can't be in one program");
  expect(stderr).toMatch(/project.yaml:5:17: error: unknown sanitizer 'true'[^]*write address, undefined/);
  expect(stderr).toMatch(/project.yaml:6:1: error: .*coverage[^]*in a config/);
});

test.for(['gcc', 'clang', 'clang-16'])('with %s, lto optimises through a static library', async (cc, context) => {
  needs(context, cc);
  const demo = await configured({
    'project.yaml': project(
      `core: {type: static, sources: core, files: {core/kept.c: {lto: false}}}
app: {type: executable, sources: main.c, uses: core}`,
      'configs: {release: {lto: true}}',
    ),
    'core/inlined.c': returning('inlined', 40),
    'core/kept.c': returning('kept', 2),
    'main.c': printing('inlined() + kept()', ['inlined', 'kept']),
  });
  expect((await demo.make('-j2', 'release', `CC=${cc}`)).stderr).toBe('');
  expect(await demo.print('build/release/bin/app')).toBe('42');
  expect((await demo.print('nm', ['build/release/bin/app'])).match(/\b(?:inlined|kept)$/gm)).toEqual(['kept']);
});
