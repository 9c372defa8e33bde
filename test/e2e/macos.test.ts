// Mach-O outputs, linked by Clang and LLD with no SDK. They are inspected, and can't be run.
import { readlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configured } from '../support/sandbox.ts';
import { needs } from '../support/tools.ts';
import { expectSettled } from './languages.ts';

test('a .dylib has its versions and install name, and programs find it from @loader_path', async (context) => {
  needs(context, 'clang-14', 'ld64.lld-14', 'llvm-ar-14', 'llvm-objdump-14');
  const project = await configured({
    'project.yaml': `name: demo
version: 1.2.3
targets:
  ping: {type: static, sources: ping.c, uses: pong}
  pong: {type: static, sources: pong.c, uses: ping}
  core: {type: shared, sources: core.c, uses: ping, version_script: core.map, install: true}
  plugin: {type: module, sources: plugin.c}
  app:
    type: executable
    sources: main.c
    uses: [core, plugin]
    install: true
    when:
      macos and unix and aarch64 and not linux: {defines: RESULT=0}
`,
    'ping.c': 'int pong(void);\nint ping(void) { return pong(); }\n',
    'pong.c': 'int ping(void);\nint pong(void) { return ping(); }\n',
    'core.c': 'int ping(void);\nint core(void) { return ping(); }\n',
    'core.map': '{ global: core; };\n',
    'plugin.c': 'int main(void);\nint plugin(void) { return main(); }\n',
    'main.c': 'int core(void);\nint main(void) { return core() + RESULT; }\n',
    // All that the linker wants of the system's library.
    'sdk/usr/lib/libSystem.tbd': `--- !tapi-tbd
tbd-version: 4
targets: [arm64-macos]
install-name: /usr/lib/libSystem.B.dylib
exports:
  - targets: [arm64-macos]
    symbols: [dyld_stub_binder]
...
`,
  });
  Object.assign(project.env, {
    CC: 'clang-14 --target=arm64-apple-macos11 -isysroot sdk',
    AR: 'llvm-ar-14',
    LDFLAGS: '-fuse-ld=lld',
  });
  const headers = (file) => project.print('llvm-objdump-14', ['--macho', '--private-headers', file]);

  expect((await project.make('-j8')).stderr).toBe('');
  expect(readlinkSync(project.path('build/debug/lib/libcore.dylib'))).toBe('libcore.1.dylib');
  expect(await headers('build/debug/lib/libcore.1.2.3.dylib')).toMatch(
    /LC_ID_DYLIB\s.*\s+name @rpath\/libcore\.1\.dylib/,
  );
  expect(await headers('build/debug/lib/plugin.so')).toContain('BUNDLE');
  const app = await headers('build/debug/bin/app');
  expect(app).toContain('name @rpath/libcore.1.dylib');
  expect(app).toContain('path @loader_path/../lib ');
  await expectSettled(project);

  await project.make('install', 'DESTDIR=stage', 'PREFIX=/opt', 'libdir=/opt/lib/demo');
  expect(await headers('stage/opt/bin/app')).toContain('path @loader_path/../lib/demo ');
  expect(project.exists('stage/opt/lib/demo/libcore.1.dylib')).toBe(true);
});
