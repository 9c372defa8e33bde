// Windows programs and DLLs, built by MinGW and run under wine.
import { expect, onTestFinished, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { steps } from '../support/steps.ts';
import { needs } from '../support/tools.ts';
import { expectSettled } from './languages.ts';

const PREFIX = 'x86_64-w64-mingw32-';

async function built() {
  const project = await configured({
    'project.yaml': `name: demo
version: 1.2.3
targets:
  inner: {type: shared, sources: inner.c}
  outer: {type: shared, sources: outer.c, uses: inner, install: true}
  plugin: {type: module, sources: plugin.c}
  app:
    type: executable
    sources: main.c
    uses: outer
    install: true
    copy_to: dist
    when:
      windows: {defines: 'SYSTEM="windows"'}
      unix: {defines: 'SYSTEM="unix"'}
  unit: {type: test, each: file, sources: tests, uses: outer}
`,
    'inner.c': 'int inner(void) { return 1; }\n',
    'outer.c': 'int inner(void);\nint outer(void) { return inner() + 10; }\n',
    'plugin.c': 'int plugin(void) { return 0; }\n',
    'main.c': '#include <stdio.h>\nint outer(void);\nint main(void) { printf("%s %d", SYSTEM, outer()); }\n',
    'tests/deep down/sum.c': 'int outer(void);\nint main(void) { return outer() < 11; }\n',
  });
  project.env.CROSS_COMPILE = PREFIX;
  expect((await project.make('-j8')).stderr).toBe('');
  return project;
}

test('MinGW gives .exe files, DLLs and import libraries', async (context) => {
  needs(context, `${PREFIX}gcc`);
  const project = await built();
  expect(project.files('build/debug/bin')).toEqual(['app.exe', 'libinner.dll', 'libouter.dll']);
  expect(project.files('build/debug/lib').join(' ')).toBe(
    'libinner.dll libinner.dll.a libouter.dll libouter.dll.a plugin.dll',
  );
  expect(await project.print(`${PREFIX}objdump`, ['-p', 'build/debug/bin/app.exe'])).toContain('Name: libouter.dll');
  expect(project.files('dist')).toEqual(project.files('build/debug/bin'));
  await expectSettled(project);

  project.remove('build/debug/lib/libouter.dll.a');
  expect(steps(await project.make())).toContain('LINK build/debug/lib/libouter.dll');

  await project.make('install', 'DESTDIR=stage', 'PREFIX=/usr');
  expect(project.files('stage/usr')).toEqual(
    expect.arrayContaining(['bin/app.exe', 'bin/libouter.dll', 'lib/libouter.dll.a']),
  );
  await project.make('uninstall', 'DESTDIR=stage', 'PREFIX=/usr');
  expect(project.files('stage')).toEqual([]);
});

test("a .def file chooses a DLL's exports, and other systems keep their version script", async (context) => {
  needs(context, `${PREFIX}gcc`);
  const project = await configured({
    'project.yaml': `name: demo
targets:
  names: {type: template, inputs: two.def.in}
  two: {type: shared, sources: two.c, version_script: two.map, when: {windows: {version_script: "\${target:names}"}}}`,
    'two.c': 'int first(void) { return 1; }\nint second(void) { return 2; }\n',
    'two.map': '{global: second; local: *;};',
    'two.def.in': 'EXPORTS\n  first\n',
  });
  const exported = async () => {
    await project.make(`CROSS_COMPILE=${PREFIX}`);
    return (await project.print(`${PREFIX}objdump`, ['-p', 'build/debug/lib/libtwo.dll'])).match(/first|second/g);
  };
  expect(await exported()).toEqual(['first']);
  project.replace('two.def.in', 'first', 'second');
  expect(await exported()).toEqual(['second']);
  expect((await project.make('V=1')).stdout).toContain('--version-script=two.map');
});

test('the program, its copy and its tests find their DLLs under wine', async (context) => {
  needs(context, `${PREFIX}gcc`, 'wine', 'wineserver');
  const project = await built();
  Object.assign(project.env, { WINEPREFIX: project.path('../wine'), WINEDEBUG: '-all' });
  project.env.WINEDLLOVERRIDES = 'mscoree,mshtml,winemenubuilder.exe=';
  onTestFinished(() => project.tryRun('wineserver', ['-k']));
  // Wine's services would hold the test's pipes open, and start afresh for each program.
  await project.run('sh', ['-c', 'mkdir "$WINEPREFIX" && { wineserver -p60; wine wineboot; } > /dev/null 2>&1']);

  expect(await project.print('wine', ['build/debug/bin/app.exe'])).toBe('windows 11');
  project.replace('inner.c', '1', '2');
  expect((await project.make('-j8', 'all', 'test', 'EMULATOR=wine')).stdout).toContain('1 passed, 0 failed');
  expect(await project.print('wine', ['dist/app.exe'])).toBe('windows 12');
}, 300_000);
